#include "encoding.h"

#include "common/defects.h"
#include "common/names.h"
#include "dialogue.h"
#include "output/output.h"

static void report(const struct encoding *e, mc_status status, mc_text name, uint64_t line)
{
    const char *detail = "", *charsets = "";

    if (status == MC_INVALID_INPUT) {
        detail = "; name it with --from";
    } else if (status == MC_NO_CHARSET) {
        detail = ": -c ";
        charsets = e->charsets;
    } else if (status == MC_TOO_LONG) {
        detail = ", as it is or once encoded";
    }
    diag_once(status_topic(status), status == MC_NO_MEMORY ? EXIT_TROUBLE : EXIT_BAD_DATA, line,
              "%.*s%s%s%s%.200s", shown(name), name.data, name.size ? ": " : "",
              mc_strerror(status), detail, charsets);
}

/* Report the defects that have a trait. A field that must stay as it came is an error, since it
 * still needs encoding. */
static void report_defects(const struct encoding *e, enum trait trait, struct defect_place place)
{
    for (size_t i = 0; i < mail_defect_count; i++) {
        struct defect_row row = mail_defects[i];

        if (!(row.traits & trait) || !mc_encoder_found(e->encoder, row.defect))
            continue;
        /* The encoder keeps any other word that has invalid bytes. */
        if (row.defect == MC_HEADER_INVALID_BYTES)
            row.outcome = "an encoded-word is cut short, and now ends in U+FFFD";
        /* That advice is for hdrdecode. */
        if (row.defect == MC_HEADER_READS_OTHERWISE)
            row.advice = NULL;
        report_defect(&row, trait == KEEPS_FIELD ? EXIT_BAD_DATA : EXIT_DONE, place);
    }
}

static void write_field(struct input *input, void *state)
{
    const struct encoding *const e = state;
    const mc_text name = mc_string(e->field), value = {input->data, input->size};
    mc_text result;

    if (input->failed)
        return;
    const mc_status status = mc_encode_value(e->encoder, name, value, &result);

    if (status != MC_OK) {
        report(e, status, name, 1);
        return;
    }
    report_defects(e, OF_ENCODED_FIELD, (struct defect_place){.line = 1});
    output_text(result);
}

static void encode_value(struct encoding *e, struct input *input)
{
    const enum mark mark = find_mark_or(input, e->reading.units.intake.unmarked);
    const char *const obstacle =
        is_unreadably_wide(input, mark) ? WIDE_TEXT : find_container(input);

    if (obstacle) {
        pass_obstacle(input, obstacle, false);
        return;
    }
    decode_input_as(input, mark);
    if (input->is_conversation) {
        read_terminal_whole(input, write_field, e);
        return;
    }
    /* One byte over the limit is enough for the library to refuse it. */
    input_has(input, MC_FIELD_MAX + 1);
    write_field(input, e);
}

static mc_text encoded(const struct encoding *e, const mc_event *unit)
{
    const uint64_t line = units_line(&e->units, unit);
    mc_text result = unit->bytes;
    const mc_status status = unit->part ? mc_encode_event(e->encoder, unit, &result)
                                        : mc_encode_text(e->encoder, unit->bytes, &result);

    if (status != MC_OK)
        report(e, status, unit->name, line);
    else if (mc_encoder_found(e->encoder, MC_HEADER_KEPT))
        report_defects(e, KEEPS_FIELD, (struct defect_place){.line = line, .name = unit->name});
    else if (result.data != unit->bytes.data)
        report_defects(e, OF_ENCODED_FIELD, (struct defect_place){.line = line});
    return result;
}

static void write_encoded(void *state, const mc_event *event)
{
    struct encoding *const e = state;

    if (is_unit(event) && event->status)
        units_report(&e->units, event);
    if (is_unit(event) && !event->status) {
        units_write(&e->units, encoded(e, event));
        return;
    }
    /* The encoder learns from the other events where a header or a message ends. */
    mc_encode_event(e->encoder, event, &(mc_text){0});
    units_copy(&e->units, event);
}

void encode_input(struct input *input, void *state)
{
    struct encoding *const e = state;
    const enum mark mark = find_mark(input);

    /* A file's own mark overrides --from. */
    if (e->from)
        diag_require(
            mc_encoder_set_input_charset(e->encoder, mark == MARK_NONE ? e->from : "UTF-8"));
    if (e->field)
        encode_value(e, input);
    else
        read_input(&e->units, input, &e->reading.units,
                   (struct taker){.take = write_encoded, .state = e});
}
