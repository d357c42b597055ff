/* Lines and folded fields in an input's window. Each function reads as far as it must. */
#ifndef CMD_LINES_H
#define CMD_LINES_H

#include "common/input.h"

bool is_empty_line(struct input *input, size_t offset);
bool is_indented(struct input *input, size_t offset);

/* Whether the window starts with an mbox's From line. */
bool is_envelope(struct input *input);

/* Whether the first line is that of a message, not of text. */
bool looks_like_message(struct input *input);

enum folding {
    FOLD_NEVER,
    FOLD_INDENTED,
    FOLD_AS_PASTED /* also an encoded-word after an encoded-word, which lost its indent */
};

struct extent {
    size_t size;
    uint64_t lines;
    bool too_long; /* then `size` is only the limit */
};

/* Measure a line with those that continue it. */
struct extent measure_unit(struct input *input, size_t start, enum folding folding);

/* False, with the outputs untouched, if the text is no field. */
bool split_field(mc_text whole, mc_text *name, mc_text *value);

/* The size of the window's first fields, as far as their initials are not wanted. Reads nothing. */
size_t skip_fields(const struct input *input, uint64_t initials, uint64_t *line);

#endif
