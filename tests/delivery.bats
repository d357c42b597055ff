#!/usr/bin/env bats
# The recipes of mimecodec-recipes(7), as pasted from the page, run by procmail and maildrop into a scratch folder.
load helpers

setup_file() {
    mkdir "$BATS_FILE_TMPDIR"/{scripts,recipes}
    for name in {procmail,maildrop}-{subject,text,sender,copy,header,body,pdfs,tag}; do
        recipe mimecodec-recipes.7 "$name" >"$BATS_FILE_TMPDIR/recipes/$name"
    done
    for name in copy-subject tag-subject; do
        recipe mimecodec-recipes.7 $name >"$BATS_FILE_TMPDIR/scripts/$name"
        chmod +x "$BATS_FILE_TMPDIR/scripts/$name"
    done
}

FROM='=?utf-8?q?B=C3=BCro?= <nord@example.org>'
SUBJECT=$'=?iso-8859-1?q?Rechnung_f=FCr?=\n =?utf-8?b?IE3DpHJ6?='
DAMAGED=$'=?utf-8?q?Rechnung f=C3?=\n =?UTF8?B?vHIgTcOkcno?='

# message FORM FROM SUBJECT LAST-FIELDS BODY-LINE
message() {
    {
        printf 'From: %s\nSubject: %s\nContent-Type: text/plain; charset=utf-8\n%s\n\n' "${@:2:3}"
        if [[ $1 == large ]]; then
            # The lines are long because maildrop makes a system call for each.
            repeat 80000 "$5$5$5$5$5"$'\n'
        else
            printf '%s\n' "$5" "$5"
        fi
    } | if [[ $1 == crlf ]]; then sed 's/$/\r/'; else cat; fi
}

# maildrop stores CRLF as LF, and procmail may add an empty line.
as_stored() {
    perl -0777 -pe 'tr/\r//d; chop while /\n\n\z/' "$1"
}

# deliver AGENT RECIPE FOLDER WANTED [SETTING]: `mail` must arrive there, once, as the file WANTED.
deliver() {
    rm -rf box
    mkdir box
    for folder in inbox invoices office; do
        maildirmake box/$folder
    done
    {
        echo "PATH=\"$BATS_FILE_TMPDIR/scripts:$BUILD/faulty:/usr/bin:/bin\""
        echo "DEFAULT=\"$PWD/box/inbox/\""
        printf '%s\n' SHELL=/bin/sh "HOME=\"$PWD\"" "TMPDIR=\"$PWD\"" "${5:-}"
        # maildrop starts in the user's home, so the folders get their full names.
        sed -E "s#(invoices|office)/\$#\"$PWD/box/&\"#" "$BATS_FILE_TMPDIR/recipes/$1-$2"
    } >rc
    chmod 600 rc
    if [[ $1 == procmail ]]; then
        procmail -m MAILDIR="$PWD/box" DEFAULT=inbox/ ORGMAIL=inbox/ COMSAT=no SENDMAIL=false \
            "$PWD/rc" <mail
    else
        maildrop "$PWD/rc" <mail
    fi
    same "$(find box -type f | sed 's#/new/.*##')" "box/$3"
    cmp <(as_stored box/"$3"/new/*) <(as_stored "$4")
    [[ $1 == maildrop ]] || same "$(grep -c $'\r$' box/"$3"/new/*)" "$(grep -c $'\r$' "$4")"
}

# all_mail RECIPE FOLDER EXPECTATION: each kind of message through both agents. EXPECTATION writes
# what should arrive, given the form and the subject.
all_mail() {
    for form in small large crlf damaged; do
        subject=$SUBJECT
        [[ $form == damaged ]] && subject=$DAMAGED
        unchanged $form "$subject" >mail
        "$3" $form "$subject" >wanted
        for agent in procmail maildrop; do
            deliver $agent "$1" "$2" wanted
            deliver $agent "$1" inbox mail FAULT_WRITE=9
        done
    done
}

QP='Content-Transfer-Encoding: quoted-printable'

unchanged() {
    message "$1" "$FROM" "$2" "$QP" 'Gr=C3=BC=C3=9Fe'
}

@test "file by subject" {
    all_mail subject invoices unchanged
    unchanged small '=?utf-8?q?Rechnung?=' >mail
    deliver procmail subject inbox mail
    deliver maildrop subject inbox mail
}

@test "file by sender, whatever a display name claims" {
    all_mail sender office unchanged
    FROM='=?utf-8?q?=0Anord=40example=2Eorg=0A?= <other@example.net>' unchanged small a >mail
    deliver procmail sender inbox mail
    deliver maildrop sender inbox mail
}

@test "add a decoded copy of the subject" {
    copied() {
        message "$1" "$FROM" "$2" "$QP"$'\nX-Decoded-Subject: Rechnung für März' 'Gr=C3=BC=C3=9Fe'
    }
    all_mail copy inbox copied
}

@test "a hostile subject stays text, and a forged copy goes" {
    text="\$(touch $PWD/ran) \`touch $PWD/ran\` \"'; \\n %s &"
    subject="=?utf-8?b?$(printf '%s\nBcc: a@b' "$text" | base64 -w 0)?="
    message small "$FROM" "$subject" $'x-decoded-subject : forged\n more\nX: y' body >mail
    message small "$FROM" "$subject" $'X: y\n'"X-Decoded-Subject: $text Bcc: a@b" body >wanted
    deliver procmail copy inbox wanted
    deliver maildrop copy inbox wanted
    [ ! -e ran ]
}

@test "a message with no header keeps all of its body" {
    printf '\nfirst\n\nsecond\n' >mail
    sh "$BATS_FILE_TMPDIR/scripts/copy-subject" <mail >got
    cmp got mail
}

@test "copying the subject on a full disk leaves the mail whole" {
    unchanged large "$SUBJECT" >mail
    mkdir full
    printf '#!/bin/sh\nhead -c 1000\nexit 1\n' >full/cat
    chmod +x full/cat
    for agent in procmail maildrop; do
        deliver $agent copy inbox mail "PATH=\"$PWD/full:\$PATH\""
    done
}

@test "file by text, in any letter case" {
    for agent in procmail maildrop; do
        for form in small large crlf; do
            message $form "$FROM" a "$QP" 'GR=C3=9C=C3=9FE' >mail
            deliver $agent text invoices mail
        done
        cp "$TESTS/manual/samples/html.eml" mail
        deliver $agent text invoices mail
        message small "$FROM" a "$QP" 'GR=C3=9C=C3=9FE' >mail
        deliver $agent text inbox mail FAULT_WRITE=3
        message small "$FROM" Grüße "$QP" other >mail
        deliver $agent text inbox mail
    done
}

@test "save the PDFs" {
    for agent in procmail maildrop; do
        rm -rf pdfs
        mkdir pdfs
        unchanged large "$SUBJECT" >mail
        deliver $agent pdfs inbox mail
        cp "$TESTS/manual/samples/attachment.eml" mail
        deliver $agent pdfs inbox mail
        same "$(ls pdfs): $(cat pdfs/*)" 'été.pdf: %PDF-1.4'
        sed /Disposition/d "$TESTS/manual/samples/attachment.eml" >mail
        deliver $agent pdfs inbox mail
        cmp pdfs/part-2.pdf pdfs/été.pdf
        sed 's/filename.*/filename="Rechnung 4711"/' "$TESTS/manual/samples/attachment.eml" >mail
        deliver $agent pdfs inbox mail
        cmp 'pdfs/Rechnung 4711' pdfs/été.pdf
        sed 's#application/pdf#application/octet-stream#' "$TESTS/manual/samples/attachment.eml" >mail
        deliver $agent pdfs inbox mail
        cmp pdfs/été-1.pdf pdfs/été.pdf
    done
}

@test "tag the subject, and not a line of the body that looks like one" {
    for form in small large crlf; do
        message $form "$FROM" '=?l1?q?a?= b' "$QP" 'Subject: c' >mail
        message $form "$FROM" '=?UTF-8?Q?[B=C3=BCro]_?= =?l1?q?a?= b' "$QP" 'Subject: c' >wanted
        deliver procmail tag inbox wanted
        deliver maildrop tag inbox wanted
    done
}

@test "the tag is encoded beside a raw subject, and beside a field that cannot be" {
    for agent in procmail maildrop; do
        message small 'é@example.org' $'caf\xe9' "$QP" text >mail
        message small 'é@example.org' $'=?UTF-8?Q?[B=C3=BCro]?= caf\xe9' "$QP" text >wanted
        deliver $agent tag inbox wanted
        same "$(hdrdecode -qf subject box/inbox/new/*)" '[Büro] café'
    done
}

@test "Python reads the tag with a space after it, whatever the subject starts with" {
    same "$(hdrencode -s '[Büro]')" '=?UTF-8?Q?[B=C3=BCro]?='
    for subject in ' a b' 'a b' $'\t=?utf-8?q?a?= b' $'\n =?utf-8?q?a?= b' $'\r\n =?utf-8?q?a_b?='; do
        same "$(printf 'SUBJECT:%s\n\n' "$subject" | "$BATS_FILE_TMPDIR/scripts/tag-subject" |
            python3 -c 'import email, email.policy, sys
print(email.message_from_file(sys.stdin, policy=email.policy.default)["subject"])')" '[Büro] a b'
    done
}

@test "mail that was stored decoded can be sent on" {
    message small "$FROM" "$SUBJECT" "$QP" 'Gr=C3=BC=C3=9Fe' | hdrdecode -qrm | bodydecode -qm >stored
    grep -Fq '.Ql "hdrencode -r | bodyencode"' "$TOP/man/mimecodec-recipes.7"
    hdrencode -r stored | bodyencode >sent
    run -1 grep -P '[^\x00-\x7f]' sent
    same "$(hdrdecode -f subject sent): $(bodydecode -p sent | uniq)" 'Rechnung für März: Grüße'
}

@test "a header whose charset is unknown is stored as it came" {
    printf 'From: a@example.org\nSubject: \x89\xef\x8bc\nComments: =?l1?q?=E9?=\n\nx\n' >mail
    sed 's/=?.*/é/' mail >wanted
    deliver procmail header inbox wanted
    deliver maildrop header inbox wanted
}

@test "rewrite the header" {
    # shellcheck disable=SC2317 # all_mail calls it.
    decoded() {
        FROM='Büro <nord@example.org>' unchanged "$1" 'Rechnung für März'
    }
    all_mail header inbox decoded
}

@test "decode a QP body and relabel it" {
    decoded() {
        message "$1" "$FROM" "$2" 'Content-Transfer-Encoding: 8bit' Grüße
    }
    all_mail body inbox decoded
}

@test "decode a base64 body, unless it has a footer or is no text" {
    for agent in procmail maildrop; do
        for form in small large; do
            message $form "$FROM" a 'Content-Transfer-Encoding: 8bit' 'café, ' >wanted
            { sed 's/8bit/BASE64/; /^$/q' wanted && sed '1,/^$/d' wanted | base64; } >mail
            deliver $agent body inbox wanted
        done
        sed 's#text/plain#image/png#' mail >image
        printf -- '-- \nfooter\n' >>mail
        deliver $agent body inbox mail
        mv image mail
        deliver $agent body inbox mail
    done
}

@test "mail arrives when the commands are not installed" {
    unchanged large "$SUBJECT" >mail
    for name in subject text sender copy header body pdfs tag; do
        deliver procmail $name inbox mail PATH=/nonexistent
        deliver maildrop $name inbox mail PATH=/nonexistent
    done
}
