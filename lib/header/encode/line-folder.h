/* This module lays tokens out in lines. A line is broken after the fact: when a token makes it too
 * long, a line end goes in at the last place that allowed one. */
#ifndef MC_LINE_FOLDER_H
#define MC_LINE_FOLDER_H

#include "buffer.h"

enum { FOLD_WIDTH = 78 }; /* RFC 5322 2.1.1 */

struct folder {
    struct buffer *out;
    mc_text line_end;
    size_t line_start;
    size_t indent;   /* columns to leave free on the first line */
    size_t word_end; /* the end of the last encoded-word */
    size_t gap;      /* the last good place to break, if it is after line_start */
    size_t weak;     /* the last poor place to break, if it is after line_start */
    bool weak_is_last_resort;
    bool started;   /* A token follows the name. */
    bool in_gap;    /* White space came last. A blank that a backslash quotes is none. */
    bool wants_gap; /* White space must come before the next token. */
    bool overlong;  /* A line passed 998 bytes. */
};

void mci_fold_gap(struct folder *folder, mc_text blanks);

/* Add blanks that are inside quotes. A line breaks there only if no other gap will do. */
void mci_fold_weak_gap(struct folder *folder, mc_text blanks);

/* Mark a place that allows a blank, to be used if the line would be illegal without it. */
void mci_fold_allow(struct folder *folder);

/* Make sure that white space comes next. */
void mci_fold_separate(struct folder *folder);

void mci_fold_token(struct folder *folder, mc_text token, bool holds_word);

/* Room for an encoded-word: on this line, after a break at a gap, and after a break of any kind. */
struct room {
    size_t here, after_gap, at_most;
};
struct room mci_fold_room(const struct folder *folder);

#endif
