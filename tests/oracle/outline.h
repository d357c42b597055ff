/* All that a mail says, in a form that can be compared. */
#ifndef TEST_OUTLINE_H
#define TEST_OUTLINE_H

#include "../unit/mail_feed.h"

/* A header with its body. */
struct node {
    struct bytes fields;   /* as written, less the labels and lengths */
    struct bytes readings; /* of those, and of Content-Type less its charset */
    struct bytes labels;   /* the readings of the others */
    size_t unread_words;   /* the count of readings that have one, and so lack their blanks */
    struct bytes strays;   /* the lines that cannot be read as fields */
    struct bytes body;     /* of a leaf, as written */
    struct bytes decoded;
    struct bytes shown; /* what bodydecode -t prints of it */
    char charset[64];
    bool is_leaf, is_text, is_file, is_base64;
    bool is_unreadable;   /* it passes a limit, or is no mail */
    bool has_raw_control; /* in a field */
    bool ends_in_empty_line;
    uint64_t body_line;
};

struct outline {
    struct bytes frame; /* the tree, with every byte that is in no header and no leaf */
    struct node *nodes;
    size_t count;
    size_t gaps;           /* the empty lines of a mailbox */
    bool has_lf, has_crlf; /* outside the leaves */
};

/* `flags` is MC_MAILBOX or 0. */
struct outline read_mail(mc_text mail, unsigned flags);
void free_outline(struct outline *outline);

#endif
