/* This module converts from UTF-8 to a charset, and reads the result back to see that nothing was
 * lost. It also checks the charsets that a caller names. */
#ifndef MC_CHARSET_WRITE_H
#define MC_CHARSET_WRITE_H

#include "charset/descriptors.h"
#include "charset/labels.h"

/* Vendors' tables give some CJK characters two code points. Return the other one, or 0. */
uint32_t mci_twin(enum charset_form form, uint32_t c);

/* Whether two texts of valid UTF-8 differ in such code points at most. */
bool mci_same_but_for_twins(enum charset_form form, mc_text a, mc_text b);

/* Add valid UTF-8 to `out` in the charset, ending in its initial state. Failure leaves rubbish. */
bool mci_charset_write(struct converter *converter, const struct charset *charset, mc_text text,
                       struct buffer *out);

/* Whether text, once written, reads back the same; if so, converter->written has it. */
bool mci_charset_holds(struct converter *converter, const struct charset *charset, mc_text text);

enum charset_use { FOR_WRITING = 1, ALLOW_ISO_2022 = 2 };

/* Find a charset that must work here and be ASCII-compatible. Failure leaves *charset alone. */
mc_status mci_charset_choose(struct converter *converter, mc_text label, unsigned use,
                             struct charset *charset);

#endif
