"""No repair of a damaged list may lose an address, or let a display name pass for one."""
import base64
import email
import json
import random
import subprocess

from python_addresses import Addresses

rng = random.Random(1)
FORGED = ['evil@example.net', '<evil@example.net>', ', evil@example.net,', '>, <evil@example.net',
          '" <evil@example.net> "', ') evil@example.net (', ';evil@example.net']


def word():
    """Its decoded text holds an address, and its raw text perhaps some specials."""
    data = rng.choice(FORGED).encode()
    if rng.randrange(3) == 0:
        return f'=?utf-8?b?{base64.b64encode(data).decode()}?='
    escapes = ''.join(f'={byte:02X}' for byte in data)
    cut = rng.randrange(len(escapes))
    fold = '\n ' if cut % 3 and rng.randrange(4) == 0 else ''
    raw = ''.join(rng.choices('():;"', k=rng.choice([0, 1, 2])))
    return f'=?utf-8?q?{escapes[:cut]}{fold}{escapes[cut:]}{raw}?='


def plain_word():
    return f'=?utf-8?b?{base64.b64encode(rng.choice(FORGED).encode()).decode()}?='


def mailbox(address):
    return rng.choice([
        f'{word()} <{address}>', f'{word()}\n {word()}<{address}>', f'Roe, {word()} <{address}>',
        f'{plain_word()}, Jo <{address}>', f'Jo {plain_word()} {address}',
        f'{plain_word()} <{address}', f'{plain_word()} <<{address}>>', f'{address}>',
        f'{address} ({plain_word()})', f'"evil@example.net" <{address}>',
        f'evil@example.net <{address}>', f'Jo <@route.example:{address}>'])


def run(command, text):
    return subprocess.run(command.split(), input=text, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL).stdout


def listed(header):
    return [[item['address'] for item in json.loads(line)['addresses'] if item['address']]
            for line in run('hdrdecode -mj', header).splitlines()]


def by_python(header):
    return [(value, [address for address in Addresses(value.replace('\n', '')).found
                     if address.endswith(('@example.net', '@example.org'))])
            for _, value in email.message_from_string(header).raw_items()]


wanted = [[f'a{i}.{j}@example.org' for j in range(rng.randint(1, 3))] for i in range(4000)]
header = ''.join(f'{rng.choice(["From", "To"])}: {", ".join(map(mailbox, addresses))}\n'
                 for addresses in wanted)
decoded = run('hdrdecode -m', header)
assert decoded != header
for text in header, decoded, run('hdrencode -m', decoded):
    for got, addresses in zip(listed(text), wanted, strict=True):
        assert got == addresses, (got, addresses)
    assert run('hdrdecode -mbf from,to', text).split() == sum(wanted, [])
for before, after in zip(by_python(header), by_python(decoded), strict=True):
    assert after[1] == before[1], (before, after)
