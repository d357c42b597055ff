#include "mail_properties.h"
#include "text.h"

struct record {
    struct bytes input, events;
    uint64_t lines;
    int open;
    mc_event_kind last;
};

static void record_event(void *state, const mc_event *event)
{
    struct record *const r = state;
    const bool run = event->kind == MC_EVENT_CONTENT || event->kind == MC_EVENT_FILLER ||
                     event->kind == MC_EVENT_OVERFLOW;
    char line[200];

    CHECK(event->line == r->lines + 1);
    for (size_t i = 0; i < event->bytes.size; i++)
        r->lines += event->bytes.data[i] == '\n';
    r->open += (event->kind == MC_EVENT_HEADER_END) - (event->kind == MC_EVENT_PART_END);
    if (!run || event->kind != r->last) {
        (void)snprintf(line, sizeof line, "\n%zu: %d %d %zu %zu %d %d %d ", r->input.size,
                       event->kind, event->status, event->name.size,
                       event->content_type.size + 1000 * event->other_charsets.size,
                       event->is_plain, event->is_stale, event->damage);
        add_bytes(&r->events, mc_string(line));
    }
    if (event->kind == MC_EVENT_HEADER_END)
        add_bytes(&r->events, mc_string(event->part->file_name));
    r->last = event->kind;
    add_bytes(&r->input, event->bytes);
}

static struct bytes events_of(struct feed feed)
{
    struct record r = {.last = MC_EVENT_GAP};

    feed_mail(feed, record_event, &r);
    check_same(feed.mail, r.input, "the sum of the events");
    CHECK(r.open == 0);
    return r.events;
}

struct header_job {
    mc_decoder *decoder;
    mc_encoder *encoder; /* if there is no decoder */
    struct bytes out;
};

/* What hdrdecode -r and hdrencode -r do. */
static void rewrite_field(void *state, const mc_event *event)
{
    struct header_job *const r = state;
    mc_event delivered = *event;
    mc_part part;
    mc_text text;

    /* The addresses of a draft change on purpose. fuzz/hdrencode.c judges those. */
    if (event->part) {
        part = *event->part;
        part.is_draft = false;
        delivered.part = &part;
    }
    if (r->decoder)
        CHECK(mc_decode_event(r->decoder, event, &text) == MC_OK);
    else
        CHECK(mc_encode_event(r->encoder, &delivered, &text) != MC_NO_MEMORY);
    add_bytes(&r->out, text);
}

static void check_rewrite(struct feed feed, struct header_job r)
{
    feed_mail((struct feed){feed.mail, feed.flags | MC_RECURSIVE, 0}, rewrite_field, &r);
    check_by_oracle(&(struct rewrite){OF_HEADERS, feed.flags, feed.mail, text_of(&r.out)});
    free(r.out.data);
}

void check_parser(mc_text mail, unsigned flags)
{
    static mc_decoder *decoder;
    static mc_encoder *encoder;

    static const unsigned ways[] = {0, MC_RECURSIVE, MC_RECURSIVE | MC_PASTED};

    for (size_t i = 0; i < COUNT(ways); i++) {
        struct feed feed = {mail, flags | ways[i], 0};
        struct bytes whole = events_of(feed);

        for (feed.most = 1; feed.most < 2000; feed.most *= 12)
            check_same(text_of(&whole), events_of(feed), "the events of a split");
        free(whole.data);
    }
    if (!decoder)
        CHECK(mc_decoder_new(&decoder, 0) == MC_OK && mc_encoder_new(&encoder, 0) == MC_OK);
    check_rewrite((struct feed){mail, flags, 0}, (struct header_job){.decoder = decoder});
    check_rewrite((struct feed){mail, flags, 0}, (struct header_job){.encoder = encoder});
}
