#include "body/reading.h"

#include "body/content.h"
#include "body/text-charset.h"
#include "simd/lanes.h"

/* C2 starts the C1 controls, and other characters too. */
static inline lanes may_be_control(lanes v)
{
    return ((v >= 0) & (v < ' ') & (v != '\n') & (v != '\t') & (v != '\f')) | (v == 0x7f) |
           (v == (int8_t)0xc2);
}

/* Valid UTF-8 without the controls that could command a terminal. */
static mc_text defuse(mc_body *body, mc_text text)
{
    struct buffer *const out = buffer_clear(&body->defused);
    size_t done = 0;

    for (size_t i = 0;
         (i += lanes_find(text.data + i, text.size - i, may_be_control)) < text.size;) {
        const bool wide = text.data[i++] == '\xc2';

        if (wide && (uint8_t)text_at(text, i) >= 0xa0)
            continue;
        buffer_add(out, text_slice(text, done, i - 1));
        buffer_add(out, REPLACEMENT);
        done = i += wide && i < text.size;
    }
    if (!done)
        return text;
    if (!body->has_noted_control)
        body_note(body, MC_HEADER_CONTROL);
    body->has_noted_control = true;
    buffer_add(out, text_from(text, done));
    return buffer_text(out);
}

static void write_lines(mc_body *body, mc_text text, bool last)
{
    /* A byte-order mark is no part of the text. */
    if (body->written.bytes == EMPTY_TAIL.bytes && text_starts(text, TEXT("\xef\xbb\xbf")))
        text = text_from(text, 3);
    text = defuse(body, text);
    body_write(body, text);
    tail_add(&body->written, text);
    if (last && !tail_is_line_end(body->written))
        body_write(body, TEXT("\n"));
}

static void write_text(mc_body *body, mc_text piece, bool last)
{
    mci_line_ends_step(&body->line_ends, mci_conversion_step(body, piece, last), last, write_lines,
                       body);
}

static const struct charset *guess_charset(mc_body *body, bool unknown_label)
{
    if (body->label.form <= FORM_ASCII && is_mostly_utf8(mci_take_utf8_census(body))) {
        body_note(body, MC_BODY_MOSTLY_UTF8);
        return &mci_loose_utf8;
    }
    if (unknown_label)
        mci_note_unknown_label(body);
    else
        body_note(body, MC_HEADER_GUESSED_CHARSET);
    return &mci_windows_1252;
}

/* Choose the charset by what is held, and write that. */
static void release(mc_body *body, bool last)
{
    mci_content_replay(body, mci_take_census);
    const struct choice choice = mci_choose_charset(body);

    if (choice.is_mislabelled)
        body_note(body, MC_BODY_MISLABELLED_UTF8);
    mci_conversion_start(body, choice.charset ? choice.charset
                                              : guess_charset(body, choice.unknown_label));
    mci_hold_pour(&body->hold, write_text, body, last);
    body->stage = STREAMING;
}

/* What every charset that starts as ASCII reads alike; a letter may yet gain a tone mark. */
static inline lanes depends_on_charset(lanes v)
{
    return (v < '\t') | ((v > '\r') & (v < ' '));
}

static bool is_held_empty(const mc_body *body)
{
    return body->hold.memory.size == 0 && body->hold.stored == 0;
}

/* Only from the first byte that is not plain ASCII must the text wait for its end. */
static void hold_text(mc_body *body, mc_text text, bool last)
{
    mci_keep_text_start(body, text);
    if (is_held_empty(body) && body->entity->part.kind != MC_PART_MULTIPART &&
        charset_starts_as_ascii(&body->label) && body->label.form != FORM_VIETNAMESE &&
        body_reader(body)->fallback.form != FORM_VIETNAMESE) {
        const size_t size = lanes_find(text.data, text.size, depends_on_charset);

        write_text(body, text_slice(text, 0, size), last && size == text.size);
        if (size == text.size)
            return;
        text = text_from(text, size);
    }
    if (!mci_hold_add(&body->hold, text)) {
        release(body, false);
        write_text(body, text, last);
    } else if (last) {
        release(body, true);
    }
}

static void take_slice(mc_body *body, mc_text piece, bool last)
{
    const mc_text bytes = mci_content_step(body, piece, last);

    if (body->job == MC_BODY_BYTES)
        body_write(body, bytes);
    else if (body->stage == STREAMING)
        write_text(body, bytes, last);
    else
        hold_text(body, bytes, last);
}

static void start(mc_body *body, const mc_event *event)
{
    const bool multipart = event->part->kind == MC_PART_MULTIPART;

    if (multipart && body->job == MC_BODY_BYTES)
        return;
    mci_content_start(body, event);
    mci_content_rewind(body);
    if (body->entity->encoding == AS_UNKNOWN)
        body_note(body, MC_BODY_UNKNOWN_ENCODING);
    line_ends_start(&body->line_ends, TEXT("\n"));
    body->has_noted_control = body->stream.lost = false;
    body->stage = body->label.form == FORM_UTF8 && !multipart ? STREAMING : HOLDING;
    mci_conversion_start(body, body->stage == STREAMING ? &mci_loose_utf8 : NULL);
}

static void finish(mc_body *body)
{
    take_slice(body, TEXT(""), true);
    mci_content_note_defects(body);
    if (body->converts && body->stream.lost)
        body_note(body, MC_HEADER_INVALID_BYTES);
    body->stage = IDLE;
}

void mci_reading_take(mc_body *body, const mc_event *event)
{
    const bool multipart = body->stage != IDLE && body->entity->part.kind == MC_PART_MULTIPART;

    /* What came before its first part was only a preamble. */
    if ((multipart && body->entity->parts) || event->status == MC_NO_MEMORY)
        body->stage = IDLE;
    if (body->stage == IDLE) {
        if (event->kind == MC_EVENT_HEADER_END)
            start(body, event);
    } else if (event->kind == MC_EVENT_PART_END && event->part == &body->entity->part) {
        finish(body);
    } else {
        mci_pour(event->bytes, take_slice, body, false);
    }
}
