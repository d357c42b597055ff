/* This module lays the words of HTML out as lines, with quote marks, list marks and the targets of
 * links. A separator is owed until the next word comes, so no line starts or ends with a space, and
 * the text has no empty line at either end. */
#ifndef MC_HTML_LINES_H
#define MC_HTML_LINES_H

#include "body/html/elements.h"
#include "body/html/rows.h"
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

/* Call this at the end of the tag. Nothing opens unless the href is worth printing. */
void mci_link_open(struct link *link);

/* The value of a start attribute, as far as it has been read. It starts as zeros. */
struct list_start {
    bool has_sign, is_negative, has_digit, has_ended;
    int64_t magnitude;
};

struct list {
    const struct element *element;
    int64_t number; /* the number of the present item */
    bool owes_mark; /* The present item has had no word yet. */
};

/* The lists that are open. This starts as zeros. */
struct lists {
    uint64_t depth;
    bool may_owe_marks;
    /* The first is for items that are in no list, and the last for all lists that are too deep. */
    struct list open[NESTING_MAX + 2];
    struct list_start start;
};

/* Take a piece of the start attribute of the list that opens next. */
void mci_lists_add_to_start(struct lists *lists, mc_text piece);

void mci_lists_open(struct lists *lists, const struct element *element);
void mci_lists_close(struct lists *lists, const struct element *element);

void mci_lists_start_item(struct lists *lists);
void mci_lists_end_item(struct lists *lists);

/* How many line ends part a block from its neighbours. */
enum gap { NEW_LINE = 1, EMPTY_LINE = 2 };

struct lines {
    uint64_t pre_depth; /* Inside any pre, spaces and line ends stay. */
    uint64_t quote_depth;
    struct lists lists;
    struct rows rows;
    struct link link;
    struct gathering out;
    /* Private: */
    bool has_started;
    uint64_t owed_line_ends;
    size_t last_quote_marks; /* the quote marks of the last line that was written */
    bool owes_space;
    bool is_after_blank; /* A blank inside a pre was written last. */
    bool is_after_cr, is_after_target;
};

void mci_lines_start(struct lines *lines, struct pool *pool, struct sink next);

/* The text must be UTF-8 in whole characters. */
void mci_lines_add_text(struct lines *lines, mc_text text);

void mci_lines_part_words(struct lines *lines);
void mci_lines_part_blocks(struct lines *lines, enum gap gap);

/* End the line, even if it is empty. */
void mci_lines_break(struct lines *lines);

void mci_lines_end_link(struct lines *lines);

/* End the text, and the stream. */
void mci_lines_finish(struct lines *lines);

#endif
