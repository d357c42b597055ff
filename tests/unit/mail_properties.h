/* What must hold for any bytes that are taken as mail. Each check aborts if it does not. */
#ifndef TEST_MAIL_PROPERTIES_H
#define TEST_MAIL_PROPERTIES_H

#include "../oracle/oracle.h"

/* How much the checks have really judged so far. */
extern struct judged {
    struct tally by_oracle;
    uint64_t seven_bit_leaves;
} judged;

void check_by_oracle(const struct rewrite *rewrite);

/* `flags` is MC_MAILBOX or 0. */
void check_parser(mc_text mail, unsigned flags);
void check_body_decoding(mc_text mail, unsigned flags);
void check_body_encoding(mc_text mail, unsigned flags, unsigned body_flags);

/* HTML or flowed text gives the same tidy lines for every split. */
void check_rendering(mc_text body, unsigned choice);

/* It is whole lines of UTF-8, with no control but TAB and FF. */
void check_safe_text(mc_text text);

#endif
