"""The four codec filters beside their peers."""
import binascii
import functools
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from inputs import TEXTS, Inputs, fresh
from timing import CAT, Command, medians, peak_mib, print_row, share, show_shares

KERNELS = ['avx512', 'avx2', 'neon', 'scalar']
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


JOBS = [Job(tool, kind, crlf) for tool in ('b64enc', 'b64dec', 'qpenc', 'qpdec')
        for kind in (TEXTS if tool.startswith('qp') else ['random']) for crlf in (False, True)]


@functools.cache
def kernels() -> list[str]:
    return [name for name in KERNELS
            if subprocess.run(['b64enc', '-V'], env=os.environ | {'MIMECODEC_KERNEL': name},
                              capture_output=True).returncode == 0]


def peers(tool: str) -> dict[str, Command]:
    found = {'GMime': Command(['gmime', tool]), 'Perl': Command(['perl', *PERL[tool]])}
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


def time_jobs(jobs: list[Job], inputs: Inputs, piped: bool) -> None:
    shown: list[str] = []
    for job in jobs:
        ours = {kernel: job.command(kernel) for kernel in kernels()[:1 if piped else None]}
        others = {} if piped else peers(job.tool)
        if shown != [*ours, *others]:
            shown = [*ours, *others]
            print_row('', ['cat, ms', *shown])
        for kernel, command in ours.items():
            if not is_right(job, command, inputs, True):
                sys.exit(f'{job.label()}: wrong output on {kernel}')
        right = {name: peer for name, peer in others.items() if is_right(job, peer, inputs, False)}
        source = fresh(job.source(inputs))
        commands = {name: command.between_pipes(source) if piped else command.on(source)
                    for name, command in ({'cat': CAT} | ours | right).items()}
        times = medians(commands)
        print_row(job.label(), [f'{times["cat"] * 1000:.1f}'] +
                  [f'{times[name] / times["cat"]:.2f}' if name in times else 'fails'
                   for name in shown])
        show_shares({kernel: commands[kernel] for kernel in ours})


def time_url_alphabet(inputs: Inputs) -> None:
    """The two inputs are the same but for their two signs, and are written alike."""
    encoded, job = inputs.encoded('random', False).read_bytes(), Job('b64dec', 'random', False)
    standard, url = inputs.folder / 'standard', inputs.folder / 'url'
    standard.write_bytes(encoded)
    url.write_bytes(encoded.translate(bytes.maketrans(b'+/', b'-_')))
    shares = []
    for kernel in kernels():
        command = job.command(kernel)
        if command.on(url).output() != inputs.plain('random', False).read_bytes():
            sys.exit(f'the URL alphabet: wrong output on {kernel}')
        shares.append(f'{kernel} {share(command.on(url), command.on(standard), None):.2f}')
    print(f'b64dec, URL alphabet, as a multiple of the standard one: {", ".join(shares)}')
    standard.unlink()
    url.unlink()


def show_memory(inputs: Inputs) -> None:
    for job in JOBS:
        if job.kind in ('random', 'corpus') and not job.crlf:
            print_row(job.label(), [f'{peak_mib(job.command().on(job.source(inputs))):.1f}'])
