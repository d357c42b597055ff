/* This module says what a charset label means: which charset it stands for, what form that has, and
 * by which names iconv may know it. */
#ifndef MC_LABELS_H
#define MC_LABELS_H

#include "text.h"

enum { LABEL_MAX = 40 }; /* RFC 2978 2.3 */

enum charset_form {
    FORM_UNKNOWN, /* The label is not even fit to offer to iconv. */
    FORM_FOREIGN, /* It is not in our table, but iconv may know it. */
    /* These are ASCII-compatible. */
    FORM_ASCII, /* Labels that say nothing have this form too. */
    FORM_UTF8,
    FORM_LOOSE_UTF8, /* A surrogate pair may also be written as two sequences. */
    FORM_LATIN1,
    FORM_WINDOWS_1252,
    FORM_SINGLE_BYTE,
    FORM_VIETNAMESE, /* It has single bytes, but a tone mark joins the letter before it. */
    FORM_SHIFT_JIS,
    FORM_KOREAN,
    FORM_GB,
    FORM_BIG5,
    FORM_EUC_JP,
    /* These use the shifts of ISO 2022. */
    FORM_ISO_2022_JP,
    FORM_ISO_2022_KR,
    FORM_ISO_2022_OTHER,
    /* These are not ASCII-compatible. */
    FORM_HZ,
    FORM_UTF7,
    FORM_UTF16BE,
    FORM_UTF16LE,
    FORM_UTF32BE,
    FORM_UTF32LE
};

struct charset {
    enum charset_form form;
    /* The names to try with iconv for reading, best first; NULL for `name` alone. */
    const char *read_as;
    char name[LABEL_MAX + 1]; /* MIME's preferred name, which iconv gets for writing */
};

extern const struct charset mci_utf8, mci_loose_utf8, mci_windows_1252, mci_iso_2022_jp;

struct charset mci_charset_find(mc_text label);

/* Whether it is a label such as unknown-8bit, which says that the sender could not tell. */
bool mci_label_says_unknown(mc_text label);

/* Whether bytes under one label may be joined to bytes under the other. */
bool mci_charset_same(const struct charset *a, const struct charset *b);

static inline bool charset_is_in_table(const struct charset *charset)
{
    return charset->form != FORM_UNKNOWN && charset->form != FORM_FOREIGN;
}

/* Whether text under this label counts as unlabelled, at least if iconv cannot read it. A charset
 * that is in our table is believed even if iconv lacks it. */
static inline bool charset_may_say_nothing(const struct charset *charset)
{
    return charset->form == FORM_ASCII || !charset_is_in_table(charset);
}

static inline bool charset_is_utf8(const struct charset *charset)
{
    return charset->form == FORM_UTF8 || charset->form == FORM_LOOSE_UTF8;
}

/* Whether it is ASCII-compatible, and needs no iconv. */
static inline bool charset_is_built_in(const struct charset *charset)
{
    return charset->form >= FORM_ASCII && charset->form <= FORM_WINDOWS_1252;
}

/* Whether a text of ASCII bytes alone is that ASCII, whatever controls it has. */
static inline bool charset_reads_ascii_as_ascii(const struct charset *charset)
{
    return charset->form >= FORM_ASCII && charset->form <= FORM_EUC_JP;
}

static inline bool form_is_multibyte(enum charset_form form)
{
    return form >= FORM_SHIFT_JIS && form <= FORM_EUC_JP;
}

static inline bool form_is_wide(enum charset_form form)
{
    return form >= FORM_UTF16BE;
}

/* The form must be a wide one. */
static inline size_t form_code_unit_size(enum charset_form form)
{
    return form == FORM_UTF16BE || form == FORM_UTF16LE ? 2 : 4;
}

/* Whether each ASCII byte stands for itself, at least until a control or an 8-bit byte comes. */
static inline bool charset_starts_as_ascii(const struct charset *charset)
{
    return charset->form >= FORM_ASCII && charset->form <= FORM_ISO_2022_OTHER;
}

static inline bool charset_is_single_byte(const struct charset *charset)
{
    return charset->form >= FORM_LATIN1 && charset->form <= FORM_VIETNAMESE;
}

static inline bool charset_is_wide(const struct charset *charset)
{
    return form_is_wide(charset->form);
}

static inline bool charset_is_iso_2022(const struct charset *charset)
{
    return charset->form >= FORM_ISO_2022_JP && charset->form <= FORM_ISO_2022_OTHER;
}

#endif
