#include "findings.h"

#include "common/diag.h"
#include "input/events.h"
#include "part-names.h"

#define NAME_CHARSET " (--fallback names its charset)"

/* The words for a finding that needs more than the library's phrase. */
struct wording {
    const char *cause;
    const char *advice;
    const char *when_printed; /* what was done about it, unless the job is a rewrite */
    bool names_label;
};

static const struct wording wordings[] = {
    [MC_HEADER_UNKNOWN_CHARSET] = {.cause = "--fallback can stand in for the unknown charset",
                                   .when_printed = "read as windows-1252",
                                   .names_label = true},
    [MC_HEADER_MISSING_CHARSET] = {.when_printed = "read as windows-1252", .names_label = true},
    [MC_HEADER_INVALID_BYTES] = {.when_printed = "they became U+FFFD"},
    [MC_HEADER_NOT_UTF8] = {.advice = NAME_CHARSET},
    [MC_HEADER_GUESSED_CHARSET] = {.cause = "unlabelled text is not UTF-8",
                                   .advice = NAME_CHARSET,
                                   .when_printed = "read as windows-1252"},
    [MC_BODY_UNKNOWN_ENCODING] = {.cause = "a part has the unknown encoding",
                                  .when_printed = "taken as it is",
                                  .names_label = true},
    [MC_BODY_MISLABELLED_UTF8] = {.cause = "a text is valid UTF-8, but is labelled",
                                  .when_printed = "read as UTF-8",
                                  .names_label = true},
    [MC_BODY_MOSTLY_UTF8] = {.advice = NAME_CHARSET, .when_printed = "read as UTF-8"},
    [MC_BODY_HEADER_NEEDS_CHARSET] = {.advice = " (use hdrdecode first)"},
    [MC_HEADER_FALSE_UTF8] = {.advice = NAME_CHARSET, .when_printed = "read as if it had no label"},
    [MC_HEADER_OTHER_CHARSET] = {.cause = "unlabelled text is not UTF-8",
                                 .advice = NAME_CHARSET,
                                 .when_printed =
                                     "read in a charset that its message names elsewhere"},
    [MC_HEADER_FALSE_JIS] = {.advice = " (for printing, --fallback names its charset)",
                             .when_printed = "read by its label"},
    [MC_BODY_HIDDEN_TEXT] = {.when_printed = "-t prints all of it"},
};

static struct wording wording_of(mc_defect defect, const char *label)
{
    struct wording wording = {0};

    if (defect < sizeof wordings / sizeof *wordings)
        wording = wordings[defect];
    if (!wording.cause)
        wording.cause = mc_strdefect(defect);
    if (defect == MC_BODY_UNKNOWN_ENCODING && is_uuencoding(label))
        wording.advice = " (uudecode decodes it)";
    if (!wording.advice)
        wording.advice = "";
    return wording;
}

/* Whether the defect is a reason why a rewrite left a part as it came. */
static bool is_refusal(mc_defect defect)
{
    switch (defect) {
    case MC_BODY_UNKNOWN_ENCODING:
    case MC_BODY_DOUBTFUL_LABELS:
    case MC_BODY_SEALED:
    case MC_BODY_BARS_ENCODING:
    case MC_BODY_HOLDS_MORE:
    case MC_BODY_HOLDS_CONTROL:
    case MC_BODY_HOLDS_DELIMITER:
    case MC_BODY_HOLDS_FROM_LINE:
    case MC_BODY_DAMAGED_HEADER:
    case MC_BODY_INSIDE_LENGTH:
    case MC_BODY_MIXED_LINE_ENDS:
    case MC_BODY_CUT_BASE64:
    case MC_BODY_NOT_BASE64:
        return true;
    default:
        return false;
    }
}

/* What was done about a defect, or NULL if the cause says it all. */
static const char *outcome(mc_body_job job, mc_defect defect, const struct wording *wording)
{
    if (job != MC_BODY_ENCODE && job != MC_BODY_DECODE)
        return wording->when_printed;
    if (defect == MC_QP_STRAY_EQUALS)
        return NULL;
    if (job == MC_BODY_ENCODE)
        return "it needs encoding, but stays as it came";
    return is_refusal(defect) ? "it stays as it came" : "it keeps its charset";
}

static void report_in_words(mc_body_job job, enum exit_status status, mc_defect defect,
                            uint64_t line, const char *label)
{
    const struct wording wording = wording_of(defect, label);
    const char *const done = outcome(job, defect, &wording);
    const unsigned topic = defect_topic(defect);

    if (wording.names_label)
        diag_once(topic, status, line, "%s '%s'%s: %s", wording.cause, label, wording.advice, done);
    else if (done)
        diag_once(topic, status, line, "%s%s: %s", wording.cause, wording.advice, done);
    else
        diag_once(topic, status, line, "%s", wording.cause);
}

void report_finding(mc_body_job job, bool only_measures, mc_defect defect, uint64_t line,
                    const char *label)
{
    const bool spoils_bytes = defect == MC_BASE64_CUT || defect == MC_BASE64_TWO_ALPHABETS;
    const bool is_grave =
        job == MC_BODY_ENCODE ? is_refusal(defect) : spoils_bytes && !only_measures;

    if (defect == MC_BODY_LENGTH_REMOVED)
        report_removed_length(line);
    else if (job == MC_BODY_ENCODE &&
             (defect == MC_HEADER_NOT_UTF8 || defect == MC_BODY_MOSTLY_UTF8))
        diag_once(defect_topic(defect), EXIT_DONE, line,
                  "unlabelled text is not all UTF-8 (--from names its charset): %s",
                  defect == MC_BODY_MOSTLY_UTF8 ? "labelled UTF-8" : "it gains no label");
    else
        report_in_words(job, is_grave ? EXIT_BAD_DATA : EXIT_DONE, defect, line, label);
}
