#include "modes.h"

#include "common/diag.h"
#include "dialogue.h"
#include "input/emlx.h"
#include "paste.h"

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
    reading->sources.by_lines = given('l');
    reading->sources.folders = folder_each;
    reading->sources.suggest_string = true;
}

static read_function *read_function_for(const struct unit_options *options)
{
    if (mode_is_mail(options))
        return read_mail;
    return options->mode == MODE_AUTO ? read_guessing : read_text;
}

/* Values are taken from the message of an .emlx alone. A rewrite would spoil its count, so it is
 * decoded only for display. Returns true if the input has been dealt with. */
static bool pass_emlx(struct units *units)
{
    struct input *const input = units->input;

    if (units->options->prints_values) {
        if (enter_emlx(input))
            units->lines_before++;
        return false;
    }
    /* At a terminal, a number must not wait for the line after it. */
    if (input->reads_pastes || !is_emlx(input))
        return false;
    if (!units->options->is_for_display) {
        copy_emlx(input);
        return true;
    }
    diag_once(TOPIC_EMLX, EXIT_DONE, 1,
              "this is Apple Mail's .emlx, whose count may now be wrong: do not store the result");
    output_text(input_take(input, input_line_end(input, 0, MC_FIELD_MAX)));
    units->lines_before++;
    return false;
}

void read_input(struct units *units, struct input *input, const struct unit_options *options,
                event_taker *take, void *state)
{
    const char *const obstacle = find_obstacle(input, options->encoding, mode_is_mail(options));
    read_function *const read = read_function_for(options);

    *units = (struct units){input, options, take, state, .echo.crlf = options->crlf};
    if (obstacle)
        pass_obstacle(input, obstacle, !options->prints_values);
    if (obstacle || (input->failed && !input->size))
        return;
    if (options->mode == MODE_AUTO && pass_emlx(units))
        return;
    if (input->terminal)
        read_terminal(units, read);
    else
        read(units);
}
