#include "pump.h"

#include "common/defects.h"
#include "common/utf8.h"
#include "input/crlf-pastes.h"
#include "input/formats.h"
#include "input/sources.h"
#include "output/output.h"
#include "wrappers.h"

#include <stdlib.h>
#include <string.h>

/* ---- Defects ---- */

static const char *wording(const mc_codec *codec, unsigned index)
{
    if (codec_defects[index].defect == MC_QP_STRAY_EQUALS &&
        mc_codec_defect_line(codec, MC_QP_EQUALS_BEFORE_CR))
        return "copied an = before a bare CR (if lines end in CR, convert them with tr)";
    return codec_defects[index].text;
}

/* Report a codec's defects in the order of their lines. Under `strict`, each is an error. */
static void report_codec_defects(const mc_codec *codec, bool strict, uint64_t lines_before)
{
    uint64_t lines[CODEC_DEFECT_COUNT];

    for (unsigned i = 0; i < CODEC_DEFECT_COUNT; i++)
        lines[i] = strict || codec_defects[i].gravity != SILENT
                       ? mc_codec_defect_line(codec, (mc_defect)codec_defects[i].defect)
                       : 0;
    for (;;) {
        unsigned first = 0;

        for (unsigned i = 1; i < CODEC_DEFECT_COUNT; i++)
            if (lines[i] && (!lines[first] || lines[i] < lines[first]))
                first = i;
        if (!lines[first])
            return;
        diag_once(defect_topic((mc_defect)codec_defects[first].defect),
                  strict || codec_defects[first].gravity == ERROR ? EXIT_BAD_DATA : EXIT_DONE,
                  lines_before + lines[first], "%s", wording(codec, first));
        lines[first] = 0;
    }
}

/* ---- The loop ---- */

/* One input on its way through. */
struct run {
    const struct pump *pump;
    struct input *input;
    mc_codec *codec;
    char *out;
    uint64_t lines_before; /* the lines of the input that this codec has not seen */
    bool shows_bytes;      /* What is decoded goes to a terminal. */
    struct utf8_watch shown;
};

/* Whether the first character after the mark of UTF-16 is ASCII. */
static bool goes_on_in_ascii(struct input *input, enum mark mark)
{
    if (!input_has(input, 4))
        return false;
    const uint8_t first = (uint8_t)input->data[2], second = (uint8_t)input->data[3];

    return mark == MARK_UTF16BE ? first == 0 && second < 0x80 : second == 0 && first < 0x80;
}

/* Encoded text is ASCII, so a mark with anything else after it is data that qpdec must copy. */
static void take_mark(struct input *input)
{
    const enum mark mark = find_mark(input);

    if (is_unreadably_wide(input, mark))
        diag_once(TOPIC_ENCODING, EXIT_DONE, 1, "%s", WIDE_TEXT);
    else if (mark == MARK_UTF8 || (mark != MARK_NONE && goes_on_in_ascii(input, mark)))
        decode_input_as(input, mark);
}

static void start_stream(struct run *run)
{
    diag_require(mc_codec_new(&run->codec, run->pump->kind, run->pump->flags, run->pump->width));
    if (!run->out)
        run->out = require_memory(malloc(mc_codec_bound(run->codec, READ_MAX)));
}

static mc_text result(struct run *run, size_t size)
{
    if (run->shows_bytes)
        utf8_watch(&run->shown, run->out, size);
    return (mc_text){run->out, size};
}

static mc_text step(struct run *run, mc_text in)
{
    return result(run, mc_codec_step(run->codec, in.data, in.size, run->out));
}

static void report_unshown(const struct run *run)
{
    if (!run->shown.has_invalid)
        return;
    output_flush();
    diag_once(TOPIC_NOT_SHOWN, EXIT_DONE, 0,
              "the output is not UTF-8; convert text with iconv -f CHARSET, or write to a file");
}

/* A person at a terminal may never end the input but with Ctrl-C, and so is told at once. */
static void report_so_far(const struct run *run)
{
    if (!run->input->terminal)
        return;
    report_codec_defects(run->codec, run->pump->strict, run->lines_before);
    report_unshown(run);
}

static void end_stream(struct run *run)
{
    output_text(result(run, mc_codec_finish(run->codec, run->out)));
    utf8_watch_end(&run->shown);
    if (run->pump->lines)
        output_string("\n");
    else
        output_flush();
    report_codec_defects(run->codec, run->pump->strict, run->lines_before);
    report_unshown(run);
    mc_codec_free(run->codec);
}

static size_t step_size(const struct run *run)
{
    /* Text may grow threefold. If that fits the output's pipe, the next step need not wait. */
    const size_t most = run->pump->kind == MC_QP_ENCODE ? READ_MAX / 4 : READ_MAX;

    return run->input->size < most ? run->input->size : most;
}

/* Take a line of any length. The codec sees at least its end, to keep count. */
static void take_line(struct run *run, bool wanted)
{
    struct input *const input = run->input;

    for (const char *lf = NULL; !lf && input_has(input, 1);) {
        lf = memchr(input->data, '\n', step_size(run));
        const mc_text part =
            input_take(input, lf ? (size_t)(lf - input->data) + 1 : step_size(run));

        if (wanted || lf)
            output_text(step(run, wanted ? part : mc_string("\n")));
    }
}

static void note_wrapper(const struct run *run, const char *wrapper)
{
    if (run->pump->strict)
        diag_once(TOPIC_WRAPPER, EXIT_BAD_DATA, run->lines_before + 1, "skipped %s", wrapper);
}

static void pump_pem(struct run *run)
{
    enum pem_place place = PEM_OUTSIDE;

    note_wrapper(run, "the BEGIN and END lines of PEM");
    for (uint64_t line = 1; input_has(run->input, 1); line++) {
        const enum pem_line kind = pem_classify(run->input, &place);

        if (kind == PEM_OTHER_TEXT && !(run->pump->flags & MC_IGNORE_GARBAGE))
            diag_once(TOPIC_STRAY_LINE, EXIT_DONE, line, "left out the text after an END line");
        take_line(run, kind == PEM_DATA);
        report_so_far(run);
    }
}

static void pump_stream(struct run *run)
{
    struct input *const input = run->input;
    const bool base64 = run->pump->kind == MC_BASE64_DECODE;

    start_stream(run);
    if (base64 && skip_data_prefix(input))
        note_wrapper(run, "the start of a data: URI");
    if (run->pump->lines) {
        take_line(run, true);
    } else if (base64 && starts_as_pem(input)) {
        pump_pem(run);
    } else {
        while (input_has(input, 1)) {
            const mc_text out = step(run, input_take(input, step_size(run)));

            output_block(out.data, out.size);
            report_so_far(run);
        }
    }
    end_stream(run);
}

/* ---- Input that is no bare body ---- */

static void name_right_command(enum start_kind kind, enum exit_status status)
{
    diag_once(TOPIC_PARTS, status, 1, "%s",
              kind == START_OF_WORD
                  ? "this is a header's encoded-word, not a bare body; hdrdecode decodes those"
                  : "this has a header, and is not a bare body; bodydecode decodes messages");
}

static bool no_more(struct input *input)
{
    (void)input;
    return false;
}

/* This looks only at what the first read has brought, so that no answer waits for it. */
static struct start look_without_waiting(struct input *input)
{
    input_has(input, 1);
    struct input first = *input;

    first.more = no_more;
    return look_at_start(&first);
}

/* Any text is quoted-printable, so all is decoded. The defects of a message would only mislead. */
static void check_start_of_qp(struct input *input)
{
    const enum start_kind kind = look_without_waiting(input).kind;

    if (kind == START_OF_DATA || kind == START_OF_HEADER)
        return;
    name_right_command(kind, EXIT_DONE);
    diag_say_no_more();
}

/* Skip the header of a base64 part. Returns false for any other header, whose letters would decode
 * to rubbish. */
static bool check_start_of_base64(struct run *run)
{
    struct input *const input = run->input;

    /* Under -l, a line of the URL alphabet is no delimiter, and must not wait for the next. */
    if (run->pump->lines && input_starts_with(input, "--", 2))
        return true;
    const struct start start = look_at_start(input);

    if (start.kind == START_OF_DATA)
        return true;
    if (start.kind != START_OF_BASE64_PART) {
        name_right_command(start.kind, EXIT_BAD_DATA);
        return false;
    }
    note_wrapper(run, "a header");
    for (size_t i = 0; i < start.size; i++)
        if (input->data[i] == '\n')
            run->lines_before++;
    input_consume(input, start.size);
    return true;
}

/* ---- The inputs ---- */

static void pump_one(struct input *input, void *state)
{
    struct run run = {.pump = state, .input = input};
    const mc_codec_kind kind = run.pump->kind;
    const bool decodes = kind == MC_BASE64_DECODE || kind == MC_QP_DECODE;

    run.shows_bytes = decodes && output_is_terminal();
    if (kind == MC_BASE64_DECODE && input->reads_pastes)
        mend_crlf_pastes(input);
    if (decodes)
        take_mark(input);
    if (kind == MC_QP_DECODE)
        check_start_of_qp(input);
    if (kind == MC_BASE64_DECODE && !check_start_of_base64(&run))
        return;
    for (; input_has(input, 1); run.lines_before++)
        pump_stream(&run);
    free(run.out);
}

int pump_files(struct pump *pump, char **files)
{
    const struct sources sources = {
        .files = files, .by_lines = pump->lines, .first_read = READ_MAX};

    sources_each(&sources, pump_one, pump);
    return output_finish();
}
