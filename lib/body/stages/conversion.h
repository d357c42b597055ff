/* From any charset to valid UTF-8, in whole characters. */
#ifndef MC_CONVERSION_H
#define MC_CONVERSION_H

#include "body/stages/sink.h"
#include "charset/read.h"

struct conversion {
    struct charset_stream stream;
    bool has_stream;
    struct buffer out;
    struct sink next;
};

/* The converter must do nothing else meanwhile. If it cannot read the charset, nothing comes out.
 */
struct sink mci_conversion_start(struct conversion *stage, struct pool *pool,
                                 struct converter *converter, const struct charset *charset,
                                 struct sink next);

/* Whether nothing has become U+FFFD so far. */
static inline bool conversion_is_exact(const struct conversion *stage)
{
    return stage->has_stream && !stage->stream.lost;
}

static inline bool conversion_met_false_utf8(const struct conversion *stage)
{
    return stream_is_false_utf8(&stage->stream);
}

#endif
