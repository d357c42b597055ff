/* This module asks the library's decoder about one field or line at a time, and reports what was
 * wrong with it. */
#ifndef CMD_ANSWERS_H
#define CMD_ANSWERS_H

#include "defects.h"

struct asker {
    mc_decoder *decoder;
    bool strict; /* The decoder has MC_STRICT, and some of its defects are errors. */
};

/* Each stands for the mc_decode_ function of that name. */
enum question {
    ASK_TEXT,
    ASK_FIELD,
    ASK_EVENT,
    ASK_VALUE,
    ASK_BARE,
    ASK_PARAMETER,
    ASK_BARE_PARAMETER,
    ASK_DATE,
    ASK_LIST
};

/* An answer is kept apart from the decoder, so that it can be reported later or not at all. */
struct answer {
    mc_status status;
    bool is_strict;
    mc_text text; /* The text lasts until the next question. */
    size_t defect_count;
    uint8_t defects[DEFECT_COUNT];    /* Each is an mc_defect. */
    const struct defect_row *refusal; /* why a whole field stays as it is, or NULL */
    uint64_t line;
    char label[48]; /* that of an unknown charset */
};

/* `parameter` is the name for ASK_PARAMETER and ASK_BARE_PARAMETER. */
struct answer ask_decoder(struct asker *asker, const mc_event *event, enum question question,
                          const mc_text *parameter);

bool has_defect(const struct answer *answer, mc_defect defect);

/* Keep a defect from being reported. */
void drop_defect(struct answer *answer, mc_defect defect);

/* Report what was wrong with an answer. Returns true if the answer has text. */
bool report(const struct answer *answer);

#endif
