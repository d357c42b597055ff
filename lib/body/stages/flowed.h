/* This stage puts each paragraph of flowed text (RFC 3676) on one line. It takes lines that end in
 * LF. */
#ifndef MC_FLOWED_H
#define MC_FLOWED_H

#include "body/stages/sink.h"

enum flowed_place {
    BEFORE_LINE,
    IN_QUOTE_MARKS,
    IN_SIGNATURE_MARK, /* So far, the line's text is a start of "-- ". */
    IN_LINE
};

struct flowed {
    bool deletes_space;
    /* These describe the line that is being read. */
    enum flowed_place place;
    uint64_t depth;
    size_t mark_size;
    bool is_signature_mark;
    /* These describe the line that is being written. */
    bool is_open;
    uint64_t open_depth;
    bool has_text;
    bool owes_space; /* A last space is held, since it may be a soft break. */
    struct gathering out;
};

struct sink mci_flowed_start(struct flowed *stage, struct pool *pool, bool deletes_space,
                             struct sink next);

#endif
