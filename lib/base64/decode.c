/* This is the base64 decoder of RFC 2045 6.8, with the repairs that b64dec(1) lists. It defines the
 * behaviour, and offers each ordinary stretch to a kernel. */
#include "base64/base64.h"
#include "codec.h"
#include "text.h"

enum { DOUBTED_MAX = 998 }; /* A line of a footer has a blank sooner than this. */

enum place { IN_DATA, AFTER_PADDING, IN_TRAILER };

/* The two alphabets differ in their last two signs. The first such sign tells which is in use. */
enum alphabet { NOT_YET_KNOWN, STANDARD_ALPHABET, URL_ALPHABET, BOTH_ALPHABETS };

struct decoder {
    mc_codec codec;
    struct base64_classes classes;
    enum alphabet alphabet; /* `classes` has its signs, so a kernel stops at any others. */
    enum place place;
    unsigned bits;
    unsigned count;      /* characters of the open group */
    bool padding_due;    /* The second = of two has yet to come. */
    uint64_t group_line; /* the line of the open group's last character */
    bool any_group;
    bool mid_line;
    uint8_t dash; /* This - or _ is held, since a second one would begin a footer. */
    bool held_cr; /* Under MC_TEXT, a decoded CR waits for an LF. */
    /* These are used only under FIND_FOOTER. */
    bool was_padded;
    bool doubts_line;
    size_t doubted_size;
    uint8_t doubted[]; /* the start of a line, until it shows whether it is data */
};

static bool is_dash(uint8_t c)
{
    return c == '-' || c == '_';
}

static bool is_sign(uint8_t c)
{
    return is_dash(c) || c == '+' || c == '/';
}

static void add_signs(struct base64_classes *classes, const uint8_t signs[2])
{
    for (size_t i = 0; i < 2; i++) {
        classes->values[signs[i]] = base64_value(signs[i]);
        byte_set_add(&classes->alphabet, signs[i]);
    }
}

static void set_alphabet(struct decoder *d, enum alphabet alphabet)
{
    d->alphabet = alphabet;
    if (alphabet != URL_ALPHABET)
        add_signs(&d->classes, (const uint8_t *)"+/");
    if (alphabet != STANDARD_ALPHABET)
        add_signs(&d->classes, (const uint8_t *)"-_");
}

static bool init(mc_codec *codec)
{
    struct decoder *const d = (struct decoder *)codec;
    struct base64_classes *const classes = &d->classes;

    for (unsigned c = 0; c < 256; c++) {
        classes->values[c] = is_sign((uint8_t)c) ? NOT_BASE64 : base64_value((uint8_t)c);
        if (classes->values[c] != NOT_BASE64)
            byte_set_add(&classes->alphabet, c);
        else if (c == ' ' || (c >= '\t' && c <= '\r'))
            byte_set_add(&classes->spaces, c);
    }
    if (codec->flags & MC_URL)
        set_alphabet(d, BOTH_ALPHABETS);
    else if (codec->flags & MC_IGNORE_GARBAGE)
        set_alphabet(d, STANDARD_ALPHABET);
    return true;
}

static size_t bound(const mc_codec *codec, size_t size)
{
    if (codec->flags & FIND_FOOTER)
        size += DOUBTED_MAX;
    return size / 4 * 3 + 4;
}

/* Close a group early, at padding or at the end. Its bytes are written already. */
static void close_group(struct decoder *d)
{
    if (d->count == 1)
        codec_note(&d->codec, MC_BASE64_CUT, d->group_line);
    else if (d->count && d->bits & (d->count == 2 ? 15 : 3))
        codec_note(&d->codec, MC_BASE64_STRAY_BITS, d->group_line);
    d->count = 0;
}

static void close_padding(struct decoder *d)
{
    if (d->padding_due)
        codec_note(&d->codec, MC_BASE64_MISSING_PADDING, d->group_line);
    d->padding_due = false;
}

static void take_value(struct decoder *d, struct cursor *at, uint8_t value)
{
    if (d->place == AFTER_PADDING) {
        close_padding(d);
        codec_note(&d->codec, MC_BASE64_SECOND_CHUNK, at->line);
        d->place = IN_DATA;
    }
    d->bits = d->bits << 6 | value;
    if (d->count)
        *at->out++ = (uint8_t)(d->bits >> (6 - 2 * d->count));
    d->count = (d->count + 1) % 4;
    d->group_line = at->line;
    d->any_group = true;
}

static void take_padding(struct decoder *d, uint64_t line)
{
    if (d->count) {
        d->padding_due = d->count == 2;
        close_group(d);
    } else if (d->padding_due) {
        d->padding_due = false;
    } else {
        codec_note(&d->codec, MC_BASE64_SURPLUS_PADDING, line);
    }
    d->place = AFTER_PADDING;
    d->was_padded = d->codec.flags & FIND_FOOTER;
}

static void start_trailer(struct decoder *d, uint64_t line)
{
    codec_note(&d->codec, MC_BASE64_TRAILER, line);
    d->place = IN_TRAILER;
}

static void take_foreign(struct decoder *d, uint8_t c, uint64_t line)
{
    if (d->codec.flags & MC_IGNORE_GARBAGE)
        return;
    if (d->place == AFTER_PADDING)
        start_trailer(d, line);
    else
        codec_note(&d->codec, is_dash(c) ? MC_BASE64_URL_CHARACTER : MC_BASE64_FOREIGN, line);
}

static bool has_taken_dash(const struct decoder *d)
{
    return d->alphabet == URL_ALPHABET || d->alphabet == BOTH_ALPHABETS;
}

/* This runs at most twice for undamaged data, so it is compiled for size. */
__attribute__((cold)) static void take_sign(struct decoder *d, struct cursor *at, uint8_t c)
{
    if (is_dash(c) && !has_taken_dash(d) &&
        (d->alphabet == STANDARD_ALPHABET || d->place == AFTER_PADDING)) {
        take_foreign(d, c, at->line);
        return;
    }
    if (d->alphabet == NOT_YET_KNOWN && is_dash(c)) {
        set_alphabet(d, URL_ALPHABET);
        codec_note(&d->codec, MC_BASE64_URL_ALPHABET, at->line);
    } else if (d->alphabet == NOT_YET_KNOWN) {
        set_alphabet(d, STANDARD_ALPHABET);
    } else if (d->alphabet == URL_ALPHABET && !is_dash(c)) {
        set_alphabet(d, BOTH_ALPHABETS);
        codec_note(&d->codec, MC_BASE64_TWO_ALPHABETS, at->line);
    }
    take_value(d, at, base64_value(c));
}

/* Whether -- or __ would start a mailing list's footer here. */
static bool may_start_footer(const struct decoder *d)
{
    if (d->codec.flags & (MC_URL | MC_IGNORE_GARBAGE))
        return false;
    if (d->place == AFTER_PADDING)
        return has_taken_dash(d);
    return !has_taken_dash(d) && !d->mid_line && d->any_group && !d->count;
}

static void release_dash(struct decoder *d, struct cursor *at)
{
    if (d->dash)
        take_sign(d, at, d->dash);
    d->dash = 0;
}

static void take(struct decoder *d, struct cursor *at)
{
    const uint8_t c = *at->in++;

    if (d->dash && c == d->dash) {
        d->dash = 0;
        start_trailer(d, at->line);
        return;
    }
    release_dash(d, at);
    if (is_dash(c) && may_start_footer(d))
        d->dash = c;
    else if (d->classes.values[c] != NOT_BASE64)
        take_value(d, at, d->classes.values[c]);
    else if (is_sign(c))
        take_sign(d, at, c);
    else if (c == '=')
        take_padding(d, at->line);
    else if (!byte_set_has(&d->classes.spaces, c))
        take_foreign(d, c, at->line);
    if (c == '\n')
        at->line++;
    d->mid_line = c != '\n';
}

static void take_doubted(struct decoder *d, struct cursor *at)
{
    struct cursor line = {d->doubted, d->doubted + d->doubted_size, at->out, at->line};

    while (line.in < line.end && d->place != IN_TRAILER)
        take(d, &line);
    at->out = line.out;
    at->line = line.line;
    d->doubted_size = 0;
    d->doubts_line = false;
}

/* Any letters would decode, so each line is held until it is seen to be no prose. */
static void take_after_padding(struct decoder *d, struct cursor *at)
{
    const uint8_t c = *at->in;
    const bool is_space = byte_set_has(&d->classes.spaces, c);

    if (!d->doubts_line && d->mid_line) {
        take(d, at);
        return;
    }
    d->doubts_line = true;
    at->in++;
    if (is_space && c != '\n' && !d->doubted_size)
        return;
    if (!is_space && d->doubted_size && is_blank((char)d->doubted[d->doubted_size - 1])) {
        start_trailer(d, at->line);
        return;
    }
    d->doubted[d->doubted_size++] = c;
    if (c == '\n' || d->doubted_size == DOUBTED_MAX)
        take_doubted(d, at);
}

static bool between_groups(const struct decoder *d)
{
    return d->place == IN_DATA && !d->count && !d->dash && !d->was_padded;
}

static void decode(struct decoder *d, struct cursor *at)
{
    while (at->in < at->end && d->place != IN_TRAILER) {
        const struct cursor before = *at;

        if (d->codec.kernel && between_groups(d)) {
            d->codec.kernel->base64_decode(at, &d->classes);
            d->any_group |= at->out != before.out;
            if (at->in != before.in)
                d->mid_line = at->in[-1] != '\n';
        }
        const uint8_t *const until = portable_until(at, before.in);
        while (at->in < at->end && d->place != IN_TRAILER &&
               (at->in < until || !between_groups(d))) {
            if (d->was_padded)
                take_after_padding(d, at);
            else
                take(d, at);
        }
    }
}

/* Turn each CRLF into LF, in place. Returns the new end. */
static uint8_t *crlf_to_lf(uint8_t *text, const uint8_t *end)
{
    uint8_t *out = text;

    for (const uint8_t *in = text; in < end;) {
        const uint8_t *const cr = memchr(in, '\r', (size_t)(end - in));
        const uint8_t *const next = cr ? cr + 1 : end;
        size_t size = (size_t)(next - in);

        if (next < end && *next == '\n')
            size--;
        memmove(out, in, size);
        out += size;
        in = next;
    }
    return out;
}

static void release_cr(struct decoder *d, struct cursor *at)
{
    if (d->held_cr)
        *at->out++ = '\r';
    d->held_cr = false;
}

static void step(mc_codec *codec, struct cursor *at)
{
    struct decoder *const d = (struct decoder *)codec;
    uint8_t *const start = at->out;

    release_cr(d, at);
    decode(d, at);
    if (codec->flags & MC_TEXT) {
        at->out = crlf_to_lf(start, at->out);
        d->held_cr = at->out > start && at->out[-1] == '\r';
        if (d->held_cr)
            at->out--;
    }
}

static void finish(mc_codec *codec, struct cursor *at)
{
    struct decoder *const d = (struct decoder *)codec;

    release_cr(d, at);
    take_doubted(d, at);
    release_dash(d, at);
    /* RFC 4648 section 5 lets the URL form do without padding. */
    if (d->count > 1 && !(codec->flags & MC_URL))
        codec_note(codec, MC_BASE64_MISSING_PADDING, d->group_line);
    close_group(d);
    close_padding(d);
}

const struct codec_class mci_base64_decoder = {
    .state_size = sizeof(struct decoder),
    .scratch_size = DOUBTED_MAX,
    .flags = MC_TEXT | MC_URL | MC_IGNORE_GARBAGE,
    .init = init,
    .bound = bound,
    .step = step,
    .finish = finish,
};
