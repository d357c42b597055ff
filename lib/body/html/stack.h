/* This module is the stack of the elements that are open. Each has what it changes, and from that
 * follows how the words in it are set. Each also knows the places of the nearest elements of a few
 * kinds, so no tag needs a search. Place 0 is the document, and also stands for "none". */
#ifndef MC_STACK_H
#define MC_STACK_H

#include "body/html/elements.h"
#include "body/html/style.h"
#include "buffer.h"

/* Quotes and lists that lie deeper than this get no mark of their own. */
enum { NESTING_MAX = 16 };

/* The stack has this many places. The upper half is for elements that change something, so that
 * any number of divs which are never closed leave room for a quote. */
enum { STACK_SIZE = 1024, CROWDED = STACK_SIZE / 2 };

/* How many line ends part a block from its neighbours. */
enum gap { NO_GAP, NEW_LINE, EMPTY_LINE };

enum { BULLET = '-' };

/* How the words in an element are set. */
struct setting {
    uint16_t quotes, lists;
    int16_t height; /* how many sup elements are open, less the sub elements */
    bool keeps_spaces, is_struck;
};

/* The places of an element itself or of the nearest around it, for each of these kinds. */
struct nearest {
    uint16_t block;
    uint16_t solid_block; /* a block other than a div or a paragraph */
    uint16_t shield;      /* a table, cell, caption or object, which no end tag in it looks past */
    uint16_t table, list, heading;
};

struct open_element {
    const struct element *element;
    enum gap gap;
    struct style style;
    bool is_outlook_line;
    /* These describe an item, or the present item of a list. */
    char first_mark; /* BULLET, 1, a or A */
    int64_t number;
    /* The stack fills in the rest. */
    struct setting setting;
    struct nearest nearest;
    uint16_t namesake; /* the place of the nearest element of its name around it */
    bool has_ended;    /* It only holds the place below elements that began in it and go on. */
};

struct stack {
    struct open_element *document, *top;
    struct open_element *first_unmarked; /* the outermost item that has had no word, or NULL */
    /* Private: */
    struct buffer memory;
    uint16_t innermost[ELEMENT_COUNT]; /* for each name */
    /* An element that finds no room is only counted, so that its end tag ends no other. */
    bool has_counted;
    struct counted {
        uint64_t count;
        size_t depth; /* the depth of the stack when the last one began */
    } counted[ELEMENT_COUNT];
};

/* Returns false if memory ran out. */
bool mci_stack_start(struct stack *stack, struct pool *pool);

static inline size_t stack_depth(const struct stack *stack)
{
    return (size_t)(stack->top - stack->document);
}

/* The place of the innermost element of this name. */
static inline size_t stack_find(const struct stack *stack, const struct element *element)
{
    return stack->innermost[element - mci_elements];
}

/* The role of the element at a place, which may be above the top. */
static inline enum element_role stack_role(const struct stack *stack, size_t place)
{
    return place <= stack_depth(stack) ? stack->document[place].element->role : ROLE_EMPTY;
}

/* The white space between the rows and cells of a table is never shown. */
static inline bool stack_keeps_spaces(const struct stack *stack)
{
    const enum element_role role = stack->top->element->role;

    return stack->top->setting.keeps_spaces && role != ROLE_TABLE && role != ROLE_ROW_GROUP &&
           role != ROLE_ROW;
}

/* Returns the new top, for the caller to fill in its gap and number; or NULL if it is not kept. */
struct open_element *mci_stack_push(struct stack *stack, const struct element *element,
                                    struct style style);

void mci_stack_pop(struct stack *stack);

/* End the innermost element of a name, and leave open those that began in it. */
void mci_stack_remove(struct stack *stack, size_t place);

/* Give the document a style, unless an element is open. */
void mci_stack_style_document(struct stack *stack, struct style style);

/* If an element of this name has only been counted, forget it and return the depth at which it
 * began. Otherwise return 0. */
size_t mci_stack_uncount(struct stack *stack, const struct element *element);

#endif
