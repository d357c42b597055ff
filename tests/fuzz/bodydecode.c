/* Reading and decoding bodies. The first byte picks the options. */
#include "../unit/mail_properties.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const mc_text mail = {(const char *)data + 1, size - 1};

    CHECK(mc_kernel());
    keep_for_report(mail);
    check_body_decoding(mail, data[0] & 1 ? MC_MAILBOX : 0);
    return 0;
}
