/* bodydecode rewrites the text of mail as 8-bit UTF-8, shows a whole message, or prints, lists or
 * saves its parts. This file has its options, and body/ does the work. */
#include "body/parts.h"
#include "body/saving.h"
#include "body/whole.h"
#include "input/sources.h"
#include "output/output.h"

enum { FALLBACK = FIRST_BODY_KEY, ONLY };

static const struct option_spec options[] = {
    {'S', "show", NULL, "print the main fields, the text and the file names"},
    {'j', "json", NULL, "print those as a JSON object for each message"},
    {'p', "plain", NULL, "print the text as a mail reader shows it"},
    {'t', "text", NULL, "print the text parts as they were sent, in UTF-8"},
    {'l', "list", NULL, "list the parts: number, type, size and file name"},
    {'a', "attachments", NULL, "with -l or -d: choose the files that -S lists"},
    {'x', "extract", "WHAT", "choose parts by number, type or file name"},
    {'d', "directory", "DIR", "save parts in DIR, and print their paths"},
    {'H', "with-filename", NULL, "start each line with the name of the input file"},
    {'N', "number", NULL, "start each line with the number of the message"},
    MAIL_OPTIONS,
    ONLY_OPTION(ONLY),
    {FALLBACK, "fallback", "CHARSET", "the charset of text that has no usable label"},
    {0},
};

static const struct command command = {
    .name = "bodydecode",
    .summary = "Decode the text of mail, or print, list or save its parts.",
    .options = options,
    .example = "bodydecode -S message.eml"};

static void rewrite(struct input *input, void *state)
{
    struct parts *const parts = state;

    job_take_all(&parts->job, input, &parts->reading);
}

static enum action chosen_action(void)
{
    if (given('p'))
        return PRINT_PLAIN;
    if (given('t'))
        return PRINT_TEXT;
    if (given('l'))
        return LIST;
    if (given('d'))
        return SAVE;
    return given('x') ? EXTRACT : REWRITE;
}

static mc_body_job job_for(const struct parts *p)
{
    if (p->choice.action == REWRITE)
        return MC_BODY_DECODE;
    if (prints_text(p->choice.action) || p->extracts_to_terminal)
        return given('x') ? MC_BODY_TEXT : MC_BODY_MESSAGE_TEXT;
    return MC_BODY_BYTES;
}

static void check_options(void)
{
    refuse_together(KEYS('S', 'j'), KEYS('j', 'p', 't', 'l', 'd', 'x', 'a', 'H', 'N'));
    refuse_together(KEYS('p', 't', 'l'), KEYS('t', 'l', 'd'));
    refuse_together(KEYS('m'), KEYS(MAILBOX_KEY, ONLY));
    require_with(KEYS('H', 'N'), KEYS('p', 't', 'l', 'd'));
    require_with(KEYS('a'), KEYS('l', 'd'));
}

static struct mail_options chosen_reading(enum purpose purpose)
{
    return (struct mail_options){.purpose = purpose,
                                 .fallback = value_of(FALLBACK),
                                 .advice = "b64dec and qpdec decode a bare body"};
}

static void set_up(struct parts *p)
{
    const enum action action = chosen_action();

    patterns_set_locale(&p->choice.patterns);
    p->choice.action = action;
    p->choice.attachments_only = given('a');
    p->extracts_to_terminal = action == EXTRACT && output_is_terminal();
    p->prefix = (struct prefix){given('H'), given('N')};
    p->reading = chosen_reading(action == REWRITE ? FOR_DECODING : FOR_VALUES);
    p->job = (struct job){.kind = job_for(p),
                          .only_measures = action == LIST,
                          .write = action == REWRITE ? NULL : parts_write,
                          .state = p};
    job_start(&p->job, action == PRINT_PLAIN ? MC_PLAIN : 0, "--fallback", p->reading.fallback);
    if (action == SAVE)
        saving_set_folder(value_of('d'));
    if (action != LIST && action != SAVE && !given('H') && !given('N'))
        output_in_bulk();
}

static bool looks_for_parts(void)
{
    return given('p') || given('t') || given('x') || given('d') || given('a');
}

static void read_parts(struct parts *parts, const struct sources *sources)
{
    set_up(parts);
    sources_each(sources, parts->choice.action == REWRITE ? rewrite : parts_take, parts);
    saving_finish();
    if (only_finish() && !parts->matched && looks_for_parts())
        parts_report_no_match(parts);
}

static void print_whole_messages(const struct sources *sources)
{
    static struct whole whole;

    whole.printer = given('S') ? &show_printer : &record_printer;
    whole.reading = chosen_reading(FOR_VALUES);
    whole.has_several_inputs = sources->files[0] && sources->files[1];
    whole_start(&whole);
    if (given('S'))
        output_in_bulk();
    sources_each(sources, whole_take, &whole);
    only_finish();
}

int main(int argc, char **argv)
{
    static struct parts parts;

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'x')
            patterns_add(&parts.choice.patterns, optarg);
        else if (key == ONLY)
            only_add(optarg);
    }
    const struct sources sources = {.files = argv + optind, .folders = folder_each};

    check_options();
    if (given('S') || given('j'))
        print_whole_messages(&sources);
    else
        read_parts(&parts, &sources);
    return output_finish();
}
