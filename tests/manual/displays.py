"""displays.py PAGE NAME: print the display that a man page's source marks with that name."""
import re
import sys
from pathlib import Path


def displays(page):
    """Each literal display's name, perhaps empty, and its text."""
    for name, text in re.findall(r'^(?:\.\\" display: (\S+)\n)?\.Bd -literal.*\n((?s:.*?))^\.Ed$',
                                 Path(page).read_text(), re.M):
        assert not re.search(r'\\[^e]|^[.\']', text, re.M), f'roff would change: {text}'
        yield name, text.replace('\\e', '\\')


if __name__ == '__main__':
    print(dict(displays(sys.argv[1]))[sys.argv[2]], end='')
