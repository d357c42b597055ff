/* This module says what syntax a field has, by its name. The decoder and the encoder share it, so
 * they agree on where encoded-words may stand. */
#ifndef MC_FIELD_KINDS_H
#define MC_FIELD_KINDS_H

#include "text.h"

enum field_kind {
    KIND_TEXT,
    KIND_AUTHORS, /* These are addresses, but seldom more than one. */
    KIND_ADDRESSES,
    KIND_KEYWORDS,
    KIND_TYPE,
    KIND_DISPOSITION,
    /* These have words in comments only. */
    KIND_TOKENS, /* such as a date, or a list of languages */
    KIND_VERSION,
    KIND_ENCODING,
    KIND_IDS,
    KIND_PATH,
    KIND_URLS,
    /* These have no words anywhere. */
    KIND_TRACE,
    KIND_RECIPIENT
};

enum field_kind mci_field_kind(mc_text name);

/* Whether it is To, Cc or Bcc, or the Resent- form of one. */
bool mci_names_recipients(mc_text name);

static inline bool has_addresses(enum field_kind kind)
{
    return kind == KIND_AUTHORS || kind == KIND_ADDRESSES;
}

static inline bool has_parameters(enum field_kind kind)
{
    return kind == KIND_TYPE || kind == KIND_DISPOSITION;
}

/* Whether the value is a token or two, and perhaps parameters. */
static inline bool has_bare_token(enum field_kind kind)
{
    return has_parameters(kind) || kind == KIND_TOKENS || kind == KIND_VERSION ||
           kind == KIND_ENCODING;
}

static inline bool may_hold_words(enum field_kind kind)
{
    return kind != KIND_TRACE && kind != KIND_RECIPIENT;
}

#endif
