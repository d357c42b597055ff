/* A stretch of bytes on its way to UTF-8: what the readers of all charsets work on. */
#ifndef MC_PASSAGE_H
#define MC_PASSAGE_H

#include "buffer.h"

#define REPLACEMENT TEXT("\xef\xbf\xbd")

/* No reader looks further than this from the start of a character. */
enum { CHARACTER_LOOK_AHEAD = 8 };

/* A reader takes each character that starts before `stop`. It may look at all the bytes. */
struct passage {
    mc_text bytes;
    size_t done, stop;
    struct buffer *out;
    bool lost;               /* something became U+FFFD */
    bool has_utf8_character; /* UTF-8 was read, and had a valid character that is not ASCII. */
};

static inline mc_text passage_rest(const struct passage *passage)
{
    return text_from(passage->bytes, passage->done);
}

static inline void passage_copy(struct passage *passage, size_t size)
{
    buffer_add(passage->out, text_slice(passage->bytes, passage->done, passage->done + size));
    passage->done += size;
}

/* Copy any ASCII. True if there is more to read after it. */
static inline bool passage_copy_ascii(struct passage *passage)
{
    if (passage->done < passage->stop && (uint8_t)passage->bytes.data[passage->done] < 0x80)
        passage_copy(passage,
                     mci_ascii_size(text_slice(passage->bytes, passage->done, passage->stop)));
    return passage->done < passage->stop;
}

static inline void passage_lose(struct passage *passage)
{
    buffer_add(passage->out, REPLACEMENT);
    passage->lost = true;
}

#endif
