"""Every kind of leaf, alone and among others, through each filter and the oracle."""
import base64
import binascii
import itertools
import random
import re
import subprocess
from typing import NamedTuple

import oracle

WORDS = {None: 'plain', 'utf-8': 'Grüße 語', 'iso-8859-1': 'Grüße', 'koi8-r': 'чай' * 30,
         'shift_jis': '日本語', 'iso-2022-jp': '日本語', 'utf-16': 'é語'}
# The label, and the charset that the text is really in.
CHARSETS = [(name, name) for name in WORDS] + [(None, 'utf-8'), ('iso-8859-1', 'utf-8')]
LINE_ENDS = {'LF': ['\n'] * 3, 'CRLF': ['\r\n'] * 3, 'mixed': ['\n', '\r\n', '\n'],
             'bare CR': ['\r', '\n', '\n']}


class Leaf(NamedTuple):
    type: str
    disposition: str | None
    name: str | None
    encoding: str
    charsets: tuple
    line_ends: str

    def is_file(self):
        return self.type == 'image/png' or self.disposition == 'attachment' or self.name

    def data(self):
        charset = self.charsets[1]
        lines = ['one ', WORDS[charset], '-- three']
        text = ''.join(map(str.__add__, lines, LINE_ENDS[self.line_ends]))
        return text.encode(charset or 'ascii')

    def written(self, line_end):
        label, body = self.charsets[0], self.data()
        fields = ['Content-Type: ' + self.type + (f'; charset={label}' if label else '') +
                  (f'; name="{self.name}"' if self.name else ''),
                  'Content-Description: =?iso-8859-1?q?th=E9?= vert, café',
                  'Content-Transfer-Encoding: ' + self.encoding.split()[-1]]
        fields += [f'Content-Disposition: {self.disposition}'] if self.disposition else []
        if self.encoding.endswith('base64'):
            body = base64.encodebytes(body).replace(b'\n', line_end)
        elif self.encoding.endswith('quoted-printable'):
            body = line_end.join(binascii.b2a_qp(line, istext=False).replace(b'\n', line_end)
                                 for line in body.split(line_end))
        # These two claim to be encoded, and need encoding all the same.
        if self.encoding == 'padded base64':
            body = b' ' * 1000 + body
        elif self.encoding == 'raw quoted-printable':
            body = re.sub(rb'=([89A-F][0-9A-F])', lambda escape: binascii.a2b_hex(escape[1]), body)
        return line_end.join(field.encode() for field in fields) + 2 * line_end + body


LEAVES = list(itertools.starmap(Leaf, itertools.product(
    ['text/plain', 'text/html', 'image/png'], [None, 'inline', 'attachment'], [None, 'é.csv'],
    ['8bit', 'binary', 'quoted-printable', 'raw quoted-printable', 'base64', 'padded base64'],
    CHARSETS, LINE_ENDS)))


def multipart(leaves, line_end):
    return line_end.join([b'Content-Type: multipart/mixed; boundary=b', b'',
                          *(b'--b' + line_end + leaf.written(line_end) for leaf in leaves),
                          b'--b--', b''])


def mailbox(leaves, line_end):
    """A mailbox cannot hold a message that ends inside a line."""
    messages = (leaf.written(line_end) for leaf in leaves)
    return b''.join(b'From -' + line_end + mail + line_end for mail in messages
                    if mail.endswith(b'\n'))


def run(command, mail):
    return subprocess.run(command, input=mail, capture_output=True, check=True).stdout


def judge(command, mails, **least):
    command = command.split()
    pairs = [(mail, run(command, mail)) for mail in mails]
    verdict = oracle.judge(command, pairs)
    print(f"{' '.join(command)}: {verdict.summary()}")
    for (before, after), fault in zip(pairs, verdict.faults):
        assert not fault, (command, fault, before[:3000], after[:3000])
        if after != before:
            assert run(command, after) == after, (command, 'a second run changes it', after[:3000])
    for count, number in least.items():
        assert getattr(verdict, count) >= number, (command, 'too few', count)
    return [after for _, after in pairs]


def read_by_python(mail):
    for part in oracle.parsed(mail).get_payload():
        yield part, part.get_payload(decode=True)


def check_by_python(leaves, mail):
    """The oracle decodes with our code. Here Python does, and the text is known."""
    for leaf, (part, data) in zip(leaves, read_by_python(mail), strict=True):
        wanted, charset = leaf.data(), leaf.charsets[1] or 'ascii'
        if not leaf.is_file():
            converted = part.get_content_charset() == 'utf-8'
            data, wanted = data.decode('utf-8' if converted else charset), wanted.decode(charset)
            if leaf.line_ends in ('LF', 'CRLF'):
                data, wanted = data.replace('\r\n', '\n'), wanted.replace('\r\n', '\n')
        assert data == wanted, (leaf, data)


def check_seven_bit(mails):
    for mail in mails:
        for part, _ in read_by_python(mail):
            assert re.fullmatch(r'([\x01-\x09\x0b\x0c\x0e-\x7f]{0,998}(\r?\n|\Z))*', part._payload)


def main():
    rng = random.Random(1)
    rng.shuffle(LEAVES)
    groups = [LEAVES[i:i + 400] for i in range(0, len(LEAVES), 400)]
    texts = [leaf for leaf in LEAVES if not leaf.is_file()]
    for line_end in b'\n', b'\r\n':
        alone = [leaf.written(line_end) for leaf in rng.sample(LEAVES, 30) + rng.sample(texts, 30)]
        multiparts = [multipart(group, line_end) for group in groups]
        boxes = [mailbox(group, line_end) for group in groups]
        for command, least in [('bodydecode', dict(texts=250, converted=180)),
                               ('bodyencode', dict(texts=300, files=1000)),
                               ('bodyencode -e q', dict(texts=300, files=1000)),
                               ('bodyencode -e b', dict(texts=300, files=1000)),
                               ('bodyencode --crlf', dict(texts=300, files=1000)),
                               ('bodyencode --crlf -e q', dict(texts=300, files=1000)),
                               ('hdrdecode -r', dict(headers=2500)),
                               ('hdrencode -r', dict(headers=2500))]:
            results = judge(command + ' -m', multiparts, **least)
            judge(command + ' --mbox', boxes, **least)
            judge(command + ' -m', alone, leaves=len(alone))
            if command.startswith('bodyencode'):
                check_seven_bit(results)
            # --crlf changes the line ends of what it does not encode.
            for group, result in zip(groups, results if '--crlf' not in command else []):
                check_by_python(group, result)


main()
