#!/bin/sh
# Print the name of each stage in lib/body/stages, so that a new one cannot go without a test.
# A stage is known by its start function. The hold has none, since it is filled and then poured.
# If no stage is found, the name that is printed has no test, and so the caller fails.
sed -n 's/^struct sink mci_\([a-z_]*\)_start(.*/\1/p' "$(dirname "$0")"/../lib/body/stages/*.h |
    tr _ - | grep . || echo no-stage-was-found
echo hold
