#include "body/attaching.h"
#include "body/bare-body.h"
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

static void encode(struct input *input, void *state)
{
    struct mail mail = {0};

    (void)state;
    if (given('t'))
        encode_bare_body(&job, input, unmarked);
    else if (mail_open(&mail, input, &reading))
        job_take_all(&job, &mail);
    else
        return;
    if (attaching.count)
        attaching_finish(&attaching, !mail.was_not_mail);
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
    reading.one_message = given('m') || given('a');
    reading.mailbox = given(MAILBOX_KEY);
    unmarked = given('t') && given(FROM) ? mark_named(value_of(FROM)) : MARK_NONE;
    job.write = attaching.count ? attaching_write : job_print;
    job.state = &attaching;
    job_start(&job, flags | (given(CRLF) ? MC_CRLF : 0) | (given('t') ? MC_TEXT : 0), "--from",
              unmarked ? NULL : value_of(FROM));
    attaching_open(&attaching, given(CRLF), unmarked ? NULL : value_of(FROM));
    output_in_bulk();
    sources_each(&(struct sources){.files = argv + optind, .maildirs = !given('t')}, encode, NULL);
    return output_finish();
}
