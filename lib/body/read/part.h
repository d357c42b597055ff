/*
 * The jobs that give one part's bytes or text, from the events of that part:
 *
 *   unquote From -> transfer decode -> [text] -> out
 */
#ifndef MC_READ_PART_H
#define MC_READ_PART_H

#include "body/html/tokenizer.h"
#include "body/stages/characters.h"
#include "body/stages/flowed.h"
#include "body/stages/line-ends.h"
#include "body/text-charset.h"

/*
 * A part's bytes as text that is safe to show:
 *
 *   [wait for the charset] -> charset -> line ends -> mark -> [flowed | HTML] -> controls
 *   -> last line end
 */
struct text_chain {
    struct body_context *context;
    bool renders, renders_html;
    const struct part_summary *summary;
    /* Until the charset is known: */
    bool is_waiting;
    bool passes_ascii; /* which all the charsets that it may prove to be in read alike */
    struct hold hold;
    struct census census;
    struct sink to_census;
    struct charset_search search;

    struct conversion conversion;
    struct line_ends line_ends;
    struct byte_order_mark mark;
    struct flowed flowed;
    struct html html;
    struct controls controls;
    struct ending ending;
    struct sink to_conversion, to_line_ends;
    bool has_noted_control;
};

enum part_form { AS_BYTES, AS_TEXT, AS_PLAIN_TEXT };

struct part_reader {
    bool is_reading; /* it is between the end of a header and the end of that part */
    size_t depth;    /* of that part */
    /* Private: */
    struct body_context *context;
    bool gives_text;
    struct sink out;
    bool is_multipart;
    struct part_summary summary;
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
