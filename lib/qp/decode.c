/* This is the quoted-printable decoder of RFC 2045 6.7, with the repairs that its last note
 * suggests. It defines the behaviour, and offers each ordinary stretch to a kernel. */
#include "codec.h"
#include "qp/qp.h"

/* A longer run of blanks is no transport's padding, and holding it would take unbounded memory. */
enum { PADDING_MAX = 4096 };

struct decoder {
    mc_codec codec;
    struct qp_rules rules;
    /* These bytes may be pending, in this order: an =, then a digit or else blanks and a CR. */
    bool equals;
    uint8_t digit;
    size_t blank_count;
    bool cr;
    bool long_run; /* The present run of blanks has proved to be data. */
    uint8_t blanks[PADDING_MAX];
};

static void allow_digits(struct qp_rules *rules, const char *digits)
{
    for (const uint8_t *c = (const uint8_t *)digits; *c; c++) {
        byte_set_add(&rules->hex, *c);
        rules->values[*c] = hex_value(*c);
    }
}

static bool init(mc_codec *codec)
{
    struct qp_rules *const rules = &((struct decoder *)codec)->rules;

    memset(rules->values, NOT_HEX, sizeof rules->values);
    allow_digits(rules, codec->flags & MC_STRICT ? HEX_DIGITS : HEX_DIGITS "abcdef");
    for (unsigned c = ' '; c <= '~'; c++)
        byte_set_add(&rules->legal, c);
    byte_set_add(&rules->legal, '\t');
    byte_set_add(&rules->legal, '\n');
    rules->check_bytes = rules->check_length = codec->flags & MC_STRICT;
    rules->check_equals = true;
    rules->to_lf = codec->flags & MC_LF;
    rules->to_crlf = codec->flags & MC_CRLF;
    return true;
}

static size_t bound(const mc_codec *codec, size_t size)
{
    return (codec->flags & MC_CRLF ? 2 * size : size) + PADDING_MAX + 2;
}

/* Only a defect's first line is kept, so from then on the kernel may pass it. */
static void note_once(struct decoder *d, bool *check, mc_defect defect, uint64_t line)
{
    if (*check)
        codec_note(&d->codec, defect, line);
    *check = false;
}

static void put_raw(struct decoder *d, struct cursor *at, uint8_t c)
{
    if (!byte_set_has(&d->rules.legal, c))
        note_once(d, &d->rules.check_bytes, MC_QP_RAW_BYTE, at->line);
    *at->out++ = c;
}

static void drop_pending(struct decoder *d)
{
    d->equals = d->cr = false;
    d->digit = 0;
    d->blank_count = 0;
}

static bool has_pending(const struct decoder *d)
{
    return d->equals || d->blank_count || d->cr;
}

/* What is pending proved to be text. */
static void release(struct decoder *d, struct cursor *at)
{
    if (d->equals) {
        if (d->cr && !d->codec.defect_lines[MC_QP_STRAY_EQUALS])
            codec_note(&d->codec, MC_QP_EQUALS_BEFORE_CR, at->line);
        codec_note(&d->codec, MC_QP_STRAY_EQUALS, at->line);
        /* While lower-case digits are barred, a kernel takes their escapes for a stray =. */
        d->rules.check_equals = d->rules.values['a'] == NOT_HEX;
        *at->out++ = '=';
    }
    if (d->digit)
        *at->out++ = d->digit;
    memcpy(at->out, d->blanks, d->blank_count);
    at->out += d->blank_count;
    if (d->cr)
        put_raw(d, at, '\r');
    drop_pending(d);
}

static void check_length(struct decoder *d, uint64_t line)
{
    /* The grammar of RFC 2045 6.7 leaves padding out of the count. */
    const size_t padding = d->blank_count + (d->cr ? 1U : 0U);

    if (d->rules.column - padding > QP_WIDTH)
        note_once(d, &d->rules.check_length, MC_QP_LONG_LINE, line);
}

static void end_line(struct decoder *d, struct cursor *at)
{
    check_length(d, at->line);
    if (!d->equals) {
        if (d->rules.to_crlf || (d->cr && !d->rules.to_lf))
            *at->out++ = '\r';
        *at->out++ = '\n';
    }
    drop_pending(d);
    d->rules.column = 0;
    at->line++;
}

static void end_escape(struct decoder *d, struct cursor *at, uint8_t second)
{
    if (d->rules.values[d->digit] == NOT_HEX || d->rules.values[second] == NOT_HEX) {
        codec_note(&d->codec, MC_QP_LOWER_CASE, at->line);
        allow_digits(&d->rules, "abcdef");
    }
    *at->out++ = (uint8_t)(hex_value(d->digit) << 4 | hex_value(second));
    drop_pending(d);
}

static void take_blank(struct decoder *d, struct cursor *at, uint8_t c)
{
    if (d->blank_count == PADDING_MAX) {
        release(d, at);
        d->long_run = true;
    }
    if (d->long_run)
        *at->out++ = c;
    else
        d->blanks[d->blank_count++] = c;
}

static void take(struct decoder *d, struct cursor *at)
{
    const uint8_t c = *at->in++;
    const bool hex = d->equals && hex_value(c) != NOT_HEX;

    if ((d->digit && !hex) || (d->cr && c != '\n'))
        release(d, at);
    if (!qp_is_blank(c))
        d->long_run = false;
    if (c == '\n') {
        end_line(d, at);
        return;
    }
    d->rules.column++;
    if (c == '\r') {
        d->cr = true;
    } else if (qp_is_blank(c)) {
        take_blank(d, at, c);
    } else if (d->digit) {
        end_escape(d, at, c);
    } else if (hex && d->equals && !d->blank_count) {
        d->digit = c;
    } else {
        if (has_pending(d))
            release(d, at);
        if (c == '=')
            d->equals = true;
        else
            put_raw(d, at, c);
    }
}

static void take_back(struct cursor *at)
{
    at->in--;
    at->out--;
}

static void run_kernel(struct decoder *d, struct cursor *at)
{
    const uint8_t *const start = at->in;

    d->codec.kernel->qp_decode(at, &d->rules);
    /* These were copied, but a line end may yet give them another meaning. */
    if (at->in > start && at->in[-1] == '\r')
        take_back(at);
    while (at->in > start && qp_is_blank(at->in[-1]))
        take_back(at);
    if (at->in > start && at->in[-1] == '=')
        take_back(at);

    if (d->rules.check_length) {
        const uint8_t *line = at->in;

        while (line > start && line[-1] != '\n')
            line--;
        d->rules.column = (line == start ? d->rules.column : 0) + (size_t)(at->in - line);
    }
}

static bool is_settled(const struct decoder *d)
{
    return !has_pending(d) && !d->long_run;
}

static void step(mc_codec *codec, struct cursor *at)
{
    struct decoder *const d = (struct decoder *)codec;

    while (at->in < at->end) {
        const uint8_t *const start = at->in;

        if (codec->kernel && is_settled(d))
            run_kernel(d, at);
        const uint8_t *const until = portable_until(at, start);
        while (at->in < at->end && (at->in < until || !is_settled(d)))
            take(d, at);
    }
}

static void finish(mc_codec *codec, struct cursor *at)
{
    struct decoder *const d = (struct decoder *)codec;

    if (d->digit || d->cr)
        release(d, at);
    check_length(d, at->line);
    if (d->equals && (codec->flags & MC_STRICT))
        codec_note(codec, MC_QP_LAST_EQUALS, at->line);
    drop_pending(d);
}

const struct codec_class mci_qp_decoder = {
    .state_size = sizeof(struct decoder),
    .flags = MC_CRLF | MC_LF | MC_STRICT,
    .init = init,
    .bound = bound,
    .step = step,
    .finish = finish,
};
