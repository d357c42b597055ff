#include "codec_properties.h"

#include "check.h"
#include "codec.h"

#include <string.h>
#include <sys/mman.h>

enum { GUARD = 65536, ARENA = 128 * GUARD };

struct outcome {
    uint8_t *data;
    size_t size;
    uint64_t defects[BODY_DEFECTS];
};

struct setup pick_setup(mc_codec_kind kind, unsigned flag_bits, unsigned width_choice)
{
    static const unsigned flags[4][4] = {
        [MC_BASE64_ENCODE] = {MC_CRLF, MC_TEXT, MC_URL, MC_NO_PADDING},
        [MC_BASE64_DECODE] = {MC_TEXT, MC_URL, MC_IGNORE_GARBAGE},
        [MC_QP_ENCODE] = {MC_CRLF, MC_LF, MC_BINARY, MC_EBCDIC},
        [MC_QP_DECODE] = {MC_CRLF, MC_LF, MC_STRICT},
    };
    static const size_t base64_widths[] = {76, 76, 76, 0,   64,   4,    1,
                                           2,  7,  77, 128, 1024, 1028, 9001};
    static const size_t qp_widths[] = {76, 76, 76, 76, 0, 4, 5, 6, 7, 11, 12, 40, 64, 75};
    struct setup setup = {
        kind, 0,
        (kind == MC_QP_ENCODE ? qp_widths : base64_widths)[width_choice % COUNT(qp_widths)]};

    for (unsigned i = 0; i < 4; i++)
        setup.flags |= flag_bits >> i & 1 ? flags[kind][i] : 0;
    if ((setup.flags & MC_CRLF) && (setup.flags & MC_LF))
        setup.flags &= ~(unsigned)(MC_CRLF | MC_LF);
    return setup;
}

/* Room for `size` bytes that starts or ends at a page that faults. */
static uint8_t *guarded(uint8_t **arena, size_t size, bool at_end)
{
    if (!*arena) {
        uint8_t *const all =
            mmap(NULL, ARENA + 2 * GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

        CHECK(all != MAP_FAILED);
        *arena = all + GUARD;
        CHECK(mprotect(*arena, ARENA, PROT_READ | PROT_WRITE) == 0);
    }
    CHECK(size <= ARENA);
    return at_end ? *arena + ARENA - size : *arena;
}

static size_t step_size(uint64_t *seed, size_t most, size_t left)
{
    const size_t size = most ? 1 + below(seed, most) : left;
    return size < left ? size : left;
}

/* Steps are up to `most` bytes; 0 takes the input whole. */
static struct outcome run(struct setup setup, const struct kernel *kernel, const uint8_t *data,
                          size_t size, size_t most, uint64_t seed)
{
    static uint8_t *in_arena, *out_arena;
    struct outcome outcome = {0};
    mc_codec *codec;

    CHECK(mc_codec_new(&codec, setup.kind, setup.flags, setup.width) == MC_OK);
    codec->kernel = kernel;
    outcome.data = malloc(8 * size + 16);
    CHECK(outcome.data);
    for (size_t done = 0, part = 1; part; done += part) {
        part = step_size(&seed, most, size - done);
        const size_t bound = mc_codec_bound(codec, part);
        uint8_t *const in = guarded(&in_arena, part, below(&seed, 4) != 0);
        uint8_t *const out = guarded(&out_arena, bound, below(&seed, 4) != 0);

        memcpy(in, data + done, part);
        const size_t written =
            part ? mc_codec_step(codec, in, part, out) : mc_codec_finish(codec, out);
        CHECK(written <= bound && outcome.size + written <= 8 * size + 16);
        memcpy(outcome.data + outcome.size, out, written);
        outcome.size += written;
    }
    for (unsigned i = 0; i < BODY_DEFECTS; i++)
        outcome.defects[i] = mc_codec_defect_line(codec, (mc_defect)i);
    mc_codec_free(codec);
    return outcome;
}

static void check_same(const struct outcome *wanted, struct setup setup,
                       const struct kernel *kernel, const uint8_t *data, size_t size, size_t most,
                       uint64_t seed)
{
    const struct outcome got = run(setup, kernel, data, size, most, seed);
    const bool same_bytes =
        got.size == wanted->size && memcmp(got.data, wanted->data, got.size) == 0;
    const bool same_defects = memcmp(got.defects, wanted->defects, sizeof got.defects) == 0;

    if (!same_bytes || !same_defects)
        (void)fprintf(stderr, "kernel %s, kind %d, flags %#x, width %zu, size %zu, steps to %zu\n",
                      kernel ? kernel->name : "none", (int)setup.kind, setup.flags, setup.width,
                      size, most);
    CHECK(same_bytes);
    CHECK(same_defects);
    free(got.data);
}

static void check_lines(struct setup setup, const struct outcome *encoded)
{
    const uint8_t *const end = encoded->data + encoded->size;

    for (const uint8_t *line = encoded->data; line < end;) {
        const uint8_t *const lf = memchr(line, '\n', (size_t)(end - line));
        const size_t size =
            lf ? (size_t)(lf - line) - (lf > line && lf[-1] == '\r') : (size_t)(end - line);

        CHECK(!setup.width || size <= setup.width);
        CHECK(size == 0 || (line[0] != '.' && line[size - 1] != ' ' && line[size - 1] != '\t'));
        CHECK(size < 5 || memcmp(line, "From ", 5) != 0);
        line = lf ? lf + 1 : end;
    }
}

/* The input as the setup's options leave it. */
static size_t with_line_ends(struct setup setup, const uint8_t *data, size_t size, uint8_t *out)
{
    const bool text = setup.kind == MC_QP_ENCODE && !(setup.flags & MC_BINARY);
    const bool to_crlf = (setup.flags & MC_TEXT) || (text && (setup.flags & MC_CRLF));
    size_t count = 0;

    for (size_t i = 0; i < size; i++) {
        const bool after_cr = i > 0 && data[i - 1] == '\r';

        if (data[i] == '\n' && to_crlf && !after_cr)
            out[count++] = '\r';
        if (data[i] == '\n' && text && (setup.flags & MC_LF) && after_cr)
            count--;
        out[count++] = data[i];
    }
    return count;
}

static void check_round_trip(struct setup setup, const struct outcome *encoded, const uint8_t *data,
                             size_t size)
{
    const bool qp = setup.kind == MC_QP_ENCODE;
    const struct setup back = {qp ? MC_QP_DECODE : MC_BASE64_DECODE,
                               qp ? MC_STRICT : setup.flags & MC_URL, 0};
    const struct outcome decoded =
        run(back, mci_kernel_chosen(), encoded->data, encoded->size, 0, 0);
    uint8_t *const wanted = malloc(2 * size + 1);

    CHECK(wanted);
    CHECK(decoded.size == with_line_ends(setup, data, size, wanted));
    CHECK(memcmp(decoded.data, wanted, decoded.size) == 0);
    for (unsigned i = 0; i < BODY_DEFECTS; i++)
        CHECK(!decoded.defects[i] || (i == MC_QP_LONG_LINE && !setup.width) ||
              (i == MC_BASE64_MISSING_PADDING && (setup.flags & MC_NO_PADDING)));
    free(decoded.data);
    free(wanted);
}

/* Asked once: the question is slow in a virtual machine. */
static const struct kernel *usable_kernel(size_t index)
{
    static const struct kernel *usable[8];
    const struct kernel *kernel;

    if (!usable[0])
        for (size_t i = 0, count = 0; (kernel = mci_kernel_at(i)); i++)
            if (kernel->usable())
                usable[count++] = kernel;
    return usable[index];
}

void check_codec(struct setup setup, const uint8_t *data, size_t size, uint64_t seed)
{
    static const size_t steps[] = {3, 70, 150, 400, 5000, 70000};
    const struct outcome wanted = run(setup, NULL, data, size, 0, seed);
    const struct kernel *kernel;

    check_same(&wanted, setup, NULL, data, size, 1, seed);
    for (size_t i = 0; (kernel = usable_kernel(i)); i++) {
        check_same(&wanted, setup, kernel, data, size, 0, seed);
        check_same(&wanted, setup, kernel, data, size, steps[below(&seed, COUNT(steps))], seed);
    }
    if (setup.kind == MC_BASE64_ENCODE || setup.kind == MC_QP_ENCODE) {
        check_lines(setup, &wanted);
        check_round_trip(setup, &wanted, data, size);
    }
    free(wanted.data);
}
