"""pasting.py CHECK: the header tools, as a person pastes and types into them."""
import os
import signal
import sys
import termios
from concurrent.futures import ThreadPoolExecutor

from session import END, Session, as_bytes, as_text, converse, piped, same

FIRST, SECOND = 'Subject: =?iso-8859-1?q?Rechnung_f=FCr?=\n', ' =?utf-8?b?IE3DpHJ6?='
SUBJECT = 'Subject: Rechnung für März\n'
WORD = '=?l1?q?th=E9?=\n'
ENVELOPE = 'From a@example.org Mon Jan  5 10:00:00 2015\n'
LOOKS_AHEAD = 'MOCK_NO_LOOK_AHEAD' not in os.environ

FOLDED = [
    ('hdrdecode', f'{FIRST}{SECOND}\n', SUBJECT),
    ('hdrdecode -f subject', 'Subject: =?utf-8?q?f=C3?=\n\t=?utf-8?q?=BCr?=\n x\n', 'für x\n'),
    ('hdrdecode -bf to', 'To: a@example.org,\n b@example.org\n', 'a@example.org\nb@example.org\n'),
    ('hdrdecode -p name', 'Content-Type: a/b; name*0=a;\n name*1=b\n', 'ab\n'),
    ('hdrdecode --row -f cc,to', 'To: a,\n b\n', '\ta, b\n'),
    ('hdrdecode -t', '=?l1?q?=E9?=\n =?l1?q?t?=\n', 'ét\n'),
    ('hdrdecode -m', 'X: =?l1?q?=E9?=\n t\n', 'X: é t\n'),
    ('hdrdecode -r --mbox', 'X: =?l1?q?=E9?=\n t\n', 'X: é t\n'),
    ('hdrencode', 'To: Zoë\n <z@example.org>\n', 'To: =?UTF-8?Q?Zo=C3=AB?= <z@example.org>\n'),
    ('hdrencode -f To', 'Zoë\n<z@example.org>\n', 'To: =?UTF-8?Q?Zo=C3=AB?= <z@example.org>\n')]


def side_by_side(check, cases):
    """A session spends its time waiting, so many can run at once."""
    with ThreadPoolExecutor(12) as pool:
        return list(pool.map(lambda case: check(*case), cases))


def one_enter():
    with Session('hdrdecode') as session:
        same(session.paste(FIRST + SECOND), '')
        same(session.paste('\r'), SUBJECT)
        same(session.end(), ('', 0))
        same((session.errors, session.echo), ('', f'{FIRST}{SECOND}\n'))


def cut_once(command, field, answer, cut):
    """Returns whether the start of the field was answered by itself."""
    start, rest = as_text(as_bytes(field)[:cut]), as_text(as_bytes(field)[cut:])
    whole_lines = start[:start.rfind('\n') + 1]
    is_answered = whole_lines and (start == whole_lines or not LOOKS_AHEAD)
    with Session(command) as session:
        same(session.paste(start), piped(command, whole_lines)[0] if is_answered else '',
             command, start)
        same(session.paste(rest), answer, command, start)
        same(session.end(), ('', 0), command, start)
        same(session.echo, field)
        assert is_answered or not session.errors, session.errors
    return bool(is_answered)


def every_cut():
    for command, field, answer in FOLDED:
        same(piped(command, field), (answer, 0))
    cuts = [(*case, cut) for case in FOLDED for cut in range(len(as_bytes(case[1])))]
    early = sum(side_by_side(cut_once, cuts))
    assert early >= len(FOLDED)
    print(f'{len(cuts)} cuts, and after {early} of them the field was answered twice')


def one_after_another():
    converse('hdrdecode', (FIRST + SECOND + '\n', SUBJECT), (WORD, 'thé\n'),
             (' ' + WORD, 'théthé\n'), ('To: =?l1?q?a=2C?= <a>\n', 'To: "a," <a>\n'),
             ('X.Y: 1\nCc: =?l1?q?a=2C?= <a>\n', 'X.Y: 1\nCc: "a," <a>\n'),
             ('Re: x ' + WORD, 'Re: x thé\n'), ('\n', '\n'), (' ' + WORD, ' thé\n'),
             (f'\n\nA: {WORD}{WORD}', '\n\nA: théthé\n'), (f'A: b\n{WORD}', 'A: b\nthé\n'),
             (f'\n{WORD}\nTo: =?l1?q?a=2C?= <a>\n', '\nthé\n\nTo: "a," <a>\n'))
    converse('hdrencode', ('12\n', '12\n'), ('é\n', '=?UTF-8?B?w6k=?=\n'),
             ('To: é <a@example.org>\n', 'To: =?UTF-8?B?w6k=?= <a@example.org>\n'))
    converse('hdrdecode -Nf to', ('\nTo: a\n', '1\ta\n'), ('To: b\n', '1\tb\n'),
             ('\nbody\n\n', ''), (ENVELOPE, ''), ('To: c\n', '2\tc\n'))
    converse('hdrdecode -l', (WORD + ' =?l1', 'thé\n'), ('?q?a?=\n', ' a\n'))


def whole_headers():
    name = 'Content-Disposition: inline; filename=%s\n'
    converse('hdrdecode -p filename', (name % 'a', 'a\n'), ('To: x\n', ''), (name % 'b', 'b\n'))
    converse('hdrdecode --row -f to,cc', ('To: a\nCc: b\n', 'a\tb\n'), ('X: y\n', ''),
             ('To: c\n\nbody\n\nmore\n', 'c\t\n'), ('\nX: y\n\n', '\t\n'))
    converse('hdrdecode -bf content-type', ('To: a\n', ''), ('\nbody\n\n', 'text/plain\n'),
             ('Content-Type: A/B\n', 'a/b\n'), ('To: a\n\n', ''), ('To: b\n', ''),
             last='text/plain\n')
    converse('hdrdecode -rbf content-type',
             ('Content-Type: multipart/mixed; boundary=b\n\n--b\n', 'multipart/mixed\n'),
             ('no header\n', 'text/plain\n'), ('--b--\n', ''))


def indented():
    converse('hdrdecode', (f'  To: a\n  X: {WORD}', 'To: a\nX: thé\n'),
             (f'  Y: {WORD}', 'Y: thé\n'), (f'   {WORD}', 'Y: théthé\n'),
             (f'Z: {WORD}', 'Z: thé\n'), (f'\n\tTo: a\n\tX: {WORD}', '\nTo: a\nX: thé\n'))
    converse('hdrdecode -f to,x', ('  To: a\n', 'a\n'), (f'  X: {WORD}', 'thé\n'))


MAIL = (f'{ENVELOPE}Subject: {WORD}Content-Type: multipart/mixed; boundary=b\nTo: é <a@b>\n\n'
        f'preamble\n--b\nContent-Type: text/plain; name=1\nX: {WORD}\n{WORD}\n--b\n'
        f'Content-Type: message/rfc822\n\nSubject: {WORD}\nü\n--b--\n\n')


def typed_slowly(command, mail):
    with Session(command) as session:
        output = ''.join(session.paste(line) for line in mail.splitlines(keepends=True))
        last, status = session.end()
        same((output + last, status), piped(command, mail), command)
        assert output and not session.errors, (command, session.errors)


def whole_messages():
    """These fields have no folds, so no answer is given twice."""
    side_by_side(typed_slowly, [
        (f'{command} {mode}', MAIL * 2 if '--mbox' in mode else MAIL)
        for command in ['hdrdecode', 'hdrencode --crlf', 'hdrdecode -j', 'hdrdecode -Nf subject']
        for mode in ['--mbox', '-r', '-rm', '-r --mbox']])
    typed_slowly('hdrdecode --only 2', MAIL * 2)


def pasted_with_crlf(command, mail, ending, on_screen):
    """The terminal makes a line end of each CR. `ending` is what comes after the last line."""
    with Session(command, on_screen) as session:
        output = session.paste(mail[:-1].replace('\n', '\r\n') + ending[0])
        output += ''.join(map(session.paste, ending[1:]))
        last, status = session.end()
        same((output + last, status), piped(command, mail), command, mail, ending, on_screen)


def crlf():
    header = f'{FIRST}{SECOND}\nTo: é <a@example.org>\n'
    side_by_side(pasted_with_crlf, [
        (command, mail, ending, on_screen)
        for commands, mails in [
            (['hdrdecode', 'hdrdecode -f subject', 'hdrencode'],
             [f'{FIRST}{SECOND}\n', header, ENVELOPE + header, '  To: a\n  ' + FIRST]),
            (['hdrdecode -m', 'hdrdecode -r', 'bodydecode -S', 'bodyencode'],
             [header + '\nthé\n\nvert\n', FIRST + '\nthé\n', MAIL[len(ENVELOPE):-1]]),
            (['b64dec'], ['--b\nContent-Type: a/b\nContent-Transfer-Encoding: base64\n\nYQo=\n'])]
        for command in commands for mail in mails
        for ending in (['\r\n'], ['', '\r']) for on_screen in (True, False)])
    # A slow connection pauses in the middle, and a paste may be too long for one read.
    converse('hdrdecode', ('A: b\r\nC: d\r\n', 'A: b\nC: d\n'), ('E: f\r\n', 'E: f\n'),
             ('\r', '\n'), (f'A: b\n\n{WORD}', 'A: b\n\nthé\n'))
    for shift in range(3):
        pasted_with_crlf('hdrdecode -m', f'A: {"b" * shift}\nC: d\n\n' + 'e\n' * 100000,
                         ['\r\n'], True)
    # Text, and a message with LF that has one field, keep their empty lines.
    for command, pasted in [('hdrdecode -t', 'A: b\n\nC: d\n\n'), ('qpenc', 'A: b\n\nC: d\n\n'),
                            ('hdrdecode -m', 'A: b\n\nhttp://c\n\n'),
                            ('hdrdecode -m', 'A: b\n\nC: d\nE: f\n')]:
        converse(command, (pasted, pasted))


def blank_lines_first():
    converse('hdrencode', ('\n', ''), (' \nTo: a\nBcc: b\n\n', 'To: a\nBcc: b\n\n'), ('\n', '\n'),
             on_screen=False)
    converse('hdrdecode --mbox', (' \n', ' \n'), (f'{ENVELOPE}A: b\n', f'{ENVELOPE}A: b\n'),
             ('C: d\n', 'C: d\n'))


def line_numbers():
    stray = 'a line that is no field stays as it is (for text, use -t)'
    converse('hdrdecode -m', ('A: b\n', 'A: b\n'), (' c\n', 'A: b\n c\n'), (WORD, WORD),
             errors=f'hdrdecode: -:3: {stray}\n')
    with Session('hdrencode') as session:
        for pasted in '\n', 'A: b\n', ' c\n\n', 'text\n', '  A: b\n  C: d\n', '\n', 'To: é@a\n':
            session.paste(pasted)
        session.paste('A: b\n')
        session.paste(' c\n')
        same(session.end(), ('', 1))
        assert session.errors.startswith('hdrencode: -:9: To: '), session.errors


def too_much_to_keep():
    mail = f'A: {WORD}\n' + ('x' * 999 + '\n') * 3000
    with Session('hdrdecode -m') as session:
        same(session.paste('To: a\n'), 'To: a\n')
        same(session.paste(mail), mail.replace(WORD, 'thé\n'))
        same(session.end(), ('', 0))
    with Session('hdrdecode') as session:
        same(session.paste(mail + '\n'), mail.replace(WORD, 'thé\n') + '\n')
        same(session.paste(FIRST + SECOND + '\n'), SUBJECT)


def into_a_pipe():
    converse('hdrdecode', (FIRST, ''), (SECOND + '\n', ''), ('To: a\n', SUBJECT),
             ('\n', 'To: a\n\n'), (WORD, ''), (f'\nX: {WORD}', 'thé\n\n'), last='X: thé\n',
             on_screen=False)
    converse('hdrdecode -t', (WORD, ''), (' ' + WORD, ''), last='théthé\n', on_screen=False)
    converse('hdrencode -f X', ('a\n', ''), ('b\n', ''), last='X: a b\n', on_screen=False)
    converse('hdrdecode -l', (WORD, 'thé\n'), on_screen=False)
    converse('hdrdecode --row -Nf to', ('To: a\n\n', '1\ta\n'), ('To: b\n', ''),
             last='2\tb\n', on_screen=False)


def keys():
    converse('hdrdecode', ('Subject: =?l1?q?thx', ''), ('\x7f=E9?=\r', 'Subject: thé\n'),
             ('wrong\x15' + WORD, 'thé\n'))
    converse('hdrdecode', (FIRST + SECOND, ''), last=SUBJECT.rstrip())
    converse('hdrdecode', (WORD.rstrip(), ''), (END, ''), last='thé')
    converse('hdrdecode -bf to', last='', status=1)
    with Session('hdrdecode') as session:
        same(session.paste(f'{FIRST}{SECOND}\n{END}'), SUBJECT)
        same(session.process.poll(), 0)


def signals():
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL:
        with Session('hdrdecode') as session:
            session.paste(FIRST + SECOND)
            if number == signal.SIGINT:
                session.press('\x03')
            else:
                session.process.send_signal(number)
            same(session.process.wait(), -number)
            assert session.has_its_settings()


def while_looking_ahead():
    """The mocks raise a signal, or press a key, just when the settings are changed."""
    with Session('hdrdecode', env={'MOCK_SIGNAL': str(signal.SIGTERM.value)}) as session:
        session.paste(FIRST)
        same(session.process.poll(), -signal.SIGTERM)
        assert session.has_its_settings()
    for name in 'MOCK_KEYS_BEFORE', 'MOCK_KEYS_AFTER':
        with Session('hdrdecode', env={name: f'{SECOND}\n{END}'}, shares_keyboard=True) as session:
            same(session.paste(FIRST), SUBJECT, name)
            same(session.process.poll(), 0, name)


def without_lines():
    with Session('hdrdecode') as session:
        session.settings[3] &= ~termios.ICANON
        termios.tcsetattr(session.terminal, termios.TCSANOW, session.settings)
        session.settings = termios.tcgetattr(session.terminal)
        same(session.paste(FIRST + SECOND), '')
        same(session.paste('\n'), SUBJECT)
        same(session.paste('x' * 5000 + '\n'), 'x' * 5000 + '\n')
        assert session.has_its_settings() and not session.errors


globals()[sys.argv[1]]()
