/* This module puts what an mc_body has found into a warning or an error. The words and the gravity
 * depend on the job. */
#ifndef CMD_FINDINGS_H
#define CMD_FINDINGS_H

#include "mimecodec.h"

/* With `only_measures`, only sizes are shown, so damaged base64 is no error. */
void report_finding(mc_body_job job, bool only_measures, mc_defect defect, uint64_t line,
                    const char *label);

#endif
