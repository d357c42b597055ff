/* This module lays the words of HTML out as lines, with quote marks, list marks and the targets of
 * links. A separator is owed until the next word comes, so no line starts or ends with a space, and
 * the text has no empty line at either end. */
#ifndef MC_HTML_LINES_H
#define MC_HTML_LINES_H

#include "body/html/rows.h"
#include "body/html/stack.h"
#include "body/stages/sink.h"
#include "buffer.h"

/* A link's target is printed only if it adds something to the link's text. */
struct link {
    /* These describe the tag that is being read. */
    struct buffer href;
    bool is_too_long;
    /* These describe the link that is open. */
    bool is_open;
    struct buffer target;
    struct buffer text;        /* It is cut once it is longer than the target. */
    struct buffer last_target; /* A word outside any link empties it. */
};

void mci_link_add_to_href(struct link *link, mc_text piece);

/* Whether a link is open, and has had no word yet. */
static inline bool link_lacks_text(const struct link *link)
{
    return link->is_open && !link->text.size;
}

struct lines {
    struct rows rows;
    struct link link;
    struct gathering out;
    bool has_left_struck_text; /* Some has ended since the last word. */
    bool has_no_break_space;   /* One has come since the last word. */
    /* Private: */
    struct stack *stack;
    bool has_started;
    uint64_t owed_line_ends;
    size_t last_quote_marks; /* the quote marks of the last line that was written */
    int last_height;         /* the height of the last word */
    bool owes_space;
    bool owes_strike_mark; /* The first mark of a pair has been written. */
    bool is_after_blank;   /* A blank that is kept was written last. */
    bool is_after_cr, is_after_target;
    /* Whether the last word ends in a digit, or in a digit and a point or comma. */
    enum number_state { NO_NUMBER, AFTER_DIGIT, AFTER_POINT } number;
    /* The link's `last_target` may wait for the end of a number. */
    enum { NO_TARGET_OWED, OWED_AFTER_LINK, OWED_AFTER_NUMBER } target;
};

/* The stack says how each word is set. */
void mci_lines_start(struct lines *lines, struct stack *stack, struct pool *pool, struct sink next);

/* The text must be UTF-8 in whole characters. */
void mci_lines_add_text(struct lines *lines, mc_text text);

static inline void lines_part_words(struct lines *lines)
{
    lines->owes_space = true;
}

static inline void lines_part_blocks(struct lines *lines, enum gap gap)
{
    if (lines->owed_line_ends < gap)
        lines->owed_line_ends = gap;
}

static inline bool lines_are_at_start(const struct lines *lines)
{
    return !lines->has_started || lines->owed_line_ends;
}

/* End the line, even if it is empty. */
void mci_lines_break(struct lines *lines);

/* Call this at the end of the tag. Nothing opens unless the href is worth printing. */
void mci_lines_open_link(struct lines *lines);
void mci_lines_end_link(struct lines *lines);

/* End the text, and the stream. */
void mci_lines_finish(struct lines *lines);

#endif
