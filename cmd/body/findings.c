#include "findings.h"

#include "common/diag.h"
#include "common/events.h"

#include <string.h>

/* What was done about it depends on the job. */
static const struct finding {
    const char *cause;
    const char *printed; /* if that is not all */
    bool names_label;
} findings[] = {
    [MC_BASE64_FOREIGN] = {"skipped a character that is not base64", NULL, false},
    [MC_BASE64_URL_CHARACTER] = {"skipped a - or _ in base64", NULL, false},
    [MC_BASE64_TRAILER] = {"left out the text after the base64, perhaps a list's footer", NULL,
                           false},
    [MC_BASE64_CUT] = {"one base64 character is left over: the data is cut short", NULL, false},
    [MC_QP_STRAY_EQUALS] = {"copied an = that starts no escape", NULL, false},
    [MC_HEADER_UNKNOWN_CHARSET] = {"--fallback can stand in for the unknown charset",
                                   "read as windows-1252", true},
    [MC_HEADER_MISSING_CHARSET] = {"this system's iconv lacks the charset", "read as windows-1252",
                                   true},
    [MC_HEADER_INVALID_BYTES] = {"some bytes are invalid in the text's charset",
                                 "they became U+FFFD", false},
    [MC_HEADER_NOT_UTF8] = {"unlabelled text is not UTF-8 (--fallback names its charset)", "",
                            false},
    [MC_HEADER_GUESSED_CHARSET] = {"unlabelled text is not UTF-8 (--fallback names its charset)",
                                   "read as windows-1252", false},
    [MC_HEADER_CONTROL] = {"replaced a control character", NULL, false},
    [MC_BODY_UNKNOWN_ENCODING] = {"a part has the unknown encoding", "taken as it is", true},
    [MC_BODY_DOUBTFUL_LABELS] = {"a part's Content- fields disagree or are damaged", "", false},
    [MC_BODY_SEALED] = {"a part is signed or encrypted", "", false},
    [MC_BODY_BARS_ENCODING] = {"a preamble, epilogue or message/ part allows no encoding", "",
                               false},
    [MC_BODY_HOLDS_MORE] = {"a part holds more than base64, such as a list's footer", "", false},
    [MC_BODY_HOLDS_CONTROL] = {"decoded text would hold a NUL, an ESC or a C1 control", "", false},
    [MC_BODY_HOLDS_DELIMITER] = {"a line of a part starts, or would start, with a boundary", "",
                                 false},
    [MC_BODY_HOLDS_FROM_LINE] = {"a decoded From line would start a message in a mailbox", "",
                                 false},
    [MC_BODY_DAMAGED_HEADER] = {"a part's header is damaged", "", false},
    [MC_BODY_INSIDE_LENGTH] = {"a part may go on past a From line, or belong to the message before",
                               "", false},
    [MC_BODY_MIXED_LINE_ENDS] = {"a text has a bare CR, or line ends of two kinds", "", false},
    [MC_BODY_CUT_BASE64] = {"one base64 character is left over, so a part is cut short", "", false},
    [MC_BODY_NOT_BASE64] = {"a part is labelled base64, but may be ordinary text", "", false},
    [MC_BODY_MISLABELLED_UTF8] = {"a text is valid UTF-8, but is labelled", "read as UTF-8", true},
    [MC_BODY_MOSTLY_UTF8] =
        {"text with no usable label is nearly UTF-8 (--fallback names its charset)",
         "read as UTF-8", false},
    [MC_BODY_HEADER_NEEDS_CHARSET] =
        {"only the text's label tells the charset of its header (use hdrdecode first)", "", false},
};

static bool is_refusal(mc_defect defect)
{
    return defect >= MC_BODY_UNKNOWN_ENCODING && defect <= MC_BODY_NOT_BASE64;
}

/* x-uuencode, uuencode, x-uue and the like. */
static const char *advice(mc_defect defect, const char *label)
{
    return defect == MC_BODY_UNKNOWN_ENCODING && strstr(label, "uue") ? " (uudecode decodes it)"
                                                                      : "";
}

static const char *outcome(mc_body_job job, mc_defect defect)
{
    if (job == MC_BODY_ENCODE)
        return "it needs encoding, but stays as it came";
    if (job == MC_BODY_DECODE)
        return is_refusal(defect) ? "it stays as it came" : "it keeps its charset";
    return findings[defect].printed;
}

void report_finding(mc_body_job job, bool only_measures, mc_defect defect, uint64_t line,
                    const char *label)
{
    if (defect == MC_BODY_LENGTH_REMOVED) {
        report_removed_length(line);
        return;
    }
    const struct finding *const finding = &findings[defect];
    const bool grave =
        job == MC_BODY_ENCODE ? is_refusal(defect) : defect == MC_BASE64_CUT && !only_measures;
    const enum exit_status status = grave ? EXIT_BAD_DATA : EXIT_DONE;
    const unsigned topic = TOPIC_DEFECT + defect;

    if (job == MC_BODY_ENCODE && (defect == MC_HEADER_NOT_UTF8 || defect == MC_BODY_MOSTLY_UTF8))
        diag_once(topic, status, line,
                  "unlabelled text is not all UTF-8 (--from names its charset): labelled %s",
                  defect == MC_BODY_MOSTLY_UTF8 ? "UTF-8" : "unknown-8bit");
    else if (finding->names_label)
        diag_once(topic, status, line, "%s '%s'%s: %s", finding->cause, label,
                  advice(defect, label), outcome(job, defect));
    else if (finding->printed)
        diag_once(topic, status, line, "%s: %s", finding->cause, outcome(job, defect));
    else
        diag_once(topic, status, line, "%s", finding->cause);
}
