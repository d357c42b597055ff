/* This is the quoted-printable encoder of RFC 2045 6.7. It escapes the input into a buffer that
 * fits the first-level cache, and then cuts that into lines. */
#include "codec.h"
#include "qp/qp.h"

enum {
    LOOK_AHEAD = 65536, /* Soft breaks take the form of the first line break within this. */
    HEADROOM = BLOCK,   /* qp_escape_start() writes before the text. */
    ESCAPED_SIZE = HEADROOM + 3 * (LOOK_AHEAD + 2 * QP_PIECE) + KERNEL_SLACK,
};

struct encoder {
    mc_codec codec;
    struct qp_escapes escapes;
    struct qp_lines lines;
    size_t column;
    size_t searched; /* bytes seen while the form of soft breaks is open */
    bool after_cr;   /* The last of those bytes was a CR. */
    uint8_t blank;   /* a pending blank, which is escaped if the line ends here */
    bool cr;         /* A CR is pending after any blank, and is a line break if LF follows. */
    uint8_t escaped[];
};

static const struct qp_token lf = {"\n", 1}, crlf = {"\r\n", 2};
static const struct qp_token soft_lf = {"=\n", 2}, soft_crlf = {{'=', '\r', '\n'}, 3};

static bool is_literal(unsigned c, unsigned flags)
{
    if (c == '\n')
        return !(flags & MC_BINARY);
    if (c == '\t')
        return true;
    return c >= ' ' && c <= '~' && c != '=' &&
           !((flags & MC_EBCDIC) && strchr("!\"#$@[\\]^`{|}~", (int)c));
}

static bool init(mc_codec *codec)
{
    struct encoder *const e = (struct encoder *)codec;
    const unsigned flags = codec->flags;

    for (unsigned c = 0; c < 256; c++) {
        struct qp_token *const token = &e->escapes.tokens[c];

        if (is_literal(c, flags)) {
            *token = (struct qp_token){{(uint8_t)c}, 1};
            byte_set_add(&e->escapes.literal, c);
        } else {
            qp_put_escape(token->bytes, (uint8_t)c);
            token->size = 3;
        }
    }
    e->escapes.hard_breaks = !(flags & MC_BINARY);
    e->lines.next = e->lines.end = e->escaped + HEADROOM;
    e->lines.after_hard = flags & ESCAPE_HYPHENS ? '-' : '.';
    e->lines.width = codec->width;
    e->lines.endings[HARD_LF] = flags & MC_CRLF ? crlf : lf;
    e->lines.endings[HARD_CRLF] = flags & MC_LF ? lf : crlf;
    if (flags & (MC_CRLF | MC_LF | MC_BINARY))
        e->lines.endings[SOFT] = flags & MC_CRLF ? soft_crlf : soft_lf;
    return codec->width == 0 || (codec->width >= 4 && codec->width <= QP_WIDTH);
}

static size_t bound(const mc_codec *codec, size_t size)
{
    const size_t held = codec->flags & (MC_CRLF | MC_LF | MC_BINARY) ? QP_WIDTH : LOOK_AHEAD;
    /* A full line holds width - 3 bytes or more, and its soft break adds up to three. */
    return (size + held) * (codec->width && codec->width < 12 ? 6 : 4);
}

static bool soft_break_known(const struct encoder *e)
{
    return e->lines.endings[SOFT].size != 0;
}

static void find_soft_break(struct encoder *e, const uint8_t *in, size_t size)
{
    if (size > LOOK_AHEAD - e->searched)
        size = LOOK_AHEAD - e->searched;
    const uint8_t *const found = memchr(in, '\n', size);

    e->searched += size;
    if (found)
        e->lines.endings[SOFT] =
            (found > in ? found[-1] == '\r' : e->after_cr) ? soft_crlf : soft_lf;
    else if (e->searched == LOOK_AHEAD)
        e->lines.endings[SOFT] = soft_lf;
    e->after_cr = in[size - 1] == '\r';
}

/* Escape the pending bytes, now that what follows them is known. */
static void release(struct encoder *e, bool at_line_end)
{
    uint8_t *out = e->lines.end;

    if (e->blank && at_line_end)
        out = qp_put_escape(out, e->blank);
    else if (e->blank)
        *out++ = e->blank;
    if (e->cr && at_line_end)
        *out++ = '\r';
    else if (e->cr)
        out = qp_put_escape(out, '\r');
    e->blank = 0;
    e->cr = false;
    e->lines.end = out;
}

static bool has_flags(const struct encoder *e, unsigned flags)
{
    return (e->codec.flags & flags) == flags;
}

static void escape_byte(struct encoder *e, uint8_t c)
{
    const bool cr = c == '\r' && e->escapes.hard_breaks && !has_flags(e, EXACT_BREAKS | MC_LF);
    const bool is_break =
        c == '\n' && e->escapes.hard_breaks && (e->cr || !has_flags(e, EXACT_BREAKS | MC_CRLF));

    if (e->cr || (e->blank && !cr))
        release(e, is_break);
    if (cr)
        e->cr = true;
    else if (qp_is_blank(c))
        e->blank = c;
    else if (c == '\n' && !is_break)
        e->lines.end = qp_put_escape(e->lines.end, c);
    else
        e->lines.end = qp_put_token(e->lines.end, &e->escapes.tokens[c]);
}

/* Escape about a QP_PIECE of the input. */
static void escape_piece(struct encoder *e, struct cursor *at)
{
    const uint8_t *const limit = at->end - at->in > QP_PIECE ? at->in + QP_PIECE : at->end;

    while (at->in < limit && (e->blank || e->cr)) {
        /* No line end follows, so what is pending is settled. In a run of blanks something would
         * otherwise always be. */
        if (*at->in != '\r' && *at->in != '\n')
            release(e, false);
        else
            escape_byte(e, *at->in++);
    }
    const size_t left = (size_t)(at->end - at->in);
    if (e->codec.kernel && !has_flags(e, EXACT_BREAKS) && at->in < limit && left >= BLOCK + 2) {
        const size_t size = left >= QP_PIECE + 2 ? QP_PIECE : (left - 2) / BLOCK * BLOCK;

        e->lines.end = e->codec.kernel->qp_escape(at->in, size, e->lines.end, &e->escapes);
        at->in += size;
        if (e->lines.end[-1] == '\r')
            *e->lines.end++ = *at->in++;
        return;
    }
    while (at->in < limit)
        escape_byte(e, *at->in++);
}

/* Escape the start of a line if it needs that. False if more text must show whether it does. */
static bool guard_start(struct qp_lines *lines, bool last)
{
    const size_t left = (size_t)(lines->end - lines->next);
    uint8_t start[5] = {0};

    if (left < sizeof start && !last && memcmp(lines->next, "From", left) == 0)
        return false;
    memcpy(start, lines->next, left < sizeof start ? left : sizeof start);
    if (qp_is_risky_start(start, lines->after_soft, lines->after_hard))
        lines->next = qp_escape_start(lines->next);
    return true;
}

static void put_text(struct encoder *e, struct cursor *at, size_t size)
{
    memcpy(at->out, e->lines.next, size);
    at->out += size;
    e->lines.next += size;
    /* With no width, all that counts is whether the line has begun. */
    if (e->lines.width)
        e->column += size;
    else if (size)
        e->column = 1;
}

static void put_ending(struct encoder *e, struct cursor *at, enum qp_ending ending)
{
    at->out = qp_put_token(at->out, &e->lines.endings[ending]);
    if (ending != SOFT)
        e->lines.next += ending == HARD_LF ? 1 : 2;
    e->lines.after_soft = ending == SOFT;
    e->column = 0;
}

/* Write all that is decided of the present line. Returns true if that ends it. */
static bool wrap_line(struct encoder *e, struct cursor *at, bool last)
{
    struct qp_lines *const lines = &e->lines;

    if (lines->next == lines->end || (e->column == 0 && !guard_start(lines, last)))
        return false;
    const uint8_t *const text = lines->next;
    const size_t left = (size_t)(lines->end - text);
    const size_t room = lines->width ? lines->width - e->column : left;
    const uint8_t *const found = memchr(text, '\n', left < room + 2 ? left : room + 2);

    if (found) {
        const bool cr = found > text && found[-1] == '\r';
        const size_t size = (size_t)(found - text) - (cr ? 1 : 0);

        if (size <= room) {
            put_text(e, at, size);
            put_ending(e, at, cr ? HARD_CRLF : HARD_LF);
            return true;
        }
    }
    if (left < room || (left == room && (last || !lines->width))) {
        put_text(e, at, left);
        return false;
    }
    /* Leave a column for the =, and keep escapes whole. */
    size_t size = room - 1;
    if (size >= 1 && text[size - 1] == '=')
        size -= 1;
    else if (size >= 2 && text[size - 2] == '=')
        size -= 2;
    put_text(e, at, size);
    if (left == room || !soft_break_known(e))
        return false;
    put_ending(e, at, SOFT);
    return true;
}

static void wrap_by_kernel(struct encoder *e, struct cursor *at)
{
    if (e->column && !wrap_line(e, at, false))
        return;
    for (const uint8_t *before = NULL; before != at->out;) {
        before = at->out;
        at->out = e->codec.kernel->qp_wrap(&e->lines, at->out);
    }
}

static void step(mc_codec *codec, struct cursor *at)
{
    struct encoder *const e = (struct encoder *)codec;
    struct qp_lines *const lines = &e->lines;
    uint8_t *const front = e->escaped + HEADROOM;

    if (!soft_break_known(e))
        find_soft_break(e, at->in, (size_t)(at->end - at->in));
    while (at->in < at->end) {
        const bool by_kernel = codec->kernel && lines->width && soft_break_known(e);

        escape_piece(e, at);
        if (by_kernel)
            wrap_by_kernel(e, at);
        if (!by_kernel || at->in == at->end)
            while (wrap_line(e, at, false))
                continue;
        if (lines->next != front) {
            const size_t left = (size_t)(lines->end - lines->next);

            lines->next = memmove(front, lines->next, left);
            lines->end = front + left;
        }
    }
}

static void finish(mc_codec *codec, struct cursor *at)
{
    struct encoder *const e = (struct encoder *)codec;

    if (!soft_break_known(e))
        e->lines.endings[SOFT] = soft_lf;
    release(e, !e->cr);
    while (wrap_line(e, at, true))
        continue;
}

const struct codec_class mci_qp_encoder = {
    .state_size = sizeof(struct encoder),
    .scratch_size = ESCAPED_SIZE,
    .flags = MC_CRLF | MC_LF | MC_BINARY | MC_EBCDIC,
    .init = init,
    .bound = bound,
    .step = step,
    .finish = finish,
};
