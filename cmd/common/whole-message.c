#include "whole-message.h"

#include "diag.h"
#include "names.h"

void watch_for_message(struct message_watch *watch, mc_text piece)
{
    if (watch->settled)
        return;
    if (!watch->parser)
        diag_require(mc_parser_new(&watch->parser, 0));
    mc_parser_feed(watch->parser, piece.data, piece.size);
    for (const mc_event *event; !watch->settled && (event = mc_parser_next(watch->parser));) {
        watch->found = same_name(event->name, NAME("MIME-Version")) ||
                       same_name(event->name, NAME("Content-Transfer-Encoding"));
        watch->settled = watch->found || event->kind > MC_EVENT_FIELD;
    }
    if (watch->settled)
        mc_parser_free(watch->parser);
}
