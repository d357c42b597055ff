"""Each leaf of seeded mail is printed by bodydecode -p, chosen by -a, or a stated exception."""
import collections
import random
import subprocess
from dataclasses import dataclass, field

rng = random.Random(1)
judged = collections.Counter()
READABLE = ['text/plain', 'text/html', 'text/x-diff', 'message/delivery-status',
            'message/disposition-notification', 'message/feedback-report', 'message/global-headers']
EXTENSIONS = {'text/calendar': '.ics', 'application/pdf': '.pdf', 'image/png': '.png',
              'text/plain': '.txt', 'text/html': '.html'}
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
            body = f'<p>{self.word}&nbsp;' if self.type == 'text/html' else self.word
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
        return Part(own_number, 'message/rfc822', disposition=disposition,
                    inner=[make_part(own_number, True, depth + 1)])
    kind = rng.choice(['mixed', 'mixed', 'alternative', 'related', 'signed', 'encrypted'])
    return Part(number, f'multipart/{kind}',
                inner=[make_part(f'{number}.{i + 1}'.lstrip('.'), False, depth + 1)
                       for i in range(rng.randint(1, 3))])


def is_printed(leaf, is_first):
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


def leaves(part, around=()):
    if not part.inner:
        yield part, around
    for inner in part.inner:
        yield from leaves(inner, (*around, part))


def left_out_by_a(leaf, around):
    parent = around[-1] if around else Part('', '')
    place = [inner is leaf for inner in parent.inner].index(True) + 1 if around else 0
    if (parent.type, place) in [('multipart/signed', 2), ('multipart/encrypted', 1)]:
        return 'signatures and version parts'
    if parent.type == 'multipart/related' and leaf.type == 'image/png' and leaf.identity and \
            leaf.disposition != 'attachment':
        return 'pictures inside HTML'
    return None


def run(*options, mail):
    done = subprocess.run(['bodydecode', '-m', *options], input=mail.encode(), capture_output=True)
    assert done.returncode == (1 if done.stderr else 0), (mail, done)
    return done.stdout.decode()


def check(top):
    mail = top.written()
    text, listing = run('-p', mail=mail), run('-al', mail=mail)
    chosen = [(row[0], row[3]) for row in (line.split('\t') for line in listing.splitlines())]

    assert text == '\n'.join(texts_of(top, True)), (mail, text)
    assert chosen == [
        (leaf.number, leaf.name or f"part-{leaf.number}{EXTENSIONS.get(leaf.type, '')}")
        for leaf, around in leaves(top) if not left_out_by_a(leaf, around) and
        (leaf.name or leaf.disposition == 'attachment' or leaf.type not in READABLE)], mail
    # From here on, only what the command did counts, and no model of it.
    for leaf, around in leaves(top):
        if not leaf.word:
            continue
        fate = 'printed' if leaf.word in text else 'chosen' if leaf.number in dict(chosen) else \
            left_out_by_a(leaf, around)
        if not fate and any(part.type == 'multipart/alternative' for part in around):
            fate = 'unused alternatives'
        assert fate, (mail, leaf)
        judged[fate] += 1
    for part in top.inner:
        if part.type == 'message/rfc822' and top.type.startswith('multipart/'):
            assert run('-px', part.number, mail=mail) == texts_of(part, False)[0], (mail, part)
            judged['enclosed messages selected'] += 1


for _ in range(700):
    check(make_part('', True))
print(', '.join(f'{count} {what}' for what, count in judged.items()))
assert len(judged) == 6 and min(judged.values()) >= 10
