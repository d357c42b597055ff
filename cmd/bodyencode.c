#include "body/attaching.h"
#include "body/bare-body.h"
#include "common/diag.h"
#include "common/output.h"
#include "common/sources.h"

enum { FROM = FIRST_BODY_KEY, CRLF };

static const struct option_spec options[] = {
    {'t', "text", NULL, "the input is a body alone; write its MIME fields too"},
    {'a', "attach", "FILE", "add a file as an attachment; may be repeated"},
    {'e', "encoding", "q|b", "use this encoding for text that needs one"},
    {FROM, "from", "CHARSET", "the charset of unlabelled text that is not UTF-8"},
    {CRLF, "crlf", NULL, "end every line with CRLF"},
    MAIL_OPTIONS,
    {0},
};

static const struct command command = {
    .name = "bodyencode",
    .summary = "Encode the bodies of mail for sending, and attach files.",
    .options = options,
    .example = "bodyencode -a photo.jpg message.eml",
    .decoder = "bodydecode"};

static struct job job = {.kind = MC_BODY_ENCODE};
static struct mail_options reading = {.copies = true, .advice = "-t takes a body alone"};
static struct attaching attaching;
static enum mark unmarked;

/* Other parsers end the header at a line that is no field, and would not see the new fields. */
static bool bars_attaching(const mc_event *event, size_t *header_size)
{
    if (event->status == MC_NO_MEMORY)
        return true;
    if (event->part->parent)
        return false;
    if (event->kind == MC_EVENT_FIELD)
        *header_size += event->bytes.size;
    return event->kind == MC_EVENT_STRAY || *header_size > MC_FIELD_MAX ||
           event->status == MC_TOO_LONG || event->status == MC_NO_FIELDS;
}

static void encode_mail(struct input *input)
{
    struct mail mail;
    size_t header_size = 0;

    if (!mail_open(&mail, input, &reading)) {
        attaching_give_up(&attaching);
        return;
    }
    for (const mc_event *event; (event = mail_next(&mail));) {
        if (attaching.count && bars_attaching(event, &header_size))
            attaching_give_up(&attaching);
        job_take(&job, event);
    }
}

static void encode(struct input *input, void *state)
{
    (void)state;
    if (given('t'))
        encode_bare_body(&job, input, unmarked);
    else
        encode_mail(input);
    if (attaching.count)
        attaching_finish(&attaching);
}

int main(int argc, char **argv)
{
    unsigned flags = 0;

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'a')
            attaching_add(&attaching, optarg);
        else if (key == 'e')
            flags = with_encoding_option(flags);
    }
    refuse_together(KEYS('m', 't', 'a'), KEYS(MAILBOX_KEY));
    refuse_together(KEYS('m'), KEYS('t'));
    if ((given('t') || given('a')) && argc - optind > 1)
        diag_usage("%s makes one message, so it takes one input; put -a before each file to attach",
                   spelling(given('a') ? 'a' : 't'));
    reading.one_message = given('m') || given('a');
    reading.mailbox = given(MAILBOX_KEY);
    unmarked = given('t') && given(FROM) ? mark_named(value_of(FROM)) : MARK_NONE;
    job.write = attaching.count ? attaching_write : job_print;
    job.state = &attaching;
    job_start(&job, flags | (given(CRLF) ? MC_CRLF : 0) | (given('t') ? MC_TEXT : 0), "--from",
              unmarked ? NULL : value_of(FROM));
    attaching_open(&attaching, given(CRLF), unmarked ? NULL : value_of(FROM));
    output_in_bulk();
    sources_each(&(struct sources){.files = argv + optind, .maildirs = !given('t') && !given('a')},
                 encode, NULL);
    return output_finish();
}
