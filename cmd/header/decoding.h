/* hdrdecode's use of the library: asking about one unit, and reporting what was wrong with it. */
#ifndef CMD_DECODING_H
#define CMD_DECODING_H

#include "modes.h"

struct decoding {
    struct reading reading;
    mc_decoder *decoder;
    bool strict;
    struct scanner scanner;
    bool knows_content_type;
};

enum question { ASK_WHOLE, ASK_VALUE, ASK_BARE, ASK_PARAMETER, ASK_LIST };

/* Kept apart from the decoder, so that it can be reported later or not at all. */
struct answer {
    mc_status status;
    mc_text text; /* until the next question */
    uint64_t defects;
    uint64_t line;
    char label[80];
};

void decoding_start(struct decoding *decoding, struct input *input);
bool decoding_next(struct decoding *decoding, struct unit *unit);

/* May move the unit's text. `parameter` is for ASK_PARAMETER. */
struct answer ask(struct decoding *decoding, struct unit *unit, enum question question,
                  const mc_text *parameter);

static inline bool has_defect(const struct answer *answer, mc_defect defect)
{
    return answer->defects >> defect & 1;
}

/* True if the answer has text. */
bool report(const struct decoding *decoding, const struct answer *answer);

/* An input_job on a struct decoding: write the input with its header decoded. */
void decode_in_place(struct input *input, void *state);

#endif
