#include "charset/choice.h"

bool mci_is_unlabelled_jis(const struct sample *sample)
{
    return sample->is_ascii && sample->has_jis_escape &&
           sample->is_valid_in(sample->state, &mci_iso_2022_jp);
}

const struct charset *mci_charset_without_label(const struct sample *sample,
                                                const struct charset *utf8,
                                                const struct charset *fallback)
{
    if (mci_is_unlabelled_jis(sample))
        return &mci_iso_2022_jp;
    if (sample->is_ascii || sample->is_valid_in(sample->state, utf8))
        return utf8;
    return fallback;
}

/* Legacy text is seldom valid UTF-8 by chance, so a label that does not fit is what is wrong. */
const struct charset *mci_label_or_utf8(const struct charset *label, bool is_valid_in_label)
{
    return is_valid_in_label ? label : &mci_loose_utf8;
}
