/* bodyencode -a: making an encoded message the first part of a new multipart. */
#ifndef CMD_ATTACHING_H
#define CMD_ATTACHING_H

#include "attachment.h"
#include "common/spool.h"

/* Starts as zeros. */
struct attaching {
    struct attachment *files;
    size_t count;
    /* Private: */
    bool always_crlf;
    struct spool first_part; /* held, since the boundary depends on it */
    struct progress {
        mc_parser *parser;
        bool crlf, knows_line_end, has_version, in_body, empty_line_is_ours, header_is_open, failed;
        char charset[64]; /* a parameter for the multipart, or empty */
        uint32_t tail;    /* the last bytes of the part */
    } now;
};

void attaching_add(struct attaching *attaching, const char *path);

/* Open every file, or end the program. See attachment_open(). */
void attaching_open(struct attaching *attaching, bool crlf, const char *charset);

/* Take the next piece of an encoded message; `state` is the struct attaching. */
void attaching_write(void *state, mc_text piece);

/* Only copy the rest. The fields keep their order if none has been given yet. */
void attaching_give_up(struct attaching *attaching);

/* End that message. */
void attaching_finish(struct attaching *attaching);

#endif
