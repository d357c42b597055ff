#include "body/html/tokenizer.h"

#include "charset/unicode.h"
#include "simd/find.h"

/* ---- Comments ---- */

static const struct {
    enum comment_state after_dash, after_bracket, after_other;
} moves[] = {
    [COMMENT_OPEN] = {COMMENT_OPEN_DASH, COMMENT_CLOSED, COMMENT_BOGUS},
    [COMMENT_OPEN_DASH] = {COMMENT_START, COMMENT_CLOSED, COMMENT_BOGUS},
    [COMMENT_START] = {COMMENT_START_DASH, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_START_DASH] = {COMMENT_END, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_TEXT] = {COMMENT_END_DASH, COMMENT_TEXT, COMMENT_TEXT},
    [COMMENT_END_DASH] = {COMMENT_END, COMMENT_TEXT, COMMENT_TEXT},
    [COMMENT_END] = {COMMENT_END, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_END_BANG] = {COMMENT_END_DASH, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_BOGUS] = {COMMENT_BOGUS, COMMENT_CLOSED, COMMENT_BOGUS},
};

static enum comment_state state_after(enum comment_state state, char c)
{
    if (c == '-')
        return moves[state].after_dash;
    if (c == '>')
        return moves[state].after_bracket;
    if (c == '!' && state == COMMENT_END)
        return COMMENT_END_BANG;
    return moves[state].after_other;
}

/* Take a piece from an offset on, until the comment closes. Returns the offset of the rest. */
static size_t skip_comment(enum comment_state *state, mc_text piece, size_t offset)
{
    while (*state != COMMENT_CLOSED) {
        if (*state == COMMENT_TEXT)
            offset = text_find(piece, offset, '-');
        if (offset == piece.size)
            break;
        *state = state_after(*state, piece.data[offset++]);
    }
    return offset;
}

/* ---- The end tag of style, script and the like (HTML Standard 13.2.5.9 to 13.2.5.31) ---- */

enum raw_verdict {
    RAW_HELD,   /* The character is held too. */
    RAW_TEXT,   /* What is held is text, and the character is not taken. */
    RAW_END_TAG /* What is held starts the end tag, and the character is not taken. */
};

/* The offset of the next character that may start markup or a reference; or the piece's size. */
static size_t raw_text_find(const struct raw_text *raw, mc_text piece, size_t offset)
{
    if (raw->element->content == CONTENT_ALL_THE_REST)
        return piece.size;
    if (raw->element->content == CONTENT_TEXT_WITH_REFERENCES)
        return skip_until(piece, offset, "<&");
    return raw->escape == NOT_ESCAPED ? text_find(piece, offset, '<')
                                      : skip_until(piece, offset, "<-");
}

static mc_text held_text(const struct raw_text *raw)
{
    return (mc_text){raw->held, raw->held_size};
}

static enum raw_verdict hold(struct raw_text *raw, char c)
{
    assert(raw->held_size < sizeof raw->held);
    raw->held[raw->held_size++] = c;
    return RAW_HELD;
}

/* Whether the element's name is held, after this start. */
static bool holds_tag(const struct raw_text *raw, mc_text start)
{
    const mc_text held = held_text(raw);

    return text_starts(held, start) &&
           is_named(text_from(held, start.size), mc_string(raw->element->name));
}

static enum raw_verdict judge_end_of_name(struct raw_text *raw)
{
    if (holds_tag(raw, TEXT("</"))) {
        if (raw->escape != ESCAPED_TWICE)
            return RAW_END_TAG;
        raw->escape = ESCAPED;
    } else if (raw->escape == ESCAPED && holds_tag(raw, TEXT("<"))) {
        raw->escape = ESCAPED_TWICE;
    }
    return RAW_TEXT;
}

/* A script is never shown, so a third dash need not be kept. */
static enum raw_verdict judge_dash_in_script(struct raw_text *raw)
{
    const mc_text held = held_text(raw);

    if (text_ends(held, TEXT("--")))
        return RAW_HELD;
    if (text_equal(held, TEXT("<!-")) && raw->escape == NOT_ESCAPED)
        raw->escape = ESCAPED;
    if (text_ends(held, TEXT("!")) || text_ends(held, TEXT("-")))
        return hold(raw, '-');
    return RAW_TEXT;
}

/* Judge a character that raw_text_find() found, unless it is an &, and each after it that is
 * held. */
static enum raw_verdict raw_text_judge(struct raw_text *raw, char c)
{
    const mc_text held = held_text(raw);
    const bool is_script = raw->element->content == CONTENT_SCRIPT;

    if (!held.size)
        return hold(raw, c);
    if (text_equal(held, TEXT("<")) && (c == '/' || (c == '!' && is_script)))
        return hold(raw, c);
    if (c == '-' && is_script)
        return judge_dash_in_script(raw);
    if (c == '>' && text_ends(held, TEXT("--")))
        raw->escape = NOT_ESCAPED;
    if (is_one_of(c, HTML_SPACES "/>"))
        return judge_end_of_name(raw);
    if (is_alnum(c) && held.size < sizeof raw->held && !is_one_of(held.data[held.size - 1], "!-"))
        return hold(raw, c);
    return RAW_TEXT;
}

/* Return what is held, and hold it no longer. It lasts until the next call. */
static mc_text raw_text_release(struct raw_text *raw)
{
    const mc_text held = held_text(raw);

    raw->held_size = 0;
    return held;
}

/* ---- Text ---- */

/* Each function that is named for a state takes some of a piece, from an offset inside it, and
 * returns the offset of the rest. */

static void start_reference(struct html *h)
{
    mci_reference_start(&h->reference, h->state == HTML_VALUE);
    h->after_reference = h->state;
    h->state = HTML_REFERENCE;
}

static void end_reference(struct html *h)
{
    const mc_text text = buffer_text(&h->reference.text);

    h->state = h->after_reference;
    if (h->state == HTML_VALUE)
        mci_render_attribute(&h->render, h->tag.attribute, text);
    else
        mci_render_text(&h->render, text);
}

static size_t in_reference(struct html *h, mc_text piece, size_t i)
{
    i = mci_reference_take(&h->reference, piece, i);
    if (h->reference.state == REFERENCE_ENDED)
        end_reference(h);
    return i;
}

static inline lanes starts_markup(lanes v)
{
    return (v == '<') | (v == '&');
}

static size_t in_data(struct html *h, mc_text piece, size_t i)
{
    i = render_spaces(&h->render, piece, i);
    const size_t end = text_at(piece, i) == '<' ? i : find_near(piece, i, starts_markup);

    if (end > i)
        mci_render_text(&h->render, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    if (piece.data[end] == '&')
        start_reference(h);
    else
        h->state = HTML_TAG_OPEN;
    return end + 1;
}

static void start_comment(struct html *h, enum comment_state state)
{
    h->comment = state;
    h->state = HTML_COMMENT;
    mci_render_comment(&h->render);
}

static size_t in_comment(struct html *h, mc_text piece, size_t i)
{
    i = skip_comment(&h->comment, piece, i);
    if (h->comment == COMMENT_CLOSED)
        h->state = HTML_DATA;
    return i;
}

/* ---- Tags ---- */

static void start_tag(struct html *h, bool is_end_tag)
{
    h->tag = (struct html_tag){.is_end_tag = is_end_tag};
    h->state = HTML_TAG_NAME;
}

static void end_tag(struct html *h)
{
    const struct element *const element = h->tag.element;

    h->state = HTML_DATA;
    if (h->tag.is_end_tag) {
        mci_render_end_tag(&h->render, element);
        return;
    }
    mci_render_start_tag(&h->render, element);
    /* Mail that was written as XHTML has <title/>, and no end tag follows that. */
    if (element->role == ROLE_HIDDEN && h->tag.is_after_slash)
        return;
    if (element->content != CONTENT_MARKUP) {
        h->raw = (struct raw_text){.element = element};
        h->state = HTML_RAW_TEXT;
    }
}

static size_t at_tag_open(struct html *h, mc_text piece, size_t i)
{
    const char c = piece.data[i];

    if (is_letter(c)) {
        start_tag(h, false);
    } else if (c == '/') {
        h->state = HTML_END_TAG_OPEN;
        i++;
    } else if (c == '!' || c == '?') {
        start_comment(h, c == '!' ? COMMENT_OPEN : COMMENT_BOGUS);
        i++;
    } else {
        mci_render_text(&h->render, TEXT("<"));
        h->state = HTML_DATA;
    }
    return i;
}

static size_t at_end_tag_open(struct html *h, mc_text piece, size_t i)
{
    if (is_letter(piece.data[i]))
        start_tag(h, true);
    else
        start_comment(h, COMMENT_BOGUS);
    return i;
}

/* A name that is cut is longer than any that matters. A NUL must not pass for the name's end. */
static void add_to_name(struct html_tag *tag, mc_text more)
{
    more = text_up_to(more, ELEMENT_NAME_MAX - tag->name_size);
    for (size_t i = 0; i < more.size; i++)
        tag->name[tag->name_size++] = (char)(more.data[i] ? to_lower(more.data[i]) : '?');
}

/* Whether a quote could open a value. 0 stands for no quote. */
static bool may_open_value(mc_text piece, size_t quote)
{
    return quote && is_one_of(piece.data[quote - 1], HTML_SPACES "=");
}

/* Pass over attributes that do not matter, and end the tag, if its end is easy to see. The next >
 * could be in a value only if the last " or the last ' before it opens one. This is tried once for
 * each tag, or one with many attributes would take quadratic time. */
static size_t try_to_end_tag(struct html *h, mc_text piece, size_t start)
{
    size_t doubles = 0, singles = 0;
    unsigned colons = 0; /* A reference may stand for one. */

    if ((h->tag.wanted & ~(unsigned)ATTRIBUTE_STYLE) || h->tag.has_tried_to_skip ||
        h->tag.element->role == ROLE_HIDDEN)
        return start;
    h->tag.has_tried_to_skip = true;
    for (size_t i = start; i + LANES <= piece.size; i += LANES) {
        const lanes v = lanes_load(piece.data + i);
        const unsigned ends = lanes_mask(v == '>'), before_end = (ends - 1) & ~ends;
        const unsigned d = lanes_mask(v == '"') & before_end,
                       s = lanes_mask(v == '\'') & before_end;

        colons |= lanes_mask((v == ':') | (v == '&')) & before_end;
        doubles = d ? i + lanes_last(d) : doubles;
        singles = s ? i + lanes_last(s) : singles;
        if (!ends)
            continue;
        const size_t end = i + lanes_first(ends);

        if (may_open_value(piece, doubles) || may_open_value(piece, singles) ||
            (colons && h->tag.wanted && style_may_matter(text_slice(piece, start, end))))
            break;
        end_tag(h);
        return end + 1;
    }
    return start;
}

static inline lanes may_end_name(lanes v)
{
    return (v <= ' ') | (v == '/') | (v == '>') | (v == '=');
}

/* Take the start of a name at once, as far as it is plain. The lookup would otherwise wait for
 * bytes that were stored one by one. */
static inline size_t take_short_name(struct html_tag *tag, mc_text piece, size_t i)
{
    const lanes places = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    if (tag->name_size || piece.size - i < LANES)
        return i;
    const lanes v = lanes_load(piece.data + i);
    const size_t size = lanes_first(lanes_mask(may_end_name(v)) | 1U << (LANES - 1));
    const lanes name = lanes_to_lower(v) & (places < (int8_t)size);

    memcpy(tag->name, &name, sizeof tag->name);
    tag->name_size = size;
    return i + size;
}

static size_t in_tag_name(struct html *h, mc_text piece, size_t i)
{
    struct html_tag *const tag = &h->tag;

    i = take_short_name(tag, piece, i);
    const size_t end = skip_until(piece, i, HTML_SPACES "/>");

    add_to_name(tag, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    tag->element = find_element(&h->recent, tag->name);
    if (piece.data[end] == '>') {
        end_tag(h);
        return end + 1;
    }
    if (!tag->is_end_tag)
        tag->wanted = wanted_attributes(tag->element->role);
    h->state = HTML_BEFORE_ATTRIBUTE;
    return try_to_end_tag(h, piece, end);
}

static inline lanes ends_attribute_names(lanes v)
{
    return (v == '=') | (v == '>');
}

/* Where no attribute is wanted, all that matters is whether a name comes before the next =. */
static size_t skip_attribute_names(struct html *h, mc_text piece, size_t i)
{
    const size_t end = find_near(piece, i, ends_attribute_names);
    const mc_text names = trim_end_of(text_slice(piece, i, end), HTML_SPACES);

    h->tag.attribute = NO_ATTRIBUTE;
    if (names.size && !text_ends(names, TEXT("/")))
        h->state = HTML_AFTER_ATTRIBUTE_NAME;
    return end;
}

static size_t before_attribute(struct html *h, mc_text piece, size_t i)
{
    const size_t start = i;

    i = h->tag.wanted ? skip_any(piece, i, HTML_SPACES "/") : skip_attribute_names(h, piece, i);
    if (i > start)
        h->tag.is_after_slash = piece.data[i - 1] == '/';
    if (i == piece.size || h->state == HTML_AFTER_ATTRIBUTE_NAME)
        return i;
    if (piece.data[i] == '>') {
        end_tag(h);
        return i + 1;
    }
    /* Even an = may start a name. */
    h->tag.is_after_slash = false;
    h->tag.name_size = 0;
    h->state = HTML_ATTRIBUTE_NAME;
    if (piece.data[i] != '=')
        return take_short_name(&h->tag, piece, i);
    add_to_name(&h->tag, TEXT("="));
    return i + 1;
}

static size_t in_attribute_name(struct html *h, mc_text piece, size_t i)
{
    struct html_tag *const tag = &h->tag;
    const size_t end = skip_until(piece, i, HTML_SPACES "/>=");

    if (tag->wanted)
        add_to_name(tag, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    tag->attribute = attribute_named((mc_text){tag->name, tag->name_size}, tag->wanted);
    /* Of two attributes with one name, the first counts. */
    tag->wanted &= ~(unsigned)tag->attribute;
    h->state = HTML_AFTER_ATTRIBUTE_NAME;
    return end;
}

static size_t after_attribute_name(struct html *h, mc_text piece, size_t i)
{
    i = skip_any(piece, i, HTML_SPACES);
    if (i == piece.size)
        return i;
    if (piece.data[i] != '=') {
        h->state = HTML_BEFORE_ATTRIBUTE;
        return i;
    }
    h->state = HTML_BEFORE_VALUE;
    return i + 1;
}

/* Returns the offset of the closing quote, if a style that says nothing to us ends in the piece. */
static size_t skip_idle_style(mc_text piece, size_t start, char quote)
{
    const size_t end = text_find(piece, start, quote);

    return end < piece.size && !style_may_matter(text_slice(piece, start, end)) ? end : start;
}

static size_t before_value(struct html *h, mc_text piece, size_t i)
{
    i = skip_any(piece, i, HTML_SPACES);
    if (i == piece.size)
        return i;
    h->tag.quote = (char)(is_one_of(piece.data[i], "\"'") ? piece.data[i] : 0);
    h->state = HTML_VALUE;
    if (!h->tag.quote)
        return i;
    return h->tag.attribute == ATTRIBUTE_STYLE ? skip_idle_style(piece, i + 1, h->tag.quote)
                                               : i + 1;
}

static inline lanes may_end_quoted_value(lanes v)
{
    return (v == '"') | (v == '\'') | (v == '&');
}

/* The offset of the value's end, or of a reference that matters; or the piece's size. */
static size_t find_in_value(const struct html_tag *tag, mc_text piece, size_t i)
{
    if (!tag->quote)
        return tag->attribute ? skip_until(piece, i, HTML_SPACES ">&")
                              : skip_until(piece, i, HTML_SPACES ">");
    for (; (i = find_near(piece, i, may_end_quoted_value)) < piece.size; i++)
        if (piece.data[i] == tag->quote || (piece.data[i] == '&' && tag->attribute))
            break;
    return i;
}

static size_t in_value(struct html *h, mc_text piece, size_t i)
{
    const size_t end = find_in_value(&h->tag, piece, i);

    if (h->tag.attribute)
        mci_render_attribute(&h->render, h->tag.attribute, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    if (piece.data[end] == '&') {
        start_reference(h);
        return end + 1;
    }
    h->state = HTML_BEFORE_ATTRIBUTE;
    return try_to_end_tag(h, piece, h->tag.quote ? end + 1 : end);
}

/* ---- Elements that hold no markup ---- */

static void give_raw_text(struct html *h, mc_text text)
{
    if (h->raw.element->role != ROLE_HIDDEN)
        mci_render_text(&h->render, text);
}

static size_t in_raw_text(struct html *h, mc_text piece, size_t i)
{
    const size_t end = raw_text_find(&h->raw, piece, i);

    give_raw_text(h, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    if (piece.data[end] == '&') {
        start_reference(h);
        return end + 1;
    }
    h->state = HTML_RAW_MARKUP;
    return end;
}

static size_t in_raw_markup(struct html *h, mc_text piece, size_t i)
{
    const enum raw_verdict verdict = raw_text_judge(&h->raw, piece.data[i]);

    if (verdict == RAW_HELD)
        return i + 1;
    if (verdict == RAW_END_TAG) {
        h->tag = (struct html_tag){.is_end_tag = true, .element = h->raw.element};
        h->state = HTML_BEFORE_ATTRIBUTE;
    } else {
        give_raw_text(h, raw_text_release(&h->raw));
        h->state = HTML_RAW_TEXT;
    }
    return i;
}

/* ---- The stage ---- */

/* These two go through the states in their usual order, since a jump by the state alone is often
 * mispredicted. With the short cuts for spaces, names and styles, this takes over a tenth off the
 * benchmark's row for -p on Corpus. */
static size_t take_text_and_tag(struct html *h, mc_text piece, size_t i)
{
    if (h->state == HTML_DATA)
        i = in_data(h, piece, i);
    if (h->state == HTML_TAG_OPEN && i < piece.size)
        i = at_tag_open(h, piece, i);
    if (h->state == HTML_END_TAG_OPEN && i < piece.size)
        i = at_end_tag_open(h, piece, i);
    if (h->state == HTML_TAG_NAME && i < piece.size)
        i = in_tag_name(h, piece, i);
    return i;
}

static size_t take_attribute(struct html *h, mc_text piece, size_t i)
{
    if (h->state == HTML_BEFORE_ATTRIBUTE)
        i = before_attribute(h, piece, i);
    if (h->state == HTML_ATTRIBUTE_NAME && i < piece.size)
        i = in_attribute_name(h, piece, i);
    if (h->state == HTML_AFTER_ATTRIBUTE_NAME && i < piece.size)
        i = after_attribute_name(h, piece, i);
    if (h->state == HTML_BEFORE_VALUE && i < piece.size)
        i = before_value(h, piece, i);
    if (h->state == HTML_VALUE && i < piece.size)
        i = in_value(h, piece, i);
    return i;
}

static size_t take_some(struct html *h, mc_text piece, size_t i)
{
    switch (h->state) {
    case HTML_DATA:
    case HTML_TAG_OPEN:
    case HTML_END_TAG_OPEN:
    case HTML_TAG_NAME:
        return take_text_and_tag(h, piece, i);
    case HTML_RAW_TEXT:
        return in_raw_text(h, piece, i);
    case HTML_RAW_MARKUP:
        return in_raw_markup(h, piece, i);
    case HTML_REFERENCE:
        return in_reference(h, piece, i);
    case HTML_COMMENT:
        return in_comment(h, piece, i);
    default:
        return take_attribute(h, piece, i);
    }
}

/* What might have become markup is text after all. An unfinished tag or comment is nothing. */
static void finish(struct html *h)
{
    if (h->state == HTML_REFERENCE) {
        mci_reference_finish(&h->reference);
        end_reference(h);
    } else if (h->state == HTML_TAG_OPEN) {
        mci_render_text(&h->render, TEXT("<"));
    } else if (h->state == HTML_END_TAG_OPEN) {
        mci_render_text(&h->render, TEXT("</"));
    } else if (h->state == HTML_RAW_MARKUP) {
        give_raw_text(h, raw_text_release(&h->raw));
    }
    mci_lines_finish(&h->render.lines);
}

static void take(void *state, mc_text piece, bool last)
{
    struct html *const h = state;

    assert(mci_is_utf8(piece));
    for (size_t i = 0; i < piece.size;)
        i = take_some(h, piece, i);
    if (last)
        finish(h);
    else
        gathering_flush(&h->render.lines.out, false);
}

bool mci_html_may_hide_text(const struct html *stage)
{
    if (stage->state == HTML_RAW_TEXT || stage->state == HTML_RAW_MARKUP)
        return stage->raw.element->role == ROLE_HIDDEN;
    return stage->state == HTML_COMMENT;
}

struct sink mci_html_start(struct html *stage, struct pool *pool, struct sink next)
{
    stage->state = HTML_DATA;
    pool_use(pool, &stage->reference.text);
    return mci_render_start(&stage->render, pool, next) ? (struct sink){take, stage} : mci_nowhere;
}
