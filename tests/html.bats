#!/usr/bin/env bats
# HTML as text, beside html5lib and Python.
load helpers

html_words() {
    "$TESTS/python-html5lib.sh" "$TESTS/properties/html_words.py" "$1" | report
}

@test "every named reference is read as Python's table has it, and numbers as by html5lib" {
    html_words references
}

@test "html5lib finds the same text among tags, comments and scripts" {
    html_words markup
}

@test "the lines of HTML follow from html5lib's tree" {
    html_words layout
}

@test "each word of misnested HTML is quoted as deeply as in html5lib's tree" {
    "$TESTS/python-html5lib.sh" "$TESTS/properties/html_nesting.py" quotes | report
}

@test "each word is struck, and keeps its spaces, as the styles in that tree say" {
    "$TESTS/python-html5lib.sh" "$TESTS/properties/html_nesting.py" styles | report
}

@test "a link's target may have 64 KiB, besides the blanks around it" {
    link() {
        printf 'Content-Type: text/html\n\n<a href="  %s  ">x</a>' "$1" | bodydecode -p
    }
    target=http:$(repeat $((65536 - 5)) a)
    same "$(link "$target")" "x <$target>"
    same "$(link "${target}a")" x
    same "$(link "${target}a\">y<a href=\"http:b")" 'yx <http:b>'
}
