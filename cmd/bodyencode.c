/* bodyencode makes the bodies of mail fit for 7-bit transport, and attaches files. This file has
 * its options, and body/ does the work. */
#include "body/attachments.h"
#include "body/bare-body.h"
#include "common/diag.h"
#include "input/sources.h"
#include "output/output.h"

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

static const struct command command = {
    .name = "bodyencode",
    .summary = "Encode the bodies of mail for sending, and attach files.",
    .options = options,
    .example = "bodyencode -a photo.jpg message.eml",
    .decoder = "bodydecode"};

static struct job job = {.kind = MC_BODY_ENCODE};
static struct mail_options reading = {.purpose = FOR_ENCODING, .advice = "-t takes a body alone"};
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

static bool attaches_standard_input(void)
{
    for (size_t i = 0; i < file_count; i++)
        if (attachment_is_standard_input(&files[i]))
            return true;
    return false;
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

/* The extension of a file's name with its dot, or "". */
static const char *extension_of(const char *path)
{
    const char *const dot = strrchr(path, '.');

    return dot && !strchr(dot, '/') ? dot : "";
}

static bool is_extension_of_drafts(const char *extension)
{
    static const char *const known[] = {".txt", ".html", ".htm", ".eml"};

    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (strcasecmp(extension, known[i]) == 0)
            return true;
    return false;
}

/* Whether the input was typed right after the file of an -a, and has its extension. */
static bool may_come_of_pattern(const char *input, char *const *words)
{
    const char *const extension = extension_of(input);

    while (words[1] != input)
        words++;
    for (size_t i = 0; i < file_count; i++)
        if (files[i].path == words[0])
            return *extension && strcasecmp(extension, extension_of(words[0])) == 0;
    return false;
}

/* In `bodyencode -t -a *.csv <body`, the second file is the input, and the body would be lost. */
static void check_for_pattern(const char *input, char *const *words)
{
    if (!input || !may_come_of_pattern(input, words))
        return;
    if (!is_extension_of_drafts(extension_of(input)))
        diag_usage("%.200s would be the input, not an attachment: put -a before each file, or -- "
                   "before an input that is meant",
                   input);
    if (attaches_standard_input() || !standard_input_may_have_data())
        return;
    diag_set_file(input);
    diag_once(
        TOPIC_DRAFT, EXIT_DONE, 0,
        "this file is read in place of standard input; to attach it, put -a before each file");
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
    /* getopt_long() changes the order of the words. */
    const size_t size = (size_t)argc * sizeof *argv;
    char **const words = memcpy(require_memory(malloc(size)), argv, size);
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
    check_for_pattern(argv[optind], words);
    free(words);
    set_up(flags | flag_for(CRLF, MC_CRLF) | flag_for(COMPAT, MC_COMPAT));
    sources_each(&(struct sources){.files = argv + optind,
                                   .folders = is_body_alone() || file_count ? NULL : folder_each},
                 is_body_alone() ? encode_bare_body : encode_mail, &bare_body);
    return output_finish();
}
