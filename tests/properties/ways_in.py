"""The same messages are saved in each way that users save them, and all four commands find them.

What each must find is known from how the messages were made. Python reads the encoders' output.
"""
import email
import email.policy
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SEED, COUNT = map(int, sys.argv[1:] or [1, 25])
rng = random.Random(SEED)
WORDS = ['Grüße', 'чай', '語', '🍵', 'From', 'a:', 'plain', '--']
ENVELOPE = 'From a@example.org Mon Jan  5 10:00:00 2015\n'


def words():
    return ' '.join(['é', *rng.choices(WORDS, k=rng.randrange(4))])


def message(number):
    """The mail, and the subject and text that it has."""
    subject = f'{number} {words()}'
    text = ''.join(rng.choice(['', '', ' ', '\t', 'To: ']) + words() + rng.choice(['\n', '\n\n'])
                   for _ in range(rng.randrange(3))) + f'end of {number}\n'
    fields = ['Subject: ' + subject.replace(' ', '\n ', rng.randrange(2)),
              *rng.sample(['To: b@example.org,\n\tc@example.org', 'Bcc: d@example.org',
                           'X-Empty:', 'Content-Type: text/plain;\n charset=utf-8'],
                          rng.randrange(4))]
    rng.shuffle(fields)
    return '\n'.join(fields) + '\n\n' + text, (subject, text)


def saved(text):
    """The bytes of a file, with any mix of what editors and here-documents add."""
    indent = rng.choice(['', '', ' ', '    ', '\t', '\t  '])
    text = re.sub(rng.choice(['(?m)^(?=.)', '(?m)^(?=.|\n)']), indent, text)
    text = ''.join(rng.choices(['\n', ' \n', '\t \n'], k=rng.choice([0, 0, 1, 3]))) + text
    text = text.replace('\n', rng.choice(['\n', '\n', '\r\n']))
    charset = rng.choice([None, None, 'utf-8', 'utf-16-le', 'utf-16-be'])
    return ('\ufeff' + text).encode(charset) if charset else text.encode()


def ways(mails, folder):
    """Each way's name, with the operands and the standard input that give its messages."""
    mailbox = ''.join(ENVELOPE + mail + '\n' for mail in mails)
    for name in 'files', 'mixed', 'Maildir/cur', 'Maildir/new', 'Maildir/tmp':
        (folder / name).mkdir(parents=True)
    for number, mail in enumerate(mails):
        start = rng.choice(['', ENVELOPE])
        (folder / f'files/{number}.eml').write_bytes(saved(mail))
        (folder / f'Maildir/{rng.choice(["cur", "new"])}/{number}').write_bytes(saved(start + mail))
    for name in 'files/.hidden', 'Maildir/tmp/0':
        (folder / name).write_text('Subject: not wanted\n\n')
    (folder / 'mailbox').write_bytes(saved(mailbox))
    (folder / 'mixed/a').write_bytes(saved(mails[0]))
    (folder / 'mixed/b').write_bytes(saved(''.join(ENVELOPE + mail + '\n' for mail in mails[1:])))
    yield 'a mailbox', [folder / 'mailbox'], b''
    yield 'a pipe', [], saved(mailbox)
    yield 'files', sorted(folder.glob('files/*.eml')), b''
    for name in 'files', 'mixed', 'Maildir':
        yield f'the folder {name}', [folder / name], b''


def run(command, operands, data):
    done = subprocess.run([*command.split(), *operands], input=data, capture_output=True)
    assert done.returncode == 0 and not done.stderr, (command, operands, data, done)
    return done.stdout.decode()


def read_by_python(output, wanted):
    """Rewritten files are written one after another, so they are cut after their known last lines.

    Line ends are the file's own, and the empty line of a mailbox is no part of a message.
    """
    mails = re.findall(r'(?s)(.*?end of \d+\n)\n?', output.replace('\r\n', '\n'))
    assert len(mails) == len(wanted), output
    parsed = [email.message_from_bytes(mail.encode(), policy=email.policy.default)
              for mail in mails]
    return [(mail['subject'], mail.get_payload(decode=True).decode()) for mail in parsed]


def check(operands, data, wanted):
    subjects = [subject for subject, _ in wanted]
    assert run('hdrdecode -f subject', operands, data).splitlines() == subjects
    records = map(json.loads, run('bodydecode -j', operands, data).splitlines())
    assert [(record['subject'], record['text']) for record in records] == wanted
    for command in 'hdrencode', 'bodyencode -e q':
        assert read_by_python(run(command, operands, data), wanted) == wanted, command
    for command in 'hdrdecode', 'bodydecode':
        # The decoders copy blank lines, which Python would take for an empty header.
        output = re.sub(r'(\A|end of \d+\r?\n)\s*\n', r'\1', run(command, operands, data))
        assert read_by_python(output, wanted) == wanted, command
    # Each input counts from 1, and --only takes the numbers that -N prints.
    numbered = [line.split('\t') for line in
                run('hdrdecode -Nf subject', operands, data).splitlines()]
    for number in {number for number, _ in numbered}:
        chosen = [subject for its_number, subject in numbered if its_number == number]
        assert run(f'hdrdecode --only {number} -f subject', operands, data).splitlines() == chosen
        records = run(f'bodydecode --only {number} -j', operands, data).splitlines()
        assert [json.loads(record)['subject'] for record in records] == chosen
    # Each encoder has done its work on every message.
    assert not re.search('Subject: .*é', run('hdrencode', operands, data))
    assert not re.search('(?m)^\t?é', run('bodyencode', operands, data))


judged = 0
for _ in range(COUNT):
    mails, wanted = map(list, zip(*map(message, range(rng.randint(2, 5)))))
    with tempfile.TemporaryDirectory() as folder:
        for way, operands, data in ways(mails, Path(folder)):
            try:
                check(operands, data, wanted)
            except AssertionError:
                files = {str(f): f.read_bytes() for f in Path(folder).rglob('*') if f.is_file()}
                print(f'in {way}: {data} {files}', file=sys.stderr)
                raise
            judged += 1
print(f'{COUNT} sets of messages, each saved in {judged // COUNT} ways')
