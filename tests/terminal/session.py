"""A command at a real pseudo-terminal, with a second one for its output to keep the echo apart."""
import os
import pty
import re
import select
import subprocess
import termios
import time
import tty
from pathlib import Path

PATIENCE = 60  # seconds; only a command that hangs uses them
END = '\x04'

# A thread that reads this file finds itself in read().
READ_CALL = Path('/proc/thread-self/syscall').read_text().split()[0]


def as_bytes(text):
    return text.encode(errors='surrogateescape')


def as_text(data):
    return data.decode(errors='surrogateescape')


def piped(command, text):
    """The output and the status of the command when it has no terminal."""
    done = subprocess.run(command.split(), input=as_bytes(text), capture_output=True)
    return as_text(done.stdout), done.returncode


def is_readable(fd):
    poll = select.poll()
    poll.register(fd, select.POLLIN)
    return bool(poll.poll(0))


class Session:
    def __init__(self, command, on_screen=True, env=None, shares_keyboard=False):
        self.keyboard, self.terminal = pty.openpty()
        self.settings = termios.tcgetattr(self.terminal)
        screen, self.output_end = pty.openpty() if on_screen else os.pipe()
        if on_screen:
            tty.setraw(self.output_end)
        errors, self.error_end = os.pipe()
        self.screen, self.error_pipe = screen, errors
        self.received = {self.keyboard: b'', screen: b'', errors: b''}
        os.set_blocking(self.keyboard, False)
        self.process = subprocess.Popen(
            ['setsid', '--ctty', *command.split()], stdin=self.terminal, stdout=self.output_end,
            stderr=self.error_end, pass_fds=[self.keyboard] if shares_keyboard else [],
            env={**os.environ, 'MOCK_KEYBOARD': str(self.keyboard), **(env or {})})
        self.settle()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        for fd in *self.received, self.terminal, self.output_end, self.error_end:
            os.close(fd)

    def close_output(self):
        """Close the reading end of the output, and put a pipe that stays empty in its place."""
        empty, writing_end = os.pipe()
        os.dup2(empty, self.screen)
        os.dup2(writing_end, self.output_end)
        os.close(empty)
        os.close(writing_end)

    def receive(self):
        for fd in self.received:
            while is_readable(fd):
                self.received[fd] += os.read(fd, 65536)

    def present_read(self):
        """If the command sleeps in a read of its input, the count of all its sleeps; else None."""
        process = Path(f'/proc/{self.process.pid}')
        if (process / 'syscall').read_text().split()[:2] != [READ_CALL, '0x0']:
            return None
        return re.findall(r'ctxt_switches:\s*(\d+)', (process / 'status').read_text())

    def waits_for_keys(self):
        # Polling a terminal makes it take in all that has been written to it, and so wake a reader.
        read = self.present_read()
        return read and not is_readable(self.terminal) and self.present_read() == read

    def settle(self):
        """Wait until the command has ended, or has done all that it will do without more input."""
        limit = time.monotonic() + PATIENCE
        while self.process.poll() is None:
            try:
                if self.waits_for_keys():
                    break
            except (ProcessLookupError, PermissionError):  # It is just starting or ending.
                pass
            assert time.monotonic() < limit, (self.process.args, self.received)
            self.receive()
            time.sleep(0.004)
        self.receive()

    def press(self, text):
        data = as_bytes(text)
        while data and self.process.poll() is None:
            self.receive()
            if select.select([], [self.keyboard], [], 0.01)[1]:
                data = data[os.write(self.keyboard, data):]

    def paste(self, text):
        """Paste the text and pause, and return what the command has written in answer."""
        start = len(self.received[self.screen])
        self.press(text)
        self.settle()
        return as_text(self.received[self.screen][start:])

    def end(self):
        """Press Ctrl-D, which must end the command, and return its last output and its status."""
        output = self.paste(END)
        assert self.process.poll() is not None, self.process.args
        assert self.has_its_settings()
        return output, self.process.returncode

    def has_its_settings(self):
        return termios.tcgetattr(self.terminal) == self.settings

    @property
    def output(self):
        return as_text(self.received[self.screen])

    @property
    def errors(self):
        return as_text(self.received[self.error_pipe])

    @property
    def echo(self):
        return as_text(self.received[self.keyboard]).replace('\r\n', '\n')


def same(got, wanted, *context):
    assert got == wanted, f'\ngot:    {got!r:.2000}\nwanted: {wanted!r:.2000}\n{context!r:.2000}'


def converse(command, *turns, last='', status=0, errors='', **options):
    """Each turn is a paste and its answer. `last` is the answer to Ctrl-D."""
    with Session(command, **options) as session:
        for pasted, answer in turns:
            same(session.paste(pasted), answer, command, pasted)
        same(session.end(), (last, status), command)
        same(session.errors, errors, command)
