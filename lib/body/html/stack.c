#include "body/html/stack.h"

static void forget_counts(struct stack *stack)
{
    if (stack->has_counted)
        memset(stack->counted, 0, sizeof stack->counted);
    stack->has_counted = false;
}

bool mci_stack_start(struct stack *stack, struct pool *pool)
{
    /* Most documents use few places, so the memory of the others is never touched. */
    if (!buffer_reserve(pool_use(pool, &stack->memory), STACK_SIZE * sizeof *stack->top))
        return false;
    stack->top = stack->document = (struct open_element *)(void *)stack->memory.data;
    *stack->document = (struct open_element){.element = mci_elements, .first_mark = BULLET};
    stack->first_unmarked = NULL;
    memset(stack->innermost, 0, sizeof stack->innermost);
    forget_counts(stack);
    return true;
}

/* ---- What follows from an element and those around it ---- */

static inline struct setting setting_in(const struct open_element *open, struct setting setting)
{
    if (open->has_ended)
        return setting;
    switch (open->element->role) {
    case ROLE_QUOTE:
        setting.quotes++;
        break;
    case ROLE_LIST:
    case ROLE_NUMBERED_LIST:
        setting.lists++;
        break;
    case ROLE_RAISED:
        setting.height++;
        break;
    case ROLE_LOWERED:
        setting.height--;
        break;
    case ROLE_PREFORMATTED:
        setting.keeps_spaces = true;
        break;
    case ROLE_STRUCK:
        setting.is_struck = true;
        break;
    default:
        break;
    }
    if (open->style.spacing != SPACES_AS_AROUND)
        setting.keeps_spaces = open->style.spacing == SPACES_KEPT;
    if (open->style.is_struck)
        setting.is_struck = true;
    return setting;
}

static struct nearest nearest_in(enum element_role role, uint16_t place, struct nearest nearest)
{
    if (role_is_inline(role))
        return nearest;
    nearest.block = place;
    if (role != ROLE_DIV && role != ROLE_PARAGRAPH)
        nearest.solid_block = place;
    if (role == ROLE_TABLE || role == ROLE_CELL || role == ROLE_CAPTION || role == ROLE_OBJECT)
        nearest.shield = place;
    if (role == ROLE_TABLE)
        nearest.table = place;
    if (role == ROLE_LIST || role == ROLE_NUMBERED_LIST)
        nearest.list = place;
    if (role == ROLE_HEADING)
        nearest.heading = place;
    return nearest;
}

/* ---- Opening and ending ---- */

static bool has_room(const struct stack *stack, enum element_role role, struct style style)
{
    /* A table needs places for a group of rows, a row and a cell too. */
    const size_t needed = role == ROLE_TABLE ? 4 : 1;

    if (stack_depth(stack) < CROWDED)
        return true;
    if (style_is_plain(style) &&
        (role == ROLE_INLINE || role == ROLE_DIV || role == ROLE_BLOCK || role == ROLE_FORM))
        return false;
    return stack_depth(stack) + needed < STACK_SIZE;
}

struct open_element *mci_stack_push(struct stack *stack, const struct element *element,
                                    struct style style)
{
    const size_t name = (size_t)(element - mci_elements);

    if (!has_room(stack, element->role, style)) {
        stack->counted[name] = (struct counted){stack->counted[name].count + 1, stack_depth(stack)};
        stack->has_counted = true;
        return NULL;
    }
    const struct open_element *const outer = stack->top;
    struct open_element *const open = ++stack->top;
    const uint16_t place = (uint16_t)stack_depth(stack);

    *open = (struct open_element){
        .element = element, .style = style, .namesake = stack->innermost[name]};
    open->setting = setting_in(open, outer->setting);
    open->nearest = nearest_in(element->role, place, outer->nearest);
    stack->innermost[name] = place;
    if (element->role == ROLE_ITEM && !stack->first_unmarked)
        stack->first_unmarked = open;
    return open;
}

static void forget_name(struct stack *stack, const struct open_element *open)
{
    assert(open > stack->document && stack->document + stack_find(stack, open->element) == open);
    stack->innermost[open->element - mci_elements] = open->namesake;
}

void mci_stack_pop(struct stack *stack)
{
    forget_name(stack, stack->top);
    if (stack->first_unmarked == stack->top)
        stack->first_unmarked = NULL;
    stack->top--;
    while (stack->top->has_ended)
        stack->top--;
    if (stack_depth(stack) < CROWDED)
        forget_counts(stack);
}

static bool is_same_setting(struct setting a, struct setting b)
{
    return a.height == b.height && a.keeps_spaces == b.keeps_spaces && a.is_struck == b.is_struck;
}

void mci_stack_remove(struct stack *stack, size_t place)
{
    struct open_element *open = stack->document + place;

    assert(role_is_inline(open->element->role));
    if (open == stack->top) {
        mci_stack_pop(stack);
        return;
    }
    forget_name(stack, open);
    open->has_ended = true;
    for (; open <= stack->top; open++) {
        const struct setting setting = setting_in(open, open[-1].setting);

        if (is_same_setting(setting, open->setting))
            return;
        open->setting = setting;
    }
}

void mci_stack_style_document(struct stack *stack, struct style style)
{
    if (stack_depth(stack))
        return;
    stack->document->style = style;
    stack->document->setting = setting_in(stack->document, stack->document->setting);
}

size_t mci_stack_uncount(struct stack *stack, const struct element *element)
{
    struct counted *const counted = &stack->counted[element - mci_elements];

    if (!counted->count || stack_find(stack, element) > counted->depth)
        return 0;
    counted->count--;
    return counted->depth;
}
