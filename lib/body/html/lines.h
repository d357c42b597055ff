/*
 * The words of HTML as lines. What parts two words is owed until the second comes, so that no line
 * has a space at either end, and the text has no empty line at either end.
 */
#ifndef MC_HTML_LINES_H
#define MC_HTML_LINES_H

#include "body/html/link.h"
#include "body/html/lists.h"
#include "body/stages/sink.h"

/* How many line ends part a block from its neighbours. */
enum gap { NEW_LINE = 1, EMPTY_LINE = 2 };

struct lines {
    uint64_t pre_depth; /* inside any, spaces and line ends stay */
    uint64_t quote_depth;
    struct lists lists;
    struct link link;
    struct gathering out;
    /* Private: */
    bool has_started;
    uint64_t owed_line_ends;
    size_t last_quote_marks; /* The last line that was written has this many. */
    bool owes_space;
    bool is_after_blank; /* that was kept */
    bool is_after_cr, is_after_target;
};

void mci_lines_start(struct lines *lines, struct pool *pool, struct sink next);

/* UTF-8 in whole characters. */
void mci_lines_add_text(struct lines *lines, mc_text text);

void mci_lines_part_words(struct lines *lines);
void mci_lines_part_blocks(struct lines *lines, enum gap gap);

/* End the line, even if it is empty. */
void mci_lines_break(struct lines *lines);

/* End the link, if one is open. */
void mci_lines_end_link(struct lines *lines);

/* End the text, and the stream. */
void mci_lines_finish(struct lines *lines);

#endif
