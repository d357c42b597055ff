/* Feeding mail to a parser in pieces, and collecting what comes of it. */
#ifndef TEST_MAIL_FEED_H
#define TEST_MAIL_FEED_H

#include "check.h"
#include "mimecodec.h"

/* Starts as zeros. */
struct bytes {
    char *data;
    size_t size, capacity;
};

void add_bytes(struct bytes *bytes, mc_text text);
mc_text text_of(const struct bytes *bytes);

/* The mail to show if a comparison fails. */
void keep_for_report(mc_text mail);

_Noreturn void fail_with_report(const char *fault, mc_text got);

/* Abort, showing both, unless they are the same. Frees the second. */
void check_same(mc_text wanted, struct bytes got, const char *what);

struct feed {
    mc_text mail;
    unsigned flags;
    size_t most; /* each piece has up to this many bytes; 0 gives all in one */
};

typedef void event_taker(void *state, const mc_event *event);
void feed_mail(struct feed feed, event_taker *take, void *state);

#endif
