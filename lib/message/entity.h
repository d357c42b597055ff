/* A header with its body, as the library knows it: an mc_part and more. */
#ifndef MC_ENTITY_H
#define MC_ENTITY_H

#include "charset/labels.h"
#include "header/syntax/lexer.h"

enum {
    TYPE_MAX = 255,                            /* RFC 6838 4.2 */
    NUMBER_MAX = (MC_DEPTH_MAX + 2) * (1 + 20) /* a dot and 64 bits for each level */
};

enum encoding { AS_7BIT, AS_8BIT, AS_BINARY, AS_QP, AS_BASE64, AS_UNKNOWN };

/* RFC 2045 6.2: these only say what bytes a body has. */
static inline bool is_identity(enum encoding encoding)
{
    return encoding == AS_7BIT || encoding == AS_8BIT || encoding == AS_BINARY;
}

static inline bool is_encoded(enum encoding encoding)
{
    return encoding == AS_QP || encoding == AS_BASE64;
}

/* Why a leaf's labels cannot be trusted far enough to change them. */
enum doubt { NO_DOUBT, NO_BOUNDARY, ENCODED_TYPE };

struct entity {
    mc_part part;         /* first, so that the library can get back here from an event */
    struct entity *outer; /* This is the part's parent, in a form that may be changed. */
    size_t depth;
    uint64_t body_line;
    bool in_mailbox;
    bool is_looked_into; /* its parser has MC_RECURSIVE */
    bool is_bare;        /* the input is its body alone */
    bool described;      /* its header has been seen to the end */
    bool has_type, has_encoding;
    bool is_marked_attachment;     /* by its disposition, and not only by a file name */
    bool can_be_referred_to;       /* it has a Content-ID or a Content-Location */
    bool is_flowed, deletes_space; /* RFC 3676 */
    bool keeps_length;             /* without Content-Length, a parser might not find this header */
    bool ends_message;             /* at its end: no delimiter follows */
    bool has_gap;                  /* at its end: the empty line of a mailbox follows */
    /* What other parsers may read differently: */
    bool has_conflict;     /* its repeated fields disagree */
    bool has_damaged_line; /* in its header */
    bool has_stray_line;   /* which is one kind of that */
    bool lacks_empty_line;
    bool has_two_trees;  /* it, or one around it, has two types or two boundaries */
    bool holds_boundary; /* so far: a line of its body starts as a delimiter does */
    bool ends_early;     /* at its end: see MC_ENDS_EARLY */
    bool is_within_length;
    mc_status status; /* for the end of its header */
    enum encoding encoding;
    enum doubt doubt;
    bool
        is_offered_whole; /* It is an attached message, and so far holds nothing that is offered. */
    bool has_html;        /* An HTML leaf has come in it, at any depth. */
    /* Of a multipart: */
    uint64_t parts;
    bool open;            /* its last delimiter has not come */
    size_t boundary_size; /* may be more than is kept, but then fits no delimiter */
    /* The texts, which need no clearing: */
    char boundary[LINE_MAX_BYTES];
    char charset[LABEL_MAX + 2]; /* the label; one that is too long stays too long */
    char type[TYPE_MAX + 1];
    char encoding_name[LABEL_MAX + 1];
    char number[NUMBER_MAX];
};

static inline const struct entity *entity_of(const mc_part *part)
{
    return (const struct entity *)part;
}

static inline bool entity_is(const struct entity *entity, const char *type)
{
    return strcmp(entity->part.type, type) == 0;
}

static inline bool entity_is_under(const struct entity *entity, const char *prefix)
{
    return strncmp(entity->part.type, prefix, strlen(prefix)) == 0;
}

/* AMP for Email and the Apple Watch each have a type of their own. */
static inline bool entity_is_html(const struct entity *entity)
{
    return entity_is(entity, "text/html") || entity_is(entity, "text/x-amp-html") ||
           entity_is(entity, "text/watch-html");
}

/* What a user would save, so that its bytes matter and not only its characters. */
static inline bool entity_is_file(const struct entity *entity)
{
    return entity->part.is_attachment || *entity->part.file_name ||
           !entity_is_under(entity, "text/");
}

static inline bool entity_is_in_multipart(const struct entity *entity)
{
    for (const mc_part *part = entity->part.parent; part; part = part->parent)
        if (part->kind == MC_PART_MULTIPART)
            return true;
    return false;
}

/* RFC 1847 */
static inline bool entity_seals(const struct entity *entity)
{
    return entity->part.is_sealed || entity_is(entity, "multipart/signed") ||
           entity_is(entity, "multipart/encrypted");
}

/* Whether an event is a line of a header, or its end. */
static inline bool is_of_header(const mc_event *event)
{
    return event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY ||
           event->kind == MC_EVENT_OVERFLOW || event->kind == MC_EVENT_HEADER_END;
}

static inline bool is_length_field(mc_text name)
{
    return is_named(name, TEXT("content-length")) || is_named(name, TEXT("content-md5"));
}

/* Start the next entity inside another, or with NULL a message of its own. */
void mci_entity_start(struct entity *entity, struct entity *parent, bool in_mailbox);

/* Once its kind is known. */
void mci_entity_settle_number(struct entity *entity);

/* Which parts a mail reader shows as text, and which it offers as attachments. */

/* Call this once a part is described, since it bears on the roles of the parts around it. */
void mci_note_role(struct entity *entity);

#endif
