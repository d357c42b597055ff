#include "events.h"

#include "diag.h"
#include "names.h"

struct events events_start(struct input *input, unsigned flags)
{
    struct events events = {.input = input};

    diag_require(mc_parser_new(&events.parser, flags));
    return events;
}

void events_feed(struct events *events, size_t size)
{
    mc_parser_feed(events->parser, input_take(events->input, size).data, size);
    events->ended = size == 0;
}

void events_report(const mc_event *event, const char *fate)
{
    const unsigned topic = TOPIC_STATUS + event->status;
    const char *const text = mc_strerror(event->status);

    if (event->status == MC_CUT_SHORT)
        diag_once(topic, EXIT_DONE, event->line, "%s", text);
    else if (event->status == MC_TOO_LONG && event->name.size)
        diag_once(topic, EXIT_BAD_DATA, event->line, "%.*s: %s: %s", shown(event->name),
                  event->name.data, text, fate);
    else if (event->status == MC_TOO_LONG)
        diag_once(topic, EXIT_BAD_DATA, event->line, "%s %s: %s",
                  event->kind == MC_EVENT_HEADER_END ? "header" : "line", text, fate);
    else if (event->status != MC_OK)
        diag_once(topic, event->status == MC_NO_MEMORY ? EXIT_TROUBLE : EXIT_BAD_DATA, event->line,
                  "%s: %s", text, fate);
}
