#include "findings.h"

#include "common/diag.h"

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
    [MC_BODY_UNKNOWN_ENCODING] = {"a part has an unknown encoding", "taken as it is", false},
    [MC_BODY_DOUBTFUL_LABELS] = {"a part's Content- fields disagree or are damaged", "", false},
    [MC_BODY_SEALED] = {"a part is signed or encrypted", "", false},
    [MC_BODY_BARS_ENCODING] = {"a preamble, epilogue or message/ part allows no encoding", "",
                               false},
    [MC_BODY_HOLDS_MORE] = {"a part holds more than base64, such as a list's footer", "", false},
    [MC_BODY_HOLDS_CONTROL] = {"decoded text would hold a NUL or an ESC", "", false},
    [MC_BODY_HOLDS_DELIMITER] = {"a decoded line would start with a multipart's boundary", "",
                                 false},
    [MC_BODY_HOLDS_FROM_LINE] = {"a decoded From line would start a message in a mailbox", "",
                                 false},
};

static const char *outcome(mc_body_job job, mc_defect defect)
{
    if (job == MC_BODY_ENCODE)
        return "it needs encoding, but stays as it came";
    if (job == MC_BODY_DECODE)
        return defect >= MC_BODY_UNKNOWN_ENCODING ? "it stays as it came" : "it keeps its charset";
    return findings[defect].printed;
}

void report_finding(mc_body_job job, bool only_measures, mc_defect defect, uint64_t line,
                    const char *label)
{
    const struct finding *const finding = &findings[defect];
    const bool grave = job == MC_BODY_ENCODE ? defect >= MC_BODY_UNKNOWN_ENCODING
                                             : defect == MC_BASE64_CUT && !only_measures;
    const enum exit_status status = grave ? EXIT_BAD_DATA : EXIT_DONE;
    const unsigned topic = TOPIC_DEFECT + defect;

    if (job == MC_BODY_ENCODE && defect == MC_HEADER_NOT_UTF8)
        diag_once(topic, status, line,
                  "unlabelled text is not UTF-8 (--from names its charset): labelled unknown-8bit");
    else if (finding->names_label)
        diag_once(topic, status, line, "%s '%s': %s", finding->cause, label, outcome(job, defect));
    else if (finding->printed)
        diag_once(topic, status, line, "%s: %s", finding->cause, outcome(job, defect));
    else
        diag_once(topic, status, line, "%s", finding->cause);
}
