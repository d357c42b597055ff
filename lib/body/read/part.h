/*
 * The jobs that give one part's bytes or text, from the events of that part:
 *
 *   unquote From -> transfer decode -> [text] -> out
 */
#ifndef MC_READ_PART_H
#define MC_READ_PART_H

#include "body/read/text.h"

enum part_form { AS_BYTES, AS_TEXT, AS_PLAIN_TEXT };

struct part_reader {
    bool is_reading; /* it is between the end of a header and the end of that part */
    size_t depth;    /* of that part */
    /* Private: */
    struct body_context *context;
    bool gives_text;
    struct sink out;
    bool is_multipart;
    struct subject subject;
    struct content content;
    struct text_chain text;
    struct sink chain;
};

/* Once, before any other call. */
void mci_part_reader_init(struct part_reader *reader, struct body_context *context,
                          enum part_form form, struct sink out);

/* Between parts, it waits for the end of a header. */
void mci_part_reader_take(struct part_reader *reader, const mc_event *event);

/* Drop the present part. */
void mci_part_reader_abandon(struct part_reader *reader);

#endif
