"""filters.py CHECK: what the commands say and refuse at a terminal."""
import base64
import sys
from pathlib import Path

from session import END, Session, converse, same

COMMANDS = ['b64dec', 'b64enc', 'bodydecode', 'bodyencode', 'hdrdecode', 'hdrencode', 'qpdec',
            'qpenc']


def cut_lines():
    for command in COMMANDS + ['hdrdecode -l', 'hdrencode -f X', 'b64dec -l', 'bodyencode -t',
                               'bodyencode -t -A a=- /dev/null']:
        start = 'To: a\n\n' if command.startswith('body') else 'YWFh\nYWFh\n'
        warning = (f'{command.split()[0]}: -:3: the terminal may have cut this line at 4095 bytes; '
                   'use a pipe or a file\n')
        for size, on_screen in (4094, True), (4095, True), (6000, True), (6000, False):
            with Session(command, on_screen) as session:
                session.paste(start + ('YWFh' * 1500)[:size])
                session.paste('\n')
                same(session.end()[1], 0, command)
                same(session.errors, warning if size > 4094 else '', command, size)
    with Session('b64dec -q') as session:
        same(session.paste('YWFh' * 1500 + '\n') + session.end()[0], 'a' * 3071)
        same(session.errors, '')


def nothing_left():
    mail = 'From a Mon Jan  5 10:00:00 2015\nTo: a\n\ndate\n\n'
    for command, pasted in [('hdrdecode -mf to', mail), ('hdrdecode --only 1', mail * 3),
                            ('bodydecode -t --only 1', mail * 3), ('hdrdecode -rf to', mail * 3),
                            ('hdrencode -f To', '!BDN\ndate\n'), ('bodydecode -l', '!BDN\ndate\n')]:
        for on_screen in True, False:
            with Session(command, on_screen) as session:
                session.paste(pasted)
                session.paste('date\n')
                same(session.process.poll(), None, command)
                session.end()


globals()[sys.argv[1]]()
