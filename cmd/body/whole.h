/* This module does the work of bodydecode -S and -j. In one pass, it gives a printer each message's
 * fields, then the text of -p, and then its files. Those are the ones that -a chooses. */
#ifndef CMD_WHOLE_H
#define CMD_WHOLE_H

#include "common/answers.h"
#include "held-message.h"
#include "job.h"

struct message_place {
    const char *file;
    uint64_t number;
    bool is_among_others; /* There are several inputs, or this one is a Maildir or a mailbox. */
};

struct listed_file {
    const mc_part *part;
    const char *name; /* as -al prints it */
    uint64_t size;    /* Only a leaf has one. */
    bool is_in_html;
};

/* For each message, these are called in this order; `field`, `text` and `describe` any number of
 * times. Files are found among the text, so their descriptions wait in a spool for `end`. */
struct printer {
    void (*start)(const struct message_place *place);
    void (*field)(struct asker *asker, const mc_event *field);
    void (*start_text)(void);
    void (*text)(mc_text piece);
    void (*describe)(struct spool *to, const struct listed_file *file);
    void (*end)(struct spool *descriptions);
};

extern const struct printer show_printer, record_printer;

struct whole {
    const struct printer *printer;
    struct mail_options reading;
    bool has_several_inputs;
    /* Private: */
    struct mail mail;
    struct asker asker;
    struct job text, measuring;
    enum { BETWEEN_MESSAGES, IN_HEADER, IN_TEXT } phase;
    bool has_message_ended;
    struct listed_file file; /* Its part is the one that is being measured, or NULL. */
    struct held_message held;
    struct spool descriptions;
    struct spool held_pictures; /* These are in the held message, which is listed before them. */
};

/* Call this once, with the public members set. */
void whole_start(struct whole *whole);

/* This is an input_handler, and its state is a struct whole. */
void whole_take(struct input *input, void *state);

#endif
