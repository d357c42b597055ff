#include "header/syntax/parameters.h"

#include "simd/find.h"

#include <string.h>

struct parser {
    struct parameters *table;
    mc_text text;
    bool comments; /* false once one proved unclosed: its ( is then text, as in a file name */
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
    return is_steering(name) || is_file_name(name);
}

/*
 * A value runs to the semicolon, since senders leave file names with blanks unquoted. Elsewhere a
 * blank and another name= mean that the semicolon is missing.
 */
static size_t value_end(struct parser *p, size_t start, const struct piece *piece)
{
    const bool quoted = text_at(p->text, start) == '"';
    const bool has_blanks = is_file_name(piece_name(piece)) && !piece->extended;
    size_t end = start;

    for (size_t i = start; i < p->text.size && p->text.data[i] != ';'; i = skip_cfws(p, end)) {
        if (i > start && (quoted || i > end) && starts_parameter(p->text, i) &&
            (quoted || !has_blanks || starts_known_parameter(p->text, i)))
            break;
        p->table->broken |= i > start && (quoted || p->text.data[i] == '"');
        if (i > start && quoted && is_steering(piece_name(piece)))
            break;
        end = skip_text(p, i);
    }
    return end;
}

/* Take "*", "*N" or "*N*" off the name. */
static void split_name(struct piece *piece, mc_text name)
{
    const size_t star = text_find(name, 1, '*');
    size_t end = star + 1;
    uint64_t section = 0;

    piece->name = name.data;
    piece->name_size = (uint32_t)name.size;
    piece->form = PIECE_PLAIN;
    for (; is_digit(text_at(name, end)); end++)
        section = section < UINT64_MAX / 10 ? 10 * section + (uint64_t)(name.data[end] - '0')
                                            : UINT64_MAX;
    const bool numbered = end > star + 1, starred = numbered && text_at(name, end) == '*';
    if (starred)
        end++;
    if (end != name.size)
        return;
    piece->name_size = (uint32_t)star;
    piece->form = numbered ? PIECE_SECTION : PIECE_STARRED;
    piece->section = section;
    piece->extended = starred || !numbered;
}

/* Take a piece, or else a run of other text, and return its end. */
static size_t take_piece(struct parser *p, size_t start, size_t separator)
{
    const size_t end = name_end(p->text, start), equals = skip_cfws(p, end);
    struct piece piece = {.separator = (uint32_t)separator};

    if (end == start || text_at(p->text, equals) != '=')
        return end > start ? end : skip_text(p, start);
    split_name(&piece, text_slice(p->text, start, end));

    size_t value = skip_cfws(p, equals + 1);
    /* What only looks like a comment starts a file name such as (1).txt. */
    if (p->text.data[value - 1] == ')' && is_graphic(text_at(p->text, value)) &&
        !is_one_of(p->text.data[value], "\";") && is_file_name(piece_name(&piece)))
        value = skip_blanks(p->text, equals + 1);
    piece.value_start = (uint32_t)value;
    piece.value_end = (uint32_t)value_end(p, value, &piece);
    p->table->irregular |= separator == start;
    buffer_push(&p->table->pieces, &piece, sizeof piece);
    return piece.value_end;
}

static struct piece *pieces_of(const struct parameters *parameters)
{
    return (void *)parameters->pieces.data;
}

static size_t count_of(const struct parameters *parameters)
{
    return parameters->sorted.size / sizeof(struct piece *);
}

static bool comes_before(const struct piece *a, const struct piece *b)
{
    const int by_name = mci_compare_names(piece_name(a), piece_name(b));

    if (by_name)
        return by_name < 0;
    if (a->form != b->form)
        return a->form < b->form;
    if (a->section != b->section)
        return a->section < b->section;
    return a < b;
}

/*
 * The sender chooses the order, and could make FreeBSD's qsort() take quadratic time. `spare` has
 * room for half of the pieces.
 */
static void merge_sort(struct piece **pieces, size_t count, struct piece **spare)
{
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t middle = width; middle < count; middle += 2 * width) {
            size_t left = middle, right = count - middle < width ? count - middle : width;

            /* The right run moves aside, and the two are merged from their ends. */
            memcpy(spare, pieces + middle, right * sizeof(struct piece *));
            while (right > 0) {
                struct piece **const last = &pieces[left + right - 1];

                if (left > middle - width && comes_before(spare[right - 1], pieces[left - 1]))
                    *last = pieces[--left];
                else
                    *last = spare[--right];
            }
        }
    }
}

static void sort(struct parameters *parameters)
{
    const size_t count = parameters->pieces.size / sizeof(struct piece);

    if (!count ||
        !buffer_reserve(&parameters->sorted, (count + count / 2) * sizeof(struct piece *)))
        return;
    struct piece **const sorted = (void *)parameters->sorted.data;
    parameters->sorted.size = count * sizeof(struct piece *);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &pieces_of(parameters)[i];
    merge_sort(sorted, count, sorted + count);

    for (size_t start = 0, i = 0; start < count; start = i) {
        struct piece *leader = sorted[start];

        for (; i < count && is_named(piece_name(sorted[i]), piece_name(sorted[start])); i++) {
            sorted[i]->family = (uint32_t)start;
            if (sorted[i] < leader)
                leader = sorted[i];
        }
        leader->leads = true;
    }
}

void mci_parameters_parse(struct parameters *parameters, mc_text value)
{
    struct parser p = {parameters, value, true};
    size_t separator = SIZE_MAX;

    parameters->text = value;
    parameters->irregular = parameters->broken = parameters->unclosed = false;
    buffer_clear(&parameters->pieces);
    buffer_clear(&parameters->sorted);
    for (size_t i = 0; (i = skip_cfws(&p, i)) < value.size;) {
        if (value.data[i] == ';') {
            separator = i++;
        } else {
            i = take_piece(&p, i, separator == SIZE_MAX ? i : separator);
            separator = SIZE_MAX;
        }
    }
    parameters->broken |= parameters->unclosed;
    parameters->irregular |= parameters->broken;
    sort(parameters);
}

void mci_parameters_walk(struct parameters *parameters, const struct visitor *visitor)
{
    const mc_text text = parameters->text;
    size_t done = 0;

    for (size_t i = 0; i < count_of(parameters); i++) {
        struct piece *const piece = &pieces_of(parameters)[i];
        const struct span span = {
            .type = SPAN_PARAMETER, .text = piece_text(parameters, piece), .piece = piece};
        const size_t start = piece->value_end - span.text.size;

        if (piece->dropped) {
            /* Its semicolon and blanks go with it; comments stay. */
            const size_t after = piece->separator < start ? piece->separator + 1 : start;

            mci_walk_tokens(trim_end(text_slice(text, done, piece->separator)), SPAN_FIXED,
                            visitor);
            mci_walk_tokens(trim_end(text_slice(text, after, start)), SPAN_FIXED, visitor);
        } else {
            mci_walk_tokens(text_slice(text, done, start), SPAN_FIXED, visitor);
            visitor->visit(visitor->state, &span);
        }
        done = piece->value_end;
    }
    mci_walk_tokens(text_from(text, done), SPAN_FIXED, visitor);
}

const struct piece *mci_parameter_at(const struct parameters *parameters, size_t index)
{
    return index < count_of(parameters) ? &pieces_of(parameters)[index] : NULL;
}

const struct piece *mci_parameter_find(const struct parameters *parameters, mc_text name)
{
    for (size_t i = 0; i < count_of(parameters); i++)
        if (is_named(piece_name(&pieces_of(parameters)[i]), name))
            return &pieces_of(parameters)[i];
    return NULL;
}

struct piece *mci_family_member(const struct parameters *parameters, const struct piece *piece,
                                size_t index)
{
    struct piece *const *const sorted = (void *)parameters->sorted.data;

    index += piece->family;
    return index < count_of(parameters) && sorted[index]->family == piece->family ? sorted[index]
                                                                                  : NULL;
}

void mci_drop_followers(const struct parameters *parameters, const struct piece *piece)
{
    struct piece *member;

    for (size_t i = 0; (member = mci_family_member(parameters, piece, i)); i++)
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

void mci_piece_value(const struct parameters *parameters, const struct piece *piece,
                     struct buffer *out)
{
    const mc_text value = text_slice(parameters->text, piece->value_start, piece->value_end);

    for (size_t i = 0; i < value.size;) {
        const size_t quote = text_find(value, i, '"');

        buffer_add(out, text_slice(value, i, quote));
        if (quote == value.size)
            break;
        const struct token token = mci_token(value, quote);
        if (is_file_name(piece_name(piece)))
            resolve_in_file_name(quoted_content(value, token), out);
        else
            mci_resolve_pairs(quoted_content(value, token), out);
        i = token.end;
    }
}
