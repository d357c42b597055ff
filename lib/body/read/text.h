/*
 * A part's bytes as text that is safe to show:
 *
 *   [wait for the charset] -> charset -> line ends -> mark -> [flowed | HTML] -> controls
 *   -> last line end
 */
#ifndef MC_READ_TEXT_H
#define MC_READ_TEXT_H

#include "body/html/tokenizer.h"
#include "body/stages/characters.h"
#include "body/stages/flowed.h"
#include "body/stages/line-ends.h"
#include "body/text-charset.h"

struct text_chain {
    struct body_context *context;
    bool renders, renders_html;
    const struct subject *subject;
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

/* Once, before any other call. */
void mci_text_chain_init(struct text_chain *chain, struct body_context *context, bool renders);

/* The subject must last until the stream ends. Nothing of a multipart's text is written before. */
struct sink mci_text_chain_start(struct text_chain *chain, const struct entity *part,
                                 const struct subject *subject, struct sink next);

/* After its end, tell the caller if invalid bytes became U+FFFD. */
void mci_text_chain_note_invalid_bytes(const struct text_chain *chain);

#endif
