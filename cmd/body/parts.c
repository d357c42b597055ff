#include "parts.h"

#include "common/diag.h"
#include "saving.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void start_line(const struct parts *p)
{
    print_prefix(p->prefix, p->mail.events.input->name, mail_number(&p->mail));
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

/* White space, no-break spaces and the marks of quoted lines are no words. */
static bool has_words(mc_text text)
{
    for (size_t i = 0; i < text.size; i++) {
        if (text.size - i >= 2 && memcmp(text.data + i, "\xc2\xa0", 2) == 0)
            i++;
        else if (!strchr(" \t\n\f>", text.data[i]))
            return true;
    }
    return false;
}

static void print_text(struct parts *p, mc_text text)
{
    if (p->owes_empty_line)
        print_lines(p, mc_string("\n"));
    p->owes_empty_line = false;
    p->message_has_text = true;
    if (!p->message_has_words)
        p->message_has_words = has_words(text);
    print_lines(p, text);
}

void parts_write(void *state, mc_text piece)
{
    struct parts *const p = state;

    p->matched = true;
    p->size += piece.size;
    if (prints_text(p->choice.action))
        print_text(p, piece);
    else if (p->choice.action == SAVE)
        saving_write(piece);
    else if (p->choice.action == EXTRACT)
        output_text(piece);
}

/* A held message is listed before the pictures in it, as it is by -S, so their lines wait. */
static void add_to_list(struct parts *p, const char *text)
{
    if (p->held.part)
        spool_add(&p->waiting_lines, mc_string(text));
    else
        print_lines(p, mc_string(text));
}

static void list_part(struct parts *p, const mc_part *part)
{
    char size[sizeof "18446744073709551615"] = "";
    char *const name = require_memory(strdup(listed_name(&p->choice, part)));

    if (part->kind == MC_PART_LEAF)
        (void)snprintf(size, sizeof size, "%ju", (uintmax_t)p->size);
    replace_tabs(name);
    const char *const words[] = {part->number, "\t", part->type, "\t", size, "\t", name, "\n"};

    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        add_to_list(p, words[i]);
    free(name);
}

/* A spool that has failed may end inside a line. */
static void list_waiting_lines(struct parts *p)
{
    for (mc_text piece; !p->waiting_lines.failed && spool_take(&p->waiting_lines, &piece);)
        print_lines(p, piece);
    spool_clear(&p->waiting_lines);
}

/* Remember why the parts may be hidden, to tell a user who finds nothing. */
static void look_for_hidden_parts(struct parts *p, const mc_part *part)
{
    p->has_seen_part = true;
    if (!part->parent)
        p->message_hidden_by = "";
    if (strcmp(part->type, "multipart/encrypted") == 0)
        p->hidden_by = p->message_hidden_by = "; the mail is encrypted";
    else if (strstr(part->type, "pkcs7-mime"))
        p->hidden_by = p->message_hidden_by = "; the mail is S/MIME, which openssl cms opens";
}

/* Whether this event shows that -a, with no -x, chooses its part. */
static bool shows_attachment(const mc_event *event)
{
    if (event->kind == MC_EVENT_HEADER_END)
        return mc_part_is_file(event->part);
    return event->kind == MC_EVENT_PART_END && mc_part_is_offered_whole(event->part);
}

/* Texts may be read one after another, but two other files that are joined are both spoilt. */
static void warn_if_joined(struct parts *p, const mc_part *part)
{
    if (p->message_has_file)
        diag_once(TOPIC_PARTS, EXIT_DONE, 0,
                  "part %.100s, of type %s, is joined to an earlier one in the output; -d saves "
                  "each as a file",
                  part->number, part->type);
    p->message_has_file = true;
}

static void refuse_for_terminal(struct parts *p, const mc_part *part)
{
    p->matched = true;
    output_flush();
    diag_once(TOPIC_NOT_SHOWN, EXIT_TROUBLE, 0,
              "part %.100s, of type %s, is not written to a terminal; -d saves it, and -t prints "
              "it as text",
              part->number, part->type);
}

static void start_part(struct parts *p, const mc_part *part)
{
    const enum action action = p->choice.action;
    const bool chosen = choose(&p->choice, part);

    look_for_hidden_parts(p, part);
    if (action == LIST && part->kind == MC_PART_MESSAGE &&
        (chosen || is_default_choice(&p->choice)))
        list_part(p, part);
    /* A multipart has text of its own if its first delimiter never comes. */
    if (!chosen || (part->kind == MC_PART_MULTIPART && !prints_text(action)))
        return;
    if (action == EXTRACT && strncmp(part->type, "text/", 5) != 0) {
        if (p->extracts_to_terminal) {
            refuse_for_terminal(p, part);
            return;
        }
        warn_if_joined(p, part);
    }
    p->current = part;
    p->size = 0;
    p->failed = false;
    p->owes_empty_line = action == PRINT_PLAIN && p->message_has_text;
    if (part->kind != MC_PART_MULTIPART)
        p->matched = true;
    p->mail.takes_whole = part->kind == MC_PART_MESSAGE && action != PRINT_PLAIN;
    if (action == SAVE) {
        p->mail.saved = part;
        saving_start(part, p->choice.attachments_only || is_default_choice(&p->choice));
    }
}

static void end_file(struct parts *p, bool whole)
{
    if (saving_end(whole && !p->mail.events.input->failed && !p->mail.lacks_saved_part)) {
        start_line(p);
        output_string(saving_path());
        output_string("\n");
        output_flush();
    }
}

static void end_part(struct parts *p, bool whole)
{
    const enum action action = p->choice.action;

    if (action == LIST && p->current->kind == MC_PART_LEAF && whole)
        list_part(p, p->current);
    if (action == SAVE)
        end_file(p, whole && !p->failed);
    p->current = NULL;
    p->mail.takes_whole = false;
}

static void hold_message(struct parts *p, const mc_event *event)
{
    if (p->choice.action == SAVE)
        p->mail.saved = event->part;
    held_start(&p->held, event, p->choice.action == SAVE);
}

static void save_held_message(struct parts *p)
{
    saving_start(&p->held.kept.part, true);
    for (mc_text piece; !p->held.bytes.failed && spool_take(&p->held.bytes, &piece);)
        saving_write(piece);
    end_file(p, !p->held.bytes.failed);
}

static void watch_held_message(void *state, const mc_event *event)
{
    struct parts *const p = state;

    if (held_take(&p->held, event)) {
        p->matched = true;
        if (p->choice.action == SAVE)
            save_held_message(p);
        held_drop(&p->held);
        if (p->choice.action == LIST)
            list_part(p, &p->held.kept.part);
    }
    if (!p->held.part && !spool_is_empty(&p->waiting_lines))
        list_waiting_lines(p);
}

static void take_event(struct parts *p, const mc_event *event)
{
    const bool starts = event->kind == MC_EVENT_HEADER_END, ends = event->kind == MC_EVENT_PART_END;

    /* What came before the multipart's first part was only a preamble. */
    if (p->current && p->current->kind == MC_PART_MULTIPART && event->part != p->current)
        p->current = NULL;
    if (starts && !event->part->parent)
        p->message_has_text = p->message_has_file = false;
    if (starts && !p->current)
        start_part(p, event->part);
    if (starts && may_choose_whole(&p->choice, event->part))
        hold_message(p, event);
    if (p->current) {
        if (!job_take(&p->job, event))
            p->failed = true;
        if (event->status == MC_NO_MEMORY)
            end_part(p, false);
        else if (ends && event->part == p->current)
            end_part(p, true);
    }
    if (ends)
        choice_leave(&p->choice, event->part);
}

static void warn_if_only_attachments(struct parts *p, const mc_event *event)
{
    if (!p->offered_line && shows_attachment(event))
        p->offered_line = event->line;
    if (event->kind != MC_EVENT_PART_END || event->part->parent)
        return;
    if (p->offered_line && !p->message_has_words) {
        diag_once(TOPIC_PARTS, EXIT_DONE, p->offered_line,
                  "a message has no text, but has an attachment, which -a lists or saves (with -l "
                  "or -d)%s",
                  p->message_hidden_by);
        p->has_said_no_text = true;
    }
    p->offered_line = 0;
    p->message_has_words = false;
}

/* The library chooses the parts of a message's text. */
static void take_event_for_text(struct parts *p, const mc_event *event)
{
    if (event->kind == MC_EVENT_HEADER_END) {
        look_for_hidden_parts(p, event->part);
        if (p->choice.action == PRINT_PLAIN ? mc_part_is_shown(event->part) : event->part->is_text)
            p->matched = true;
    }
    job_take(&p->job, event);
    if (p->choice.action == PRINT_PLAIN)
        warn_if_only_attachments(p, event);
}

/* A message that is taken whole needs all its headers, and one that is quoted needs its own. */
static bool needs_header(const struct parts *p, const mc_part *part)
{
    return p->current || (part->parent && part->is_message && p->choice.action == PRINT_PLAIN);
}

void parts_take(struct input *input, void *state)
{
    struct parts *const p = state;

    if (!mail_open(&p->mail, input, &p->reading))
        return;
    if (p->choice.attachments_only) {
        p->mail.watch = watch_held_message;
        p->mail.state = p;
    }
    for (const mc_event *event; (event = mail_next(&p->mail));) {
        if (is_line_of_header(event) && !needs_header(p, event->part))
            continue;
        if (p->job.kind == MC_BODY_MESSAGE_TEXT)
            take_event_for_text(p, event);
        else
            take_event(p, event);
    }
    p->choice.container = NULL;
}

static const char *what_is_missing(const struct parts *p)
{
    if (p->choice.patterns.count)
        return p->choice.attachments_only ? "no attachment matches -x" : "no part matches -x";
    return prints_text(p->choice.action) ? "found no text part" : "found no attachment";
}

void parts_report_no_match(const struct parts *p)
{
    /* If the input could not be read, that has been reported, and is reason enough. */
    const bool is_said = p->has_said_no_text || (!p->has_seen_part && diag_status() != EXIT_DONE);

    diag_set_file(NULL);
    if (!is_said)
        diag_once(TOPIC_NOTHING_FOUND, EXIT_DONE, 0, "%s (-l lists the parts)%s",
                  what_is_missing(p), p->hidden_by ? p->hidden_by : "");
    diag_raise(EXIT_BAD_DATA);
}
