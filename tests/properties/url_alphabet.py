"""Any bytes come back from b64enc --url | b64dec, unless the footer rule applies and says so."""
import base64
import random
import re
import subprocess

rng = random.Random(1)
LETTERS = 'ABCXYZabcxyz0189'


def some_bytes(width):
    """Signs are rare in some, so that a line may start with the first two."""
    size = rng.choice([rng.randrange(12), rng.randrange(400), rng.randrange(100000)])
    if rng.randrange(2):
        return rng.randbytes(size)
    text = rng.choices(LETTERS, k=4 * size + 4)
    for _ in range(rng.randrange(3)):
        place = rng.randrange(len(text)) // (width or 1) * (width or 1)
        text[place:place + 2] = rng.choice(['--', '__', '-_', '-A', 'A_'])
    return base64.urlsafe_b64decode(''.join(text[:4 * size + 4]))[:3 * size + rng.randrange(4)]


def before_footer(encoded):
    """By b64dec(1): the first sign is one of two that start a line, after whole groups."""
    found = re.match(rb'([A-Za-z0-9\r\n]+\n)(--|__)', encoded)
    letters = b''.join(found[1].split()) if found else b''
    return base64.b64decode(letters) if letters and len(letters) % 4 == 0 else None


whole = cut = 0
for _ in range(400):
    width = rng.choice([76, 76, 64, 0, 4, 7])
    data = some_bytes(width)
    options = ['-w', str(width), *rng.sample(['--crlf', '--no-padding'], rng.randrange(3))]
    encoded = subprocess.run(['b64enc', '--url', *options], input=data, capture_output=True,
                             check=True).stdout
    done = subprocess.run(['b64dec'], input=encoded, capture_output=True, check=True)
    start = before_footer(encoded)
    if start is None:
        assert (done.stdout, done.stderr) == (data, b''), (encoded[:500], done.stderr)
        whole += 1
    else:
        assert done.stdout == start and b'left out' in done.stderr, (encoded[:500], done.stderr)
        cut += 1
assert whole > 300 and cut > 10
print(f'{whole} came back whole, and {cut} ended at a footer with a warning')
