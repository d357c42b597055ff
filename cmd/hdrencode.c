#include "common/diag.h"
#include "common/names.h"
#include "common/output.h"
#include "header/encoding.h"

#include <stdio.h>
#include <string.h>

enum { FROM = FIRST_OWN_KEY, CRLF, COMPAT };

static const struct option_spec options[] = {
    MODE_OPTIONS,
    {'f', "field", "NAME", "make one field of this name from all the input"},
    {'c', "charset", "CHARSETS", "use the first of these that holds the text (UTF-8)"},
    {'e', "encoding", "q|b", "always use this encoding"},
    {FROM, "from", "CHARSET", "the input's charset (UTF-8)"},
    {CRLF, "crlf", NULL, "end the lines of the header or text with CRLF"},
    {COMPAT, "compat", NULL, "write Content-Type's name for older Outlook"},
    {0},
};

static const struct command command = {"hdrencode", "Encode mail headers (RFC 2047, RFC 2231).",
                                       options, "hdrencode -f Subject -s \"$subject\""};

static unsigned encoding_flag(mc_text name)
{
    if (!same_name(name, NAME("q")) && !same_name(name, NAME("b")))
        diag_usage("-e takes q or b, not '%.40s'", name.data);
    return same_name(name, NAME("q")) ? MC_Q : MC_B;
}

static void add_charsets(mc_encoder *encoder, const char *list)
{
    do {
        const int size = (int)strcspn(list, ",");
        char name[100];

        (void)snprintf(name, sizeof name, "%.*s", size, list);
        require_charset(mc_encoder_add_charset(encoder, name), "-c", name);
        list += size;
    } while (*list++);
}

/* UTF-16 is undone before the input is cut into lines; all else, field by field. */
static void set_input_charset(struct encoding *e, mc_text name)
{
    if (same_name(name, NAME("UTF-16LE"))) {
        e->reading.units.encoding = MARK_UTF16LE;
    } else if (same_name(name, NAME("UTF-16BE")) || same_name(name, NAME("UTF-16"))) {
        e->reading.units.encoding = MARK_UTF16BE;
    } else {
        require_charset(mc_encoder_set_input_charset(e->encoder, name.data), "--from", name.data);
        e->from = name.data;
    }
}

static void check_field(const struct encoding *e)
{
    mc_text ignored;

    refuse_pair(true, e->reading.units.mode != MODE_AUTO, "-f and -m, --mbox, -t or -l");
    refuse_pair(true, e->reading.units.recursive, "-f and -r");
    if (mc_encode_value(e->encoder, mc_string(e->field), NAME(""), &ignored) == MC_BAD_ARGUMENT)
        diag_usage("-f '%.100s': a name is printable ASCII, with no blank or colon", e->field);
}

int main(int argc, char **argv)
{
    static struct encoding e;
    const char *from = NULL;
    unsigned flags = 0;

    for (int key; (key = next_option(&command, argc, argv));) {
        switch (key) {
        case 'f':
            refuse_pair(e.field, true, "two -f options");
            e.field = optarg;
            break;
        case 'c':
            e.charsets = optarg;
            break;
        case 'e':
            flags |= encoding_flag(mc_string(optarg));
            break;
        case FROM:
            from = optarg;
            break;
        case CRLF:
            flags |= MC_CRLF;
            break;
        case COMPAT:
            flags |= MC_COMPAT;
            break;
        default:
            take_mode_option(&e.reading, key);
        }
    }
    refuse_pair(flags & MC_Q, flags & MC_B, "-e q and -e b");
    take_operands(&e.reading, argv + optind);
    e.reading.units.crlf = flags & MC_CRLF;
    diag_require(mc_encoder_new(&e.encoder, flags));
    if (e.field)
        check_field(&e);
    if (e.charsets)
        add_charsets(e.encoder, e.charsets);
    if (from)
        set_input_charset(&e, mc_string(from));
    sources_each(&e.reading.sources, encode_input, &e);
    return output_finish();
}
