#include "answers.h"

#include "diag.h"

#include <stdio.h>

static const struct message {
    mc_defect defect;
    bool strict_error;
    const char *text; /* This is NULL if the library's phrase will do. */
} messages[] = {
    {MC_HEADER_BAD_WORD, true, NULL},
    {MC_HEADER_UNKNOWN_CHARSET, true, NULL},
    {MC_HEADER_INVALID_BYTES, false, "bytes that are invalid in their charset became U+FFFD"},
    {MC_HEADER_NOT_UTF8, true, "unlabelled bytes are not UTF-8"},
    {MC_HEADER_GUESSED_CHARSET, false,
     "read unlabelled 8-bit text as windows-1252; --fallback names another charset"},
    {MC_HEADER_OTHER_CHARSET, false,
     "read unlabelled 8-bit text in a charset that its message names elsewhere; --fallback names "
     "another"},
    {MC_BODY_MOSTLY_UTF8, false,
     "read unlabelled text as UTF-8, and its invalid bytes became U+FFFD; --fallback names "
     "another charset"},
    {MC_HEADER_FALSE_UTF8, false,
     "text is labelled UTF-8, but does not look like it, and was read as if it had no label; "
     "--fallback names its charset"},
    {MC_HEADER_FALSE_JIS, false,
     "text is labelled ISO-2022-JP, but has 8-bit bytes and no escape; --fallback names its "
     "charset"},
    {MC_BODY_MISLABELLED_UTF8, false,
     "read text as UTF-8, although its label names a single-byte charset; --strict obeys that"},
    {MC_HEADER_CONTROL, false, NULL},
    {MC_HEADER_KEPT, false,
     "left part of a field as it is, to keep its addresses and parameters; -f decodes it"},
    {MC_HEADER_BAD_TYPE, false, NULL},
    {MC_HEADER_UNPRINTABLE, false, "a character that the -c charset lacks became ?"},
    {MC_HEADER_JOINED_NAME, false, NULL},
    {MC_HEADER_ADDRESS_IN_NAME, false, NULL},
    {MC_HEADER_WORD_IN_ADDRESS, false, NULL},
    {MC_HEADER_NO_ITEMS, false,
     "-b found no address, id or type in a field; without -b, its text is printed"},
    {MC_HEADER_CUT_WORD, false, NULL},
    {MC_HEADER_UNKNOWN_ZONE, false, NULL},
};

/* These say why a whole field stays as it is. The advice follows the library's phrase. */
static const struct refusal {
    mc_defect defect;
    const char *advice;
} refusals[] = {
    {MC_HEADER_STRAY_LINE, "; to decode text, use -t"},
    {MC_HEADER_INSIDE_LENGTH, ""},
    {MC_HEADER_LOST_INDENT, ""},
    {MC_HEADER_SEALED, ""},
    {MC_HEADER_LIKE_DELIMITER, ""},
    {MC_HEADER_READS_OTHERWISE, "; -f decodes it"},
    {MC_HEADER_DECODES_AGAIN, "; -f decodes it"},
    {MC_HEADER_LONG_LINE, "; -u allows that"},
    {MC_HEADER_NEEDS_GUESS, "; --fallback names it"},
    {MC_HEADER_NEEDS_REPLACEMENT, " for an invalid byte or a control; -f decodes it"},
};

enum {
    MESSAGE_COUNT = sizeof messages / sizeof *messages,
    REFUSAL_COUNT = sizeof refusals / sizeof *refusals
};

void asker_end_header(struct asker *asker)
{
    if (asker->knows_content_type)
        mc_decoder_set_content_type(asker->decoder, mc_string(""));
    asker->knows_content_type = false;
}

static mc_status call(mc_decoder *decoder, const mc_event *event, enum question question,
                      const mc_text *parameter, mc_text *text)
{
    switch (question) {
    case ASK_TEXT:
        return mc_decode_text(decoder, event->bytes, text);
    case ASK_FIELD:
        return mc_decode_field(decoder, event->bytes, text);
    case ASK_EVENT:
        return mc_decode_event(decoder, event, text);
    case ASK_VALUE:
        return mc_decode_value(decoder, event->name, event->value, text);
    case ASK_BARE:
        return mc_decode_bare(decoder, event->name, event->value, text);
    case ASK_PARAMETER:
        return mc_decode_parameter(decoder, event->value, *parameter, text);
    case ASK_BARE_PARAMETER:
        return mc_decode_bare_parameter(decoder, event->value, *parameter, text);
    case ASK_DATE:
        return mc_decode_date(decoder, event->value, text);
    case ASK_LIST:
        break;
    }
    return mc_decode_list(decoder, event->name, event->value);
}

struct answer ask_decoder(struct asker *asker, const mc_event *event, enum question question,
                          const mc_text *parameter)
{
    mc_decoder *const decoder = asker->decoder;
    static const struct answer empty; /* gcc copies this much faster than it clears an answer. */
    struct answer answer = empty;

    answer.line = event->line;
    answer.is_strict = asker->strict;
    if (event->other_charsets.size || asker->has_other_charsets) {
        mc_decoder_set_other_charsets(decoder, event->other_charsets);
        asker->has_other_charsets = event->other_charsets.size > 0;
    }
    /* The type is set once for each header, since its value may be long. */
    if (event->content_type.size && !asker->knows_content_type) {
        asker->knows_content_type = true;
        answer.status = mc_decoder_set_content_type(decoder, event->content_type);
    }
    if (answer.status == MC_OK)
        answer.status = call(decoder, event, question, parameter, &answer.text);
    if (answer.status != MC_OK || (question == ASK_VALUE && event->is_plain) ||
        (question == ASK_DATE && !mc_decoder_found(decoder, MC_HEADER_UNKNOWN_ZONE)))
        return answer;
    for (size_t i = 0; i < MESSAGE_COUNT; i++)
        if (mc_decoder_found(decoder, messages[i].defect))
            answer.defects |= UINT64_C(1) << messages[i].defect;
    for (size_t i = 0; i < REFUSAL_COUNT && has_defect(&answer, MC_HEADER_KEPT); i++)
        if (mc_decoder_found(decoder, refusals[i].defect))
            answer.refusal = &refusals[i];
    if (has_defect(&answer, MC_HEADER_UNKNOWN_CHARSET))
        (void)snprintf(answer.label, sizeof answer.label, "'%s'%s", mc_decoder_label(decoder),
                       mc_decoder_found(decoder, MC_HEADER_MISSING_CHARSET)
                           ? " (this system's iconv lacks it)"
                           : " (--fallback can name it)");
    return answer;
}

static bool tells_of_inexact_text(mc_defect defect)
{
    return defect == MC_HEADER_GUESSED_CHARSET || defect == MC_BODY_MOSTLY_UTF8 ||
           defect == MC_HEADER_FALSE_UTF8 || defect == MC_HEADER_INVALID_BYTES ||
           defect == MC_HEADER_OTHER_CHARSET || defect == MC_BODY_MISLABELLED_UTF8 ||
           defect == MC_HEADER_CONTROL;
}

/* Whether a defect needs no message, since it is harmless or another message covers it. */
static bool is_silent(const struct answer *answer, mc_defect defect)
{
    /* A field that stays as it is has lost nothing. */
    if (answer->refusal && tells_of_inexact_text(defect))
        return true;
    if (defect == MC_HEADER_INVALID_BYTES)
        return has_defect(answer, MC_BODY_MOSTLY_UTF8);
    if (defect == MC_HEADER_KEPT)
        return answer->refusal || has_defect(answer, MC_HEADER_FALSE_JIS);
    return defect == MC_HEADER_NOT_UTF8 && !answer->is_strict;
}

static unsigned topic_of(mc_defect defect)
{
    return TOPIC_ANSWER + (unsigned)defect;
}

bool report(const struct answer *answer)
{
    if (is_too_many(answer->status))
        diag_once(status_topic(answer->status), EXIT_BAD_DATA, answer->line,
                  "%s: this field is not decoded", mc_strerror(answer->status));
    else if (answer->status != MC_OK && answer->status != MC_ABSENT)
        diag_once(status_topic(answer->status), EXIT_TROUBLE, answer->line, "%s",
                  mc_strerror(answer->status));
    for (size_t i = 0; i < MESSAGE_COUNT && answer->defects; i++) {
        const struct message *const m = &messages[i];
        const enum exit_status status =
            answer->is_strict && m->strict_error ? EXIT_BAD_DATA : EXIT_DONE;

        if (!has_defect(answer, m->defect) || is_silent(answer, m->defect))
            continue;
        if (m->defect == MC_HEADER_UNKNOWN_CHARSET)
            diag_once(topic_of(m->defect), status, answer->line,
                      "unknown charset %s: the text stays encoded", answer->label);
        else
            diag_once(topic_of(m->defect), status, answer->line, "%s",
                      m->text ? m->text : mc_strdefect(m->defect));
    }
    if (answer->refusal && has_defect(answer, MC_BODY_MISLABELLED_UTF8))
        diag_once(
            topic_of(MC_BODY_MISLABELLED_UTF8), EXIT_DONE, answer->line,
            "a field stays as it is, since it seems to hold UTF-8 under another label; -f decodes it");
    else if (answer->refusal)
        diag_once(topic_of(answer->refusal->defect), EXIT_DONE, answer->line, "%s%s",
                  mc_strdefect(answer->refusal->defect), answer->refusal->advice);
    return answer->status == MC_OK;
}
