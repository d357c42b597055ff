/* Changing the charset of a Content-Type field, with every other byte as it was. */
#ifndef MC_CHARSET_PARAMETER_H
#define MC_CHARSET_PARAMETER_H

#include "body/context.h"

struct charset_change {
    mc_text value; /* as written, without its last line end */
    const char *type, *charset;
    mc_text line_end; /* for a new fold */
};

/*
 * Add the new value to `out`, which ends with the field's name. `flat` is for this function's own
 * use. False if the result does not say what it should.
 */
bool mci_change_charset(struct body_context *context, const struct charset_change *change,
                        struct buffer *flat, struct buffer *out);

#endif
