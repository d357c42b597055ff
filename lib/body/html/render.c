#include "body/html/render.h"

void mci_render_start(struct render *render, struct pool *pool, struct sink next)
{
    mci_lines_start(&render->lines, pool, next);
    pool_use(pool, &render->alt);
    render->divs = 0;
    render->is_in_paragraph = render->is_at_start_of_pre = render->has_long_alt = false;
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
    mci_lines_part_words(&render->lines);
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

static void end_image(struct render *render)
{
    if (!render->alt.size && !render->has_long_alt)
        return;
    if (!render->has_long_alt)
        write_held_alt(render);
    mci_lines_part_words(&render->lines);
    render->has_long_alt = false;
}

void mci_render_attribute(struct render *render, const struct element *element, mc_text piece)
{
    if (element->role == ROLE_LINK)
        mci_link_add_to_href(&render->lines.link, piece);
    else if (element->role == ROLE_NUMBERED_LIST)
        mci_lists_add_to_start(&render->lines.lists, piece);
    else
        add_to_alt(render, piece);
}

/* ---- Quotes, and the cells and divs that end them ---- */

static void start_table(struct render *render)
{
    if (render->lines.rows.tables < TABLES_MAX)
        render->divs_around_table[render->lines.rows.tables] = render->divs;
    render->lines.rows.tables++;
}

/* Count the divs that are open outside the present table. An end tag in it cannot close them. */
static uint64_t divs_around_cell(const struct render *render)
{
    const uint64_t tables = render->lines.rows.tables;

    if (!tables)
        return 0;
    return render->divs_around_table[(tables < TABLES_MAX ? tables : TABLES_MAX) - 1];
}

static void start_quote(struct render *render)
{
    if (render->lines.quote_depth < NESTING_MAX)
        render->around_quote[render->lines.quote_depth] =
            (struct surroundings){render->lines.rows.tables, render->divs};
    render->lines.quote_depth++;
}

/* The quotes that are too deep count as lying where the last one with a mark does. */
static struct surroundings around_innermost_quote(const struct render *render)
{
    const uint64_t depth = render->lines.quote_depth;

    if (!depth)
        return (struct surroundings){0};
    return render->around_quote[(depth < NESTING_MAX ? depth : NESTING_MAX) - 1];
}

/* This ends the divs in the quote too. */
static void end_quote(struct render *render)
{
    const uint64_t divs = around_innermost_quote(render).divs;

    if (render->lines.quote_depth <= NESTING_MAX && divs >= divs_around_cell(render))
        render->divs = divs;
    render->lines.quote_depth--;
    mci_rows_keep_lines(&render->lines.rows);
    mci_lines_part_blocks(&render->lines, EMPTY_LINE);
}

/* A quote with no end tag ends with its div, or the sender's words would pass for quoted. */
static void end_div(struct render *render)
{
    const uint64_t divs = render->divs;

    if (divs == divs_around_cell(render))
        return;
    while (around_innermost_quote(render).divs >= divs)
        end_quote(render);
    render->divs = divs - 1;
}

/* It ends with its cell too, and so does a div. */
static void end_cell(struct render *render)
{
    const uint64_t tables = render->lines.rows.tables;

    if (!tables)
        return;
    while (around_innermost_quote(render).tables >= tables)
        end_quote(render);
    if (tables <= TABLES_MAX && render->divs > divs_around_cell(render)) {
        render->divs = divs_around_cell(render);
        mci_lines_part_blocks(&render->lines, NEW_LINE);
    }
    mci_rows_end_cell(&render->lines.rows);
}

/* ---- Tags ---- */

/* A paragraph needs no end tag: it ends at the edge of any block or cell. */
static void end_paragraph(struct render *render)
{
    if (render->is_in_paragraph)
        mci_lines_part_blocks(&render->lines, EMPTY_LINE);
    render->is_in_paragraph = false;
}

/* What a start tag and an end tag both do. */
static void pass_edge(struct render *render, enum element_role role)
{
    struct lines *const lines = &render->lines;

    render->is_at_start_of_pre = false;
    if (role == ROLE_ITEM || role == ROLE_QUOTE)
        mci_rows_keep_lines(&lines->rows);
    switch (role) {
    case ROLE_INLINE:
    case ROLE_HIDDEN:
    case ROLE_IMAGE:
        break;
    case ROLE_LINK:
        mci_lines_end_link(lines);
        break;
    case ROLE_BREAK:
        mci_lines_break(lines);
        break;
    case ROLE_CELL:
        end_paragraph(render);
        end_cell(render);
        mci_lines_part_words(lines);
        break;
    case ROLE_ROW:
        end_paragraph(render);
        end_cell(render);
        mci_rows_end_row(&lines->rows);
        mci_lines_part_blocks(lines, NEW_LINE);
        break;
    case ROLE_OPTION:
        mci_lines_part_blocks(lines, NEW_LINE);
        break;
    case ROLE_BLOCK:
    case ROLE_DIV:
    case ROLE_TABLE:
    case ROLE_PREFORMATTED:
    case ROLE_LIST:
    case ROLE_NUMBERED_LIST:
    case ROLE_ITEM:
        end_paragraph(render);
        mci_lines_part_blocks(lines, NEW_LINE);
        break;
    case ROLE_SPACED_BLOCK:
    case ROLE_PARAGRAPH:
    case ROLE_QUOTE:
        end_paragraph(render);
        mci_lines_part_blocks(lines, EMPTY_LINE);
        break;
    }
}

static bool is_list(const struct element *element)
{
    return element->role == ROLE_LIST || element->role == ROLE_NUMBERED_LIST;
}

void mci_render_start_tag(struct render *render, const struct element *element)
{
    pass_edge(render, element->role);
    if (element->role == ROLE_PARAGRAPH) {
        render->is_in_paragraph = true;
    } else if (element->role == ROLE_ITEM) {
        mci_lists_start_item(&render->lines.lists);
    } else if (is_list(element)) {
        mci_lists_open(&render->lines.lists, element);
    } else if (element->role == ROLE_QUOTE) {
        start_quote(render);
    } else if (element->role == ROLE_TABLE) {
        start_table(render);
    } else if (element->role == ROLE_DIV) {
        render->divs++;
    } else if (element->role == ROLE_CELL) {
        mci_rows_start_cell(&render->lines.rows);
    } else if (element->role == ROLE_LINK) {
        mci_link_open(&render->lines.link);
    } else if (element->role == ROLE_IMAGE) {
        end_image(render);
    } else if (element->role == ROLE_PREFORMATTED) {
        render->lines.pre_depth++;
        render->is_at_start_of_pre = element->content == CONTENT_MARKUP;
    }
}

void mci_render_end_tag(struct render *render, const struct element *element)
{
    pass_edge(render, element->role);
    if (element->role == ROLE_ITEM) {
        mci_lists_end_item(&render->lines.lists);
    } else if (is_list(element)) {
        mci_lists_close(&render->lines.lists, element);
    } else if (element->role == ROLE_QUOTE && render->lines.quote_depth) {
        end_quote(render);
    } else if (element->role == ROLE_DIV) {
        end_div(render);
    } else if (element->role == ROLE_TABLE && render->lines.rows.tables) {
        end_cell(render);
        mci_rows_end_row(&render->lines.rows);
        render->lines.rows.tables--;
    } else if (element->role == ROLE_PREFORMATTED && render->lines.pre_depth) {
        render->lines.pre_depth--;
    }
}
