"""speed.py CORPUS FOLDER [PATTERN]: time the commands on PATH beside cat and their peers.

Run it with `make bench`, which takes these variables:

  ONLY=PATTERN      Run the rows whose table and label match this regular expression, as in
                    'file qpdec.*LF'. The tables are file, pipe, url, headers, mailbox, html,
                    start and memory. By default it leaves out the CRLF rows; ONLY=. runs them all.
  EARLIER=FOLDER    The commands of an earlier release. Each timed row but html then also gives
                    our time as a share of theirs, which is steadier than a multiple of cat's.
  FASTBASE64=PATH   simdutf's fastbase64, as one more peer.
  AKLOMP=PATH       The base64 command of aklomp/base64, as another.
  AKLOMP_AVX2=PATH  The same, built without AVX-512.

Other peers are used if they are installed. The README beside this file has the method.
"""
import os
import re
import sys
from pathlib import Path

import bare_bodies
import headers
import html_text
import mailboxes
from inputs import Inputs
from timing import EARLIER

COMMANDS = ['b64dec', 'b64enc', 'bodydecode', 'bodyencode', 'hdrdecode', 'qpdec', 'qpenc']


def main() -> None:
    inputs = Inputs(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
    pattern = re.compile(''.join(sys.argv[3:]) or '^(?!.*CRLF)')
    if EARLIER and not all(Path(EARLIER, name).is_file() for name in COMMANDS):
        sys.exit(f'EARLIER: {EARLIER} must hold {", ".join(COMMANDS)}')
    # The C locale spares cat the reading of locale files, which would flatter our start-up.
    os.environ['LC_ALL'] = 'C'

    print('Median wall time, as a multiple of cat\'s. A peer marked /2 is held to AVX2.')
    for table, title in ('file', 'Cached file to /dev/null'), ('pipe', 'cat | command | cat'):
        if jobs := [job for job in bare_bodies.JOBS if pattern.search(f'{table} {job.label()}')]:
            print(f'\n{title}')
            bare_bodies.time_jobs(jobs, inputs, table == 'pipe')
    if pattern.search('url'):
        print()
        bare_bodies.time_url_alphabet(inputs)
    if pattern.search('headers'):
        print()
        headers.time_subjects(inputs)
    mailboxes.time_jobs(inputs, pattern)
    if pattern.search('html'):
        print()
        html_text.time_html(inputs)
    if pattern.search('start'):
        print()
        headers.time_one_subject(inputs)
        mailboxes.time_one_message(inputs)
    if pattern.search('memory'):
        print('\nPeak memory, MiB')
        bare_bodies.show_memory(inputs)
        mailboxes.show_memory(inputs)


main()
