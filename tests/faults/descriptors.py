"""descriptors.py CHECK: the commands on pipes and terminals that a shell cannot set up."""
import base64
import os
import pty
import select
import signal
import subprocess
import sys
import time

PATIENCE = 60  # seconds; only a command that hangs uses them


def expect(fd, wanted):
    got = b''
    while wanted not in got:
        assert select.select([fd], [], [], PATIENCE)[0], f'no {wanted} in {got}'
        more = os.read(fd, 65536)
        assert more, got
        got += more


def non_blocking():
    text = b'To: a@example.org\n\n' + b'plain text\n' * 20000
    encoded = base64.encodebytes(text)
    for tool, given, wanted in [('b64enc', text, encoded), ('b64dec', encoded, text),
                                ('qpenc', text, text), ('qpdec', text, text),
                                ('hdrdecode', text, text), ('hdrencode', text, text),
                                ('bodydecode', text, text), ('bodyencode', text, text)]:
        (their_in, our_out), (our_in, their_out) = os.pipe(), os.pipe()
        os.set_blocking(their_in, False)
        os.set_blocking(their_out, False)
        # The output pipe starts full and the input pipe empty, so both calls meet EAGAIN.
        stuffing = os.write(their_out, bytes(1 << 20))
        command = subprocess.Popen([tool], stdin=their_in, stdout=their_out)
        os.close(their_in)
        os.close(their_out)
        time.sleep(0.1)
        if os.fork() == 0:
            os.write(our_out, given)
            os._exit(0)
        os.close(our_out)
        time.sleep(0.1)
        with open(our_in, 'rb') as output:
            assert output.read()[stuffing:] == wanted, tool
        assert command.wait() == 0, tool


def closed_pipe():
    for tool in ['b64enc', 'b64dec', 'qpenc', 'qpdec', 'hdrdecode', 'hdrencode', 'bodydecode',
                 'bodyencode']:
        given = b'To: a\n' if tool.startswith('body') else b'text\n'
        for restored, status in (True, -signal.SIGPIPE), (False, 2):
            reader, writer = os.pipe()
            os.close(reader)
            # Python ignores SIGPIPE, and so does its child unless signals are restored.
            done = subprocess.run([tool], input=given, stdout=writer, stderr=subprocess.PIPE,
                                  restore_signals=restored)
            assert (done.returncode, done.stderr) == (status, b''), done


def streaming():
    for line, given, wanted in [
            ('b64enc', b'a' * 57, b'YWFh' * 19 + b'\n'), ('b64dec', b'YQo=\n', b'a\n'),
            ('qpenc', b'\xe9\n', b'=E9\n'), ('qpdec', b'=41\n', b'A\n'), ('qpdec', b'\n', b'\n'),
            ('hdrdecode -l', b'=?utf-8?q?a?=\n', b'a\n'),
            ('hdrencode -l', 'café\n'.encode(), b'=?UTF-8?Q?caf=C3=A9?=\n'),
            ('hdrdecode --mbox -f to', b'From a\nTo: b\n\n', b'b\n'),
            ('bodydecode -t', b'To: b\n\nfirst\n', b'first\n')]:
        with subprocess.Popen(line.split(), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as tool:
            os.write(tool.stdin.fileno(), given)
            expect(tool.stdout.fileno(), wanted)


def attached_terminal():
    ours, theirs = pty.openpty()
    os.write(ours, b'typed\n\x04')
    mail = subprocess.run(['bodyencode', '-t', '-A', f'a={os.ttyname(theirs)}', os.devnull],
                          stdout=subprocess.PIPE, check=True, timeout=PATIENCE).stdout
    assert b'\n\n' + base64.encodebytes(b'typed\n') in mail, mail


globals()[sys.argv[1]]()
