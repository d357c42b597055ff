#include "events.h"

#include "common/defects.h"
#include "common/names.h"

struct events events_start(struct input *input, unsigned flags)
{
    struct events events = {.input = input, .leaves_out_messages = only_is_given()};

    diag_require(mc_parser_new(&events.parser, flags));
    return events;
}

void events_feed(struct events *events, size_t size)
{
    mc_parser_feed(events->parser, input_take(events->input, size).data, size);
    events->ended = size == 0;
}

const mc_event *events_next_wanted(struct events *events)
{
    for (const mc_event *event; (event = events_next_of_all(events));) {
        const enum only_verdict verdict = only_judge(&events->only, event);

        if (verdict != ONLY_SKIP)
            return verdict == ONLY_TAKE ? event : NULL;
    }
    return NULL;
}

void events_report(const mc_event *event, uint64_t line, const char *fate)
{
    const unsigned topic = status_topic(event->status);
    const char *const text = mc_strerror(event->status);

    if (event->status == MC_CUT_SHORT)
        diag_once(topic, EXIT_DONE, line, "%s", text);
    else if (event->status == MC_TOO_LONG && event->name.size)
        diag_once(topic, EXIT_BAD_DATA, line, "%.*s: %s: %s", shown(event->name), event->name.data,
                  text, fate);
    else if (event->status == MC_TOO_LONG)
        diag_once(topic, EXIT_BAD_DATA, line, "%s %s: %s",
                  event->kind == MC_EVENT_HEADER_END ? "header" : "line", text, fate);
    else if (event->status != MC_OK)
        diag_once(topic, event->status == MC_NO_MEMORY ? EXIT_TROUBLE : EXIT_BAD_DATA, line,
                  "%s: %s", text, fate);
}

void events_report_damage(const mc_event *event, uint64_t line)
{
    static const char *const texts[] = {
        [MC_LOST_INDENT] = "took a name=value line that has no indent for more of this field",
        [MC_STRAY_LINE] = "passed over a line of a header that is no field",
        [MC_NO_EMPTY_LINE] = "a header lacks its empty line; took this line for the body's first",
        [MC_ENDS_EARLY] = ("started a message at a From line inside the Content-Length of the last;"
                           " formail -s splits a mailbox by that field"),
        [MC_WITHIN_LENGTH] = NULL,
    };

    if (texts[event->damage])
        diag_once(damage_topic(event->damage), EXIT_DONE, line, "%s", texts[event->damage]);
}

void report_removed_length(uint64_t line)
{
    const struct defect_row row = row_of(MC_BODY_LENGTH_REMOVED);

    report_defect(&row, EXIT_BAD_DATA, (struct defect_place){.line = line});
}
