/* A rewrite holds a header until it knows what becomes of the body. This module holds it, and then
 * changes its MIME fields, which are here called labels. Every other byte stays as it was. */
#ifndef MC_HELD_HEADER_H
#define MC_HELD_HEADER_H

#include "body/context.h"

struct header {
    struct buffer bytes;
    struct buffer labels; /* an array of struct label */
    size_t empty_line_size;
    mc_text line_end; /* that of its first line, or else of the line before it */
    bool knows_line_end;
    bool takes_no_field;     /* A field after its last line would start a message. */
    bool follows_headerless; /* The enclosing part has no header, nor an empty line for one. */
    bool needs_charset;      /* See mci_field_needs_charset(). */
    bool is_of_first_part;   /* It has only the Content- fields of a message that gains parts. */
};

void mci_header_init(struct header *header, struct pool *pool);

void mci_header_clear(struct header *header);

/* Add a field, a stray line or the empty line. */
void mci_header_add(struct header *header, const mc_event *event);

/* This quick test rules out most names: all labels start with Content- or MIME-. */
static inline bool may_be_label(mc_text name)
{
    return name.size >= sizeof "Content-MD5" - 1 && is_one_of(name.data[0], "CcMm");
}

/* This is mci_header_add(), but quicker for the fields that are only kept, as most are. */
static inline void header_add(struct header *header, const mc_event *event)
{
    if (event->kind != MC_EVENT_FIELD || !header->knows_line_end || may_be_label(event->name)) {
        mci_header_add(header, event);
        return;
    }
    header->takes_no_field = false;
    buffer_add(&header->bytes, event->bytes);
}

/* Take the line end from a line of the header, if it is the first that has one. */
void mci_header_see_line(struct header *header, mc_text line);

/* Whether a field has bytes that can be read only by the charset that Content-Type names. */
bool mci_field_needs_charset(struct body_context *context, const mc_event *field);

struct new_labels {
    const char *encoding, *charset; /* NULL leaves that label as it is. */
    bool drops_length;
    bool adds_version; /* It is added only if there is another MIME field. */
};

/* This starts as zeros. */
struct relabelling {
    struct buffer out;
    struct buffer flat;
};

/* Put the changed header in relabelling->out. False if other parsers could not follow it. */
bool mci_relabel(struct relabelling *relabelling, struct body_context *context,
                 const struct header *header, const struct entity *entity,
                 const struct new_labels *labels);

#endif
