/* This module joins hdrdecode's reading of units to its decoder, and decodes a header in place. */
#ifndef CMD_DECODING_H
#define CMD_DECODING_H

#include "common/answers.h"
#include "common/names.h"
#include "modes.h"

struct decoding {
    struct reading reading;
    struct asker asker;
    bool unfolds;
    struct units units;
};

/* Read an input, and give the taker each event. */
void decoding_read(struct decoding *decoding, struct input *input, struct taker taker);

static inline bool is_date_field(mc_text name)
{
    return same_name(name, NAME("Date")) || same_name(name, NAME("Resent-Date"));
}

/* This is ask_decoder(), with the line counted from the start of the input. */
static inline struct answer ask(struct decoding *decoding, const mc_event *unit,
                                enum question question, const mc_text *parameter)
{
    struct answer answer = ask_decoder(&decoding->asker, unit, question, parameter);

    answer.line = units_line(&decoding->units, unit);
    return answer;
}

/* This input_handler writes the input with its header decoded. Its state is a struct decoding. */
void decode_in_place(struct input *input, void *state);

#endif
