/* What must hold of the body codecs for any input. For the unit tests and the fuzzers. */
#ifndef TEST_CODEC_PROPERTIES_H
#define TEST_CODEC_PROPERTIES_H

#include "mimecodec.h"

enum { INPUT_MAX = 300000 };

struct setup {
    mc_codec_kind kind;
    unsigned flags;
    size_t width;
};

/* A valid setup, from any two numbers. */
struct setup pick_setup(mc_codec_kind kind, unsigned flag_bits, unsigned width_choice);

/*
 * Every kernel, whole and in steps that the seed picks, gives the portable code's bytes and
 * defects, with each buffer against a page that faults. An encoder's output is legal and decodes.
 */
void check_codec(struct setup setup, const uint8_t *data, size_t size, uint64_t seed);

#endif
