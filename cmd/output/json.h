/* This module writes strings and addresses as JSON, in valid UTF-8 whatever their bytes are. They
 * go to standard output, or to a spool if they must wait. */
#ifndef CMD_JSON_H
#define CMD_JSON_H

#include "output.h"
#include "spool.h"

#define JSON_STDOUT ((struct spool *)NULL)

/* Write text that is JSON already. */
static inline void json_put(struct spool *to, mc_text text)
{
    if (to)
        spool_add(to, text);
    else
        output_text(text);
}

/* Inlining lets the compiler measure a literal. */
static inline __attribute__((always_inline)) void json_syntax(struct spool *to, const char *syntax)
{
    json_put(to, (mc_text){syntax, strlen(syntax)});
}

/* Write what goes between the quotes. Invalid UTF-8 becomes U+FFFD. */
void json_escape(struct spool *to, mc_text text);

/* Write some syntax, such as a key, and then a string. */
static inline __attribute__((always_inline)) void json_string(struct spool *to, const char *before,
                                                              mc_text text)
{
    json_syntax(to, before);
    json_syntax(to, "\"");
    json_escape(to, text);
    json_syntax(to, "\"");
}

/* A long string comes in pieces, which may cut a character in two. This starts as zeros. */
struct json_pieces {
    char begun[4]; /* the last piece's last character, if it is not ASCII */
    size_t size;
};

/* These print what goes between the quotes, as json_escape() would for all the pieces at once. */
void json_print_piece(struct json_pieces *pieces, mc_text piece);
void json_end_pieces(struct json_pieces *pieces);

/* Whether a text is ASCII that needs no escape. */
bool json_is_ordinary(mc_text text);

/* Print what goes between the quotes for the value of a field whose event says is_plain. */
void json_print_plain_value(mc_text value);

/* Write the addresses that the decoder has listed for a field, with commas between them. `line` is
 * for a warning. */
void json_addresses(struct spool *to, mc_decoder *decoder, const mc_event *field, uint64_t line,
                    bool starts_with_comma);

#endif
