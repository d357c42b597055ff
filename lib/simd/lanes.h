/*
 * The compiler's own vectors of 16 bytes: SSE2, NEON or plain code, with no choice to make at run
 * time. Lanes are signed, so 8-bit bytes are negative, and a true comparison gives -1.
 */
#ifndef MC_SIMD_LANES_H
#define MC_SIMD_LANES_H

#include <stdint.h>
#include <string.h>

enum { LANES = 16 };

typedef int8_t lanes __attribute__((vector_size(LANES)));

static inline lanes lanes_load(const void *bytes)
{
    lanes v;

    memcpy(&v, bytes, sizeof v);
    return v;
}

static inline unsigned sum_of_bytes(uint64_t bytes)
{
    return (unsigned)(bytes * UINT64_C(0x0101010101010101) >> 56);
}

/* For a sum under 256. */
static inline unsigned lanes_sum(lanes v)
{
    uint64_t halves[2];

    memcpy(halves, &v, sizeof halves);
    return sum_of_bytes(halves[0] + halves[1]);
}

/* Bit i is set if lane i of a comparison is true. */
static inline unsigned lanes_mask(lanes v)
{
#ifdef __SSE2__
    typedef char bytes __attribute__((vector_size(LANES)));
    return (unsigned)__builtin_ia32_pmovmskb128((bytes)v);
#else
    uint64_t halves[2];

    v &= (lanes){1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
    memcpy(halves, &v, sizeof halves);
    return sum_of_bytes(halves[0]) | sum_of_bytes(halves[1]) << 8;
#endif
}

static inline size_t lanes_first(unsigned mask)
{
    return (size_t)__builtin_ctz(mask);
}

/* As for lanes_first(), the mask must not be 0. */
static inline size_t lanes_last(unsigned mask)
{
    return (size_t)(31 - __builtin_clz(mask));
}

/* All but printable ASCII and tab. */
static inline lanes lanes_unprintable(lanes v)
{
    return ((v < ' ') & (v != '\t')) | (v == 0x7f);
}

static inline lanes lanes_to_lower(lanes v)
{
    return v | ((v >= 'A') & (v <= 'Z') & ('a' - 'A'));
}

/* Fewer bytes than fill a vector, and letters after them. */
static inline lanes lanes_load_short(const char *text, size_t size)
{
    const uint64_t letters = UINT64_C(0x6161616161616161);
    uint64_t halves[2] = {letters, letters};
    lanes v;

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    /* By loads that overlap: a vector that is stored bytewise cannot be loaded without a stall. */
    if (size >= 8) {
        uint64_t last;

        memcpy(&halves[0], text, 8);
        memcpy(&last, text + size - 8, 8);
        halves[1] = last >> 8 >> 8 * (15 - size) | letters << 8 * (size - 8);
    } else {
        for (size_t i = size; i--;)
            halves[0] = halves[0] << 8 | (uint8_t)text[i];
    }
    typedef uint64_t pair __attribute__((vector_size(LANES)));
    v = (lanes)(pair){halves[0], halves[1]};
#else
    memcpy(halves, text, size);
    memcpy(&v, halves, sizeof v);
#endif
    return v;
}

/*
 * The offset of the first byte for which a test is true, or the size. Inlined with its test,
 * which must be false for letters.
 */
static inline __attribute__((always_inline)) size_t lanes_find(const char *text, size_t size,
                                                               lanes (*test)(lanes))
{
    const size_t last = size - LANES;
    size_t i = 0;

    if (size < LANES)
        return lanes_first(lanes_mask(test(lanes_load_short(text, size))) | 1U << size);
    for (; i + 4 * LANES <= size; i += 4 * LANES)
        if (lanes_mask(test(lanes_load(text + i)) | test(lanes_load(text + i + LANES)) |
                       test(lanes_load(text + i + 2 * LANES)) |
                       test(lanes_load(text + i + 3 * LANES))))
            break;
    for (; i < last; i += LANES) {
        const unsigned found = lanes_mask(test(lanes_load(text + i)));

        if (found)
            return i + lanes_first(found);
    }
    return last + lanes_first(lanes_mask(test(lanes_load(text + last))) | 1U << LANES);
}

/* The count of such bytes. */
static inline __attribute__((always_inline)) size_t lanes_count(const char *text, size_t size,
                                                                lanes (*test)(lanes))
{
    size_t count = 0, i = 0;

    while (size - i >= LANES) {
        lanes counts = {0};

        for (int turn = 0; turn < 255 / LANES && size - i >= LANES; turn++, i += LANES)
            counts -= test(lanes_load(text + i));
        count += lanes_sum(counts);
    }
    return count + lanes_sum(-test(lanes_load_short(text + i, size - i)));
}

#endif
