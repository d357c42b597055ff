/* What a part is called in a list, in a pattern and on disk. */
#ifndef CMD_PART_NAME_H
#define CMD_PART_NAME_H

#include "mimecodec.h"

/* Its file name, or else "part-2.1", or with `is_typed` "part-2.1.pdf". */
struct part_name {
    const char *text;
    const char *extension; /* the end of the text, from its dot; perhaps empty */
};

/* The name lasts until the next call. */
struct part_name name_part(const mc_part *part, bool is_typed);

#endif
