/* This is the base64 encoder of RFC 2045 6.8, with the URL alphabet of RFC 4648 section 5. It
 * defines the behaviour, and leaves whole lines to a kernel. */
#include "base64/base64.h"
#include "codec.h"

#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
const uint8_t mci_base64_alphabet[65] = LETTERS_AND_DIGITS "+/";
const uint8_t mci_base64_url_alphabet[65] = LETTERS_AND_DIGITS "-_";

enum {
    PIECE = 6144,         /* input that passes through a buffer on the stack at one time */
    KERNEL_WIDTH = 1024,  /* Wider lines would leave much of each step to the portable code. */
    UNBROKEN_GROUPS = 16, /* a whole number of every kernel's strides */
};

struct encoder {
    mc_codec codec;
    struct base64_layout lines;
    struct base64_layout unbroken;
    size_t column;
    unsigned bits;      /* the bits that are not yet written */
    unsigned bit_count; /* This is 0, 2 or 4. */
    bool after_cr;
};

static bool init(mc_codec *codec)
{
    struct encoder *const e = (struct encoder *)codec;
    const uint8_t *const alphabet =
        codec->flags & MC_URL ? mci_base64_url_alphabet : mci_base64_alphabet;
    const size_t groups = codec->width / 4;

    e->unbroken = (struct base64_layout){.alphabet = alphabet, .groups = UNBROKEN_GROUPS};
    e->lines = codec->flags & MC_CRLF ? (struct base64_layout){alphabet, groups, {'\r', '\n'}, 2}
                                      : (struct base64_layout){alphabet, groups, {'\n'}, 1};
    return true;
}

static size_t bound(const mc_codec *codec, size_t size)
{
    const size_t characters = (codec->flags & MC_TEXT ? 2 * size : size) / 3 * 4 + 8;
    return characters + (codec->width ? 2 * (characters / codec->width + 2) : 0);
}

static void end_line(struct encoder *e, struct cursor *at)
{
    memcpy(at->out, e->lines.line_end, 2);
    at->out += e->lines.line_end_size;
    e->column = 0;
}

static void put_character(struct encoder *e, struct cursor *at, uint8_t c)
{
    *at->out++ = c;
    if (e->codec.width && ++e->column == e->codec.width)
        end_line(e, at);
}

static void take_byte(struct encoder *e, struct cursor *at)
{
    e->bits = e->bits << 8 | *at->in++;
    for (e->bit_count += 8; e->bit_count >= 6;) {
        e->bit_count -= 6;
        put_character(e, at, e->lines.alphabet[e->bits >> e->bit_count & 63]);
    }
}

/* For a width that the kernels do not write, encode without line ends and then cut. */
static void encode_and_cut(struct encoder *e, struct cursor *at)
{
    uint8_t characters[PIECE / 3 * 4 + KERNEL_SLACK];

    for (;;) {
        const uint8_t *const end = at->end - at->in > PIECE ? at->in + PIECE : at->end;
        struct cursor piece = {.in = at->in, .end = end, .out = characters};

        e->codec.kernel->base64_encode(&piece, &e->unbroken);
        if (piece.in == at->in)
            return;
        at->in = piece.in;
        for (const uint8_t *next = characters; next < piece.out;) {
            const size_t room = e->codec.width - e->column, left = (size_t)(piece.out - next);
            const size_t size = left < room ? left : room;

            memcpy(at->out, next, size);
            at->out += size;
            next += size;
            e->column += size;
            if (size == room)
                end_line(e, at);
        }
    }
}

static void encode(struct encoder *e, struct cursor *at)
{
    const size_t width = e->codec.width;
    const bool direct = width % 4 == 0 && width <= KERNEL_WIDTH;

    while (at->in < at->end && (e->bit_count || (direct && e->column)))
        take_byte(e, at);
    if (e->codec.kernel && direct)
        e->codec.kernel->base64_encode(at, width ? &e->lines : &e->unbroken);
    else if (e->codec.kernel)
        encode_and_cut(e, at);
    while (at->in < at->end)
        take_byte(e, at);
}

/* Text is encoded in its canonical form, with CRLF. */
static void encode_text(struct encoder *e, struct cursor *at)
{
    uint8_t canonical[2 * PIECE];

    while (at->in < at->end) {
        const uint8_t *const end = at->end - at->in > PIECE ? at->in + PIECE : at->end;
        uint8_t *next = canonical;

        while (at->in < end) {
            const uint8_t *const lf = memchr(at->in, '\n', (size_t)(end - at->in));
            const size_t size = (size_t)((lf ? lf : end) - at->in);

            memcpy(next, at->in, size);
            next += size;
            at->in += size;
            if (size)
                e->after_cr = next[-1] == '\r';
            if (lf) {
                if (!e->after_cr)
                    *next++ = '\r';
                *next++ = *at->in++;
                e->after_cr = false;
            }
        }
        struct cursor piece = {.in = canonical, .end = next, .out = at->out};
        encode(e, &piece);
        at->out = piece.out;
    }
}

static void step(mc_codec *codec, struct cursor *at)
{
    if (codec->flags & MC_TEXT)
        encode_text((struct encoder *)codec, at);
    else
        encode((struct encoder *)codec, at);
}

static void finish(mc_codec *codec, struct cursor *at)
{
    struct encoder *const e = (struct encoder *)codec;

    if (e->bit_count) {
        put_character(e, at, e->lines.alphabet[e->bits << (6 - e->bit_count) & 63]);
        for (unsigned bits = e->bit_count; bits < 6 && !(codec->flags & MC_NO_PADDING); bits += 2)
            put_character(e, at, '=');
        e->bit_count = 0;
    }
    if (e->column)
        end_line(e, at);
}

const struct codec_class mci_base64_encoder = {
    .state_size = sizeof(struct encoder),
    .flags = MC_CRLF | MC_TEXT | MC_URL | MC_NO_PADDING,
    .init = init,
    .bound = bound,
    .step = step,
    .finish = finish,
};
