#include "body/parts.h"
#include "body/saving.h"
#include "common/output.h"
#include "common/sources.h"

enum { FALLBACK = FIRST_BODY_KEY };

static const struct option_spec options[] = {
    {'t', "text", NULL, "print the text parts alone, as UTF-8"},
    {'l', "list", NULL, "list the parts: number, type, size and file name"},
    {'x', "extract", "WHAT", "choose parts by number, type or file name"},
    {'d', "directory", "DIR", "save the attachments in DIR, and print their paths"},
    {'H', "with-filename", NULL, "start each line with the name of the input file"},
    {'N', "number", NULL, "start each line with the number of the message"},
    MAIL_OPTIONS,
    {FALLBACK, "fallback", "CHARSET", "the charset of text that has no usable label"},
    {0},
};

static const struct command command = {
    .name = "bodydecode",
    .summary = "Decode the text of mail, or print, list or save its parts.",
    .options = options,
    .example = "bodydecode -t message.eml"};

static void rewrite(struct input *input, void *state)
{
    struct parts *const parts = state;

    job_take_all(&parts->job, input, &parts->reading);
}

static enum action chosen_action(void)
{
    if (given('t'))
        return PRINT_TEXT;
    if (given('l'))
        return LIST;
    if (given('d'))
        return SAVE;
    return given('x') ? EXTRACT : REWRITE;
}

static mc_body_job job_for(enum action action)
{
    if (action == REWRITE)
        return MC_BODY_DECODE;
    if (action == PRINT_TEXT)
        return given('x') ? MC_BODY_TEXT : MC_BODY_MESSAGE_TEXT;
    return MC_BODY_BYTES;
}

static void set_up(struct parts *p)
{
    refuse_together(KEYS('t', 'l'), KEYS('l', 'd'));
    refuse_together(KEYS('m'), KEYS(MAILBOX_KEY));
    require_with(KEYS('H', 'N'), KEYS('t', 'l'));
    p->action = chosen_action();
    p->prefix = (struct prefix){given('H'), given('N')};
    p->reading = (struct mail_options){.one_message = given('m'),
                                       .mailbox = given(MAILBOX_KEY),
                                       .copies = p->action == REWRITE,
                                       .fallback = value_of(FALLBACK),
                                       .advice = "b64dec and qpdec decode a bare body"};
    p->job = (struct job){.kind = job_for(p->action),
                          .only_measures = p->action == LIST,
                          .write = p->action == REWRITE ? NULL : parts_write,
                          .state = p};
    job_start(&p->job, 0, "--fallback", p->reading.fallback);
    if (p->action == SAVE)
        saving_set_folder(value_of('d'));
    if (p->action != LIST && p->action != SAVE && !given('H') && !given('N'))
        output_in_bulk();
}

int main(int argc, char **argv)
{
    static struct parts parts;

    for (int key; (key = next_option(&command, argc, argv));)
        if (key == 'x')
            patterns_add(&parts.patterns, optarg);
    set_up(&parts);
    sources_each(&(struct sources){.files = argv + optind, .maildirs = maildir_each},
                 parts.action == REWRITE ? rewrite : parts_take, &parts);
    if (!parts.matched && (given('t') || given('x') || given('d')))
        parts_report_no_match(&parts);
    return output_finish();
}
