#include "bare-body.h"

#include "common/diag.h"

#define HEADER(parameters) "MIME-Version: 1.0\nContent-Type: text/plain" parameters "\n\n"

enum { HEADER_LINES = 3 };

void encode_bare_body(struct job *job, struct input *input, enum mark unmarked)
{
    const enum mark found = input_find_mark(input), mark = found == MARK_NONE ? unmarked : found;
    const mc_text header = mc_string(mark == MARK_UTF32  ? HEADER("; charset=UTF-32")
                                     : mark == MARK_NONE ? HEADER("")
                                                         : HEADER("; charset=UTF-8"));
    struct events events = events_start(input, MC_RECURSIVE);

    input_decode_as(input, mark);
    mc_parser_feed(events.parser, header.data, header.size);
    diag_shift_lines(-HEADER_LINES);
    for (const mc_event *event; (event = events_next(&events));) {
        events_report(event, "copied unchanged");
        job_take(job, event);
    }
    mc_parser_free(events.parser);
}
