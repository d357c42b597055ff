/* kernels CODEC [ROUNDS]: seeded inputs, clean and damaged, through check_codec(). */
#include "check.h"
#include "codec_properties.h"

#include <string.h>

static uint8_t data[INPUT_MAX];
static size_t size;

static const char *const oddities[] = {
    "\n",      "\r\n",     "\r",      " ",    "\t",   " \n", "\t\r\n", " \r",    "=",   "=\n",
    "=\r\n",   "= \n",     "=\r",     "==",   "=4",   "=41", "=c3",    "=C3=A9", "=4g", "\n.",
    "\nFrom ", "From ",    "From \n", "-",    "--",   "\n-", "\n--",   "\n__",   "_",   ".",
    "!",       "\xc3\xa9", "\x7f",    "\xff", "\x0b", "A",   "\r\r\n", "\n\n",   "@",   "=3D",
};

static void add(const void *bytes, size_t count)
{
    if (count <= INPUT_MAX - size) {
        memcpy(data + size, bytes, count);
        size += count;
    }
}

static void add_run(char c, size_t count)
{
    while (count--)
        add(&c, 1);
}

static void add_ordinary(uint64_t *seed, mc_codec_kind kind, size_t style)
{
    static const char base64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static const char text[] = "abcdefgh  F.-09AF<>~";
    const uint8_t byte = (uint8_t)below(seed, 256);
    char escape[4];

    if (kind == MC_BASE64_DECODE && style == 0 && byte % 64 >= 62)
        add(&"-_"[byte % 2], 1);
    else if (kind == MC_BASE64_DECODE)
        add(&base64[byte % 64], 1);
    else if (style == 0 || (style == 1 && below(seed, 10)))
        add(&text[byte % (sizeof text - 1)], 1);
    else if (kind != MC_QP_DECODE)
        add(&byte, 1);
    else
        add(escape, (size_t)snprintf(escape, sizeof escape, "=%02X", byte));
}

static void generate(uint64_t *seed, mc_codec_kind kind, size_t wanted)
{
    static const size_t rarities[] = {2, 10, 100, 1000, 100000},
                        lines[] = {0, 1, 30, 64, 73, 76, 77};
    const size_t rarity = rarities[below(seed, COUNT(rarities))], style = below(seed, 3);
    const size_t line = lines[below(seed, COUNT(lines))], crlf = below(seed, 2);

    size = 0;
    for (size_t start = 0; size < wanted;) {
        if (below(seed, rarity) == 0) {
            const char *const oddity = oddities[below(seed, COUNT(oddities))];

            add(oddity, strlen(oddity));
            if (below(seed, 500) == 0)
                add_run(' ', 4090 + below(seed, 12));
            if (below(seed, 50) == 0)
                add_run('\0', 1);
        } else if (line && size - start >= line) {
            if (kind == MC_QP_DECODE && (data[size - 1] == ' ' || below(seed, 2)))
                add("=", 1);
            add(crlf ? "\r\n" : "\n", 1 + crlf);
            start = size;
        } else {
            add_ordinary(seed, kind, style);
        }
    }
}

/* Each oddity at each place of the first blocks, so that it meets every edge. */
static void slide(mc_codec_kind kind, uint64_t *seed)
{
    for (size_t i = 0; i < COUNT(oddities); i++) {
        for (size_t offset = 0; offset < 160; offset++) {
            size = 0;
            add_run('A', offset);
            add(oddities[i], strlen(oddities[i]));
            add_run('B', below(seed, 2) ? 230 : below(seed, 70));
            check_codec(pick_setup(kind, 0, 0), data, size, *seed);
            check_codec(pick_setup(kind, (unsigned)below(seed, 16), 0), data, size, *seed);
        }
    }
}

int main(int argc, char **argv)
{
    static const char *const names[] = {"b64enc", "b64dec", "qpenc", "qpdec"};
    const size_t rounds = argc > 2 ? strtoul(argv[2], NULL, 10) : 3000;
    size_t codec = 0;
    uint64_t seed = 1;

    CHECK(argc > 1);
    while (codec < COUNT(names) && strcmp(argv[1], names[codec]) != 0)
        codec++;
    CHECK(codec < COUNT(names));
    const mc_codec_kind kind = (mc_codec_kind)codec;

    slide(kind, &seed);
    for (size_t round = 0; round < rounds; round++) {
        generate(&seed, kind, below(&seed, round % 100 == 0 ? 200000 : round % 8 ? 900 : 20000));
        check_codec(pick_setup(kind, below(&seed, 2) ? (unsigned)below(&seed, 16) : 0,
                               (unsigned)below(&seed, 100)),
                    data, size, seed);
    }
    return 0;
}
