"""The benchmark's inputs. They are made once, by Python's encoders, and kept."""
import base64
import binascii
import random
from pathlib import Path
from typing import Callable

SIZE = 128 << 20
LATIN = 'abcdefghijklmnopqrstuvwxyz' * 6 + 'éèüñç'
TEXTS = ['corpus', 'Latin', 'Cyrillic']


def words(letters: str) -> bytes:
    """Paragraphs of one line each, as most mail clients write them."""
    rng = random.Random(1)
    stock = [''.join(rng.choices(letters, k=rng.randint(2, 10))) for _ in range(20000)]
    return ''.join(' '.join(rng.choices(stock, k=rng.randint(1, 60))) + '\n'
                   for _ in range(40000)).encode()


def messages(corpus: Path) -> list[Path]:
    return sorted(corpus.glob('*/*.txt'))


def bodies(corpus: Path) -> bytes:
    return b''.join(path.read_bytes().replace(b'\r', b'').partition(b'\n\n')[2]
                    for path in messages(corpus))


def mailbox_entry(mail: bytes) -> bytes:
    envelope = b'' if mail.startswith(b'From ') else b'From - Mon Jan  1 00:00:00 2001\n'
    return envelope + mail.replace(b'\nFrom ', b'\n>From ').rstrip(b'\n') + b'\n\n'


def modern_message(number: int, text: bytes, rng: random.Random) -> bytes:
    """5 kB of base64 text and 33 kB of QP HTML; every fourth has a 500 kB attachment."""
    def lines(size: int) -> bytes:
        start = text.index(b'\n', rng.randrange(len(text) // 2)) + 1
        return text[start:text.index(b' ', start + size)] + b'\n'

    def part(boundary: str, kind: str, encoding: str, body: bytes) -> bytes:
        return (f'--{boundary}\nContent-Type: {kind}\n'
                f'Content-Transfer-Encoding: {encoding}\n\n').encode() + body + b'\n'

    html = lines(27500).replace(b'\n', b'</p>\n<p style="margin:0">')
    body = b'Content-Type: multipart/alternative; boundary="inner"\n\n' + \
        part('inner', 'text/plain; charset=utf-8', 'base64',
             base64.encodebytes(lines(5000).replace(b'\n', b'\r\n'))) + \
        part('inner', 'text/html; charset=utf-8', 'quoted-printable', binascii.b2a_qp(html)) + \
        b'--inner--\n'
    if number % 4 == 0:
        body = b'Content-Type: multipart/mixed; boundary="outer"\n\n--outer\n' + body + \
            part('outer', f'application/pdf; name="{number}.pdf"', 'base64',
                 base64.encodebytes(rng.randbytes(500000))) + b'--outer--\n'
    return mailbox_entry((f'From: =?utf-8?q?Zo=C3=A9?= <z@example.org>\nTo: a@example.org\n'
                          f'Subject: Report {number}\nMessage-ID: <{number}@example.org>\n'
                          'Date: Mon, 5 Jan 2015 10:00:00 +0100\nMIME-Version: 1.0\n').encode() +
                         body)


def fresh(path: Path) -> Path:
    """A new copy. How fast cat reads a cached file depends on how it came into the cache."""
    copy = path.with_name('fresh')
    copy.unlink(missing_ok=True)
    copy.write_bytes(path.read_bytes())
    return copy


class Inputs:
    def __init__(self, corpus: Path, folder: Path) -> None:
        self.corpus, self.folder = corpus, folder
        folder.mkdir(parents=True, exist_ok=True)

    def kept(self, name: str, make: Callable[[], bytes]) -> Path:
        path, unfinished = self.folder / name, self.folder / 'unfinished'
        if not path.exists():
            unfinished.write_bytes(make())
            unfinished.rename(path)
        return path

    def sample(self, kind: str) -> bytes:
        if kind == 'random':
            return random.Random(1).randbytes(SIZE)
        text = bodies(self.corpus) if kind == 'corpus' else \
            words(LATIN if kind == 'Latin' else 'абвгдежзийклмнопрстуфхцчшщыьэюя')
        return text * (SIZE // len(text) + 1)

    def with_crlf(self, path: Path) -> Path:
        return self.kept(path.name + '.crlf', lambda: path.read_bytes().replace(b'\n', b'\r\n'))

    def plain(self, kind: str, crlf: bool) -> Path:
        path = self.kept(kind, lambda: self.sample(kind))
        return self.with_crlf(path) if crlf and kind != 'random' else path

    def encoded(self, kind: str, crlf: bool) -> Path:
        source = self.plain(kind, False)
        path = self.kept(kind + '.encoded', lambda: base64.encodebytes(source.read_bytes())
                         if kind == 'random' else binascii.b2a_qp(source.read_bytes()))
        return self.with_crlf(path) if crlf else path

    def mailbox(self) -> Path:
        return self.kept('mbox', lambda: b''.join(mailbox_entry(path.read_bytes())
                                                  for path in messages(self.corpus)))

    def large_mailbox(self, kind: str) -> Path:
        """About 130 MB: the corpus four times over, or 600 modern messages."""
        def modern() -> bytes:
            text, rng = words(LATIN), random.Random(1)
            return b''.join(modern_message(number, text, rng) for number in range(600))

        return self.kept(f'{kind}.mbox',
                         modern if kind == 'Modern' else lambda: self.mailbox().read_bytes() * 4)
