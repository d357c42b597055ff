/* b64enc encodes data as bare base64. This file has its options, and codec/pump.c does the rest
 * with the codec in lib/base64. */
#include "codec/pump.h"
#include "common/options.h"

enum { CRLF = LONG_ONLY, URL, NO_PADDING };

static const struct option_spec options[] = {
    {'w', "wrap", "N", "write lines of N characters, not 76; 0 for no lines"},
    {CRLF, "crlf", NULL, "end lines with CRLF"},
    {'t', "text", NULL, "turn each bare LF into CRLF before encoding"},
    {URL, "url", NULL, "use the URL alphabet, with - and _"},
    {NO_PADDING, "no-padding", NULL, "do not pad the end with ="},
    {0},
};

static const struct command command = {.name = "b64enc",
                                       .summary = "Encode as base64 (RFC 2045).",
                                       .options = options,
                                       .example = "b64enc photo.jpg >photo.b64",
                                       .decoder = "b64dec"};

int main(int argc, char **argv)
{
    struct pump pump = {.kind = MC_BASE64_ENCODE, .width = 76};

    for (int key; (key = next_option(&command, argc, argv));)
        if (key == 'w')
            pump.width = option_width();
    pump.flags = flag_for(CRLF, MC_CRLF) | flag_for('t', MC_TEXT) | flag_for(URL, MC_URL) |
                 flag_for(NO_PADDING, MC_NO_PADDING);
    return pump_files(&pump, argv + optind);
}
