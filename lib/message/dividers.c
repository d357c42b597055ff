#include "message/dividers.h"

#include "header/syntax/dates.h"

/* ---- Delimiters ---- */

#define DASHES TEXT("--")

static bool starts_with_boundary(const struct entity *multipart, mc_text text)
{
    return multipart->open && multipart->boundary_size <= sizeof multipart->boundary &&
           text_starts(text, (mc_text){multipart->boundary, multipart->boundary_size});
}

enum verdict mci_is_delimiter(const struct entity *innermost, const struct window *window,
                              size_t offset, struct delimiter *delimiter)
{
    enum { MOST = LINE_MAX_BYTES + 2 };
    const mc_text rest = text_from(window->view, offset);
    const mc_text start = text_up_to(rest, MOST);

    if (!text_starts(start, DASHES) && !text_starts(DASHES, start))
        return NO;
    const size_t lf = text_find(start, 0, '\n');
    if (lf == start.size && lf < MOST && !window_is_last(window))
        return UNDECIDED;
    const size_t size = without_cr(text_slice(start, 0, lf)).size;
    if (size < DASHES.size || size > LINE_MAX_BYTES)
        return NO;

    const mc_text text = trim_end(text_slice(start, DASHES.size, size));
    const size_t closed_size = text_ends(text, DASHES) ? text.size - DASHES.size : text.size;
    for (const struct entity *e = innermost; e; e = entity_of(e->part.parent)) {
        if ((e->boundary_size == text.size || e->boundary_size == closed_size) &&
            starts_with_boundary(e, text)) {
            const bool closes = e->boundary_size < text.size;

            *delimiter = (struct delimiter){e->depth, closes, closes ? size : step_over(rest, lf)};
            return YES;
        }
    }
    return NO;
}

bool mci_starts_as_delimiter(const struct entity *entity, mc_text line)
{
    if (!text_starts(line, DASHES))
        return false;
    for (; entity; entity = entity_of(entity->part.parent))
        if (starts_with_boundary(entity, text_from(line, DASHES.size)))
            return true;
    return false;
}

/* ---- From lines ---- */

#define FROM TEXT("From ")

enum { NEVER = 3 }; /* more fields than are ever counted */

static mc_text content_of(mc_text line)
{
    return trim(trim_end_of(text_from(line, FROM.size), "\r\n"));
}

bool mci_is_dated(mc_text line)
{
    const mc_text content = content_of(line);

    return content.size == 0 || text_equal(content, TEXT("-")) || mci_ends_in_ctime(content);
}

/* Two of three signs must hold: an empty line before, a date, and a field after. */
static unsigned fields_needed(mc_text line, bool after_empty_line)
{
    if (mci_is_dated(line))
        return after_empty_line ? 0 : 1;
    if (!after_empty_line)
        return NEVER;
    /* A paragraph may start with "From ", and go on with a line such as "PS: ...". */
    return mci_has_any(content_of(line), " \t") ? 2 : 1;
}

static bool depends_on_fields(const struct separator *s)
{
    return s->fields_needed != 0 && s->fields_needed != NEVER;
}

static void end_from_line(struct separator *s, mc_text line, bool after_empty_line)
{
    /* RFC 5322 4.5.2 allows a blank before the colon of the From field. */
    if (field_name_size(line)) {
        s->phase = SETTLED;
        return;
    }
    s->line_size = s->name_start = line.size;
    s->fields_needed = fields_needed(line, after_empty_line);
    s->phase = depends_on_fields(s) ? IN_NAME : SETTLED;
}

/* Take one byte of a line that may be a field. */
static void look_at_name(struct separator *s, char c)
{
    const bool named = s->looked > s->name_start;

    s->looked++;
    if (c == ':' && named)
        s->phase = ++s->fields < s->fields_needed ? IN_VALUE : SETTLED;
    else if (is_blank(c) && named)
        s->phase = BEFORE_COLON;
    else if (c == ':' || !is_graphic(c) || s->phase == BEFORE_COLON)
        s->phase = SETTLED;
}

/* Take one byte of "From ". */
static void look_at_from(struct separator *s, char c)
{
    if (c != FROM.data[s->looked]) {
        s->phase = SETTLED;
        return;
    }
    s->looked++;
    if (s->looked == FROM.size)
        s->phase = IN_FROM_LINE;
}

static void look_further(struct separator *s, mc_text text, bool after_empty_line)
{
    const char c = text.data[s->looked];

    if (s->phase == AT_FROM) {
        look_at_from(s, c);
    } else if (s->phase == AT_LINE) {
        s->phase = is_blank(c) ? IN_VALUE : IN_NAME;
        s->name_start = s->looked;
    } else if (s->phase == IN_NAME || s->phase == BEFORE_COLON) {
        look_at_name(s, c);
    } else if ((s->looked = text_find(text, s->looked, '\n')) < text.size) {
        s->looked++;
        if (s->phase == IN_FROM_LINE)
            end_from_line(s, text_slice(text, 0, s->looked), after_empty_line);
        else
            s->phase = AT_LINE;
    }
}

enum verdict mci_is_separator(struct separator *s, const struct window *window, size_t offset,
                              bool after_empty_line)
{
    const bool at_limit = window->view.size - offset >= MC_FIELD_MAX;
    const mc_text text =
        text_slice(window->view, offset, at_limit ? offset + MC_FIELD_MAX : window->view.size);

    if (s->position != window->position + offset + 1)
        *s = (struct separator){.position = window->position + offset + 1, .fields_needed = NEVER};
    while (s->phase != SETTLED && s->looked < text.size)
        look_further(s, text, after_empty_line);
    if (s->phase != SETTLED && !at_limit && !window_is_last(window))
        return UNDECIDED;
    if (s->phase == IN_FROM_LINE && !at_limit)
        end_from_line(s, text, after_empty_line);
    s->phase = SETTLED;
    return s->fields >= s->fields_needed ? YES : NO;
}
