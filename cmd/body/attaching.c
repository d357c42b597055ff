#include "attaching.h"

#include "common/diag.h"
#include "common/echo.h"
#include "common/hash.h"
#include "common/names.h"
#include "job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* No encoder writes =_, so only text that needed no encoding can hold a boundary. */
#define BOUNDARY_FORM "=_%016jx"
#define LABEL_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:"
enum { BOUNDARY_SIZE = 18 };

void attaching_add(struct attaching *a, const char *path)
{
    a->files = require_memory(realloc(a->files, (a->count + 1) * sizeof *a->files));
    a->files[a->count++] = (struct attachment){.path = path};
}

void attaching_open(struct attaching *a, bool crlf, const char *charset)
{
    a->always_crlf = crlf;
    for (size_t i = 0; i < a->count; i++)
        attachment_open(&a->files[i], charset);
}

void attaching_give_up(struct attaching *a)
{
    if (!a->now.failed)
        spool_read(&a->first_part, job_print, NULL);
    a->now.failed = true;
}

/* If the part cannot be held, the rest of the message is written with no attachments. */
static void hold(struct attaching *a, mc_text bytes)
{
    struct progress *const now = &a->now;

    if (!now->failed && !spool_add(&a->first_part, bytes))
        attaching_give_up(a);
    if (now->failed)
        output_text(bytes);
    for (size_t i = bytes.size < 3 ? 0 : bytes.size - 3; i < bytes.size; i++)
        now->tail = now->tail << 8 | (uint8_t)bytes.data[i];
}

/* Raw 8-bit text in a field is read in the charset that Content-Type names, so that must stay. */
static void keep_charset(struct progress *now, const mc_event *field)
{
    mc_decoder *decoder;
    mc_text text;

    diag_require(mc_decoder_new(&decoder, 0));
    diag_require(mc_decode_value(decoder, field->name, field->value, &text));
    if (mc_decoder_found(decoder, MC_HEADER_NOT_UTF8) &&
        mc_decode_bare_parameter(decoder, field->content_type, NAME("charset"), &text) == MC_OK &&
        text.size == strspn(text.data, LABEL_CHARACTERS) && !same_name(text, NAME("UTF-8")) &&
        !same_name(text, NAME("us-ascii")) && !same_name(text, NAME("unknown-8bit")))
        (void)snprintf(now->charset, sizeof now->charset, ";\n charset=\"%.40s\"", text.data);
    mc_decoder_free(decoder);
}

static void take_event(struct attaching *a, const mc_event *event)
{
    struct progress *const now = &a->now;
    const mc_text bytes = event->bytes, start = NAME("Content-");
    const bool ends_line = bytes.size && bytes.data[bytes.size - 1] == '\n';

    diag_require(event->status == MC_NO_MEMORY ? MC_NO_MEMORY : MC_OK);
    if (ends_line && !now->knows_line_end && event->kind != MC_EVENT_ENVELOPE) {
        now->crlf = bytes.size > 1 && bytes.data[bytes.size - 2] == '\r';
        now->knows_line_end = true;
    }
    if (now->in_body || now->failed ||
        (event->name.size > start.size &&
         same_name((mc_text){event->name.data, start.size}, start))) {
        hold(a, bytes);
    } else if (event->kind == MC_EVENT_HEADER_END) {
        /* The empty line may be missing, and the line end before it too. */
        if (now->tail && (now->tail & 0xff) != '\n')
            hold(a, now->crlf ? NAME("\r\n") : NAME("\n"));
        hold(a, ends_line ? bytes : now->crlf || a->always_crlf ? NAME("\r\n") : NAME("\n"));
        now->in_body = true;
        now->empty_line_is_ours = !ends_line;
    } else {
        if (event->content_type.size && !now->charset[0])
            keep_charset(now, event);
        now->has_version |= same_name(event->name, NAME("MIME-Version"));
        output_text(bytes);
        now->header_is_open = !ends_line;
    }
    if (now->in_body && event->kind != MC_EVENT_HEADER_END && bytes.size)
        now->empty_line_is_ours = false;
}

static void feed(struct attaching *a, mc_text piece)
{
    if (!a->now.parser)
        diag_require(mc_parser_new(&a->now.parser, MC_RECURSIVE));
    mc_parser_feed(a->now.parser, piece.data, piece.size);
    for (const mc_event *event; (event = mc_parser_next(a->now.parser));)
        take_event(a, event);
}

void attaching_write(void *state, mc_text piece)
{
    feed(state, piece);
}

struct search {
    char boundary[BOUNDARY_SIZE + 1];
    size_t matched;
    uint64_t hash;
};

/* The boundary has its first byte only once, so a failed match starts again from there. */
static void search_piece(void *state, mc_text piece)
{
    struct search *const s = state;

    for (size_t i = 0; i < piece.size && s->matched < BOUNDARY_SIZE; i++)
        s->matched =
            piece.data[i] == s->boundary[s->matched] ? s->matched + 1 : piece.data[i] == '=';
}

static void hash_piece(void *state, mc_text piece)
{
    uint64_t *const hash = state;

    *hash = hash_add(*hash, piece);
}

static void read_all(const struct attaching *a, spool_reader *reader, void *state)
{
    spool_read(&a->first_part, reader, state);
    for (size_t i = 0; i < a->count; i++)
        reader(state, mc_string(a->files[i].header));
}

/* Made from the text, so that the same input gives the same output. */
static struct search choose_boundary(const struct attaching *a)
{
    struct search search = {.hash = HASH_START};

    do {
        read_all(a, hash_piece, &search.hash);
        (void)snprintf(search.boundary, sizeof search.boundary, BOUNDARY_FORM,
                       (uintmax_t)search.hash);
        search.matched = 0;
        read_all(a, search_piece, &search);
    } while (search.matched == BOUNDARY_SIZE);
    return search;
}

static void print_multipart(const struct attaching *a)
{
    const struct progress *const now = &a->now;
    const struct search found = choose_boundary(a);
    const bool spaced = !now->empty_line_is_ours &&
                        ((now->tail & 0xffff) == 0x0a0a || (now->tail & 0xffffff) == 0x0a0d0a ||
                         now->tail == '\n' || now->tail == 0x0d0a);
    struct echo echo = {.crlf = now->crlf || a->always_crlf};
    char lines[256];

    (void)snprintf(lines, sizeof lines,
                   "%s%sContent-Type: multipart/mixed; boundary=\"%s\"%s\n\n--%s\n",
                   now->header_is_open ? "\n" : "", now->has_version ? "" : "MIME-Version: 1.0\n",
                   found.boundary, now->charset, found.boundary);
    echo_text(&echo, mc_string(lines));
    spool_read(&a->first_part, job_print, NULL);
    for (size_t i = 0; i <= a->count; i++) {
        (void)snprintf(lines, sizeof lines, "\n--%s%s\n", found.boundary, i < a->count ? "" : "--");
        echo_text(&echo, mc_string(lines));
        if (i < a->count)
            attachment_print(&a->files[i], echo.crlf);
    }
    /* Delivery agents add an empty line to a message, and count on getting it back. */
    if (spaced)
        echo_text(&echo, NAME("\n"));
}

void attaching_finish(struct attaching *a)
{
    feed(a, NAME(""));
    if (a->now.failed)
        diag_once(TOPIC_NOT_ATTACHED, EXIT_BAD_DATA, 0, "no file has been attached");
    else
        print_multipart(a);
    mc_parser_free(a->now.parser);
    spool_clear(&a->first_part);
    a->now = (struct progress){0};
}
