/* Passing over a comment or a declaration (HTML Standard 13.2.5.41 to 13.2.5.68). */
#ifndef MC_HTML_COMMENT_H
#define MC_HTML_COMMENT_H

#include "text.h"

/* Each is shown with what has come. */
enum comment_state {
    COMMENT_OPEN,       /* <! */
    COMMENT_OPEN_DASH,  /* <!- */
    COMMENT_START,      /* <!-- */
    COMMENT_START_DASH, /* <!--- */
    COMMENT_TEXT,       /* <!--a */
    COMMENT_END_DASH,   /* <!--a- */
    COMMENT_END,        /* <!--a-- */
    COMMENT_END_BANG,   /* <!--a--! */
    COMMENT_BOGUS,      /* <!DOCTYPE, <![if or <?xml, which the first > ends */
    COMMENT_CLOSED
};

/* Take a piece from an offset on, until the comment closes. Returns the offset of the rest. */
size_t mci_skip_comment(enum comment_state *state, mc_text piece, size_t offset);

#endif
