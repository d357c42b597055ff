"""Seeded mailboxes of nested parts: Python must find the same mail after each rewrite."""
import base64
import binascii
import email
import itertools
import random
import re
import subprocess

rng = random.Random(1)
boundaries = itertools.count()
LINES = ['plain', '', 'From here on', '>From there', 'From - Mon Jan  1 00:00:00 2001', 'To: a',
         '--b1', '--b2--', '--b10 ', '-- ', '=41', 'x' * 1200, 'blank ']
LETTERS = {'utf-8': 'é語🍵', 'iso-8859-1': 'éü', 'koi8-r': 'чай', 'shift_jis': '日本語',
           'iso-2022-jp': '日本語', 'utf-16': 'é語', 'gb18030': '語🍵'}


def leaf():
    charset = rng.choice(list(LETTERS))
    text = ''.join(rng.choice(LINES + [LETTERS[charset]] * 6) + '\n'
                   for _ in range(rng.randint(1, 6)))
    kind = rng.choice(['text/plain', 'text/html', 'image/png'])
    encoding = 'base64' if charset == 'utf-16' or kind == 'image/png' else \
        rng.choice(['base64', 'quoted-printable', '8bit'])
    if encoding == '8bit':
        text = text.replace('--b', '++b')
    data = text.encode(charset)
    body = {'base64': base64.encodebytes(data), '8bit': data,
            'quoted-printable': binascii.b2a_qp(data).replace(b'--b', b'=2D-b')}[encoding]
    return (f'Content-Type: {kind}; charset={charset}\nX: =?l1?q?=E9=0A--b1?= é\n'
            f'Content-Transfer-Encoding: {encoding}\n\n').encode() + body


def entity(depth):
    choice = rng.randrange(3) if depth < 4 else 0
    if choice == 0:
        return leaf()
    if choice == 1:
        return b'Content-Type: message/rfc822\n\n' + entity(depth + 1)
    boundary = b'b%d' % (next(boundaries) % 12 + 1)
    return b'Content-Type: multipart/mixed; boundary=%s\n\npreamble\n' % boundary + b''.join(
        b'--%s\n%s\n' % (boundary, entity(depth + 1)) for _ in range(rng.randint(1, 2))) + \
        b'--%s--\n' % boundary


def message():
    global boundaries
    boundaries = itertools.count()
    mail = entity(1)
    return mail if next(boundaries) <= 12 else message()


def content(part):
    if part.is_multipart():
        return None
    data = part.get_payload(decode=True)
    if part.get_content_maintype() != 'text':
        return data
    return data.decode(part.get_content_charset()).replace('\r\n', '\n').rstrip('\n')


def reading(mail):
    return [(part.get_content_type(), content(part))
            for part in email.message_from_bytes(mail).walk()]


def messages(box):
    return [re.sub(rb'(?m)^>(>*From )', rb'\1', mail)
            for mail in re.split(rb'(?m)^From .*\n', box)[1:]]


def run(command, data):
    return subprocess.run(command.split(), input=data, capture_output=True, check=True).stdout


mails = [message() for _ in range(600)]
box = b''.join((b'From -\n' + re.sub(rb'(?m)^(>*From )', rb'>\1', mail) + b'\n')
               .replace(b'\n', rng.choice([b'\n', b'\r\n'])) for mail in mails)
wanted = [reading(mail) for mail in mails]
for command in 'bodyencode', 'bodydecode', 'hdrdecode -r', 'hdrencode -r', 'bodyencode -e b':
    before, box = box, run(command + ' --mbox', box)
    assert box != before and run(command + ' --mbox', box) == box, command
    for mail, parts in zip(messages(box), wanted, strict=True):
        assert reading(mail) == parts, (command, mail, parts)
assert box.isascii()
