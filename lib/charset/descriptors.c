#include "charset/descriptors.h"

#include "charset/unicode.h"

#include <errno.h>

void mci_converter_init(struct converter *converter, bool *failed)
{
    converter->count = 0;
    converter->uses = 0;
    converter->follows_messages = false;
    converter_start_call(converter);
    converter->unshifted = converter->rejoined = converter->respelt = converter->written =
        converter->read_back = (struct buffer){.failed = failed};
}

static void close_descriptor(struct descriptor *descriptor)
{
    if (descriptor->open)
        iconv_close(descriptor->iconv);
    mci_buffer_free(&descriptor->answers);
}

void mci_converter_free(struct converter *converter)
{
    for (size_t i = 0; i < converter->count; i++)
        close_descriptor(&converter->descriptors[i]);
    mci_buffer_free(&converter->rejoined);
    mci_buffer_free(&converter->respelt);
    mci_buffer_free(&converter->unshifted);
    mci_buffer_free(&converter->written);
    mci_buffer_free(&converter->read_back);
}

void mci_converter_start_message(struct converter *converter)
{
    converter->follows_messages = true;
    converter->message_start = converter->uses;
    converter->foreign_count = 0;
}

static bool is_open_for_message(const struct converter *converter, const struct descriptor *d)
{
    return d->open && d->last_use > converter->message_start;
}

/* Unknown labels are without number, so they must not push out what the message has opened. */
static struct descriptor *make_room(struct converter *converter)
{
    struct descriptor *oldest = converter->descriptors;

    if (converter->count < DESCRIPTORS)
        return &converter->descriptors[converter->count++];
    for (size_t i = 1; i < DESCRIPTORS; i++) {
        struct descriptor *const d = &converter->descriptors[i];

        if (is_open_for_message(converter, oldest) ||
            (!is_open_for_message(converter, d) && d->last_use < oldest->last_use))
            oldest = d;
    }
    close_descriptor(oldest);
    return oldest;
}

static struct descriptor *open_first(struct converter *converter, mc_text names, bool writing)
{
    struct descriptor *const d = make_room(converter);

    *d = (struct descriptor){.writing = writing, .answers.failed = converter->written.failed};
    for (size_t start = 0; start < names.size && !d->open;) {
        const size_t end = text_find(names, start, ' ');
        char name[LABEL_MAX + 1] = {0};

        memcpy(name, names.data + start, end - start);
        d->iconv = writing ? iconv_open(name, "UTF-8") : iconv_open("UTF-8", name);
        d->open = (intptr_t)d->iconv != -1;
        /* A shortage says nothing about the charset, so it is not remembered under its name. */
        if (!d->open && errno == ENOMEM) {
            *converter->written.failed = true;
            return d;
        }
        start = end + 1;
    }
    memcpy(d->names, names.data, names.size);
    return d;
}

static struct descriptor *find(struct converter *converter, const char *names, bool writing)
{
    for (size_t i = 0; i < converter->count; i++)
        if (converter->descriptors[i].writing == writing &&
            strcmp(converter->descriptors[i].names, names) == 0)
            return &converter->descriptors[i];
    return NULL;
}

static struct descriptor *use(struct converter *converter, struct descriptor *d)
{
    d->last_use = ++converter->uses;
    if (!d->open)
        return NULL;
    iconv(d->iconv, NULL, NULL, NULL, NULL);
    return d;
}

struct descriptor *mci_descriptor(struct converter *converter, const char *names, bool writing)
{
    struct descriptor *const d = find(converter, names, writing);

    return use(converter, d ? d : open_first(converter, mc_string(names), writing));
}

struct descriptor *mci_foreign_descriptor(struct converter *converter, const char *name)
{
    struct descriptor *d = find(converter, name, false);

    if (d && is_open_for_message(converter, d))
        return use(converter, d);
    if (converter->foreign_count == MC_CHARSETS_MAX) {
        converter->has_refused = true;
        return NULL;
    }
    if (!d)
        d = open_first(converter, mc_string(name), false);
    if (d->open)
        converter->foreign_count++;
    return use(converter, d);
}

/* iconv() does not write through its input pointer, but only some prototypes say so. */
static size_t call(const struct descriptor *descriptor, mc_text *in, char **out, size_t *room)
{
    return iconv(descriptor->iconv, in ? (void *)&in->data : NULL, in ? &in->size : NULL, out,
                 room);
}

struct iconv_answer mci_iconv_read(const struct descriptor *descriptor, mc_text bytes)
{
    struct iconv_answer answer = {.verdict = ICONV_REFUSED};
    mc_text in = bytes;
    char *out = answer.text;
    size_t room = sizeof answer.text;
    const size_t result = call(descriptor, bytes.size ? &in : NULL, &out, &room);
    const bool cut = result == (size_t)-1 && errno == EINVAL;
    const size_t size = sizeof answer.text - room;

    if ((result != 0 && !cut) || in.size > bytes.size || cut != (in.size > 0) ||
        room > sizeof answer.text || out != answer.text + size ||
        !mci_is_utf8((mc_text){answer.text, size}))
        return answer;
    answer.verdict = cut ? ICONV_NEEDS_MORE : ICONV_DONE;
    answer.taken = bytes.size - in.size;
    answer.size = size;
    return answer;
}

/* NULL asks for the way back to the initial state. */
static bool write_all(const struct descriptor *descriptor, mc_text *text, struct buffer *out)
{
    /* At worst, two bytes of UTF-8 become a pair with a designation and two shifts. */
    enum { GROWTH_MAX = 5, ENDING_MAX = 16 };

    /* Make room for all of it, since a call that runs out of room counts no substitutions. */
    if (!buffer_reserve(out, ENDING_MAX + (text ? GROWTH_MAX * text->size : 0)))
        return false;
    char *next = out->data + out->size;
    const size_t offered = out->capacity - out->size - 1;
    size_t room = offered;

    if (call(descriptor, text, &next, &room) != 0 || room > offered)
        return false;
    out->size += offered - room;
    return true;
}

bool mci_iconv_write(const struct descriptor *descriptor, mc_text text, struct buffer *out)
{
    return write_all(descriptor, &text, out) && write_all(descriptor, NULL, out);
}
