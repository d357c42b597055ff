/* This module decides whether a rewritten field may be put back in its message, for the decoder and
 * the encoder alike. A few fields must stay for where they stand; the rest are read again. */
#ifndef MC_REWRITE_CHECK_H
#define MC_REWRITE_CHECK_H

#include "header/decode/decoder.h"

/* Give what an event becomes if it is not rewritten. Returns false if it is never rewritten. */
static inline bool start_event(const mc_event *event, mc_text *result)
{
    const bool is_line = event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY;

    *result = event->bytes;
    if (!is_line || event->status != MC_OK)
        return false;
    if (event->is_stale)
        result->size = 0;
    return !event->is_stale;
}

/* Returns true, with the reason, if a field or stray line must stay whatever it holds. */
bool mci_must_stay(const mc_event *event, mc_defect *reason);

static inline void note_refusal(struct reader *reader, mc_defect reason)
{
    reader_note(reader, MC_HEADER_KEPT);
    reader_note(reader, reason);
}

/* Call this for each event, so that charsets are counted by the message. `checker` may be NULL. */
void mci_follow_event(struct reader *reader, mc_decoder *checker, const mc_event *event);

/* Make the second decoder, which reads a rewritten field again, unless it is there. */
mc_status mci_need_checker(mc_decoder **checker);

struct rewritten {
    mc_text name;
    mc_text old_value;
    mc_text field;           /* the whole of the new field */
    enum charset_form twins; /* the form of the charset that it was encoded in, if any */
    bool is_literal; /* Nothing in the old value is an encoded-word, and its controls count. */
};

/* Find whether the field has kept its text, addresses, names, type and parameters. */
mc_status mci_compare_readings(mc_decoder *checker, const struct rewritten *rewritten,
                               bool *is_alike);

#endif
