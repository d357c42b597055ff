"""commands.py choosing|attaching: the commands' own code, on seeded mail whose parts are known."""
import base64
import binascii
import collections
import email
import email.policy
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

rng = random.Random(1)
judged = collections.Counter()
NAMES = ['a.pdf', 'A.PDF', 'scan [1].pdf', '*', 'été.txt', '.hidden', '-rf', '0815', 'a b.csv']
EXTENSIONS = {'text/plain': '.txt', 'text/html': '.html', 'image/png': '.png',
              'application/pdf': '.pdf'}
WORDS = ['text', 'Grüße', '語', ' ', '\n', '\n', '--', '=41', 'From ']


class Part(NamedTuple):
    number: str
    type: str
    written: bytes
    name: str = ''
    disposition: str = ''
    data: bytes = b''
    inner: tuple = ()

    def is_attachment(self):
        return self.disposition == 'attachment' or bool(self.name and not self.disposition)

    def is_multipart(self):
        return self.type.startswith('multipart/')


def join(number, place):
    return f'{number}.{place}'.lstrip('.')


def make_leaf(number):
    kind = rng.choice(['text/plain', 'text/plain', 'text/html', 'image/png', 'application/pdf'])
    name = rng.choice(['', rng.choice(NAMES)])
    disposition = rng.choice(['', 'inline', 'attachment'])
    data = ''.join(rng.choices(WORDS, k=rng.randrange(6))).encode()
    encoding, body = rng.choice([('8bit', data), ('base64', base64.encodebytes(data)),
                                 ('quoted-printable', binascii.b2a_qp(data))])
    header = f'Content-Type: {kind}; charset=utf-8' + \
        (f"; name*=utf-8''{quote(name)}" if name else '') + \
        (f'\nContent-Disposition: {disposition}' if disposition else '')
    written = f'{header}\nContent-Transfer-Encoding: {encoding}\n\n'.encode() + body
    return Part(number, kind, written, name, disposition, data)


def make_part(number, is_message, depth=0):
    """Numbers are those of RFC 3501 6.4.5."""
    own_number = join(number, 1) if is_message else number
    choice = rng.choice('llllmme' if depth else 'lmmm') if depth < 4 else 'l'
    if choice == 'l':
        return make_leaf(own_number)
    if choice == 'e':
        inner = make_part(own_number, True, depth + 1)
        written = b'Content-Type: message/rfc822\n\n' + inner.written
        return Part(own_number, 'message/rfc822', written, data=inner.written, inner=(inner,))
    kind = rng.choice(['multipart/mixed', 'multipart/alternative'])
    count = rng.randint(1, 3)
    inner = tuple(make_part(join(number, i + 1), False, depth + 1) for i in range(count))
    written = b'Content-Type: %s; boundary=b%d\n\n' % (kind.encode(), depth) + \
        b''.join(b'--b%d\n%s\n' % (depth, part.written) for part in inner) + b'--b%d--\n' % depth
    return Part(number, kind, written, inner=inner)


def walk(part):
    yield part
    for inner in part.inner:
        yield from walk(inner)


def leaves(part):
    return [inner for inner in walk(part) if not inner.inner]


def as_lines(data):
    return data if data.endswith(b'\n') or not data else data + b'\n'


def text_of(part):
    if part.type == 'multipart/alternative':
        return next((text for text in map(text_of, part.inner) if text.strip()), b'')
    if part.inner:
        return b''.join(map(text_of, part.inner))
    is_text = part.type.startswith('text/') and not part.is_attachment()
    return as_lines(part.data) if is_text else b''


def chosen(part, test):
    """A multipart stands for its leaves, and an enclosed message is taken whole."""
    if test(part):
        return leaves(part) if part.is_multipart() else [part]
    return [found for inner in part.inner for found in chosen(inner, test)]


def run(*command, data, status=0):
    done = subprocess.run(command, input=data, capture_output=True)
    assert done.returncode == status, (command, data, done)
    assert status == 0 or done.stderr, (command, data)
    return done.stdout


def saved_names(parts, is_typed):
    names = []
    for part in parts:
        stem, extension = os.path.splitext(part.name) if part.name else \
            (f'part-{part.number}', EXTENSIONS[part.type] if is_typed else '')
        stem = '_' + stem[1:] if stem[0] in '.-' else stem
        choices = (stem + (f'-{count}' if count else '') + extension for count in range(1000))
        names.append(next(choice for choice in choices if choice not in names))
    return names


def check_saving(mail, options, parts):
    with tempfile.TemporaryDirectory() as folder:
        paths = run('bodydecode', '-md', folder, *options, data=mail, status=0 if parts else 1)
        names = saved_names(parts, is_typed=not options)
        assert paths.decode().splitlines() == [f'{folder}/{name}' for name in names], (mail, paths)
        assert {path.name: path.read_bytes() for path in Path(folder).iterdir()} == \
            {name: part.data for name, part in zip(names, parts)}, mail
    judged['files saved'] += len(parts)


def choose(top):
    part = rng.choice(list(walk(top)))
    name = rng.choice([part.name or 'a.pdf', '*.pdf'])
    return rng.choice([
        (part.number or '9', lambda other: other.number == (part.number or '9')),
        ('IMAGE/*', lambda other: other.type == 'image/png'),
        (name, lambda other: other.name == name or (name == '*' and other.name) or
         (name == '*.pdf' and other.name.lower().endswith('.pdf')) or
         (name.lower() == other.name.lower()))])


def choosing():
    for _ in range(200):
        top = make_part('', True)
        mail = top.written
        by_python = [part.get_payload(decode=True) for part in email.message_from_bytes(mail).walk()
                     if not part.is_multipart()]
        assert by_python == [leaf.data for leaf in leaves(top)], mail
        assert run('bodydecode', '-ml', data=mail).decode() == ''.join(
            f"{part.number}\t{part.type}\t{'' if part.inner else len(part.data)}\t{part.name}\n"
            for part in walk(top) if not part.is_multipart()), mail
        has_text = any(leaf.type.startswith('text/') and not leaf.is_attachment()
                       for leaf in leaves(top))
        text = run('bodydecode', '-mt', data=mail, status=0 if has_text else 1)
        assert text == text_of(top), (mail, text)
        judged['texts printed'] += bool(text)
        check_saving(mail, [], [leaf for leaf in leaves(top) if leaf.is_attachment() or leaf.name
                                or not leaf.type.startswith('text/')])
        pattern, test = choose(top)
        parts = chosen(top, test)
        assert run('bodydecode', '-mx', pattern, data=mail, status=0 if parts else 1) == \
            b''.join(part.data for part in parts), (mail, pattern)
        check_saving(mail, ['-x', pattern], parts)
        judged['parts chosen'] += len(parts)
    assert min(judged.values()) >= 50


def make_draft():
    """The draft, the leaves that it holds, and whether a file can be attached to it."""
    fields = b'To: a@example.org\nSubject: report\n'
    text = b'the disk is full\n' + rng.choice([b'', 'Gerät voll\n'.encode()])
    top = make_part('', True)
    return rng.choice([
        (fields + top.written, leaves(top), True),
        (fields + top.written, leaves(top), True),
        (fields + text, [Part('1', 'text/plain', b'', data=text)], True),
        (fields[:-1], [Part('1', 'text/plain', b'')], True),
        (fields + b'Content-Type: text/plain\n\r', [Part('1', 'text/plain', b'')], True),
        (b'To: a\nstray\nSubject: x\n\ntext\n', [], False),
        (text, [], False)])


def check_attached(result, old_leaves, files):
    mail = email.message_from_bytes(result.replace(b'\r\n', b'\n'), policy=email.policy.default)
    first, *attached = mail.iter_parts()
    assert (mail['subject'], mail['mime-version']) == ('report', '1.0') and not mail.defects
    assert [(part.get_filename(), part.get_payload(decode=True)) for part in attached] == files
    new_leaves = [part for part in first.walk() if not part.is_multipart()]
    for old, new in zip(old_leaves, new_leaves, strict=True):
        data = new.get_payload(decode=True)
        is_file = old.name or old.is_attachment() or not old.type.startswith('text/')
        # Text in base64 has CRLF, and these texts have no CR of their own.
        assert (data if is_file else data.replace(b'\r\n', b'\n')) == old.data, (old, data)
    judged['leaves kept'] += len(old_leaves)


def attaching():
    for _ in range(150):
        files = [(name, rng.choice([b'', b'a;b\r\n', b'--=_\n', rng.randbytes(200)]))
                 for name in rng.sample(NAMES, rng.randint(1, 3))]
        options = [f'--attach=./{name}' for name, _ in files] + rng.choice([[], ['--crlf']])
        for name, data in files:
            Path(name).write_bytes(data)
        draft, old_leaves, is_fit = make_draft()
        result = run('bodyencode', *options, data=draft, status=0 if is_fit else 1)
        if is_fit:
            assert result.isascii()
            check_attached(result, old_leaves, files)
            judged['files attached'] += len(files)
        else:
            assert result.replace(b'\r\n', b'\n') == draft
            judged['drafts refused'] += 1
    assert min(judged.values()) >= 20


{'choosing': choosing, 'attaching': attaching}[sys.argv[1]]()
print(', '.join(f'{count} {what}' for what, count in judged.items()))
