"""check.py CORPUS [TITLE]: compare the commands on PATH with independent tools, on real mail."""
import binascii
import collections
import email
import email.policy
import json
import re
import subprocess
import sys
from pathlib import Path

import messages
import reading
import senders
import stored
import whole
from tools import raw, run

# Reads and writes records that start with their size.
PERL = r'''
use MIME::QuotedPrint; use MIME::Base64; use Encode;
binmode STDIN; binmode STDOUT;
my %jobs = (qp => \&decode_qp, base64 => \&decode_base64,
            header => sub { encode("UTF-8", decode("MIME-Header", $_[0])) });
while (read STDIN, my $size, 4) {
    read STDIN, my $data, unpack "N", $size;
    print pack "N/a*", eval { $jobs{$ARGV[0]}->($data) } // "";
}
'''


def perl(job, items):
    records = b''.join(len(item).to_bytes(4, 'big') + item for item in items)
    out = subprocess.run(['perl', '-e', PERL, job], input=records, stdout=subprocess.PIPE,
                         check=True).stdout
    results, at = [], 0
    while at < len(out):
        size = int.from_bytes(out[at:at + 4], 'big')
        results.append(out[at + 4:at + 4 + size])
        at += 4 + size
    assert len(results) == len(items)
    return results


def parts(mails, encoding):
    for name, mail in mails.items():
        for part in email.message_from_bytes(mail).walk():
            if str(part['content-transfer-encoding']).strip().lower() == encoding \
                    and not part.is_multipart():
                # get_payload() would convert 8-bit bytes by the part's charset.
                yield name, raw(part._payload)


def python_base64(data):
    try:
        return binascii.a2b_base64(data + b'==')
    except binascii.Error:
        return None


def judge(ours, by_perl, by_python):
    return {(True, True): 'as Perl and Python', (True, False): 'as Perl',
            (False, True): 'as Python'}.get((ours == by_perl, ours == by_python))


def check_qp(mails):
    found = list(parts(mails, 'quoted-printable'))
    for (name, data), by_perl in zip(found, perl('qp', [data for _, data in found])):
        ours = run('qpdec', data=data).stdout
        verdict = judge(ours, by_perl, binascii.a2b_qp(data))
        # Both keep the blanks at the end of a last line that has no line end.
        if not verdict and ours == perl('qp', [data.rstrip(b' \t')])[0]:
            verdict = 'as Perl, less the padding at the very end'
        if not verdict and data.endswith(b'=') and ours + b'=' == by_perl:
            verdict = 'as Perl, less a last =, which is a soft break'
        yield name, verdict


def check_base64(mails):
    found = list(parts(mails, 'base64'))
    for (name, data), by_perl in zip(found, perl('base64', [data for _, data in found])):
        ours = run('b64dec', data=data)
        verdict = judge(ours.stdout, by_perl, python_base64(data))
        footer = re.search(rb'\n(--|__)', data)
        if not verdict and footer and b'left out' in ours.stderr \
                and ours.stdout == python_base64(data[:footer.start()]):
            verdict = 'as Python, less a list footer that both peers decode as data'
        yield name, verdict


def check_encoders(mails):
    for name, mail in mails.items():
        back = run('qpdec', '--strict', data=run('qpenc', data=mail).stdout)
        same = run('b64enc', data=mail).stdout == run('base64', data=mail).stdout
        yield name, same and back.returncode == 0 and back.stdout == mail and 'exact'


def outline(mail):
    header, *body = re.split(rb'(?<=\n)(\r?\n)', mail, maxsplit=1)
    return re.findall(rb'^[^\s:]*', re.sub(rb'\n[ \t]', b' ', header), re.M), body


def check_messages(mails):
    for name, mail in mails.items():
        ours = run('hdrdecode', '-m', data=mail)
        yield name, ours.returncode == 0 and outline(ours.stdout) == outline(mail) and \
            ('unchanged' if ours.stdout == mail else 'same body and field names')


def field(mail, name):
    values = (raw(v) for k, v in email.message_from_bytes(mail).raw_items() if k.lower() == name)
    return re.sub(rb'\r?\n', b'', next(values, b'')).strip(b' \t')


def judge_raw_subject(mail, subject, ours):
    """No peer decodes unlabelled bytes, so apply Python's codecs by the rule of mimecodec(7)."""
    top = email.message_from_bytes(mail)
    first = next(part for part in top.walk() if not part.is_multipart())
    wider = {'iso-8859-1': 'cp1252', 'gb2312': 'gb18030', 'ks_c_5601-1987': 'cp949',
             'euc-kr': 'cp949', 'big5': 'big5hkscs', 'chinesebig5': 'big5hkscs'}
    for label, place in [('utf-8', 'its bytes'), (top.get_content_charset('ascii'), 'Content-Type'),
                         (first.get_content_charset('ascii'), 'the first part')]:
        try:
            return ours == subject.decode(wider.get(label, label)) and \
                f'raw, in the charset of {place}'
        except (UnicodeError, LookupError):
            pass
    return ours == subject.decode('cp1252', 'replace') and 'raw, as windows-1252'


def check_subjects(mails):
    subjects = [field(mail, 'subject') for mail in mails.values()]
    for (name, mail), subject, by_perl in zip(mails.items(), subjects, perl('header', subjects)):
        ours = run('hdrdecode', '-mf', 'subject', data=mail).stdout.decode().split('\n')[0]
        if not subject.isascii():
            yield name, judge_raw_subject(mail, subject, ours)
            continue
        by_python = email.policy.default.header_factory('subject', subject.decode())
        # Both read Latin-1 as such, where senders mean windows-1252.
        as_1252 = re.sub('[\x80-\x9f]', lambda c: c[0].encode('latin1').decode('cp1252', 'replace'),
                         by_python)
        yield name, judge(ours, by_perl.decode().strip(' \t'), by_python.strip(' \t')) or \
            (ours == as_1252.strip(' \t') and 'as Python, with Latin-1 read as windows-1252')


def check_json(paths):
    ours = run('hdrdecode', '--json', *paths)
    assert ours.returncode == 0
    counts = collections.Counter(json.loads(line)['file']
                                 for line in ours.stdout.decode().splitlines())
    for path in paths:
        yield path, counts[str(path)] > 0 and 'valid'


def main():
    paths = sorted(Path(sys.argv[1]).glob('*/*.txt'))
    mails = {path: path.read_bytes() for path in paths}
    fields = list(senders.readings(mails))
    unexplained = 0
    for title, results in [('quoted-printable parts', check_qp(mails)),
                           ('base64 parts', check_base64(mails)),
                           ('b64enc against base64, and qpenc | qpdec', check_encoders(mails)),
                           ('hdrdecode -m', check_messages(mails)),
                           ('subjects', check_subjects(mails)),
                           ('hdrdecode --json', check_json(paths)),
                           ('From: addresses', senders.compare(fields, 1)),
                           ('From: names', senders.compare(fields, 2)),
                           ('dates', senders.compare(fields, 0)),
                           ('trees of parts', messages.check_trees(mails)),
                           ('file names of parts', messages.check_file_names(mails)),
                           ('bodydecode', messages.check_decoding(mails)),
                           ('bodyencode', messages.check_rewrite('bodyencode -m', mails)),
                           ('hdrdecode -r', messages.check_rewrite('hdrdecode -rm', mails)),
                           ('hdrdecode -r: what is stored', stored.check_fields(mails)),
                           ('hdrencode -r', messages.check_header_encoding(mails)),
                           ('bodydecode -p: HTML', reading.check_html(mails)),
                           ('bodydecode -p: flowed text', reading.check_flowed(mails)),
                           ('bodydecode -j, against other runs', whole.check_json(mails)),
                           ('bodydecode -S, against other runs', whole.check_show(mails)),
                           ('bodydecode -x', messages.check_attachments(mails)),
                           ('bodydecode -ad, against -j', whole.check_saved_files(mails)),
                           ('bodydecode -p: stubs', reading.check_stubs(mails)),
                           ('bodydecode -d', messages.check_saving(mails)),
                           ('bodydecode | bodyencode', messages.check_encoding(mails))]:
        if not re.search(''.join(sys.argv[2:]), title):
            continue
        print(title)
        results = list(results)
        assert results, f'no {title}'
        for verdict, count in collections.Counter(v for _, v in results if v).most_common():
            print(f'{count:8} {verdict}')
        for name in (name for name, verdict in results if not verdict):
            print(f'  DIFFERS {name}')
            unexplained += 1
    return unexplained > 0


sys.exit(main())
