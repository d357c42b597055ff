#include "codec-defects.h"

enum gravity { SILENT, WARNING, ERROR }; /* without --strict */

/* Not from mc_strdefect(), which would bring every other phrase into these small commands. */
static const struct {
    enum gravity gravity;
    const char *text;
} defects[] = {
    [MC_BASE64_FOREIGN] = {WARNING, "skipped a character that is not base64 (-i does so silently)"},
    [MC_BASE64_URL_CHARACTER] = {WARNING, "skipped - or _; for the URL alphabet, use --url"},
    [MC_BASE64_TRAILER] = {WARNING, "left out the text after the data (-i decodes that too)"},
    [MC_BASE64_CUT] = {ERROR, "one character is left over: the data is cut short"},
    [MC_BASE64_MISSING_PADDING] = {SILENT, "missing padding"},
    [MC_BASE64_SURPLUS_PADDING] = {SILENT, "surplus padding"},
    [MC_BASE64_STRAY_BITS] = {SILENT, "the last character has stray bits"},
    [MC_BASE64_SECOND_CHUNK] = {SILENT, "more data after the padding"},
    [MC_QP_STRAY_EQUALS] = {WARNING, "copied an = that starts no escape"},
    [MC_QP_LAST_EQUALS] = {SILENT, "the input ends with = and no line end"},
    [MC_QP_LOWER_CASE] = {SILENT, "an escape has lower-case hex digits"},
    [MC_QP_RAW_BYTE] = {SILENT, "a raw control or 8-bit byte"},
    [MC_QP_LONG_LINE] = {SILENT, "a line is longer than 76 characters"},
};

enum { DEFECT_COUNT = sizeof defects / sizeof *defects };

static const char *wording(const mc_codec *codec, unsigned defect)
{
    if (defect == MC_QP_STRAY_EQUALS && mc_codec_defect_line(codec, MC_QP_EQUALS_BEFORE_CR))
        return "copied an = before a bare CR (if lines end in CR, convert them with tr)";
    return defects[defect].text;
}

/* In the order of their lines. */
void report_codec_defects(const mc_codec *codec, bool strict, uint64_t lines_before)
{
    uint64_t lines[DEFECT_COUNT];

    for (unsigned i = 0; i < DEFECT_COUNT; i++)
        lines[i] =
            strict || defects[i].gravity != SILENT ? mc_codec_defect_line(codec, (mc_defect)i) : 0;
    for (;;) {
        unsigned first = 0;

        for (unsigned i = 1; i < DEFECT_COUNT; i++)
            if (lines[i] && (!lines[first] || lines[i] < lines[first]))
                first = i;
        if (!lines[first])
            return;
        diag_once(defect_topic((mc_defect)first),
                  strict || defects[first].gravity == ERROR ? EXIT_BAD_DATA : EXIT_DONE,
                  lines_before + lines[first], "%s", wording(codec, first));
        lines[first] = 0;
    }
}
