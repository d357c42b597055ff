/* Which charset a held part's text is in, by the rules that headers have. */
#ifndef MC_TEXT_CHARSET_H
#define MC_TEXT_CHARSET_H

#include "body/body-state.h"

/* A sink that fills body->census. */
sink mci_take_census;

/* Give it the text from its very start, which the census may not see. */
void mci_keep_text_start(mc_body *body, mc_text piece);

/* Fill body->utf8 from the held text. */
const struct utf8_census *mci_take_utf8_census(mc_body *body);

/* Whether the text is in UTF-16 or UTF-32, by its label or else by its byte-order mark. */
bool mci_is_wide(const mc_body *body);

/* Whether the held text is valid in the charset. */
bool mci_is_valid_in(mc_body *body, const struct charset *charset);

struct choice {
    const struct charset *charset; /* NULL if nothing names one that can be read */
    bool unknown_label;
    bool is_mislabelled; /* it is valid UTF-8, which the label's single bytes would garble */
};

/* After the census. */
struct choice mci_choose_charset(mc_body *body);

/* Whether the last conversion that mci_is_valid_in() tried changed any byte. */
bool mci_trial_changed(const mc_body *body);

/* Tell the caller that the label is unknown, and whether that is this iconv's fault. */
void mci_note_unknown_label(const mc_body *body);

/* Start body->stream, or with NULL pass the bytes on; then convert a slice, until the next call. */
void mci_conversion_start(mc_body *body, const struct charset *charset);
mc_text mci_conversion_step(mc_body *body, mc_text piece, bool last);

#endif
