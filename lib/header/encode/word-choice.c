#include "header/encode/word-choice.h"

#include "header/encode/text-writer.h"

/* More blanks than this beside an encoded run go inside it, where they can be folded. */
enum { GAP_MAX = 8 };

enum treatment { NOTHING_YET, COPY, ENCODE, KEEP_ENCODED };

struct job {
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

/* A marked word is put back as it was if it is one token of this context. */
static bool can_keep(const struct job *job, mc_text word)
{
    return mci_is_printable(word) && word.size <= WORD_MAX && !mci_has_any(word, " \t") &&
           (job->context == IN_TEXT || !mci_has_any(word, SPECIALS));
}

/* `gap` is where the blanks before the word start. */
static enum treatment treatment_of(const struct job *job, size_t gap, size_t start, size_t end)
{
    const mc_text text = job->text;
    const size_t next = skip_blanks(text, end);
    const bool last = next == text.size;

    if (job->context == IN_PHRASE || !mci_is_printable(text_slice(text, start, end)) ||
        looks_encoded(text, start, end, job->last_close))
        return ENCODE;
    /* The blank that a kept word needs beside it vanishes only between two encoded-words. */
    if ((job->previous == KEEP_ENCODED && gap == start) || text_at(text, end) == WORD_OPEN)
        return ENCODE;
    if (job->exact_edges && ((gap == 0 && start > 0) || (last && next > end)))
        return ENCODE;

    const size_t size = (last ? next : end) - gap + (gap == 0 ? job->lead : 0);
    /* In a comment, quoting may double a word, and parentheses are glued to it. */
    const size_t columns = job->context == IN_COMMENT ? 2 * size + FOLD_WIDTH : size;
    return columns > LINE_MAX_BYTES ? ENCODE : COPY;
}

static void put_gap(struct job *job, size_t start, size_t end)
{
    mci_fold_gap(&job->encoder->folder, text_slice(job->text, start, end));
}

static void end_run(struct job *job, size_t reserve)
{
    if (job->context == IN_COMMENT)
        reserve += strlen(")");
    mci_put_words(job->encoder, text_slice(job->text, job->run_start, job->run_end), job->context,
                  reserve);
}

static void start_run(struct job *job, size_t gap, size_t start)
{
    if (job->previous == KEEP_ENCODED) {
        mci_fold_separate(&job->encoder->folder);
        job->run_start = gap;
    } else if (job->previous == NOTHING_YET && job->exact_edges) {
        job->run_start = gap;
    } else {
        job->run_start = start - gap > GAP_MAX ? gap + 1 : start;
        put_gap(job, gap, job->run_start);
    }
}

static void encode_word(struct job *job, size_t gap, size_t start, size_t end)
{
    if (job->previous != ENCODE)
        start_run(job, gap, start);
    job->run_end = end;
    job->previous = ENCODE;
}

static void copy_word(struct job *job, size_t gap, size_t start, size_t end)
{
    struct buffer *const token = &job->encoder->token;

    if (job->previous == ENCODE) {
        if (start - gap > GAP_MAX)
            job->run_end = gap = start - 1;
        end_run(job, 0);
    }
    put_gap(job, gap, start);
    mci_escape(text_slice(job->text, start, end), job->context == IN_COMMENT ? "\\()" : "",
               buffer_clear(token));
    mci_fold_token(&job->encoder->folder, buffer_text(token), false);
    job->encoder->follows_cut_base64 = false;
    job->previous = COPY;
}

static bool is_cut_base64(mc_text text)
{
    struct word word;

    return mci_word_at(text, 0, &word) && word.base64 && word.payload.size % 4 != 0;
}

static void keep_word(struct job *job, size_t gap, size_t start, mc_text word)
{
    const bool gap_shows =
        job->previous == COPY || (job->previous == NOTHING_YET && !job->exact_edges);

    if (gap_shows && start - gap <= 1)
        put_gap(job, gap, start);
    else if (start > gap)
        encode_word(job, gap, gap_shows ? gap + 1 : gap, start);
    if (job->previous == ENCODE)
        end_run(job, 0);
    if (job->previous != NOTHING_YET || job->context != IN_COMMENT)
        mci_fold_separate(&job->encoder->folder);
    if (!can_keep(job, word))
        refuse(job->encoder, MC_BAD_WORD);
    mci_fold_token(&job->encoder->folder, word, true);
    job->encoder->follows_cut_base64 = is_cut_base64(word);
    job->previous = KEEP_ENCODED;
}

/* Write the blanks after the last word. */
static void put_tail(struct job *job, size_t gap)
{
    const mc_text blanks = text_from(job->text, gap);

    if (blanks.size && (job->exact_edges || (job->previous != COPY && blanks.size > GAP_MAX))) {
        encode_word(job, gap, gap, job->text.size);
        end_run(job, 0);
        return;
    }
    if (job->previous == ENCODE)
        end_run(job, blanks.size);
    /* At the end of a field, blanks are no place to fold: the next line would be blank. */
    if (job->context == IN_TEXT)
        mci_fold_token(&job->encoder->folder, blanks, false);
    else
        mci_fold_gap(&job->encoder->folder, blanks);
}

void mci_put_text(mc_encoder *encoder, mc_text text, enum context context, bool exact_edges)
{
    struct job job = {.encoder = encoder,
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
            keep_word(&job, gap, start, text_slice(text, start + 1, end));
            gap = step_over(text, end);
            continue;
        }
        while (end < text.size && !is_blank(text.data[end]) && text.data[end] != WORD_OPEN)
            end++;
        if (treatment_of(&job, gap, start, end) == ENCODE)
            encode_word(&job, gap, start, end);
        else
            copy_word(&job, gap, start, end);
        gap = end;
    }
    if (can_go_on(encoder))
        put_tail(&job, gap);
}
