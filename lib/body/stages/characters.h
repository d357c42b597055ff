/* These stages work on characters. Two convert a text to UTF-8, one drops its byte-order mark, and
 * one replaces each control but TAB, LF and FF with U+FFFD. The last two take UTF-8 in whole
 * characters. */
#ifndef MC_CHARACTERS_H
#define MC_CHARACTERS_H

#include "body/stages/sink.h"
#include "charset/read.h"

/* A conversion goes from any charset to valid UTF-8, in whole characters. */
struct conversion {
    struct charset_stream stream;
    bool has_stream;
    struct buffer out;
    struct sink next;
};

/* The converter must do nothing else meanwhile. An unreadable charset gives no output. */
struct sink mci_conversion_start(struct conversion *stage, struct pool *pool,
                                 struct converter *converter, const struct charset *charset,
                                 struct sink next);

/* Whether nothing has become U+FFFD so far. */
static inline bool conversion_is_exact(const struct conversion *stage)
{
    return stage->has_stream && !stage->stream.lost;
}

/* A trial is a conversion that notes whether any byte changed, and stops at an invalid one. */
struct trial {
    bool changes;
    uint64_t bytes, characters; /* the bytes that went in, and the characters that came out */
    /* Private: */
    struct conversion conversion;
    struct buffer unmatched; /* input that the output has yet to repeat */
    struct sink convert, next;
};

struct sink mci_trial_start(struct trial *stage, struct pool *pool, struct converter *converter,
                            const struct charset *charset, struct sink next);

static inline bool trial_is_exact(const struct trial *stage)
{
    return conversion_is_exact(&stage->conversion);
}

struct byte_order_mark {
    bool has_started;
    struct sink next;
};

struct sink mci_byte_order_mark_start(struct byte_order_mark *stage, struct sink next);

struct controls {
    bool found;
    /* Private: */
    struct buffer out;
    struct sink next;
};

struct sink mci_controls_start(struct controls *stage, struct pool *pool, struct sink next);

#endif
