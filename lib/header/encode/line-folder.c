#include "header/encode/line-folder.h"

#include "header/syntax/encoded-words.h"
#include "header/syntax/lexer.h"

static size_t column(const struct folder *folder)
{
    return folder->indent + folder->out->size - folder->line_start;
}

static void mark_weak(struct folder *folder, bool last_resort)
{
    if (!folder->in_gap) {
        folder->weak = folder->out->size;
        folder->weak_is_last_resort = last_resort;
    }
}

void mci_fold_gap(struct folder *folder, mc_text blanks)
{
    if (blanks.size == 0)
        return;
    /* The first token stays beside the name where it can. */
    if (!folder->started)
        mark_weak(folder, true);
    else if (!folder->in_gap)
        folder->gap = folder->out->size;
    folder->wants_gap = false;
    folder->in_gap = true;
    buffer_add(folder->out, blanks);
}

void mci_fold_weak_gap(struct folder *folder, mc_text blanks)
{
    if (blanks.size == 0)
        return;
    mark_weak(folder, false);
    folder->in_gap = true;
    buffer_add(folder->out, blanks);
}

void mci_fold_allow(struct folder *folder)
{
    mark_weak(folder, true);
}

void mci_fold_separate(struct folder *folder)
{
    if (folder->out->size && !folder->in_gap)
        mci_fold_gap(folder, TEXT(" "));
    folder->wants_gap = false;
}

/* A new line starts with a blank, so one is added where none stands. */
static size_t blanks_to_add(const struct folder *folder, size_t offset)
{
    return is_blank(text_at(buffer_text(folder->out), offset)) ? 0 : 1;
}

/* Put in a line end, and a blank after it unless one is there. The offsets that lie beyond it move
 * along. */
static void break_at(struct folder *folder, size_t offset)
{
    struct buffer *const out = folder->out;

    if (offset >= out->size || !buffer_reserve(out, folder->line_end.size + 1))
        return;
    const size_t added = folder->line_end.size + blanks_to_add(folder, offset);
    memmove(out->data + offset + added, out->data + offset, out->size - offset);
    out->data[offset + added - 1] = ' ';
    memcpy(out->data + offset, folder->line_end.data, folder->line_end.size);
    out->size += added;
    folder->line_start = offset + folder->line_end.size;
    folder->indent = 0;
    folder->word_end = folder->word_end > offset ? folder->word_end + added : 0;
    folder->weak = folder->weak > offset ? folder->weak + added : 0;
    folder->gap = 0;
}

static bool is_over(const struct folder *folder, size_t width_without_words)
{
    return column(folder) >
           (folder->word_end > folder->line_start ? WORD_LINE_MAX : width_without_words);
}

void mci_fold_token(struct folder *folder, mc_text token, bool holds_word)
{
    if (token.size == 0)
        return;
    if (folder->wants_gap)
        mci_fold_separate(folder);
    buffer_add(folder->out, token);
    folder->started = true;
    folder->in_gap = false;
    if (holds_word)
        folder->word_end = folder->out->size;
    if (folder->gap > folder->line_start && is_over(folder, FOLD_WIDTH))
        break_at(folder, folder->gap);
    if (folder->weak > folder->line_start &&
        is_over(folder, folder->weak_is_last_resort ? LINE_MAX_BYTES : FOLD_WIDTH))
        break_at(folder, folder->weak);
    folder->overlong |= column(folder) > LINE_MAX_BYTES;
}

static size_t room_after(size_t used)
{
    return used < WORD_LINE_MAX ? WORD_LINE_MAX - used : 0;
}

struct room mci_fold_room(const struct folder *folder)
{
    const size_t size = folder->out->size;
    struct room room = {.here = room_after(column(folder))};

    room.at_most = room.after_gap =
        folder->gap > folder->line_start ? room_after(size - folder->gap) : room.here;
    if (folder->weak > folder->line_start && folder->weak > folder->gap)
        room.at_most = room_after(size - folder->weak + blanks_to_add(folder, folder->weak));
    return room;
}
