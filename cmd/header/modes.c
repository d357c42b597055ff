#include "modes.h"

#include "common/diag.h"
#include "dialogue.h"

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
    if (given(MBOX))
        return MODE_MBOX;
    if (given('t'))
        return MODE_TEXT;
    return given('l') ? MODE_LINES : MODE_AUTO;
}

void settle_reading(struct reading *reading, enum purpose purpose, char **operands)
{
    refuse_together(KEYS('m', MBOX, 't', 'r'), KEYS('t', 'l'));
    refuse_together(KEYS('m'), KEYS(MBOX));
    if (given('s') && operands[0])
        diag_usage("%s and a file cannot be used together", spelling('s'));
    const bool needs_mail = purpose == FOR_VALUES || given('r') || only_is_given();

    reading->units.intake =
        (struct intake){.mode = chosen_mode(), .purpose = purpose, .takes_text = !needs_mail};
    reading->units.recursive = given('r');
    reading->sources.files = operands;
    reading->sources.by_lines = given('l');
    reading->sources.folders = folder_each;
    reading->sources.suggest_string = true;
}

void read_input(struct units *units, struct input *input, const struct unit_options *options,
                struct taker taker)
{
    *units = (struct units){.input = input, .options = options, .taker = taker};
    if (!unwrap_file(input, &options->intake))
        return;
    if (input->terminal)
        read_terminal(units);
    else
        units_read(units);
}
