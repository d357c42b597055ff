"""bodydecode -j and -S, against what hdrdecode, -p and -al give apart.

None of those says which files are the pictures of a page, so Python's parser finds them.
"""
import collections
import email
import json
import re
import tempfile
from pathlib import Path

from messages import numbered
from tools import run


def lines(*command):
    return run(*command).stdout.decode().split('\n')[:-1]


def by_file(paths, *command):
    found = collections.defaultdict(list)
    for line in lines(*command, '-qmH', *paths):
        file, rest = line.split('\t', 1)
        found[file].append(rest)
    return found


def pictures(mail):
    top = email.message_from_bytes(mail)
    numbers = {id(part): number for number, part in numbered(top)}
    for page in top.walk():
        if page.get_content_type() != 'multipart/related' or not page.is_multipart():
            continue
        has_html = False
        for part in page.get_payload():
            if has_html and part.get_content_maintype() == 'image' and \
                    (part['content-id'] or part['content-location']) and \
                    part.get_content_disposition() != 'attachment':
                yield numbers[id(part)]
            has_html |= any(inner.get_content_type() == 'text/html' for inner in part.walk())


def files_of(mail, attachments):
    in_html = set(pictures(mail))
    rows = [line.split('\t') for line in attachments]
    assert in_html <= {row[0] for row in rows}
    return [{'part': number, 'type': kind, 'size': int(size) if size else None, 'name': name,
             'related': number in in_html} for number, kind, size, name in rows]


def records(mails):
    """The record of each message, put together from other runs."""
    fields = collections.defaultdict(list)
    for field in map(json.loads, lines('hdrdecode', '-qmj', *mails)):
        fields[field['file'], field['name'].lower()].append(field)
    firsts = {key: by_file(mails, 'hdrdecode', option, key.replace('_', '-')) for key, option in
              [('message_id', '-bf'), ('in_reply_to', '-bf'), ('date', '-Df'), ('subject', '-f')]}
    references = by_file(mails, 'hdrdecode', '-bf', 'references')
    text, attachments = (by_file(mails, 'bodydecode', mode) for mode in ('-p', '-al'))
    for path, mail in mails.items():
        file = str(path)
        first = {key: next(iter(values[file]), None) for key, values in firsts.items()}
        yield {'file': file, 'message': 1, 'message_id': first['message_id'],
               'in_reply_to': first['in_reply_to'], 'references': references[file],
               'date': first['date'] or None,
               **{key.replace('-', '_'): [address for field in fields[file, key]
                                          for address in field['addresses']]
                  for key in ('from', 'to', 'cc', 'bcc', 'reply-to')},
               'subject': first['subject'], 'text': ''.join(f'{line}\n' for line in text[file]),
               'attachments': files_of(mail, attachments[file])}


def verdict(record):
    has_pictures = any(file['related'] for file in record['attachments'])
    return 'the same, with the pictures that Python finds' if has_pictures else 'the same'


def check_json(mails):
    for line, wanted in zip(lines('bodydecode', '-qmj', *mails), records(mails), strict=True):
        is_same = list(json.loads(line).items()) == list(wanted.items())
        yield wanted['file'], is_same and verdict(wanted)


def shown_file(file):
    size = '' if file['size'] is None else f", {file['size']} bytes"
    place = ', in the HTML' if file['related'] else ''
    return f"[{file['part']}] {file['name']} ({file['type']}{size}{place})\n"


def check_show(mails):
    fields = by_file(mails, 'hdrdecode', '-nf', 'from,reply-to,to,cc,date,subject')
    for record in records(mails):
        blocks = [''.join(f'{line}\n' for line in fields[record['file']]), record['text'],
                  ''.join(map(shown_file, record['attachments']))]
        ours = run('bodydecode', '-mS', record['file']).stdout.decode()
        yield record['file'], ours == '\n'.join(filter(None, blocks)) and verdict(record)


def check_saved_files(mails):
    """-x gives the bytes, and a saved name may have gained a number."""
    for record in map(json.loads, lines('bodydecode', '-qmj', *mails)):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(path) for path in lines('bodydecode', '-qmad', folder, record['file'])]
            assert sorted(paths) == sorted(Path(folder).iterdir())
            saved = [(path.name, path.read_bytes()) for path in paths]
        for file, (name, data) in zip(record['attachments'], saved, strict=True):
            is_same = data == run('bodydecode', '-mx', file['part'], record['file']).stdout and \
                file['name'] in (name, re.sub(r'-\d+(?=\.[^.]*$|$)', '', name))
            yield record['file'], is_same and 'saved as -j lists it'
