#include "decoding.h"

#include "common/diag.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    {MC_BODY_MOSTLY_UTF8, false,
     "read unlabelled text as UTF-8, and its invalid bytes became U+FFFD; --fallback names "
     "another charset"},
    {MC_HEADER_FALSE_UTF8, false,
     "text is labelled UTF-8, but does not look like it, and its invalid bytes became U+FFFD; "
     "--fallback names its charset"},
    {MC_HEADER_FALSE_JIS, false,
     "text is labelled ISO-2022-JP, but has 8-bit bytes and no escape; --fallback names its "
     "charset"},
    {MC_BODY_MISLABELLED_UTF8, false,
     "text is valid UTF-8, but was read by its label, which names a single-byte charset"},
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
};

enum { MESSAGE_COUNT = sizeof messages / sizeof *messages };

void decoding_end_header(struct decoding *decoding)
{
    if (decoding->knows_content_type)
        mc_decoder_set_content_type(decoding->decoder, mc_string(""));
    decoding->knows_content_type = false;
}

void decoding_read(struct decoding *decoding, struct input *input, event_taker *take, void *state)
{
    read_input(&decoding->units, input, &decoding->reading.units, take, state);
    decoding_end_header(decoding);
}

static mc_status call(mc_decoder *decoder, const mc_event *unit, enum question question,
                      const mc_text *parameter, mc_text *text)
{
    switch (question) {
    case ASK_WHOLE:
        return unit->kind == MC_EVENT_FIELD ? mc_decode_field(decoder, unit->bytes, text)
                                            : mc_decode_text(decoder, unit->bytes, text);
    case ASK_VALUE:
        return mc_decode_value(decoder, unit->name, unit->value, text);
    case ASK_BARE:
        return mc_decode_bare(decoder, unit->name, unit->value, text);
    case ASK_PARAMETER:
        return mc_decode_parameter(decoder, unit->value, *parameter, text);
    case ASK_BARE_PARAMETER:
        return mc_decode_bare_parameter(decoder, unit->value, *parameter, text);
    case ASK_DATE:
        return mc_decode_date(decoder, unit->value, text);
    case ASK_LIST:
        break;
    }
    return mc_decode_list(decoder, unit->name, unit->value);
}

struct answer ask(struct decoding *decoding, const mc_event *unit, enum question question,
                  const mc_text *parameter)
{
    mc_decoder *const decoder = decoding->decoder;
    struct answer answer = {.line = units_line(&decoding->units, unit)};

    /* The type is set once for each header, since its value may be long. */
    if (unit->content_type.size && !decoding->knows_content_type) {
        decoding->knows_content_type = true;
        answer.status = mc_decoder_set_content_type(decoder, unit->content_type);
    }
    if (answer.status == MC_OK)
        answer.status = call(decoder, unit, question, parameter, &answer.text);
    if (answer.status != MC_OK || question == ASK_DATE || (question == ASK_VALUE && unit->is_plain))
        return answer;
    for (size_t i = 0; i < MESSAGE_COUNT; i++)
        if (mc_decoder_found(decoder, messages[i].defect))
            answer.defects |= UINT64_C(1) << messages[i].defect;
    if (has_defect(&answer, MC_HEADER_UNKNOWN_CHARSET))
        (void)snprintf(answer.label, sizeof answer.label, "'%s'%s", mc_decoder_label(decoder),
                       mc_decoder_found(decoder, MC_HEADER_MISSING_CHARSET)
                           ? " (this system's iconv lacks it)"
                           : " (--fallback can name it)");
    return answer;
}

/* Whether a defect needs no message, since it is harmless or another message covers it. */
static bool is_silent(const struct decoding *decoding, const struct answer *answer,
                      mc_defect defect)
{
    if (defect == MC_HEADER_INVALID_BYTES)
        return has_defect(answer, MC_BODY_MOSTLY_UTF8) || has_defect(answer, MC_HEADER_FALSE_UTF8);
    return defect == MC_HEADER_NOT_UTF8 && !decoding->strict;
}

bool report(const struct decoding *decoding, const struct answer *answer)
{
    if (answer->status != MC_OK && answer->status != MC_ABSENT)
        diag_once(status_topic(answer->status), EXIT_TROUBLE, answer->line, "%s",
                  mc_strerror(answer->status));
    for (size_t i = 0; i < MESSAGE_COUNT && answer->defects; i++) {
        const struct message *const m = &messages[i];
        const enum exit_status status =
            decoding->strict && m->strict_error ? EXIT_BAD_DATA : EXIT_DONE;

        if (!has_defect(answer, m->defect) || is_silent(decoding, answer, m->defect))
            continue;
        if (m->defect == MC_HEADER_UNKNOWN_CHARSET)
            diag_once(defect_topic(m->defect), status, answer->line,
                      "unknown charset %s: the text stays encoded", answer->label);
        else
            diag_once(defect_topic(m->defect), status, answer->line, "%s",
                      m->text ? m->text : mc_strdefect(m->defect));
    }
    return answer->status == MC_OK;
}

static bool same_text(mc_text a, mc_text b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

/* Raw bytes that a rewrite has kept may be taken for another charset beside its new UTF-8. */
static mc_status compare_readings(mc_decoder *decoder, const mc_event *unit, mc_text rewritten,
                                  bool *is_same)
{
    const char *const start = (const char *)memchr(rewritten.data, ':', rewritten.size) + 1;
    const mc_text value = {start, rewritten.size - (size_t)(start - rewritten.data)};
    mc_text before, after;
    mc_status status = mc_decode_value(decoder, unit->name, unit->value, &before);

    if (status != MC_OK)
        return status;
    char *const copy = malloc(before.size + 1);
    if (!copy)
        return MC_NO_MEMORY;
    before.data = memcpy(copy, before.data, before.size);
    status = mc_decode_value(decoder, unit->name, value, &after);
    *is_same = status == MC_OK && same_text(before, after);
    free(copy);
    return status;
}

/* The next reader of the mail would decode the result again if it looks like an encoded-word, or if
 * its UTF-8 stands beside an address that has kept bytes of another charset. */
static mc_text unless_decoded_again(struct decoding *decoding, const mc_event *unit,
                                    const struct answer *answer)
{
    mc_text once = answer->text, twice;

    if (same_text(once, unit->bytes) ||
        (!memchr(once.data, '?', once.size) && !has_defect(answer, MC_HEADER_NOT_UTF8) &&
         !has_defect(answer, MC_HEADER_KEPT)))
        return once;
    char *const copy = realloc(decoding->copy, once.size);
    if (!copy) {
        report(decoding, &(struct answer){.status = MC_NO_MEMORY, .line = answer->line});
        return unit->bytes;
    }
    once.data = decoding->copy = memcpy(copy, once.data, once.size);
    mc_status status = mc_decode_field(decoding->decoder, once, &twice);
    bool is_same = status == MC_OK && same_text(once, twice);

    if (is_same && mc_decoder_found(decoding->decoder, MC_HEADER_NOT_UTF8))
        status = compare_readings(decoding->decoder, unit, once, &is_same);
    if (status == MC_NO_MEMORY)
        report(decoding, &(struct answer){.status = status, .line = answer->line});
    if (status != MC_OK || is_same)
        return once;
    diag_once(TOPIC_DECODED_AGAIN, EXIT_DONE, answer->line,
              "a field stays as it is, or the next reader would decode it again; -f decodes it");
    return unit->bytes;
}

static mc_text decoded(struct decoding *decoding, const mc_event *unit)
{
    const bool stray = unit->part && unit->kind == MC_EVENT_STRAY;
    /* Decoded, a stray line could become a field. */
    const char *const frozen =
        stray ? "a line that is no field stays as it is; to decode text, use -t"
              : why_frozen(decoding->units.options, unit);
    const struct answer answer = ask(decoding, unit, ASK_WHOLE, NULL);

    if (!frozen)
        report(decoding, &answer);
    if (answer.status != MC_OK)
        return unit->bytes;
    if (!frozen && !decoding->units.options->is_for_display)
        return unless_decoded_again(decoding, unit, &answer);
    if (!frozen)
        return answer.text;
    if (!same_text(answer.text, unit->bytes))
        diag_once(stray ? TOPIC_STRAY_LINE : TOPIC_FROZEN, EXIT_DONE, answer.line, "%s", frozen);
    return unit->bytes;
}

static void write_decoded(void *state, const mc_event *event)
{
    struct decoding *const decoding = state;
    struct units *const units = &decoding->units;

    if (event->kind == MC_EVENT_HEADER_END)
        decoding_end_header(decoding);
    if (is_unit(event) && event->status)
        units_report(units, event);
    if (is_unit(event) && !event->status && (!event->is_plain || decoding->unfolds))
        units_write(units, decoded(decoding, event));
    else
        units_copy(units, event);
}

void decode_in_place(struct input *input, void *state)
{
    decoding_read(state, input, write_decoded, state);
}
