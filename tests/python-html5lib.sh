#!/bin/sh
# Run a Python that has html5lib. The first one on PATH may not see the system's packages.
for python in python3 /usr/bin/python3; do
    if "$python" -c 'import html5lib' 2>/dev/null; then
        exec "$python" -B "$@"
    fi
done
echo "No Python has html5lib; make deps installs it." >&2
exit 1
