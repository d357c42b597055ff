#include "field-json.h"

#include "output/json.h"

#include <stdio.h>

static void print_addresses(const struct decoding *decoding, const mc_event *unit)
{
    output_string(",\"addresses\":[");
    json_addresses(JSON_STDOUT, decoding->asker.decoder, unit, units_line(&decoding->units, unit),
                   false);
    output_string("]");
}

static void print_parameters(mc_decoder *decoder)
{
    const mc_item *item;

    output_string(",\"parameters\":{");
    for (size_t i = 0; (item = mc_decoder_item(decoder, i)); i++) {
        if (i)
            output_string(",");
        json_string(JSON_STDOUT, "", item->name);
        json_string(JSON_STDOUT, ":", item->value);
    }
    output_string("}");
}

static bool answered(struct decoding *decoding, const mc_event *unit, enum question question,
                     mc_text *text)
{
    const struct answer answer = ask(decoding, unit, question, NULL);

    *text = answer.text;
    return report(&answer);
}

/* The header of an enclosed message gets the number of the part that encloses it. */
static void print_part(const mc_part *part)
{
    const mc_part *const numbered = part->is_message ? part->parent : part;

    json_string(JSON_STDOUT, ",\"part\":", mc_string(numbered ? numbered->number : ""));
    if (part->is_message && part->parent)
        output_string(",\"enclosed\":true");
}

/* The start of an object is kept for reuse if the file's name fits and needs no escapes, as nearly
 * every name does. */
static void print_start(struct json_start *start, const struct units *units)
{
    if (start->size) {
        output_text((mc_text){start->text, start->size});
        return;
    }
    const mc_text file = mc_string(units->input->name);
    const uint64_t message = units_message(units);

    json_string(JSON_STDOUT, "{\"file\":", file);
    output_string(",\"message\":");
    output_number(message);
    if (file.size <= JSON_FILE_MAX && json_is_ordinary(file))
        start->size =
            (size_t)snprintf(start->text, sizeof start->text, "{\"file\":\"%s\",\"message\":%ju",
                             file.data, (uintmax_t)message);
}

void print_json(struct decoding *decoding, const mc_event *unit, struct json_start *start)
{
    const mc_list_kind kind = mc_field_list_kind(unit->name);
    const bool is_plain = unit->is_plain && !unit->damage;
    mc_text text;

    if (!is_plain && !answered(decoding, unit, ASK_VALUE, &text))
        return;
    print_start(start, &decoding->units);
    if (decoding->reading.units.recursive)
        print_part(unit->part);
    json_string(JSON_STDOUT, ",\"name\":", unit->name);
    output_string(",\"value\":\"");
    if (is_plain)
        json_print_plain_value(unit->value);
    else
        json_escape(JSON_STDOUT, text);
    output_string("\"");
    if (is_date_field(unit->name) && answered(decoding, unit, ASK_DATE, &text))
        json_string(JSON_STDOUT, ",\"date\":", text);
    else if (is_date_field(unit->name))
        output_string(",\"date\":null");
    if (kind == MC_LIST_PARAMETERS && answered(decoding, unit, ASK_BARE, &text)) {
        if (text.size)
            text.size--; /* Leave out its line end. */
        json_string(JSON_STDOUT, ",\"type\":", text);
    }
    if (kind != MC_LIST_NONE && answered(decoding, unit, ASK_LIST, &text)) {
        if (kind == MC_LIST_ADDRESSES)
            print_addresses(decoding, unit);
        else
            print_parameters(decoding->asker.decoder);
    }
    output_string("}\n");
}
