"""Parts, file names and bodies, against Python's email package."""
import base64
import binascii
import email
import email.policy
import re
import tempfile
from pathlib import Path

import oracle
from tools import raw, run

WIDER = {'us-ascii': 'utf-8', 'iso-8859-1': 'cp1252', 'gb2312': 'gb18030', 'euc-kr': 'cp949',
         'ks_c_5601-1987': 'cp949', 'big5': 'cp950', 'chinesebig5': 'cp950',
         'gb2312_charset': 'gb18030'}


def numbered(part, number='', is_message=True):
    """The leaves and enclosed messages, with the numbers of RFC 3501 6.4.5."""
    if part.get_content_maintype() == 'multipart' and part.get_boundary():
        for place, child in enumerate(part.get_payload() if part.is_multipart() else [], 1):
            yield from numbered(child, f'{number}.{place}'.lstrip('.'), False)
        return
    number = f'{number}.1'.lstrip('.') if is_message else number
    yield number, part
    if part.get_content_type() == 'message/rfc822':
        yield from numbered(part.get_payload(0), number)


def parts_of(mail):
    return list(numbered(email.message_from_bytes(mail)))


def file_name(part):
    for field, parameter in ('content-disposition', 'filename'), ('content-type', 'name'):
        value = next((v for k, v in part.raw_items() if k.lower() == field), '')
        header = email.policy.default.header_factory(field, re.sub(r'\r?\n', '', value))
        if name := header.params.get(parameter):
            return re.split(r'[/\\]', name)[-1]
    return ''


def tree(mail):
    return [(number, part.get_content_type()) for number, part in parts_of(mail)]


def listing(mail):
    lines = run('bodydecode', '-ml', data=mail).stdout.decode().split('\n')[:-1]
    return [line.split('\t') for line in lines]


def check_trees(mails):
    for name, mail in mails.items():
        ours, theirs = [(number, kind) for number, kind, _, _ in listing(mail)], tree(mail)
        tidied = [(number, re.split(r'\s', kind)[0]) for number, kind in theirs]
        yield name, 'as Python' if ours == theirs else ours == tidied and \
            'as Python, which leaves a parameter that lacks its semicolon in the type'


def check_file_names(mails):
    for name, mail in mails.items():
        parts = parts_of(mail)
        if not re.search(rb'(?i)name[*0-9]*\s*=', mail):
            continue
        for (_, part), (_, _, _, ours) in zip(parts, listing(mail), strict=True):
            theirs = file_name(part)
            if ours or theirs:
                old = re.split(r'[/\\]', part.get_filename(''))[-1]
                yield name, 'as Python' if ours == theirs else ours == old and \
                    "as Python's older parser, which also keeps blanks and backslashes"


def content(part):
    """Decoded bytes. Python has no rule for padding, a last =, or a footer after base64."""
    if part.is_multipart():
        return b''
    data, label = raw(part._payload), str(part['content-transfer-encoding']).strip().lower()
    if label == 'quoted-printable':
        data = re.sub(rb'[ \t]+(?=\r?\n|\Z)', b'', data)
        return re.sub(rb'=(?:\r?\n|\Z|([0-9A-Fa-f]{2}))',
                      lambda escape: binascii.a2b_hex(escape[1] or b''), data)
    if label == 'base64':
        data = re.sub(rb'[^A-Za-z0-9+/]', b'', re.split(rb'=|\n--|\n__', data)[0])
        return base64.b64decode(data[:len(data) - (len(data) % 4 == 1)] + b'==')
    return data


def lines(data):
    """The oracle judges line ends exactly. This is only for comparing characters."""
    return re.sub(rb'\r*\n|\r', b'\n', data).rstrip(b'\n')


def text(part):
    label, data = part.get_content_charset('us-ascii'), lines(content(part))
    for charset in WIDER.get(label, label), 'utf-8':
        try:
            return data.decode(charset)
        except (UnicodeError, LookupError):
            pass
    return data


def judged(command, mails):
    """Each name with the command's run, and whether that passes the oracle and is stable."""
    runs = [run(*command, data=mail) for mail in mails.values()]
    verdict = oracle.judge(command, [(mail, done.stdout)
                                     for mail, done in zip(mails.values(), runs)])
    print(f"({' '.join(command)}: {verdict.summary()})")
    assert verdict.leaves > 6000 and verdict.headers + verdict.texts >= 40
    for name, done, fault in zip(mails, runs, verdict.faults):
        if not fault and run(*command, data=done.stdout).stdout != done.stdout:
            fault = 'a second run changes it'
        if fault:
            print(f'  {name}: {fault}')
        yield name, done, not fault


def check_rewrite(command, mails):
    for name, done, passed in judged(command.split(), mails):
        yield name, passed and done.returncode < 2 and \
            ('unchanged' if done.stdout == mails[name] else 'passes the oracle')


def check_header_encoding(mails):
    yield from check_rewrite('hdrencode -rm', {name: run('hdrdecode', '-rm', data=mail).stdout
                                               for name, mail in mails.items()})


def check_decoding(mails):
    for name, done, passed in judged(['bodydecode', '-m'], mails):
        mail, passed = mails[name], passed and done.returncode == 0
        if done.stdout == mail:
            yield name, passed and 'unchanged'
            continue
        pairs = [(a, b) for (_, a), (_, b) in zip(parts_of(mail), parts_of(done.stdout))]
        if all(text(a) == text(b) for a, b in pairs):
            yield name, passed and 'passes the oracle, and Python reads the same text'
        else:
            by_hkscs = all(text(a) == text(b) or
                           text(b) == lines(content(a)).decode('big5hkscs', 'replace')
                           for a, b in pairs)
            yield name, passed and by_hkscs and 'the same, with Big5 read as Big5-HKSCS, not CP950'


def check_attachments(mails):
    for name, mail in mails.items():
        for number, part in parts_of(mail):
            if part.is_multipart() or \
                    (part.get_content_maintype() == 'text' and not part.get_filename()):
                continue
            ours = run('bodydecode', '-mx', number, data=mail).stdout
            if ours == part.get_payload(decode=True):
                yield name, 'as Python'
            elif ours == content(part):
                yield name, 'as Python, less transport padding or what follows the base64'
            else:
                yield name, ours == content(part) + b'\n' and \
                    'as Python, which drops the last line end of a multipart that is cut short'


def check_saving(mails):
    for name, mail in mails.items():
        wanted = [number for number, _, _, file in listing(mail) if file]
        if not wanted:
            continue
        with tempfile.TemporaryDirectory() as folder:
            options = [word for number in wanted for word in ('-x', number)]
            paths = run('bodydecode', '-md', folder, *options, data=mail).stdout.splitlines()
            saved = [Path(path.decode()).read_bytes() for path in paths]
        yield name, saved == [run('bodydecode', '-mx', n, data=mail).stdout for n in wanted] and \
            'the bytes of -x'


def is_seven_bit(part):
    return part.is_multipart() or \
        not re.search(rb'[\0\x80-\xff]|\r(?!\n)|(?m:^)[^\r\n]{999}', raw(part._payload))


def check_encoding(mails):
    decoded = {name: run('bodydecode', '-m', data=mail).stdout for name, mail in mails.items()}
    for name, done, passed in judged(['bodyencode', '-m'], decoded):
        if done.returncode == 0:
            yield name, passed and all(is_seven_bit(part) for _, part in parts_of(done.stdout)) \
                and 'passes the oracle, with 7-bit bodies'
        else:
            reason = re.search(rb':\d+: (.*): it needs encoding', done.stderr)
            yield name, passed and reason and 'passes the oracle, but ' + reason[1].decode()
