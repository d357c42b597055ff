#include "pump.h"

#include "diag.h"
#include "options.h"
#include "output.h"
#include "sources.h"

#include <stdlib.h>

enum gravity { SILENT, WARNING, ERROR }; /* without --strict */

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

/* In the order of their lines. */
static void report(const mc_codec *codec, bool strict)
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
        diag_once(TOPIC_DEFECT + first,
                  strict || defects[first].gravity == ERROR ? EXIT_BAD_DATA : EXIT_DONE,
                  lines[first], "%s", defects[first].text);
        lines[first] = 0;
    }
}

/* Encoded text is ASCII, so a mark with anything else after it is data that qpdec must copy. */
static void take_mark(struct input *input)
{
    const enum mark mark = input_find_mark(input);
    const bool big_endian = mark == MARK_UTF16BE;

    if (input_is_unreadably_wide(input, mark))
        diag_once(TOPIC_ENCODING, EXIT_DONE, 1, "%s", WIDE_TEXT);
    else if (mark == MARK_UTF8 ||
             (mark != MARK_NONE && input_has(input, 4) && input->data[3 - big_endian] == '\0' &&
              (uint8_t)input->data[2 + big_endian] < 0x80))
        input_decode_as(input, mark);
}

static void pump_one(struct input *input, void *state)
{
    const struct pump *const pump = state;
    mc_codec *codec;

    require(mc_codec_new(&codec, pump->kind, pump->flags, pump->width));
    char *const out = malloc(mc_codec_bound(codec, 2 * (size_t)READ_MAX));
    require(out ? MC_OK : MC_NO_MEMORY);

    if (pump->kind == MC_BASE64_DECODE || pump->kind == MC_QP_DECODE)
        take_mark(input);
    while (input_has(input, 1)) {
        output_block(out, mc_codec_step(codec, input->data, input->size, out));
        input_consume(input, input->size);
    }
    output_block(out, mc_codec_finish(codec, out));
    report(codec, pump->strict);
    free(out);
    mc_codec_free(codec);
}

int pump_files(struct pump *pump, char **files)
{
    sources_each(&(struct sources){.files = files, .first_read = READ_MAX}, pump_one, pump);
    return output_finish();
}
