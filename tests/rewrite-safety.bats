#!/usr/bin/env bats
# A rewrite never changes what mail says. See oracle/oracle.h.
load helpers

@test "the oracle notices each kind of change" {
    python3 "$TESTS/oracle/self_test.py" | report
}

@test "every kind of leaf passes the oracle in each filter" {
    python3 "$TESTS/properties/rewrites.py" | report
}

@test "an empty ISO-2022-JP shift in a label never comes to change the body" {
    python3 "$TESTS/properties/empty_shifts.py"
}

@test "a patch makes the same commit before and after each filter" {
    python3 "$TESTS/properties/patches.py" | report
}
