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
    struct mail mail;

    if (mail_open(&mail, input, &parts->reading))
        job_take_all(&parts->job, &mail);
}

static void set_up(struct parts *p)
{
    refuse_together(KEYS('t', 'l'), KEYS('l', 'd'));
    refuse_together(KEYS('m'), KEYS(MAILBOX_KEY));
    require_with(KEYS('H', 'N'), KEYS('t', 'l'));
    p->action = given('t') ? PRINT_TEXT : given('l') ? LIST : given('d') ? SAVE : EXTRACT;
    p->prefix = (struct prefix){given('H'), given('N')};
    p->reading = (struct mail_options){.one_message = given('m'),
                                       .mailbox = given(MAILBOX_KEY),
                                       .copies = p->action == EXTRACT && !given('x'),
                                       .fallback = value_of(FALLBACK),
                                       .advice = "b64dec and qpdec decode a bare body"};
    p->job = (struct job){.kind = p->reading.copies ? MC_BODY_DECODE
                                  : given('t')      ? MC_BODY_TEXT
                                                    : MC_BODY_BYTES,
                          .only_measures = given('l'),
                          .write = p->reading.copies ? job_print : parts_write,
                          .state = p};
    job_start(&p->job, 0, "--fallback", p->reading.fallback);
    if (given('d'))
        saving_set_folder(value_of('d'));
    if (p->action <= PRINT_TEXT && !given('H') && !given('N'))
        output_in_bulk();
}

int main(int argc, char **argv)
{
    static struct parts parts;

    for (int key; (key = next_option(&command, argc, argv));)
        if (key == 'x')
            patterns_add(&parts.patterns, optarg);
    set_up(&parts);
    sources_each(&(struct sources){.files = argv + optind, .maildirs = true},
                 parts.reading.copies ? rewrite : parts_take, &parts);
    if (!parts.matched && (given('t') || given('x') || given('d')))
        parts_report_no_match(&parts);
    return output_finish();
}
