#!/usr/bin/env bats
# The commands at a real pseudo-terminal. See terminal/session.py.
load helpers

pasting() {
    python3 "$TESTS/terminal/pasting.py" "$1"
}

filters() {
    python3 "$TESTS/terminal/filters.py" "$1"
}

# The mocked commands cannot poll a terminal, as on macOS.
mocked() {
    PATH=$BUILD/mocked:$PATH "$@"
}

@test "a folded field with no last line end needs one Enter, and is answered and echoed once" {
    pasting one_enter
    mocked pasting one_enter
}

@test "wherever a paste pauses, the last answer is that of a pipe" {
    pasting every_cut | report
}

# bats test_tags=once
@test "also where the system does not show a line that is begun" {
    MOCK_NO_LOOK_AHEAD=1 mocked pasting every_cut | report
}

@test "fields and text may be pasted one after another" {
    pasting one_after_another
}

@test "parameters and rows are answered at once, and defaults at a header's end" {
    pasting whole_headers
}

@test "an indented header may come in pieces" {
    pasting indented
}

@test "a mailbox that is typed line by line is read as from a pipe" {
    pasting whole_messages
}

@test "a header with CRLF line ends reads as it does from a file" {
    pasting crlf
}

@test "blank lines before a draft are dropped on its way into a pipe" {
    pasting blank_lines_first
}

@test "diagnostics count each pasted line once, and an error in an earlier field stands" {
    pasting line_numbers
}

@test "a paste may be larger than the window" {
    pasting too_much_to_keep
}

@test "into a pipe, an answer waits for the field's end" {
    pasting into_a_pipe
}

@test "Backspace, Ctrl-U and Ctrl-D work" {
    pasting keys
}

@test "a signal leaves the terminal's settings as they were" {
    pasting signals
}

@test "no signal or key does harm while the settings are changed" {
    mocked pasting while_looking_ahead
}

@test "a terminal that holds no lines back is left so, and cuts none" {
    pasting without_lines
}

@test "every command warns of a line that the terminal may have cut" {
    filters cut_lines
}

@test "no command leaves the rest of a paste to the shell" {
    filters nothing_left
}

@test "nor does it when its output pipe is closed" {
    filters closed_pipe
}

@test "bytes that a terminal cannot show get a warning that names iconv" {
    filters not_utf8
}

@test "qpdec and b64dec give their warnings at once, not at the end of the input" {
    filters early_warnings
}

@test "hdrdecode says so if -f or -p names a file, and it waits for a terminal" {
    filters file_as_name
}

@test "bodydecode -x gives a terminal only text that is safe" {
    filters extracting
}

@test "the other commands too answer a paste only when its last line has ended" {
    filters after_the_paste
}
