/* What stands around base64 outside mail: data: URIs (RFC 2397) and PEM (RFC 7468). */
#ifndef CMD_WRAPPERS_H
#define CMD_WRAPPERS_H

#include "input.h"

/* Take "data:...;base64," from the start of the window, if it is there. */
bool skip_data_prefix(struct input *input);

bool starts_as_pem(struct input *input);

enum pem_place { PEM_OUTSIDE, PEM_AT_START, PEM_IN_DATA };
enum pem_line { PEM_DATA, PEM_WRAPPER, PEM_OTHER_TEXT };

/* What the line at the start of the window is. *place starts as PEM_OUTSIDE. */
enum pem_line pem_classify(struct input *input, enum pem_place *place);

#endif
