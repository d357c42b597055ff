#!/usr/bin/env bats
# Attaching files, as other programs read them.
load helpers

NAMES=('report.pdf' 'Grüße "aus" Köln.txt' '日本語のとても長いファイル名、二行以上になるもの、本当に長い.png')

compose() {
    local options=() name

    for name in "${NAMES[@]}"; do
        { echo "$name" && noise 5000; } >"$name"
        options+=(-a "$name")
    done
    printf 'To: a@example.org\n\nSchöne Grüße\n' | bodyencode "${options[@]}" "$@" >mail
}

@test "Python reads what bodyencode -a writes" {
    for line_end in '' --crlf; do
        compose $line_end
        python3 - "${NAMES[@]}" <<'END'
import email, email.policy, sys
mail = email.message_from_file(open('mail'), policy=email.policy.strict)
letter, *files = mail.iter_parts()
assert letter.get_content() == 'Schöne Grüße\n'
assert [part.get_content_type() for part in files] == ['application/pdf', 'text/plain', 'image/png']
for name, part in zip(sys.argv[1:], files, strict=True):
    assert (part.get_filename(), part.get_payload(decode=True)) == (name, open(name, 'rb').read())
END
    done
}

@test "so does mshow" {
    compose
    same "$(mshow -O ./mail 2)" 'Schöne Grüße'
    for i in 0 1 2; do
        mshow -O ./mail $((i + 3)) | cmp - "${NAMES[i]}"
        mshow -t ./mail | grep -F "name=\"${NAMES[i]}\""
    done
}

@test "so does reformime" {
    compose
    same "$(reformime -e -s 1.1 <mail)" 'Schöne Grüße'
    for i in 0 1 2; do
        reformime -e -s 1.$((i + 2)) <mail | cmp - "${NAMES[i]}"
        LC_ALL=C.UTF-8 reformime -i <mail | grep -Fx "content-disposition-filename: ${NAMES[i]}"
    done
}

@test "so does bodydecode" {
    compose
    mkdir saved
    same "$(bodydecode -d saved mail)" "$(printf 'saved/%s\n' "${NAMES[@]}")"
    for name in "${NAMES[@]}"; do
        cmp "$name" "saved/$name"
    done
}

@test "Python, GMime, mshow, reformime and munpack get the same text, bytes and names" {
    python3 "$TESTS/properties/composing.py" readers | report
}

@test "a file's name becomes no field and no other parameter" {
    python3 "$TESTS/properties/composing.py" names | report
}

@test "nor does a type" {
    python3 "$TESTS/properties/composing.py" types | report
}

@test "a parameter is one line while it fits one, and then RFC 2231 sections" {
    for size in {985..1000}; do
        name=$(repeat 200 'word ')
        name=${name:0:size-1}x
        hdrencode -f Content-Type -s "a/b; name=\"$name\"; c=d" >field
        python3 - "$name" <<'END'
import email, email.policy, sys
text = open('field').read()
for policy in email.policy.default, email.policy.compat32:
    assert email.message_from_string(text, policy=policy).get_filename() == sys.argv[1]
assert ('name*0*=' in text) == (len(f' name="{sys.argv[1]}";') > 998)
assert max(map(len, text.split('\n'))) <= 998
END
    done
}

@test "attaching keeps the draft and the files, or says that it has failed" {
    python3 "$TESTS/properties/commands.py" attaching | report
}
