#!/usr/bin/env bats
# The header commands, where a table's row is too small.
load helpers

@test "every WHATWG label decodes, whole and split into bytes" {
    python3 "$TESTS/properties/labels.py"
}

@test "encoded unstructured fields are legal and decode exactly" {
    python3 "$TESTS/properties/encoding.py" unstructured
}

@test "so do literal values and text" {
    python3 "$TESTS/properties/encoding.py" literal
}

@test "so do names and comments" {
    python3 "$TESTS/properties/encoding.py" addresses
}

@test "so do parameters" {
    python3 "$TESTS/properties/encoding.py" parameters
}

@test "decoding a damaged header keeps its structure" {
    python3 "$TESTS/properties/structure.py"
}

@test "no repair loses an address, or takes one from a name" {
    python3 "$TESTS/properties/names.py"
}

@test "a typed list of addresses comes out valid, and as it was meant" {
    python3 "$TESTS/properties/typed_addresses.py" | report
}

# The word opens anywhere in the local part and closes anywhere in the literal. RFC 5322 allows its
# signs in both, so each list has two addresses.
@test "what looks like an encoded-word does not cut a domain literal, wherever it starts and ends" {
    python3 -c 'import itertools
for literal in "c::1", "c,d", "c@d:e", "IPv6:::1":
    for i, j in itertools.product(range(3), range(len(literal) + 1)):
        print("ab"[:i], "=?l1?q?", "ab"[i:], "@[", literal[:j], "?=", literal[j:], "]", sep="")
        print("x@y")' >addresses
    same "$(grep -c . addresses)" 144
    paste -d , - - <addresses >lists
    sed 's/^/To: /' lists >fields
    hdrdecode -qbf to <fields | cmp - addresses
    while read -r list; do
        hdrencode -qf To <<<"$list"
    done <lists | cmp - fields
}

@test "JSON has each field's kind, value, file and message" {
    python3 "$TESTS/properties/json_fields.py"
}

@test "rewriting the headers and bodies of nested parts keeps the mail" {
    python3 "$TESTS/properties/parts.py"
}

@test "sections are joined by their numbers, in each of their orders" {
    python3 -c 'import itertools
for count in range(1, 8):
    for order in itertools.permutations(range(count)):
        print("From -\nContent-Type: a/b", *(f"n*{i}={i}" for i in order), "z=\n", sep="; ")' >box
    same "$(hdrdecode --mbox -p n box | uniq -c | xargs)" \
        '1 0 2 01 6 012 24 0123 120 01234 720 012345 5040 0123456'
}

@test "a long decoded field is folded within 998 bytes, unless -u is given" {
    echo "Subject:$(repeat 600 ' =?utf-8?q?_=C3=A9?=')" >mail
    same "$(hdrdecode mail | awk 'length > 998')" ''
    same "$(hdrdecode mail | tr -d '\n')" "Subject: $(repeat 600 ' é')"
    same "$(hdrdecode -u mail)" "Subject: $(repeat 600 ' é')"
}

@test "a mailbox keeps its bodies, and its messages and lines are counted" {
    message() {
        printf 'From a\nSubject: %s\n\n' "$1"
        repeat 100 $'Fine\nFrom here, no message starts\n=?utf-8?q?a?=\n'
        echo
    }
    repeat 200 "$(message '=?l1?q?=E9?=')"$'\n\n' >box
    repeat 200 "$(message é)"$'\n\n' | cmp - <(hdrdecode --mbox box)
    message '=?x-none?q?=E9?=' >>box
    exits 0 "box:$((200 * 304 + 2)): unknown charset 'x-none'" hdrdecode --mbox -j box >json
    same "$(jq -sc 'map(.message) == [range(1; 202)]' json)" true
}

@test "a file's name is text, in JSON and at a terminal" {
    name=$'a"\n\e[2J\xff'
    echo 'To: a@b' >"$name"
    same "$(hdrdecode -j "$name" | jq -r .file)" $'a"\n\e[2J\xef\xbf\xbd'
    same "$(hdrdecode -Hf to "$name")" $'a"??[2J?\ta@b'
    exits 2 '^hdrdecode: a"\?\?\[2J\?x: ' hdrdecode "${name}x"
}

@test "lines of parallel runs into one pipe do not mix" {
    for letter in a b c d; do
        line="X: $(repeat 3000 $letter)"
        repeat 300 "$line"$'\n' >$letter
    done
    printf '%s\n' a b c d | xargs -P 4 -n 1 hdrdecode -f x | (sleep 0.2 && cat) >all
    sort all | cmp - <(cut -c 4- a b c d)
}

@test "each name of a zone has the offset that the tz database gives it" {
    python3 "$TESTS/properties/zones.py" | report
}

@test "a part's file name is the one that hdrdecode -bp filename,name prints" {
    # Each place may give a name or not. They are numbered from the best to the worst.
    for places in {1,}{2,}{3,}{4,}; do
        type='Content-Type: a/b' disposition='Content-Disposition: inline'
        [[ $places != *4* ]] || type+='; name=4'
        [[ $places != *3* ]] || disposition+='; name=3'
        [[ $places != *2* ]] || type+='; filename=2'
        [[ $places != *1* ]] || disposition+='; filename=1'
        printf '%s\n' "$type" "$disposition" >one
        printf '%s\n' "$disposition" "$type" >other
        for header in one other; do
            [ "$(hdrdecode -bp filename,name $header)" = "${places:0:1}" ]
            [ "$(bodydecode -l $header | cut -f 4)" = "${places:0:1}" ]
        done
    done
}
