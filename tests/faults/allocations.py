"""Fail each allocation in turn. The commands of build/faulty must be on PATH."""
import os
import subprocess

FIELDS = [
    b'Subject: =?koi8-r?q?=DE=C1?=\n =?KOI8-R?b?yg==?= caf\xc3\xa9 =?x-none?q?=E9?=\n',
    b'Subject: =?iso-2022-jp?b?GyRCRnxLXBsoQg==?= ' + b'long ' * 300 + b'\xc3\xa9\n',
    b'To: \xc3\x89quipe: "Zo\xc3\xab, \\"Z\\"" <z@example.org> (th\xc3\xa9), a@example.org;\n',
    b'From: \xfe\xc1\xca <c@example.org>\nContent-Type: text/plain; charset=koi8-r\n',
    b"Content-Type: a/b (=?utf-8?q?x?=); name*1=\"\xc3\xa9\"; name*0*=utf-8''%C3%A9\n",
    b'Date: 3 Feb 2001\n 04:05\nTo: A, =?l1?q?=\n E9(?= <a@b>, c@d (e)\n',
    b'Content-Type: =?l1?q?a/b=3Bname=3D=E9?=\n',
    b'References: <1@example.org> (\xc3\xa9)\n <2@example.org>\n',
]
BODY = b'\nYm9keQ==\n'
HEADER_COMMANDS = [
    'hdrdecode -m', 'hdrdecode -j', 'hdrdecode -c koi8-r -f subject,to,from',
    'hdrdecode -bf to,references,content-type', 'hdrdecode -bp name,charset',
    'hdrdecode --fallback koi8-r -u', 'hdrencode -m', 'hdrencode -t', 'hdrencode -f Subject',
    'hdrencode -c iso-2022-jp,koi8-r,utf-8 --compat -m', 'hdrencode --from koi8-r -m',
    'hdrdecode --row -bD -f to,date,to', 'hdrdecode -l',
]
MULTIPART = (b'From -\nContent-Length: 9\nContent-Type: multipart/alternative; boundary=b\n\n'
             b'--b\nX: \xe9\n \ntext\n--b\n'
             b'Content-Type: text/plain; charset=koi8-r\nContent-Transfer-Encoding: base64\n\n'
             b'3sHKCkZyb20gYQo=\n--b\nContent-Type: message/rfc822\n\n'
             b'Content-Type: a/b; name="\xc3\xa9"\n\n>From \xe9\n--b--\n')
MAIL_COMMANDS = ['bodydecode -m', 'bodydecode --mbox', 'bodydecode -t', 'bodydecode -l',
                 'bodydecode -S', 'bodydecode -j',
                 'bodydecode -x a/b', 'bodyencode -m', 'bodyencode --crlf', 'bodyencode -t',
                 'bodyencode -a /dev/null', 'hdrdecode -rj', 'hdrencode -r -m',
                 'hdrdecode --mbox']


def run(command, data, allocation):
    return subprocess.run(command.split(), input=data, capture_output=True,
                          env=os.environ | {'FAULT_ALLOCATION': str(allocation)})


def sweep(command, data):
    clean = run(command, data, 0)
    assert clean.returncode in (0, 1), clean
    count = 1
    while b'FAULT' in (got := run(command, data, count)).stderr:
        if (got.returncode, got.stdout) != (clean.returncode, clean.stdout):
            assert got.returncode == 2 and b'out of memory' in got.stderr, (count, data, got)
            # Once a message is under way, all of it is written.
            assert not (command.endswith('-m') and got.stdout) or got.stdout.endswith(BODY), got
        count += 1
    assert count > 1, command


for tool in 'b64enc', 'b64dec', 'qpenc', 'qpdec':
    sweep(tool, BODY)
for line in HEADER_COMMANDS:
    for field in FIELDS:
        sweep(line, field + BODY)
sweep('hdrencode -f To', 'Team: 5" Disks a@b; Zoë, [x] (c) <d@e> f@g;'.encode())
for line in MAIL_COMMANDS:
    sweep(line, MULTIPART + BODY)
sweep('bodydecode -al', b'Content-Type: message/rfc822; name=a\n\nA: b\n' + BODY)
