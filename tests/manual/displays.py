"""displays.py PAGE NAME: print the display that a man page's source marks with that name.

It is cut from the rendered page, indent and all, as a reader would paste it.
"""
import re
import subprocess
import sys
from pathlib import Path

ESCAPES = {r'\e': '\\', r'\-': '-', r'\&': '', r'\(aq': "'", r'\(ga': '`', r'\(ha': '^',
           r'\(ti': '~'}
ESCAPE = re.compile('|'.join(map(re.escape, ESCAPES)))


def displays(page):
    """Each literal display's name, perhaps empty, and its text."""
    for name, text in re.findall(r'^(?:\.\\" display: (\S+)\n)?\.Bd -literal.*\n((?s:.*?))^\.Ed$',
                                 Path(page).read_text(), re.M):
        # Some formatters make typographic characters of these, which a shell does not take.
        assert not re.search(r"[-\\'`^~]|^\.", ESCAPE.sub(' ', text), re.M), f'unescaped: {text}'
        yield name, ESCAPE.sub(lambda escape: ESCAPES[escape[0]], text)


def rendered(page, text):
    whole = subprocess.run(['mandoc', '-T', 'utf8', page], stdout=subprocess.PIPE, check=True,
                           encoding='utf-8').stdout
    lines = (' *' + ' +'.join(map(re.escape, line.split('\t'))) + '\n'
             for line in text.splitlines())
    return re.search('^' + ''.join(lines), whole, re.M)[0]


if __name__ == '__main__':
    print(rendered(sys.argv[1], dict(displays(sys.argv[1]))[sys.argv[2]]), end='')
