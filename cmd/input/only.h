/* The option --only takes the messages of a mailbox by their numbers. This module reads its lists,
 * and tells which events belong to those messages. */
#ifndef CMD_ONLY_H
#define CMD_ONLY_H

#include "mimecodec.h"

/* clang-format off */
#define ONLY_OPTION(key) {key, "only", "LIST", "take only these messages, such as 3,8-12 or 100-"}
/* clang-format on */

/* How far --only has come in one input. It starts as zeros. */
struct only_progress {
    uint64_t skipped; /* how many messages have been left out */
    /* Private: */
    uint64_t number; /* the number of the present message */
    size_t range;
    bool is_in_message, is_wanted;
};

/* Add a list of --only. A malformed list is bad usage. */
void only_add(const char *list);

bool only_is_given(void);

enum only_verdict { ONLY_TAKE, ONLY_SKIP, ONLY_STOP };

/* Call this for each event until it says to stop. The empty lines after a message go with it. */
enum only_verdict only_judge(struct only_progress *progress, const mc_event *event);

/* Call this after the last input. If none had a wanted message, it says so and returns false. */
bool only_finish(void);

#endif
