#include "body/html/raw-text.h"

size_t mci_raw_text_find(const struct raw_text *raw, mc_text piece, size_t offset)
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

enum raw_verdict mci_raw_text_judge(struct raw_text *raw, char c)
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

mc_text mci_raw_text_release(struct raw_text *raw)
{
    const mc_text held = held_text(raw);

    raw->held_size = 0;
    return held;
}
