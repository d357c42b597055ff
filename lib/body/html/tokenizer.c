#include "body/html/tokenizer.h"

#include "simd/find.h"

/*
 * Each function that is named for a state takes some of a piece, from an offset inside it, and
 * returns the offset of the rest.
 */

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
        mci_render_attribute(&h->render, h->tag.element, text);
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
    const size_t end = find_near(piece, i, starts_markup);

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
    i = mci_skip_comment(&h->comment, piece, i);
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

static size_t in_tag_name(struct html *h, mc_text piece, size_t i)
{
    struct html_tag *const tag = &h->tag;
    const size_t end = skip_until(piece, i, HTML_SPACES "/>");

    add_to_name(tag, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    tag->element = mci_element(tag->name);
    if (!tag->is_end_tag)
        tag->wanted = wanted_attribute(tag->element);
    h->state = HTML_BEFORE_ATTRIBUTE;
    return end;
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

    h->tag.is_in_wanted_value = false;
    if (names.size && !text_ends(names, TEXT("/")))
        h->state = HTML_AFTER_ATTRIBUTE_NAME;
    return end;
}

static size_t before_attribute(struct html *h, mc_text piece, size_t i)
{
    const size_t start = i;

    i = h->tag.wanted.size ? skip_any(piece, i, HTML_SPACES "/")
                           : skip_attribute_names(h, piece, i);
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
    add_to_name(&h->tag, text_slice(piece, i, i + 1));
    h->state = HTML_ATTRIBUTE_NAME;
    return i + 1;
}

static size_t in_attribute_name(struct html *h, mc_text piece, size_t i)
{
    struct html_tag *const tag = &h->tag;
    const size_t end = skip_until(piece, i, HTML_SPACES "/>=");

    if (tag->wanted.size)
        add_to_name(tag, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    tag->is_in_wanted_value = text_equal((mc_text){tag->name, tag->name_size}, tag->wanted);
    /* Of two attributes with one name, the first counts. */
    if (tag->is_in_wanted_value)
        tag->wanted.size = 0;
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

static size_t before_value(struct html *h, mc_text piece, size_t i)
{
    i = skip_any(piece, i, HTML_SPACES);
    if (i == piece.size)
        return i;
    h->tag.quote = (char)(is_one_of(piece.data[i], "\"'") ? piece.data[i] : 0);
    h->state = HTML_VALUE;
    return h->tag.quote ? i + 1 : i;
}

static inline lanes may_end_quoted_value(lanes v)
{
    return (v == '"') | (v == '\'') | (v == '&');
}

/* The offset of the value's end, or of a reference that matters; or the piece's size. */
static size_t find_in_value(const struct html_tag *tag, mc_text piece, size_t i)
{
    if (!tag->quote)
        return tag->is_in_wanted_value ? skip_until(piece, i, HTML_SPACES ">&")
                                       : skip_until(piece, i, HTML_SPACES ">");
    for (; (i = find_near(piece, i, may_end_quoted_value)) < piece.size; i++)
        if (piece.data[i] == tag->quote || (piece.data[i] == '&' && tag->is_in_wanted_value))
            break;
    return i;
}

static size_t in_value(struct html *h, mc_text piece, size_t i)
{
    const size_t end = find_in_value(&h->tag, piece, i);

    if (h->tag.is_in_wanted_value)
        mci_render_attribute(&h->render, h->tag.element, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    if (piece.data[end] == '&') {
        start_reference(h);
        return end + 1;
    }
    h->state = HTML_BEFORE_ATTRIBUTE;
    return h->tag.quote ? end + 1 : end;
}

/* ---- Elements that hold no markup ---- */

static void give_raw_text(struct html *h, mc_text text)
{
    if (h->raw.element->role != ROLE_HIDDEN)
        mci_render_text(&h->render, text);
}

static size_t in_raw_text(struct html *h, mc_text piece, size_t i)
{
    const size_t end = mci_raw_text_find(&h->raw, piece, i);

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
    const enum raw_verdict verdict = mci_raw_text_judge(&h->raw, piece.data[i]);

    if (verdict == RAW_HELD)
        return i + 1;
    if (verdict == RAW_END_TAG) {
        h->tag = (struct html_tag){.is_end_tag = true, .element = h->raw.element};
        h->state = HTML_BEFORE_ATTRIBUTE;
    } else {
        give_raw_text(h, mci_raw_text_release(&h->raw));
        h->state = HTML_RAW_TEXT;
    }
    return i;
}

/* ---- The stage ---- */

static size_t take_some(struct html *h, mc_text piece, size_t i)
{
    switch (h->state) {
    case HTML_DATA:
        return in_data(h, piece, i);
    case HTML_RAW_TEXT:
        return in_raw_text(h, piece, i);
    case HTML_RAW_MARKUP:
        return in_raw_markup(h, piece, i);
    case HTML_REFERENCE:
        return in_reference(h, piece, i);
    case HTML_COMMENT:
        return in_comment(h, piece, i);
    case HTML_TAG_OPEN:
        return at_tag_open(h, piece, i);
    case HTML_END_TAG_OPEN:
        return at_end_tag_open(h, piece, i);
    case HTML_TAG_NAME:
        return in_tag_name(h, piece, i);
    case HTML_BEFORE_ATTRIBUTE:
        return before_attribute(h, piece, i);
    case HTML_ATTRIBUTE_NAME:
        return in_attribute_name(h, piece, i);
    case HTML_AFTER_ATTRIBUTE_NAME:
        return after_attribute_name(h, piece, i);
    case HTML_BEFORE_VALUE:
        return before_value(h, piece, i);
    case HTML_VALUE:
        break;
    }
    return in_value(h, piece, i);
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
        give_raw_text(h, mci_raw_text_release(&h->raw));
    }
    mci_lines_finish(&h->render.lines);
}

static void take(void *state, mc_text piece, bool last)
{
    struct html *const h = state;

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
    mci_render_start(&stage->render, pool, next);
    return (struct sink){take, stage};
}
