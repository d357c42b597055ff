/* This module gives one part's bytes, or its text in a form that is safe to show, from the events
 * of that part:
 *
 *   bytes: unquote From -> transfer decode
 *   text:  bytes -> [wait for the charset] -> charset -> line ends -> BOM -> [flowed | HTML]
 *          -> controls -> last line end
 */
#ifndef MC_READ_PART_H
#define MC_READ_PART_H

#include "body/html/tokenizer.h"
#include "body/stages/characters.h"
#include "body/stages/flowed.h"
#include "body/stages/line-ends.h"
#include "body/text-charset.h"

struct text_chain {
    struct body_context *context;
    bool renders, renders_html;
    const struct part_summary *summary;
    /* These are used until the charset is known. */
    bool is_waiting, is_multipart;
    char other_charsets[OTHER_CHARSETS_SIZE];
    size_t other_charsets_size;
    bool passes_ascii; /* Every charset that the text may be in reads ASCII alike. */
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

struct part_extractor {
    bool is_reading; /* A part's header has ended, and the part has not. */
    size_t depth;    /* the depth of that part */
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

void mci_part_extractor_init(struct part_extractor *extractor, struct body_context *context,
                             enum part_form form, struct sink out);

/* Between parts, it waits for the end of a header. */
void mci_part_extractor_take(struct part_extractor *extractor, const mc_event *event);

/* Drop the present part. */
void mci_part_extractor_abandon(struct part_extractor *extractor);

#endif
