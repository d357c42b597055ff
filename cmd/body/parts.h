/* bodydecode -t, -l, -x and -d: choosing parts, and printing, listing or saving them. */
#ifndef CMD_PARTS_H
#define CMD_PARTS_H

#include "common/prefix.h"
#include "job.h"
#include "patterns.h"

enum action { REWRITE, EXTRACT, PRINT_TEXT, LIST, SAVE };

struct parts {
    struct job job;
    struct mail_options reading;
    enum action action;
    struct patterns patterns;
    struct prefix prefix;
    bool matched;
    /* Private: */
    struct mail mail;
    const mc_part *current, *chosen_multipart;
    uint64_t size;
    bool mid_line, failed, has_seen_part;
    const char *hidden_by; /* a remark on why there may be nothing to find */
};

/* The job's `write`, and an input_job, on a struct parts. */
void parts_write(void *state, mc_text piece);
void parts_take(struct input *input, void *state);

/* At the end, if nothing has matched. */
void parts_report_no_match(const struct parts *parts);

#endif
