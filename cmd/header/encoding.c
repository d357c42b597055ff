#include "encoding.h"

#include "common/diag.h"
#include "common/formats.h"
#include "common/output.h"
#include "names.h"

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
    diag_once(TOPIC_STATUS + status, status == MC_NO_MEMORY ? EXIT_TROUBLE : EXIT_BAD_DATA, line,
              "%.*s%s%s%s%.200s", shown(name), name.data, name.size ? ": " : "",
              mc_strerror(status), detail, charsets);
}

static void encode_value(const struct encoding *e, struct input *input, enum mark mark)
{
    const mc_text name = mc_string(e->field);
    mc_text result;

    if (mark == MARK_NONE)
        mark = e->reading.scan.encoding;
    const char *const obstacle =
        input_is_unreadably_wide(input, mark) ? WIDE_TEXT : find_container(input);
    if (obstacle) {
        pass_obstacle(input, obstacle, false);
        return;
    }
    input_decode_as(input, mark);
    /* One byte over the limit is enough for the library to refuse it. */
    input_has(input, MC_FIELD_MAX + 1);
    if (input->failed)
        return;
    const mc_status status =
        mc_encode_value(e->encoder, name, (mc_text){input->data, input->size}, &result);
    if (status == MC_OK)
        output_text(result);
    else
        report(e, status, name, 1);
}

static bool is_seven_bit_text(mc_text text)
{
    for (size_t i = 0, column = 0; i < text.size; i++) {
        const uint8_t c = (uint8_t)text.data[i];

        column = c == '\n' ? 0 : column + (c != '\r');
        if (column > 998 || c > '~' ||
            (c < ' ' && c != '\t' && c != '\n' &&
             !(c == '\r' && i + 1 < text.size && text.data[i + 1] == '\n')))
            return false;
    }
    return true;
}

static void encode_unit(const struct encoding *e, struct scanner *scanner, const struct unit *unit)
{
    mc_text result = unit->whole;
    mc_status status = MC_OK;

    if (unit->type == UNIT_FIELD)
        status = mc_encode_field(e->encoder, unit->whole, &result);
    else if (unit->type == UNIT_TEXT)
        status = mc_encode_text(e->encoder, unit->whole, &result);
    else if (!is_seven_bit_text(unit->whole))
        diag_once(TOPIC_STRAY_LINE, EXIT_BAD_DATA, unit->line,
                  "a line that is no field stays as it is; to encode text, use -t");
    if (status != MC_OK)
        report(e, status, unit->name, unit->line);
    scanner_copy(scanner, status == MC_OK ? result : unit->whole);
}

void encode_input(struct input *input, void *state)
{
    const struct encoding *const e = state;
    const enum mark mark = input_find_mark(input);
    struct scanner scanner = scanner_start(input, &e->reading.scan);
    struct unit unit;

    /* A file's own mark overrides --from. */
    if (e->from)
        require(mc_encoder_set_input_charset(e->encoder, mark == MARK_NONE ? e->from : "UTF-8"));
    if (e->field) {
        encode_value(e, input, mark);
        return;
    }
    while (scanner_next(&scanner, &unit)) {
        if (unit.too_long)
            scanner_report_length(&scanner, &unit);
        else if (unit.type != UNIT_HEADER_END)
            encode_unit(e, &scanner, &unit);
    }
}
