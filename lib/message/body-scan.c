#include "message/body-scan.h"

#include "message/length-watch.h"

/* Move to the start of the next line that may end a body. False if the view has none. */
static bool next_candidate(const struct scanner *scanner, struct cursor *at)
{
    while (at->in < at->end) {
        scanner->find_line(at);
        /* A kernel may stop early, and would do so again if it were asked at once. */
        for (const uint8_t *const start = at->in; at->in - start <= 2 * BLOCK;) {
            const uint8_t *const lf = memchr(at->in, '\n', (size_t)(at->end - at->in));

            if (!lf)
                return false;
            at->in = lf + 1;
            at->line++;
            if (at->in == at->end || *at->in == '-' || *at->in == 'F')
                return true;
        }
    }
    return false;
}

/* Whether the line before the one at an offset is empty. It may have left the view. */
static bool follows_empty_line(const mc_parser *p, size_t offset, size_t break_size)
{
    if (offset == 0)
        return p->after_empty_line;
    if (offset == break_size)
        return p->at_line_start;
    return p->window.view.data[offset - break_size - 1] == '\n';
}

/* Look at the line that starts at an offset. False if it surely belongs to the body. */
static bool stops_at(mc_parser *p, size_t offset, struct body_run *run)
{
    const mc_text view = p->window.view;
    const size_t break_size = line_end_of(text_slice(view, 0, offset)).size;
    const bool after_empty_line = follows_empty_line(p, offset, break_size);
    enum verdict verdict = parser_is_delimiter(p, offset);

    run->end = AT_DELIMITER;
    run->break_size = break_size;
    if (verdict == NO && p->open_multiparts)
        p->top->holds_boundary |= mci_starts_as_delimiter(p->top, text_from(view, offset));
    if (p->length.follows_lines && !mci_length_follow_line(p, offset))
        verdict = UNDECIDED;
    if (verdict == NO) {
        verdict = offset == view.size && window_is_last(&p->window)
                      ? YES
                      : parser_is_separator(p, offset, after_empty_line);
        run->end = AT_MESSAGE_END;
        run->break_size = p->mailbox && after_empty_line ? break_size : 0;
    }
    if (verdict == UNDECIDED)
        run->end = NOT_IN_VIEW;
    run->size = offset - run->break_size;
    return verdict != NO;
}

/* A last CR may be the first half of a line break that is not the body's. */
static bool ends_in_doubt(const mc_parser *p)
{
    const mc_text view = p->window.view;

    return text_ends(view, TEXT("\r")) &&
           (p->open_multiparts ||
            (p->mailbox && (view.size > 1 ? view.data[view.size - 2] == '\n' : p->at_line_start)));
}

struct body_run mci_scan_body(mc_parser *p)
{
    const mc_text view = p->window.view;
    const uint8_t *const start = (const uint8_t *)view.data;
    struct cursor at = {.in = start, .end = start + view.size};
    struct body_run run = {0};

    for (bool first = p->at_line_start; first || next_candidate(p->scanner, &at); first = false) {
        if (stops_at(p, (size_t)(at.in - start), &run)) {
            run.lines = run.break_size ? at.line - 1 : at.line;
            return run;
        }
    }
    if (window_is_last(&p->window))
        return (struct body_run){view.size, at.line, AT_MESSAGE_END, 0};
    return (struct body_run){ends_in_doubt(p) ? view.size - 1 : view.size, at.line, NOT_IN_VIEW, 0};
}
