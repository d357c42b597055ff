#!/usr/bin/env bash
# Install the Debian packages of packages.txt that are missing.
set -eu
mapfile -t wanted < <(sed 's/#.*//' "$(dirname "$0")/packages.txt" | grep -o '[^ ]\+')

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. The tests need the likes of: ${wanted[*]}" >&2
    exit 0
fi
missing=()
for package in "${wanted[@]}"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing+=("$package")
done
((${#missing[@]})) || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3)
((EUID == 0)) || apt=(sudo "${apt[@]}")
echo "Installing ${missing[*]}"
"${apt[@]}" update
# Recommendations would bring in a mail server.
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
