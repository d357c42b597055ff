#include "body/html/comment.h"

static const struct {
    enum comment_state after_dash, after_bracket, after_other;
} moves[] = {
    [COMMENT_OPEN] = {COMMENT_OPEN_DASH, COMMENT_CLOSED, COMMENT_BOGUS},
    [COMMENT_OPEN_DASH] = {COMMENT_START, COMMENT_CLOSED, COMMENT_BOGUS},
    [COMMENT_START] = {COMMENT_START_DASH, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_START_DASH] = {COMMENT_END, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_TEXT] = {COMMENT_END_DASH, COMMENT_TEXT, COMMENT_TEXT},
    [COMMENT_END_DASH] = {COMMENT_END, COMMENT_TEXT, COMMENT_TEXT},
    [COMMENT_END] = {COMMENT_END, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_END_BANG] = {COMMENT_END_DASH, COMMENT_CLOSED, COMMENT_TEXT},
    [COMMENT_BOGUS] = {COMMENT_BOGUS, COMMENT_CLOSED, COMMENT_BOGUS},
};

static enum comment_state state_after(enum comment_state state, char c)
{
    if (c == '-')
        return moves[state].after_dash;
    if (c == '>')
        return moves[state].after_bracket;
    if (c == '!' && state == COMMENT_END)
        return COMMENT_END_BANG;
    return moves[state].after_other;
}

size_t mci_skip_comment(enum comment_state *state, mc_text piece, size_t offset)
{
    while (*state != COMMENT_CLOSED) {
        if (*state == COMMENT_TEXT)
            offset = text_find(piece, offset, '-');
        if (offset == piece.size)
            break;
        *state = state_after(*state, piece.data[offset++]);
    }
    return offset;
}
