#include "held-message.h"

#include "common/diag.h"

#include <stdlib.h>
#include <string.h>

/* The bytes beyond this many go to the scratch file. */
enum { IN_MEMORY = 4 * 1024 * 1024 };

static size_t at_most_in_memory(uint64_t size)
{
    return size < IN_MEMORY ? (size_t)size : IN_MEMORY;
}

static void keep(void *state, mc_text piece)
{
    struct held_message *const held = state;
    const size_t start = at_most_in_memory(held->size);
    const size_t fitting = at_most_in_memory(held->size + piece.size) - start;
    const mc_text rest = {piece.data + fitting, piece.size - fitting};

    memcpy(held->memory + start, piece.data, fitting);
    held->size += fitting;
    if (rest.size && !held->failed)
        held->failed = !scratch_write(&held->scratch, held->size - IN_MEMORY, rest);
    held->size += rest.size;
}

void held_start(struct held_message *held, const mc_event *event, bool keeps_bytes)
{
    held_drop(held);
    held->part = event->part;
    held->name = require_memory(strdup(event->part->file_name));
    held->named = *event->part;
    held->named.file_name = held->name;
    if (!keeps_bytes)
        return;
    if (!held->memory)
        held->memory = require_memory(malloc(IN_MEMORY));
    diag_require(
        mc_body_new(&held->body, MC_BODY_BYTES, 0, &(mc_body_calls){.state = held, .write = keep}));
    held_take(held, event);
}

void held_take(struct held_message *held, const mc_event *event)
{
    const mc_status status = held->body ? mc_body_take(held->body, event) : MC_OK;

    if (status != MC_OK) {
        diag_once(status_topic(status), EXIT_TROUBLE, event->line, "%s", mc_strerror(status));
        held->failed = true;
    }
}

bool held_pour(struct held_message *held, void (*write)(mc_text piece))
{
    for (uint64_t done = 0; done < held->size && !held->failed;) {
        const size_t size = at_most_in_memory(held->size - done);

        if (done && !scratch_read(&held->scratch, done - IN_MEMORY, held->memory, size))
            return false;
        write((mc_text){held->memory, size});
        done += size;
    }
    return !held->failed;
}

void held_drop(struct held_message *held)
{
    mc_body_free(held->body);
    free(held->name);
    *held = (struct held_message){.memory = held->memory, .scratch = held->scratch};
}
