/* This is the printer of bodydecode -j. A message's record is one line of JSON, whose keys have a
 * fixed order. Fields come in any order, so their values wait for the end of the header. */
#include "common/names.h"
#include "output/json.h"
#include "whole.h"

#include <stdio.h>

/* ---- Fields ---- */

typedef void value_writer(struct spool *to, struct asker *asker, const mc_event *field);

/* Each id has a line. Old mail has prose alone in In-Reply-To. The record says that there is no id,
 * and the warning's advice is for hdrdecode -b. */
static mc_text ids_of(struct asker *asker, const mc_event *field)
{
    struct answer answer = ask_decoder(asker, field, ASK_BARE, NULL);

    drop_defect(&answer, MC_HEADER_NO_ITEMS);
    return report(&answer) ? answer.text : mc_string("");
}

static mc_text take_line(mc_text *lines)
{
    const mc_text line = {lines->data, strcspn(lines->data, "\n")};

    *lines = (mc_text){lines->data + line.size + 1, lines->size - line.size - 1};
    return line;
}

static void write_first_id(struct spool *to, struct asker *asker, const mc_event *field)
{
    if (!spool_is_empty(to))
        return;
    mc_text ids = ids_of(asker, field);

    if (ids.size)
        json_string(to, "", take_line(&ids));
}

static void write_ids(struct spool *to, struct asker *asker, const mc_event *field)
{
    for (mc_text ids = ids_of(asker, field); ids.size;)
        json_string(to, ",", take_line(&ids));
}

static void write_first(struct spool *to, struct asker *asker, const mc_event *field,
                        enum question question)
{
    if (!spool_is_empty(to))
        return;
    const struct answer answer = ask_decoder(asker, field, question, NULL);

    if (report(&answer))
        json_string(to, "", answer.text);
    else
        json_syntax(to, "null");
}

static void write_first_date(struct spool *to, struct asker *asker, const mc_event *field)
{
    write_first(to, asker, field, ASK_DATE);
}

static void write_first_value(struct spool *to, struct asker *asker, const mc_event *field)
{
    write_first(to, asker, field, ASK_VALUE);
}

static void write_addresses(struct spool *to, struct asker *asker, const mc_event *field)
{
    const struct answer answer = ask_decoder(asker, field, ASK_LIST, NULL);

    if (report(&answer))
        json_addresses(to, asker->decoder, field, field->line, true);
}

static const struct key {
    mc_text start, field;
    value_writer *write;
} keys[] = {
    {NAME_OF(",\"message_id\":"), NAME_OF("Message-ID"), write_first_id},
    {NAME_OF(",\"in_reply_to\":"), NAME_OF("In-Reply-To"), write_first_id},
    {NAME_OF(",\"references\":"), NAME_OF("References"), write_ids},
    {NAME_OF(",\"date\":"), NAME_OF("Date"), write_first_date},
    {NAME_OF(",\"from\":"), NAME_OF("From"), write_addresses},
    {NAME_OF(",\"to\":"), NAME_OF("To"), write_addresses},
    {NAME_OF(",\"cc\":"), NAME_OF("Cc"), write_addresses},
    {NAME_OF(",\"bcc\":"), NAME_OF("Bcc"), write_addresses},
    {NAME_OF(",\"reply_to\":"), NAME_OF("Reply-To"), write_addresses},
    {NAME_OF(",\"subject\":"), NAME_OF("Subject"), write_first_value},
};

enum { KEY_COUNT = sizeof keys / sizeof *keys };

static struct spool values[KEY_COUNT];

static void take_field(struct asker *asker, const mc_event *field)
{
#pragma GCC unroll 16
    for (size_t i = 0; i < KEY_COUNT; i++)
        if (same_name(field->name, keys[i].field))
            keys[i].write(&values[i], asker, field);
}

/* ---- The record ---- */

static struct json_pieces text;

/* Each item has a comma before it. A spool that has failed may end inside an item, and so none is
 * printed. */
static void print_list(struct spool *items)
{
    mc_text piece;

    output_string("[");
    for (size_t comma = 1; !items->failed && spool_take(items, &piece); comma = 0)
        output_text((mc_text){piece.data + comma, piece.size - comma});
    output_string("]");
}

static void print_value(struct spool *value)
{
    if (spool_is_empty(value) || value->failed)
        output_string("null");
    for (mc_text piece; !value->failed && spool_take(value, &piece);)
        output_text(piece);
}

static void start(const struct message_place *place)
{
    json_string(JSON_STDOUT, "{\"file\":", mc_string(place->file));
    output_string(",\"message\":");
    output_number(place->number);
}

static void start_text(void)
{
    for (size_t i = 0; i < KEY_COUNT; i++) {
        output_text(keys[i].start);
        if (keys[i].write == write_addresses || keys[i].write == write_ids)
            print_list(&values[i]);
        else
            print_value(&values[i]);
        spool_clear(&values[i]);
    }
    output_string(",\"text\":\"");
}

static void print_text(mc_text piece)
{
    json_print_piece(&text, piece);
}

static void describe(struct spool *to, const struct listed_file *file)
{
    char size[sizeof "18446744073709551615"] = "null";

    if (file->part->kind == MC_PART_LEAF)
        (void)snprintf(size, sizeof size, "%ju", (uintmax_t)file->size);
    json_string(to, ",{\"part\":", mc_string(file->part->number));
    json_string(to, ",\"type\":", mc_string(file->part->type));
    json_syntax(to, ",\"size\":");
    json_syntax(to, size);
    json_string(to, ",\"name\":", mc_string(file->name));
    json_syntax(to, file->is_in_html ? ",\"related\":true}" : ",\"related\":false}");
}

static void end(struct spool *descriptions)
{
    json_end_pieces(&text);
    output_string("\",\"attachments\":");
    print_list(descriptions);
    output_string("}\n");
}

const struct printer record_printer = {.start = start,
                                       .field = take_field,
                                       .start_text = start_text,
                                       .text = print_text,
                                       .describe = describe,
                                       .end = end};
