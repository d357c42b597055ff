#include "charset/read.h"

#include "charset/legacy.h"

static bool needs_iconv(const struct charset *charset)
{
    return charset->form != FORM_UNKNOWN && !charset_is_built_in(charset) &&
           !charset_is_wide(charset);
}

bool mci_stream_start(struct charset_stream *stream, struct converter *converter,
                      const struct charset *charset)
{
    const enum charset_form form = charset->form;

    *stream = (struct charset_stream){.converter = converter,
                                      .form = form,
                                      .order.is_big_endian =
                                          form == FORM_UTF16BE || form == FORM_UTF32BE};
    if (!needs_iconv(charset))
        return form != FORM_UNKNOWN;
    const char *const names = charset->read_as ? charset->read_as : charset->name;

    stream->descriptor = form == FORM_FOREIGN ? mci_foreign_descriptor(converter, names)
                                              : mci_descriptor(converter, names, false);
    return stream->descriptor != NULL;
}

/* Where we do not know the shape of a character, iconv is offered one byte more at a time until it
 * has one. So an invalid byte costs that byte alone, wherever iconv leaves its pointers. */
static void read_by_iconv(const struct descriptor *descriptor, struct portion *p, bool last)
{
    for (size_t size = 1; p->done < p->stop;) {
        const mc_text rest = portion_rest(p);
        struct iconv_answer answer = {.verdict = ICONV_REFUSED};

        if (size > rest.size && size <= ICONV_INPUT_MAX && !last)
            return;
        if (size <= rest.size && size <= ICONV_INPUT_MAX)
            answer = mci_iconv_read(descriptor, text_slice(rest, 0, size));
        buffer_add(p->out, (mc_text){answer.text, answer.size});
        if (answer.verdict == ICONV_REFUSED)
            portion_lose(p);
        p->done += answer.verdict == ICONV_REFUSED ? 1 : answer.taken;
        size = answer.verdict == ICONV_NEEDS_MORE ? size - answer.taken + 1 : 1;
    }
    if (last) {
        const struct iconv_answer held = mci_iconv_read(descriptor, TEXT(""));
        buffer_add(p->out, (mc_text){held.text, held.size});
    }
}

static void read_portion(struct charset_stream *s, struct portion *portion, bool last)
{
    switch (s->form) {
    case FORM_UTF8:
    case FORM_LOOSE_UTF8:
        mci_read_utf8(portion, s->form == FORM_LOOSE_UTF8);
        break;
    case FORM_ASCII:
    case FORM_LATIN1:
    case FORM_WINDOWS_1252:
        mci_read_western(portion, s->form);
        break;
    case FORM_UTF16BE:
    case FORM_UTF16LE:
    case FORM_UTF32BE:
    case FORM_UTF32LE:
        mci_read_wide(portion, form_code_unit_size(s->form), &s->order);
        break;
    case FORM_ISO_2022_JP:
    case FORM_ISO_2022_KR:
    case FORM_HZ:
        mci_read_shifted(s->converter, s->descriptor, s->form, &s->shift, portion);
        break;
    case FORM_FOREIGN:
    case FORM_ISO_2022_OTHER:
    case FORM_UTF7:
        read_by_iconv(s->descriptor, portion, last);
        break;
    default:
        mci_read_legacy(s->converter, s->descriptor, s->form, portion);
    }
}

/* Where the characters start that more bytes could change. Only UTF-16 and -32 go on after LF. */
static size_t settled_size(enum charset_form form, mc_text bytes)
{
    size_t size = bytes.size;

    while (size && bytes.size - size < CHARACTER_LOOK_AHEAD &&
           (form_is_wide(form) || form == FORM_VIETNAMESE || bytes.data[size - 1] != '\n'))
        size--;
    return size;
}

void mci_stream_read(struct charset_stream *s, mc_text piece, bool last, struct buffer *out)
{
    if (s->held_size) {
        struct buffer *const rejoined = buffer_clear(&s->converter->rejoined);

        buffer_push(rejoined, s->held, s->held_size);
        buffer_add(rejoined, piece);
        piece = buffer_text(rejoined);
    }
    struct portion portion = {.bytes = piece,
                              .stop = last ? piece.size : settled_size(s->form, piece),
                              .out = out,
                              .counts = s->counts};

    read_portion(s, &portion, last);
    s->lost |= portion.lost;
    s->counts = portion.counts;
    s->held_size = piece.size - portion.done;
    assert(s->held_size <= sizeof s->held && !(last && s->held_size));
    if (s->held_size)
        memcpy(s->held, piece.data + portion.done, s->held_size);
}

enum reading mci_charset_read(struct converter *converter, const struct charset *charset,
                              mc_text bytes, struct buffer *out)
{
    struct charset_stream stream;

    if (!mci_stream_start(&stream, converter, charset))
        return READ_NOTHING;
    mci_stream_read(&stream, bytes.size ? bytes : TEXT(""), true, out);
    return stream.lost ? READ_WITH_LOSS : READ_EXACTLY;
}
