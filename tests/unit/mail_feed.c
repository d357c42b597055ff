#include "mail_feed.h"

#include <string.h>

void add_bytes(struct bytes *bytes, mc_text text)
{
    if (bytes->size + text.size >= bytes->capacity) {
        bytes->capacity = 2 * (bytes->size + text.size) + 64;
        bytes->data = realloc(bytes->data, bytes->capacity);
    }
    CHECK(bytes->data);
    memcpy(bytes->data + bytes->size, text.data, text.size);
    bytes->size += text.size;
}

mc_text text_of(const struct bytes *bytes)
{
    return (mc_text){bytes->data ? bytes->data : "", bytes->size};
}

static mc_text reported;

void keep_for_report(mc_text mail)
{
    reported = mail;
}

/* With the escapes of printf %b, ready for a table of cases. */
static void show(const char *title, mc_text text)
{
    (void)fprintf(stderr, "%s: ", title);
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t c = (uint8_t)text.data[i];

        if (c == '\n' || c == '\r')
            (void)fputs(c == '\n' ? "\\n" : "\\r", stderr);
        else
            (void)fprintf(stderr, c < ' ' || c > '~' || c == '\\' ? "\\x%02x" : "%c", c);
    }
    (void)fputs("\n", stderr);
}

void fail_with_report(const char *fault, mc_text got)
{
    (void)fprintf(stderr, "failed: %s\n", fault);
    show("mail", reported);
    show("got", got);
    abort();
}

void check_same(mc_text wanted, struct bytes got, const char *what)
{
    if (wanted.size != got.size || memcmp(wanted.data, text_of(&got).data, got.size) != 0) {
        (void)fprintf(stderr, "failed: %s differs\n", what);
        show("mail", reported);
        show("wanted", wanted);
        show("got", text_of(&got));
        abort();
    }
    free(got.data);
}

void feed_mail(struct feed feed, event_taker *take, void *state)
{
    uint64_t seed = feed.mail.size;
    mc_parser *parser;

    CHECK(mc_parser_new(&parser, feed.flags) == MC_OK);
    for (size_t done = 0, size = 1; size; done += size) {
        const size_t left = feed.mail.size - done,
                     wanted = 1 + below(&seed, feed.most + !feed.most);

        size = feed.most && wanted < left ? wanted : left;
        /* A piece of its own size, so that a sanitizer sees any read past it or after its time. */
        char *const piece = malloc(size + !size);
        CHECK(piece);
        mc_parser_feed(parser, memcpy(piece, feed.mail.data + done, size), size);
        for (const mc_event *event; (event = mc_parser_next(parser));)
            take(state, event);
        free(piece);
    }
    mc_parser_free(parser);
}
