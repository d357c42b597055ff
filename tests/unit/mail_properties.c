#include "mail_properties.h"

struct judged judged;

void check_by_oracle(const struct rewrite *rewrite)
{
    const char *const fault = judge_rewrite(rewrite, &judged.by_oracle);

    if (fault)
        fail_with_report(fault, rewrite->after);
}
