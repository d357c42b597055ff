#include "message/header-survey.h"

#include "charset/unicode.h"

static bool may_hold_unlabelled_bytes(mc_text text)
{
    struct word word;

    /* RFC 2231 sections may spell a label or a word in any way. */
    if (!mci_is_utf8(text) || (text_has(text, '*') && mci_has_any(text, "%?")))
        return true;
    for (size_t i = 0; mci_word_find(text, i, &word); i = word.end)
        if (mci_charset_find(word.label).form == FORM_ASCII)
            return true;
    return false;
}

static void end_header(mc_parser *p, size_t empty_line_size)
{
    p->survey.ended = true;
    p->survey.end_size = empty_line_size;
    if (p->survey.total > MC_FIELD_MAX)
        p->top->status = MC_TOO_LONG;
    if (!p->survey.has_field && !p->top->depth && p->recursive)
        p->top->status = MC_NO_FIELDS;
    mci_labels_describe(&p->labels, p->top);
}

/* NO if a unit comes next. */
static enum verdict find_end(mc_parser *p)
{
    const size_t offset = p->survey.size;
    const char c = text_at(p->window.view, offset);
    size_t size = 0;
    enum verdict verdict = NO;

    if (offset == p->window.view.size)
        verdict = window_is_last(&p->window) ? YES : UNDECIDED;
    else if (c == '\n' || c == '\r')
        verdict = parser_is_empty_line(p, offset, &size);
    else if (c == '-')
        verdict = parser_is_delimiter(p, offset);
    else if (c == 'F')
        verdict = parser_is_separator(p, offset, offset == 0 && p->after_empty_line);
    if (verdict == YES)
        end_header(p, size);
    return verdict;
}

/* Forwarded and bounced messages often keep their From line. */
static bool is_inner_envelope(const struct entity *entity, mc_text text)
{
    const mc_text line = text_slice(text, text.data[0] == '>', text_find(text, 0, '\n'));

    return entity->part.is_message && text_starts(line, TEXT("From ")) && mci_is_dated(line);
}

static void note_content_field(mc_parser *p, struct unit *unit, mc_text text)
{
    const mc_text name = text_slice(text, 0, unit->name_size);

    unit->is_length = is_length_field(name);
    p->top->keeps_length |= p->needs_two_fields && p->survey.count < 2 && unit->is_length;
    mci_labels_note(&p->labels, p->top, name,
                    unit->too_long ? TEXT("") : text_from(text, unit->colon + 1));
}

/* Accept the unit that has been put after the last one. */
static inline void accept(mc_parser *p, struct unit *unit)
{
    struct survey *const s = &p->survey;
    const mc_text text = text_slice(p->window.view, s->size, s->size + unit->size);

    unit->name_size = (uint32_t)field_name_size(text);
    unit->colon = (uint32_t)skip_blanks(text, unit->name_size);
    if (!unit->name_size && s->count == 0 && p->top->depth && !is_inner_envelope(p->top, text)) {
        end_header(p, 0);
        return;
    }
    if (unit->name_size > sizeof "Content-" && text.data[7] == '-' && to_lower(text.data[0]) == 'c')
        note_content_field(p, unit, text);
    unit->needs_type = !unit->plain && may_hold_unlabelled_bytes(text);
    s->has_field |= unit->name_size > 0;
    p->top->keeps_length |= !unit->name_size;
    s->blocked = unit->too_long;
    s->units.size += sizeof *unit;
    s->size += unit->size;
    s->total += s->total > MC_FIELD_MAX ? 0 : unit->size + unit->too_long;
    s->count++;
}

/* The portable way to measure a unit, which can wait for more input. False if it must. */
static bool measure(mc_parser *p, struct unit *unit)
{
    enum { MOST = MC_FIELD_MAX + 3 }; /* with its line end, and the byte after that */
    struct survey *const s = &p->survey;
    mc_text text = text_from(p->window.view, s->size);
    bool whole = false;

    if (text.size > MOST)
        text.size = MOST;
    while (!whole && (s->scanned = text_find(text, s->scanned, '\n')) + 1 < text.size) {
        s->lines++;
        whole = !is_blank(text.data[++s->scanned]);
    }
    if (!whole && text.size < MOST && !window_is_last(&p->window))
        return false;
    s->lines += !whole && s->scanned < text.size;
    text.size = whole ? s->scanned : text.size;

    const size_t line_end = text_ends(text, TEXT("\r\n")) ? 2 : text_ends(text, TEXT("\n"));
    if (text.size - line_end > MC_FIELD_MAX) {
        text.size = MC_FIELD_MAX;
        *unit = (struct unit){MC_FIELD_MAX, (uint32_t)mci_count_lines(text), .too_long = true};
    } else {
        *unit = (struct unit){(uint32_t)text.size, s->lines, .plain = mci_is_plain_field(text)};
    }
    s->scanned = s->lines = 0;
    return true;
}

/* The size of a name of up to 31 bytes that has its colon right after it; else 0. */
static inline uint32_t short_name_size(const char *text)
{
    const unsigned found = lanes_mask(ends_field_name(lanes_load(text))) |
                           lanes_mask(ends_field_name(lanes_load(text + LANES))) << LANES;
    const size_t size = lanes_first(found | 1U << 31);

    return text[size] == ':' ? (uint32_t)size : 0;
}

/* Accept plain fields that say nothing about the body, and return how many there were. */
static size_t accept_ordinary(mc_parser *p, struct unit *units, size_t count)
{
    struct survey *const s = &p->survey;
    const mc_text view = p->window.view;
    size_t offset = s->size, i = 0;

    for (; i < count && offset + 2 * LANES <= view.size && offset <= MC_FIELD_MAX; i++) {
        const char *const text = view.data + offset;
        const uint32_t size = short_name_size(text);

        /* One branch, since each would be mispredicted by itself. */
        if (!units[i].plain | !size | (text[0] == '-') |
            ((text[7] == '-') & ((text[0] | ' ') == 'c')))
            break;
        units[i].name_size = units[i].colon = size;
        offset += units[i].size;
    }
    s->has_field |= i > 0;
    s->units.size += i * sizeof *units;
    s->total += s->total > MC_FIELD_MAX ? 0 : offset - s->size;
    s->size = offset;
    s->count += i;
    return i;
}

/* Where the next units go, or NULL. */
static struct unit *make_room(struct survey *s)
{
    const size_t waiting = survey_waiting(s);

    if (s->next > waiting) {
        memmove(s->units.data, survey_first(s), waiting * sizeof(struct unit));
        s->units.size = waiting * sizeof(struct unit);
        s->next = 0;
    }
    return buffer_reserve(&s->units, UNITS_AT_ONCE * sizeof(struct unit))
               ? (void *)(s->units.data + s->units.size)
               : NULL;
}

void mci_survey(mc_parser *p)
{
    struct survey *const s = &p->survey;
    struct unit *unit = NULL;

    for (size_t measured = 0; survey_can_go_on(s) && find_end(p) == NO;) {
        const mc_text rest = text_from(p->window.view, s->size);

        if (!measured && !(unit = make_room(s)))
            return;
        if (!measured && !s->scanned)
            measured =
                p->kernel->list_units((const uint8_t *)rest.data,
                                      rest.size < UNIT_TEXT_MAX ? rest.size : UNIT_TEXT_MAX, unit);
        if (!measured && !(measured = measure(p, unit)))
            return;
        size_t taken = accept_ordinary(p, unit, measured);

        if (!taken) {
            accept(p, unit);
            taken = 1;
        }
        unit += taken;
        measured -= taken;
    }
}
