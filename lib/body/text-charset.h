/* This module finds the charset of a part's text. It follows the rules of charset/choice.h, and
 * adds those for bodies alone, such as HTML's meta tag. */
#ifndef MC_TEXT_CHARSET_H
#define MC_TEXT_CHARSET_H

#include "body/context.h"
#include "body/stages/characters.h"
#include "body/stages/checks.h"

/* A text that has been counted and is held. */
struct held_text {
    const struct charset *label;
    const struct census *census;
    struct source source;
    bool is_for_reading;    /* A rewrite believes only the label, the bytes and the user. */
    mc_text other_charsets; /* those that its message names elsewhere */
};

struct charset_finding {
    const struct charset *charset; /* For a rewrite, this is NULL where it would be a guess. */
    enum ground ground;            /* This matters only if it is a guess. */
    bool is_false_utf8;            /* The label is UTF-8 and false, and there is no fallback. */
    bool has_unknown_label;
    bool is_mislabelled; /* The text is valid UTF-8 under a single-byte label. */
    bool is_false_jis;   /* The label is ISO-2022-JP and false, but nothing replaces it. */
};

/* This starts as zeros. A finding may point into it. */
struct charset_search {
    struct body_context *context;
    struct held_text text;
    struct trial trial;
    struct conversion conversion;
    struct charset self_label, chosen;
};

/* What the census of this part must note, if its label may prove useless or not. */
enum census_needs mci_census_needs(const struct entity *part, bool may_lack_label);

struct charset_finding mci_find_charset(struct charset_search *search, struct body_context *context,
                                        struct held_text text);

/* Why a label is of no use: it is unknown, or this iconv lacks its charset. */
static inline mc_defect unknown_label_defect(const struct charset *label)
{
    return charset_is_in_table(label) ? MC_HEADER_MISSING_CHARSET : MC_HEADER_UNKNOWN_CHARSET;
}

/* Choose the label for an unlabelled text that is to be sent. NULL means ASCII, or that nothing
 * tells. The label may point into `search`. */
const char *mci_label_for_text(struct charset_search *search, struct body_context *context,
                               const struct census *census, struct source source);

#endif
