#include "common/diag.h"
#include "common/output.h"
#include "header/values.h"

enum { FALLBACK = FIRST_OWN_KEY, STRICT };

static const struct option_spec options[] = {
    MODE_OPTIONS,
    {'f', "field", "NAMES", "print only the values of these fields"},
    {'p', "parameter", "NAMES", "print the first of these parameters that is present"},
    {'b', "bare", NULL, "print addresses, ids, types or file names alone"},
    {'n', "with-name", NULL, "start each value with the field's name"},
    {'H', "with-filename", NULL, "start each value with the file's name"},
    {'j', "json", NULL, "print a JSON object for each field"},
    {'u', "unfold", NULL, "unfold every field"},
    {'c', "charset", "CHARSET", "write this charset instead of UTF-8"},
    {FALLBACK, "fallback", "CHARSET", "the charset of unlabelled 8-bit text"},
    {STRICT, "strict", NULL, "accept only what RFC 2047 allows"},
    {0},
};

static const struct command command = {"hdrdecode", "Decode mail headers (RFC 2047, RFC 2231).",
                                       options, "hdrdecode -n -f from,subject message.eml"};

struct settings {
    struct selection selection;
    unsigned flags;
    const char *charset, *fallback;
};

static void take_option(struct settings *settings, int key)
{
    struct selection *const s = &settings->selection;

    switch (key) {
    case 'f':
        names_add(&s->fields, "-f", optarg);
        break;
    case 'p':
        names_add(&s->parameters, "-p", optarg);
        break;
    case 'b':
        s->bare = true;
        break;
    case 'n':
        s->with_name = true;
        break;
    case 'H':
        s->with_filename = true;
        break;
    case 'j':
        s->json = true;
        break;
    case 'u':
        settings->flags |= MC_UNFOLD;
        break;
    case 'c':
        settings->charset = optarg;
        break;
    case FALLBACK:
        settings->fallback = optarg;
        break;
    case STRICT:
        settings->flags |= MC_STRICT;
        break;
    default:
        take_mode_option(&s->decoding.reading, key);
    }
}

static void set_up(struct settings *settings)
{
    struct selection *const s = &settings->selection;
    struct decoding *const d = &s->decoding;
    const bool prints_values = s->fields.count || s->parameters.count || s->json;

    refuse_pair(s->json, s->parameters.count || s->bare || settings->charset,
                "-j and -p, -b or -c");
    refuse_pair(prints_values, reads_text(&d->reading), "-f, -p or -j and -t or -l");
    if (!prints_values && (s->bare || s->with_name || s->with_filename))
        diag_usage("-b, -n and -H need -f or -p");
    if (!prints_values && settings->charset && reads_mail(&d->reading))
        diag_usage("-c is for display; with -m or --mbox it needs -f or -p");

    d->reading.units.prints_values = prints_values;
    d->unfolds = settings->flags & MC_UNFOLD;
    d->strict = settings->flags & MC_STRICT;
    diag_require(mc_decoder_new(&d->decoder, settings->flags));
    if (settings->charset)
        require_charset(mc_decoder_set_charset(d->decoder, settings->charset), "-c",
                        settings->charset);
    if (settings->fallback)
        require_charset(mc_decoder_set_fallback(d->decoder, settings->fallback), "--fallback",
                        settings->fallback);
}

int main(int argc, char **argv)
{
    static struct settings settings;
    struct selection *const s = &settings.selection;
    struct reading *const reading = &s->decoding.reading;

    for (int key; (key = next_option(&command, argc, argv));)
        take_option(&settings, key);
    take_operands(reading, argv + optind);
    set_up(&settings);
    if (reading->units.prints_values)
        sources_each(&reading->sources, print_values, s);
    else
        sources_each(&reading->sources, decode_in_place, &s->decoding);
    if ((s->fields.count || s->parameters.count) && !s->matched)
        diag_raise(EXIT_BAD_DATA);
    return output_finish();
}
