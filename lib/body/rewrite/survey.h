/* The survey is the first step of a rewrite. It holds a leaf's body, and finds the facts that a
 * plan decides on. Some are noted as the body comes, and the rest in one pass over it. */
#ifndef MC_SURVEY_H
#define MC_SURVEY_H

#include "body/context.h"
#include "body/stages/checks.h"
#include "body/text-charset.h"

/* A leaf's body is held as it is written, and can give its decoded bytes. */
struct held_leaf {
    struct hold written;
    struct content content; /* It has the defects, once the body has been decoded. */
    bool in_mailbox;
    /* Private: */
    struct pool *pool;
    enum encoding encoding;
    bool was_decoded; /* All of the body has been decoded. */
    uint64_t decoded_size;
    bool keeps_decoded;
    struct buffer decoded; /* A small body is kept decoded, to spare a second decoding. */
    struct sink next;
};

void mci_held_leaf_init(struct held_leaf *leaf, struct body_context *context);

/* Empty the held leaf for the body of this part. */
void mci_held_leaf_start(struct held_leaf *leaf, const struct entity *part);

/* A source of the body's decoded bytes. */
struct source mci_held_leaf_source(struct held_leaf *leaf);

/* What a text would bring into the mail if it were written unencoded. */
struct text_facts {
    struct line_check lines;
    bool has_control; /* It has a NUL, an ESC or a C1 control. */
    bool has_boundary_line;
    bool adds_separator; /* A line would start a message if the mail went into a mailbox. */
};

struct base64_facts {
    bool has_other_text; /* Decoding would leave something out. */
    bool has_inner_blank, has_stray_bits, is_cut;
};

struct facts {
    /* These are known as soon as the leaf has ended. */
    struct tail written_tail;
    struct transport_check as_written; /* Only encoding finds this. */

    /* These are known once the survey is complete. */
    bool is_complete;
    struct census census; /* the census of the decoded bytes */
    struct base64_facts base64;
    struct text_facts decoded; /* Encoding finds only its lines. */
    /* Only encoding finds these. */
    bool is_patch;
    const char *label; /* the charset of an unlabelled text, or NULL */
    /* Only decoding finds these. */
    struct charset_finding source;
    bool converts_exactly, conversion_changes;
    struct text_facts converted;
};

/* The end of a chain that fills a struct text_facts. */
struct text_survey {
    struct from_quoting quoting; /* Quoting may make a line too long. */
    struct line_check lines;
    struct control_check controls;
    struct boundary_check boundaries;
    struct separator_count separators;
    struct tee tees[3];
};

enum direction { TO_8BIT, TO_7BIT };

struct leaf_survey {
    struct facts facts;
    /* Private: */
    struct body_context *context;
    struct held_leaf *leaf;
    enum direction direction;
    struct sink on_arrival;
    struct blank_check blanks;
    struct charset_search search;
    struct trial trial;
    struct text_survey decoded, converted;
    struct finder hunks;
    struct tee tees[3];
};

void mci_survey_init(struct leaf_survey *survey, struct body_context *context,
                     struct held_leaf *leaf, enum direction direction);

/* Returns the sink for the body as it comes, which must be ended. */
struct sink mci_survey_start(struct leaf_survey *survey, const struct entity *part,
                             const struct charset *label);

/* Find the rest of the facts, once all of the body is held. */
void mci_survey_complete(struct leaf_survey *survey, const struct entity *part,
                         const struct charset *label);

#endif
