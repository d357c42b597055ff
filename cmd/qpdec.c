/* qpdec decodes bare quoted-printable data. This file has its options, and codec/pump.c does the
 * rest with the codec in lib/qp. */
#include "codec/pump.h"
#include "common/options.h"

enum { STRICT = LONG_ONLY, CRLF, LF };

static const struct option_spec options[] = {
    {STRICT, "strict", NULL, "report what RFC 2045 forbids as an error"},
    {CRLF, "crlf", NULL, "write every line break as CRLF"},
    {LF, "lf", NULL, "write every line break as LF"},
    IGNORED_DECODE_OPTIONS,
    {0},
};

static const struct command command = {.name = "qpdec",
                                       .summary = "Decode quoted-printable (RFC 2045).",
                                       .options = options,
                                       .example = "echo 'caf=C3=A9' | qpdec"};

int main(int argc, char **argv)
{
    struct pump pump = {.kind = MC_QP_DECODE};

    while (next_option(&command, argc, argv))
        continue;
    refuse_together(KEYS(CRLF), KEYS(LF));
    pump.flags = flag_for(STRICT, MC_STRICT) | flag_for(CRLF, MC_CRLF) | flag_for(LF, MC_LF);
    pump.strict = given(STRICT);
    return pump_files(&pump, argv + optind);
}
