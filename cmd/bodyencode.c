/* bodyencode makes the bodies of mail fit for 7-bit transport, and attaches files. This file has
 * its options, and body/ does the work. */
#include "body/attachments.h"
#include "body/bare-body.h"
#include "common/diag.h"
#include "common/output.h"
#include "common/sources.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { FROM = FIRST_BODY_KEY, CRLF, TYPE, COMPAT };

static const struct option_spec options[] = {
    {'t', "text", NULL, "the input is a body alone; write its MIME fields too"},
    {TYPE, "type", "TYPE", "the same, for a body of this type, such as text/html"},
    {'a', "attach", "FILE", "add a file as an attachment; may be repeated"},
    {'A', "attach-as", "NAME=FILE", "the same, under this name; FILE may be -"},
    {COMPAT, "compat", NULL, "write the names of files for older Outlook"},
    {'e', "encoding", "q|b", "use this encoding for text that needs one"},
    {FROM, "from", "CHARSET", "the charset of unlabelled text that is not UTF-8"},
    {CRLF, "crlf", NULL, "end every line with CRLF"},
    MAIL_OPTIONS,
    {0},
};

static const struct abbreviation abbreviations[] = {
    {"a", 'a'},     {"at", 'a'}, {"att", 'a'}, {"atta", 'a'},
    {"attac", 'a'}, {"c", CRLF}, {"t", 't'},   {0},
};

static const struct command command = {
    .name = "bodyencode",
    .summary = "Encode the bodies of mail for sending, and attach files.",
    .options = options,
    .abbreviations = abbreviations,
    .example = "bodyencode -a photo.jpg message.eml",
    .decoder = "bodydecode"};

static struct job job = {.kind = MC_BODY_ENCODE};
static struct mail_options reading = {.copies = true, .advice = "-t takes a body alone"};
static struct bare_body bare_body = {.job = &job};
static struct attachment *files;
static size_t file_count;

static void encode_mail(struct input *input, void *state)
{
    (void)state;
    if (file_count)
        take_draft(&job, input, &reading);
    else
        job_take_all(&job, input, &reading);
}

static void add_file(struct attachment file)
{
    files = require_memory(realloc(files, (file_count + 1) * sizeof *files));
    files[file_count++] = file;
}

static bool is_body_alone(void)
{
    return given('t') || given(TYPE);
}

static void check_standard_input(const char *draft)
{
    bool is_taken = !draft || names_standard_input(draft);

    for (size_t i = 0; i < file_count; i++) {
        if (!attachment_is_standard_input(&files[i]))
            continue;
        if (is_taken)
            diag_usage("standard input can be read only once: give -A NAME=- once, and the "
                       "message or its text as a file");
        is_taken = true;
    }
}

static bool have_same_extension(const char *one, const char *other)
{
    const char *const extension = strrchr(one, '.'), *const others = strrchr(other, '.');

    return extension && others && !strchr(extension, '/') && strcasecmp(extension, others) == 0;
}

/* In `echo text | bodyencode -t -a *.csv`, the second file is the input, and the text is lost. */
static void warn_of_pattern(const char *input)
{
    if (!input || !file_count || !have_same_extension(input, files[file_count - 1].path))
        return;
    for (size_t i = 0; i < file_count; i++)
        if (attachment_is_standard_input(&files[i]))
            return;
    if (!standard_input_is_pipe())
        return;
    diag_set_file(input);
    diag_once(TOPIC_DRAFT, EXIT_DONE, 0,
              "this file is read in place of the pipe; to attach it, put -a before each file");
}

static void check_options(char **inputs)
{
    refuse_together(KEYS('m', 't', TYPE, 'a', 'A'), KEYS(MAILBOX_KEY));
    refuse_together(KEYS('m'), KEYS('t', TYPE));
    for (const int *key = KEYS('a', 'A', 't', TYPE); *key; key++)
        if (given(*key) && inputs[0] && inputs[1])
            diag_usage("%s makes one message, so it takes one input; put -a before each file to "
                       "attach",
                       spelling(*key));
    check_standard_input(inputs[0]);
}

static void set_up(unsigned flags)
{
    reading.is_draft = file_count > 0;
    if (is_body_alone()) {
        flags |= MC_TEXT;
        bare_body_set_type(&bare_body, value_of(TYPE));
        if (given(FROM))
            bare_body.unmarked = mark_named(value_of(FROM));
    }
    job_start(&job, flags, "--from", bare_body.unmarked == MARK_NONE ? value_of(FROM) : NULL);
    for (size_t i = 0; i < file_count; i++)
        attachment_open(&files[i], job.body);
    output_in_bulk();
}

int main(int argc, char **argv)
{
    unsigned flags = 0;

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'a')
            add_file(attachment_of_file(optarg));
        else if (key == 'A')
            add_file(attachment_of_pair(optarg));
        else if (key == 'e')
            flags = with_encoding_option(flags);
    }
    check_options(argv + optind);
    set_up(flags | flag_for(CRLF, MC_CRLF) | flag_for(COMPAT, MC_COMPAT));
    warn_of_pattern(argv[optind]);
    sources_each(&(struct sources){.files = argv + optind,
                                   .maildirs = is_body_alone() || file_count ? NULL : maildir_each},
                 is_body_alone() ? encode_bare_body : encode_mail, &bare_body);
    return output_finish();
}
