/* Charsets: what a label means, and conversion to and from UTF-8. */
#ifndef MC_CHARSET_H
#define MC_CHARSET_H

#include "buffer.h"

#include <iconv.h>

enum { LABEL_MAX = 40 }; /* RFC 2978 2.3 */

enum charset_form {
    FORM_UNKNOWN, /* not even fit to offer to iconv */
    FORM_FOREIGN, /* not in our table; iconv may know it */
    /* ASCII-compatible: */
    FORM_ASCII, /* and the labels that say nothing */
    FORM_UTF8,
    FORM_LATIN1,
    FORM_WINDOWS_1252,
    FORM_SINGLE_BYTE,
    FORM_MULTIBYTE,
    FORM_GB,
    FORM_BIG5,
    FORM_EUC_JP,
    /* ISO 2022: */
    FORM_ISO_2022_JP,
    FORM_ISO_2022_KR,
    FORM_ISO_2022_OTHER,
    /* Neither: */
    FORM_HZ,
    FORM_UTF7,
    FORM_UTF16BE,
    FORM_UTF16LE,
    FORM_UTF32BE,
    FORM_UTF32LE
};

struct charset {
    enum charset_form form;
    /* The names to try with iconv for reading, best first; NULL for `name` alone. */
    const char *read_as;
    char name[LABEL_MAX + 1]; /* preferred for MIME, and given to iconv for writing */
};

struct charset mci_charset_find(mc_text label);

/* Whether bytes under one label may be joined to bytes under the other. */
bool mci_charset_same(const struct charset *a, const struct charset *b);

static inline bool charset_is_iso_2022(const struct charset *charset)
{
    return charset->form >= FORM_ISO_2022_JP && charset->form <= FORM_ISO_2022_OTHER;
}

/* Enough for all that our table names, so that no mix of those makes it open one twice. */
enum { DESCRIPTORS = 64 };

struct descriptor {
    char names[LABEL_MAX + 1];
    bool writing;
    bool open; /* failures are remembered too */
    iconv_t iconv;
    uint64_t last_use;
};

/* Keeps iconv's descriptors between conversions. */
struct converter {
    struct descriptor descriptors[DESCRIPTORS];
    size_t count;
    uint64_t uses;
    struct buffer unshifted, written, read_back;
};

void mci_converter_init(struct converter *converter, bool *failed);
void mci_converter_free(struct converter *converter);

/* A descriptor in its initial state, for the first of the names that iconv knows; or NULL. */
const struct descriptor *mci_descriptor(struct converter *converter, const char *names,
                                        bool writing);

/*
 * Convert from the start of `bytes` until they end, which gives true, or something is invalid.
 * With NULL, write out what the descriptor holds back, and return it to its initial state.
 */
bool mci_iconv(const struct descriptor *descriptor, mc_text *bytes, struct buffer *out);

enum reading {
    READ_EXACTLY,
    READ_WITH_LOSS, /* invalid bytes became U+FFFD */
    READ_NOTHING    /* this system cannot read the charset */
};

/* Add the bytes to `out` as valid UTF-8. */
enum reading mci_charset_read(struct converter *converter, const struct charset *charset,
                              mc_text bytes, struct buffer *out);

/* Add valid UTF-8 to `out` in the charset, ending in its initial state. False leaves rubbish. */
bool mci_charset_write(struct converter *converter, const struct charset *charset, mc_text text,
                       struct buffer *out);

/* Whether text, once written, reads back the same; if so, converter->written has it. */
bool mci_charset_holds(struct converter *converter, const struct charset *charset, mc_text text);

enum charset_use { FOR_WRITING = 1, ALLOW_ISO_2022 = 2 };

/* Find a charset that must work here and be ASCII-compatible. Failure leaves *charset alone. */
mc_status mci_charset_choose(struct converter *converter, mc_text label, unsigned use,
                             struct charset *charset);

/* The readers behind mci_charset_read(). */
enum reading mci_read_by_iconv(struct converter *converter, enum charset_form form,
                               const char *names, mc_text bytes, struct buffer *out);
enum reading mci_read_gb(struct converter *converter, const char *names, mc_text bytes,
                         struct buffer *out);
enum reading mci_read_shifted(struct converter *converter, const struct charset *charset,
                              mc_text bytes, struct buffer *out);

/*
 * musl's iconv leaves and re-enters JIS X 0208 between any two characters, which WHATWG decoders
 * show as an error. Take those shifts out of ISO-2022-JP, from an offset on.
 */
void mci_drop_idle_shifts(struct buffer *bytes, size_t start);

/* Whether ISO 2022 text ends in ASCII state (RFC 2047 section 3). */
bool mci_ends_unshifted(mc_text bytes);

#endif
