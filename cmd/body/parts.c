#include "parts.h"

#include "common/diag.h"
#include "common/output.h"
#include "saving.h"

#include <string.h>

static void start_line(const struct parts *p)
{
    print_prefix(p->prefix, p->mail.events.input->name, p->mail.message);
}

static void print_lines(struct parts *p, mc_text text)
{
    while ((p->prefix.file || p->prefix.number) && text.size) {
        const char *const lf = memchr(text.data, '\n', text.size);
        const size_t size = lf ? (size_t)(lf - text.data) + 1 : text.size;

        if (!p->mid_line)
            start_line(p);
        output_text((mc_text){text.data, size});
        p->mid_line = !lf;
        text = (mc_text){text.data + size, text.size - size};
    }
    output_text(text);
}

void parts_write(void *state, mc_text piece)
{
    struct parts *const p = state;

    p->matched = true;
    p->size += piece.size;
    if (p->action == PRINT_TEXT)
        print_lines(p, piece);
    else if (p->action == SAVE)
        saving_write(piece);
    else if (p->action == EXTRACT)
        output_text(piece);
}

static void list(struct parts *p, const mc_part *part)
{
    start_line(p);
    output_string(part->number);
    output_string("\t");
    output_string(part->type);
    output_string("\t");
    if (part->kind == MC_PART_LEAF)
        output_number(p->size);
    output_string("\t");
    print_column(mc_string(part->file_name));
    output_string("\n");
}

static bool is_chosen_by_default(const struct parts *p, const mc_part *part)
{
    return p->action == SAVE ? part->is_attachment || *part->file_name : part->kind == MC_PART_LEAF;
}

static bool is_chosen(struct parts *p, const mc_part *part)
{
    if (!p->patterns.count)
        return is_chosen_by_default(p, part);
    if (p->chosen_multipart)
        return part->kind != MC_PART_MESSAGE;
    if (!patterns_select(&p->patterns, part))
        return false;
    if (part->kind == MC_PART_MULTIPART)
        p->chosen_multipart = part;
    return true;
}

/* Remember what to tell a user who finds nothing. */
static void look_for_hidden_parts(struct parts *p, const mc_part *part)
{
    p->has_seen_part = true;
    if (strcmp(part->type, "multipart/encrypted") == 0)
        p->hidden_by = "; the mail is encrypted";
    else if (strstr(part->type, "pkcs7-mime"))
        p->hidden_by = "; the mail is S/MIME, which openssl cms opens";
}

static void start_part(struct parts *p, const mc_part *part)
{
    const bool chosen = is_chosen(p, part);

    look_for_hidden_parts(p, part);
    if (p->action == LIST && part->kind == MC_PART_MESSAGE && (chosen || !p->patterns.count))
        list(p, part);
    /* A multipart has text of its own if its first delimiter never comes. */
    if (!chosen || (part->kind == MC_PART_MULTIPART && p->action != PRINT_TEXT))
        return;
    p->current = part;
    p->size = 0;
    p->failed = false;
    if (part->kind != MC_PART_MULTIPART)
        p->matched = true;
    p->mail.takes_whole = part->kind == MC_PART_MESSAGE;
    if (p->action == SAVE)
        saving_start(part);
}

static void end_part(struct parts *p, bool whole)
{
    if (p->action == LIST && p->current->kind == MC_PART_LEAF && whole)
        list(p, p->current);
    else if (p->action == SAVE)
        saving_end(whole && !p->failed && !p->mail.events.input->failed);
    p->current = NULL;
    p->mail.takes_whole = false;
}

static void take_event(struct parts *p, const mc_event *event)
{
    const bool starts = event->kind == MC_EVENT_HEADER_END, ends = event->kind == MC_EVENT_PART_END;

    /* What came before its first part was only a preamble. */
    if (p->current && p->current->kind == MC_PART_MULTIPART && event->part != p->current)
        p->current = NULL;
    if (starts && !p->current)
        start_part(p, event->part);
    if (p->current) {
        if (!job_take(&p->job, event))
            p->failed = true;
        if (event->status == MC_NO_MEMORY)
            end_part(p, false);
        else if (ends && event->part == p->current)
            end_part(p, true);
    }
    if (ends && event->part == p->chosen_multipart)
        p->chosen_multipart = NULL;
}

/* The library chooses the parts of a message's text. */
static void take_event_for_text(struct parts *p, const mc_event *event)
{
    if (event->kind == MC_EVENT_HEADER_END) {
        look_for_hidden_parts(p, event->part);
        if (event->part->is_text)
            p->matched = true;
    }
    job_take(&p->job, event);
}

void parts_take(struct input *input, void *state)
{
    struct parts *const p = state;

    if (!mail_open(&p->mail, input, &p->reading))
        return;
    for (const mc_event *event; (event = mail_next(&p->mail));) {
        /* The lines of a header matter only inside a message that is taken whole. */
        if (!p->current && (event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY ||
                            event->kind == MC_EVENT_OVERFLOW))
            continue;
        if (p->job.kind == MC_BODY_MESSAGE_TEXT)
            take_event_for_text(p, event);
        else
            take_event(p, event);
    }
    p->chosen_multipart = NULL;
}

static const char *what_is_missing(const struct parts *p)
{
    if (p->patterns.count)
        return "no part matches -x";
    return p->action == PRINT_TEXT ? "found no text part" : "found no attachment";
}

void parts_report_no_match(const struct parts *p)
{
    diag_set_file(NULL);
    /* Or else the input could not be read, which has been said. */
    if (p->has_seen_part || diag_status() == EXIT_DONE)
        diag_once(TOPIC_NOTHING_FOUND, EXIT_DONE, 0, "%s (-l lists the parts)%s",
                  what_is_missing(p), p->hidden_by ? p->hidden_by : "");
    diag_raise(EXIT_BAD_DATA);
}
