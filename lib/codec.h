/* The four body codecs have one shape: init, step, finish, and a bound on the output. This module
 * gives that shape to callers, and base64/ and qp/ fill it in. */
#ifndef MC_CODEC_H
#define MC_CODEC_H

#include "kernel.h"
#include "mimecodec.h"

enum { BODY_DEFECTS = MC_BASE64_TWO_ALPHABETS + 1 };

/* Flags that only the library's own jobs may give. */
enum {
    /* The QP encoder escapes a - at the start of every line, for the sake of a boundary. */
    ESCAPE_HYPHENS = 1 << 30,
    /* The QP encoder takes only the line end of MC_LF or MC_CRLF for a hard break. */
    EXACT_BREAKS = 1 << 29,
    /* After padding, the base64 decoder takes a line with a blank inside it for the trailer. */
    FIND_FOOTER = 1 << 28
};

/* This is the first member of each codec's own state. */
struct mc_codec {
    const struct codec_class *class;
    const struct kernel *kernel; /* Tests make this NULL to run the portable code alone. */
    unsigned flags;
    size_t width;
    uint64_t line;
    uint64_t defect_lines[BODY_DEFECTS];
};

struct codec_class {
    size_t state_size;   /* This many bytes are zeroed before init. */
    size_t scratch_size; /* This many more follow, and are not zeroed. */
    unsigned flags;
    bool (*init)(mc_codec *codec); /* It returns false for a width that it cannot keep. */
    size_t (*bound)(const mc_codec *codec, size_t size);
    void (*step)(mc_codec *codec, struct cursor *at);
    void (*finish)(mc_codec *codec, struct cursor *at);
};

extern const struct codec_class mci_base64_encoder, mci_base64_decoder;
extern const struct codec_class mci_qp_encoder, mci_qp_decoder;

/* Make a codec in the caller's memory, with any flags and no kernel. A bad width gives NULL. */
size_t mci_codec_size(mc_codec_kind kind);
mc_codec *mci_codec_init(void *memory, mc_codec_kind kind, unsigned flags, size_t width);

static inline void codec_note(mc_codec *codec, mc_defect defect, uint64_t line)
{
    if (!codec->defect_lines[defect])
        codec->defect_lines[defect] = line;
}

#endif
