/* This module says what each tag and text that the tokenizer finds does to the lines. No tree is
 * built, so nesting costs no memory. */
#ifndef MC_RENDER_H
#define MC_RENDER_H

#include "body/html/elements.h"
#include "body/html/lines.h"

/* A table that lies deeper than this does not keep its divs apart from those around it. */
enum { TABLES_MAX = 64 };

/* This says how many of these elements were open at the start of a quote. */
struct surroundings {
    uint64_t tables, divs;
};

struct render {
    struct lines lines;
    /* Private: */
    uint64_t divs; /* how many are open */
    uint64_t divs_around_table[TABLES_MAX];
    struct surroundings around_quote[NESTING_MAX];
    bool is_in_paragraph;
    bool is_at_start_of_pre;
    struct buffer alt;
    bool has_long_alt; /* The alt text is too long to hold until its tag ends. */
};

void mci_render_start(struct render *render, struct pool *pool, struct sink next);

void mci_render_text(struct render *render, mc_text text);
void mci_render_comment(struct render *render);

/* Take a piece of the value of the element's wanted attribute, before its start tag. */
void mci_render_attribute(struct render *render, const struct element *element, mc_text piece);

void mci_render_start_tag(struct render *render, const struct element *element);
void mci_render_end_tag(struct render *render, const struct element *element);

#endif
