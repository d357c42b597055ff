/* An entity is a header with its body: an mc_part, and all else that the library knows of it. This
 * module also numbers the parts, and says which a mail reader shows or offers. */
#ifndef MC_ENTITY_H
#define MC_ENTITY_H

#include "charset/labels.h"
#include "header/decode/media.h"
#include "header/syntax/lexer.h"

enum { NUMBER_MAX = (MC_DEPTH_MAX + 2) * (1 + 20) }; /* Each level needs a dot and 20 digits. */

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
    mc_part part;         /* It comes first, so that an event leads back here. */
    struct entity *outer; /* the part's parent, in a form that may be changed */
    size_t depth;
    uint64_t place; /* how many entities came before it in the outermost message */
    uint64_t body_line;
    bool in_mailbox;
    bool is_looked_into; /* Its parser has MC_RECURSIVE. */
    bool is_bare;        /* The input is its body alone. */
    bool described;      /* Its header has been seen to the end. */
    bool has_type, has_encoding;
    bool is_marked_attachment;     /* Its disposition says so, not only a file name. */
    bool can_be_referred_to;       /* It has a Content-ID or a Content-Location. */
    bool is_flowed, deletes_space; /* RFC 3676 */
    bool leans_on_length;          /* Other parsers find its start or its end by a length field. */
    bool ends_message;             /* It has ended, and no delimiter follows. */
    bool has_gap;                  /* It has ended, and a mailbox's empty line follows. */
    /* Other parsers may read it differently for these reasons. */
    bool has_conflict;     /* Its repeated fields disagree. */
    bool has_damaged_line; /* A line of its header is damaged. */
    bool has_stray_line;   /* A line of its header is no field. */
    bool lacks_empty_line;
    bool has_two_trees;  /* It, or one around it, has two types or two boundaries. */
    bool holds_boundary; /* So far, a line of its body starts as a delimiter does. */
    bool ends_early;     /* It has ended as MC_ENDS_EARLY describes. */
    bool is_within_length;
    mc_status status; /* the status for the end of its header */
    enum encoding encoding;
    enum doubt doubt;
    bool is_offered_whole;         /* It is an attached message, with no file in it so far. */
    bool has_html;                 /* An HTML leaf has come in it, at any depth. */
    struct entity *message;        /* the innermost message that it is, or is in */
    const char *multipart_charset; /* the nearest legacy label on a multipart around it, or "" */
    bool has_first_part;           /* It is a message, and its first part has come. */
    bool was_scouted;              /* That part has been looked for ahead of the events. */
    /* These describe a multipart. */
    uint64_t parts;
    bool names_legacy_charset;
    bool open;            /* Its last delimiter has not come. */
    size_t boundary_size; /* A boundary that is too long to keep fits no delimiter. */
    /* The texts come last, since they need no clearing. */
    char boundary[LINE_MAX_BYTES];
    char charset[LABEL_MAX + 2]; /* A label that is cut to fit is still too long. */
    char type[TYPE_MAX + 1];
    char encoding_name[LABEL_MAX + 1];
    char number[NUMBER_MAX];
    /* A message has these labels, which may be empty. */
    char subject_charset[LABEL_MAX + 1], first_part_charset[LABEL_MAX + 2];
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

/* Whether a user would save the part, so that its bytes matter and not only its characters. */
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

/* Whether what is in the part is signed or encrypted (RFC 1847). */
static inline bool entity_seals(const struct entity *entity)
{
    return entity->part.is_sealed || entity_is(entity, "multipart/signed") ||
           entity_is(entity, "multipart/encrypted");
}

/* Whether the length fields of a header must stay, although its body changes. Without them, some
 * parser would miss the header, or take it to end elsewhere. */
static inline bool entity_keeps_length(const struct entity *entity)
{
    /* A part of a digest may have no other field, and would be left with no header. */
    const bool may_vanish =
        entity->lacks_empty_line && !entity->has_type && entity->part.kind != MC_PART_LEAF;

    return entity->leans_on_length || entity->is_within_length || entity->has_stray_line ||
           may_vanish;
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

/* Call this once the entity's kind is known. */
void mci_entity_settle_number(struct entity *entity);

/* Call this once a part is described, since it bears on the roles of the parts around it. */
void mci_note_role(struct entity *entity);

#endif
