"""bodydecode -j and -S, against what hdrdecode, -p and -al give apart.

None of those names the pictures of a page, so Python's parser finds them.
"""
import collections
import email
import json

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


def files_of(mail, attachments, all_parts):
    found = [(*line.split('\t'), False) for line in attachments]
    for number, kind, size, name in (line.split('\t') for line in all_parts):
        if number in pictures(mail):
            extension = {'jpeg': 'jpg'}.get(kind[6:], kind[6:])
            found.append((number, kind, size, name or f'part-{number}.{extension}', True))
    return [{'part': number, 'type': kind, 'size': int(size) if size else None, 'name': name,
             'related': is_related} for number, kind, size, name, is_related in
            sorted(found, key=lambda file: [int(step) for step in file[0].split('.')])]


def records(mails):
    """The record of each message, put together from other runs."""
    fields = collections.defaultdict(list)
    for field in map(json.loads, lines('hdrdecode', '-qmj', *mails)):
        fields[field['file'], field['name'].lower()].append(field)
    firsts = {key: by_file(mails, 'hdrdecode', option, key.replace('_', '-')) for key, option in
              [('message_id', '-bf'), ('in_reply_to', '-bf'), ('date', '-Df'), ('subject', '-f')]}
    text, attachments, parts = (by_file(mails, 'bodydecode', mode) for mode in ('-p', '-al', '-l'))
    for path, mail in mails.items():
        file = str(path)
        first = {key: next(iter(values[file]), None) for key, values in firsts.items()}
        yield {'file': file, 'message': 1, 'message_id': first['message_id'],
               'in_reply_to': first['in_reply_to'], 'date': first['date'] or None,
               **{key: [address for field in fields[file, key] for address in field['addresses']]
                  for key in ('from', 'to', 'cc')},
               'subject': first['subject'], 'text': ''.join(f'{line}\n' for line in text[file]),
               'attachments': files_of(mail, attachments[file], parts[file])}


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
    fields = by_file(mails, 'hdrdecode', '-nf', 'from,to,cc,date,subject')
    for record in records(mails):
        blocks = [''.join(f'{line}\n' for line in fields[record['file']]), record['text'],
                  ''.join(map(shown_file, record['attachments']))]
        ours = run('bodydecode', '-mS', record['file']).stdout.decode()
        yield record['file'], ours == '\n'.join(filter(None, blocks)) and verdict(record)
