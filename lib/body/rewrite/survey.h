/*
 * The first step of a rewrite: finding the facts about a leaf. Some are noted as its body comes.
 * For the rest, the survey goes over the held body once.
 */
#ifndef MC_SURVEY_H
#define MC_SURVEY_H

#include "body/context.h"
#include "body/stages/checks.h"
#include "body/text-charset.h"

/* A leaf's body, held as it is written, that can give its decoded bytes. */
struct held_leaf {
    struct hold written;
    struct content content; /* has the defects, once the body has been decoded */
    bool in_mailbox;
    /* Private: */
    struct pool *pool;
    enum encoding encoding;
    bool was_decoded; /* to its end */
    uint64_t decoded_size;
    bool keeps_decoded;
    struct buffer decoded; /* all of it, which spares a small body a second decoding */
    struct sink next;
};

/* Once, before any other call. */
void mci_held_leaf_init(struct held_leaf *leaf, struct body_context *context);

/* Empty it for the body of this part. */
void mci_held_leaf_start(struct held_leaf *leaf, const struct entity *part);

/* The decoded bytes. */
struct source mci_held_leaf_source(struct held_leaf *leaf);

/* What a survey finds out about a leaf, for a plan to decide on. */

/* What a text would bring into the mail if it were written unencoded. */
struct text_facts {
    struct line_check lines;
    bool has_control; /* a NUL, an ESC or a C1 control */
    bool has_boundary_line;
    bool adds_separator; /* outside a mailbox: a line that would start a message in one */
};

struct base64_facts {
    bool has_other_text; /* which decoding leaves out */
    bool has_inner_blank, has_stray_bits, is_cut;
};

struct facts {
    /* Known as soon as the leaf has ended: */
    struct tail written_tail;
    struct transport_check as_written; /* for encoding */

    /* Known once the survey is complete: */
    bool is_complete;
    struct census census; /* of the decoded bytes */
    struct base64_facts base64;
    struct text_facts decoded; /* for encoding, only its lines */
    bool is_patch;             /* for encoding */
    /* For decoding: */
    struct charset_finding source;
    bool converts_exactly, conversion_changes;
    struct text_facts converted;
};

/* The end of a chain that fills a struct text_facts. */
struct text_survey {
    struct from_quoting quoting; /* which may make a line too long */
    struct line_check lines;
    struct control_check controls;
    struct boundary_check boundaries;
    struct separator_count separators;
    struct tee tees[3];
};

enum direction { TO_8BIT, TO_7BIT };

struct leaf_survey {
    struct facts facts;
    /* Private: */
    struct body_context *context;
    struct held_leaf *leaf;
    enum direction direction;
    struct sink on_arrival;
    struct blank_check blanks;
    struct charset_search search;
    struct trial trial;
    struct text_survey decoded, converted;
    struct finder hunks;
    struct tee tees[3];
};

/* Once, before any other call. */
void mci_survey_init(struct leaf_survey *survey, struct body_context *context,
                     struct held_leaf *leaf, enum direction direction);

/* Returns the sink for the body as it comes, which must be ended. */
struct sink mci_survey_start(struct leaf_survey *survey, const struct entity *part,
                             const struct charset *label);

/* Find the rest of the facts, once all of the body is held. */
void mci_survey_complete(struct leaf_survey *survey, const struct entity *part,
                         const struct charset *label);

#endif
