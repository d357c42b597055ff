/* The end of a chain that fills a struct text_facts. */
#ifndef MC_TEXT_SURVEY_H
#define MC_TEXT_SURVEY_H

#include "body/rewrite/facts.h"
#include "body/stages/checks.h"

struct text_survey {
    struct from_quoting quoting; /* which may make a line too long */
    struct line_check lines;
    struct control_check controls;
    struct boundary_check boundaries;
    struct separator_count separators;
    struct tee tees[3];
};

/* The part must last until the stream ends, and the stream must be ended. */
struct sink mci_text_survey_start(struct text_survey *stage, struct pool *pool,
                                  const struct entity *part);

/* After its end. `written` is the body as it came, whose own From lines do not count. */
struct text_facts mci_text_survey_result(struct text_survey *stage, struct pool *pool,
                                         struct hold *written);

#endif
