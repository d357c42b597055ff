#include "decoding.h"

void decoding_read(struct decoding *decoding, struct input *input, struct taker taker)
{
    mc_decoder_start_message(decoding->asker.decoder);
    read_input(&decoding->units, input, &decoding->reading.units, taker);
}

/* No program will parse what is only displayed, so a field needs no check then. */
static enum question question_in_place(const struct decoding *decoding, const mc_event *unit)
{
    if (!unit->part)
        return ASK_TEXT;
    if (unit->kind == MC_EVENT_FIELD && decoding->units.is_for_display)
        return ASK_FIELD;
    return ASK_EVENT;
}

/* Inlined, this would cost each plain field a large stack frame. */
static __attribute__((noinline)) void write_other(struct decoding *decoding, const mc_event *event)
{
    struct units *const units = &decoding->units;

    /* Each line of text has a limit on charsets of its own, since a log has no end. */
    if (ends_message(event) || !event->part)
        mc_decoder_start_message(decoding->asker.decoder);
    if (is_unit(event) && event->status)
        units_report(units, event);
    if (!is_unit(event) || event->status) {
        units_copy(units, event);
        return;
    }
    const struct answer answer = ask(decoding, event, question_in_place(decoding, event), NULL);

    report(&answer);
    units_write(units, answer.status == MC_OK ? answer.text : event->bytes);
}

static void write_decoded(void *state, const mc_event *event)
{
    struct decoding *const decoding = state;

    if (event->is_plain && !event->is_stale && !decoding->unfolds)
        units_write(&decoding->units, event->bytes);
    else
        write_other(decoding, event);
}

void decode_in_place(struct input *input, void *state)
{
    decoding_read(state, input, (struct taker){.take = write_decoded, .state = state});
}
