/* This is the loop that drives all four body codecs. It reads each input through a codec, writes
 * the result, and reports the codec's defects. */
#ifndef CMD_PUMP_H
#define CMD_PUMP_H

#include "mimecodec.h"

struct pump {
    mc_codec_kind kind;
    unsigned flags;
    size_t width;
    bool strict; /* Every defect is an error. */
    bool lines;  /* Each line is a stream of its own. */
};

/* Run the codec over each file, and give the exit status. */
int pump_files(struct pump *pump, char **files);

#endif
