/* A kernel is code for one instruction set. The portable code in base64/ and qp/ defines the
 * behaviour; a kernel speeds up the ordinary stretch, stops where it likes, and knows no rule about
 * errors. */
#ifndef MC_KERNEL_H
#define MC_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    BLOCK = 64,         /* the bytes that one 64-bit mask describes */
    KERNEL_SLACK = 256, /* A kernel may overwrite this much beyond its output. */
};

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* A step in progress. Nothing at or beyond `end` is read. */
struct cursor {
    const uint8_t *in;
    const uint8_t *end;
    uint8_t *out;
    uint64_t line;
};

/* A set of ASCII bytes, shaped for 16-entry shuffles: a row per low nibble, a bit per high one. */
struct byte_set {
    uint8_t rows[16];
};

static inline void byte_set_add(struct byte_set *set, unsigned byte)
{
    set->rows[byte & 15] |= (uint8_t)(1U << (byte >> 4));
}

static inline bool byte_set_has(const struct byte_set *set, uint8_t byte)
{
    return (set->rows[byte & 15] >> (byte >> 4)) & 1;
}

struct base64_layout;
struct base64_classes;
struct qp_escapes;
struct qp_lines;
struct qp_rules;
struct folded_line;

/* The contracts are in base64/base64.h and qp/qp.h. */
typedef void base64_encode_kernel(struct cursor *at, const struct base64_layout *layout);
typedef void base64_decode_kernel(struct cursor *at, const struct base64_classes *classes);
typedef uint8_t *qp_escape_kernel(const uint8_t *in, size_t size, uint8_t *out,
                                  const struct qp_escapes *escapes);
typedef uint8_t *qp_wrap_kernel(struct qp_lines *lines, uint8_t *out);
typedef void qp_decode_kernel(struct cursor *at, const struct qp_rules *rules);

struct kernel {
    const char *name;
    bool (*usable)(void);
    base64_encode_kernel *base64_encode;
    base64_decode_kernel *base64_decode;
    qp_escape_kernel *qp_escape;
    qp_wrap_kernel *qp_wrap;
    qp_decode_kernel *qp_decode;
};

/* These kernels read mail. They are kept apart so that a codec filter need not hold them. */
struct scanner {
    /* Move the cursor on, counting lines, and stop at or before the first LF that has "--" or "Fr"
     * after it. */
    void (*find_line)(struct cursor *at);
    /* Give the size, lines and plainness of the first folded lines of up to FOLDED_TEXT_MAX bytes,
     * and return their count. Stop soon after an empty line. */
    size_t (*list_folded)(const uint8_t *text, size_t size, struct folded_line *folded_lines);
    /* Return an offset at or before the first place where the text has a pair of bytes, or a byte
     * that is not in a set. Without one, that may be any offset up to the size. */
    size_t (*skip_to_pair)(const uint8_t *text, size_t size, const char pair[2]);
    size_t (*skip_set)(const uint8_t *text, size_t size, const struct byte_set *set);
};

extern const struct scanner mci_scanner_avx512, mci_scanner_avx2, mci_scanner_neon,
    mci_scanner_scalar;

#define DECLARE_KERNEL(isa)                                                                        \
    base64_encode_kernel mci_base64_encode_##isa;                                                  \
    base64_decode_kernel mci_base64_decode_##isa;                                                  \
    qp_escape_kernel mci_qp_escape_##isa;                                                          \
    qp_wrap_kernel mci_qp_wrap_##isa;                                                              \
    qp_decode_kernel mci_qp_decode_##isa

DECLARE_KERNEL(avx512);
DECLARE_KERNEL(avx2);
DECLARE_KERNEL(neon);
DECLARE_KERNEL(scalar);

/* The kernels of this build, best first; NULL past the last. */
const struct kernel *mci_kernel_at(size_t index);
const struct kernel *mci_kernel_chosen(void);

/* The chosen kernel, or the portable one while so little input does not repay asking the CPU. */
const struct kernel *mci_kernel_for(uint64_t size);

/* The scanner for the same CPU. */
const struct scanner *mci_scanner_for(uint64_t size);

/* How far the portable code goes before it offers the input to the kernel again. Where oddities
 * come thick, a call for each would cost more than it gains. */
static inline const uint8_t *portable_until(const struct cursor *at, const uint8_t *kernel_start)
{
    const size_t stride = at->in - kernel_start < 4 ? BLOCK : 1;
    return (size_t)(at->end - at->in) < stride ? at->end : at->in + stride;
}

#endif
