"""limits.py: hostile streams at two sizes, with 64 MiB of address space.

Ten times the input should take about ten times as long. hostile.py has the hostile fields.
"""
import subprocess
import sys

from timing import Command, medians, peak_mib, print_row

GIB = 1 << 30
MULTIPART = "{ printf 'Content-Type: multipart/mixed; boundary=b\\n\\n--b\\n\\n'; "
PART_READERS = ['hdrdecode -rm', 'bodydecode', 'bodydecode -t', 'bodydecode -p', 'bodyencode']
WHOLE = ['bodydecode -S', 'bodydecode -j']
HTML = "{ printf 'Content-Type: text/html\\n\\n%s'; yes -- '%s' | tr -d '\\n'; }"
STREAMS = {
    'zeros': ('cat /dev/zero', GIB, ['b64enc', 'b64dec', 'qpenc', 'qpdec']),
    'blanks': ("tr '\\0' ' ' </dev/zero", GIB, ['b64dec', 'qpenc', 'qpdec']),
    'lines of =': ('yes =', GIB, ['b64dec', 'qpenc', 'qpdec']),
    'one body': ("{ printf 'To: a\\n\\n'; yes; }", GIB, ['hdrdecode -m', 'hdrencode --mbox']),
    'one field': ("{ printf 'To: '; cat /dev/zero; }", GIB, ['hdrdecode -m', 'hdrencode -m']),
    'fields': ("yes 'X: =?l1?q?=E9?= é'", 100000000, ['hdrdecode -m', 'hdrencode -m']),
    'raw fields': ("yes \"$(printf 'X: \\351')\"", 25000000, ['hdrdecode -m']),
    'one part': ("{ printf 'To: a\\n\\n'; yes 'un café au lait'; }", GIB,
                 ['bodydecode', 'bodydecode -t', 'bodyencode', *WHOLE]),
    'files': (MULTIPART + "yes -- '--b\nContent-Type: a/b\n\nx'; }", 25 * 400000, WHOLE),
    'recipients': ("yes 'To: é <a@b>'", 100000000, WHOLE),
    'nesting': ("yes 'Content-Type: multipart/mixed; boundary=b\n\n--b'", 48000000, PART_READERS),
    'parts': (MULTIPART + "yes -- '--b\nX: é\n\né'; }", 42000000, PART_READERS),
    'near-delimiters': (MULTIPART + "yes -- --bb; }", 100000000, PART_READERS),
    'near-separators': ("yes 'From a b\nX: y\n'", 100000000, ['hdrdecode --mbox', 'bodydecode']),
    'nested HTML': (HTML % ('', '<div>'), 100000000, ['bodydecode -p']),
    'quotes and lists': (HTML % ('', '<blockquote><ol><li>a'), 100000000, ['bodydecode -p']),
    'nested cells': (HTML % ('', '<table><td><div><blockquote>'), 100000000, ['bodydecode -p']),
    'ampersands': (HTML % ('', '&'), 100000000, ['bodydecode -p']),
    'one attribute': (HTML % ('<a href=http:', 'aaaaaaa'), 100000000, ['bodydecode -p']),
    'one comment': (HTML % ('<!--', '- '), 100000000, ['bodydecode -p']),
    'one link': (HTML % ('<a href=http:>', 'a word '), 100000000, ['bodydecode -p']),
}


def confined(script: str) -> Command:
    return Command(['sh', '-c', f'ulimit -v 65536; {script}'])


def show(label: str, small: Command, large: Command) -> None:
    done = subprocess.run(large.words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    if done.returncode not in (0, 1):
        sys.exit(f'{label}: exit {done.returncode}: {done.stderr.decode()}')
    times = medians({'small': small, 'large': large}, seconds=0, rounds=3)
    print_row(label, [f'{times["large"] / times["small"]:.1f}', f'{times["large"]:.2f}',
                      f'{peak_mib(large):.1f}', str(done.returncode)])


def main() -> None:
    print_row('', ['10x input', 'seconds', 'peak MiB', 'status'])
    for title, (source, size, tools) in STREAMS.items():
        for tool in tools:
            show(f'{tool}: {title}',
                 *(confined(f'{source} | head -c {n} | {tool}') for n in (size // 10, size)))
    show('hdrdecode: --only options',
         *(confined(f'echo A: b | hdrdecode $(seq -f --only=%g {n} -1 1)') for n in (8000, 80000)))


main()
