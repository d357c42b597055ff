/* This module recognises the lines that divide mail: the delimiters of a multipart (RFC 2046
 * 5.1.1), and the From lines that start a message in a mailbox, by the rule in mimecodec(7). */
#ifndef MC_DIVIDERS_H
#define MC_DIVIDERS_H

#include "message/entity.h"
#include "message/window.h"

struct delimiter {
    size_t depth; /* the depth of its multipart */
    bool closes;
    size_t size; /* A closing one lacks its line end, which may be an outer delimiter's. */
};

/* Look at the line that starts at an offset of the view. The innermost multipart comes first. */
enum verdict mci_is_delimiter(const struct entity *innermost, const struct window *window,
                              size_t offset, struct delimiter *delimiter);

/* Whether a line starts with -- and the boundary of a multipart around the entity. */
bool mci_starts_as_delimiter(const struct entity *entity, mc_text line);

enum separator_phase { AT_FROM, IN_FROM_LINE, IN_NAME, BEFORE_COLON, IN_VALUE, AT_LINE, SETTLED };

/* This is the state of the test of one From line. The test goes on when more input has come. */
struct separator {
    uint64_t position; /* the offset of that line in the input, plus 1 */
    enum separator_phase phase;
    size_t looked;     /* how many bytes from the line's start have been seen */
    size_t name_start; /* the start of the line that may be a field */
    size_t line_size;  /* its size with its line end, or 0 if it is no From line */
    unsigned fields, fields_needed;
};

/* Look at the line that starts at an offset of the view. */
enum verdict mci_is_separator(struct separator *separator, const struct window *window,
                              size_t offset, bool after_empty_line);

/* Whether a whole From line ends in a date as ctime() writes it, or holds nothing, or - alone. */
bool mci_is_dated(mc_text line);

#endif
