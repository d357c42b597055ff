/*
 * judge COMMAND [OPTION...]: the oracle on pairs of records, the input and output of that command.
 * Prints a line for each pair, which is empty if it passes, and then the tally.
 */
#include "oracle.h"
#include "records.h"

#include <string.h>

int main(int argc, char **argv)
{
    struct rewrite rewrite = {.kind = OF_HEADERS};
    struct tally tally = {0};
    char *before;

    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "bodydecode") == 0)
            rewrite.kind = BY_BODYDECODE;
        else if (strcmp(argv[i], "bodyencode") == 0)
            rewrite.kind = BY_BODYENCODE;
        else if (strcmp(argv[i], "--mbox") == 0)
            rewrite.flags |= MC_MAILBOX;
        else if (strcmp(argv[i], "--crlf") == 0)
            rewrite.flags |= MC_CRLF;
    }
    while ((before = read_record(&rewrite.before.size))) {
        char *const after = read_record(&rewrite.after.size);

        CHECK(after);
        rewrite.before.data = before;
        rewrite.after.data = after;
        const char *const fault = judge_rewrite(&rewrite, &tally);

        puts(fault ? fault : "");
        free(before);
        free(after);
    }
    print_tally(&tally);
    return 0;
}
