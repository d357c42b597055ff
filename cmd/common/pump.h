/* The loop that drives all four body codecs. */
#ifndef CMD_PUMP_H
#define CMD_PUMP_H

#include "mimecodec.h"

struct pump {
    mc_codec_kind kind;
    unsigned flags;
    size_t width;
    bool strict; /* every defect is an error */
    bool lines;  /* each line is a stream of its own */
};

/* Run the codec over each file, and give the exit status. */
int pump_files(struct pump *pump, char **files);

#endif
