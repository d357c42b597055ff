/* The header that a rewrite holds until it knows what becomes of the body. */
#ifndef MC_HELD_HEADER_H
#define MC_HELD_HEADER_H

#include "body/context.h"

struct header {
    struct buffer bytes;
    struct buffer labels; /* struct label */
    size_t empty_line_size;
    mc_text line_end; /* of its first line; or else of what came before it */
    bool knows_line_end;
    bool takes_no_field;     /* after its last line */
    bool follows_headerless; /* its enclosing part has no header, nor an empty line for one */
    bool needs_charset;      /* see mci_field_needs_charset() */
    bool is_of_first_part;   /* it holds only the Content- fields of a message that gains parts */
};

/* Once, before any other call. */
void mci_header_init(struct header *header, struct pool *pool);

void mci_header_clear(struct header *header);

/* Add a field, a stray line or the empty line. */
void mci_header_add(struct header *header, const mc_event *event);

/* A quick test that rules out most names: all labels start with Content- or MIME-. */
static inline bool may_be_label(mc_text name)
{
    return name.size >= sizeof "Content-MD5" - 1 && is_one_of(name.data[0], "CcMm");
}

/* The same, but quicker for the fields that are only kept, as most are. */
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

/* The changes to the MIME fields of a held header. */
struct new_labels {
    const char *encoding, *charset; /* NULL leaves one as it is */
    bool drops_length;
    bool adds_version; /* if the header has or gains another MIME field */
};

/* Starts as zeros. */
struct relabelling {
    struct buffer out;
    struct buffer flat;
};

/* Put the changed header in relabelling->out. False if other parsers could not follow it. */
bool mci_relabel(struct relabelling *relabelling, struct body_context *context,
                 const struct header *header, const struct entity *entity,
                 const struct new_labels *labels);

#endif
