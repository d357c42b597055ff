#include "body/rewrite/text-survey.h"

struct sink mci_text_survey_start(struct text_survey *stage, struct pool *pool,
                                  const struct entity *part)
{
    struct sink chain = mci_tee_start(&stage->tees[0], mci_line_check_start(&stage->lines),
                                      mci_control_check_start(&stage->controls));
    const struct sink boundaries = mci_boundary_check_start(&stage->boundaries, part);

    if (entity_is_in_multipart(part))
        chain = mci_tee_start(&stage->tees[1], chain, boundaries);
    stage->separators.count = 0;
    if (part->in_mailbox)
        return mci_from_quoting_start(&stage->quoting, pool, ADD_QUOTING, chain);
    return mci_tee_start(&stage->tees[2], chain,
                         mci_separator_count_start(&stage->separators, pool));
}

struct text_facts mci_text_survey_result(struct text_survey *stage, struct pool *pool,
                                         struct hold *written)
{
    struct separator_count old = {0};

    if (stage->separators.count)
        mci_hold_pour(written, mci_separator_count_start(&old, pool), true);
    return (struct text_facts){.lines = stage->lines,
                               .has_control = stage->controls.found,
                               .has_boundary_line = stage->boundaries.found,
                               .adds_separator = stage->separators.count > old.count};
}
