#!/usr/bin/env bats
# What a packager, a shell user and a C programmer do with the source.
load helpers

# reuse_objects SOURCE: give a copy of the source the objects that were just built, as up to date.
# Make still compiles them again if its flags differ, or if a file that they need is missing.
reuse_objects() {
    # The objects' lists of headers name the folder that they were built in.
    [[ $BUILD == "$TOP/build" ]] || return 0
    mkdir -p "$1/build/obj"
    cp "$BUILD"/obj/{compiling,{cmd,lib}.*.[do]} "$1/build/obj"
}

# One build from the tarball, by the README's first command.
setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    make -s -C "$TOP" dist BUILD="$PWD/dist"
    tar xzf dist/mimecodec-*.tar.gz
    mv mimecodec-* source
    reuse_objects source
    cd source || return
    MAKEFLAGS=-j4 sh -c "$(grep '^    make &&' README)" >../first-run
}

copy_source() {
    cp -a "$BATS_FILE_TMPDIR/source" .
}

# Install from ./source, remove it, and use what is left.
install_and_use() {
    make -s -j4 -C source install PREFIX="$PWD/prefix"
    rm -rf source
    export PATH=$PWD/prefix/bin:/usr/bin:/bin PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
    same "$(echo 'Subject: thé' | hdrencode | qpenc | b64enc | b64dec | qpdec | hdrdecode)" \
        'Subject: thé'

    recipe mimecodec.3 program >example.c
    read -ra flags < <(pkg-config --cflags --libs mimecodec)
    cc -Wall -Wextra -Werror example.c "${flags[@]}" -o shared
    c++ -Wall -Wextra -Werror -pedantic -x c++ example.c "${flags[@]}" -o c++
    cc example.c -Iprefix/include prefix/lib/libmimecodec.a -o static
    for program in shared c++ static; do
        same "$(printf foo | LD_LIBRARY_PATH=prefix/lib ./$program)" "$(recipe mimecodec.3 output | sed 's/^ *//')"
    done
    cc example.c "${flags[@]}" -Wl,-rpath,"$PWD/prefix/lib" -o finds-it
    printf foo | ./finds-it | grep -x Zm9v
    recipe mimecodec.3 first >first.c
    cc -Wall -Wextra -Werror first.c "${flags[@]}" -o first
    same "$(LD_LIBRARY_PATH=prefix/lib ./first)" café
    recipe mimecodec.3 lister >lister.c
    cc -Wall -Wextra -Werror lister.c "${flags[@]}" -o lister
    printf 'From -\nSubject: \xde\xc1\xca\nContent-Type: text/plain; charset=koi8-r\n\nFrom -\n' |
        cat - "$TESTS/manual/samples/attachment.eml" >box
    same "$(LD_LIBRARY_PATH=prefix/lib ./lister <box)" $'чай\nчай\n  été.pdf'
    recipe mimecodec.3 reader >reader.c
    cc -Wall -Wextra -Werror reader.c "${flags[@]}" -o reader
    printf '%s\n' 'Content-Type: multipart/alternative; boundary=b' '' --b '' ' ' --b \
        'Content-Type: image/png' '' PNG --b '' $'caf\xe9' --b '' other --b-- >alternatives
    same "$(LD_LIBRARY_PATH=prefix/lib ./reader <alternatives)" café
    for mail in alternatives "$TESTS"/manual/samples/*.eml; do
        bodydecode -qmp "$mail" >wanted
        LD_LIBRARY_PATH=prefix/lib ./reader <"$mail" | cmp - wanted
    done
    recipe mimecodec.3 rewriter >rewriter.c
    cc -Wall -Wextra -Werror rewriter.c "${flags[@]}" -o rewriter
    # Each field but X and Z must stay as it is, or go, for a reason of its own.
    printf '%s\n' 'Content-Type: multipart/mixed; boundary=b' 'Content-Length: 1' \
        'X: =?l1?q?=E9?=' 'Y: =?l1?q?=3D=3Fl1=3Fq=3Fa=3F=3D?=' \
        '--b: =?l1?q?=E9?=' $'To: J\xfc\xfc <j\xfc@example.org>' '' --b $'Z: \xde\xc1\xca' \
        'stray =?l1?q?=E9?=' \
        'Content-Type: multipart/signed; charset=koi8-r; boundary=s' '' --s 'S: =?l1?q?=E9?=' '' \
        --s-- --b-- >guarded
    sed '2d; s/^X: .*/X: é/; s/^Z: .*/Z: чай/' guarded >wanted
    LD_LIBRARY_PATH=prefix/lib ./rewriter <guarded | cmp - wanted
    { printf 'Content-Type: a/b; x=\351' && seq -f '; p%g=a' 20001 | tr -d '\n' && echo; } >many
    LD_LIBRARY_PATH=prefix/lib exits 1 parameters ./rewriter <many >got
    cmp got many
    same "$(mandoc "prefix/share/man/man3/mc_decode_value.3")" "$(mandoc "$TOP/man/mimecodec.3")"
    readelf -d shared | grep -F '[libmimecodec.so.1]'
    same "$(b64enc -V | sed -n 1p)" "b64enc (mimecodec) $(pkg-config --modversion mimecodec)"
}

@test "the README's first command builds and decodes a header" {
    same "$(tail -n 1 "$BATS_FILE_TMPDIR/first-run")" 'Subject: café'
}

@test "the tarball is named for the version, and has the fixed top level" {
    cd "$BATS_FILE_TMPDIR"
    version=$(source/build/bin/qpenc -V | sed -n '1s/.* //p')
    same "$(tar tzf "dist/mimecodec-$version.tar.gz" | cut -d / -f 2 | grep '^[^.]' | sort -u | xargs)" \
        'COPYING Makefile README cmd lib man tests'
}

@test "each codec filter has under 82 kB of code and data" {
    for tool in b64dec b64enc qpdec qpenc; do
        read -r text data _ < <(size "$BATS_FILE_TMPDIR/source/build/bin/$tool" | tail -n 1)
        echo "$tool: $((text + data)) bytes" | report
        ((text > 10000 && text + data < 82000))
    done
}

@test "install from the tarball" {
    copy_source
    install_and_use
}

@test "install from a git clone" {
    [ -e "$TOP/.git" ] || skip 'this source came from a tarball'
    git -c safe.directory='*' clone -q "$TOP" source
    reuse_objects source
    # A file with changes that are not committed is not the same.
    git -C source --work-tree="$BATS_FILE_TMPDIR/source" diff --name-only -z |
        (cd source && xargs -0r touch)
    install_and_use
}

# facts HEADER: a program that prints each constant's value and each member's place and size.
facts() {
    printf '#include <mimecodec.h>\n#include <stdio.h>\nint main(void) {\n'
    grep -oE '\bMC_\w*[A-Z0-9]\b' "$1" | grep -v MC_VERSION | sed 's/.*/printf("& %d\\n", &);/'
    members "$1" |
        sed -E 's/(.*) (.*)/printf("\1.\2 %zu %zu\\n", offsetof(\1, \2), sizeof ((\1 *)0)->\2);/'
    echo '}'
}

@test "a program that was compiled for the last release still runs" {
    old=$TESTS/last-release new=$BATS_FILE_TMPDIR/source/lib
    ln -s "$BATS_FILE_TMPDIR"/source/build/lib/libmimecodec.so.* libmimecodec.so.1
    recipe mimecodec.3 reader >reader.c
    cc -Wall -Werror -I"$old" reader.c libmimecodec.so.1 -o reader
    same "$(printf 'Content-Type: text/html\n\n<p>Gr&uuml;&szlig;e' | LD_LIBRARY_PATH=. ./reader)" Grüße

    # So does any other, if each constant, member and prototype is as it was.
    facts "$old/mimecodec.h" >facts.c
    cc -I"$old" facts.c -o before
    cc -I"$new" facts.c -o after
    ./before | grep '^mc_item.group '
    same "$(./after)" "$(./before)"
    for place in "$old" "$new"; do
        gcc -I"$place" -fsyntax-only -aux-info prototypes facts.c
        grep -o 'extern.*mc_.*' prototypes | sort >"declared-${place##*/}"
    done
    [ -s "declared-${old##*/}" ]
    same "$(comm -23 "declared-${old##*/}" declared-lib)" ''
}

@test "DESTDIR and the directory variables place each file, and uninstall removes it" {
    copy_source
    places=(DESTDIR="$PWD/a root" PREFIX=/usr libdir=/usr/lib64 mandir=/man)
    make -s -C source install "${places[@]}"
    for tool in "${COMMANDS[@]}"; do
        ls 'a root'/{usr/bin/"$tool",man/man1/"$tool".1} \
            'a root'/usr/share/{bash-completion/completions/"$tool",fish/vendor_completions.d/"$tool".fish}
    done
    ls -L 'a root'/usr/{lib64/libmimecodec.{a,so,so.1},include/mimecodec.h} \
        'a root'/{usr/share/zsh/site-functions/_mimecodec,man/man3/mimecodec.3,man/man7/mimecodec{,-changes,-recipes}.7}
    grep -x libdir=/usr/lib64 'a root/usr/lib64/pkgconfig/mimecodec.pc'
    make -s -C source uninstall "${places[@]}"
    same "$(find 'a root' ! -type d)" ''
}

@test "the shared library exports the header's functions and nothing else" {
    cd "$BATS_FILE_TMPDIR/source"
    same "$(nm -D --defined-only build/lib/libmimecodec.so.* | cut -d ' ' -f 3 | sort)" \
        "$(grep -v '^typedef' lib/mimecodec.h | grep -oE '\bmc_[a-z_]+\(' | tr -d '(' | sort -u)"
}

@test "the default build is hardened" {
    cd "$BATS_FILE_TMPDIR/source"
    for tool in "${COMMANDS[@]}"; do
        facts=$(readelf -W --dynamic --segments --dyn-syms "build/bin/$tool")
        for fact in 'NOW PIE' GNU_RELRO __stack_chk_fail __snprintf_chk; do
            [[ $facts == *"$fact"* ]] || same "$tool" "$fact"
        done
    done
}

@test "BSD make says to use gmake, and nothing else" {
    copy_source
    cd source
    run ! bmake
    same "$output" 'mimecodec needs GNU make: run gmake.'
}

@test "no archive has two members of one name, since some archivers would keep one" {
    for archive in "$BATS_FILE_TMPDIR"/source/build/{lib/libmimecodec.a,obj/commands.a}; do
        ar t "$archive" >members
        [ -s members ]
        same "$(sort members | uniq -d)" ''
    done
}

@test "make says so if it finds no iconv" {
    copy_source
    mkdir include
    echo '#error none' >include/iconv.h
    exits 2 'Found no iconv' make -C source CPPFLAGS="-I$PWD/include"
}

@test "off Debian, make test names each package that it needs, and check-quick" {
    copy_source
    mkdir bin
    ln -s "$(command -v make)" /usr/bin/{cat,dirname,echo,fold,sed,uname,xargs} bin
    run -2 env PATH="$PWD/bin" make -C source deps
    [[ $output == *'make check-quick'* ]]
    sed -n 's/^test://p' "$TESTS/packages.txt" | xargs -n 1 >wanted
    same "$(sed -n 's/^    //p' <<<"$output" | xargs -n 1)" "$(<wanted)"
}

@test "make test installs no other compiler, no emulator and no peer of the benchmark" {
    mkdir bin
    printf '#!/bin/sh\nexit 1\n' >bin/dpkg-query
    printf '#!/bin/sh\necho "$@" >>"%s"\n' "$PWD/asked" >bin/apt-get
    printf '#!/bin/sh\nexec "$@"\n' >bin/sudo
    chmod +x bin/*
    PATH=$PWD/bin:$PATH make -s -C "$BATS_FILE_TMPDIR/source" deps
    grep -w procmail asked
    run -1 grep -E 'qemu|aarch64|clang|musl|hyperfine|mailutils' asked
}

@test "a rebuild does what a change needs, and no more" {
    copy_source
    cd source
    same "$(make --no-print-directory | grep -c -- ' -o ')" 0
    touch lib/header/encode/line-folder.h
    make >log
    grep -F lib/header/encode/word-choice.c log
    run -1 grep -F lib/cpu.c log
    make -j4 LDFLAGS=-Wl,-O1 >log
    grep -E -- '-Wl,-O1 .*build/bin/qpdec$' log
    run -1 grep -F ' -c ' log
    make CC=gcc CPPFLAGS=-DOWN CFLAGS=-O0 build/obj/lib.cpu.o >log
    grep -E '^gcc .*-DOWN .*-O0 .*lib/cpu.c' log
}

@test "a shared library is linked again when its flags change, as macOS's do with the prefix" {
    copy_source
    make -s -j4 -C source SHARED_FLAGS='-shared -Wl,-soname,elsewhere'
    readelf -d source/build/lib/libmimecodec.so.* | grep -F '[elsewhere]'
}
