"""filters.py CHECK: what the commands say and refuse at a terminal."""
import base64
import sys
from pathlib import Path

from session import END, Session, converse, is_readable, same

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


def closed_pipe():
    """The reader of the output has gone, as head does after its lines."""
    for command in COMMANDS + ['hdrdecode -l', 'b64dec -l', 'hdrdecode -f to', 'bodydecode -t']:
        with Session(command, on_screen=False) as session:
            session.close_output()
            start = '' if command.startswith('b64dec') else 'To: a\nCc: b\n\n'
            session.paste(start + 'YWFh\n' * 30000)
            session.paste('date\n')
            same(session.process.poll(), None, command)
            same((session.end()[1], session.errors), (2, ''), command)
            assert not is_readable(session.terminal), command


NOT_UTF8 = '-: the output is not UTF-8; convert text with iconv -f CHARSET, or write to a file\n'


def not_utf8():
    with Session('qpdec') as session:
        same(session.paste('Sch=F6ne\n'), 'Sch\udcf6ne\n')
        same(session.errors, f'qpdec: {NOT_UTF8}')
    converse('qpdec', ('Sch=F6ne\n', 'Sch\udcf6ne\n'), on_screen=False)
    converse('qpdec -q', ('=F6\n', '\udcf6\n'))
    converse('qpdec', ('=F0=\n', '\udcf0'), ('=9F=99=\n', '\udc9f\udc99'), ('=82\n', '\udc82\n'))
    converse('b64dec -l', ('ww==\n', '\udcc3\n'), ('qQ==\n', '\udca9\n'),
             errors=f'b64dec: {NOT_UTF8}')
    # Each lead byte comes with the second bytes at the edges of RFC 3629's ranges, at each length.
    texts = [bytes([lead, second, 0x80, 0xbf][:size]) for lead in range(0x7f, 0x100)
             for second in b'\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0' for size in range(1, 5)]
    for number, text in enumerate(texts):
        Path(str(number)).write_bytes(base64.b64encode(text))
    with Session('b64dec ' + ' '.join(map(str, range(len(texts))))) as session:
        same(session.errors, ''.join(
            f'b64dec: {number}{NOT_UTF8[1:]}' for number, text in enumerate(texts)
            if text.decode(errors='ignore').encode() != text))


def early_warnings():
    for command, pasted, warning in [('qpdec', '=?l1?q?=E9?=\n', 'hdrdecode'),
                                     ('qpdec', 'A: =\tb\nMIME-Version: 1.0\n', 'bodydecode'),
                                     ('b64dec', '-----BEGIN A-----\n////\n', 'iconv'),
                                     ('b64dec', 'Pz8/-\n', '--url')]:
        with Session(command) as session:
            session.paste(pasted)
            assert warning in session.errors and session.errors.count('\n') == 1, session.errors
            session.paste('YWFh' * 1500 + '\n')
            session.paste(END)
            assert 'cut this' in session.errors and session.errors.count('\n') == 2, session.errors


def file_as_name():
    Path('mail.eml').write_text('To: a\n')
    Path('Maildir').mkdir()
    for options, option, kind, name in [('-f mail.eml', '-f', 'field', 'mail.eml'),
                                        ('-f ./mail.eml -f to', '-f', 'field', './mail.eml'),
                                        ('-j --field=Maildir', '--field', 'field', 'Maildir'),
                                        ('-f to -p mail.eml -', '-p', 'parameter', 'mail.eml')]:
        with Session(f'hdrdecode {options}') as session:
            same(session.errors, f'hdrdecode: -: reading the terminal: {option} takes the name of '
                                 f"a {kind}, but '{name}' is a file\n")
    for options in '-f to', '-qf mail.eml', '-f mail.eml mail.eml', '-f mail.eml -s x':
        with Session(f'hdrdecode {options}') as session:
            same(session.errors, '', options)


def extracting():
    parts = ['Content-Type: text/plain; charset=l1\n\nth\xe9\x1b[2J',
             'Content-Type: image/gif\n\nGIF\x1b[2J',
             'Content-Type: text/csv\nContent-Disposition: attachment\n\na,b\r\n',
             'Content-Type: message/rfc822\n\nSubject: \x1b[2J\n\ninner']
    Path('mail').write_text('Content-Type: multipart/mixed; boundary=b\n\n'
                            + ''.join(f'--b\n{part}\n' for part in parts) + '--b--\n', 'latin1')
    refusal = ('bodydecode: mail: part %s, of type %s, is not written to a terminal; -d saves it, '
               'and -t prints it as text\n')
    for options, output, errors in [
            ('-x 1', 'thé\ufffd[2J\n', ''), ('-x 3', 'a,b\n', ''), ('-x 4.1', 'inner\n', ''),
            ('-x 2', '', refusal % (2, 'image/gif')), ('-x 4', '', refusal % (4, 'message/rfc822')),
            ('-x image/* -x text/csv', 'a,b\n', refusal % (2, 'image/gif')),
            ('-tx 2', 'GIF\ufffd[2J\n', '')]:
        with Session(f'bodydecode -q {options} mail') as session:
            same((session.output, session.errors), (output, errors), options)
            same(session.process.poll(), 2 if errors else 0, options)
    with Session('bodydecode -x 1 -x 2 mail', on_screen=False) as session:
        same(session.output, 'th\udce9\x1b[2JGIF\x1b[2J')


def after_the_paste():
    for command, pasted, answer in [
            ('b64dec', 'YWFh\nYgo=', 'aaab\n'), ('qpdec', 'a=\n=62', 'ab\n'),
            ('b64enc', 'aa\naa', 'YWEKYWEK'), ('qpenc', 'é\nb', '=C3=A9\nb\n'),
            ('bodydecode -t', 'To: a\n\n' + 'a\n' * 9999 + 'b', 'a\n' * 9999 + 'b\n')]:
        converse(command, (pasted, ''), ('\r', answer), last='\n' if command == 'b64enc' else '')
    converse('b64dec -l', ('YQ==\nYg==', 'a\n'), ('\r', 'b\n'))
    converse('qpdec', ('a\nb', 'a\n'), ('x\x7f\r', 'b\n'), on_screen=False)
    with Session('qpdec - -') as session:
        same(session.paste(f'a\n{END}b\n'), 'a\nb\n')
        same(session.end(), ('', 0))


globals()[sys.argv[1]]()
