#!/bin/sh
# install-packages.sh GROUP: install what is missing of that group in packages.txt.
set -eu
list=$(dirname "$0")/packages.txt
wanted=$(sed -n "s/^$1://p" "$list" | xargs)

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    cat >&2 <<END
This is not Debian, so nothing was installed. This target needs Linux, and the likes of these
Debian packages:

$(echo "$wanted" | fold -s -w 76 | sed 's/^/    /')

END
    # Any other target goes on, and fails by itself if a tool is missing.
    [ "$1" = test ] || exit 0
    cat >&2 <<END
If you have them, run 'make check'.
'make check-quick' needs only the compiler, GNU make and bash, and runs on macOS and the BSDs too.
END
    exit 1
fi
set --
for package in $wanted; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

apt() {
    # Two targets may run side by side, and apt does not wait for its own lock.
    set -- flock "$list" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 "$@"
    [ "$(id -u)" = 0 ] || set -- sudo "$@"
    "$@"
}

echo "Installing $*"
apt update
# Recommendations would bring in a mail server.
apt install -y --no-install-recommends "$@" >/dev/null
