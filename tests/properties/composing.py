"""composing.py readers|names|types: what other programs make of the mail that bodyencode writes."""
import collections
import email
import email.policy
import itertools
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

rng = random.Random(1)
judged = collections.Counter()
POLICIES = [email.policy.default, email.policy.compat32]
LONG = 'Monthly storage and backup report for the northern office and the southern office.pdf'
FILES = {'report.pdf': rng.randbytes(3000), LONG: b'%PDF\r\n\0', 'a b;c.csv': b'1;2\r\n',
         'disks.txt': 'Größe\n'.encode(), 'März.bin': b'\xff'}
BODIES = [([], b'To: a@example.org\n\n', b'one\n\ntwo\n'),
          ([], b'To: a@example.org\n\n', 'Grüße\n\naus Köln\n'.encode()),
          (['-t'], b'', b'Note: one\n\ntwo\n'),
          (['-qt'], b'', 'Größe ok ✓\n'.encode() + b'caf\xe9 skipped\n'),
          (['--type', 'text/html'], b'', '<p>Grüße aus Köln\n\n<p>two\n'.encode())]


def run(*command, data=b''):
    done = subprocess.run(command, input=data, capture_output=True,
                          env={**os.environ, 'LC_ALL': 'C.UTF-8'})
    assert done.returncode == 0, (command, done)
    return done.stdout


def by_python(mail, policy):
    return [(part.get_filename(''), part.get_payload(decode=True))
            for part in email.message_from_bytes(mail, policy=policy).get_payload()]


def by_gmime(mail):
    lines = run('gmime-parts', data=mail).decode().split('\n')[:-1]
    return [(name, bytes.fromhex(data)) for name, data in zip(lines[::2], lines[1::2])]


def by_mshow(mail):
    Path('mail').write_bytes(mail)
    rows = re.findall(r'(?m)^    (\d+): \S+ size=\d+(?: name="(.*)")?$',
                      run('mshow', '-t', './mail').decode())
    return [(name, run('mshow', '-O', './mail', number)) for number, name in rows]


def by_reformime(mail):
    sections = run('reformime', '-i', data=mail).decode().split('\n\n')[1:-1]
    return [(''.join(re.findall(r'(?m)^content-disposition-filename: (.*)', section)),
             run('reformime', '-e', '-s', section.split()[1], data=mail)) for section in sections]


def by_munpack(mail):
    with tempfile.TemporaryDirectory() as folder:
        lines = run('munpack', '-qtC', folder, data=mail).decode().split('\n')[:-1]
        names = [line.rsplit(' (', 1)[0] for line in lines]
        return [(name, Path(folder, name).read_bytes()) for name in names]


def for_munpack(name, data):
    """It writes X for what a shell would mind, and gives text the system's line ends."""
    is_text = not name or name.endswith(('.csv', '.txt'))
    return re.sub('[ ;]', 'X', name or 'part1'), data.replace(b'\r\n', b'\n') if is_text else data


def compare(reader, got, wanted):
    """Not every reader knows RFC 2231, so other names than ASCII are left to names()."""
    for (name, data), (wanted_name, wanted_data) in zip(got, wanted, strict=True):
        assert data == wanted_data and (name == wanted_name or not wanted_name.isascii()), \
            (reader, name, data, wanted_name, wanted_data)
        judged[f'parts by {reader}'] += 1


def readers():
    for place, data in enumerate(FILES.values()):
        Path(str(place)).write_bytes(data)
    files = [f'--attach-as={name}={place}' for place, name in enumerate(FILES)]
    for (options, header, text), more in itertools.product(BODIES, [[], ['--compat'], ['--crlf']]):
        mail = b'Subject: s' + (b'\r\n' if '--crlf' in more else b'\n')
        mail += run('bodyencode', *options, *more, *files, data=header + text)
        wanted = [('', text.replace(b'\n', b'\r\n') if '--crlf' in more else text), *FILES.items()]
        for policy in POLICIES:
            compare('Python', by_python(mail, policy), wanted)
        first = email.message_from_bytes(mail, policy=email.policy.default).get_payload(0)
        assert first.get_content() == wanted[0][1].decode(errors='replace'), mail
        compare('GMime', by_gmime(mail), wanted)
        compare('mshow', by_mshow(mail), wanted)
        compare('reformime', by_reformime(mail), wanted)
        # It reads mail only as Unix stores it.
        if '--crlf' not in more:
            compare('munpack', by_munpack(mail), [for_munpack(*part) for part in wanted])


def hostile_text():
    pieces = ['a', 'b.txt', ' ', '"', '\\', ';', '; x=y', '"; charset="x', '\n', '\r\n', '\n\n',
              '\nBcc: x@example.org\n', '(', ')', 'é', '語', '=?utf-8?q?=0Aa?=', "utf-8''%0A", '*',
              '--=_', '\t', 'a few words ' * 8, 'many words ' * 95]
    return ''.join(rng.choices(pieces, k=rng.randint(1, 5)))


def parse(mail):
    assert mail.isascii() and max(map(len, mail.split(b'\n'))) <= 998, mail
    parsed = email.message_from_bytes(mail, policy=email.policy.default)
    assert not any(part.defects for part in parsed.walk()), mail
    return parsed


def parameters(part, field):
    """Python's older parser, which takes no text of a value for an encoded-word."""
    old = email.message_from_bytes(f'{field}: {dict(part.raw_items())[field]}\n'.encode())
    return {name: value[2].encode('latin1').decode(value[0]) if isinstance(value, tuple) else value
            for name, value in old.get_params(header=field)[1:]}


def names():
    Path('file').write_bytes(b'data')
    for _ in range(400):
        name = 'n' + hostile_text() + 'n'
        # The first = ends the NAME of -A, so a name that has one comes from a file.
        if '=' in name and len(name.encode()) < 250:
            Path(name).write_bytes(b'data')
            option = f'--attach=./{name}'
        else:
            name = name.replace('=', '')
            option = f'--attach-as={name}=file'
        mail = run('bodyencode', '-t', option, data=b'text\n')
        first, file = parse(mail).get_payload()
        wanted = re.sub('\r?\n', ' ', name)
        assert file.keys() == ['Content-Type', 'Content-Disposition', 'Content-Transfer-Encoding']
        assert parameters(file, 'Content-Type') == {'name': wanted}, (name, mail)
        assert parameters(file, 'Content-Disposition') == {'filename': wanted}, (name, mail)
        assert by_gmime(mail)[1][1] == file.get_payload(decode=True) == b'data', (name, mail)
        judged['names'] += 1


def types():
    for _ in range(600):
        kind, value = rng.choice(['text/html', 'Text/CSV', 'application/json']), hostile_text()
        quoted = '"' + re.sub(r'["\\]', r'\\\g<0>', f'v{value}v') + '"'
        is_sound = rng.random() < 0.5
        given = f'{kind}; p={quoted}' if is_sound else rng.choice(
            [value, kind + value, f'{kind}; {value}', f'{kind}; p={value}'])
        done = subprocess.run(['bodyencode', '--type', given], input='é\n'.encode(),
                              capture_output=True)
        if done.returncode:
            assert (done.returncode, done.stdout) == (2, b'') and b'--type' in done.stderr, given
            assert not is_sound or '\n' in given or len(given) > 300, given
            judged['types refused'] += 1
            continue
        mail = parse(done.stdout)
        assert mail.keys() == ['MIME-Version', 'Content-Type', 'Content-Transfer-Encoding'], given
        assert '\n' not in given, given
        # RFC 2045 allows these two in a token, and Python does not.
        assert not mail['content-type'].defects or re.search("['*]", given), given
        if is_sound:
            charset = {} if 'json' in kind else {'charset': 'UTF-8'}
            assert mail.get_content_type() == kind.lower(), given
            assert parameters(mail, 'Content-Type') == {'p': f'v{value}v', **charset}, given
        judged['types written'] += 1


{'readers': readers, 'names': names, 'types': types}[sys.argv[1]]()
print(', '.join(f'{count} {what}' for what, count in judged.items()))
assert len(judged) == {'readers': 5, 'names': 1, 'types': 2}[sys.argv[1]]
assert min(judged.values()) >= 60
