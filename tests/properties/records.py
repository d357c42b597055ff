"""records.py damaged|limits: each line of bodydecode -j is whole JSON in valid UTF-8, and has the
text of -p and the files of -al. Python's strict decoders are the judges.
"""
import codecs
import collections
import json
import os
import random
import re
import subprocess
import sys
from pathlib import Path

rng = random.Random(1)
KEYS = """file message message_id in_reply_to references date from to cc bcc reply_to subject text
    attachments""".split()
FROM = b'From a Mon Jan  5 10:00:00 2015\n'
MIB = 1 << 20


def lines(*options, status=(0, 1), **env):
    done = subprocess.run(['bodydecode', *options], capture_output=True, env=os.environ | env)
    assert done.returncode in status, (options[:3], done.returncode, done.stderr[-500:])
    *whole, rest = done.stdout.decode().split('\n')
    assert rest == ''
    return whole


def parsed(line):
    assert not re.search('[\0-\x1f\x7f-\x9f\u2028\u2029]', line), line[:500]
    assert [key for key, _ in json.loads(line, object_pairs_hook=list)] == KEYS, line[:500]
    return json.loads(line)


def by_message(*options):
    found = collections.defaultdict(list)
    for file, number, rest in (line.split('\t', 2) for line in lines('-HN', *options)):
        found[file, int(number)].append(rest)
    return found


def check(mails, *options):
    """Returns the records."""
    files = [f'mail{number}' for number in range(len(mails))]
    for file, mail in zip(files, mails):
        Path(file).write_bytes(mail)
    records = [parsed(line) for line in lines('-j', *options, *files)]
    texts, listed = (by_message(mode, *options, *files) for mode in ('-p', '-al'))
    for record in records:
        place = record['file'], record['message']
        assert record['text'] == ''.join(f'{line}\n' for line in texts.pop(place, [])), place
        assert listed.pop(place, []) == [
            f"{f['part']}\t{f['type']}\t{'' if f['size'] is None else f['size']}\t{f['name']}"
            for f in record['attachments']], place
    assert not texts and not listed, (texts.keys(), listed.keys())
    assert len({(record['file'], record['message']) for record in records}) == len(records)
    return records


def inputs_of_cases():
    for table in sorted(Path(__file__).parents[1].glob('cases/*.tsv')):
        for row in table.read_bytes().split(b'\n'):
            if row[:1] not in b'#':
                yield codecs.escape_decode(row.split(b'\t')[2])[0]


def damage(mail, others):
    odd = [b'"', b'\\', b'\0', b'\x1b', b'\r', b'\n', b'\n\n', b'\t', b'\x7f', b'\xff', b'\xc3',
           b'\xc2\x85', b'\xe2\x80\xa8', b'\xed\xa0\x80', b'\xf4\x90\x80\x80', b'"},{"', b'<', b'(',
           b'=?utf-8?q?=22=5C=0A=00=E2=80?=', b'\n--b\n', b'\n--b--\n', b'\n\n' + FROM]
    for _ in range(rng.randrange(4)):
        start = rng.randint(0, len(mail))
        end = rng.choice([start, start, start + 1, start + 20, len(mail)])
        mail = mail[:start] + rng.choice([*odd, rng.choice(others)]) + mail[end:]
    return mail


def damaged():
    samples = [text for text in inputs_of_cases() if re.match(rb'(From .*\n)?[\w-]+:', text)]
    bodies = [text for text in samples if b'\n\n' in text]
    fields = [text.split(b':', 1)[1].split(b'\n\n')[0].rstrip(b'\n') for text in samples]
    names = b'From To Cc Bcc Reply-To Subject Date Message-ID In-Reply-To References'.split()
    judged = collections.Counter()
    for options in [], ['-m'], ['--mbox'], ['--fallback', 'shift_jis'], ['--only', '1,3-']:
        mails = [b''.join(b'%s:%s\n' % (name, rng.choice(fields))
                          for name in rng.choices(names, k=rng.randrange(5))) + rng.choice(bodies)
                 for _ in range(2000)]
        records = check([damage(mail, samples) for mail in mails], *options)
        judged['records'] += len(records)
        judged.update(key for record in records for key in KEYS[2:] if record[key])
    print(', '.join(f'{count} {key}' for key, count in judged.items()))
    assert judged['records'] > 9000 and all(judged[key] > 20 for key in KEYS[2:])


def limits():
    start = b'Subject: s\nTo: a@b\n'
    files = b'Content-Type: multipart/mixed; boundary=b\n\n--b\n\ntext\n'
    many_files = start + files + b'--b\nContent-Type: a/b\n\n\n' * 80000
    many_addresses = start + (b'Cc: ' + b'a@b,' * 1000 + b'\n') * 200 + b'\ntext\n'
    passing = [
        start + b'Cc: ' + b'"\xe9\\' * MIB + b'\n\ntext\n',
        start + b'X: \xe9\n' * MIB + b'\ntext\n',
        start + files + b'--b\nContent-Type: a/b; name=' + b'n' * 2 * MIB + b'\n\nx\n--b--\n',
        start + b'Content-Type: multipart/mixed; boundary=b\n\n--b\n' * 70,
        start + b'Content-Type: message/rfc822; name=a\n\n' * 70 + b'A: b\n\ntext\n']
    for mail in passing:
        first, second = check([FROM + mail + b'\n' + FROM + b'Subject: next\n\nfine\n'])
        assert (first['subject'], first['to']) == ('s', [{'name': '', 'address': 'a@b'}])
        assert (second['subject'], second['text']) == ('next', 'fine\n')
        lines('-j', 'mail0', status=[1])

    group, subject, crowd, archive = check([
        start + b'Cc: ' + 'é'.encode() * 600 + b': a@b;\n\n',
        b'Subject: ' + b'\x01"' * 500000 + b'\n\n', many_addresses, many_files])
    assert group['cc'][0]['group'] == 'é' * 499 and subject['subject'] == '\ufffd"' * 500000
    assert (len(crowd['cc']), len(archive['attachments'])) == (200000, 80000)
    # With no scratch file, only the list that needs one is lost.
    got = [parsed(line) for line in lines('-j', 'mail2', 'mail3', status=[2], TMPDIR='none')]
    assert got == [crowd | {'cc': []}, archive | {'attachments': []}]

    # An alternative is held and then given in pieces, which cut these characters at each place.
    texts = ['a' * shift + '\u2028é🍵"' * 600000 + '\n' for shift in range(10)]
    held = b'Content-Type: multipart/alternative; boundary=b\n\n--b\n\n%s\n--b--\n'
    for form in held, b'A: b\n\n%s':
        assert [record['text'] for record in check([form % t.encode() for t in texts])] == texts

    # Long text is escaped in blocks of 64 bytes, and may grow sixfold.
    texts = [f"{'a' * shift}{odd * count}{'b' * rest}\n" for odd in '"\\\t\f\né\u2028🍵'
             for shift in range(1, 140) for count, rest in [(1, 0), (2, 130), (1500, 0)]]
    assert [record['text'] for record in check([b'A: b\n\n' + t.encode() for t in texts])] == texts

    name = b'"\\\n\xff\xe2\x80\xa8'
    Path(os.fsdecode(name)).write_bytes(start)
    assert parsed(lines('-j', name)[0])['file'] == '"\\\n\ufffd\u2028'


{'damaged': damaged, 'limits': limits}[sys.argv[1]]()
