"""speed.py CORPUS FOLDER [PATTERN]: time the commands on PATH beside cat and their peers.

PATTERN picks rows by table and label, as in 'file qpdec.*LF'.
"""
import binascii
import functools
import os
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from inputs import TEXTS, Inputs, messages
from timing import Command, medians, peak_mib, print_row

KERNELS = ['avx512', 'avx2', 'neon', 'scalar']
CAT = Command(['cat'])
PERL = {
    'b64enc': ['-MMIME::Base64', '-pe', r'BEGIN { $/ = \(57 << 12) } $_ = encode_base64 $_'],
    'b64dec': ['-MMIME::Base64', '-ne', '$_ .= <> while length() < 1 << 16 && !eof;'
               ' print decode_base64 $_'],
    'qpenc': ['-MMIME::QuotedPrint', '-pe', '$_ = encode_qp $_'],
    'qpdec': ['-MMIME::QuotedPrint', '-pe', '$_ = decode_qp $_'],
}


@dataclass
class Job:
    tool: str
    kind: str
    crlf: bool

    def label(self) -> str:
        return f'{self.tool} {self.kind} {"CRLF" if self.crlf else "LF"}'

    def source(self, inputs: Inputs) -> Path:
        return (inputs.plain if 'enc' in self.tool else inputs.encoded)(self.kind, self.crlf)

    def command(self, kernel: str = '') -> Command:
        flags = ['--crlf'] if self.tool == 'b64enc' and self.crlf else []
        return Command([self.tool, *flags], {'MIMECODEC_KERNEL': kernel})


@functools.cache
def kernels() -> list[str]:
    return [name for name in KERNELS
            if subprocess.run(['b64enc', '-V'], env=os.environ | {'MIMECODEC_KERNEL': name},
                              capture_output=True).returncode == 0]


@functools.cache
def gmime_driver(folder: Path) -> str:
    flags = subprocess.run(['pkg-config', '--cflags', '--libs', 'gmime-3.0'], capture_output=True)
    if flags.returncode:
        return ''
    subprocess.run([*shlex.split(os.environ['CC']), '-O2', '-o', folder / 'gmime',
                    Path(__file__).with_name('gmime.c'), *flags.stdout.decode().split()],
                   check=True)
    return str(folder / 'gmime')


def peers(tool: str, folder: Path) -> dict[str, Command]:
    found = {'GMime': Command([gmime_driver(folder), tool]), 'Perl': Command(['perl', *PERL[tool]])}
    if tool.startswith('qp'):
        found['qprint'] = Command(['qprint', '-e' if tool == 'qpenc' else '-dn'])
    else:
        flags = ['-w', '76'] if tool == 'b64enc' else ['-d']
        simdutf = [os.environ.get('FASTBASE64', ''), *flags]
        found |= {'coreutils': Command(['base64', *flags]),
                  'simdutf': Command(simdutf),
                  'simdutf/2': Command(simdutf, {'SIMDUTF_FORCE_IMPLEMENTATION': 'haswell'}),
                  'aklomp': Command([os.environ.get('AKLOMP', ''), *flags]),
                  'aklomp/2': Command([os.environ.get('AKLOMP_AVX2', ''), *flags])}
    return {name: peer for name, peer in found.items() if shutil.which(peer.words[0])}


def is_right(job: Job, command: Command, inputs: Inputs, exactly: bool) -> bool:
    """Peers may choose their own line ends. The encoders' output is decoded by Python."""
    try:
        output = command.on(job.source(inputs)).output()
    except subprocess.CalledProcessError:
        return False
    if job.tool == 'b64enc':
        wanted = inputs.encoded(job.kind, job.crlf).read_bytes()
    else:
        wanted = inputs.plain(job.kind, job.crlf).read_bytes()
        output = binascii.a2b_qp(output) if job.tool == 'qpenc' else output
    return output == wanted or (not exactly and job.tool != 'b64dec' and
                                output.replace(b'\r', b'').rstrip() ==
                                wanted.replace(b'\r', b'').rstrip())


def time_bodies(jobs: list[Job], inputs: Inputs, piped: bool) -> None:
    shown: list[str] = []
    for job in jobs:
        ours = {kernel: job.command(kernel) for kernel in kernels()}
        others = peers(job.tool, inputs.folder)
        if shown != [*ours, *others]:
            shown = [*ours, *others]
            print_row('', ['cat, ms', *shown])
        for kernel, command in ours.items():
            if not is_right(job, command, inputs, True):
                sys.exit(f'{job.label()}: wrong output on {kernel}')
        right = {name: peer for name, peer in others.items() if is_right(job, peer, inputs, False)}
        source = job.source(inputs)
        times = medians({name: command.between_pipes(source) if piped else command.on(source)
                         for name, command in ({'cat': CAT} | ours | right).items()})
        print_row(job.label(), [f'{times["cat"] * 1000:.1f}'] +
                  [f'{times[name] / times["cat"]:.2f}' if name in times else 'fails'
                   for name in shown])


def compare(label: str, commands: dict[str, Command], cwd: Path | None = None) -> None:
    times = medians({name: command for name, command in commands.items()
                     if shutil.which(command.words[0])}, seconds=3, cwd=cwd)
    print(f'{label}: cat {times["cat"] * 1000:.2f} ms' +
          ''.join(f', {name} {time / times["cat"]:.2f}'
                  for name, time in times.items() if name != 'cat'), flush=True)


def time_headers(inputs: Inputs) -> None:
    # Short names, from inside the folder: hyperfine takes the command as one argument.
    folder = inputs.folder / 'messages'
    folder.mkdir(exist_ok=True)
    names = []
    for number, path in enumerate(messages(inputs.corpus)):
        inputs.kept(f'messages/{number}', path.read_bytes)
        names.append(f'./{number}')
    each = Command(['hdrdecode', '-q', '-f', 'subject', *names])
    whole = Command(['hdrdecode', '-q', '--mbox', '-f', 'subject']).on(inputs.mailbox())
    subjects = each.output(folder)
    if subjects != whole.output() or subjects.count(b'\n') < 0.99 * len(names):
        sys.exit('the files and the mailbox do not give the same subjects')
    compare('subjects of files', {'cat': Command(['cat', *names]), 'hdrdecode': each,
                                  'mhdr': Command(['mhdr', '-d', '-h', 'subject', *names])}, folder)
    compare('subjects of an mbox', {'cat': CAT.on(inputs.mailbox()), 'hdrdecode': whole})

    for charset, word in ('UTF-8', '=?utf-8?q?caf=C3=A9?='), ('Latin-1', '=?iso-8859-1?q?caf=E9?='):
        mail = inputs.kept(charset, f'To: a@example.org\nSubject: {word}\n\nbody\n'.encode)
        ours = Command(['hdrdecode', '-f', 'subject']).on(mail)
        if ours.output() != 'café\n'.encode():
            sys.exit(f'wrong {charset} subject')
        compare(f'one {charset} subject', {
            'cat': CAT.on(mail), 'hdrdecode': ours,
            'mhdr': Command(['mhdr', '-d', '-h', 'subject']).on(mail),
            'reformime': Command(['reformime', '-c', 'utf-8', '-h', word]),
            'Perl': Command(['perl', '-CS', '-MEncode', '-ne',
                             'print decode "MIME-Header", $_']).on(mail)})


def main() -> None:
    inputs = Inputs(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
    pattern = re.compile(sys.argv[3] if len(sys.argv) > 3 else '')
    jobs = [Job(tool, kind, crlf) for tool in ('b64enc', 'b64dec', 'qpenc', 'qpdec')
            for kind in (TEXTS if tool.startswith('qp') else ['random']) for crlf in (False, True)]
    # The C locale spares cat the reading of locale files, which would flatter our start-up.
    os.environ['LC_ALL'] = 'C'

    print('Median wall time, as a multiple of cat\'s. A peer marked /2 is held to AVX2.')
    for table, title in ('file', 'Cached file to /dev/null'), ('pipe', 'cat | command | cat'):
        if chosen := [job for job in jobs if pattern.search(f'{table} {job.label()}')]:
            print(f'\n{title}')
            time_bodies(chosen, inputs, table == 'pipe')
    if pattern.search('headers'):
        print()
        time_headers(inputs)
    if pattern.search('memory'):
        print('\nPeak memory, MiB')
        for job in jobs:
            print_row(job.label(), [f'{peak_mib(job.command().on(job.source(inputs))):.1f}'])


main()
