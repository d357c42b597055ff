"""examples.py FILE...: run the shell sessions of the README or man pages, in the present folder.

A command starts with "$ " and goes on in indented lines. Other lines are what it prints.
"""
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

from displays import displays


def lay_out_samples():
    Path('Maildir/cur').mkdir(parents=True)
    with open('archive.mbox', 'w') as mailbox:
        for number, name in enumerate(['message.eml', 'attachment.eml'], 1):
            shutil.copy(Path(__file__).with_name('samples') / name, name)
            shutil.copy(name, f'Maildir/cur/{number}')
            mailbox.write(f'From - Mon Jan  1 00:00:00 2001\n{Path(name).read_text()}\n')
    for name in 'mail.log', 'html.eml':
        shutil.copy(Path(__file__).with_name('samples') / name, '.')
    Path('draft').write_text('To: Zoë <z@example.org>\n\nSchöne Grüße\n')
    Path('letter.txt').write_text('Schöne Grüße\n')
    Path('letter.html').write_text('<p>Schöne <b>Grüße</b>\n')
    Path('photo.jpg').write_bytes(bytes(range(256)))


def keep_mail_here():
    """A stand-in for sendmail, which the sessions find before any other."""
    Path('stand-ins').mkdir()
    Path('stand-ins/sendmail').write_text('#!/bin/sh\n[ "$*" = -ti ] && cat >sent.eml\n')
    Path('stand-ins/sendmail').chmod(0o755)
    os.environ['PATH'] = f"{Path('stand-ins').resolve()}:{os.environ['PATH']}"


def sessions(path):
    blocks = [text for _, text in displays(path)] if path[-1].isdigit() else \
        map(textwrap.dedent, re.findall(r'(?:^    .*\n)+', Path(path).read_text(), re.M))
    return [block for block in blocks if block.startswith('$ ')]


lay_out_samples()
keep_mail_here()
command = re.compile(r'^\$ (.*\n(?:    .*\n)*)', re.M)
for file in sys.argv[1:]:
    assert sessions(file), f'no examples in {file}'
    for session in sessions(file):
        got = subprocess.run(['sh', '-c', ''.join(command.findall(session))], text=True, input='',
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        assert got == command.sub('', session), f'{file}:\n{session}\nprinted:\n{got}'
