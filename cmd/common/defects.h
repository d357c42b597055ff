/* This module has what the commands know of each defect: how grave it is, what a user can do about
 * it, and what became of the text. Its cause is the library's phrase. */
#ifndef CMD_DEFECTS_H
#define CMD_DEFECTS_H

#include "diag.h"

/* ---- Bare bodies ---- */

enum gravity { SILENT, WARNING, ERROR }; /* --strict makes each an error. */

enum { CODEC_DEFECT_COUNT = 15 };

/* These rows hold their own words, so that the codec filters link no phrase but theirs. */
extern const struct codec_defect {
    uint8_t defect;  /* an mc_defect */
    uint8_t gravity; /* an enum gravity */
    char text[66];
} codec_defects[CODEC_DEFECT_COUNT];

/* Whether the decoded bytes are wrong or incomplete. */
bool spoils_bytes(mc_defect defect);

/* ---- Mail ---- */

enum trait {
    OF_FIELD = 1 << 0,         /* Decoding a field may find it. */
    OF_ENCODED_FIELD = 1 << 1, /* Encoding one may. */
    STRICT_ERROR = 1 << 2,
    OF_INEXACT_TEXT = 1 << 3, /* It does not matter if the field then stays as it came. */
    KEEPS_FIELD = 1 << 4,     /* It is why a rewrite leaves a whole field as it came. */
    KEEPS_PART = 1 << 5,      /* It is why a rewrite leaves a whole part as it came. */
    NAMES_LABEL = 1 << 6,
    OF_PLAIN_FIELD = 1 << 7 /* Even a field that needs no decoding may have it. */
};

struct defect_row {
    mc_defect defect;
    unsigned traits;
    const char *advice;  /* This may be NULL. */
    const char *outcome; /* what became of text that is printed; NULL if the phrase tells */
};

/* The rows that are OF_PLAIN_FIELD come first, and then the others that are OF_FIELD. */
extern const struct defect_row mail_defects[];
extern const size_t mail_defect_count;

/* A copy of the defect's row, for the caller to adjust. Any defect has one. */
struct defect_row row_of(mc_defect defect);

/* Where a defect was found. */
struct defect_place {
    uint64_t line;
    bool is_in_field; /* A field and a body each get a warning of their own. */
    mc_text name;     /* the name of the field, if that is to be said */
    const char *label;
};

/* Say "name: cause 'label' (advice): outcome", once for each file. */
void report_defect(const struct defect_row *row, enum exit_status status,
                   struct defect_place place);

#endif
