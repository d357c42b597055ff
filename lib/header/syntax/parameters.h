/* This module finds the parameters of a value (RFC 2045 5.1), and sorts them into families. A
 * family is all the parameters of one name: its RFC 2231 sections, and any repeats. */
#ifndef MC_PARAMETERS_H
#define MC_PARAMETERS_H

#include "header/syntax/spans.h"

/* These are in the order of precedence. */
enum parameter_form { PARAMETER_STARRED, PARAMETER_SECTION, PARAMETER_PLAIN };

/* This is one name=value. */
struct parameter {
    const char *name;
    uint64_t section;
    uint32_t name_size; /* the size of the name without its section and stars */
    uint32_t separator; /* the offset of its semicolon, or of itself if it has none */
    uint32_t value_start, value_end;
    uint32_t family; /* where its family starts in `sorted` */
    uint8_t form;
    bool extended; /* The value is percent-encoded. */
    bool leads;    /* It is the first of its family in the field. */
    bool dropped;  /* A visitor may set this ahead of the walk, to take the parameter out. */
};

struct parameters {
    mc_text text;
    struct buffer list;   /* an array of struct parameter, in the field's order */
    struct buffer sorted; /* pointers to them, sorted by name, form, section and place */
    bool irregular;       /* Parsers may disagree on where the parameters are. */
    bool broken;   /* Quotes or comments are so amiss that no parser can make sense of them. */
    bool unclosed; /* A quoted string ran to the end. */
    /* Parsing stopped when it passed MC_PARAMETERS_MAX. Only the owner clears this. */
    bool has_too_many;
};

void mci_parameters_parse(struct parameters *table, mc_text value);
void mci_parameters_walk(struct parameters *table, const struct visitor *visitor);

/* The parameters in the field's order; NULL past the last. */
const struct parameter *mci_parameter_at(const struct parameters *table, size_t index);

/* The first parameter of a name, or NULL. */
const struct parameter *mci_parameter_find(const struct parameters *table, mc_text name);

/* The members of a parameter's family, in sorted order; NULL past the last. */
struct parameter *mci_family_member(const struct parameters *table,
                                    const struct parameter *parameter, size_t index);

/* Take all of a family but its leader out of the walk. */
void mci_drop_followers(const struct parameters *table, const struct parameter *parameter);

/* Add a parameter's value, without its quotes. */
void mci_parameter_unquote(const struct parameters *table, const struct parameter *parameter,
                           struct buffer *out);

static inline mc_text parameter_name(const struct parameter *parameter)
{
    return (mc_text){parameter->name, parameter->name_size};
}

/* The text from a parameter's name to the end of its value. */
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
