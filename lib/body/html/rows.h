/* This module says when a table's row goes on in the same line, although blocks or breaks part its
 * cells. It does so after a cell whose text is one line, so that a price stays beside its item.
 *
 * Each open table has a present cell, and the outermost table is number 1. An outer cell holds all
 * the text of the inner ones, so two counts describe all the cells, however deep the tables are. */
#ifndef MC_ROWS_H
#define MC_ROWS_H

#include <stdbool.h>
#include <stdint.h>

/* This starts as zeros. */
struct rows {
    uint64_t tables; /* how many are open */
    /* Private: */
    uint64_t with_text;    /* The cells of this many tables have text. */
    uint64_t with_lines;   /* Those of this many have several lines, a list item or a quote. */
    uint64_t going_on;     /* The last text was a cell of one line in this table's row; or 0. */
    bool is_in_later_cell; /* A later cell of that row is open. */
};

/* A cell needs no end tag, so call the first at each edge of a cell or row, before the others. */
void mci_rows_end_cell(struct rows *rows);
void mci_rows_start_cell(struct rows *rows);
void mci_rows_end_row(struct rows *rows);

/* Call this at each edge of a list item or a quote, which keep their own lines. */
void mci_rows_keep_lines(struct rows *rows);

/* Call this before any text. If a line end is owed, it says whether that is to be a space. */
static inline bool rows_take_text(struct rows *rows, bool owes_line_end)
{
    const bool goes_on = rows->going_on && rows->is_in_later_cell;

    if (owes_line_end && !goes_on && rows->with_lines < rows->with_text)
        rows->with_lines = rows->with_text;
    rows->with_text = rows->tables;
    rows->going_on = 0;
    return owes_line_end && goes_on;
}

#endif
