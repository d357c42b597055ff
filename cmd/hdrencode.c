/* hdrencode encodes the fields of a header, or makes one field of its input. This file has its
 * options, and header/ does the work. */
#include "common/diag.h"
#include "header/encoding.h"
#include "output/output.h"

#include <stdio.h>
#include <string.h>

enum { FROM = FIRST_OWN_KEY, CRLF, COMPAT };

static const struct option_spec options[] = {
    MODE_OPTIONS,
    {'f', "field", "NAME", "make one field of this name from all the input"},
    {'c', "charset", "CHARSETS", "write the first of these charsets that fits the text"},
    {'e', "encoding", "q|b", "use this encoding for every word"},
    {FROM, "from", "CHARSET", "read this charset instead of UTF-8"},
    {CRLF, "crlf", NULL, "end the lines of the header or text with CRLF"},
    {COMPAT, "compat", NULL, "write Content-Type's name for older Outlook"},
    {0},
};

static const struct command command = {.name = "hdrencode",
                                       .summary = "Encode mail headers (RFC 2047, RFC 2231).",
                                       .options = options,
                                       .example = "hdrencode -f Subject -s \"$subject\"",
                                       .decoder = "hdrdecode"};

static void add_charsets(mc_encoder *encoder, const char *list)
{
    do {
        const int size = (int)strcspn(list, ",");
        char name[100];

        (void)snprintf(name, sizeof name, "%.*s", size, list);
        require_charset(mc_encoder_add_charset(encoder, name), spelling('c'), name);
        list += size;
    } while (*list++);
}

/* UTF-16 is converted before the input is cut into lines, and other charsets field by field. */
static void set_input_charset(struct encoding *e, const char *name)
{
    e->reading.units.intake.unmarked = mark_named(name);
    if (e->reading.units.intake.unmarked == MARK_NONE) {
        require_charset(mc_encoder_set_input_charset(e->encoder, name), "--from", name);
        e->from = name;
    }
}

static void check_field(const struct encoding *e)
{
    mc_text ignored;

    refuse_together(KEYS('f'), KEYS('m', MBOX, 't', 'l', 'r'));
    if (mc_encode_value(e->encoder, mc_string(e->field), mc_string(""), &ignored) ==
        MC_BAD_ARGUMENT)
        diag_usage("%s '%.100s': a name is printable ASCII, with no blank or colon", spelling('f'),
                   e->field);
}

int main(int argc, char **argv)
{
    static struct encoding e;
    unsigned flags = 0;

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'f' && e.field)
            diag_usage("%s can be given only once", spelling('f'));
        else if (key == 'f')
            e.field = optarg;
        else if (key == 'e')
            flags = with_encoding_option(flags);
        else if (key == 's')
            take_string_option(&e.reading);
    }
    settle_reading(&e.reading, FOR_ENCODING, argv + optind);
    e.reading.units.crlf = given(CRLF);
    e.charsets = value_of('c');
    flags |= flag_for(CRLF, MC_CRLF) | flag_for(COMPAT, MC_COMPAT);
    diag_require(mc_encoder_new(&e.encoder, flags));
    if (e.field)
        check_field(&e);
    if (e.charsets)
        add_charsets(e.encoder, e.charsets);
    if (given(FROM))
        set_input_charset(&e, value_of(FROM));
    sources_each(&e.reading.sources, encode_input, &e);
    return output_finish();
}
