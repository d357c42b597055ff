/* The one shape of the four body codecs. */
#ifndef MC_CODEC_H
#define MC_CODEC_H

#include "kernel.h"
#include "mimecodec.h"

enum { BODY_DEFECTS = MC_QP_EQUALS_BEFORE_CR + 1 };

/* Flags that only the library's own jobs may give. */
enum {
    /* To the QP encoder: escape a - at the start of every line, for the sake of a boundary. */
    ESCAPE_HYPHENS = 1 << 30,
    /* To the same, with MC_LF or MC_CRLF: only that kind of line end is a hard break. */
    EXACT_BREAKS = 1 << 29,
    /* To the base64 decoder: after padding, a line with a blank inside it starts the trailer. */
    FIND_FOOTER = 1 << 28
};

/* The first member of each codec's own state. */
struct mc_codec {
    const struct codec_class *class;
    const struct kernel *kernel; /* NULL runs the portable code alone, for tests */
    unsigned flags;
    size_t width;
    uint64_t line;
    uint64_t defect_lines[BODY_DEFECTS];
};

struct codec_class {
    size_t state_size;   /* zeroed before init */
    size_t scratch_size; /* follows the state, and is not */
    unsigned flags;
    bool (*init)(mc_codec *codec); /* false for a width that it cannot keep */
    size_t (*bound)(const mc_codec *codec, size_t size);
    void (*step)(mc_codec *codec, struct cursor *at);
    void (*finish)(mc_codec *codec, struct cursor *at);
};

extern const struct codec_class mci_base64_encoder, mci_base64_decoder;
extern const struct codec_class mci_qp_encoder, mci_qp_decoder;

/* A codec in the caller's memory, with our own flags too and no kernel. NULL for a bad width. */
size_t mci_codec_size(mc_codec_kind kind);
mc_codec *mci_codec_init(void *memory, mc_codec_kind kind, unsigned flags, size_t width);

static inline void codec_note(mc_codec *codec, mc_defect defect, uint64_t line)
{
    if (!codec->defect_lines[defect])
        codec->defect_lines[defect] = line;
}

#endif
