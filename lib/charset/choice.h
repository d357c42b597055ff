/* The rules that fields and bodies share for finding the charset of a text. */
#ifndef MC_CHOICE_H
#define MC_CHOICE_H

#include "charset/labels.h"

/* What is known of a text, and a way to ask more. */
struct sample {
    bool is_ascii, has_jis_escape;
    bool (*is_valid_in)(void *state, const struct charset *charset);
    void *state;
};

/* Whether it is ISO-2022-JP, which Japanese mailers sent with no label. */
bool mci_is_unlabelled_jis(const struct sample *sample);

/*
 * ISO-2022-JP by its escapes, else the given form of UTF-8 if it is valid, else the fallback, which
 * may be NULL.
 */
const struct charset *mci_charset_without_label(const struct sample *sample,
                                                const struct charset *utf8,
                                                const struct charset *fallback);

/* For text that is valid UTF-8, and not ASCII. */
const struct charset *mci_label_or_utf8(const struct charset *label, bool is_valid_in_label);

#endif
