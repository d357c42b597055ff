"""The benchmark's inputs. They are made once, by Python's encoders, and kept."""
import base64
import binascii
import random
from pathlib import Path
from typing import Callable

SIZE = 128 << 20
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
            words('abcdefghijklmnopqrstuvwxyz' * 6 + 'éèüñç' if kind == 'Latin' else
                  'абвгдежзийклмнопрстуфхцчшщыьэюя')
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
