#include "held-message.h"

#include "common/diag.h"

static void hold_bytes(void *state, mc_text piece)
{
    spool_add(state, piece);
}

static void hold_event(struct held_message *held, const mc_event *event)
{
    const mc_status status = held->body ? mc_body_take(held->body, event) : MC_OK;

    if (status != MC_OK) {
        diag_once(status_topic(status), EXIT_TROUBLE, event->line, "%s", mc_strerror(status));
        held->bytes.failed = true;
    }
}

void held_drop(struct held_message *held)
{
    mc_body_free(held->body);
    spool_clear(&held->bytes);
    *held = (struct held_message){.kept = held->kept, .bytes = held->bytes};
}

void held_start(struct held_message *held, const mc_event *event, bool keeps_bytes)
{
    held_drop(held);
    held->part = event->part;
    keep_part(&held->kept, event->part);
    if (!keeps_bytes)
        return;
    diag_require(mc_body_new(&held->body, MC_BODY_BYTES, 0,
                             &(mc_body_calls){.state = &held->bytes, .write = hold_bytes}));
    hold_event(held, event);
}

bool held_take(struct held_message *held, const mc_event *event)
{
    if (!held->part)
        return false;
    if (event->status == MC_NO_MEMORY || !mc_part_is_offered_whole(held->part)) {
        held_drop(held);
        return false;
    }
    hold_event(held, event);
    return event->kind == MC_EVENT_PART_END && event->part == held->part;
}
