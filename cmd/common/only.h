/* The option --only: the messages of each input that are wanted. */
#ifndef CMD_ONLY_H
#define CMD_ONLY_H

#include "mimecodec.h"

/* clang-format off */
#define ONLY_OPTION(key) {key, "only", "LIST", "take only these messages, such as 3,8-12 or 100-"}
/* clang-format on */

/* How far an input has come. Starts as zeros. */
struct only_progress {
    uint64_t skipped; /* how many messages have been left out */
    /* Private: */
    uint64_t number; /* of the present message */
    size_t range;
    bool is_in_message, is_wanted;
};

enum only_verdict { ONLY_TAKE, ONLY_SKIP, ONLY_STOP };

/* Add a list. One that is malformed is bad usage. */
void only_add(const char *list);

bool only_is_given(void);

/* Give it each event of an input, until it says to stop. */
enum only_verdict only_judge(struct only_progress *progress, const mc_event *event);

/* After the last input. If none had a wanted message, it reports that and returns false. */
bool only_finish(void);

#endif
