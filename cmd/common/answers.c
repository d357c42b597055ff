#include "answers.h"

#include <stdio.h>
#include <string.h>

bool has_defect(const struct answer *answer, mc_defect defect)
{
    return answer->defect_count && memchr(answer->defects, (int)defect, answer->defect_count);
}

void drop_defect(struct answer *answer, mc_defect defect)
{
    size_t kept = 0;

    for (size_t i = 0; i < answer->defect_count; i++)
        if (answer->defects[i] != defect)
            answer->defects[kept++] = answer->defects[i];
    answer->defect_count = kept;
}

static void take_defects(const mc_decoder *decoder, bool is_plain, struct answer *answer)
{
    const unsigned wanted = is_plain ? OF_PLAIN_FIELD : OF_FIELD;

    for (const struct defect_row *row = mail_defects; row->traits & wanted; row++)
        if (mc_decoder_found(decoder, row->defect))
            answer->defects[answer->defect_count++] = (uint8_t)row->defect;
    for (size_t i = 0; has_defect(answer, MC_HEADER_KEPT) && i < mail_defect_count; i++)
        if ((mail_defects[i].traits & KEEPS_FIELD) &&
            mc_decoder_found(decoder, mail_defects[i].defect))
            answer->refusal = &mail_defects[i];
    if (has_defect(answer, MC_HEADER_UNKNOWN_CHARSET))
        (void)snprintf(answer->label, sizeof answer->label, "%s", mc_decoder_label(decoder));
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
    if (!event->is_plain) {
        mc_decoder_set_other_charsets(decoder, event->other_charsets);
        answer.status = mc_decoder_set_content_type(decoder, event->content_type);
    }
    if (answer.status == MC_OK)
        answer.status = call(decoder, event, question, parameter, &answer.text);
    if (answer.status != MC_OK || (question == ASK_VALUE && event->is_plain))
        return answer;
    take_defects(decoder, event->is_plain, &answer);
    return answer;
}

/* Whether a defect needs no message, since it is harmless or another message covers it. */
static bool is_silent(const struct answer *answer, const struct defect_row *row)
{
    if (answer->refusal && (row->traits & OF_INEXACT_TEXT))
        return true;
    switch (row->defect) {
    case MC_HEADER_MISSING_CHARSET:
        return true;
    case MC_HEADER_INVALID_BYTES:
        return has_defect(answer, MC_BODY_MOSTLY_UTF8);
    case MC_HEADER_KEPT:
        return answer->refusal || has_defect(answer, MC_HEADER_FALSE_JIS);
    case MC_HEADER_NOT_UTF8:
        return !answer->is_strict;
    default:
        return false;
    }
}

static void report_field_defect(const struct answer *answer, struct defect_row row)
{
    struct defect_place place = {.line = answer->line, .is_in_field = true};

    if (is_silent(answer, &row))
        return;
    if (row.defect == MC_HEADER_UNKNOWN_CHARSET) {
        place.label = answer->label;
        row.outcome = "the text stays encoded";
        if (has_defect(answer, MC_HEADER_MISSING_CHARSET))
            row.advice = "this system's iconv lacks it";
    }
    if (row.defect == MC_BODY_MISLABELLED_UTF8 && answer->refusal)
        row.outcome = "the field stays as it is, and -f decodes it";
    report_defect(
        &row, answer->is_strict && (row.traits & STRICT_ERROR) ? EXIT_BAD_DATA : EXIT_DONE, place);
}

bool report(const struct answer *answer)
{
    if (is_too_many(answer->status))
        diag_once(status_topic(answer->status), EXIT_BAD_DATA, answer->line,
                  "%s: this field is not decoded", mc_strerror(answer->status));
    else if (answer->status != MC_OK && answer->status != MC_ABSENT)
        diag_once(status_topic(answer->status), EXIT_TROUBLE, answer->line, "%s",
                  mc_strerror(answer->status));
    for (size_t i = 0; i < answer->defect_count; i++)
        report_field_defect(answer, row_of((mc_defect)answer->defects[i]));
    /* --fallback is no cure for a false label of that kind, which has its own message. */
    if (answer->refusal && !has_defect(answer, MC_BODY_MISLABELLED_UTF8))
        report_field_defect(answer, *answer->refusal);
    return answer->status == MC_OK;
}
