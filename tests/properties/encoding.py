"""encoding.py CHECK: hdrencode on seeded values that start at each column from 0 to 80."""
import base64
import binascii
import email.header
import email.policy
import email.utils
import json
import random
import re
import subprocess
import sys

rng = random.Random(1)
COLUMNS = range(81)
WORD = re.compile(r'=\?([^?]+)\?([QB])\?([^?]*)\?=')
ASCII = ['a', 'Re:', 'word', 'x' * 30, '_', '=', '?', '"', '(', ')', '\\', ',', ';', '<', '@', '.',
         "'", '%41', '*', ' ', ' ', ' ', '  ']
LOOK_ALIKES = ['=?utf-8?q?a?=', '=?', '?=', '=?l1?b?YQ==?=', '\t']
# Options, and text that their charset holds.
SETUPS = [
    ([], ['é', 'üß', '語', '日本語' * 9, '🍵', 'чай', '\u00a0', 'e\u0301']),
    (['-e', 'q'], ['é', '語' * 12, '🍵']),
    (['-e', 'b', '--crlf'], ['é', '語' * 12, '🍵']),
    (['-c', 'latin1,koi8-r,utf-8'], ['é', 'ü' * 30, 'чай', '€']),
    (['-c', 'iso-2022-jp'], ['語', '日本語' * 9, 'お茶']),
]


def run(command, text):
    done = subprocess.run(command, input=text.encode(), capture_output=True)
    assert done.returncode == 0 and not done.stderr, (command, text[:500], done.stderr)
    return done.stdout.decode()


def value(letters, extra=()):
    pieces = rng.choices(ASCII + letters * 2 + list(extra), k=rng.randrange(25))
    pieces.insert(rng.randint(0, len(pieces)), rng.choice(letters))
    return ''.join(pieces).strip(' \t')


def lead(column):
    return 'x' * (column - 1) + ' ' if column > 1 else ''


def check_word(match, in_phrase):
    charset, encoding, text = match.groups()
    assert text and len(match[0]) <= 75 and not re.search(r'\s', text)
    data = base64.b64decode(text, validate=True) if encoding == 'B' else \
        binascii.a2b_qp(text, header=True)
    assert data.decode(charset)
    assert b'\x1b' not in data or data.rpartition(b'\x1b')[2].startswith(b'(B')
    if encoding == 'Q':
        assert re.fullmatch(r'([A-Za-z0-9!*+/_-]|=[0-9A-F]{2})+' if in_phrase else
                            r'([^=]|=[0-9A-F]{2})+', text)


def check_field(field, structured=False, indent=0):
    lines = (' ' * indent + field).splitlines()
    for line in lines:
        assert re.fullmatch(r'[\t -~]{1,998}', line) and line.strip(), field
        words = list(WORD.finditer(line))
        assert not words or len(line) <= 76, field
        for word in words:
            before, after = line[word.start() - 1], line[word.end():][:1]
            assert before in (' \t(' if structured else ' \t'), field
            assert after in (' \t)' if structured else ' \t'), field
            check_word(word, structured)


def unfolded(field):
    return re.sub(r'\r?\n', '', field).partition(':')[2].lstrip(' ')


def by_python(field):
    return email.policy.default.header_factory(field.partition(':')[0], unfolded(field))


def encode_header(options, fields, structured=False):
    header = run(['hdrencode', '-m', *options], ''.join(field + '\n' for field in fields))
    assert run(['hdrencode', '-m', *options], header) == header
    encoded = re.split(r'(?<=\n)(?=\S)', header)
    for field in encoded:
        check_field(field, structured)
    # These fields are valid, so reading them again may keep none back. A file name that ends in a
    # backslash is kept by a rule of its own, with another warning.
    done = subprocess.run(['hdrdecode', '-um'], input=header, capture_output=True, text=True)
    assert done.returncode == 0 and 'a field stays' not in done.stderr, done.stderr
    assert not WORD.search(done.stdout)
    decoded = run(['hdrdecode', '--strict', '-j'], header).split('\n')[:-1]
    return zip(encoded, map(json.loads, decoded), strict=True)


def unstructured():
    for options, letters in SETUPS:
        # Both a long name and plain words push the first encoded-word along.
        fields = [(name, start + value(letters)) for column in COLUMNS for _ in range(4)
                  for name, start in [('X' * max(column, 1), ''), ('Subject', lead(column))]]
        fields = [(name, text) for name, text in fields if '=?' not in text]
        results = encode_header(options, [f'{name}: {text}' for name, text in fields])
        for (_, text), (field, ours) in zip(fields, results, strict=True):
            assert by_python(field) == ours['value'] == text, (field, text)


def literal():
    for column in COLUMNS:
        options, letters = SETUPS[column % len(SETUPS)]
        text = lead(column) + value(letters, LOOK_ALIKES)
        field = run(['hdrencode', '-f', 'Subject', *options], text)
        check_field(field)
        assert run(['hdrencode', '-m', *options], field) == field
        assert by_python(field) == text, (field, text)
        assert run(['hdrdecode', '--strict', '-f', 'subject'], field) == text + '\n'

        line = run(['hdrencode', '-t', *options], text + '\n')
        check_field(line, indent=len('Subject: '))
        assert run(['hdrdecode', '--strict', '-t'], line).rstrip('\r\n') == text


def words_by_python(text):
    return ''.join(part if isinstance(part, str) else part.decode(charset or 'ascii')
                   for part, charset in email.header.decode_header(text))


def addresses():
    for options, letters in SETUPS:
        people = [(f'{"x" * column}@example.org'.lstrip('@'), value(letters).replace('=?', '='))
                  for column in COLUMNS for _ in range(4)]
        fields = [f'To: {first}, "{email.utils.quote(name)}" <b@example.org> ({letters[0]} c)'
                  for first, name in people]
        results = encode_header(options, fields, structured=True)
        for (first, name), (field, ours) in zip(people, results, strict=True):
            assert ours['addresses'] == [{'name': '', 'address': first},
                                         {'name': name, 'address': 'b@example.org'}], field
            phrase, comment = re.fullmatch(
                re.escape(first) + r', (.*) <b@example.org> \((.*)\)', unfolded(field)).groups()
            assert words_by_python(phrase) == name, field
            assert words_by_python(comment) == f'{letters[0]} c', field


def file_name_by_python(field):
    # The newer parser converts each section by itself, which loses ISO 2022's state.
    if 'ISO-2022' not in field:
        return by_python(field).params['filename']
    charset, _, text = email.message_from_string(field).get_param('filename', None,
                                                                  'content-disposition')
    assert '\x1b(B\x1b$B' not in text, field
    return text.encode('latin1').decode(charset)


def parameters():
    for options, letters in SETUPS:
        names = [value(letters).replace('=?', '=') for _ in range(4 * len(COLUMNS))]
        fields = [f'Content-Disposition: inline; a="{"x" * (i % len(COLUMNS))}"; '
                  f'filename="{email.utils.quote(name)}"; size=1' for i, name in enumerate(names)]
        for name, (field, ours) in zip(names, encode_header(options, fields), strict=True):
            assert file_name_by_python(field) == ours['parameters']['filename'] == name, \
                (field, name)
            assert ours['parameters']['size'] == '1'
            assert all(len(line) <= 78 for line in field.splitlines() if 'filename' in line), field


globals()[sys.argv[1]]()
