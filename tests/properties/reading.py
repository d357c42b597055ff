"""Each leaf of seeded mail is printed by bodydecode -p, chosen by -a, or a stated exception.

Every attachment gives a file, and only a picture of HTML is saved twice: in its message too.
-j names the same files, and -d alone keeps the attached messages whole.
"""
import collections
import json
import random
import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

rng = random.Random(1)
judged = collections.Counter()
HTML = ['text/html', 'text/x-amp-html', 'text/watch-html']
READABLE = [*HTML, 'text/plain', 'text/x-diff', 'text/css', 'text/javascript',
            'message/delivery-status', 'message/disposition-notification',
            'message/feedback-report', 'message/global-headers']
EXTENSIONS = {'text/calendar': '.ics', 'application/pdf': '.pdf', 'image/png': '.png',
              'text/plain': '.txt', 'text/html': '.html', 'message/rfc822': '.eml'}
TYPES = READABLE + ['text/plain', 'text/html', 'text/calendar', 'application/pdf', 'image/png',
                    'image/png', 'image/png', 'application/x-unknown']


@dataclass
class Part:
    number: str
    type: str
    name: str = ''
    disposition: str = ''
    identity: str = ''
    word: str = ''  # a leaf's whole text, which no other has; or empty
    left_out_as: str = ''  # the stated exception that it is
    inner: list = field(default_factory=list)

    def written(self):
        header = f'Content-Type: {self.type}' + (f'; name={self.name}' if self.name else '')
        if self.type.startswith('multipart/'):
            boundary = f'b{id(self)}'
            header += f'; boundary={boundary}'
            body = ''.join(f'--{boundary}\n{part.written()}\n' for part in self.inner)
            body += f'--{boundary}--\n'
        elif self.inner:
            body = f'To: x\nSubject: =?utf-8?q?=C3=A9?= {self.number}\n{self.inner[0].written()}'
        else:
            body = f'<p>{self.word}&nbsp;' if self.type in HTML else self.word
        header += f'\nContent-Disposition: {self.disposition}' if self.disposition else ''
        header += f'\n{self.identity}: <a>' if self.identity else ''
        return f'{header}\n\n{body}'


def make_part(number, is_message, depth=0):
    own_number = f'{number}.1'.lstrip('.') if is_message else number
    choice = rng.choice('lllllmme' if depth else 'lmmmme') if depth < 4 else 'l'
    disposition = rng.choice(['', '', 'inline', 'attachment'])
    if choice == 'l':
        return Part(own_number, rng.choice(TYPES), rng.choice(['', '', 'a.dat']), disposition,
                    rng.choice(['', 'Content-ID', 'content-location']),
                    rng.choice(['', *[f'[{own_number}]'] * 5]))
    if choice == 'e':
        return Part(own_number, 'message/rfc822', rng.choice(['', '', 'a.eml']), disposition,
                    inner=[make_part(own_number, True, depth + 1)])
    kind = rng.choice('mixed mixed alternative related related signed encrypted'.split())
    inner = [make_part(f'{number}.{i + 1}'.lstrip('.'), False, depth + 1)
             for i in range(rng.randint(1, 3))]
    for part in inner:
        if kind == 'related' and not part.inner:
            part.type = rng.choice([part.type, 'text/html', 'text/css', 'image/png'])
    return Part(number, f'multipart/{kind}', inner=inner)


def is_printed(leaf, is_first):
    if leaf.left_out_as == 'resources':
        return False
    return leaf.type in READABLE and leaf.disposition != 'attachment' and \
        (is_first or not leaf.name or leaf.disposition == 'inline')


def texts_of(part, is_first):
    if not part.inner:
        return [part.word + '\n'] if part.word and is_printed(part, is_first) else []
    if part.type == 'message/rfc822':
        text = f'Subject: é {part.number}\n\n' + '\n'.join(texts_of(part.inner[0], True))
        return [''.join(f'> {line}'.rstrip() + '\n' for line in text.split('\n')[:-1])]
    each = [texts_of(inner, is_first and inner is part.inner[0]) for inner in part.inner]
    if part.type == 'multipart/alternative':
        return next(filter(None, each), [])
    return sum(each, [])


def walk(part, around=()):
    yield part, around
    for inner in part.inner:
        yield from walk(inner, (*around, part))


def mark_exceptions(top):
    for parent, _ in walk(top):
        for place, part in enumerate(parent.inner):
            follows_html = any(other.type in HTML for before in parent.inner[:place]
                               for other, _ in walk(before))
            if (parent.type, place) in [('multipart/signed', 1), ('multipart/encrypted', 0)]:
                part.left_out_as = 'signatures and version parts'
            elif parent.type == 'multipart/related' and follows_html and part.identity and \
                    part.type in ('image/png', 'text/css', 'text/javascript') and \
                    part.disposition != 'attachment':
                part.left_out_as = 'resources'


def is_attached(part):
    return bool(part.name or part.disposition == 'attachment') and not part.left_out_as


def offered(part):
    if part.inner:
        found = sum(map(offered, part.inner), [])
        return [part] if is_attached(part) and not found else found
    return [part] if is_attached(part) or not (part.type in READABLE or part.left_out_as) else []


def is_picture(part):
    return (part.left_out_as, part.type) == ('resources', 'image/png')


def files_of(top):
    chosen = offered(top)
    return [part for part, _ in walk(top) if part in chosen or is_picture(part)]


def saved_alone(part):
    if part.inner and not is_attached(part):
        return sum(map(saved_alone, part.inner), [])
    return [part] if part.inner or offered(part) or is_picture(part) else []


def name_of(part):
    return part.name or f"part-{part.number}{EXTENSIONS.get(part.type, '')}"


def has_text_part(part, is_first=True):
    """Even an empty one counts as found, and so does the header of an enclosed message."""
    if not part.inner:
        return is_printed(part, is_first)
    return part.type == 'message/rfc822' or \
        any(has_text_part(inner, is_first and inner is part.inner[0]) for inner in part.inner)


def run(*options, mail):
    done = subprocess.run(['bodydecode', '-m', *options], input=mail.encode(), capture_output=True)
    assert done.returncode == done.stderr.count(b'\n') <= 1, (mail, done)
    return done.stdout.decode()


def plain_text(top, mail):
    done = subprocess.run(['bodydecode', '-mp'], input=mail.encode(), capture_output=True)
    has_only_files = not done.stdout and bool(files_of(top))
    assert done.returncode == (0 if has_text_part(top) else 1), (mail, done)
    assert done.stderr.count(b'\n') == (has_only_files or done.returncode), (mail, done)
    assert has_only_files == (b'has no text, but has an attachment' in done.stderr), (mail, done)
    judged['messages with no text'] += has_only_files
    return done.stdout.decode()


def saved_files(option, mail):
    with tempfile.TemporaryDirectory() as folder:
        paths = run(option, folder, mail=mail).splitlines()
        assert sorted(paths) == sorted(map(str, Path(folder).iterdir())), mail
        return [Path(path).read_text() for path in paths]


def body_of(part):
    return part.written().split('\n\n', 1)[1]


def at_their_ends(part):
    for inner in part.inner:
        yield from at_their_ends(inner)
    yield part


def check_files(top, mail):
    chosen = files_of(top)
    parts = [part for part in at_their_ends(top) if part in chosen]
    contents = saved_files('-ad', mail)
    assert contents == list(map(body_of, parts)), mail
    assert saved_files('-d', mail) == list(map(body_of, saved_alone(top))), mail
    files = {part.number: content for part, content in zip(parts, contents) if not is_picture(part)}
    # Each word and each subject stands once in the mail.
    saved = re.findall(r'\[[0-9.]+\]|Subject: .*', '\n'.join(files.values()))
    assert len(saved) == len(set(saved)), mail
    for part, _ in walk(top):
        if not is_attached(part):
            continue
        assert any(inner.number in files for inner, _ in walk(part)), (mail, part)
        if part.inner and part.number in files:
            judged['messages saved whole'] += 1
        elif part.inner:
            judged['attached messages entered'] += 1


def check_record(top, mail, text):
    record = json.loads(run('-j', mail=mail))
    files = [(part.number, part.type, is_picture(part)) for part in files_of(top)]
    assert [(f['part'], f['type'], f['related']) for f in record['attachments']] == files, mail
    assert record['text'] == text, mail
    judged['pictures of HTML'] += len(files) - len(offered(top))


def check(top):
    mark_exceptions(top)
    mail = top.written()
    text, listing = plain_text(top, mail), run('-al', mail=mail)
    chosen = {row[0]: row[3] for row in (line.split('\t') for line in listing.splitlines())}

    assert text == '\n'.join(texts_of(top, True)), (mail, text)
    assert list(chosen.items()) == [(part.number, name_of(part)) for part in files_of(top)], mail
    check_files(top, mail)
    check_record(top, mail, text)
    for leaf, around in walk(top):
        if not leaf.word:
            continue
        fate = 'printed' if leaf.word in text else 'chosen' if leaf.number in chosen else \
            leaf.left_out_as
        if not fate and any(part.type == 'multipart/alternative' for part in around):
            fate = 'unused alternatives'
        assert fate, (mail, leaf)
        judged[fate] += 1
    for part in top.inner:
        if part.type == 'message/rfc822' and top.type.startswith('multipart/'):
            assert run('-px', part.number, mail=mail) == texts_of(part, False)[0], (mail, part)
            judged['enclosed messages selected'] += 1


for _ in range(1000):
    check(make_part('', True))
print(', '.join(f'{count} {what}' for what, count in judged.items()))
assert len(judged) == 10 and min(judged.values()) >= 10
