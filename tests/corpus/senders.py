"""Senders, their names and dates, against GMime and Python."""
import datetime
import email
import email.header
import email.utils
import json
import re

from tools import raw, run


def first_value(mail, name):
    values = (v for k, v in email.message_from_bytes(mail).raw_items() if k.lower() == name)
    return re.sub(r'\r?\n', '', next(values, ''))


def first_address(value):
    """A Python that has the strict parser gives nothing for a list, unless it is told otherwise."""
    options = {'strict': False} if hasattr(email.utils, 'supports_strict_parsing') else {}
    return email.utils.parseaddr(value, **options)


def python_date(value):
    try:
        date = email.utils.parsedate_to_datetime(value)
        date = date.astimezone(datetime.timezone.utc) if date.tzinfo else date
        return date.strftime('%Y-%m-%dT%H:%M:%SZ')
    except (ValueError, OverflowError):
        return ''


def python_name(name):
    try:
        return str(email.header.make_header(email.header.decode_header(name)))
    except (UnicodeError, LookupError):
        return name


def readings(mails):
    """For each message: its path, the raw fields, and date, address and name by each reader."""
    ours = {}
    for line in run('hdrdecode', '-jf', 'from,date', *mails).stdout.decode().split('\n')[:-1]:
        field = json.loads(line)
        ours.setdefault((field['file'], field['name'].lower()), field)
    records = run('gmime-fields', *mails).stdout.decode(errors='replace').split('\x1e')[:-1]
    for (path, mail), record in zip(mails.items(), records, strict=True):
        date, sender = first_value(mail, 'date'), first_value(mail, 'from')
        first = (ours.get((str(path), 'from'), {}).get('addresses') or [{}])[0]
        name, address = first_address(sender)
        yield path, (date, sender, sender), \
            (ours.get((str(path), 'date'), {}).get('date') or '', first.get('address', ''),
             first.get('name', '')), \
            record.split('\x1f'), (python_date(date), address, python_name(name))


# What the peers cannot read, and the same in the form of RFC 5322.
DATE_REPAIRS = [
    ('a year since 1900', r' 0(1\d\d) ', lambda m: f' {1900 + int(m[1])} '),
    ('+- before a zone', r'\+-', '-'),
    ('GMT+1', r'GMT\+(\d)$', r'+0\g<1>00'),
    ("Windows' name of a zone", r'(?:US )?([EM])\w+ ([SD])\w+ Time$', r'\1\2T'),
    ('GMT Daylight Time', r'GMT Daylight Time$', '+0100'),
    ('AM or PM', r'(\d+)(:\d+:\d+) ([AP])M',
     lambda m: f'{int(m[1]) % 12 + 12 * (m[3] == "P")}{m[2]}'),
]


def explain(column, value, ours):
    for title, pattern, repair in DATE_REPAIRS if column == 0 else []:
        if re.search(pattern, value) and ours == python_date(re.sub(pattern, repair, value)):
            return f'as Python, after reading {title}'
    for charset in ['cp1252', 'cp1254', 'cp949', 'big5'] if not value.isascii() else []:
        if ours == first_address(raw(value).decode(charset, 'replace'))[2 - column]:
            return f'as Python, with raw bytes read as {charset}'
    return ours == value and value.count('@') == 2 and 'as it came, with its two @'


def compare(found, column):
    for path, *columns in found:
        value, ours, by_gmime, by_python = (texts[column] for texts in columns)
        yield path, {(True, True): 'as GMime and Python', (True, False): 'as GMime',
                     (False, True): 'as Python'}.get((ours == by_gmime, ours == by_python)) or \
            explain(column, value, ours)
