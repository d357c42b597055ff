/* This module does the work of bodydecode -t, -p, -l, -x and -d. It follows the events of a
 * message, and prints, lists or saves the parts that choice.h picks. */
#ifndef CMD_PARTS_H
#define CMD_PARTS_H

#include "choice.h"
#include "held-message.h"
#include "job.h"
#include "output/output.h"

struct parts {
    struct job job;
    struct mail_options reading;
    struct choice choice;
    struct prefix prefix;
    bool extracts_to_terminal; /* A sender's raw bytes could command it, so it gets only text. */
    bool matched;
    /* Private: */
    struct mail mail;
    const mc_part *current;
    struct held_message held;
    struct spool waiting_lines;
    uint64_t size;
    bool mid_line, failed, has_seen_part;
    bool message_has_text, owes_empty_line; /* -p with -x puts an empty line between texts. */
    bool message_has_words;
    bool message_has_file; /* -x alone has written a part that is not text. */
    uint64_t offered_line; /* The message's first attachment is here; 0 if it has none. */
    /* These say why there may be nothing to find, in any input and in the present message. */
    const char *hidden_by, *message_hidden_by;
    bool has_said_no_text;
};

/* These are the job's `write` and an input_handler. The state of each is a struct parts. */
void parts_write(void *state, mc_text piece);
void parts_take(struct input *input, void *state);

/* Call this after the last input, if nothing has matched. */
void parts_report_no_match(const struct parts *parts);

#endif
