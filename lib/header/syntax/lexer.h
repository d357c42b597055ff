/* This is the lexical level of RFC 5322. It splits a field into its name and value, unfolds the
 * value, and finds its atoms, quoted strings and comments. */
#ifndef MC_LEXER_H
#define MC_LEXER_H

#include "buffer.h"
#include "simd/lanes.h"

#define SPECIALS "()<>[]:;@\\,.\"" /* RFC 5322 3.2.3 */

enum { LINE_MAX_BYTES = 998 }; /* RFC 5322 2.1.1 */

struct field {
    mc_text name;
    mc_text head;     /* the name with its colon */
    mc_text value;    /* the value with its folds */
    mc_text line_end; /* This may be empty. */
    mc_text fold;     /* the line end to use for new folds */
};

/* Take apart a whole field or, if it is not `named`, a line of text. */
mc_status mci_split_field(mc_text whole, bool named, struct field *field);

static inline lanes ends_field_name(lanes v)
{
    return (v <= ' ') | (v == ':') | (v == 0x7f);
}

/* RFC 5322 3.6.8 */
static inline bool is_field_name(mc_text name)
{
    return name.size && lanes_find(name.data, name.size, ends_field_name) == name.size;
}

/* The size of the name of the field that starts the text; 0 if no field does. */
static inline size_t field_name_size(mc_text text)
{
    const unsigned found =
        text.size < LANES ? 0 : lanes_mask(ends_field_name(lanes_load(text.data)));
    const size_t size =
        found ? lanes_first(found) : lanes_find(text.data, text.size, ends_field_name);

    return text_at(text, skip_blanks(text, size)) == ':' ? size : 0;
}

/* A value without its line breaks: the same text if it has none, else what is in `store`. */
mc_text mci_unfold(mc_text value, struct buffer *store);

/* Whether the value has only printable ASCII, tabs and whole line ends. */
bool mci_is_printable_field(mc_text value);

/* Whether it is printable, with no sign of a word or of RFC 2231, so that nothing needs
 * decoding. */
bool mci_is_plain_field(mc_text value);

/* Whether a line passes 998 bytes, if the first has `indent` more before it. */
bool mci_has_long_line(mc_text text, size_t indent);

/* A bare CR separates tokens as the space that it will become. */
#define SPACES " \t\r"

static inline bool is_space(char c)
{
    return is_blank(c) || c == '\r';
}

enum token_type { TOKEN_ATOM, TOKEN_SPACE, TOKEN_SPECIAL, TOKEN_QUOTED, TOKEN_COMMENT };

struct token {
    enum token_type type;
    size_t start, end;
    bool unclosed; /* It is a quoted string or comment that ran to the end. */
};

/* The token that starts at an offset inside unfolded text. */
struct token mci_token(mc_text text, size_t start);

static inline bool is_cfws(struct token token)
{
    return token.type == TOKEN_SPACE || token.type == TOKEN_COMMENT;
}

/* What is between a quoted string's quotes. */
static inline mc_text quoted_content(mc_text text, struct token token)
{
    return text_slice(text, token.start + 1, token.unclosed ? token.end : token.end - 1);
}

/* The offset past any white space and comments. */
static inline size_t mci_skip_cfws(mc_text text, size_t offset)
{
    for (char c; is_space(c = text_at(text, offset)) || c == '(';)
        offset = c == '(' ? mci_token(text, offset).end : offset + 1;
    return offset;
}

/* The offset of a comment's next parenthesis that is not quoted, or its size. */
size_t mci_next_parenthesis(mc_text comment, size_t offset);

void mci_resolve_pairs(mc_text text, struct buffer *out);

/* Add text with a backslash before each of these characters. */
void mci_escape(mc_text text, const char *characters, struct buffer *out);

#endif
