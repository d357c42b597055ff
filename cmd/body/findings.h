/* What the body tools say about each finding of the library's, and how grave it is. */
#ifndef CMD_FINDINGS_H
#define CMD_FINDINGS_H

#include "mimecodec.h"

void report_finding(mc_body_job job, bool only_measures, mc_defect defect, uint64_t line,
                    const char *label);

#endif
