"""hostile.py FOLDER [SEED [COUNT]]: hostile messages of 1 MiB, through every header path.

Each runs in 64 MiB of address space. Ten times the input should take about ten times as long. The
known shapes come first. Then a seeded search tries COUNT fields that are made of a start and two
repeated pieces of the fuzzers' dictionary, and the costliest of those are run at full size.
"""
import itertools
import os
import random
import re
import shlex
import string
import subprocess
import sys
from pathlib import Path
from typing import Callable, NamedTuple

from timing import print_row

FULL = 1040000  # just under the limit of 1 MiB for a field
SCRATCH_MAX = 64e6
# Below this many seconds, the start of a process and the machine's noise hide how a cost grows.
MEASURABLE = 0.03
GROWTH_MAX = 30

ON_MESSAGES = [
    'hdrdecode -m', 'hdrdecode -rm', 'hdrdecode -mu --strict', 'hdrdecode -c latin1',
    'hdrdecode -mj', 'hdrdecode -mbf NAME', 'hdrdecode -mDf NAME', 'hdrdecode -mp name',
    'hdrdecode -t', 'hdrdecode -l', 'hdrencode -rm', 'hdrencode -t', 'bodydecode -m',
    'bodydecode -mS', 'bodydecode -mj', 'bodyencode -m']
# hdrencode mends a draft, and takes another path for mail that has been delivered.
ON_DELIVERED = 'hdrencode -m -c iso-2022-jp,utf-8'
ON_VALUES = 'hdrencode -f NAME'


class Shape(NamedTuple):
    name: str  # the name of the field
    value: Callable[[int], bytes]  # a value of about this size; it may hold more lines of mail


class Cost(NamedTuple):
    seconds: float  # of the CPU
    scratch: int
    status: int


# ---- The known shapes

def counted(start: str, piece: Callable[[int], str], end: str = '') -> Callable[[int], bytes]:
    def value(size: int) -> bytes:
        text = bytearray(start.encode())
        for number in itertools.count(1):
            if len(text) >= size:
                break
            text += piece(number).encode()
        return bytes(text) + end.encode()
    return value


def repeated(start: bytes, first: bytes, between: bytes = b'', second: bytes = b'',
             end: bytes = b'') -> Callable[[int], bytes]:
    def value(size: int) -> bytes:
        share = size // 2 if second else size
        return (start + first * (share // len(first)) + between +
                second * (share // (len(second) or 1)) + end)
    return value


def in_fields(shape: Shape, count: int) -> Shape:
    """A limit on one field does not limit a message, which can have many."""
    def value(size: int) -> bytes:
        fields = [shape.value(FULL // count)] * (size * count // FULL)
        return f'\n{shape.name}: '.encode().join(fields)
    return Shape(shape.name, value)


def in_parts(header: Callable[[int], str]) -> Shape:
    return Shape('Content-Type', counted('multipart/mixed; boundary=b\n',
                                         lambda i: f'\n--b\n{header(i)}\n\né'))


def known_shapes() -> dict[str, Shape]:
    listed = subprocess.run(['iconv', '-l'], capture_output=True, text=True, check=True).stdout
    every = re.findall(r'(?m)^([\w-]+)/*$', listed)
    common = [f'iso-8859-{n}' for n in (*range(2, 9), 10, 13, 14, 15, 16)] + [
        f'cp{n}' for n in (866, 874, *range(1250, 1259))] + [
        'koi8-r', 'koi8-u', 'gbk', 'shift_jis', 'euc-jp', 'euc-kr', 'iso-2022-jp', 'big5', 'utf-16']
    names = [''.join(letters) for letters in itertools.product(string.ascii_lowercase, repeat=3)]
    random.Random(1).shuffle(names)
    acute, word = 'é'.encode(), b'=?l1?q?=E9?= '
    unsorted = Shape('Content-Type', counted('a/b;name=é', lambda i: f';{names[i % len(names)]}='))

    def short(i: int) -> str:
        return names[i % len(names)][:2]

    def turn(charsets: list[str], i: int) -> str:
        return f' =?{charsets[i % len(charsets)]}?q?=B0=A1?='

    return {
        'false starts': Shape('Subject', repeated(acute, b'=?utf-8?q?a ')),
        'short false starts': Shape('To', repeated(acute, b'=?', b'?= <a@example.org>')),
        'open quotes': Shape('To', repeated(acute + b' <a@example.org>, ', b'"\\"')),
        'open brackets': Shape('To', repeated(acute + b' ', b'<(@[')),
        'nested comments': Shape('To', repeated(b'a@example.org ', b'(' + acute)),
        'addresses': Shape('To', repeated(acute + b':', b'a@b,')),
        'commas in names': Shape('To', repeated(acute, b'A, ')),
        'unclosed brackets': Shape('To', repeated(acute, b'<a,<a@b c ')),
        'raw specials': Shape('To', repeated(acute, b'=?l1?q?(?= ')),
        'a long group name': Shape('To', repeated(word, b'Ab ', b': ', b'a@b, ', b'a@b;')),
        'a large group': Shape('To', repeated(b'G' * 998 + b':', b'a,', b'a;')),
        'the same, in quotes': Shape('To', repeated(b'"' + b'\\"' * 998 + b'":', b'a,', b'a;')),
        'commas after (': Shape('To', repeated(b'(', b',')),
        'comments, then names': Shape('To', repeated(b'', b'(a)', b'', b'A,', b'<a@b>')),
        'typed lines': Shape('To', repeated(b'', b'a@b\n ', b'', b'a;\n ', b'<a@b>')),
        'typed groups': Shape('To', repeated(b'', b'A:a@b,', b' <a@b>')),
        'folds': Shape('Subject', repeated(acute, b'\n a')),
        'common charsets': Shape('Subject', counted('é', lambda i: turn(common, i))),
        'unknown charsets': Shape('Subject', counted('é', lambda i: f' =?x{i}?q?=B0?=')),
        'short unknown charsets': Shape('Subject', counted('é ', lambda i: f'=?c{short(i)}?q?a?=')),
        'the same, in names': Shape('To', counted('é', lambda i: f' =?8{short(i)}?q?a?=', '<a@b>')),
        'every charset': Shape('Subject', counted('é', lambda i: turn(every, i))),
        'the same in a name': Shape('Content-Type',
                                    counted('a/b;name="', lambda i: turn(every, i), '"')),
        'the same in fields': Shape('To', counted('a@b', lambda i: f'\nTo:{turn(every, i)} <a@b>')),
        'the same, 30 a line': Shape('X', counted('a', lambda i: (
            '' if i % 30 else '\nX:') + turn(every, i * 7919))),
        'the same in parts': in_parts(
            lambda i: f'Content-Type: text/plain; charset={every[i % len(every)]}'),
        'sections': Shape('Content-Type', counted('a/b', lambda i: f';name*{i * 7919 % 99991}=é')),
        'empty parameters': Shape('Content-Type', repeated(b'a/b;name="=?l1?q?=E9?="', b';a=')),
        'unsorted parameters': in_fields(unsorted, 11),
        'tiny fields': Shape('To', repeated(b'a@b', b'\nTo:' + acute + b'<a@b>')),
        'tiny parts': in_parts(lambda i: 'Content-Type:a/b;name=é'),
    }


# ---- The search

def dictionary() -> list[bytes]:
    """The pieces of header syntax, which come first in the file."""
    text = (Path(__file__).parent.parent / 'fuzz/words.dict').read_text().split('\n\n')[0]
    return [piece.encode().decode('unicode_escape').encode('latin1').replace(b'\n', b'\n ')
            for piece in re.findall(r'(?m)^"(.*)"$', text)]


def made_up_shape(rng: random.Random, pieces: list[bytes]) -> tuple[str, Shape]:
    name = rng.choice(['To'] * 6 + ['From'] * 3 + ['Content-Type'] * 4 + [
        'Subject', 'Subject', 'Content-Disposition', 'References', 'Keywords', 'Date', 'Received',
        'List-Post', 'Return-Path', 'Delivered-To', 'Content-Transfer-Encoding'])

    def some(*counts: int) -> bytes:
        # A short piece is repeated more often, and so is more likely to cost much.
        return b''.join(rng.choices(pieces, [len(piece) ** -0.5 for piece in pieces],
                                    k=rng.choice(counts)))

    # Only a field that needs decoding or encoding goes through the whole of a rewrite.
    start = rng.choice([b'', 'é '.encode(), b'=?l1?q?=E9?= ', b'=?l1?q?=E9?= '])
    if name.startswith('Content-'):
        start = b'a/b;name="%s"' % start
    parts = start + some(0, 1), some(1, 1, 2), some(0, 1), some(1, 1, 2), some(0, 1)
    return f'{name}: {parts}', Shape(name, repeated(*parts))


# ---- Measuring

def run(command: str, path: Path) -> Cost:
    """The scratch space is all that Linux saw the command write, less its output."""
    out = path.with_suffix('.out')
    script = f'ulimit -v 65536; ulimit -t 20; exec {command} {shlex.quote(str(path))}'
    with out.open('wb') as file:
        child = os.posix_spawnp('sh', ['sh', '-c', script], os.environ, file_actions=[
            (os.POSIX_SPAWN_DUP2, file.fileno(), descriptor) for descriptor in (1, 2)])
    os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
    counts = Path(f'/proc/{child}/io').read_text().split()
    _, status, usage = os.wait4(child, 0)
    return Cost(usage.ru_utime + usage.ru_stime,
                int(counts[counts.index('wchar:') + 1]) - out.stat().st_size,
                os.waitstatus_to_exitcode(status))


def costs(shape: Shape, size: int, folder: Path, commands: list[str],
          runs: int = 1) -> dict[str, Cost]:
    value, path, found = shape.value(size), folder / 'hostile.eml', {}
    message = b'%s: %s\nX: \xe9\n\nbody \xe9\n' % (shape.name.encode(), value)
    for command in commands:
        path.write_bytes({ON_VALUES: value.replace(b'\n ', b'\n'),
                          ON_DELIVERED: b'Received: by x\n' + message}.get(command, message))
        found[command] = min(run(command.replace('NAME', shape.name), path) for _ in range(runs))
    return found


def every_cost(shape: Shape, size: int, folder: Path) -> dict[str, Cost]:
    return costs(shape, size, folder, [*ON_MESSAGES, ON_DELIVERED, ON_VALUES])


def share_of_limits(found: dict[str, Cost]) -> float:
    """How near the worst command comes to a second, or to the limit on scratch space."""
    return max(float('inf') if cost.status not in (0, 1) else
               max(cost.seconds, cost.scratch / SCRATCH_MAX) for cost in found.values())


def show(title: str, shape: Shape, folder: Path) -> tuple[float, bool]:
    """Print the row of the slowest command. Returns its time, and whether all are within bounds."""
    first = every_cost(shape, FULL, folder)
    faults = [f'{command}: exit {cost.status}, {cost.scratch / 1e6:.0f} MB of scratch space'
              for command, cost in first.items()
              if cost.status not in (0, 1) or cost.scratch > SCRATCH_MAX]
    slow = [command for command, cost in first.items()
            if cost.seconds > MEASURABLE or cost == max(first.values())]
    large, small = (costs(shape, size, folder, slow, 1 if faults else 2)
                    for size in (FULL, FULL // 10))
    growth = {command: large[command].seconds / small[command].seconds for command in slow}
    slowest = max(slow, key=lambda command: large[command])
    faults += [f'{command}: ten times the input takes {times:.0f} times as long'
               for command, times in growth.items()
               if times > GROWTH_MAX and large[command].seconds > 10 * MEASURABLE]
    print_row(title, [f'{growth[slowest]:.1f}', f'{large[slowest].seconds:.2f}',
                      f'{max(cost.scratch for cost in first.values()) / 1e6:.1f}', f'  {slowest}'])
    for fault in faults:
        print(f'    FAULT: {fault}')
    return large[slowest].seconds, not faults


def search(seed: int, count: int, folder: Path) -> dict[str, Shape]:
    """Try each shape at a hundredth and a tenth of the full size, and return the worst."""
    rng, pieces = random.Random(seed), dictionary()
    by_cost, by_growth = {}, {}
    shapes = dict(made_up_shape(rng, pieces) for _ in range(count))
    for title, shape in shapes.items():
        large = every_cost(shape, FULL // 10, folder)
        slow = [command for command, cost in large.items() if cost.seconds > MEASURABLE / 3]
        small = costs(shape, FULL // 100, folder, slow)
        by_cost[title] = share_of_limits(large)
        by_growth[title] = max((large[command].seconds / small[command].seconds
                                for command in slow), default=0)
    return {title: shapes[title] for scores in (by_cost, by_growth)
            for title in sorted(scores, key=scores.__getitem__, reverse=True)[:8]}


def main() -> bool:
    folder = Path(sys.argv[1])
    seed, count = map(int, (sys.argv[2:] + ['1', '2000'][len(sys.argv[2:]):]))
    folder.mkdir(parents=True, exist_ok=True)
    print_row('', ['10x input', 'seconds', 'scratch MB', '  slowest'])
    results = [show(title, shape, folder) for title, shape in known_shapes().items()]
    for title, shape in search(seed, count, folder).items():
        print(title)
        results += [show('    in one field', shape, folder),
                    show('    in 20 fields', in_fields(shape, 20), folder)]
    print(f'The slowest input of 1 MiB takes {max(results)[0]:.2f} s.')
    return not all(is_within for _, is_within in results)


sys.exit(main())
