/* These stages change the line ends of a stream: one makes them all alike, one adds the CRs of the
 * wire, and one adds line ends after the last byte. */
#ifndef MC_LINE_ENDS_H
#define MC_LINE_ENDS_H

#include "body/stages/sink.h"
#include "text.h"

/* A tail is the last few bytes of a stream. It starts as zeros. */
struct tail {
    char bytes[5]; /* This is room for a cut character and CRLF. */
    size_t size;
};

static inline void tail_add(struct tail *tail, mc_text text)
{
    const size_t room = sizeof tail->bytes;

    for (size_t i = text.size > room ? text.size - room : 0; i < text.size; i++) {
        if (tail->size == room)
            memmove(tail->bytes, tail->bytes + 1, --tail->size);
        tail->bytes[tail->size++] = text.data[i];
    }
}

static inline mc_text tail_text(const struct tail *tail)
{
    return (mc_text){tail->bytes, tail->size};
}

/* Whether no line is open, as is so in an empty stream too. */
static inline bool ends_between_lines(const struct tail *tail)
{
    return tail->size == 0 || text_ends(tail_text(tail), TEXT("\n"));
}

static inline bool ends_in_empty_line(const struct tail *tail)
{
    const mc_text before = without_line_end(tail_text(tail));

    return before.size < tail->size && (before.size == 0 || text_ends(before, TEXT("\n")));
}

struct line_ends {
    mc_text line_end;
    uint64_t pending_crs;
    struct gathering out;
};

struct sink mci_line_ends_start(struct line_ends *stage, struct pool *pool, mc_text line_end,
                                struct sink next);

/* This does what sending does: each LF that has no CR before it gains one, and all else stays. */
struct wire_form {
    bool after_cr;
    struct buffer out;
    struct sink next;
};

struct sink mci_wire_form_start(struct wire_form *stage, struct pool *pool, struct sink next);

/* These say which line ends a stream gains at its end. They apply in this order. */
struct ending_rules {
    mc_text line_end;
    bool adds_soft_break;   /* Add a soft break of quoted-printable. */
    bool closes_line;       /* End the last line if it is open. */
    bool adds_empty_line;   /* Add one after a last line that is closed and not empty. */
    bool guards_empty_line; /* If the last line is empty, add a second. */
};

struct ending {
    struct ending_rules rules;
    struct tail tail;
    struct sink next;
};

struct sink mci_ending_start(struct ending *stage, struct ending_rules rules, struct sink next);

#endif
