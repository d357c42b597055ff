#include "whole.h"

#include "common/diag.h"
#include "part-names.h"

#include <stdlib.h>
#include <string.h>

/* ---- Files ---- */

static void describe(struct whole *w, struct spool *to, struct listed_file file)
{
    char *const name = require_memory(strdup(name_part(file.part, true).text));

    replace_tabs(name);
    file.name = name;
    w->printer->describe(to, &file);
    free(name);
}

static void release_held_pictures(struct whole *w)
{
    for (mc_text piece; spool_take(&w->held_pictures, &piece);)
        spool_add(&w->descriptions, piece);
    if (w->held_pictures.failed)
        w->descriptions.failed = true;
    spool_clear(&w->held_pictures);
}

static void watch_held_message(struct whole *w, const mc_event *event)
{
    if (held_take(&w->held, event)) {
        describe(w, &w->descriptions, (struct listed_file){.part = &w->held.kept.part});
        held_drop(&w->held);
    }
    if (!w->held.part)
        release_held_pictures(w);
}

static void measure(void *state, mc_text piece)
{
    struct listed_file *const file = state;

    file->size += piece.size;
}

static void look_for_files(struct whole *w, const mc_event *event)
{
    const mc_part *const part = event->part;

    if (event->kind == MC_EVENT_HEADER_END) {
        if (mc_part_is_offered_whole(part))
            held_start(&w->held, event, false);
        else if (mc_part_is_file(part))
            w->file = (struct listed_file){.part = part, .is_in_html = mc_part_is_picture(part)};
    }
    if (!w->file.part)
        return;
    job_take(&w->measuring, event);
    if (event->kind == MC_EVENT_PART_END)
        describe(w, w->held.part ? &w->held_pictures : &w->descriptions, w->file);
    if (event->kind == MC_EVENT_PART_END || event->status == MC_NO_MEMORY)
        w->file.part = NULL;
}

/* ---- Messages ---- */

static void enter_message(struct whole *w)
{
    const struct input *const input = w->mail.events.input;

    w->printer->start(&(struct message_place){
        input->name, mail_number(&w->mail),
        .is_among_others = w->has_several_inputs || input->in_folder || w->mail.is_mailbox});
    mc_decoder_start_message(w->asker.decoder);
    w->phase = IN_HEADER;
}

static void enter_text(struct whole *w)
{
    if (w->phase == BETWEEN_MESSAGES)
        enter_message(w);
    if (w->phase == IN_HEADER)
        w->printer->start_text();
    w->phase = IN_TEXT;
}

static void write_text(void *state, mc_text piece)
{
    struct whole *const w = state;

    enter_text(w);
    w->printer->text(piece);
}

static void leave_message(struct whole *w)
{
    if (w->phase == BETWEEN_MESSAGES)
        return;
    enter_text(w);
    w->printer->end(&w->descriptions);
    spool_clear(&w->descriptions);
    w->phase = BETWEEN_MESSAGES;
}

/* A message whose body cannot be read is printed too, so this sees the events that are left out.
 * The end of a message may still give text, so it is left only at the next event. Empty input has
 * events, but no bytes, and is no message. */
static void watch(void *state, const mc_event *event)
{
    struct whole *const w = state;

    if (w->has_message_ended)
        leave_message(w);
    w->has_message_ended = event->kind == MC_EVENT_PART_END && !event->part->parent;
    if (w->phase == BETWEEN_MESSAGES && event->part && event->bytes.size)
        enter_message(w);
    if (w->held.part)
        watch_held_message(w, event);
}

/* A field that is too long is passed over: the end of its header reports that. The text needs the
 * header of an enclosed message, to quote it. */
static void take_line_of_header(struct whole *w, const mc_event *event)
{
    if (event->part->parent && event->part->is_message)
        job_take(&w->text, event);
    else if (!event->part->parent && event->kind == MC_EVENT_FIELD && event->status == MC_OK)
        w->printer->field(&w->asker, event);
}

void whole_start(struct whole *w)
{
    const char *const fallback = w->reading.fallback;

    w->text = (struct job){.kind = MC_BODY_MESSAGE_TEXT, .write = write_text, .state = w};
    job_start(&w->text, MC_PLAIN, "--fallback", fallback);
    w->measuring = (struct job){
        .kind = MC_BODY_BYTES, .only_measures = true, .write = measure, .state = &w->file};
    job_start(&w->measuring, 0, NULL, NULL);
    diag_require(mc_decoder_new(&w->asker.decoder, 0));
    if (fallback)
        diag_require(mc_decoder_set_fallback(w->asker.decoder, fallback));
}

void whole_take(struct input *input, void *state)
{
    struct whole *const w = state;

    if (!mail_open(&w->mail, input, &w->reading))
        return;
    w->mail.watch = watch;
    w->mail.state = w;
    for (const mc_event *event; (event = mail_next(&w->mail));) {
        if (is_line_of_header(event)) {
            take_line_of_header(w, event);
        } else {
            job_take(&w->text, event);
            look_for_files(w, event);
        }
    }
    leave_message(w);
}
