#include "modes.h"

#include "common/diag.h"

void take_mode_option(struct reading *reading, int key)
{
    if (key == 's') {
        if (reading->sources.string)
            diag_usage("-s can be given only once");
        reading->sources.string = optarg;
        return;
    }
    if (key == 'r') {
        reading->units.recursive = true;
        return;
    }
    const enum mode mode = key == 'm'    ? MODE_MESSAGE
                           : key == MBOX ? MODE_MBOX
                           : key == 't'  ? MODE_TEXT
                                         : MODE_LINES;
    if (reading->units.mode != MODE_AUTO && reading->units.mode != mode)
        diag_usage("only one of -m, --mbox, -t and -l can be used");
    reading->units.mode = mode;
}

void take_operands(struct reading *reading, char **operands)
{
    refuse_pair(reading->sources.string, operands[0], "-s and a file");
    refuse_pair(reading->units.recursive, reads_text(reading), "-r and -t or -l");
    reading->units.only_input = !operands[0] || !operands[1];
    reading->sources.files = operands;
    reading->sources.suggest_string = true;
}
