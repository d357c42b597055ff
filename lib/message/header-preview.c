#include "message/header-preview.h"

#include "header/decode/word-bytes.h"
#include "message/length-watch.h"
#include "message/other-charsets.h"

/* ---- Folds that lack their indent, before a parameter or between two encoded-words ---- */

enum { NAME_MAX_BYTES = 76, WORD_MAX_BYTES = 4096 };

#define WORD_END TEXT("?=")

/* Whether this is a Content- field that ends in a semicolon, with or without its line end. */
static bool expects_parameter(mc_text field)
{
    const mc_text start = TEXT("content-");

    return text_ends(trim_end_of(field, " \t\r\n"), TEXT(";")) && starts_with_name(field, start);
}

/* Whether name=value starts at an offset of the view. */
static enum verdict starts_parameter(const struct window *window, size_t offset)
{
    const mc_text text = text_from(window->view, offset);
    size_t end = 0;

    /* A delimiter often holds an = too. */
    if (!is_alnum(text.data[0]))
        return NO;
    while (end < NAME_MAX_BYTES &&
           (is_alnum(text_at(text, end)) || is_one_of(text_at(text, end), "-_.*")))
        end++;
    if (end < text.size && text.data[end] != '=')
        return NO;
    if (end + 1 >= text.size)
        return window_is_last(window) ? NO : UNDECIDED;
    /* Base64 ends in = as well, and no value follows there. */
    return is_one_of(text.data[end + 1], "= \t\r\n") ? NO : YES;
}

/* Whether the last line of a field ends with an encoded-word. */
static bool ends_with_word(mc_text field)
{
    field = trim_end_of(field, " \t\r\n");
    if (!text_ends(field, WORD_END))
        return false;
    field.size -= WORD_END.size;
    for (size_t i = field.size; i-- && field.data[i] != '\n';)
        if (mci_word_starts(field, i))
            return true;
    return false;
}

/* Whether a line that starts with an encoded-word starts at an offset of the view. */
static enum verdict starts_word(const struct window *window, size_t offset)
{
    const mc_text text = text_up_to(text_from(window->view, offset), WORD_MAX_BYTES);
    struct word word;

    if (text.data[0] != '=')
        return NO;
    const mc_text line = text_slice(text, 0, text_find(text, 0, '\n'));

    if (line.size == text.size && text.size < WORD_MAX_BYTES && !window_is_last(window))
        return UNDECIDED;
    return mci_word_open(line, 0, &word) && text_holds(text_from(line, word.end), WORD_END) ? YES
                                                                                            : NO;
}

/* ---- Where a header ends, even if its empty line is missing (RFC 7103 7.2) ---- */

struct header_end {
    size_t size; /* the size of the empty line */
    bool at_own_delimiter;
};

enum stray_role {
    STRAY_UNDECIDED,
    STRAY_IS_ENVELOPE, /* the From line that an enclosed message has kept */
    STRAY_IS_PASSED_OVER,
    STRAY_STARTS_BODY
};

static enum verdict is_empty_line(const mc_parser *p, size_t offset, size_t *size)
{
    const bool is_lone_cr = p->window.view.data[offset] == '\r' && window_is_last(&p->window) &&
                            offset + 1 == p->window.view.size;

    if (!is_lone_cr || !p->recursive)
        return parser_is_empty_line(p, offset, size);
    *size = 1;
    return YES;
}

/* Whether the header ends at a line that starts at this offset of the view. */
static enum verdict header_ends_at(mc_parser *p, size_t offset, struct header_end *end)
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
    struct look_ahead *const ahead = &p->preview.look_ahead;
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
        const enum verdict ends = header_ends_at(p, start, &end);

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
    return mci_is_exact_base64(without_cr(text_slice(text, 0, text_find(text, 0, '\n'))));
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
        mci_is_separator(&p->inner_envelope, &p->window, p->preview.size + quotes, true);

    if (is_envelope == UNDECIDED)
        return STRAY_UNDECIDED;
    return is_envelope == YES ? STRAY_IS_ENVELOPE : STRAY_STARTS_BODY;
}

/* Decide what to make of the next line, which is no field. */
static enum stray_role stray_role(mc_parser *p, mc_text stray)
{
    const struct entity *const entity = p->top;

    if (!p->recursive)
        return STRAY_IS_PASSED_OVER;
    if (entity->depth && p->preview.count == 0)
        return role_of_first_line(p, stray);
    /* Input that has no field is no message, and has no body either. */
    if (!entity->depth && !p->preview.has_field)
        return STRAY_IS_PASSED_OVER;
    /* A multipart's encoding label means nothing. */
    if (entity->encoding == AS_BASE64 && !entity->open && !is_base64_line(stray))
        return STRAY_IS_PASSED_OVER;

    const enum verdict follows = field_follows(p, p->preview.size);
    if (follows == UNDECIDED)
        return STRAY_UNDECIDED;
    return follows == YES ? STRAY_IS_PASSED_OVER : STRAY_STARTS_BODY;
}

/* ---- The preview ---- */

static bool may_hold_unlabelled_bytes(mc_text text)
{
    struct word word;

    /* RFC 2231 sections may spell a label or a word in any way. */
    if (!mci_is_utf8(text) || (text_has(text, '*') && mci_has_any(text, "%?")))
        return true;
    for (size_t i = 0; mci_word_find(text, i, &word); i = word.end) {
        const struct charset label = mci_charset_find(word.label);

        /* The label UTF-8 may be false. */
        if ((label.form == FORM_ASCII || charset_is_utf8(&label)) && !mci_word_is_whole_utf8(&word))
            return true;
    }
    return false;
}

static void end_header(mc_parser *p, size_t empty_line_size)
{
    p->preview.ended = true;
    p->preview.end_size = empty_line_size;
    if (p->preview.total > MC_FIELD_MAX)
        p->top->status = MC_TOO_LONG;
    if (!p->preview.has_field && !p->top->depth && p->recursive)
        p->top->status = MC_NO_FIELDS;
    mci_labels_describe(&p->labels, p->top);
}

/* End the header if it ends here. Returns NO if a folded line comes next. */
static enum verdict find_end(mc_parser *p)
{
    struct header_end end;
    const enum verdict verdict = header_ends_at(p, p->preview.size, &end);

    if (verdict != YES)
        return verdict;
    p->top->lacks_empty_line |= end.at_own_delimiter;
    /* A lone CR is an empty line only as long as nothing is put after it. */
    p->top->has_damaged_line |= end.size == 1 && p->window.view.data[p->preview.size] == '\r';
    end_header(p, end.size);
    return YES;
}

static void note_content_field(mc_parser *p, struct folded_line *folded, mc_text text)
{
    const mc_text name = text_slice(text, 0, folded->name_size);
    const mc_text value = folded->too_long ? TEXT("") : text_from(text, folded->colon + 1);

    folded->is_length = is_length_field(name);
    /* A From line may count only with two fields after it. And other parsers start the body at a
     * line that has lost its indent. */
    if (folded->is_length &&
        ((p->needs_two_fields && p->preview.count < 2) || folded->damage == MC_LOST_INDENT))
        p->top->leans_on_length = true;
    if (p->mailbox && !p->top->depth && is_named(name, TEXT("content-length")))
        mci_length_note(p, value);
    mci_labels_note(&p->labels, p->top, name, value);
}

/* Returns false if the header ends before the line, or if more input must show whether it does. */
static bool belongs_to_header(mc_parser *p, struct folded_line *stray, mc_text text)
{
    struct preview *const s = &p->preview;
    const enum stray_role role = stray_role(p, text);

    s->has_stray = role == STRAY_UNDECIDED;
    if (role == STRAY_UNDECIDED) {
        s->stray = *stray;
        return false;
    }
    if (role == STRAY_STARTS_BODY) {
        /* A part that starts so has no header, which is no damage. */
        p->top->lacks_empty_line = s->count > 0;
        end_header(p, 0);
        return false;
    }
    p->top->has_stray_line = true;
    if (role == STRAY_IS_PASSED_OVER && p->recursive)
        stray->damage = MC_STRAY_LINE;
    return true;
}

/* The total stops growing once it is too much, so it cannot overflow. */
static inline void add_to_total(struct preview *s, size_t size)
{
    if (s->total <= MC_FIELD_MAX)
        s->total += size;
}

/* Accept the folded line that was measured last. False if the preview cannot go on now. */
static inline bool accept_folded(mc_parser *p, struct folded_line *folded)
{
    struct preview *const s = &p->preview;
    const mc_text text = text_slice(p->window.view, s->size, s->size + folded->size);

    if (!s->has_stray) {
        folded->name_size = (uint32_t)field_name_size(text);
        folded->colon = (uint32_t)skip_blanks(text, folded->name_size);
    }
    if (!folded->name_size && !belongs_to_header(p, folded, text))
        return false;
    p->top->has_damaged_line |= folded->damage != MC_UNDAMAGED;
    if (folded->name_size > sizeof "Content-" && text.data[7] == '-' &&
        to_lower(text.data[0]) == 'c')
        note_content_field(p, folded, text);
    folded->needs_type = !folded->plain && may_hold_unlabelled_bytes(text);
    if (!folded->plain && p->top->part.is_message &&
        is_named(text_slice(text, 0, folded->name_size), TEXT("subject")))
        mci_note_subject_charset(p->top, text);
    s->has_field |= folded->name_size > 0;
    s->blocked = folded->too_long;
    s->folded_lines.size += sizeof *folded;
    s->size += folded->size;
    add_to_total(s, folded->too_long ? MC_FIELD_MAX + 1 : folded->size);
    s->count++;
    return true;
}

static bool may_go_on_without_indent(const mc_parser *p, mc_text lines)
{
    return (p->recursive && expects_parameter(lines)) || (p->pasted && ends_with_word(lines));
}

/* Whether the line after the first `size` bytes of the folded line belongs to it too. */
static enum verdict goes_on(mc_parser *p, size_t size)
{
    struct preview *const s = &p->preview;
    const mc_text lines = text_slice(p->window.view, s->size, s->size + size);
    const size_t next = s->size + size;

    if (is_blank(p->window.view.data[next]))
        return YES;
    if (p->recursive && expects_parameter(lines)) {
        const enum verdict verdict = starts_parameter(&p->window, next);

        if (verdict == YES)
            s->lost_indent = true;
        return verdict;
    }
    const enum verdict verdict = p->pasted ? starts_word(&p->window, next) : NO;

    return verdict == YES && !ends_with_word(lines) ? NO : verdict;
}

/* Measure a folded line without a kernel. Returns false if it must wait for more input. */
static bool measure_folded(mc_parser *p, struct folded_line *folded)
{
    enum { MOST = MC_FIELD_MAX + 3 }; /* Its line end and one more byte count too. */
    struct preview *const s = &p->preview;
    mc_text text = text_up_to(text_from(p->window.view, s->size), MOST);
    bool whole = false;

    while (!whole && (s->scanned = text_find(text, s->scanned, '\n')) + 1 < text.size) {
        const enum verdict more = goes_on(p, s->scanned + 1);

        if (more == UNDECIDED)
            return false;
        s->lines++;
        s->scanned++;
        whole = more == NO;
    }
    if (!whole && text.size < MOST && !window_is_last(&p->window))
        return false;
    if (whole)
        text.size = s->scanned;
    else if (s->scanned < text.size) /* The last byte is an LF. */
        s->lines++;
    if (without_line_end(text).size > MC_FIELD_MAX) {
        text.size = MC_FIELD_MAX;
        *folded =
            (struct folded_line){MC_FIELD_MAX, (uint32_t)mci_count_lines(text), .too_long = true};
    } else {
        *folded =
            (struct folded_line){(uint32_t)text.size, s->lines, .plain = mci_is_plain_field(text)};
    }
    folded->damage = s->lost_indent ? MC_LOST_INDENT : MC_UNDAMAGED;
    s->scanned = s->lines = 0;
    s->lost_indent = false;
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
static size_t accept_ordinary(mc_parser *p, struct folded_line *folded_lines, size_t count)
{
    struct preview *const s = &p->preview;
    const mc_text view = p->window.view;
    size_t offset = s->size, i = 0;

    for (; i < count && offset + 2 * LANES <= view.size && offset <= MC_FIELD_MAX; i++) {
        const char *const text = view.data + offset;
        const uint32_t size = short_name_size(text);

        /* This is one branch, since each test would be mispredicted by itself. */
        if (!folded_lines[i].plain | !size | (text[0] == '-') |
            ((text[7] == '-') & ((text[0] | ' ') == 'c')))
            break;
        folded_lines[i].name_size = folded_lines[i].colon = size;
        offset += folded_lines[i].size;
    }
    s->has_field |= i > 0;
    s->folded_lines.size += i * sizeof *folded_lines;
    add_to_total(s, offset - s->size);
    s->size = offset;
    s->count += i;
    return i;
}

/* Where the next folded lines go, or NULL. */
static struct folded_line *make_room(struct preview *s)
{
    const size_t waiting = preview_waiting(s);

    if (s->next > waiting) {
        memmove(s->folded_lines.data, preview_first(s), waiting * sizeof(struct folded_line));
        s->folded_lines.size = waiting * sizeof(struct folded_line);
        s->next = 0;
    }
    return buffer_reserve(&s->folded_lines, FOLDED_AT_ONCE * sizeof(struct folded_line))
               ? (void *)(s->folded_lines.data + s->folded_lines.size)
               : NULL;
}

/* Take up the stray line that was waiting for more input. False if the preview cannot go on now. */
static bool accept_waiting_stray(mc_parser *p)
{
    struct folded_line *const folded = make_room(&p->preview);

    if (!folded)
        return false;
    *folded = p->preview.stray;
    return accept_folded(p, folded);
}

/* These folded lines have been measured, and lie after the last accepted one. */
struct batch {
    struct folded_line *folded_lines;
    size_t count;
};

/* Have the kernel measure what it can. Returns false if memory ran out. */
static bool start_batch(mc_parser *p, struct batch *batch)
{
    struct preview *const s = &p->preview;
    const mc_text rest = text_up_to(text_from(p->window.view, s->size), FOLDED_TEXT_MAX);

    batch->folded_lines = make_room(s);
    if (!batch->folded_lines)
        return false;
    if (!s->scanned)
        batch->count =
            p->scanner->list_folded((const uint8_t *)rest.data, rest.size, batch->folded_lines);
    return true;
}

/* Accept one folded line that needs a closer look. False if the preview cannot go on now. */
static bool accept_unusual(mc_parser *p, struct batch *batch)
{
    const mc_text rest = text_from(p->window.view, p->preview.size);

    /* The kernels know no fold that has lost its indent. */
    if (!batch->count ||
        may_go_on_without_indent(p, text_slice(rest, 0, batch->folded_lines->size))) {
        if (!measure_folded(p, batch->folded_lines))
            return false;
        batch->count = 1;
    }
    return accept_folded(p, batch->folded_lines);
}

void mci_preview(mc_parser *p)
{
    struct preview *const s = &p->preview;
    struct batch batch = {NULL, 0};

    if (s->has_stray && !accept_waiting_stray(p))
        return;
    while (preview_can_go_on(s) && find_end(p) == NO) {
        if (!batch.count && !start_batch(p, &batch))
            return;
        size_t taken = accept_ordinary(p, batch.folded_lines, batch.count);

        if (!taken) {
            if (!accept_unusual(p, &batch))
                return;
            taken = 1;
        }
        batch.folded_lines += taken;
        batch.count -= taken;
    }
}
