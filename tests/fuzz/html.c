/* HTML and flowed text, through the public interface. The first byte picks the type. */
#include "../unit/mail_properties.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const mc_text body = {(const char *)data + 1, size - 1};

    keep_for_report(body);
    check_rendering(body, data[0]);
    return 0;
}
