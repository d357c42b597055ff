/* The fields that neither header tool may rewrite. */
#ifndef CMD_FROZEN_H
#define CMD_FROZEN_H

#include "unit-options.h"

/* Why a line of a header must stay as it is, or NULL. */
const char *why_frozen(const struct unit_options *options, const mc_event *unit);

#endif
