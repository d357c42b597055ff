/* One body codec, named by KIND at compile time. The first three bytes pick options and steps. */
#include "../unit/codec_properties.h"
#include "fuzz.h"

#ifndef KIND
#define KIND MC_QP_DECODE
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size >= 3 && size <= INPUT_MAX)
        check_codec(pick_setup(KIND, data[0], data[1]), data + 3, size - 3, data[2]);
    return 0;
}
