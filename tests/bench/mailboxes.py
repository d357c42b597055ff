"""The commands that read messages, on large mailboxes and on one small message."""
import mailbox
import re
import shutil
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

from bare_bodies import kernels
from inputs import Inputs, fresh
from timing import CAT, Command, compare, peak_mib, print_row, share, show_shares

KINDS = ['Corpus', 'Modern']
SMALL = (b'To: a@example.org\nMIME-Version: 1.0\nContent-Type: text/plain; charset=utf-8\n'
         b'Content-Transfer-Encoding: %s\n\n%s\n')


def count_messages(data: bytes) -> int:
    return len(re.findall(rb'(?m)^From ', data))


def keeps_messages(source: bytes, output: bytes) -> bool:
    return output != source and count_messages(output) == count_messages(source)


def is_much_text(source: bytes, output: bytes) -> bool:
    return len(output.decode()) > len(source) / 50


def has_the_pdfs(source: bytes, output: bytes) -> bool:
    return len(output) == 500000 * source.count(b'application/pdf; name="')


def has_every_message(source: bytes, output: bytes) -> bool:
    return b'"message":%d,' % count_messages(source) in output


@dataclass
class Job:
    words: list[str]
    is_right: Callable[[bytes, bytes], bool]
    kinds: list[str] = field(default_factory=lambda: KINDS)

    def command(self, source: Path, kernel: str = '') -> Command:
        return Command([*self.words, '-q', '--mbox'], {'MIMECODEC_KERNEL': kernel}).on(source)

    def source(self, inputs: Inputs, kind: str) -> Path:
        path = inputs.large_mailbox(kind)
        if self.words[0] != 'bodyencode':
            return path
        return inputs.kept(f'{kind}.decoded', Command(['bodydecode', '--mbox']).on(path).output)


TEXT, PLAIN = Job(['bodydecode', '-t'], is_much_text), Job(['bodydecode', '-p'], is_much_text)
WHOLE = [Job(['bodydecode', '-S'], is_much_text), Job(['bodydecode', '-j'], has_every_message)]
JOBS = [TEXT, PLAIN, *WHOLE, Job(['bodydecode'], keeps_messages),
        Job(['bodydecode', '-x', '*.pdf'], has_the_pdfs, ['Modern']),
        Job(['bodyencode'], keeps_messages), Job(['hdrdecode'], keeps_messages),
        Job(['hdrdecode', '-j'], has_every_message, ['Corpus'])]


def as_digests(source: Path, folder: Path) -> Path:
    """reformime reads no mailbox and stops after 300 parts, so it gets the messages in batches."""
    if folder.exists():
        return folder
    box, batches, parts = mailbox.mbox(source), [], 1000
    for mail in map(box.get_bytes, box.keys()):
        own = 2 + len(re.findall(rb'(?im)^content-type:', mail))
        if parts + own > 280:
            batches.append([b'MIME-Version: 1.0\nContent-Type: multipart/digest; boundary=n.m\n'])
            parts = 0
        batches[-1].append(b'\n--n.m\n\n' + mail)
        parts += own
    folder.mkdir()
    for number, batch in enumerate(batches):
        (folder / str(number)).write_bytes(b''.join(batch) + b'\n--n.m--\n')
    return folder


def peers(job: Job, source: Path, inputs: Inputs, kind: str) -> dict[str, Command]:
    if job is TEXT:
        return {'GMime': Command(['gmime-text']).on(source)}
    if job.words == ['bodydecode']:
        return {'decodemail': Command(['decodemail', '-R', '-c', 'utf-8']).on(source)}
    if job.words == ['bodyencode'] and shutil.which('reformime'):
        loop = Command(['sh', '-c', 'for file in "$0"/*; do reformime -r7 <"$file"; done'])
        peer = loop.on(as_digests(source, inputs.folder / f'{kind}.digests'))
        if len(peer.output()) < 0.95 * source.stat().st_size:
            sys.exit('reformime left out part of its input')
        return {'reformime': peer}
    return {}


def show_share_of_plain(job: Job, source: Path) -> None:
    shares = [f'{name} {share(job.command(source, name), PLAIN.command(source, name), None):.2f}'
              for name in kernels()[:2]]
    print(f'    multiple of the time of -p: {", ".join(shares)}', flush=True)


def time_jobs(inputs: Inputs, pattern: re.Pattern[str]) -> None:
    rows = [(job, kind, f'{" ".join(job.words)} {kind}') for job in JOBS for kind in job.kinds]
    rows = [row for row in rows if pattern.search(f'mailbox {row[2]}')]
    if rows:
        print('\nMailboxes, with --mbox')
    for job, kind, label in rows:
        source = fresh(job.source(inputs, kind))
        if not job.is_right(source.read_bytes(), job.command(source).output()):
            sys.exit(f'{label}: wrong output')
        ours = {name: job.command(source, name) for name in kernels()[:2]}
        compare(label, {'cat': CAT.on(source)} | ours | peers(job, source, inputs, kind), seconds=1)
        if job in WHOLE:
            show_share_of_plain(job, source)
        show_shares(ours)


def time_one_message(inputs: Inputs) -> None:
    encoded = inputs.kept('encoded.eml', lambda: SMALL % (b'quoted-printable', b'caf=C3=A9'))
    decoded = inputs.kept('decoded.eml', lambda: SMALL % (b'8bit', 'café'.encode()))
    commands = {'bodydecode': Command(['bodydecode']).on(encoded),
                'bodydecode -t': Command(['bodydecode', '-t']).on(encoded),
                'bodyencode': Command(['bodyencode']).on(decoded)}
    if [command.output() for command in commands.values()] != \
            [decoded.read_bytes(), 'café\n'.encode(), encoded.read_bytes()]:
        sys.exit('wrong output for one message')
    compare('one message', {'cat': CAT.on(encoded)} | commands)
    show_shares(commands)


def show_memory(inputs: Inputs) -> None:
    for job in JOBS:
        peak = max(peak_mib(job.command(job.source(inputs, kind))) for kind in job.kinds)
        print_row(' '.join(job.words), [f'{peak:.1f}'])
