/* What a survey finds out about a leaf, for a plan to decide on. */
#ifndef MC_FACTS_H
#define MC_FACTS_H

#include "body/stages/checks.h"
#include "body/text-charset.h"

/* What a text would bring into the mail if it were written unencoded. */
struct text_facts {
    struct line_check lines;
    bool has_control; /* a NUL, an ESC or a C1 control */
    bool has_boundary_line;
    bool adds_separator; /* outside a mailbox: a line that would start a message in one */
};

struct base64_facts {
    bool has_other_text; /* which decoding leaves out */
    bool has_inner_blank, has_stray_bits, is_cut;
};

struct facts {
    /* Known as soon as the leaf has ended: */
    struct tail written_tail;
    struct transport_check as_written; /* for encoding */

    /* Known once the survey is complete: */
    bool is_complete;
    struct census census; /* of the decoded bytes */
    struct base64_facts base64;
    struct text_facts decoded; /* for encoding, only its lines */
    bool is_patch;             /* for encoding */
    /* For decoding: */
    struct charset_finding source;
    bool converts_exactly, conversion_changes;
    struct text_facts converted;
};

#endif
