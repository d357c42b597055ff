/* qpenc encodes data as bare quoted-printable. This file has its options, and codec/pump.c does
 * the rest with the codec in lib/qp. */
#include "codec/pump.h"
#include "common/diag.h"
#include "common/options.h"

enum { CRLF = LONG_ONLY, LF, EBCDIC };

static const struct option_spec options[] = {
    {'b', "binary", NULL, "the input is not text, so escape its CR and LF too"},
    {CRLF, "crlf", NULL, "write every line break as CRLF"},
    {LF, "lf", NULL, "write every line break as LF"},
    {EBCDIC, "ebcdic", NULL, "also escape what EBCDIC gateways change"},
    {'w', "wrap", "N", "break lines at N characters, not 76; 0 for never"},
    {0},
};

static const struct command command = {.name = "qpenc",
                                       .summary = "Encode as quoted-printable (RFC 2045).",
                                       .options = options,
                                       .example = "qpenc --crlf letter.txt",
                                       .decoder = "qpdec"};

int main(int argc, char **argv)
{
    struct pump pump = {.kind = MC_QP_ENCODE, .width = 76};

    for (int key; (key = next_option(&command, argc, argv));) {
        if (key == 'w')
            pump.width = option_width();
        if (pump.width && (pump.width < 4 || pump.width > 76))
            diag_usage("%s takes 4 to 76, or 0", spelling('w'));
    }
    refuse_together(KEYS(CRLF), KEYS(LF));
    pump.flags = flag_for('b', MC_BINARY) | flag_for(CRLF, MC_CRLF) | flag_for(LF, MC_LF) |
                 flag_for(EBCDIC, MC_EBCDIC);
    return pump_files(&pump, argv + optind);
}
