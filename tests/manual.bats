#!/usr/bin/env bats
# The README, the man pages, --help and the completions say what the commands do.
load helpers

options_in() {
    grep -oE -- "(^|[ ,{\"*])--?[A-Za-z][a-z-]*" | sed 's/^[^-]//' | sort -u
}

by_help() {
    "$1" --help | sed -n 's/^  //p' | sed -E '/^-q/!s/^(.{23}[a-z]*) .*/\1/' | options_in
}

# Show the first message of the file box, with the settings of the file muttrc.
show_in_mutt() {
    HOME=$PWD TERM=vt100 LC_ALL=C.UTF-8 timeout 60 python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' \
        mutt -nR -F muttrc -e 'set folder=.' -f box -e 'push <display-message><exit><exit>' \
        </dev/null >screen
}

@test "the examples of the README and the commands' pages" {
    python3 "$TESTS/manual/examples.py" "$TOP/README" "$TOP"/man/*.1
}

@test "the shell recipes, whose composed messages Python reads" {
    python3 "$TESTS/manual/other_tools.py"
    HOME=$PWD LC_ALL=C.UTF-8 python3 "$TESTS/manual/examples.py" "$TOP/man/mimecodec-recipes.7"
    python3 - <<'END'
import email, email.policy
mail = email.message_from_bytes(open('sent.eml', 'rb').read(), policy=email.policy.strict)
letter, photo = mail.iter_parts()
assert mail['to'].addresses[0].display_name == 'Büro Nord'
assert mail['from'].addresses[0].addr_spec == 'backup@example.org' and mail['date'].datetime
assert letter.get_content() == open('letter.txt').read()
assert (photo.get_filename(), photo.get_content()) == ('photo.jpg', open('photo.jpg', 'rb').read())

mail = email.message_from_bytes(open('both.eml', 'rb').read(), policy=email.policy.strict)
assert (mail['subject'], mail.get_content_type()) == ('Grüße', 'multipart/alternative')
assert [(part.get_content_type(), part.get_content()) for part in mail.iter_parts()] == [
    ('text/plain', open('letter.txt').read()), ('text/html', open('letter.html').read())]
END
    tail -n +"$(grep -n '^From ' archive.mbox | sed -n '2s/:.*//p')" archive.mbox | cmp - tea.mbox
}

@test "the search recipe does not match a message's number" {
    python3 "$TESTS/manual/examples.py"
    search=$(recipe mimecodec-recipes.7 search | sed -n '1s/^ *[$] //p')
    same "$(sh -c "${search/kinds/Two}")" $'2\tTwo kinds.'
    exits 1 '^$' sh -c "${search/kinds/2}"
}

@test "the SQLite recipe loads each record exactly, whatever quotes and tabs it holds" {
    for text in '"' '""' '"a" b' $'a\tb' "\\" "'); DROP TABLE mail; --" '=?utf-8?q?=0A=1E=1F?='; do
        printf 'From - Mon Jan  1 00:00:00 2001\nFrom: %s <a@b>\nSubject: %s\n\n%s\n\n' \
            "$text" "$text" "$text"
    done >archive.mbox
    recipe mimecodec-recipes.7 sqlite | sed -n '1,2{s/^ *[$] //; p}' | sh
    same "$(sqlite3 mail.db 'SELECT count(*) FROM mail WHERE json_valid(json)')" 7
    sqlite3 mail.db 'SELECT json FROM mail' | cmp - <(bodydecode -qj archive.mbox)
}

@test "the mutt recipe decodes a subject again, and keeps mutt's own marks" {
    {
        echo 'From - Mon Jan  1 00:00:00 2001'
        hdrencode -f Subject -s '=?utf-8?q?caf=C3=A9?='
        grep -v ^Subject: "$TESTS/manual/samples/attachment.eml"
    } >box
    recipe mimecodec-recipes.7 mutt | sed 's/="\(.*\)"/="tee given | \1 | tee shown"/' >muttrc
    show_in_mutt
    grep -x 'Subject: café' shown
    grep $'^\e.*Attachment' given
    sed 's/^Subject: .*/Subject: café/' given | cmp - shown
}

@test "the mailcap recipe renders HTML for mutt, whatever its charset is called" {
    recipe mimecodec-recipes.7 mailcap | sed 's/^ *//' >.mailcap
    printf '%s\n' 'auto_view text/html' 'set display_filter="tee shown"' >muttrc
    # shellcheck disable=SC2016
    for parameter in 'charset=latin1' 'x=y' 'charset="$(touch run)"'; do
        printf 'From - Mon Jan  1 00:00:00 2001\nContent-Type: text/html; %s\n\n%s\n' \
            "$parameter" $'<ol><li>caf\xe9</ol>' >box
        show_in_mutt
        grep -x '1. café' shown
        rm shown
    done
    [ ! -e run ]
    sed -i 's/charset=.*/charset=koi8-r/' box
    show_in_mutt
    grep -x '1. cafИ' shown
}

@test "the recipe for a label chooses nothing if no message has it" {
    python3 "$TESTS/manual/other_tools.py"
    recipe mimecodec-recipes.7 label | sed -n '1,3{s/^ *[$] //; s/Büro/None/; p}' | sh
    same "$(wc -c <office.mbox)" 0
}

@test "the composing recipe sends nothing after a failure" {
    python3 "$TESTS/manual/examples.py"
    recipe mimecodec-recipes.7 compose | sed 's/^ *[$] //' >script
    sends() {
        rm -f sent.eml
        sed "$1" script | PATH=$PWD/stand-ins:$PATH sh 2>errors
    }
    sends ''
    [ -s sent.eml ]
    for fault in s/backup@/bäckup@/ s/nord@/nörd@/ 's/^to=.*/to=/' $'s/Köln/K\xf6ln/' \
        s/photo.jpg/none/ s/letter.txt/none/; do
        run ! sends "$fault"
        [ ! -e sent.eml ]
        [ -s errors ]
    done
}

@test "--help fits one screen, and its example runs" {
    cp "$TESTS/manual/samples/message.eml" .
    touch photo.jpg letter.txt
    for tool in "${COMMANDS[@]}"; do
        "$tool" --help >help
        same "$(awk 'length > 80 || NR > 24' help)" ''
        example=$(grep "^example: .*$tool" help)
        subject=é exits 0 '^$' sh -c "${example#example: }"
    done
}

@test "the man pages list the options of --help" {
    for tool in "${COMMANDS[@]}"; do
        same "$(sed -n '/^\.It Fl/s/Fl /-/gp' "$TOP/man/$tool.1" | options_in)" "$(by_help "$tool")"
    done
}

@test "bash completes the options of --help" {
    # shellcheck source=cmd/completions/mimecodec.bash
    . "$TOP/cmd/completions/mimecodec.bash"
    for tool in "${COMMANDS[@]}"; do
        _mimecodec "$tool" - "$tool"
        same "$(echo "${COMPREPLY[*]}" | options_in)" "$(by_help "$tool")"
    done
    _mimecodec hdrdecode su -f
    same "${COMPREPLY[*]}" subject
    _mimecodec bodydecode --on -p
    same "${COMPREPLY[*]}" --only
    _mimecodec b64dec --ur -d
    same "${COMPREPLY[*]}" --url
}

@test "zsh completes the options of --help" {
    for tool in "${COMMANDS[@]}"; do
        # shellcheck disable=SC2016
        service=$tool zsh -fc '_arguments() { print -rl -- ${${@:3}%%\[*} }; () { . $1 } $1' zsh \
            "$TOP/cmd/completions/mimecodec.zsh" >offered
        same "$(options_in <offered)" "$(by_help "$tool")"
    done
}

@test "fish completes the options of --help" {
    for tool in "${COMMANDS[@]}"; do
        HOME=$PWD fish -c "source '$TOP/cmd/completions/$tool.fish'; complete -C '$tool -'" >offered
        same "$(cut -f 1 offered | options_in)" "$(by_help "$tool")"
    done
}

@test "mimecodec(3) has every function, constant and member of the header" {
    names=$(grep -v '^typedef' "$TOP/lib/mimecodec.h" | grep -oE '\bmc_[a-z_]+\(' | tr -d '(')
    names+=" $(grep -oE '\bMC_\w*[A-Z0-9]\b' "$TOP/lib/mimecodec.h" | sort -u)"
    for name in $names; do
        grep -qE "(Fn |Dv (MC_\w+ )*)$name\b" "$TOP/man/mimecodec.3" || same missing "$name"
        [[ $name == MC_* ]] || grep -qE "^.Nm $name\b" "$TOP/man/mimecodec.3" || same unnamed "$name"
    done
    members "$TOP/lib/mimecodec.h" >listed
    grep -x 'mc_body_calls recall' listed
    while read -r _ name; do
        grep -qE "(Fa|Fn|Ql) (\w+ , )?$name\b" "$TOP/man/mimecodec.3" || same missing "$name"
    done <listed
}

@test "the everyday jobs on the README's first screen run" {
    python3 "$TESTS/manual/examples.py"
    head -n 24 "$TOP/README" | sed -n 's/^    \(.*[^ ]\)   *[a-z].*/\1/p' | grep -v ^make >lines
    same "$(wc -l <lines)" 7
    while read -r line; do
        exits 0 '^$' sh -c "$line" >got </dev/null
        [ -s got ]
    done <lines
}

@test "the man pages are clean mdoc" {
    cd "$TOP/man"
    exits 0 '^$' mandoc -T lint ./*
    for page in ./*; do
        exits 0 '^$' groff -k -mdoc -T utf8 -ww -z "$page"
    done
}
