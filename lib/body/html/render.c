#include "body/html/render.h"

bool mci_render_start(struct render *render, struct pool *pool, struct sink next)
{
    mci_lines_start(&render->lines, &render->stack, pool, next);
    pool_use(pool, &render->alt);
    render->attributes = (struct attribute_reader){0};
    render->is_at_start_of_pre = render->has_long_alt = false;
    return mci_stack_start(&render->stack, pool);
}

/* ---- Text and attributes ---- */

void mci_render_text(struct render *render, mc_text text)
{
    if (!text.size)
        return;
    /* HTML Standard 13.1.2.5: a line end right after <pre> is only for the author's ease. */
    if (render->is_at_start_of_pre && text.data[0] == '\n')
        text = text_from(text, 1);
    render->is_at_start_of_pre = false;
    mci_lines_add_text(&render->lines, text);
}

void mci_render_comment(struct render *render)
{
    render->is_at_start_of_pre = false;
}

static void write_held_alt(struct render *render)
{
    lines_part_words(&render->lines);
    mci_lines_add_text(&render->lines, buffer_text(&render->alt));
    buffer_clear(&render->alt);
}

/* A tag that never ends counts for nothing, so an alt text waits for that end, if it is short. */
static void add_to_alt(struct render *render, mc_text piece)
{
    if (render->has_long_alt) {
        mci_lines_add_text(&render->lines, piece);
        return;
    }
    buffer_add(&render->alt, piece);
    render->has_long_alt = render->alt.size > SLICE;
    if (render->has_long_alt)
        write_held_alt(render);
}

static void add_image(struct render *render, enum gap gap)
{
    lines_part_blocks(&render->lines, render->has_long_alt ? NO_GAP : gap);
    if (!render->alt.size && !render->has_long_alt)
        return;
    if (!render->has_long_alt)
        write_held_alt(render);
    lines_part_words(&render->lines);
    lines_part_blocks(&render->lines, gap);
    render->has_long_alt = false;
}

void mci_render_attribute(struct render *render, enum attribute attribute, mc_text piece)
{
    if (attribute == ATTRIBUTE_HREF)
        mci_link_add_to_href(&render->lines.link, piece);
    else if (attribute == ATTRIBUTE_ALT)
        add_to_alt(render, piece);
    else
        mci_attributes_add(&render->attributes, attribute, piece);
}

/* ---- What the edges of an element do to the lines ---- */

static enum gap usual_gap(enum element_role role)
{
    static const enum gap gaps[ROLE_CELL + 1] = {
        [ROLE_RULE] = NEW_LINE,          [ROLE_DOCUMENT] = NEW_LINE,
        [ROLE_OPTION] = NEW_LINE,        [ROLE_BLOCK] = NEW_LINE,
        [ROLE_DIV] = NEW_LINE,           [ROLE_FORM] = NEW_LINE,
        [ROLE_TERM] = NEW_LINE,          [ROLE_HEADING] = EMPTY_LINE,
        [ROLE_PARAGRAPH] = EMPTY_LINE,   [ROLE_QUOTE] = EMPTY_LINE,
        [ROLE_PREFORMATTED] = NEW_LINE,  [ROLE_LIST] = NEW_LINE,
        [ROLE_NUMBERED_LIST] = NEW_LINE, [ROLE_ITEM] = NEW_LINE,
        [ROLE_TABLE] = NEW_LINE,         [ROLE_CAPTION] = NEW_LINE,
        [ROLE_ROW_GROUP] = NEW_LINE,     [ROLE_ROW] = NEW_LINE};

    return gaps[role];
}

static enum gap gap_for(enum element_role role, const struct attributes *attributes)
{
    if (role == ROLE_PARAGRAPH && attributes->is_outlook_line)
        return NEW_LINE;
    if (usual_gap(role) == NO_GAP && attributes->style.is_block)
        return NEW_LINE;
    return usual_gap(role);
}

/* The start and the end of an element both do this. */
static void pass_edge(struct lines *lines, enum element_role role, enum gap gap)
{
    lines_part_blocks(lines, gap);
    switch (role) {
    case ROLE_ITEM:
    case ROLE_QUOTE:
        mci_rows_keep_lines(&lines->rows);
        break;
    case ROLE_CONTROL:
        lines_part_words(lines);
        break;
    case ROLE_CELL:
        mci_rows_end_cell(&lines->rows);
        lines_part_words(lines);
        break;
    case ROLE_CAPTION:
    case ROLE_ROW_GROUP:
    case ROLE_ROW:
        mci_rows_end_cell(&lines->rows);
        mci_rows_end_row(&lines->rows);
        break;
    default:
        break;
    }
}

/* An item takes its number from its list, and leaves it there for the next. */
static void number_item(struct stack *stack, const struct attributes *attributes)
{
    struct open_element *const item = stack->top, *const list =
                                                      stack->document + item->nearest.list;

    list->number = attributes->has_number ? attributes->number : list->number + 1;
    item->number = list->number;
    item->first_mark = list->first_mark;
}

static void number_list(struct open_element *list, const struct attributes *attributes)
{
    list->number = attributes->has_number ? (int64_t)attributes->number - 1 : 0;
    if (list->element->role == ROLE_LIST || list->setting.lists > NESTING_MAX)
        list->first_mark = BULLET;
    else
        list->first_mark = (char)(attributes->first_letter ? attributes->first_letter : '1');
}

static void open_element(struct render *render, const struct element *element,
                         const struct attributes *attributes)
{
    const enum element_role role = element->role;
    const enum gap gap = gap_for(role, attributes);
    struct open_element *const open = mci_stack_push(&render->stack, element, attributes->style);

    pass_edge(&render->lines, role, gap);
    if (!open)
        return;
    open->gap = gap;
    if (role == ROLE_TABLE) {
        render->lines.rows.tables++;
    } else if (role == ROLE_CELL) {
        mci_rows_start_cell(&render->lines.rows);
    } else if (role == ROLE_ITEM) {
        number_item(&render->stack, attributes);
    } else if (role == ROLE_LIST || role == ROLE_NUMBERED_LIST) {
        number_list(open, attributes);
    } else if (role == ROLE_PARAGRAPH) {
        open->is_outlook_line = attributes->is_outlook_line;
        render->lines.has_no_break_space = false;
    }
}

/* Call this while the element is still open. */
static void leave_element(struct lines *lines, const struct open_element *open)
{
    const enum element_role role = open->element->role;

    if (role == ROLE_LINK)
        mci_lines_end_link(lines);
    if (open->is_outlook_line && lines->has_no_break_space && lines_are_at_start(lines))
        lines_part_blocks(lines, EMPTY_LINE);
    if (open->setting.is_struck && !open[-1].setting.is_struck)
        lines->has_left_struck_text = true;
    /* The end of a table is also that of any text which strayed between its rows. */
    pass_edge(lines, role == ROLE_TABLE ? ROLE_ROW : role, open->gap);
    if (role == ROLE_TABLE)
        lines->rows.tables--;
}

/* ---- Which elements a tag ends ---- */

/* End the element at a place, if there is one, and all that began in it. */
static void end_from(struct render *render, size_t place)
{
    assert(place > 0);
    while (stack_depth(&render->stack) >= place) {
        leave_element(&render->lines, render->stack.top);
        mci_stack_pop(&render->stack);
    }
}

/* The innermost element of a name, unless a cell shields it; or 0. */
static size_t find_in_reach(const struct stack *stack, const struct element *element)
{
    const size_t place = stack_find(stack, element);

    return place >= stack->top->nearest.shield ? place : 0;
}

static void end_inline(struct render *render, size_t place)
{
    if (!place)
        return;
    leave_element(&render->lines, render->stack.document + place);
    mci_stack_remove(&render->stack, place);
}

static const struct element *element_named(const char *name)
{
    char padded[ELEMENT_NAME_MAX + 1] = "";

    memcpy(padded, name, strlen(name) + 1);
    return mci_element_search(padded);
}

/* A paragraph needs no end tag, since it ends where any block starts. In <p><a href=x><div>, the
 * link is meant for the words of that block, so it goes on. */
static void end_paragraph(struct render *render)
{
    struct stack *const stack = &render->stack;
    const size_t place = stack->top->nearest.block;

    if (stack_role(stack, place) != ROLE_PARAGRAPH)
        return;
    if (link_lacks_text(&render->lines.link)) {
        const size_t link = stack_find(stack, element_named("a"));

        if (link > place)
            mci_stack_remove(stack, link);
    }
    end_from(render, place);
}

/* An item ends the one before it, and so does a term. */
static void end_sibling(struct render *render, enum element_role role)
{
    const size_t place = render->stack.top->nearest.solid_block;

    if (stack_role(&render->stack, place) == role)
        end_from(render, place);
}

/* A table that starts in another, but in no cell of it, ends that one. */
static void end_table_outside_cells(struct render *render)
{
    const size_t table = render->stack.top->nearest.table;

    if (table && stack_role(&render->stack, table + 1) != ROLE_CAPTION &&
        stack_role(&render->stack, table + 3) != ROLE_CELL)
        end_from(render, table);
}

/* Each part of a table has a fixed place, this far above the table's own. */
static size_t level_in_table(enum element_role role)
{
    if (role == ROLE_CELL)
        return 3;
    return role == ROLE_ROW ? 2 : 1;
}

/* Open a part of a table that needs no start tag, unless it is open. */
static void imply(struct render *render, size_t table, enum element_role role, const char *name)
{
    const size_t place = table + level_in_table(role);

    if (stack_role(&render->stack, place) == role)
        return;
    end_from(render, place);
    open_element(render, element_named(name), &(struct attributes){0});
}

static void start_table_part(struct render *render, const struct element *element,
                             const struct attributes *attributes)
{
    const enum element_role role = element->role;
    const size_t table = render->stack.top->nearest.table;

    if (!table) {
        pass_edge(&render->lines, role, usual_gap(role));
        return;
    }
    if (role == ROLE_ROW || role == ROLE_CELL)
        imply(render, table, ROLE_ROW_GROUP, "tbody");
    if (role == ROLE_CELL)
        imply(render, table, ROLE_ROW, "tr");
    end_from(render, table + level_in_table(role));
    if (role != ROLE_COLUMN)
        open_element(render, element, attributes);
}

/* Links do not nest. */
static void end_link(struct render *render, const struct element *element)
{
    end_inline(render, stack_find(&render->stack, element));
    mci_lines_end_link(&render->lines);
}

/* End what cannot hold an element of this kind, which is no part of a table. */
static void make_way(struct render *render, const struct element *element)
{
    const enum element_role role = element->role;
    struct stack *const stack = &render->stack;

    if (role == ROLE_CONTROL && find_in_reach(stack, element))
        end_from(render, stack_find(stack, element));
    if (role == ROLE_OPTION && stack->top->element == element)
        end_from(render, stack_depth(stack));
    if (role == ROLE_ITEM || role == ROLE_TERM)
        end_sibling(render, role);
    if (role == ROLE_TABLE)
        end_table_outside_cells(render);
    if (usual_gap(role) != NO_GAP && role != ROLE_OPTION)
        end_paragraph(render);
    if (role == ROLE_HEADING && stack->top->element->role == ROLE_HEADING)
        end_from(render, stack_depth(stack));
}

void mci_render_start_tag(struct render *render, const struct element *element)
{
    struct attributes attributes = {0};

    if (render->attributes.has_any)
        attributes = mci_attributes_finish(&render->attributes);
    render->is_at_start_of_pre = false;
    switch (element->role) {
    case ROLE_EMPTY:
    case ROLE_HIDDEN:
        break;
    case ROLE_IMAGE:
        add_image(render, gap_for(ROLE_IMAGE, &attributes));
        break;
    case ROLE_INPUT:
        lines_part_words(&render->lines);
        break;
    case ROLE_BREAK:
        mci_lines_break(&render->lines);
        break;
    case ROLE_RULE:
        end_paragraph(render);
        lines_part_blocks(&render->lines, NEW_LINE);
        break;
    case ROLE_DOCUMENT:
        mci_stack_style_document(&render->stack, attributes.style);
        lines_part_blocks(&render->lines, NEW_LINE);
        break;
    case ROLE_INLINE:
        /* Old mail leaves font and b open by the hundred. One that changes nothing is needed only
         * to take an end tag that would otherwise end another. */
        if (!style_is_plain(attributes.style) || stack_find(&render->stack, element))
            open_element(render, element, &attributes);
        break;
    case ROLE_LINK:
        end_link(render, element);
        open_element(render, element, &attributes);
        mci_lines_open_link(&render->lines);
        break;
    case ROLE_COLUMN:
    case ROLE_CAPTION:
    case ROLE_ROW_GROUP:
    case ROLE_ROW:
    case ROLE_CELL:
        start_table_part(render, element, &attributes);
        break;
    default:
        make_way(render, element);
        open_element(render, element, &attributes);
        render->is_at_start_of_pre =
            element->role == ROLE_PREFORMATTED && element->content == CONTENT_MARKUP;
        break;
    }
}

/* The place of the outermost element that an end tag may end. */
static size_t reach_of_end_tag(const struct stack *stack, enum element_role role)
{
    const struct nearest *const nearest = &stack->top->nearest;

    switch (role) {
    case ROLE_TABLE:
    case ROLE_CAPTION:
    case ROLE_ROW_GROUP:
    case ROLE_ROW:
    case ROLE_CELL:
        return nearest->table;
    case ROLE_ITEM:
        return nearest->list > nearest->shield ? nearest->list : nearest->shield;
    case ROLE_PARAGRAPH:
        return nearest->block;
    case ROLE_FORM:
        /* Senders put its tags across blocks to hide its margins, so they end no block. */
        return stack_role(stack, nearest->block) == ROLE_PARAGRAPH
                   ? stack->document[nearest->block - 1].nearest.block
                   : nearest->block;
    default:
        return nearest->shield;
    }
}

/* An end tag that ends nothing still parts the words around it, as its sender meant. But if its
 * element is open around a cell, it has only come too early, and the cell's text goes on. */
static void pass_stray_end_tag(struct render *render, enum element_role role, size_t place)
{
    if (role == ROLE_CELL)
        lines_part_words(&render->lines);
    else if (!place || place >= render->stack.top->nearest.shield || role == ROLE_PARAGRAPH)
        lines_part_blocks(&render->lines, usual_gap(role));
}

void mci_render_end_tag(struct render *render, const struct element *element)
{
    const enum element_role role = element->role;
    struct stack *const stack = &render->stack;

    render->is_at_start_of_pre = false;
    if (role == ROLE_INLINE && !stack_find(stack, element) && !stack->has_counted)
        return;
    const size_t counted_at = stack->has_counted ? mci_stack_uncount(stack, element) : 0;
    /* The end tag of any heading ends any other. */
    const size_t place =
        role == ROLE_HEADING ? stack->top->nearest.heading : stack_find(stack, element);

    if (role == ROLE_BREAK) {
        mci_lines_break(&render->lines);
    } else if (role == ROLE_LINK) {
        end_link(render, element);
    } else if (counted_at) {
        if (!role_is_inline(role) && counted_at >= stack->top->nearest.shield)
            end_from(render, counted_at + 1);
        lines_part_blocks(&render->lines, usual_gap(role));
    } else if (!place || place < reach_of_end_tag(stack, role)) {
        pass_stray_end_tag(render, role, place);
    } else if (role_is_inline(role)) {
        end_inline(render, place);
    } else {
        end_from(render, place);
    }
}
