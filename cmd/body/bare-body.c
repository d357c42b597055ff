#include "bare-body.h"

#include "common/diag.h"
#include "common/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* This is the line limit of RFC 5322 2.1.1, less the field's name and room for a charset. */
enum { TYPE_SIZE_MAX = 900 };

static _Noreturn void refuse(const char *type, const char *reason)
{
    diag_usage("--type '%.100s': %s", type, reason);
}

static void require_fit(mc_status status, const char *type)
{
    if (status == MC_NO_MEMORY)
        diag_require(status);
    if (status != MC_OK)
        refuse(type, "give a type such as text/html or 'text/csv; header=present', and not "
                     "multipart/* or message/*");
}

/* A field's value as one line, with no semicolon at its end. */
static char *value_in(mc_text field)
{
    char *const line = require_memory(malloc(field.size));
    size_t size = 0;

    for (const char *c = field.data + CONTENT_TYPE.size + 1; *c; c++)
        if (*c != '\n' && (size || *c != ' '))
            line[size++] = *c;
    if (size && line[size - 1] == ';')
        size--;
    line[size] = '\0';
    return line;
}

/* The type with its parameters in 7-bit form. */
static char *encoded(const char *type)
{
    mc_encoder *encoder;
    mc_text field;

    diag_require(mc_encoder_new(&encoder, 0));
    require_fit(mc_encode_value(encoder, CONTENT_TYPE, mc_string(type), &field), type);
    char *const line = value_in(field);

    mc_encoder_free(encoder);
    return line;
}

static void check_type(const char *line, const char *type)
{
    mc_parser *parser;

    if (strlen(line) > TYPE_SIZE_MAX)
        refuse(type, "it is too long");
    diag_require(mc_parser_new(&parser, MC_RECURSIVE));
    require_fit(mc_parser_set_type(parser, line), type);
    mc_parser_free(parser);
}

static void describe_type(struct bare_body *body)
{
    const mc_text value = mc_string(body->type);
    mc_decoder *decoder;
    mc_text text;

    diag_require(mc_decoder_new(&decoder, 0));
    diag_require(mc_decode_bare(decoder, CONTENT_TYPE, value, &text));
    body->is_text = strncmp(text.data, "text/", strlen("text/")) == 0;

    const mc_status status = mc_decode_bare_parameter(decoder, value, NAME("charset"), &text);

    if (status != MC_ABSENT)
        diag_require(status);
    body->has_charset = status == MC_OK;
    body->says_utf8 = body->has_charset && same_name(text, NAME("utf-8"));
    mc_decoder_free(decoder);
}

void bare_body_set_type(struct bare_body *body, const char *type)
{
    if (!type) {
        body->type = "text/plain";
        body->is_text = true;
        return;
    }
    if (strpbrk(type, "\r\n"))
        refuse(type, "a type is one line");
    body->type = encoded(type);
    check_type(body->type, type);
    describe_type(body);
}

/* Data, and text that the user says is in another charset, keep their first bytes. */
static enum mark mark_of(const struct bare_body *body, struct input *input)
{
    if (!body->is_text || (body->has_charset && !body->says_utf8))
        return MARK_NONE;
    return find_mark_or(input, body->unmarked);
}

static const char *parameter_for(const struct bare_body *body, enum mark mark)
{
    if (mark == MARK_NONE || body->has_charset)
        return "";
    return mark == MARK_UTF32 ? "; charset=UTF-32" : "; charset=UTF-8";
}

void encode_bare_body(struct input *input, void *state)
{
    const struct bare_body *const body = state;
    const enum mark mark = mark_of(body, input);
    struct events events = events_start(input, MC_RECURSIVE);
    char type[TYPE_SIZE_MAX + 32];

    decode_input_as(input, mark);
    (void)snprintf(type, sizeof type, "%s%s", body->type, parameter_for(body, mark));
    diag_require(mc_parser_set_type(events.parser, type));
    for (const mc_event *event; (event = events_next(&events));) {
        events_report(event, event->line, "copied unchanged");
        job_take(body->job, event);
    }
    mc_parser_free(events.parser);
}
