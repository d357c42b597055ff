/* The survey finds a header's end, and its units: its fields and stray lines. It runs ahead of the
 * events by up to MC_FIELD_MAX, since a field may need the Content-Type that comes after it. */
#ifndef MC_HEADER_SURVEY_H
#define MC_HEADER_SURVEY_H

#include "message/parser-state.h"

static inline size_t survey_waiting(const struct survey *survey)
{
    return survey->units.size / sizeof(struct unit) - survey->next;
}

static inline const struct unit *survey_first(const struct survey *survey)
{
    return (const struct unit *)(void *)survey->units.data + survey->next;
}

/* Whether more input would let the survey see further. */
static inline bool survey_can_go_on(const struct survey *survey)
{
    return !survey->ended && !survey->blocked && survey->size <= MC_FIELD_MAX;
}

/* Go on as far as the view allows. */
void mci_survey(mc_parser *parser);

#endif
