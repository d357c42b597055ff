/* This module says what each tag and text that the tokenizer finds does: which open elements it
 * ends, and what that means for the lines. It follows the HTML Standard 13.2.6.4 as far as a stack
 * can, and builds no tree. */
#ifndef MC_RENDER_H
#define MC_RENDER_H

#include "body/html/attributes.h"
#include "body/html/lines.h"
#include "simd/find.h"

struct render {
    struct lines lines;
    /* Private: */
    struct stack stack;
    struct attribute_reader attributes;
    bool is_at_start_of_pre;
    struct buffer alt;
    bool has_long_alt; /* The alt text is too long to hold until its tag ends. */
};

/* Returns false if memory ran out. */
bool mci_render_start(struct render *render, struct pool *pool, struct sink next);

static inline lanes is_no_space(lanes v)
{
    return (v != ' ') & (v != '\t') & (v != '\n');
}

/* Take any white space that is only to part words, and return the offset of the rest. Between most
 * tags there is nothing else. */
static inline size_t render_spaces(struct render *render, mc_text piece, size_t offset)
{
    if (render->stack.top->setting.keeps_spaces || piece.data[offset] == '<')
        return offset;
    const size_t end = find_near(piece, offset, is_no_space);

    if (end > offset)
        lines_part_words(&render->lines);
    return end;
}

void mci_render_text(struct render *render, mc_text text);
void mci_render_comment(struct render *render);

/* Take a piece of the value of a wanted attribute, before its start tag. */
void mci_render_attribute(struct render *render, enum attribute attribute, mc_text piece);

void mci_render_start_tag(struct render *render, const struct element *element);
void mci_render_end_tag(struct render *render, const struct element *element);

#endif
