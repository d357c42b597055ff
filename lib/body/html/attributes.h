/* This module says which attributes matter to the words of a page. It reads the values of those
 * that describe an element, in pieces; a link's target and an alt text go to the lines instead. */
#ifndef MC_ATTRIBUTES_H
#define MC_ATTRIBUTES_H

#include "body/html/elements.h"
#include "body/html/style.h"

/* These are bits, so that a set of them is an unsigned. */
enum attribute {
    NO_ATTRIBUTE = 0,
    ATTRIBUTE_STYLE = 1 << 0,
    ATTRIBUTE_HREF = 1 << 1,
    ATTRIBUTE_ALT = 1 << 2,
    ATTRIBUTE_CLASS = 1 << 3,
    ATTRIBUTE_START = 1 << 4,
    ATTRIBUTE_TYPE = 1 << 5,
    ATTRIBUTE_VALUE = 1 << 6
};

static inline unsigned wanted_attributes(enum element_role role)
{
    switch (role) {
    case ROLE_EMPTY:
    case ROLE_HIDDEN:
    case ROLE_INPUT:
    case ROLE_BREAK:
    case ROLE_RULE:
    case ROLE_COLUMN:
        return NO_ATTRIBUTE;
    case ROLE_LINK:
        return ATTRIBUTE_STYLE | ATTRIBUTE_HREF;
    case ROLE_IMAGE:
        return ATTRIBUTE_STYLE | ATTRIBUTE_ALT;
    case ROLE_PARAGRAPH:
        return ATTRIBUTE_STYLE | ATTRIBUTE_CLASS;
    case ROLE_NUMBERED_LIST:
        return ATTRIBUTE_STYLE | ATTRIBUTE_START | ATTRIBUTE_TYPE;
    case ROLE_ITEM:
        return ATTRIBUTE_STYLE | ATTRIBUTE_VALUE;
    default:
        return ATTRIBUTE_STYLE;
    }
}

/* The attribute of a set that has this name in lower case, or NO_ATTRIBUTE. */
static inline enum attribute attribute_named(mc_text name, unsigned wanted)
{
    static const struct {
        const char *name;
        enum attribute attribute;
    } names[] = {{"style", ATTRIBUTE_STYLE}, {"href", ATTRIBUTE_HREF},   {"alt", ATTRIBUTE_ALT},
                 {"class", ATTRIBUTE_CLASS}, {"start", ATTRIBUTE_START}, {"type", ATTRIBUTE_TYPE},
                 {"value", ATTRIBUTE_VALUE}};

#pragma GCC unroll 8
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if ((wanted & names[i].attribute) &&
            text_equal(name, (mc_text){names[i].name, strlen(names[i].name)}))
            return names[i].attribute;
    return NO_ATTRIBUTE;
}

/* What the attributes of one start tag say. With none, it is zeros. */
struct attributes {
    struct style style;
    bool is_outlook_line;
    bool has_number; /* An ol has a start, or an li a value. */
    int32_t number;
    char first_letter; /* the type of an ol, if that is a or A */
};

/* This starts as zeros. */
struct attribute_reader {
    bool has_any;
    struct style_reader style;
    struct number_reader {
        bool has_sign, is_negative, has_digit, has_ended;
        int64_t magnitude;
    } number;
    /* No element wants both a class and a type, and their first characters tell enough. */
    char name[3];
    size_t name_size;
};

/* Take a piece of a style, class, start, type or value. */
void mci_attributes_add(struct attribute_reader *reader, enum attribute attribute, mc_text piece);

/* End the tag, and get ready for the next. */
struct attributes mci_attributes_finish(struct attribute_reader *reader);

#endif
