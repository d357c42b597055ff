/* A parameter may come in sections, with percent escapes and a charset (RFC 2231 sections 3 and 4).
 * This module puts its value together, and chooses between that form and a plain one. */
#ifndef MC_RFC2231_VALUE_H
#define MC_RFC2231_VALUE_H

#include "header/decode/reader.h"

enum value_state {
    VALUE_AS_WRITTEN,
    VALUE_DECODED,
    VALUE_OF_PLAIN_FORM, /* The starred form is damaged. */
    VALUE_STUCK /* The charset is unreadable, so the plain form or the encoded text is given. */
};

/* Whether this is the parameter to report for its name. Decoded text names no boundary. */
bool mci_is_given(const struct reader *reader, const struct parameter *parameter);

/* Add the value that all the parameters of a name make together, as UTF-8. */
enum value_state mci_parameter_value(struct reader *reader, const struct parameter *parameter,
                                     struct buffer *out);

/* Add a boundary's or charset's value as its own bytes, in no charset. */
void mci_parameter_bytes(struct reader *reader, const struct parameter *parameter,
                         struct buffer *out);

#endif
