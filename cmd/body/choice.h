/* This module decides which parts bodydecode prints, lists or saves. The choice depends on the
 * action, on -a, and on the patterns of -x. */
#ifndef CMD_CHOICE_H
#define CMD_CHOICE_H

#include "mimecodec.h"

struct patterns {
    const char **items;
    size_t count;
};

void patterns_add(struct patterns *patterns, const char *pattern);

/* Once all options are read, have the patterns matched in UTF-8, whatever the user's locale is. */
void patterns_set_locale(const struct patterns *patterns);

enum action { REWRITE, EXTRACT, PRINT_TEXT, PRINT_PLAIN, LIST, SAVE };

static inline bool prints_text(enum action action)
{
    return action == PRINT_TEXT || action == PRINT_PLAIN;
}

struct choice {
    enum action action;
    struct patterns patterns;
    bool attachments_only;
    const mc_part *container; /* a multipart or message that a pattern has selected whole */
};

/* Whether the user has given neither -a nor -x. */
static inline bool is_default_choice(const struct choice *choice)
{
    return !choice->attachments_only && !choice->patterns.count;
}

/* Call this at the end of each part's header, unless the part is inside one that is taken whole. */
bool choose(struct choice *choice, const mc_part *part);

/* After choose(), tell whether -a wants this enclosed message whole if it holds no file. */
bool may_choose_whole(const struct choice *choice, const mc_part *part);

/* Call this at the end of each part. */
static inline void choice_leave(struct choice *choice, const mc_part *part)
{
    if (part == choice->container)
        choice->container = NULL;
}

/* The name that -l prints and -x matches, which may be empty. It lasts until the next call. */
const char *listed_name(const struct choice *choice, const mc_part *part);

#endif
