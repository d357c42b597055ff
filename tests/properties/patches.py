"""Patches from git format-patch must make the same commit after each filter."""
import base64
import binascii
import functools
import itertools
import os
import re
import subprocess
from pathlib import Path

os.environ.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_SYSTEM=os.devnull)
for role in 'AUTHOR', 'COMMITTER':
    os.environ.update({f'GIT_{role}_NAME': 'Büro Nord', f'GIT_{role}_EMAIL': 'nord@example.org',
                       f'GIT_{role}_DATE': '2015-01-05T10:00:00Z'})

TEXTS = {'ASCII': 'a line of text = with a blank at its end ',
         'Cyrillic': 'это строка русского текста для перевода ' * 3}
FILTERS = ['bodydecode', 'bodyencode', 'bodyencode -e q', 'bodyencode -e b', 'hdrdecode -r',
           'hdrencode -r', 'bodydecode | bodyencode', 'bodyencode | bodydecode',
           'hdrdecode -r | bodydecode | hdrencode -r | bodyencode']


def run(command, data=b''):
    return subprocess.run(['bash', '-o', 'pipefail', '-c', command], input=data,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True).stdout


def make_patch(text, line_end):
    """The commit before, the commit itself, and its patch."""
    commits = []
    for lines in ['first', text, 'last'], ['first', *[text + str(i) for i in range(9)], 'last']:
        Path('file').write_bytes(''.join(line + line_end for line in lines).encode())
        run('git add file && git commit -qF -', f'{text[:20]}\n\n{text}\n'.encode())
        commits.append(run('git rev-parse HEAD'))
    return commits[0].decode().strip(), commits[1], run('git format-patch -1 --stdout')


def sent_as(patch, encoding):
    """As git send-email --transfer-encoding writes it."""
    if encoding == '8bit':
        return patch
    header, body = patch.split(b'\n\n', 1)
    header = re.sub(rb'\nContent-Transfer-Encoding: .*', b'', header)
    if encoding == 'base64':
        body = base64.encodebytes(body)
    else:
        body = b'\n'.join(binascii.b2a_qp(line, istext=False) for line in body.split(b'\n'))
    return b'%s\nContent-Transfer-Encoding: %s\n\n%s' % (header, encoding.encode(), body)


# Many filters give the same mail, and git need see it only once.
@functools.cache
def commit_from(mail, base, options):
    return run(f'git reset -q --hard {base} && git am -q {options} && git rev-parse HEAD', mail)


def main():
    judged = changed = 0
    run('git init -q')
    for text, line_end in itertools.product(TEXTS.values(), ['\n', '\r\n']):
        base, wanted, patch = make_patch(text, line_end)
        for encoding in '8bit', 'quoted-printable', 'base64':
            mail = sent_as(patch, encoding)
            # git drops the CRs of an 8-bit patch, unless it is told not to.
            options = '--keep-cr' if line_end == '\r\n' and encoding == '8bit' else ''
            assert commit_from(mail, base, options) == wanted, (text, line_end, encoding)
            for command in FILTERS:
                result = run(command, mail)
                assert commit_from(result, base, options) == wanted, (command, mail, result)
                judged += 1
                changed += result != mail
    print(f'{judged} filtered patches make the same commit; the filters changed {changed}')
    assert changed >= 50


main()
