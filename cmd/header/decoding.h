/* This module is hdrdecode's use of the library. It asks the decoder about one unit at a time,
 * and reports what was wrong with it. */
#ifndef CMD_DECODING_H
#define CMD_DECODING_H

#include "common/names.h"
#include "modes.h"

struct decoding {
    struct reading reading;
    mc_decoder *decoder;
    bool strict, unfolds;
    struct units units;
    bool knows_content_type;
};

enum question {
    ASK_WHOLE,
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
    mc_text text; /* The text lasts until the next question. */
    uint64_t defects;
    const struct refusal *refusal; /* why a whole field stays as it is, or NULL */
    uint64_t line;
    char label[80];
};

/* Read an input, and give `take` each event. */
void decoding_read(struct decoding *decoding, struct input *input, event_taker *take, void *state);

/* Call this at the end of each header, so that its charset does not apply to the next. */
void decoding_end_header(struct decoding *decoding);

static inline bool is_date_field(mc_text name)
{
    return same_name(name, NAME("Date")) || same_name(name, NAME("Resent-Date"));
}

/* `parameter` is the name for ASK_PARAMETER and ASK_BARE_PARAMETER. */
struct answer ask(struct decoding *decoding, const mc_event *unit, enum question question,
                  const mc_text *parameter);

static inline bool has_defect(const struct answer *answer, mc_defect defect)
{
    return answer->defects >> defect & 1;
}

/* Report what was wrong with an answer. Returns true if the answer has text. */
bool report(const struct decoding *decoding, const struct answer *answer);

/* This input_job writes the input with its header decoded. Its state is a struct decoding. */
void decode_in_place(struct input *input, void *state);

#endif
