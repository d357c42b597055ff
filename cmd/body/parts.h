/* bodydecode -t, -p, -l, -x and -d: printing, listing or saving the parts that are chosen. */
#ifndef CMD_PARTS_H
#define CMD_PARTS_H

#include "choice.h"
#include "common/output.h"
#include "common/scratch.h"
#include "job.h"

/*
 * An attached message that -a may yet choose whole. Only its end shows that it holds no file, so
 * its name and its bytes are kept until then.
 */

/* It starts as zeros. */
struct held_message {
    const mc_part *part; /* This is NULL if no message is held. */
    mc_part named;       /* This copy of the part keeps its file name. */
    /* Private: */
    char *name;
    mc_body *body;
    char *memory;
    uint64_t size;
    struct scratch scratch;
    bool failed;
};

struct parts {
    struct job job;
    struct mail_options reading;
    struct choice choice;
    struct prefix prefix;
    bool matched;
    /* Private: */
    struct mail mail;
    const mc_part *current;
    struct held_message held;
    uint64_t size;
    bool mid_line, failed, has_seen_part;
    bool message_has_text, owes_empty_line; /* for -p with -x */
    bool message_has_words;
    uint64_t offered_line; /* The message's first attachment is here; 0 if it has none. */
    const char *hidden_by; /* a remark on why there may be nothing to find */
};

/* The job's `write`, and an input_job, on a struct parts. */
void parts_write(void *state, mc_text piece);
void parts_take(struct input *input, void *state);

/* At the end, if nothing has matched. */
void parts_report_no_match(const struct parts *parts);

#endif
