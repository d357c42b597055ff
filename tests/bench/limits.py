"""limits.py [PATTERN]: hostile streams at two sizes, with 64 MiB of address space.

A pattern chooses among the streams' titles. Ten times the input should take about ten times as
long. hostile.py has the hostile fields.
"""
import re
import subprocess
import sys

from timing import Command, medians, peak_mib, print_row

GIB = 1 << 30
MULTIPART = "{ printf 'Content-Type: multipart/mixed; boundary=b\\n\\n--b\\n\\n'; "
PART_READERS = ['hdrdecode -rm', 'bodydecode', 'bodydecode -t', 'bodydecode -p', 'bodyencode']
WHOLE = ['bodydecode -S', 'bodydecode -j']
HTML = "{ printf 'Content-Type: text/html\\n\\n%s'; yes -- '%s' | tr -d '\\n'; }"
STUB = "{ printf 'Content-Type: multipart/alternative; boundary=b\\n\\n--b\\n\\nstub\\n--b\\n'; "
PLAIN = ['bodydecode -p']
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
    'nested HTML': (HTML % ('', '<div>'), 100000000, PLAIN),
    'quotes and lists': (HTML % ('', '<blockquote><ol><li>a'), 100000000, PLAIN),
    'nested cells': (HTML % ('', '<table><td><div><blockquote>'), 100000000, PLAIN),
    'nested styles': (HTML % ('', '<b style="white-space:pre"><s><sup>1'), 100000000, PLAIN),
    'misnested tags': (HTML % ('<table><td>', '<s>' * 200 + '<div>' * 200 + '</s>a' * 200 + '<td>'),
                       100000000, PLAIN),
    'stray end tags': (HTML % ('<div><b style=display:block>' * 600, '</i></dl></p>'), 100000000,
                       PLAIN),
    'a full stack': (HTML % ('<center>' * 511, '<div><div></center><center>'), 100000000, PLAIN),
    'one style': (HTML % ('<p style="', 'display:block;'), 100000000, PLAIN),
    'many attributes': (HTML % ('<p', ' style="a" b=">"'), 100000000, PLAIN),
    'near-names': (HTML % ('', '&CounterClockwiseContourIntegra;'), 100000000, PLAIN),
    'HTML behind a stub': (STUB + HTML % ('', '<p>some new words') + '; }', 100000000,
                           PLAIN + WHOLE),
    'stubs': (MULTIPART + "yes -- '--b\nContent-Type: multipart/alternative; boundary=a\n\n--a\n\n"
              "x\n--a\nContent-Type: text/html\n\na b c d'; }", 100000000, PLAIN),
    'false UTF-8': ("{ printf 'Content-Type: text/plain; charset=utf-8\\n\\n'; "
                    "yes \"$(printf 'caf\\351')\"; }", 100000000, ['bodydecode -t']),
    'no first parts': (MULTIPART + "yes -- \"$(printf -- '--b\\nContent-Type: message/rfc822\\n\\n"
                       "X: \\351\\nContent-Type: multipart/mixed; boundary=c\\n\\nx')\"; }",
                       50000000, ['hdrdecode -rm', 'bodydecode -p']),
    'first parts': ("yes \"$(printf 'From a Mon Jan  5 10:00:00 2015\\nSubject: \\351\\n"
                    "Content-Type: multipart/mixed; boundary=c\\n\\n--c\\n\\nx')\"", 50000000,
                    ['hdrdecode -f subject', 'bodydecode -S']),
    'ampersands': (HTML % ('', '&'), 100000000, PLAIN),
    'one attribute': (HTML % ('<a href=http:', 'aaaaaaa'), 100000000, PLAIN),
    'one comment': (HTML % ('<!--', '- '), 100000000, PLAIN),
    'one link': (HTML % ('<a href=http:>', 'a word '), 100000000, PLAIN),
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
        for tool in tools if re.search(''.join(sys.argv[1:]), title) else []:
            show(f'{tool}: {title}',
                 *(confined(f'{source} | head -c {n} | {tool}') for n in (size // 10, size)))
    show('hdrdecode: --only options',
         *(confined(f'echo A: b | hdrdecode $(seq -f --only=%g {n} -1 1)') for n in (8000, 80000)))


main()
