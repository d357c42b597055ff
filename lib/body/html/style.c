#include "body/html/style.h"

#include "body/html/elements.h"

/* A value that is unknown, or that inherits, leaves things as they are around the element. */
static enum spacing spacing_for(mc_text value)
{
    if (text_starts(value, TEXT("pre")) || text_equal(value, TEXT("break-spaces")))
        return SPACES_KEPT;
    if (text_equal(value, TEXT("normal")) || text_equal(value, TEXT("nowrap")) ||
        text_equal(value, TEXT("initial")) || text_equal(value, TEXT("collapse")))
        return SPACES_COLLAPSED;
    return SPACES_AS_AROUND;
}

/* The last declaration of a property counts. Chrome writes the longer names into pasted text. */
static void end_declaration(struct style_reader *reader)
{
    const mc_text text = {reader->declaration, reader->size};
    const size_t colon = text_find(text, 0, ':');

    reader->size = 0;
    if (colon == text.size)
        return;
    const mc_text name = trim(text_slice(text, 0, colon));
    /* The ! starts "!important". */
    const mc_text value = trim(text_slice(text, colon + 1, text_find(text, colon, '!')));

    if (text_equal(name, TEXT("display")))
        reader->style.is_block = text_equal(value, TEXT("block"));
    else if (text_equal(name, TEXT("white-space")) ||
             text_equal(name, TEXT("white-space-collapse")))
        reader->style.spacing = spacing_for(value);
    else if (text_equal(name, TEXT("text-decoration")) ||
             text_equal(name, TEXT("text-decoration-line")))
        reader->style.is_struck = text_holds(value, TEXT("line-through"));
}

/* A run of white space is held as one space. */
static void hold(struct style_reader *reader, char c)
{
    const bool is_space = is_one_of(c, HTML_SPACES "\r");

    if (is_space && (!reader->size || reader->declaration[reader->size - 1] == ' '))
        return;
    if (reader->size < sizeof reader->declaration)
        reader->declaration[reader->size++] = (char)(is_space ? ' ' : to_lower(c));
}

/* The slash has been held already, if there was room. */
static void start_comment(struct style_reader *reader)
{
    if (reader->declaration[reader->size - 1] == '/')
        reader->size--;
    hold(reader, ' ');
    reader->closer = '*';
    reader->previous = 0;
}

static void take_in_comment(struct style_reader *reader, char previous, char c)
{
    if (previous == '*' && c == '/')
        reader->closer = reader->previous = 0;
}

static void take_character(struct style_reader *reader, char c)
{
    const char previous = reader->previous;

    reader->previous = c;
    if (reader->closer == '*') {
        take_in_comment(reader, previous, c);
    } else if (reader->closer) {
        if (c == reader->closer)
            reader->closer = 0;
    } else if (c == ';') {
        end_declaration(reader);
    } else if (c == '*' && previous == '/') {
        start_comment(reader);
    } else {
        if (is_one_of(c, "\"'("))
            reader->closer = (char)(c == '(' ? ')' : c);
        hold(reader, c);
    }
}

void mci_style_add(struct style_reader *reader, mc_text piece)
{
    for (size_t i = 0; i < piece.size; i++)
        take_character(reader, piece.data[i]);
}

struct style mci_style_finish(struct style_reader *reader)
{
    end_declaration(reader);
    return reader->style;
}
