#!/bin/sh
# make-stubs.sh ZIG TARGET PREFIX GNU-HEADER: put stubs.c under a prefix as the target's libiconv,
# if its C library has no iconv.
set -eu
zig=$1 target=$2 prefix=$3

mkdir -p "$prefix/include" "$prefix/lib"
case $target in
*-macos) ;;
*-openbsd) cp -p "$4" "$prefix/include" ;;
*) exit 0 ;;
esac
"$zig" cc -target "$target" -O1 -fPIC -c "$(dirname "$0")/stubs.c" -o "$prefix/stubs.o"
"$zig" ar rcs "$prefix/lib/libiconv.a" "$prefix/stubs.o"
