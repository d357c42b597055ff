#include "body/stages/checks.h"

#include "message/dividers.h"
#include "scan/skip.h"

/* ---- Lengths and ends of lines ---- */

/* The offset past the last LF before `end`; or 0 if there is none, or it is close to `start`. */
static size_t after_late_lf(mc_text piece, size_t start, size_t end)
{
    for (; end - start >= LANES; end -= LANES) {
        const unsigned lfs = lanes_mask(lanes_load(piece.data + end - LANES) == '\n');

        if (lfs)
            return end - LANES + lanes_last(lfs) + 1;
    }
    return 0;
}

/* Measure the present line as far as the piece has it, and return where the next one starts. */
static size_t measure_line(struct line_check *check, mc_text piece, size_t start)
{
    const size_t end = text_find(piece, start, '\n');
    const bool ends_in_cr = end ? piece.data[end - 1] == '\r' : check->after_cr;

    check->column += end - start;
    check->has_long_line = check->column > (ends_in_cr ? LINE_MAX_BYTES + 1 : LINE_MAX_BYTES);
    if (end < piece.size)
        check->column = 0;
    return end + 1;
}

static void check_lengths(struct line_check *check, mc_text piece)
{
    for (size_t start = 0; start < piece.size && !check->has_long_line;) {
        /* No line that ends within the room for the present one is too long, so skip those. */
        const size_t room = LINE_MAX_BYTES + 1 - check->column;
        const size_t reach = piece.size - start < room ? piece.size : start + room;
        const size_t skipped = after_late_lf(piece, start, reach);

        if (skipped) {
            check->column = 0;
            start = skipped;
        } else {
            start = measure_line(check, piece, start);
        }
    }
}

static void check_line_ends(struct line_check *check, mc_text piece)
{
    size_t crlfs = 0;

    /* Look at each byte that has a CR before it. */
    for (size_t i = check->after_cr ? 0 : text_find(piece, 0, '\r') + 1; i < piece.size;
         i = text_find(piece, i, '\r') + 1) {
        if (piece.data[i] == '\n')
            crlfs++;
        else
            check->has_bare_cr = true;
    }
    if (crlfs)
        check->has_crlf = true;
    if (!check->has_bare_lf)
        check->has_bare_lf = crlfs ? mci_count_lines(piece) > crlfs : text_has(piece, '\n');
}

static void check_lines(void *state, mc_text piece, bool last)
{
    struct line_check *const check = state;

    check_lengths(check, piece);
    check_line_ends(check, piece);
    if (piece.size)
        check->after_cr = text_ends(piece, TEXT("\r"));
    if (last && check->after_cr)
        check->has_bare_cr = true;
}

struct sink mci_line_check_start(struct line_check *stage)
{
    *stage = (struct line_check){0};
    return (struct sink){check_lines, stage};
}

/* ---- Fitness for 7-bit transport ---- */

static inline lanes is_barred(lanes v)
{
    return v <= 0;
}

static void check_bytes(struct transport_check *stage, mc_text text)
{
    text = text_from(text, mci_skip_plain_lines(text));
    if (lanes_find(text.data, text.size, is_barred) < text.size)
        stage->has_barred_byte = true;
    else if (text_has(text, '\x1b'))
        stage->has_escape = true;
}

static void check_transport(void *state, mc_text piece, bool last)
{
    struct transport_check *const stage = state;

    if (!stage->has_barred_byte)
        check_bytes(stage, piece);
    sink_take(stage->check_lines, piece, last);
}

struct sink mci_transport_check_start(struct transport_check *stage)
{
    stage->has_barred_byte = stage->has_escape = false;
    stage->check_lines = mci_line_check_start(&stage->lines);
    return (struct sink){check_transport, stage};
}

/* ---- Blanks inside lines ---- */

static void find_inner_blank(struct blank_check *check, mc_text text)
{
    for (size_t i = 0; i < text.size && !check->found; i++) {
        const char c = text.data[i];

        if (c == '\n') {
            check->in_line = check->after_blank = false;
        } else if (is_blank(c)) {
            check->after_blank = check->in_line;
        } else if (c != '\r') {
            check->found = check->after_blank;
            check->in_line = true;
        }
    }
}

static void check_blanks(void *state, mc_text piece, bool last)
{
    struct blank_check *const check = state;

    (void)last;
    if (check->after_blank || mci_has_any(piece, " \t")) {
        find_inner_blank(check, piece);
        return;
    }
    /* With no blank in the piece, only its end matters, to the next one. */
    while (text_ends(piece, TEXT("\r")))
        piece.size--;
    if (piece.size)
        check->in_line = !text_ends(piece, LF);
}

struct sink mci_blank_check_start(struct blank_check *stage)
{
    *stage = (struct blank_check){0};
    return (struct sink){check_blanks, stage};
}

/* ---- Controls ---- */

static bool has_c1_control(const struct control_check *check, mc_text piece)
{
    /* Look at each byte that has a C2 before it. */
    for (size_t i = check->after_c2 ? 0 : text_find(piece, 0, '\xc2') + 1; i < piece.size;
         i = text_find(piece, i, '\xc2') + 1)
        if (is_c1_trail(piece.data[i]))
            return true;
    return false;
}

static void check_controls(void *state, mc_text piece, bool last)
{
    struct control_check *const check = state;

    (void)last;
    if (!check->found)
        check->found =
            text_has(piece, '\0') || text_has(piece, '\x1b') || has_c1_control(check, piece);
    check->after_c2 = text_ends(piece, TEXT("\xc2"));
}

struct sink mci_control_check_start(struct control_check *stage)
{
    *stage = (struct control_check){0};
    return (struct sink){check_controls, stage};
}

/* ---- Lines that look like delimiters ---- */

static void end_kept_line(struct boundary_check *check)
{
    if (mci_starts_as_delimiter(check->part, (mc_text){check->kept, check->kept_size}))
        check->found = true;
    check->keeps_line = false;
    check->kept_size = 0;
}

/* Keep the start of the line that goes on at an offset, and return where it ends in the piece. */
static size_t keep_line(struct boundary_check *check, mc_text piece, size_t start)
{
    const size_t end = text_find(piece, start, '\n');
    const mc_text kept =
        text_up_to(text_slice(piece, start, end), sizeof check->kept - check->kept_size);

    memcpy(check->kept + check->kept_size, kept.data, kept.size);
    check->kept_size += kept.size;
    check->keeps_line = true;
    if (end < piece.size)
        end_kept_line(check);
    return end;
}

static void check_boundaries(void *state, mc_text piece, bool last)
{
    struct boundary_check *const check = state;
    size_t i = check->keeps_line ? keep_line(check, piece, 0) : 0;

    while ((i = mci_search_far(piece, i, TEXT("\n-"))) < piece.size)
        i = keep_line(check, piece, i + 1);
    if (text_ends(piece, LF))
        check->keeps_line = true;
    if (last)
        end_kept_line(check);
}

struct sink mci_boundary_check_start(struct boundary_check *stage, const struct entity *part)
{
    stage->found = false;
    stage->part = part;
    stage->keeps_line = true;
    stage->kept_size = 0;
    return (struct sink){check_boundaries, stage};
}

/* ---- Lines that would start a message ---- */

static void feed_parser(struct separator_count *stage, mc_text piece)
{
    mc_parser_feed(stage->parser, piece.data, piece.size);
    for (const mc_event *event; (event = mc_parser_next(stage->parser));) {
        if (event->kind == MC_EVENT_ENVELOPE)
            stage->count++;
        if (event->status == MC_NO_MEMORY)
            stage->pool->failed = true;
    }
}

static void count_separators(void *state, mc_text piece, bool last)
{
    struct separator_count *const stage = state;

    if (piece.size)
        feed_parser(stage, piece);
    if (last) {
        feed_parser(stage, TEXT(""));
        mc_parser_free(stage->parser);
    }
}

struct sink mci_separator_count_start(struct separator_count *stage, struct pool *pool)
{
    *stage = (struct separator_count){.pool = pool};
    if (mc_parser_new(&stage->parser, MC_MAILBOX) != MC_OK) {
        pool->failed = true;
        return mci_nowhere;
    }
    /* Any header will do to reach a body. */
    feed_parser(stage, TEXT("To:\n\n"));
    return (struct sink){count_separators, stage};
}

/* ---- A short text ---- */

/* memchr() is the fastest way to a rare byte. */
static bool holds(mc_text text, mc_text wanted)
{
    const char rare = wanted.data[1];

    for (size_t i = text_find(text, 1, rare); i < text.size; i = text_find(text, i + 1, rare))
        if (text_starts(text_from(text, i - 1), wanted))
            return true;
    return false;
}

static void look_for_text(void *state, mc_text piece, bool last)
{
    struct finder *const stage = state;
    const size_t overlap = stage->wanted.size - 1;
    const mc_text start = text_up_to(piece, overlap);

    (void)last;
    if (stage->found)
        return;
    memcpy(stage->kept + stage->kept_size, start.data, start.size);
    const mc_text seam = {stage->kept, stage->kept_size + start.size};
    const mc_text end = piece.size > overlap ? piece : seam;

    stage->found = holds(seam, stage->wanted) || holds(piece, stage->wanted);
    stage->kept_size = end.size < overlap ? end.size : overlap;
    memmove(stage->kept, end.data + end.size - stage->kept_size, stage->kept_size);
}

struct sink mci_finder_start(struct finder *stage, mc_text wanted)
{
    stage->found = false;
    stage->wanted = wanted;
    stage->kept_size = 0;
    return (struct sink){look_for_text, stage};
}

/* ---- Signs of a charset ---- */

void mci_census_skip(struct census *stage, mc_text ascii)
{
    const mc_text wanted = text_up_to(ascii, stage->start_wanted - stage->start_size);

    memcpy(stage->start + stage->start_size, wanted.data, wanted.size);
    stage->start_size += wanted.size;
}

static void take_census(void *state, mc_text piece, bool last)
{
    struct census *const stage = state;
    const size_t plain = mci_skip_plain_lines(piece);
    const size_t eight_bit = mci_count_eight_bit(text_from(piece, plain));

    mci_census_skip(stage, piece);
    stage->size += piece.size;
    stage->eight_bit += eight_bit;
    tail_add(&stage->tail, piece);
    /* Two plain bytes end any escape that the last piece began, and more of them start none. */
    mci_jis_search_add(&stage->jis, text_up_to(text_up_to(piece, plain), 2));
    mci_jis_search_add(&stage->jis, text_from(piece, plain));
    /* One ASCII byte is enough to end a pending sequence. */
    mci_utf8_census_add(&stage->utf8, eight_bit ? piece : text_up_to(piece, 1), last);
}

struct sink mci_census_start(struct census *stage, enum census_needs needs)
{
    static const size_t start_wanted[] = {[CENSUS_OF_LABELLED_TEXT] = 0,
                                          [CENSUS_OF_UNLABELLED_TEXT] = MARK_MAX,
                                          [CENSUS_OF_UNLABELLED_HTML] = META_REACH};

    stage->size = stage->eight_bit = 0;
    stage->jis = (struct jis_search){0};
    stage->utf8 = (struct utf8_census){.stops_if_invalid = needs == CENSUS_OF_LABELLED_TEXT};
    stage->tail = (struct tail){0};
    stage->start_size = 0;
    stage->start_wanted = start_wanted[needs];
    return (struct sink){take_census, stage};
}
