"""sweep.py CHECK: every character and byte pair of every charset, against Python's codecs.

CHECK is reading, pairs or writing. differences.py lists what may differ, and why.
"""
import base64
import functools
import random
import re
import subprocess
import sys
import unicodedata

import differences

LOST = '\ufffd'
SINGLE = {f'iso-8859-{n}': f'iso8859-{n}' for n in (2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16)} | \
    {f'windows-{n}': f'cp{n}' for n in (874, *range(1250, 1259))} | \
    {f'ibm{n}': f'cp{n}' for n in (437, 850, 852, 866)} | \
    {'koi8-r': 'koi8-r', 'koi8-u': 'koi8-u', 'macintosh': 'mac-roman',
     'x-mac-cyrillic': 'mac-cyrillic'}
# Each label, with the codecs that say how it is read; the first that knows a code counts.
READ = {label: [codec] for label, codec in SINGLE.items()} | {
    'iso-8859-1': ['cp1252'], 'iso-8859-9': ['cp1254'], 'tis-620': ['cp874'],
    'shift_jis': ['cp932'], 'euc-jp': ['euc-jp'], 'gb18030': ['gb18030'], 'euc-kr': ['cp949'],
    'big5': ['big5hkscs', 'cp950']}
# The 7-bit charsets: their EUC form, and the shifts into it and out of it.
SHIFTED = {'iso-2022-jp': ('euc-jp', b'\x1b$B', b'\x1b(B'), 'hz-gb-2312': ('gb18030', b'~{', b'~}'),
           'iso-2022-kr': ('euc-kr', b'\x1b$)C\x0e', b'\x0f')}
# Each label, with the codec that has the characters which it must be able to write.
WRITTEN = SINGLE | {
    'iso-8859-1': 'latin1', 'iso-8859-9': 'iso8859-9', 'tis-620': 'tis-620',
    'shift_jis': 'shift-jis', 'euc-jp': 'euc-jp', 'iso-2022-jp': 'iso2022-jp', 'gb2312': 'gb2312',
    'gbk': 'gbk', 'gb18030': 'gb18030', 'euc-kr': 'euc-kr', 'big5': 'big5',
    'iso-2022-kr': 'iso2022-kr'}
UNICODE = ['utf-8', 'utf-16be', 'utf-16le', 'utf-32be', 'utf-32le', 'utf-7']
HIGH = range(0x80, 0x100)
rng = random.Random(1)
faults = []


def fault(label, text):
    faults.append(f'{label}: {text}')


def by_python(code, codecs):
    for codec in codecs:
        try:
            return code.decode(codec)
        except UnicodeError:
            pass
    return None


def is_text(text):
    return bool(text) and not re.search('[\0-\x1f\x7f-\x9f\ufeff\ufffd\ufffe]', text)


@functools.cache
def plane_characters():
    """All of the first plane, and of the others a stride that meets each value of each byte."""
    return [chr(c) for c in [*range(0xa0, 0xd800), *range(0xe000, 0x10000),
                             *range(0x10000, 0x110000, 101), 0x10ffff] if is_text(chr(c))]


def nec_and_ibm():
    """What CP932 has in the rows that JIS X 0208 leaves empty, by EUC code."""
    for row, lead, first in (13, 0x87, 0), (89, 0xed, 0), (90, 0xed, 94), (91, 0xee, 0), \
            (92, 0xee, 94):
        trails = [*range(0x40, 0x7f), *range(0x80, 0xfd)][first:first + 94]
        for cell, trail in enumerate(trails):
            yield bytes([0xa0 + row, 0xa1 + cell]), by_python(bytes([lead, trail]), ['cp932'])


@functools.cache
def repertoire(label):
    """Each code that is not ASCII, with its text."""
    if label in UNICODE:
        return {c.encode(label): c for c in plane_characters()}
    if label in SHIFTED:
        euc, enter, leave = SHIFTED[label]
        return {enter + bytes(byte & 127 for byte in code) + leave: text
                for code, text in repertoire(euc).items()
                if len(code) == 2 and min(code) > 0xa0 and code[0] < 0xfe}
    codes = [bytes([byte]) for byte in HIGH]
    if label not in SINGLE:
        codes += [bytes([lead, trail]) for lead in HIGH for trail in range(0x40, 0xff)
                  if not by_python(bytes([lead]), READ[label])]
    if label == 'euc-jp':
        codes += [bytes([0x8f, lead, trail]) for lead in HIGH for trail in HIGH]
    if label == 'gb18030':
        codes += [c.encode(label) for c in plane_characters()]
    found = {code: by_python(code, READ[label]) for code in codes}
    found |= nec_and_ibm() if label == 'euc-jp' else {}
    return {code: text for code, text in found.items() if is_text(text)}


def decode(label, texts):
    """hdrdecode's reading of each text, and its warnings. Python says that no text is UTF-8."""
    words = ''.join(f'=?{label}?b?{base64.b64encode(text).decode()}?=\n' for text in texts)
    done = subprocess.run(['hdrdecode', '-l'], input=words.encode(), capture_output=True)
    assert done.returncode == 0, (label, done.returncode, done.stderr)
    return done.stdout.decode().split('\n')[:-1], done.stderr.decode()


def shuffled_runs(items):
    items = rng.sample(items, len(items))
    return [items[i:i + 12] for i in range(0, len(items), 12)]


def unshifted(label, code):
    if label not in SHIFTED:
        return label, code
    euc, enter, leave = SHIFTED[label]
    return euc, bytes(byte | 128 for byte in code[len(enter):-len(leave)])


def is_utf8(code):
    return not code.isascii() and by_python(code, ['utf-8'])


def reading():
    for label in [*READ, *SHIFTED, *UNICODE]:
        if label in differences.UNREAD:
            continue
        wanted = repertoire(label)
        alone, warnings = decode(label, wanted)
        ours = dict(zip(wanted, alone, strict=True))
        for code, text in wanted.items():
            if ours[code] != text and not (ours[code] == is_utf8(code) and
                                           differences.reading(label, code, text, LOST)) \
                    and not differences.reading(*unshifted(label, code), text, ours[code]):
                fault(label, f'{code.hex()} is {ascii(ours[code])}, not {ascii(text)}')
        if (LOST in alone) != ('U+FFFD' in warnings):
            fault(label, f'warnings: {warnings}')

        runs = shuffled_runs([code for code in ours if ours[code] != is_utf8(code) or
                              label == 'utf-8'])
        for run, got in zip(runs, decode(label, map(b''.join, runs))[0], strict=True):
            text = ''.join(ours[code] for code in run)
            # windows-1258 joins a letter and its tone mark.
            if got != text and not (label == 'windows-1258' and unicodedata.normalize('NFD', got) ==
                                    unicodedata.normalize('NFD', text)):
                fault(label, f'{b"".join(run).hex()} is {ascii(got)}, not {ascii(text)}')


def pairs():
    """Between letters and before a character, which must all come out as they went in."""
    for label in [*READ, *SHIFTED, *differences.OTHER_NAMES]:
        if label in differences.UNREAD:
            continue
        enter, leave = SHIFTED.get(label, (None, b'', b''))[1:]
        codes = [bytes([lead, trail]) for lead in (range(0x21, 0x7f) if enter else HIGH)
                 for trail in (range(0x21, 0x7f) if enter else range(0x20, 0x100))
                 if not (label == 'hz-gb-2312' and lead == ord('~'))]
        known = repertoire(label) if label in READ else {}
        lines = decode(label, [b'<' + enter + code + leave + b' X>' for code in codes])[0]
        for code, got in zip(codes, lines, strict=True):
            inner = got[1:-3]
            if got != f'<{inner} X>' or not 1 <= len(inner) <= 2:
                fault(label, f'{code.hex()} harms a neighbour: {ascii(got)}')
            elif known and not is_explained(label, known, code, inner):
                fault(label, f'{code.hex()} is {ascii(inner)}, which Python does not know')


def is_explained(label, known, code, got):
    """What is no character of the charset is U+FFFD, and an ASCII byte after it stays."""
    if code in known or differences.addition(label, code, got):
        return True
    if is_utf8(code) and got == (is_utf8(code) if is_text(is_utf8(code)) else LOST):
        return True
    first, second = code[:1], code[1:]
    if first in known or differences.addition(label, first, got[0]):
        return len(got) == 2 or label == 'windows-1258'
    return got[0] == LOST and (got[1:] == second.decode() if b' ' <= second <= b'~' else True)


def encode(label, texts):
    """The bytes that hdrencode writes for each text; None where it takes UTF-8 instead."""
    lines = subprocess.run(['hdrencode', '-m', '-eb', '-c', f'{label},utf-8'], check=True,
                           input=''.join(f'X: {text}\n' for text in texts).encode(),
                           stdout=subprocess.PIPE).stdout.replace(b'\n ', b'').splitlines()
    return [None if b'=?UTF-8?' in line else
            b''.join(map(base64.b64decode, re.findall(rb'\?B\?(.*?)\?=', line))) for line in lines]


def writing():
    for label, codec in WRITTEN.items():
        if label in differences.UNWRITTEN:
            assert subprocess.run(['hdrencode', '-c', label, '-s', 'a'],
                                  capture_output=True).returncode == 2, label
            continue
        own = {c for c in plane_characters()
               if by_python(c.encode(codec, 'ignore'), [codec]) == c and
               not (codec == 'euc-kr' and len(c.encode(codec)) == 8)}  # spelt in jamo
        codecs = [codec, *differences.SUPERSETS.get(label, [])]
        twins = differences.twins(label)
        wanted = own | {twins[c] for c in own & twins.keys()}
        # Beside those, characters that it may lack, for which nothing else must be written.
        offered = sorted(wanted | {c for c in plane_characters() if c < '\u3100' or c > '\ufe00'})
        written = dict(zip(offered, encode(label, offered), strict=True))
        for c, code in written.items():
            back = code and by_python(code, codecs)
            if code is None and c not in wanted or back and \
                    unicodedata.normalize('NFD', c) == unicodedata.normalize('NFD', back) or \
                    back == twins.get(c, c):
                continue
            if not differences.writing(label, c, code, back, c.encode(codec, 'ignore')):
                fault(label, f'{ascii(c)} is written as {code and code.hex()}: {ascii(back)}')

        sound = {c: by_python(code, [codec]) for c, code in written.items() if code and c in wanted}
        runs = [''.join(run) for run in shuffled_runs(
            [c for c in sound if sound[c] and not unicodedata.combining(c)])]
        for run, code in zip(runs, encode(label, runs), strict=True):
            # A run whose bytes are UTF-8 by chance may be refused; mislabelled.py judges that.
            if not code and is_utf8(b''.join(written[c] for c in run)) and not run.isascii():
                continue
            if not code or by_python(code, [codec]) != ''.join(sound[c] for c in run):
                fault(label, f'{ascii(run)} is written as {code and code.hex()}')


{'reading': reading, 'pairs': pairs, 'writing': writing}[sys.argv[1]]()
if faults:
    sys.exit('\n'.join(faults))
