/* FNV-1a. No caller depends on its being hard to forge. */
#ifndef CMD_HASH_H
#define CMD_HASH_H

#include "mimecodec.h"

#define HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t hash_add(uint64_t hash, mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        hash = (hash ^ (uint8_t)text.data[i]) * UINT64_C(0x100000001b3);
    return hash;
}

#endif
