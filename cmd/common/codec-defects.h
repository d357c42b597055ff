/* What to say about the defects of base64 and quoted-printable. */
#ifndef CMD_CODEC_DEFECTS_H
#define CMD_CODEC_DEFECTS_H

#include "diag.h"

/* Report a codec's defects in the order of their lines. Under `strict`, each is an error. */
void report_codec_defects(const mc_codec *codec, bool strict, uint64_t lines_before);

#endif
