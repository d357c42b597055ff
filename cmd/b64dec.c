/* b64dec decodes bare base64 data. This file has its options, and codec/pump.c does the rest
 * with the codec in lib/base64. */
#include "codec/pump.h"
#include "common/options.h"

enum { STRICT = LONG_ONLY, URL };

static const struct option_spec options[] = {
    {STRICT, "strict", NULL, "report any damage as an error"},
    {'i', "ignore-garbage", NULL, "skip what is not base64, and decode to the end"},
    {'t', "text", NULL, "turn each decoded CRLF into LF"},
    {'l', "lines", NULL, "decode each line by itself, and print a line for it"},
    {URL, "url", NULL, "always take - and _ for data, even beside + and /"},
    IGNORED_DECODE_OPTIONS,
    {0},
};

static const struct command command = {.name = "b64dec",
                                       .summary = "Decode base64 (RFC 2045).",
                                       .options = options,
                                       .example = "echo Y2Fmw6kK | b64dec"};

int main(int argc, char **argv)
{
    struct pump pump = {.kind = MC_BASE64_DECODE};

    while (next_option(&command, argc, argv))
        continue;
    refuse_together(KEYS(STRICT), KEYS('i'));
    pump.flags = flag_for('i', MC_IGNORE_GARBAGE) | flag_for('t', MC_TEXT) | flag_for(URL, MC_URL);
    pump.strict = given(STRICT);
    pump.lines = given('l');
    return pump_files(&pump, argv + optind);
}
