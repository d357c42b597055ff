#include "modes.h"

#include "common/diag.h"
#include "common/events.h"

#include <string.h>

void take_string_option(struct reading *reading)
{
    if (reading->sources.string)
        diag_usage("%s can be given only once", spelling('s'));
    reading->sources.string = optarg;
}

static enum mode chosen_mode(void)
{
    if (given('m'))
        return MODE_MESSAGE;
    if (given(MBOX) || only_is_given())
        return MODE_MBOX;
    if (given('t'))
        return MODE_TEXT;
    return given('l') ? MODE_LINES : MODE_AUTO;
}

void settle_reading(struct reading *reading, char **operands)
{
    refuse_together(KEYS('m', MBOX, 't', 'r'), KEYS('t', 'l'));
    refuse_together(KEYS('m'), KEYS(MBOX));
    if (given('s') && operands[0])
        diag_usage("%s and a file cannot be used together", spelling('s'));
    reading->units.mode = chosen_mode();
    reading->units.recursive = given('r');
    reading->sources.files = operands;
    reading->sources.maildirs = maildir_each;
    reading->sources.suggest_string = true;
}

const char *why_frozen(const struct unit_options *options, const mc_event *unit)
{
    if (unit->damage == MC_WITHIN_LENGTH)
        return "a header inside the Content-Length of another message stays as it is";
    if (!options->recursive)
        return NULL;
    if (unit->damage == MC_LOST_INDENT)
        return "a field that has lost an indent stays as it is, since parsers disagree on it";
    if (unit->part->is_sealed)
        return "a header inside a signed or encrypted part stays as it is";
    if (unit->name.size >= 2 && memcmp(unit->name.data, "--", 2) == 0)
        return "a field whose name starts with -- stays as it is, or it could become a delimiter";
    return NULL;
}
