/* Parameters: RFC 2045 5.1, with the sections and charsets of RFC 2231. */
#ifndef MC_PARAMETERS_H
#define MC_PARAMETERS_H

#include "header/syntax/spans.h"

/* In the order of precedence. */
enum parameter_form { PARAMETER_STARRED, PARAMETER_SECTION, PARAMETER_PLAIN };

/* One name=value. Small, since a field may hold 350,000. */
struct parameter {
    const char *name;
    uint64_t section;
    uint32_t name_size; /* without section and stars */
    uint32_t separator; /* the offset of its semicolon, or of itself if it has none */
    uint32_t value_start, value_end;
    uint32_t family; /* where the pieces of its name start in `sorted` */
    uint8_t form;
    bool extended; /* percent-encoded */
    bool leads;    /* the first of its name in the field */
    bool dropped;  /* a visitor may set this ahead of a walk, to take the piece out */
};

struct parameters {
    mc_text text;
    struct buffer list;   /* struct piece, in the field's order */
    struct buffer sorted; /* pointers to them, by name, form, section and place */
    bool irregular;       /* parsers may disagree on where the pieces are */
    bool broken;          /* and no parser can make sense of them: quotes or comments are amiss */
    bool unclosed;        /* a quoted string ran to the end */
};

void mci_parameters_parse(struct parameters *table, mc_text value);
void mci_parameters_walk(struct parameters *table, const struct visitor *visitor);

/* The pieces in the field's order; NULL past the last. */
const struct parameter *mci_parameter_at(const struct parameters *table, size_t index);

/* The leading piece of a name, or NULL. */
const struct parameter *mci_parameter_find(const struct parameters *table, mc_text name);

/* The pieces of a piece's name, in sorted order; NULL past the last. */
struct parameter *mci_family_member(const struct parameters *table,
                                    const struct parameter *parameter, size_t index);

/* Take all but the leading piece of a name out of the walk. */
void mci_drop_followers(const struct parameters *table, const struct parameter *parameter);

/* Add a piece's value, unquoted. */
void mci_parameter_unquote(const struct parameters *table, const struct parameter *parameter,
                           struct buffer *out);

static inline mc_text parameter_name(const struct parameter *parameter)
{
    return (mc_text){parameter->name, parameter->name_size};
}

/* From its name to the end of its value. */
static inline mc_text parameter_text(const struct parameters *table,
                                     const struct parameter *parameter)
{
    return text_slice(table->text, (size_t)(parameter->name - table->text.data),
                      parameter->value_end);
}

/* Some parsers take the quote after a last backslash for a quoted one, and read on. */
static inline bool ends_ambiguously(mc_text value)
{
    return text_ends(value, TEXT("\\"));
}

/* These steer how the body is read, so they must mean what they mean to every other parser. */
static inline bool is_boundary_or_charset(mc_text name)
{
    return is_named(name, TEXT("boundary")) || is_named(name, TEXT("charset"));
}

static inline bool is_file_name(mc_text name)
{
    return is_named(name, TEXT("name")) || is_named(name, TEXT("filename"));
}

#endif
