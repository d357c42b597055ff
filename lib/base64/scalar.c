/* The base64 kernels for any CPU. */
#include "base64/base64.h"

void mci_base64_encode_scalar(struct cursor *at, const struct base64_layout *layout)
{
    base64_encode_lines(at, layout, base64_put_group, 1);
}

void mci_base64_decode_scalar(struct cursor *at, const struct base64_classes *classes)
{
    const uint8_t *const values = classes->values, *const end = at->end;
    const uint8_t *in = at->in;
    uint8_t *out = at->out;

    while (end - in >= 4) {
        const uint32_t a = values[in[0]], b = values[in[1]], c = values[in[2]], d = values[in[3]];

        if (UNLIKELY((a | b | c | d) == NOT_BASE64)) {
            if (!byte_set_has(&classes->spaces, *in))
                break;
            at->line += *in++ == '\n';
            continue;
        }
        const uint32_t bits = a << 26 | b << 20 | c << 14 | d << 8;
        const uint8_t bytes[4] = {(uint8_t)(bits >> 24), (uint8_t)(bits >> 16),
                                  (uint8_t)(bits >> 8), (uint8_t)bits};
        memcpy(out, bytes, 4);
        in += 4;
        out += 3;
    }
    at->in = in;
    at->out = out;
}
