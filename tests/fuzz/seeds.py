"""seeds.py TARGET FOLDER: write a fuzzer's seeds, from seeds.txt and the cases' inputs."""
import hashlib
import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
ESCAPES = {b'n': b'\n', b'r': b'\r', b't': b'\t', b'\\': b'\\'}
# The names in field_name(), which the letters from a choose.
NAMES = re.findall(rb'"([\w-]+)"', re.search(rb'names\[\] = \{(.*?)\}',
                                             (HERE / 'fuzz.h').read_bytes(), re.S)[1].lower())


def unescaped(text):
    return re.sub(rb'\\(?:x(..)|(.))',
                  lambda m: bytes([int(m[1], 16)]) if m[1] else ESCAPES[m[2]], text)


def rows(path):
    return [line.split(b'\t') for line in path.read_bytes().split(b'\n') if line[:1] not in b'#']


def fields(text):
    """Each field, or else the text, after the letter for its name. The fuzzers indent folds."""
    for name, value in re.findall(rb'^([\w-]+):(.*(?:\n[ \t].*)*)', text, re.M) or [(b'', text)]:
        index = NAMES.index(name.lower()) if name.lower() in NAMES else 0
        yield bytes([ord('a') + index]) + b'0' + re.sub(rb'\n[ \t]', b'\n', value)


def from_case(target, command, text):
    """Each seed starts with the bytes that choose the fuzzer's options."""
    if target.startswith('hdr'):
        typed = re.match(rb'hdrencode .*?-f (\S+)', command)
        return fields(typed[1] + b':' + text if typed else text)
    if target == 'html':
        return [b'0' + text] if b'text/html' in text else []
    if target.startswith(('b64', 'qp')):
        return [b'000' + text] if target.encode() in command else []
    return [(b'1' if text.startswith(b'From ') else b'0') + text]


def main():
    target, folder = sys.argv[1], Path(sys.argv[2])
    own = [unescaped(text) for targets, text in rows(HERE / 'seeds.txt')
           if target.encode() in targets.split(b',')]
    of_cases = [seed for table in sorted(HERE.parent.glob('cases/*.tsv'))
                for _, command, text, *_ in rows(table) if text != b'<none>'
                for seed in from_case(target, command, unescaped(text))]
    assert own and len(of_cases) > 10, (target, len(own), len(of_cases))
    for seed in own + of_cases:
        (folder / f'seed-{hashlib.sha1(seed).hexdigest()}').write_bytes(seed)


main()
