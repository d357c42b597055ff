#!/usr/bin/env bats
# Whole charsets against Python's codecs. charsets/differences.py lists what may differ.
load helpers

@test "every character of every charset is read, alone and in shuffled runs" {
    python3 "$TESTS/charsets/sweep.py" reading
}

@test "no pair of bytes crashes, harms a neighbour or becomes another character" {
    python3 "$TESTS/charsets/sweep.py" pairs
}

@test "every character is written, alone and in shuffled runs, and none as another" {
    python3 "$TESTS/charsets/sweep.py" writing
}

@test "UTF-8 under a single-byte label is read by the manual's rule, and never written" {
    python3 "$TESTS/properties/mislabelled.py" | report
}
