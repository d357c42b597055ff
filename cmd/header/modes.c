#include "modes.h"

#include "common/diag.h"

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
