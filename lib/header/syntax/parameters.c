#include "header/syntax/parameters.h"

#include "simd/find.h"

#include <string.h>

struct parser {
    struct parameters *table;
    mc_text text;
    bool comments; /* After an unclosed comment, a ( is text, as in a file name. */
};

static size_t skip_cfws(struct parser *p, size_t offset)
{
    while (is_space(text_at(p->text, offset)) || (p->comments && text_at(p->text, offset) == '(')) {
        const struct token token = mci_token(p->text, offset);

        if (token.unclosed) {
            p->comments = false;
            p->table->broken = true;
            break;
        }
        /* To a parser that knows no comments, this would start a quoted string. */
        p->table->irregular |= text_has(text_slice(p->text, offset, token.end), '"');
        offset = token.end;
    }
    return offset;
}

static inline lanes ends_name(lanes v)
{
    return (v == ' ') | (v == '\t') | (v == '\r') | (v == ';') | (v == '=') | (v == '"') |
           (v == '(');
}

static size_t name_end(mc_text text, size_t offset)
{
    return find_near(text, offset, ends_name);
}

/* The offset past a quoted string, or past a run of other text. */
static size_t skip_text(struct parser *p, size_t offset)
{
    if (p->text.data[offset] != '"')
        return name_end(p->text, offset + 1);
    const struct token token = mci_token(p->text, offset);
    p->table->unclosed |= token.unclosed;
    p->table->irregular |= ends_ambiguously(quoted_content(p->text, token));
    return token.end;
}

static bool starts_parameter(mc_text text, size_t offset)
{
    const size_t end = name_end(text, offset);
    return end > offset && text_at(text, end) == '=' && text.data[offset] != '?';
}

/* Whether name= at an offset is one that no file name would hold. */
static bool starts_known_parameter(mc_text text, size_t offset)
{
    static const char *const known[] = {
        "size",     "format", "delsp", "type", "method", "creation-date", "modification-date",
        "read-date"};
    const mc_text starred = text_slice(text, offset, name_end(text, offset));
    const mc_text name = text_slice(starred, 0, text_find(starred, 0, '*'));

    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (is_named(name, mc_string(known[i])))
            return true;
    return is_boundary_or_charset(name) || is_file_name(name);
}

/* A value runs to the semicolon, since senders leave file names with blanks unquoted. Elsewhere a
 * blank and another name= mean that the semicolon is missing. */
static size_t value_end(struct parser *p, size_t start, const struct parameter *parameter)
{
    const bool quoted = text_at(p->text, start) == '"';
    const bool has_blanks = is_file_name(parameter_name(parameter)) && !parameter->extended;
    size_t end = start;

    for (size_t i = start; i < p->text.size && p->text.data[i] != ';'; i = skip_cfws(p, end)) {
        if (i > start && (quoted || i > end) && starts_parameter(p->text, i) &&
            (quoted || !has_blanks || starts_known_parameter(p->text, i)))
            break;
        p->table->broken |= i > start && (quoted || p->text.data[i] == '"');
        if (i > start && quoted && is_boundary_or_charset(parameter_name(parameter)))
            break;
        end = skip_text(p, i);
    }
    return end;
}

/* Take "*", "*N" or "*N*" off the name. */
static void split_name(struct parameter *parameter, mc_text name)
{
    const size_t star = text_find(name, 1, '*');
    size_t end = star + 1;
    uint64_t section = 0;

    parameter->name = name.data;
    parameter->name_size = (uint32_t)name.size;
    parameter->form = PARAMETER_PLAIN;
    for (; is_digit(text_at(name, end)); end++)
        section = section < UINT64_MAX / 10 ? 10 * section + (uint64_t)(name.data[end] - '0')
                                            : UINT64_MAX;
    const bool numbered = end > star + 1, starred = numbered && text_at(name, end) == '*';
    if (starred)
        end++;
    if (end != name.size)
        return;
    parameter->name_size = (uint32_t)star;
    parameter->form = numbered ? PARAMETER_SECTION : PARAMETER_STARRED;
    parameter->section = section;
    parameter->extended = starred || !numbered;
}

/* Take a parameter, or else a run of other text, and return its end. */
static size_t take_parameter(struct parser *p, size_t start, size_t separator)
{
    const size_t end = name_end(p->text, start), equals = skip_cfws(p, end);
    struct parameter parameter = {.separator = (uint32_t)separator};

    if (end == start || text_at(p->text, equals) != '=')
        return end > start ? end : skip_text(p, start);
    split_name(&parameter, text_slice(p->text, start, end));

    size_t value = skip_cfws(p, equals + 1);
    /* What only looks like a comment starts a file name such as (1).txt. */
    if (p->text.data[value - 1] == ')' && is_graphic(text_at(p->text, value)) &&
        !is_one_of(p->text.data[value], "\";") && is_file_name(parameter_name(&parameter)))
        value = skip_blanks(p->text, equals + 1);
    parameter.value_start = (uint32_t)value;
    parameter.value_end = (uint32_t)value_end(p, value, &parameter);
    p->table->irregular |= separator == start;
    buffer_push(&p->table->list, &parameter, sizeof parameter);
    return parameter.value_end;
}

static struct parameter *list_of(const struct parameters *table)
{
    return (void *)table->list.data;
}

static size_t count_of(const struct parameters *table)
{
    return table->sorted.size / sizeof(struct parameter *);
}

static bool comes_before(const struct parameter *a, const struct parameter *b)
{
    const int by_name = mci_compare_names(parameter_name(a), parameter_name(b));

    if (by_name)
        return by_name < 0;
    if (a->form != b->form)
        return a->form < b->form;
    if (a->section != b->section)
        return a->section < b->section;
    return a < b;
}

/* The sender chooses the order, and could make FreeBSD's qsort() take quadratic time. `spare` has
 * room for half of the list. */
static void merge_sort(struct parameter **list, size_t count, struct parameter **spare)
{
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t middle = width; middle < count; middle += 2 * width) {
            size_t left = middle, right = count - middle < width ? count - middle : width;

            /* The right run moves aside, and the two are merged from their ends. */
            memcpy(spare, list + middle, right * sizeof(struct parameter *));
            while (right > 0) {
                struct parameter **const last = &list[left + right - 1];

                if (left > middle - width && comes_before(spare[right - 1], list[left - 1]))
                    *last = list[--left];
                else
                    *last = spare[--right];
            }
        }
    }
}

static void sort(struct parameters *table)
{
    const size_t count = table->list.size / sizeof(struct parameter);

    if (!count || !buffer_reserve(&table->sorted, (count + count / 2) * sizeof(struct parameter *)))
        return;
    struct parameter **const sorted = (void *)table->sorted.data;
    table->sorted.size = count * sizeof(struct parameter *);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &list_of(table)[i];
    merge_sort(sorted, count, sorted + count);

    for (size_t start = 0, i = 0; start < count; start = i) {
        struct parameter *leader = sorted[start];

        for (; i < count && is_named(parameter_name(sorted[i]), parameter_name(sorted[start]));
             i++) {
            sorted[i]->family = (uint32_t)start;
            if (sorted[i] < leader)
                leader = sorted[i];
        }
        leader->leads = true;
    }
}

void mci_parameters_parse(struct parameters *table, mc_text value)
{
    struct parser p = {table, value, true};
    size_t separator = SIZE_MAX;

    table->text = value;
    table->irregular = table->broken = table->unclosed = false;
    buffer_clear(&table->list);
    buffer_clear(&table->sorted);
    for (size_t i = 0; (i = skip_cfws(&p, i)) < value.size;) {
        if (value.data[i] == ';') {
            separator = i++;
        } else {
            i = take_parameter(&p, i, separator == SIZE_MAX ? i : separator);
            separator = SIZE_MAX;
        }
        if (table->list.size > MC_PARAMETERS_MAX * sizeof(struct parameter)) {
            table->has_too_many = true;
            break;
        }
    }
    table->broken |= table->unclosed;
    table->irregular |= table->broken;
    sort(table);
}

void mci_parameters_walk(struct parameters *table, const struct visitor *visitor)
{
    const mc_text text = table->text;
    size_t done = 0;

    for (size_t i = 0; i < count_of(table); i++) {
        struct parameter *const parameter = &list_of(table)[i];
        const struct span span = {.type = SPAN_PARAMETER,
                                  .text = parameter_text(table, parameter),
                                  .parameter = parameter};
        const size_t start = parameter->value_end - span.text.size;

        if (parameter->dropped) {
            /* Its semicolon and blanks go with it; comments stay. */
            const size_t after = parameter->separator < start ? parameter->separator + 1 : start;

            mci_walk_tokens(trim_end(text_slice(text, done, parameter->separator)), SPAN_FIXED,
                            visitor);
            mci_walk_tokens(trim_end(text_slice(text, after, start)), SPAN_FIXED, visitor);
        } else {
            mci_walk_tokens(text_slice(text, done, start), SPAN_FIXED, visitor);
            visitor->visit(visitor->state, &span);
        }
        done = parameter->value_end;
    }
    mci_walk_tokens(text_from(text, done), SPAN_FIXED, visitor);
}

const struct parameter *mci_parameter_at(const struct parameters *table, size_t index)
{
    return index < count_of(table) ? &list_of(table)[index] : NULL;
}

const struct parameter *mci_parameter_find(const struct parameters *table, mc_text name)
{
    for (size_t i = 0; i < count_of(table); i++)
        if (is_named(parameter_name(&list_of(table)[i]), name))
            return &list_of(table)[i];
    return NULL;
}

struct parameter *mci_family_member(const struct parameters *table,
                                    const struct parameter *parameter, size_t index)
{
    struct parameter *const *const sorted = (void *)table->sorted.data;

    index += parameter->family;
    return index < count_of(table) && sorted[index]->family == parameter->family ? sorted[index]
                                                                                 : NULL;
}

void mci_drop_followers(const struct parameters *table, const struct parameter *parameter)
{
    struct parameter *member;

    for (size_t i = 0; (member = mci_family_member(table, parameter, i)); i++)
        member->dropped = !member->leads;
}

/* Windows mailers do not double the backslashes of a path. */
static void resolve_in_file_name(mc_text text, struct buffer *out)
{
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '\\' && is_one_of(text_at(text, i + 1), "\"\\"))
            i++;
        buffer_put(out, text.data[i]);
    }
}

void mci_parameter_unquote(const struct parameters *table, const struct parameter *parameter,
                           struct buffer *out)
{
    const mc_text value = text_slice(table->text, parameter->value_start, parameter->value_end);

    for (size_t i = 0; i < value.size;) {
        const size_t quote = text_find(value, i, '"');

        buffer_add(out, text_slice(value, i, quote));
        if (quote == value.size)
            break;
        const struct token token = mci_token(value, quote);
        if (is_file_name(parameter_name(parameter)))
            resolve_in_file_name(quoted_content(value, token), out);
        else
            mci_resolve_pairs(quoted_content(value, token), out);
        i = token.end;
    }
}
