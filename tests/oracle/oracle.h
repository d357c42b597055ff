/*
 * The test of every rewrite, as "Rewriting" in mimecodec(7) states it. Each leaf is judged on its
 * own, and no diagnostic excuses one. oracle.py adds the parsers of Python and GMime.
 */
#ifndef TEST_ORACLE_H
#define TEST_ORACLE_H

#include "outline.h"

enum rewrite_kind { OF_HEADERS, BY_BODYDECODE, BY_BODYENCODE };

struct rewrite {
    enum rewrite_kind kind;
    unsigned flags; /* MC_MAILBOX, MC_CRLF */
    mc_text before, after;
};

/* What has been judged. A leaf that is copied byte for byte counts only as a leaf. */
struct tally {
    uint64_t leaves, changed_headers, changed_files, changed_texts, converted_texts;
};

/* NULL if the mail says the same after the rewrite; or else what differs. */
const char *judge_rewrite(const struct rewrite *rewrite, struct tally *tally);

void print_tally(const struct tally *tally);

#endif
