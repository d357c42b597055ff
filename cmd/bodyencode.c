#include "body/attachment.h"
#include "body/job.h"
#include "common/diag.h"
#include "common/marks.h"
#include "common/output.h"
#include "common/sources.h"

#include <stdlib.h>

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
static struct attachment *files;
static size_t file_count;
static enum mark unmarked; /* the encoding of a body alone that has no byte-order mark */

static const char *type_of_bare_body(enum mark mark)
{
    if (mark == MARK_NONE)
        return "text/plain";
    return mark == MARK_UTF32 ? "text/plain; charset=UTF-32" : "text/plain; charset=UTF-8";
}

static void encode_bare_body(struct input *input, void *state)
{
    const enum mark found = find_mark(input), mark = found == MARK_NONE ? unmarked : found;
    struct events events = events_start(input, MC_RECURSIVE);

    (void)state;
    decode_input_as(input, mark);
    diag_require(mc_parser_set_type(events.parser, type_of_bare_body(mark)));
    for (const mc_event *event; (event = events_next(&events));) {
        events_report(event, event->line, "copied unchanged");
        job_take(&job, event);
    }
    mc_parser_free(events.parser);
}

static void encode_mail(struct input *input, void *state)
{
    (void)state;
    if (!job_take_all(&job, input, &reading) && file_count)
        report_not_attached();
}

static void add_file(const char *path)
{
    files = require_memory(realloc(files, (file_count + 1) * sizeof *files));
    files[file_count++] = (struct attachment){.path = path};
}

static bool makes_one_message(void)
{
    return given('t') || given('a');
}

static void check_options(int input_count)
{
    refuse_together(KEYS('m', 't', 'a'), KEYS(MAILBOX_KEY));
    refuse_together(KEYS('m'), KEYS('t'));
    if (makes_one_message() && input_count > 1)
        diag_usage("%s makes one message, so it takes one input; put -a before each file to attach",
                   spelling(given('a') ? 'a' : 't'));
}

int main(int argc, char **argv)
{
    unsigned flags = 0;

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'a')
            add_file(optarg);
        else if (key == 'e')
            flags = with_encoding_option(flags);
        else if (key == 't')
            flags |= MC_TEXT;
        else if (key == CRLF)
            flags |= MC_CRLF;
    }
    check_options(argc - optind);
    reading.one_message = given('m') || given('a');
    reading.mailbox = given(MAILBOX_KEY);
    if (given('t') && given(FROM))
        unmarked = mark_named(value_of(FROM));
    job_start(&job, flags, "--from", unmarked == MARK_NONE ? value_of(FROM) : NULL);
    for (size_t i = 0; i < file_count; i++)
        attachment_open(&files[i], job.body);
    output_in_bulk();
    sources_each(&(struct sources){.files = argv + optind,
                                   .maildirs = makes_one_message() ? NULL : maildir_each},
                 given('t') ? encode_bare_body : encode_mail, NULL);
    return output_finish();
}
