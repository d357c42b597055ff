#include "message/header-end.h"

static enum verdict is_empty_line(const mc_parser *p, size_t offset, size_t *size)
{
    const bool is_lone_cr = p->window.view.data[offset] == '\r' && window_is_last(&p->window) &&
                            offset + 1 == p->window.view.size;

    if (!is_lone_cr || !p->recursive)
        return parser_is_empty_line(p, offset, size);
    *size = 1;
    return YES;
}

enum verdict mci_header_ends_at(mc_parser *p, size_t offset, struct header_end *end)
{
    const char c = text_at(p->window.view, offset);

    *end = (struct header_end){0};
    if (offset == p->window.view.size)
        return window_is_last(&p->window) ? YES : UNDECIDED;
    if (c == '\n' || c == '\r')
        return is_empty_line(p, offset, &end->size);
    if (c == 'F')
        return parser_is_separator(p, offset, offset == 0 && p->after_empty_line);
    if (c != '-')
        return NO;

    const enum verdict verdict = parser_is_delimiter(p, offset);
    end->at_own_delimiter = verdict == YES && p->delimiter.depth == p->top->depth;
    return verdict;
}

/* Whether a field comes between an offset and the end of the header, within MC_FIELD_MAX. */
static enum verdict field_follows(mc_parser *p, size_t offset)
{
    struct look_ahead *const ahead = &p->survey.look_ahead;
    const uint64_t origin = p->window.position;
    const bool at_limit = p->window.view.size - offset >= MC_FIELD_MAX;
    const mc_text text =
        text_slice(p->window.view, 0, at_limit ? offset + MC_FIELD_MAX : p->window.view.size);

    /* What was found for an earlier line holds for those that it looked past. */
    if (ahead->line < origin + offset)
        *ahead = (struct look_ahead){origin + offset, origin + offset, UNDECIDED};
    while (ahead->is_field == UNDECIDED) {
        const size_t start = (size_t)(ahead->line - origin);
        const size_t lf = text_find(text, (size_t)(ahead->scanned - origin), '\n');
        struct header_end end;

        ahead->scanned = origin + lf;
        if (lf == text.size && at_limit)
            return NO;
        if (lf == text.size && !window_is_last(&p->window))
            return UNDECIDED;
        const enum verdict ends = mci_header_ends_at(p, start, &end);

        if (ends == UNDECIDED)
            return UNDECIDED;
        if (ends == YES)
            ahead->is_field = NO;
        else if (field_name_size(text_slice(text, start, lf)))
            ahead->is_field = YES;
        else
            ahead->line = ahead->scanned = origin + (lf < text.size ? lf + 1 : lf);
    }
    return ahead->is_field;
}

static bool is_base64_line(mc_text text)
{
    mc_text line = text_slice(text, 0, text_find(text, 0, '\n'));

    if (text_ends(line, TEXT("\r")))
        line.size--;
    if (line.size % 4)
        return false;
    for (int i = 0; i < 2 && text_ends(line, TEXT("=")); i++)
        line.size--;
    for (size_t i = 0; i < line.size; i++)
        if (!is_alnum(line.data[i]) && !is_one_of(line.data[i], "+/"))
            return false;
    return true;
}

/* Forwarded and bounced messages often keep their From line, which each mailbox quotes again. */
static enum stray_role role_of_first_line(mc_parser *p, mc_text stray)
{
    size_t quotes = 0;

    if (!p->top->part.is_message)
        return STRAY_STARTS_BODY;
    while (quotes < LINE_MAX_BYTES && text_at(stray, quotes) == '>')
        quotes++;
    const enum verdict is_envelope =
        mci_is_separator(&p->inner_envelope, &p->window, p->survey.size + quotes, true);

    if (is_envelope == UNDECIDED)
        return STRAY_UNDECIDED;
    return is_envelope == YES ? STRAY_IS_ENVELOPE : STRAY_STARTS_BODY;
}

enum stray_role mci_stray_role(mc_parser *p, mc_text stray)
{
    const struct entity *const entity = p->top;

    if (!p->recursive)
        return STRAY_IS_PASSED_OVER;
    if (entity->depth && p->survey.count == 0)
        return role_of_first_line(p, stray);
    /* Input that has no field is no message, and has no body either. */
    if (!entity->depth && !p->survey.has_field)
        return STRAY_IS_PASSED_OVER;
    /* A multipart's encoding label means nothing. */
    if (entity->encoding == AS_BASE64 && !entity->open && !is_base64_line(stray))
        return STRAY_IS_PASSED_OVER;

    const enum verdict follows = field_follows(p, p->survey.size);
    if (follows == UNDECIDED)
        return STRAY_UNDECIDED;
    return follows == YES ? STRAY_IS_PASSED_OVER : STRAY_STARTS_BODY;
}
