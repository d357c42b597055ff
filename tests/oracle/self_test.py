"""Wrong rewrites, each of which the oracle must refuse for the right reason."""
import oracle

QP = b'Content-Transfer-Encoding: quoted-printable\n\n'
BASE64 = b'Content-Transfer-Encoding: base64\n\n'
RAW = b'Content-Transfer-Encoding: 8bit\n\n'
PARTS = b'Content-Type: multipart/mixed; boundary=b\n\n--b\n'


def text(charset):
    return b'Content-Type: text/plain; charset=%s\n' % charset


WRONG = [
    ('bodydecode', PARTS + QP + b'=2D-b\n--b--\n', PARTS + RAW + b'--b\n--b--\n', 'tree'),
    ('bodydecode', PARTS + b'\n--b--\nend\n', PARTS + b'\n--b--\n', 'tree'),
    ('bodydecode --mbox', b'From -\n' + QP + b'\n=46rom -\n', b'From -\n' + RAW + b'\nFrom -\n',
     'tree'),
    ('bodydecode', b'X: \xcd\n' + text(b'koi8-r') + RAW, b'X: \xcd\n' + text(b'utf-8') + RAW,
     'reads differently'),
    ('bodydecode', b'X:  a\n\n', b'X: a\n\n', 'written differently'),
    ('bodydecode', text(b'l1; format=flowed') + RAW, text(b'l1') + RAW, 'reads differently'),
    ('bodydecode', QP + b'a=0D\nb\n', RAW + b'a\nb\n', 'line ends'),
    ('bodydecode', QP + b'a=0Db\n', RAW + b'a\nb\n', 'line ends'),
    ('bodydecode', QP + b'a\nb\n', RAW + b'a\r\nb\r\n', 'line ends'),
    ('bodydecode', QP + b'a\n', RAW + b'a\n\n', 'shown differently'),
    ('bodydecode', text(b'l1') + RAW + b'\xc9\xae\n', text(b'utf-8') + RAW + 'É®\n'.encode(),
     'other characters'),
    ('bodydecode', BASE64 + b'YWJj YWJj\n', RAW + b'abcabc\n', 'not base64'),
    ('bodydecode', BASE64 + b'YWJj\n-- \nlist\n', RAW + b'abc\n', 'not base64'),
    ('bodyencode', b'Content-Type: text/csv; name=a\n' + RAW + b'\xc3\xa9\r\n',
     b'Content-Type: text/csv; name=a\n' + QP + b'=C3=A9\n', 'a file'),
    ('bodyencode', text(b'l1') + RAW + b'\xe9\n', text(b'l2') + QP + b'=E9\n', 'other characters'),
    ('bodyencode', text(b'utf-16') + RAW + b'\0\n', text(b'utf-16') + QP + b'=00=0D=0A', 'wide'),
    ('bodyencode', b'To: a\nstray\nX: b\nContent-Type: a/b\n\n',
     b'To: a\nstray\nX: b\nContent-Type: a/c\n\n', 'tree'),
    ('bodyencode', b'Content-Type: a/b\nContent-Type: a/c\n\n',
     b'Content-Type: a/b\nContent-Type: a/d\n\n', "GMime's"),
    ('bodyencode', b'X: a\nContent-Type : a/b\n\n', b'X: a\nContent-Type: a/b\n\n', "Python's"),
    ('hdrdecode', b'X: =?l1?q?=3D=3Fl1=3Fq=3Fa=3F=3D?=\n', b'X: =?l1?q?a?=\n', 'reads differently'),
    ('hdrdecode', b'To: =?l1?q?a=2Cb=40c?= <d@e>\n', b'To: a,b@c <d@e>\n', 'reads differently'),
    ('hdrdecode', b'X: a\n\nb\n', b'X: a\n\nc\n', 'a body'),
]

for command, before, after, reason in WRONG:
    wrong, right = oracle.judge(command.split(), [(before, after), (before, before)]).faults
    assert reason in wrong and not right, (before, after, wrong, right)
print(f'{len(WRONG)} wrong rewrites refused')
