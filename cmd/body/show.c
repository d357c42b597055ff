/* This is the printer of bodydecode -S, which is for a person. A message has three blocks: its main
 * fields, its text and its files. */
#include "common/names.h"
#include "output/output.h"
#include "whole.h"

#include <stdio.h>

static bool has_heading;     /* Some message has had one. */
static bool has_lines;       /* The present message has printed some, besides its heading. */
static bool is_at_new_block; /* Nothing of the present block has been printed. */

static void print_in_block(mc_text text)
{
    if (!text.size)
        return;
    if (is_at_new_block && has_lines)
        output_string("\n");
    is_at_new_block = false;
    has_lines = true;
    output_text(text);
}

static void start(const struct message_place *place)
{
    has_lines = false;
    if (!place->is_among_others)
        return;
    output_string(has_heading ? "\n==> " : "==> ");
    print_defused(place->file);
    output_string(":");
    output_number(place->number);
    output_string(" <==\n");
    has_heading = true;
}

static bool is_main_field(mc_text name)
{
    return same_name(name, NAME("From")) || same_name(name, NAME("To")) ||
           same_name(name, NAME("Cc")) || same_name(name, NAME("Date")) ||
           same_name(name, NAME("Subject")) || same_name(name, NAME("Reply-To"));
}

static void print_field(struct asker *asker, const mc_event *field)
{
    if (!is_main_field(field->name))
        return;
    const struct answer answer = ask_decoder(asker, field, ASK_VALUE, NULL);

    if (!report(&answer))
        return;
    print_in_block(field->name);
    output_string(": ");
    output_text(answer.text);
    output_string("\n");
}

static void start_block(void)
{
    is_at_new_block = true;
}

static void describe(struct spool *to, const struct listed_file *file)
{
    char size[sizeof ", 18446744073709551615 bytes"] = "";

    if (file->part->kind == MC_PART_LEAF)
        (void)snprintf(size, sizeof size, ", %ju bytes", (uintmax_t)file->size);
    const char *const words[] = {
        "[",  file->part->number, "] ", file->name,
        " (", file->part->type,   size, file->is_in_html ? ", in the HTML)\n" : ")\n"};

    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        spool_add(to, mc_string(words[i]));
}

/* A spool that has failed may end inside a line. */
static void end(struct spool *descriptions)
{
    start_block();
    for (mc_text piece; !descriptions->failed && spool_take(descriptions, &piece);)
        print_in_block(piece);
}

const struct printer show_printer = {.start = start,
                                     .field = print_field,
                                     .start_text = start_block,
                                     .text = print_in_block,
                                     .describe = describe,
                                     .end = end};
