/* This is the only module that calls iconv. It keeps descriptors open between conversions, and
 * checks each answer, since the systems' iconvs differ. */
#ifndef MC_DESCRIPTORS_H
#define MC_DESCRIPTORS_H

#include "buffer.h"
#include "charset/labels.h"

#include <iconv.h>

/* Opening a descriptor may load a shared library, and no message may make us do that twice for one
 * charset. So there is room for all that our table names, for a message's foreign charsets, and for
 * some that are written or unknown. */
enum { DESCRIPTORS = 64 + MC_CHARSETS_MAX + 16 };

struct descriptor {
    char names[LABEL_MAX + 1];
    bool writing;
    bool open; /* A failure to open it is remembered too. */
    iconv_t iconv;
    uint64_t last_use;
    struct buffer answers; /* what iconv has said of each character so far; see legacy.c */
};

/* A converter keeps descriptors and buffers between conversions. */
struct converter {
    struct descriptor descriptors[DESCRIPTORS];
    size_t count;
    uint64_t uses;
    /* These keep MC_CHARSETS_MAX. */
    bool follows_messages;  /* Otherwise each call of the interface counts as a message. */
    uint64_t message_start; /* the count of uses before the present message */
    size_t foreign_count;
    bool has_refused; /* The present call has passed the limit. */
    struct buffer unshifted, rejoined, respelt, written, read_back;
};

void mci_converter_init(struct converter *converter, bool *failed);
void mci_converter_free(struct converter *converter);

void mci_converter_start_message(struct converter *converter);

/* Whether memory has run out, for the converter or for the object that owns it. */
static inline bool converter_has_failed(const struct converter *converter)
{
    return *converter->written.failed;
}

static inline void converter_start_call(struct converter *converter)
{
    converter->has_refused = false;
    if (!converter->follows_messages) {
        converter->message_start = converter->uses;
        converter->foreign_count = 0;
    }
}

/* A descriptor in its initial state, for the first of the names that iconv knows; or NULL. */
struct descriptor *mci_descriptor(struct converter *converter, const char *names, bool writing);

/* The same, to read a charset that is not in our table. Past the limit, the result is NULL. */
struct descriptor *mci_foreign_descriptor(struct converter *converter, const char *name);

enum iconv_verdict { ICONV_DONE, ICONV_NEEDS_MORE, ICONV_REFUSED };

enum { ICONV_INPUT_MAX = 8 };

/* This holds the UTF-8 for a few bytes. TSCII makes four characters of one byte. */
struct iconv_answer {
    enum iconv_verdict verdict;
    size_t taken, size;
    char text[64];
};

/* Read up to ICONV_INPUT_MAX bytes. With none, give what the descriptor holds back, and return it
 * to its initial state. A substitution, a stray pointer and invalid UTF-8 all count as a refusal,
 * which takes and gives nothing. */
struct iconv_answer mci_iconv_read(const struct descriptor *descriptor, mc_text bytes);

/* Write valid UTF-8, and end in the initial state. A failure or a substitute returns false, and
 * leaves rubbish in `out`. */
bool mci_iconv_write(const struct descriptor *descriptor, mc_text text, struct buffer *out);

#endif
