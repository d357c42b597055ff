/* Whether a From line starts a message in a mailbox. mimecodec(7) has the rule. */
#ifndef MC_SEPARATOR_H
#define MC_SEPARATOR_H

#include "message/window.h"

enum separator_stage { AT_FROM, IN_FROM_LINE, IN_NAME, BEFORE_COLON, IN_VALUE, AT_LINE, SETTLED };

/* The look at one line, which is taken up again when more input has come. */
struct separator {
    uint64_t position; /* of that line in the input, plus 1 */
    enum separator_stage stage;
    size_t looked;     /* bytes from the line's start */
    size_t name_start; /* of the line that may be a field */
    size_t line_size;  /* with its line end; 0 if it is no From line */
    unsigned fields, fields_needed;
};

/* Look at the line that starts at an offset of the view. */
enum verdict mci_is_separator(struct separator *separator, const struct window *window,
                              size_t offset, bool after_empty_line);

/* Whether a whole From line ends in a date as ctime() writes it, or holds nothing, or - alone. */
bool mci_is_dated(mc_text line);

#endif
