/* hdrdecode decodes the fields of a header in place, or prints their values. This file has its
 * options, and header/ does the work. */
#include "common/diag.h"
#include "header/values.h"
#include "output/output.h"

#include <stdlib.h>
#include <unistd.h>

enum { FALLBACK = FIRST_OWN_KEY, STRICT, ROW, ONLY };

static const struct option_spec options[] = {
    MODE_OPTIONS,
    ONLY_OPTION(ONLY),
    {'f', "field", "NAMES", "print only the values of these fields"},
    {'p', "parameter", "NAMES", "print the first of these parameters that is present"},
    {'b', "bare", NULL, "print addresses, ids, types or file names alone"},
    {'n', "with-name", NULL, "start each value with the field's name"},
    {'H', "with-filename", NULL, "start each value with the name of the input file"},
    {'N', "number", NULL, "start each value with the number of the message"},
    {ROW, "row", NULL, "print each header's values as one line, with tabs"},
    {'D', "iso-date", NULL, "print dates in UTC, as 2001-02-03T04:05:06Z"},
    {'j', "json", NULL, "print a JSON object for each field"},
    {'u', "unfold", NULL, "put every field on one line"},
    {'c', "charset", "CHARSET", "write this charset instead of UTF-8"},
    {FALLBACK, "fallback", "CHARSET", "the charset of unlabelled 8-bit text"},
    {STRICT, "strict", NULL, "accept only what RFC 2047 allows"},
    {0},
};

static const struct command command = {.name = "hdrdecode",
                                       .summary = "Decode mail headers (RFC 2047, RFC 2231).",
                                       .options = options,
                                       .example = "hdrdecode -n -f from,subject message.eml"};

static enum purpose chosen_purpose(void)
{
    if (given('f') || given('p') || given('j'))
        return FOR_VALUES;
    if (given('c'))
        return FOR_DISPLAY;
    return given('m') || given(MBOX) || given(ONLY) || given('r') ? FOR_DECODING : FOR_DISPLAY;
}

static void check_options(void)
{
    refuse_together(KEYS('m', 't', 'l'), KEYS(ONLY));
    refuse_together(KEYS('j'), KEYS('p', 'b', 'c'));
    refuse_together(KEYS('f', 'p', 'j'), KEYS('t', 'l'));
    refuse_together(KEYS(ROW), KEYS('p', 'j', 'n'));
    refuse_together(KEYS('D'), KEYS('p'));
    require_with(KEYS(ROW), KEYS('f'));
    if (chosen_purpose() == FOR_VALUES)
        return;
    require_with(KEYS('b', 'n', 'H', 'N'), KEYS('f', 'p'));
    require_with(KEYS('D'), KEYS('f'));
    for (const int *mode = KEYS('m', MBOX, ONLY); *mode; mode++)
        if (given('c') && given(*mode))
            diag_usage("%s is for display; with %s it needs -f or -p", spelling('c'),
                       spelling(*mode));
}

static void set_up(struct selection *s)
{
    struct decoding *const d = &s->decoding;
    struct asker *const a = &d->asker;

    check_options();
    if (given('f') && !given('p'))
        d->reading.units.unwanted_sizes = ~names_sizes(&s->fields);
    d->reading.units.has_other_charset = given('c');
    s->bare = given('b');
    s->with_name = given('n');
    s->prefix = (struct prefix){given('H'), given('N')};
    s->iso_dates = given('D');
    if (given(ROW))
        row_start(&s->row, &s->fields);
    s->json = given('j');
    a->strict = given(STRICT);
    d->unfolds = given('u');
    diag_require(mc_decoder_new(&a->decoder, flag_for(STRICT, MC_STRICT) |
                                                 flag_for('u', MC_UNFOLD) | flag_for('l', MC_LOG)));
    if (given('c'))
        require_charset(mc_decoder_set_charset(a->decoder, value_of('c')), spelling('c'),
                        value_of('c'));
    if (given(FALLBACK))
        require_charset(mc_decoder_set_fallback(a->decoder, value_of(FALLBACK)), "--fallback",
                        value_of(FALLBACK));
}

/* People take -f for "file", and then wait for output while the command waits for input. */
static void warn_of_files(const struct names *names, int key)
{
    for (size_t i = 0; i < names->count; i++) {
        char *const name = require_memory(strndup(names->items[i].data, names->items[i].size));

        if (access(name, F_OK) == 0)
            diag_once(TOPIC_OPERAND, EXIT_DONE, 0,
                      "reading the terminal: %s takes the name of a %s, but '%.1024s' is a file",
                      spelling(key), key == 'f' ? "field" : "parameter", name);
        free(name);
    }
}

static void print_selection(struct input *input, void *state)
{
    const struct selection *const s = state;

    if (input->terminal) {
        warn_of_files(&s->fields, 'f');
        warn_of_files(&s->parameters, 'p');
    }
    print_values(input, state);
}

int main(int argc, char **argv)
{
    static struct selection s;
    struct reading *const reading = &s.decoding.reading;

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'f' || key == 'p')
            names_add(key == 'f' ? &s.fields : &s.parameters, spelling(key), optarg);
        else if (key == 's')
            take_string_option(reading);
        else if (key == ONLY)
            only_add(optarg);
    }
    settle_reading(reading, chosen_purpose(), argv + optind);
    set_up(&s);
    if (prints_values(&reading->units))
        sources_each(&reading->sources, print_selection, &s);
    else
        sources_each(&reading->sources, decode_in_place, &s.decoding);
    if (only_finish() && (given('f') || given('p')) && !s.matched)
        diag_raise(EXIT_BAD_DATA);
    return output_finish();
}
