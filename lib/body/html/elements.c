#include "body/html/elements.h"

/* The blocks are those of the HTML Standard 15.3. The content of noframes and noembed is read as
 * markup, as by a browser that has neither frames nor plug-ins. The first row stands for every
 * unknown element; a common inline one has a row only to keep its end tags apart from theirs. The
 * order is that of strcmp(). */
const struct element mci_elements[] = {
    {"", ROLE_INLINE, CONTENT_MARKUP},
    {"a", ROLE_LINK, CONTENT_MARKUP},
    {"abbr", ROLE_INLINE, CONTENT_MARKUP},
    {"address", ROLE_DIV, CONTENT_MARKUP},
    {"applet", ROLE_OBJECT, CONTENT_MARKUP},
    {"area", ROLE_EMPTY, CONTENT_MARKUP},
    {"article", ROLE_BLOCK, CONTENT_MARKUP},
    {"aside", ROLE_BLOCK, CONTENT_MARKUP},
    {"b", ROLE_INLINE, CONTENT_MARKUP},
    {"base", ROLE_EMPTY, CONTENT_MARKUP},
    {"basefont", ROLE_EMPTY, CONTENT_MARKUP},
    {"bgsound", ROLE_EMPTY, CONTENT_MARKUP},
    {"big", ROLE_INLINE, CONTENT_MARKUP},
    {"blockquote", ROLE_QUOTE, CONTENT_MARKUP},
    {"body", ROLE_DOCUMENT, CONTENT_MARKUP},
    {"br", ROLE_BREAK, CONTENT_MARKUP},
    {"button", ROLE_CONTROL, CONTENT_MARKUP},
    {"caption", ROLE_CAPTION, CONTENT_MARKUP},
    {"center", ROLE_BLOCK, CONTENT_MARKUP},
    {"cite", ROLE_INLINE, CONTENT_MARKUP},
    {"code", ROLE_INLINE, CONTENT_MARKUP},
    {"col", ROLE_COLUMN, CONTENT_MARKUP},
    {"colgroup", ROLE_COLUMN, CONTENT_MARKUP},
    {"dd", ROLE_TERM, CONTENT_MARKUP},
    {"del", ROLE_STRUCK, CONTENT_MARKUP},
    {"details", ROLE_BLOCK, CONTENT_MARKUP},
    {"dialog", ROLE_BLOCK, CONTENT_MARKUP},
    {"dir", ROLE_LIST, CONTENT_MARKUP},
    {"div", ROLE_DIV, CONTENT_MARKUP},
    {"dl", ROLE_BLOCK, CONTENT_MARKUP},
    {"dt", ROLE_TERM, CONTENT_MARKUP},
    {"em", ROLE_INLINE, CONTENT_MARKUP},
    {"embed", ROLE_EMPTY, CONTENT_MARKUP},
    {"fieldset", ROLE_BLOCK, CONTENT_MARKUP},
    {"figcaption", ROLE_BLOCK, CONTENT_MARKUP},
    {"figure", ROLE_BLOCK, CONTENT_MARKUP},
    {"font", ROLE_INLINE, CONTENT_MARKUP},
    {"footer", ROLE_BLOCK, CONTENT_MARKUP},
    {"form", ROLE_FORM, CONTENT_MARKUP},
    {"frame", ROLE_EMPTY, CONTENT_MARKUP},
    {"h1", ROLE_HEADING, CONTENT_MARKUP},
    {"h2", ROLE_HEADING, CONTENT_MARKUP},
    {"h3", ROLE_HEADING, CONTENT_MARKUP},
    {"h4", ROLE_HEADING, CONTENT_MARKUP},
    {"h5", ROLE_HEADING, CONTENT_MARKUP},
    {"h6", ROLE_HEADING, CONTENT_MARKUP},
    {"head", ROLE_EMPTY, CONTENT_MARKUP},
    {"header", ROLE_BLOCK, CONTENT_MARKUP},
    {"hgroup", ROLE_BLOCK, CONTENT_MARKUP},
    {"hr", ROLE_RULE, CONTENT_MARKUP},
    {"html", ROLE_DOCUMENT, CONTENT_MARKUP},
    {"i", ROLE_INLINE, CONTENT_MARKUP},
    {"iframe", ROLE_HIDDEN, CONTENT_RAW_TEXT},
    {"image", ROLE_IMAGE, CONTENT_MARKUP},
    {"img", ROLE_IMAGE, CONTENT_MARKUP},
    {"input", ROLE_INPUT, CONTENT_MARKUP},
    {"ins", ROLE_INLINE, CONTENT_MARKUP},
    {"keygen", ROLE_EMPTY, CONTENT_MARKUP},
    {"label", ROLE_INLINE, CONTENT_MARKUP},
    {"legend", ROLE_OPTION, CONTENT_MARKUP},
    {"li", ROLE_ITEM, CONTENT_MARKUP},
    {"link", ROLE_EMPTY, CONTENT_MARKUP},
    {"listing", ROLE_PREFORMATTED, CONTENT_MARKUP},
    {"main", ROLE_BLOCK, CONTENT_MARKUP},
    {"mark", ROLE_INLINE, CONTENT_MARKUP},
    {"marquee", ROLE_OBJECT, CONTENT_MARKUP},
    {"menu", ROLE_LIST, CONTENT_MARKUP},
    {"meta", ROLE_EMPTY, CONTENT_MARKUP},
    {"nav", ROLE_BLOCK, CONTENT_MARKUP},
    {"nobr", ROLE_INLINE, CONTENT_MARKUP},
    {"object", ROLE_OBJECT, CONTENT_MARKUP},
    {"ol", ROLE_NUMBERED_LIST, CONTENT_MARKUP},
    {"optgroup", ROLE_OPTION, CONTENT_MARKUP},
    {"option", ROLE_OPTION, CONTENT_MARKUP},
    {"p", ROLE_PARAGRAPH, CONTENT_MARKUP},
    {"param", ROLE_EMPTY, CONTENT_MARKUP},
    {"plaintext", ROLE_PREFORMATTED, CONTENT_ALL_THE_REST},
    {"pre", ROLE_PREFORMATTED, CONTENT_MARKUP},
    {"q", ROLE_INLINE, CONTENT_MARKUP},
    {"s", ROLE_STRUCK, CONTENT_MARKUP},
    {"script", ROLE_HIDDEN, CONTENT_SCRIPT},
    {"search", ROLE_BLOCK, CONTENT_MARKUP},
    {"section", ROLE_BLOCK, CONTENT_MARKUP},
    {"select", ROLE_CONTROL, CONTENT_MARKUP},
    {"small", ROLE_INLINE, CONTENT_MARKUP},
    {"source", ROLE_EMPTY, CONTENT_MARKUP},
    {"span", ROLE_INLINE, CONTENT_MARKUP},
    {"strike", ROLE_STRUCK, CONTENT_MARKUP},
    {"strong", ROLE_INLINE, CONTENT_MARKUP},
    {"style", ROLE_HIDDEN, CONTENT_RAW_TEXT},
    {"sub", ROLE_LOWERED, CONTENT_MARKUP},
    {"summary", ROLE_BLOCK, CONTENT_MARKUP},
    {"sup", ROLE_RAISED, CONTENT_MARKUP},
    {"table", ROLE_TABLE, CONTENT_MARKUP},
    {"tbody", ROLE_ROW_GROUP, CONTENT_MARKUP},
    {"td", ROLE_CELL, CONTENT_MARKUP},
    {"textarea", ROLE_CONTROL, CONTENT_TEXT_WITH_REFERENCES},
    {"tfoot", ROLE_ROW_GROUP, CONTENT_MARKUP},
    {"th", ROLE_CELL, CONTENT_MARKUP},
    {"thead", ROLE_ROW_GROUP, CONTENT_MARKUP},
    {"title", ROLE_HIDDEN, CONTENT_RAW_TEXT},
    {"tr", ROLE_ROW, CONTENT_MARKUP},
    {"track", ROLE_EMPTY, CONTENT_MARKUP},
    {"tt", ROLE_INLINE, CONTENT_MARKUP},
    {"u", ROLE_INLINE, CONTENT_MARKUP},
    {"ul", ROLE_LIST, CONTENT_MARKUP},
    {"wbr", ROLE_EMPTY, CONTENT_MARKUP},
    {"xmp", ROLE_PREFORMATTED, CONTENT_RAW_TEXT},
};

_Static_assert(sizeof mci_elements / sizeof *mci_elements == ELEMENT_COUNT, "the count is wrong");

/* No two names start with the same eight bytes, and those sort as a number does. */
static uint64_t key_of(const char name[ELEMENT_NAME_MAX + 1])
{
    const uint8_t *const b = (const uint8_t *)name;

    return (uint64_t)b[0] << 56 | (uint64_t)b[1] << 48 | (uint64_t)b[2] << 40 |
           (uint64_t)b[3] << 32 | (uint64_t)b[4] << 24 | (uint64_t)b[5] << 16 |
           (uint64_t)b[6] << 8 | b[7];
}

/* A binary search that never stops early, and so needs no branch that could be mispredicted. */
const struct element *mci_element_search(const char name[ELEMENT_NAME_MAX + 1])
{
    const uint64_t key = key_of(name);
    const struct element *first = mci_elements;

#pragma GCC unroll 8
    for (size_t count = ELEMENT_COUNT; count > 1; count -= count / 2) {
        const struct element *const middle = first + count / 2;

        first = key_of(middle->name) <= key ? middle : first;
    }
    return memcmp(first->name, name, sizeof first->name) == 0 ? first : mci_elements;
}
