#include "header/encode/word-choice.h"

#include "header/encode/text-writer.h"

/* More blanks than this beside an encoded run go inside it, where they can be folded. */
enum { GAP_MAX = 8 };

enum treatment { NOTHING_YET, COPY, ENCODE, KEEP_ENCODED };

struct chooser {
    mc_encoder *encoder;
    mc_text text;
    enum context context;
    bool exact_edges;
    size_t lead;       /* columns that must share a line with the start of the text */
    size_t last_close; /* the offset just past the text's last ?= */
    enum treatment previous;
    size_t run_start, run_end;
};

static size_t find_last_close(mc_text text)
{
    size_t end = text.size;

    while (end && !text_ends(text_slice(text, 0, end), TEXT("?=")))
        end--;
    return end;
}

/* This is RFC 2047 section 7, widened as decoders are: blanks inside, and text glued on. */
static bool looks_encoded(mc_text text, size_t start, size_t end, size_t last_close)
{
    const mc_text until_end = text_slice(text, 0, end);

    for (size_t i = start; (i = mci_search(until_end, i, TEXT("=?"))) < end; i++)
        if (i + 3 <= last_close || mci_word_starts(text, i))
            return true;
    return false;
}

bool mci_has_look_alike(mc_text text)
{
    return text_holds(text, TEXT("=?")) && looks_encoded(text, 0, text.size, find_last_close(text));
}

/* A word after WORD_OPEN is put back as it was if it is one token of this context. */
static bool can_keep(const struct chooser *chooser, mc_text word)
{
    return mci_is_printable(word) && word.size <= WORD_MAX && !mci_has_any(word, " \t") &&
           (chooser->context == IN_TEXT || !mci_has_any(word, SPECIALS));
}

/* `gap` is where the blanks before the word start. */
static enum treatment treatment_of(const struct chooser *chooser, size_t gap, size_t start,
                                   size_t end)
{
    const mc_text text = chooser->text;
    const size_t next = skip_blanks(text, end);
    const bool last = next == text.size;

    if (chooser->context == IN_PHRASE || !mci_is_printable(text_slice(text, start, end)) ||
        looks_encoded(text, start, end, chooser->last_close))
        return ENCODE;
    /* The blank that a kept word needs beside it vanishes only between two encoded-words. */
    if ((chooser->previous == KEEP_ENCODED && gap == start) || text_at(text, end) == WORD_OPEN)
        return ENCODE;
    if (chooser->exact_edges && ((gap == 0 && start > 0) || (last && next > end)))
        return ENCODE;

    const size_t size = (last ? next : end) - gap + (gap == 0 ? chooser->lead : 0);
    /* In a comment, quoting may double a word, and parentheses are glued to it. */
    const size_t columns = chooser->context == IN_COMMENT ? 2 * size + FOLD_WIDTH : size;
    return columns > LINE_MAX_BYTES ? ENCODE : COPY;
}

static void put_gap(struct chooser *chooser, size_t start, size_t end)
{
    mci_fold_gap(&chooser->encoder->folder, text_slice(chooser->text, start, end));
}

static void end_run(struct chooser *chooser, size_t reserve)
{
    if (chooser->context == IN_COMMENT)
        reserve += strlen(")");
    mci_put_words(chooser->encoder, text_slice(chooser->text, chooser->run_start, chooser->run_end),
                  chooser->context, reserve);
}

static void start_run(struct chooser *chooser, size_t gap, size_t start)
{
    if (chooser->previous == KEEP_ENCODED) {
        mci_fold_separate(&chooser->encoder->folder);
        chooser->run_start = gap;
    } else if (chooser->previous == NOTHING_YET && chooser->exact_edges) {
        chooser->run_start = gap;
    } else {
        chooser->run_start = start - gap > GAP_MAX ? gap + 1 : start;
        put_gap(chooser, gap, chooser->run_start);
    }
}

static void encode_word(struct chooser *chooser, size_t gap, size_t start, size_t end)
{
    if (chooser->previous != ENCODE)
        start_run(chooser, gap, start);
    chooser->run_end = end;
    chooser->previous = ENCODE;
}

static void copy_word(struct chooser *chooser, size_t gap, size_t start, size_t end)
{
    struct buffer *const token = &chooser->encoder->token;

    if (chooser->previous == ENCODE) {
        if (start - gap > GAP_MAX)
            chooser->run_end = gap = start - 1;
        end_run(chooser, 0);
    }
    put_gap(chooser, gap, start);
    mci_escape(text_slice(chooser->text, start, end), chooser->context == IN_COMMENT ? "\\()" : "",
               buffer_clear(token));
    mci_fold_token(&chooser->encoder->folder, buffer_text(token), false);
    chooser->encoder->follows_cut_base64 = false;
    chooser->previous = COPY;
}

static bool is_cut_base64(mc_text text)
{
    struct word word;

    return mci_word_at(text, 0, &word) && word.base64 && word.payload.size % 4 != 0;
}

static void keep_word(struct chooser *chooser, size_t gap, size_t start, mc_text word)
{
    const bool gap_shows =
        chooser->previous == COPY || (chooser->previous == NOTHING_YET && !chooser->exact_edges);

    if (gap_shows && start - gap <= 1)
        put_gap(chooser, gap, start);
    else if (start > gap)
        encode_word(chooser, gap, gap_shows ? gap + 1 : gap, start);
    if (chooser->previous == ENCODE)
        end_run(chooser, 0);
    if (chooser->previous != NOTHING_YET || chooser->context != IN_COMMENT)
        mci_fold_separate(&chooser->encoder->folder);
    if (!can_keep(chooser, word))
        refuse(chooser->encoder, MC_BAD_WORD);
    mci_fold_token(&chooser->encoder->folder, word, true);
    chooser->encoder->follows_cut_base64 = is_cut_base64(word);
    chooser->previous = KEEP_ENCODED;
}

/* Write the blanks after the last word. */
static void put_tail(struct chooser *chooser, size_t gap)
{
    const mc_text blanks = text_from(chooser->text, gap);

    if (blanks.size &&
        (chooser->exact_edges || (chooser->previous != COPY && blanks.size > GAP_MAX))) {
        encode_word(chooser, gap, gap, chooser->text.size);
        end_run(chooser, 0);
        return;
    }
    if (chooser->previous == ENCODE)
        end_run(chooser, blanks.size);
    /* At the end of a field, blanks are no place to fold: the next line would be blank. */
    if (chooser->context == IN_TEXT)
        mci_fold_token(&chooser->encoder->folder, blanks, false);
    else
        mci_fold_gap(&chooser->encoder->folder, blanks);
}

void mci_put_text(mc_encoder *encoder, mc_text text, enum context context, bool exact_edges)
{
    struct chooser chooser = {.encoder = encoder,
                              .text = text,
                              .context = context,
                              .exact_edges = exact_edges,
                              .lead = encoder->folder.indent + (exact_edges ? SPACING_MAX : 0),
                              .last_close = find_last_close(text)};
    size_t gap = 0;

    for (size_t start; (start = skip_blanks(text, gap)) < text.size && can_go_on(encoder);) {
        size_t end = start;

        if (text.data[start] == WORD_OPEN) {
            end = text_find(text, start, WORD_CLOSE);
            keep_word(&chooser, gap, start, text_slice(text, start + 1, end));
            gap = step_over(text, end);
            continue;
        }
        while (end < text.size && !is_blank(text.data[end]) && text.data[end] != WORD_OPEN)
            end++;
        if (treatment_of(&chooser, gap, start, end) == ENCODE)
            encode_word(&chooser, gap, start, end);
        else
            copy_word(&chooser, gap, start, end);
        gap = end;
    }
    if (can_go_on(encoder))
        put_tail(&chooser, gap);
}
