"""Each letter that has one capital and one small form finds both with -x, and no other letter."""
import subprocess
import unicodedata
from urllib.parse import quote

pairs = [(c, c.lower()) for c in map(chr, range(0x80, 0x20000))
         if unicodedata.category(c) == 'Lu' and c != c.lower() and c.lower().upper() == c]
# The system's tables may be older than Python's, so the letters are those of Unicode 3.2.
pairs = [pair for pair in pairs
         if all(unicodedata.ucd_3_2_0.category(c) != 'Cn' for c in pair)]
assert len(pairs) > 600


def chosen(patterns, names):
    mail = 'Content-Type: multipart/mixed; boundary=b\n\n' + ''.join(
        f"--b\nContent-Type: a/b; name*=utf-8''{quote(name)}\n\n" for name in names) + '--b--\n'
    rows = subprocess.run(['bodydecode', '-l', *(f'-x{pattern}' for pattern in patterns)],
                          input=mail, text=True, check=True, stdout=subprocess.PIPE).stdout
    return [row.split('\t')[3] for row in rows.splitlines()]


names = [c for pair in pairs for c in pair]
for half in pairs[::2], pairs[1::2]:
    for side in 0, 1:
        for form in '{}', '[{}]':
            got = chosen([form.format(pair[side]) for pair in half], names)
            wanted = [c for pair in half for c in pair]
            assert got == wanted, set(got) ^ set(wanted)
assert chosen(['?.pdf'], ['語.pdf', 'ab.pdf']) == ['語.pdf']
