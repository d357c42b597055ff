#include "defects.h"

#include "names.h"

#include <stdio.h>

/* ---- Bare bodies ---- */

const struct codec_defect codec_defects[] = {
    {MC_BASE64_FOREIGN, WARNING, "skipped a character that is not base64 (-i does so silently)"},
    {MC_BASE64_URL_CHARACTER, WARNING, "skipped - or _ after + or / (--url takes all four)"},
    {MC_BASE64_URL_ALPHABET, SILENT, "- or _ of the URL alphabet (--url allows that)"},
    {MC_BASE64_TWO_ALPHABETS, ERROR,
     "+ or / after - or _: the output is unsure (-i skips - and _)"},
    {MC_BASE64_TRAILER, WARNING, "left out the text after the data (-i decodes that too)"},
    {MC_BASE64_CUT, ERROR, "one character is left over: the data is cut short"},
    {MC_BASE64_MISSING_PADDING, SILENT, "missing padding"},
    {MC_BASE64_SURPLUS_PADDING, SILENT, "surplus padding"},
    {MC_BASE64_STRAY_BITS, SILENT, "the last character has stray bits"},
    {MC_BASE64_SECOND_CHUNK, SILENT, "more data after the padding"},
    {MC_QP_STRAY_EQUALS, WARNING, "copied an = that starts no escape"},
    {MC_QP_LAST_EQUALS, SILENT, "the input ends with = and no line end"},
    {MC_QP_LOWER_CASE, SILENT, "an escape has lower-case hex digits"},
    {MC_QP_RAW_BYTE, SILENT, "a raw control or 8-bit byte"},
    {MC_QP_LONG_LINE, SILENT, "a line is longer than 76 characters"},
};

bool spoils_bytes(mc_defect defect)
{
    for (size_t i = 0; i < CODEC_DEFECT_COUNT; i++)
        if (codec_defects[i].defect == defect)
            return codec_defects[i].gravity == ERROR;
    return false;
}

/* ---- Mail ---- */

#define NAME_CHARSET "--fallback names its charset"
#define PRINT_FIELD "-f decodes it"

enum { ANY_FIELD = OF_FIELD | OF_PLAIN_FIELD, INEXACT_FIELD = OF_FIELD | OF_INEXACT_TEXT };

const struct defect_row mail_defects[] = {
    {MC_HEADER_BAD_TYPE, ANY_FIELD, NULL, NULL},
    {MC_HEADER_JOINED_NAME, ANY_FIELD | OF_ENCODED_FIELD, NULL, NULL},
    {MC_HEADER_ADDRESS_IN_NAME, ANY_FIELD | OF_ENCODED_FIELD, NULL, NULL},
    {MC_HEADER_WORD_IN_ADDRESS, ANY_FIELD, NULL, NULL},
    {MC_HEADER_NO_ITEMS, ANY_FIELD, "-b found nothing; without it, the text is printed", NULL},
    {MC_HEADER_UNKNOWN_ZONE, ANY_FIELD, NULL, NULL},

    {MC_HEADER_BAD_WORD, OF_FIELD | STRICT_ERROR, NULL, NULL},
    {MC_HEADER_UNKNOWN_CHARSET, OF_FIELD | STRICT_ERROR | NAMES_LABEL, "--fallback can name it",
     "read as windows-1252"},
    {MC_HEADER_MISSING_CHARSET, OF_FIELD | STRICT_ERROR | NAMES_LABEL, NULL,
     "read as windows-1252"},
    {MC_HEADER_INVALID_BYTES, INEXACT_FIELD | OF_ENCODED_FIELD, NULL, "they became U+FFFD"},
    {MC_HEADER_NOT_UTF8, OF_FIELD | STRICT_ERROR, NAME_CHARSET, NULL},
    {MC_HEADER_GUESSED_CHARSET, INEXACT_FIELD, NAME_CHARSET, NULL},
    {MC_HEADER_OTHER_CHARSET, INEXACT_FIELD, NAME_CHARSET, NULL},
    {MC_BODY_MOSTLY_UTF8, INEXACT_FIELD, NAME_CHARSET,
     "read as UTF-8, and its invalid bytes became U+FFFD"},
    {MC_HEADER_FALSE_UTF8, INEXACT_FIELD, NAME_CHARSET, "read as if it had no label"},
    {MC_HEADER_FALSE_JIS, OF_FIELD, "for printing, " NAME_CHARSET, NULL},
    {MC_BODY_MISLABELLED_UTF8, OF_FIELD | NAMES_LABEL, NULL, "read as UTF-8"},
    {MC_HEADER_CONTROL, INEXACT_FIELD, NULL, NULL},
    {MC_HEADER_KEPT, OF_FIELD, PRINT_FIELD, NULL},
    {MC_HEADER_UNPRINTABLE, OF_FIELD, "-c names that charset", NULL},
    {MC_HEADER_CUT_WORD, OF_FIELD, NULL, NULL},

    {MC_HEADER_STRAY_LINE, KEEPS_FIELD, "for text, use -t", NULL},
    {MC_HEADER_INSIDE_LENGTH, KEEPS_FIELD, NULL, NULL},
    {MC_HEADER_LOST_INDENT, KEEPS_FIELD, NULL, NULL},
    {MC_HEADER_SEALED, KEEPS_FIELD, NULL, NULL},
    {MC_HEADER_LIKE_DELIMITER, KEEPS_FIELD, NULL, NULL},
    {MC_HEADER_READS_OTHERWISE, KEEPS_FIELD, PRINT_FIELD, NULL},
    {MC_HEADER_DECODES_AGAIN, KEEPS_FIELD, PRINT_FIELD, NULL},
    {MC_HEADER_LONG_LINE, KEEPS_FIELD, "-u allows that", NULL},
    {MC_HEADER_NEEDS_GUESS, KEEPS_FIELD, "--fallback names it", NULL},
    {MC_HEADER_NEEDS_REPLACEMENT, KEEPS_FIELD, PRINT_FIELD, NULL},

    {MC_BODY_UNKNOWN_ENCODING, KEEPS_PART | NAMES_LABEL, NULL, "taken as it is"},
    {MC_BODY_DOUBTFUL_LABELS, KEEPS_PART, NULL, NULL},
    {MC_BODY_SEALED, KEEPS_PART, NULL, NULL},
    {MC_BODY_BARS_ENCODING, KEEPS_PART, NULL, NULL},
    {MC_BODY_HOLDS_MORE, KEEPS_PART, NULL, NULL},
    {MC_BODY_HOLDS_CONTROL, KEEPS_PART, NULL, NULL},
    {MC_BODY_HOLDS_DELIMITER, KEEPS_PART, NULL, NULL},
    {MC_BODY_HOLDS_FROM_LINE, KEEPS_PART, NULL, NULL},
    {MC_BODY_DAMAGED_HEADER, KEEPS_PART, NULL, NULL},
    {MC_BODY_INSIDE_LENGTH, KEEPS_PART, NULL, NULL},
    {MC_BODY_MIXED_LINE_ENDS, KEEPS_PART, NULL, NULL},
    {MC_BODY_CUT_BASE64, KEEPS_PART, NULL, NULL},
    {MC_BODY_NOT_BASE64, KEEPS_PART, NULL, NULL},
    {MC_BODY_HEADER_NEEDS_CHARSET, 0, "use hdrdecode first", NULL},
    {MC_BODY_LENGTH_REMOVED, 0, "keep the old mailbox, and filter it with formail -s and -m", NULL},
    {MC_BODY_HIDDEN_TEXT, 0, NULL, "-t prints all of it"},
};

const size_t mail_defect_count = sizeof mail_defects / sizeof *mail_defects;

struct defect_row row_of(mc_defect defect)
{
    for (size_t i = 0; i < mail_defect_count; i++)
        if (mail_defects[i].defect == defect)
            return mail_defects[i];
    return (struct defect_row){.defect = defect};
}

void report_defect(const struct defect_row *row, enum exit_status status, struct defect_place place)
{
    char label[80] = "", advice[80] = "";

    if ((row->traits & NAMES_LABEL) && place.label && *place.label)
        (void)snprintf(label, sizeof label, " '%s'", place.label);
    if (row->advice)
        (void)snprintf(advice, sizeof advice, " (%s)", row->advice);
    diag_once(place.is_in_field ? field_defect_topic(row->defect) : defect_topic(row->defect),
              status, place.line, "%.*s%s%s%s%s%s%s", shown(place.name),
              place.name.size ? place.name.data : "", place.name.size ? ": " : "",
              mc_strdefect(row->defect), label, advice, row->outcome ? ": " : "",
              row->outcome ? row->outcome : "");
}
