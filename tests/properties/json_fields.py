"""hdrdecode -j: the kind of each field that mimecodec(7) names, and the short cuts of its printer.

The expected values are made here, by RFC 5322's rule for unfolding and by Python's JSON.
"""
import json
import subprocess
from pathlib import Path

ADDRESSES = ['From', 'Sender', 'Reply-To', 'To', 'Cc', 'Bcc']
ADDRESSES += [f'Resent-{name}' for name in ADDRESSES]
ADDRESSES += ['Mail-Followup-To', 'Mail-Reply-To', 'Errors-To', 'Return-Receipt-To',
              'Disposition-Notification-To', 'List-Id']
PARAMETERS = ['Content-Type', 'Content-Disposition']
COMMENTS = ['Date', 'Message-ID', 'Resent-Date', 'Resent-Message-ID', 'In-Reply-To', 'References',
            'Content-ID', 'MIME-Version', 'Content-Transfer-Encoding', 'Return-Path', 'List-Help',
            'List-Subscribe', 'List-Unsubscribe', 'List-Post', 'List-Owner', 'List-Archive']
NOWHERE = ['Received', 'Received-SPF', 'Authentication-Results', 'DKIM-Signature', 'ARC-Seal',
           'ARC-Authentication-Results-And-More', 'Delivered-To', 'X-Original-To']
WORD = '=?utf-8?q?a=2Cb?='
VALUE = f'{WORD} ({WORD}) <x@example.org>'


def objects(*arguments, header=b''):
    run = subprocess.run(['hdrdecode', '-qj', *arguments], input=header, capture_output=True,
                         check=True)
    return [json.loads(line) for line in run.stdout.splitlines()]


def check_kind(names, value, key=None):
    names = names + [name.upper() for name in names] + [name.lower() for name in names]
    got = objects('-m', header=''.join(f'{name}: {VALUE}\n' for name in names).encode())
    for name, field in zip(names, got, strict=True):
        assert (field['name'], field['value']) == (name, value), field
        assert {'addresses', 'parameters'} & set(field) == ({key} if key else set()), field


def check_kinds():
    check_kind(ADDRESSES, '"a,b" (a,b) <x@example.org>', 'addresses')
    check_kind(['Keywords'], '"a,b" (a,b) <x@example.org>')
    check_kind(PARAMETERS, f'{WORD} (a,b) <x@example.org>', 'parameters')
    check_kind(COMMENTS, f'{WORD} (a,b) <x@example.org>')
    check_kind(NOWHERE, VALUE)
    known = [name for name in ADDRESSES + PARAMETERS + COMMENTS + NOWHERE if name[:4] != 'ARC-']
    others = [other for name in known for other in (name + 'x', name[:-1], name[:-1] + '_')]
    check_kind(others + ['X' * size for size in range(1, 40)], 'a,b (a,b) <x@example.org>')


def check_plain_values():
    """Each thing that the printer treats apart, at each place of a value of each short size."""
    odd = ['"', '\\', '\t', ' ', '\n ', '\r\n\t', '\n \n\t', ' \r\n ', '\\"\t']
    values = ['a' * before + item + 'b' * after
              for item in odd for before in range(35) for after in range(35)]
    for line_end in '\n', '\r\n':
        got = objects('-m', header=''.join(f'X:{value}{line_end}' for value in values).encode())
        for value, field in zip(values, got, strict=True):
            assert field['value'] == value.replace('\r', '').replace('\n', '').strip(), field


def check_starts():
    """The objects of a header share their start, unless the name is long or needs escapes."""
    names = ['n' * size for size in range(195, 206)] + ['a"b', 'a\\b', 'a\tb', 'é', '%s', 'last']
    for name in names:
        Path(name).write_text('From - \nA: 1\nB: 2\n\n' * 11)
    got = [(field['file'], field['message'], field['name']) for field in objects('--mbox', *names)]
    assert got == [(name, number, key) for name in names for number in range(1, 12) for key in 'AB']


check_kinds()
check_plain_values()
check_starts()
