/* The lists that are open, and the mark of each item. */
#ifndef MC_HTML_LISTS_H
#define MC_HTML_LISTS_H

#include "body/html/elements.h"
#include "body/stages/sink.h"

/* The value of a start attribute, as far as it has been read. It starts as zeros. */
struct list_start {
    bool has_sign, is_negative, has_digit, has_ended;
    int64_t magnitude;
};

struct list {
    const struct element *element;
    int64_t number; /* This is the present item's. */
    bool owes_mark; /* The present item has had no word yet. */
};

/* It starts as zeros. */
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

/* Call this before a word, if `may_owe_marks` is set. */
void mci_lists_write_marks(struct lists *lists, struct gathering *out);

#endif
