#include "values.h"

#include "common/diag.h"
#include "field-json.h"

#include <stdlib.h>
#include <string.h>

/* ---- Rows ---- */

void row_start(struct row *row, const struct names *names)
{
    *row = (struct row){names, require_memory(malloc(names->count * sizeof *row->columns)), false};
    for (size_t i = 0; i < names->count; i++)
        row->columns[i] = (struct spool){0};
}

/* Add a value to each column of this name. */
static void row_add(struct row *row, mc_text name, mc_text value)
{
    row->has_values = true;
    for (size_t i = 0; i < row->names->count && value.size; i++) {
        struct spool *const column = &row->columns[i];

        if (!same_name(row->names->items[i], name))
            continue;
        if (!spool_is_empty(column))
            spool_add(column, NAME(", "));
        spool_add(column, value);
    }
}

/* Print the columns and a line end, and empty them. */
static void row_print(struct row *row)
{
    for (size_t i = 0; i < row->names->count; i++) {
        for (mc_text piece; spool_take(&row->columns[i], &piece);)
            print_column(piece);
        spool_clear(&row->columns[i]);
        output_string(i + 1 < row->names->count ? "\t" : "\n");
    }
    row->has_values = false;
}

/* ---- Values ---- */

/* These are the defaults of RFC 2045 5.2 and 6.1. */
static const struct {
    const char *name, *value;
} defaults[] = {{"Content-Type", "text/plain"}, {"Content-Transfer-Encoding", "7bit"}};

enum { DEFAULT_COUNT = sizeof defaults / sizeof *defaults };

/* This is what has been seen of the present header. */
struct header_state {
    bool seen[DEFAULT_COUNT];
    bool typed, multipart; /* Under -p, these describe the first Content-Type. */
    bool has_unread_field; /* A field was past a limit, so no default will do. */
    bool has_printed_row;
    struct json_start json_start;
    /* These describe the best parameter so far. */
    bool has_parameter;
    size_t rank; /* The lowest rank is the best. */
    struct answer answer;
    mc_text name;
    char *store;
};

static void start_line(const struct selection *s)
{
    print_prefix(s->prefix, s->decoding.units.input->name, units_message(&s->decoding.units));
}

static void print_line(struct selection *s, mc_text name, mc_text value)
{
    s->matched = true;
    if (s->row.columns) {
        row_add(&s->row, name, value);
        return;
    }
    start_line(s);
    if (s->with_name) {
        output_text(name);
        output_string(": ");
    }
    output_text(value);
    output_string("\n");
}

static void print_date(struct selection *s, const mc_event *unit)
{
    const struct answer answer = ask(&s->decoding, unit, ASK_DATE, NULL);

    if (answer.status == MC_ABSENT)
        diag_once(TOPIC_DATE, EXIT_DONE, answer.line,
                  "%.*s holds no date that can be read; without -D, its text is printed",
                  shown(unit->name), unit->name.data);
    print_line(s, unit->name, report(&answer) ? answer.text : NAME(""));
}

static void print_field(struct selection *s, const mc_event *unit)
{
    const struct answer answer = ask(&s->decoding, unit, s->bare ? ASK_BARE : ASK_VALUE, NULL);

    if (!report(&answer))
        return;
    if (!s->bare) {
        print_line(s, unit->name, answer.text);
        return;
    }
    const char *line = answer.text.data, *const end = line + answer.text.size;
    for (const char *lf; (lf = memchr(line, '\n', (size_t)(end - line))); line = lf + 1)
        print_line(s, unit->name, (mc_text){line, (size_t)(lf - line)});
}

/* Returns false if the field has no such parameter worth printing. */
static bool find_parameter(struct selection *s, const mc_event *unit, const mc_text *parameter,
                           struct answer *answer)
{
    const bool charset = same_name(*parameter, NAME("charset"));

    if (s->bare && charset && same_name(unit->name, CONTENT_TYPE)) {
        *answer = ask(&s->decoding, unit, ASK_BARE, NULL);
        if (!report(answer) || has_defect(answer, MC_HEADER_BAD_TYPE))
            return false;
    }
    *answer = ask(&s->decoding, unit, s->bare ? ASK_BARE_PARAMETER : ASK_PARAMETER, parameter);
    return answer->status == MC_OK || report(answer);
}

static void remember(struct header_state *header, mc_text name, const struct answer *answer)
{
    char *const store = realloc(header->store, name.size + answer->text.size);

    if (!store) {
        report(&(struct answer){.status = MC_NO_MEMORY, .line = answer->line});
        return;
    }
    header->store = store;
    header->answer = *answer;
    header->name = (mc_text){memcpy(store, name.data, name.size), name.size};
    header->answer.text.data = memcpy(store + name.size, answer->text.data, answer->text.size);
}

/* The order of the names counts first; then, without -f, Content-Disposition wins. */
static size_t rank_of(const struct selection *s, size_t parameter, mc_text field)
{
    const bool is_second_choice = !s->fields.count && same_name(field, CONTENT_TYPE);

    return 2 * parameter + (is_second_choice ? 1 : 0);
}

static void consider_parameters(struct selection *s, struct header_state *header,
                                const mc_event *unit)
{
    struct answer answer;

    for (size_t i = 0; i < s->parameters.count; i++) {
        const size_t rank = rank_of(s, i, unit->name);

        if (header->has_parameter && rank >= header->rank)
            return;
        if (find_parameter(s, unit, &s->parameters.items[i], &answer)) {
            remember(header, unit->name, &answer);
            header->has_parameter = true;
            header->rank = rank;
        } else if (is_too_many(answer.status)) {
            header->has_unread_field = true;
            return;
        }
    }
}

static bool is_selected(const struct selection *s, mc_text name)
{
    if (s->fields.count)
        return names_have(&s->fields, name);
    return s->json || mc_field_list_kind(name) == MC_LIST_PARAMETERS;
}

static void note_type(struct selection *s, struct header_state *header, const mc_event *unit)
{
    const struct answer answer = ask(&s->decoding, unit, ASK_BARE, NULL);

    header->typed = true;
    header->multipart = answer.status == MC_OK && strncmp(answer.text.data, "multipart/", 10) == 0;
}

static void print_row(struct selection *s, struct header_state *header)
{
    start_line(s);
    row_print(&s->row);
    header->has_printed_row = true;
}

static void end_header(struct selection *s, struct header_state *header, const mc_event *end)
{
    const bool recursive = s->decoding.reading.units.recursive;
    const bool with_defaults = s->bare && !s->decoding.units.input->failed;

    if (header->store && report(&header->answer))
        print_line(s, header->name, header->answer.text);
    else if (with_defaults && !header->has_parameter && !header->has_unread_field &&
             is_selected(s, CONTENT_TYPE) && names_have(&s->parameters, NAME("charset")))
        print_line(s, CONTENT_TYPE, NAME("us-ascii"));
    else if (header->multipart && !header->has_parameter && !recursive)
        diag_once(TOPIC_PARTS, EXIT_DONE, 0,
                  "no such parameter in the header of this multipart; -r looks in its parts");
    for (size_t i = 0; i < DEFAULT_COUNT && with_defaults && !s->parameters.count; i++)
        if (!header->seen[i] && is_selected(s, mc_string(defaults[i].name)))
            print_line(s, mc_string(defaults[i].name),
                       mc_string(recursive && i == 0 ? end->part->type : defaults[i].value));
    /* Empty input has no header to give a row to. */
    const bool is_header = end->bytes.size || end->line > 1 || s->decoding.units.has_field;

    if (s->row.columns && is_header && (s->row.has_values || !header->has_printed_row))
        print_row(s, header);
    free(header->store);
    *header = (struct header_state){0};
}

static void take_field(struct selection *s, struct header_state *header, const mc_event *unit)
{
    for (size_t i = 0; i < DEFAULT_COUNT && s->bare; i++)
        header->seen[i] |= same_name(unit->name, mc_string(defaults[i].name));
    s->matched |= !s->parameters.count;
    if (unit->status) {
        units_report(&s->decoding.units, unit);
        header->has_unread_field = true;
    } else if (s->json) {
        print_json(&s->decoding, unit, &header->json_start);
    } else if (s->parameters.count) {
        consider_parameters(s, header, unit);
    } else if (s->iso_dates && is_date_field(unit->name)) {
        print_date(s, unit);
    } else {
        print_field(s, unit);
    }
}

/* One input on its way through. */
struct value_run {
    struct selection *selection;
    struct header_state header;
};

static void take_event(void *state, const mc_event *event)
{
    struct value_run *const run = state;
    struct selection *const s = run->selection;
    struct header_state *const header = &run->header;

    if (event->kind == MC_EVENT_FIELD) {
        if (is_selected(s, event->name))
            take_field(s, header, event);
        if (s->parameters.count && !header->typed && same_name(event->name, CONTENT_TYPE))
            note_type(s, header, event);
    } else if (event->kind == MC_EVENT_HEADER_END) {
        end_header(s, header, event);
    } else if (event->kind == MC_EVENT_PART_END) {
        if (event->status == MC_CUT_SHORT)
            units_report(&s->decoding.units, event);
        if (ends_message(event))
            mc_decoder_start_message(s->decoding.asker.decoder);
    }
}

/* Print what would wait for the header's end. What is pasted next gets an answer of its own. */
static void answer_so_far(void *state)
{
    struct value_run *const run = state;
    struct selection *const s = run->selection;
    struct header_state *const header = &run->header;

    if (header->store && report(&header->answer))
        print_line(s, header->name, header->answer.text);
    if (s->row.has_values)
        print_row(s, header);
    free(header->store);
    header->store = NULL;
    header->rank = SIZE_MAX;
}

void print_values(struct input *input, void *state)
{
    struct selection *const s = state;
    struct value_run run = {.selection = s};

    decoding_read(&s->decoding, input, (struct taker){take_event, answer_so_far, &run});
    free(run.header.store);
}
