/* Besides the public calls and media.h, this is all that the parser and the jobs on bodies may ask
 * of a decoder. Its reader and its buffers are its own. */
#ifndef MC_SERVICES_H
#define MC_SERVICES_H

#include "charset/descriptors.h"

/* MC_OK, or why what the last call has read cannot be trusted. */
mc_status mci_decoder_status(const mc_decoder *decoder);

/* A message's fields and bodies share one converter, and with it the limit on charsets. */
struct converter *mci_decoder_converter(mc_decoder *decoder);

/* This is mc_decoder_set_fallback(), with a set of enum charset_use. */
mc_status mci_decoder_choose_fallback(mc_decoder *decoder, const char *charset, unsigned use);

/* The fallback charset, or NULL if there is none. */
const struct charset *mci_decoder_fallback(const mc_decoder *decoder);

#endif
