/* What a part is called in a list, in a pattern and on disk. */
#ifndef CMD_PART_NAME_H
#define CMD_PART_NAME_H

#include "mimecodec.h"

/* What is longer than this after a dot is no extension, and may be cut. */
enum { EXTENSION_MAX = 64 };

/* Its file name, or else "part-2.1", or with `is_typed` "part-2.1.pdf". */
struct part_name {
    const char *text;
    const char *extension; /* the end of the text, from its dot; perhaps empty */
};

/* The name lasts until the next call. */
struct part_name name_part(const mc_part *part, bool is_typed);

/* "part-2.1.pdf" for "pdf", or "part-2.1" for NULL. It lasts until either function is called. */
struct part_name name_by_number(const mc_part *part, const char *extension);

#endif
