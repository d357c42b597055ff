/* The only file that calls iconv. */
#include "charset/charset.h"

#include <errno.h>

void mci_converter_init(struct converter *converter, bool *failed)
{
    converter->count = 0;
    converter->uses = 0;
    converter->unshifted = converter->written = converter->read_back =
        (struct buffer){.failed = failed};
}

void mci_converter_free(struct converter *converter)
{
    for (size_t i = 0; i < converter->count; i++)
        if (converter->descriptors[i].open)
            iconv_close(converter->descriptors[i].iconv);
    mci_buffer_free(&converter->unshifted);
    mci_buffer_free(&converter->written);
    mci_buffer_free(&converter->read_back);
}

static struct descriptor *make_room(struct converter *converter)
{
    struct descriptor *oldest = converter->descriptors;

    if (converter->count < DESCRIPTORS)
        return &converter->descriptors[converter->count++];
    for (size_t i = 1; i < DESCRIPTORS; i++)
        if (converter->descriptors[i].last_use < oldest->last_use)
            oldest = &converter->descriptors[i];
    if (oldest->open)
        iconv_close(oldest->iconv);
    return oldest;
}

static struct descriptor *open_first(struct converter *converter, mc_text names, bool writing)
{
    struct descriptor *const d = make_room(converter);

    *d = (struct descriptor){.writing = writing};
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

const struct descriptor *mci_descriptor(struct converter *converter, const char *names,
                                        bool writing)
{
    struct descriptor *d = NULL;

    for (size_t i = 0; i < converter->count && !d; i++)
        if (converter->descriptors[i].writing == writing &&
            strcmp(converter->descriptors[i].names, names) == 0)
            d = &converter->descriptors[i];
    if (!d)
        d = open_first(converter, mc_string(names), writing);
    d->last_use = ++converter->uses;
    if (!d->open)
        return NULL;
    iconv(d->iconv, NULL, NULL, NULL, NULL);
    return d;
}

bool mci_iconv(const struct descriptor *descriptor, mc_text *bytes, struct buffer *out)
{
    enum { ROOM = 4096 };
    /* iconv() does not write through its input pointer, but only some prototypes say so. */
    union {
        const char *given;
        char *taken;
    } in = {bytes ? bytes->data : NULL};

    while (buffer_reserve(out, ROOM)) {
        char *next = out->data + out->size;
        size_t room = out->capacity - out->size - 1;
        const size_t result = iconv(descriptor->iconv, bytes ? (void *)&in.taken : NULL,
                                    bytes ? &bytes->size : NULL, &next, &room);

        out->size = (size_t)(next - out->data);
        if (bytes)
            bytes->data = in.given;
        if (result != (size_t)-1 || errno != E2BIG)
            return result != (size_t)-1;
    }
    return false;
}
