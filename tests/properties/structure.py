"""Python's parser must find the same structure before and after `hdrdecode -m`."""
import base64
import email.message
import random
import re
import subprocess

from python_addresses import Addresses

rng = random.Random(1)
PAYLOADS = ['é', '語', ' ', ',', ';', ':', '"', '\\', '(', ')', '<', '>', '@', '\n', '\r\n\r\n',
            '\nBcc: evil@example.net', '<evil@example.net>', 'evil@example.net', '\0', '\x1b[2J',
            '\x85', '; charset=utf-7', '; boundary=evil', '=?utf-8?q?=2C?=', 'x' * 300 + ' ']
DAMAGE = ['"', '(', ')', '\\', '=?', '?=', '=?utf-8?q?', ' ', '\n ', 'é', '\udce9', ',', ';']


def word():
    data = ''.join(rng.choices(PAYLOADS, k=rng.randint(1, 4))).encode()
    data = data[:rng.choice([len(data), len(data), -1])]
    charset = rng.choice(['utf-8', 'utf-8', 'latin1', 'gb2312', 'x-none', 'utf-16'])
    if rng.randrange(2):
        return f'=?{charset}?b?{base64.b64encode(data).decode()}?='
    return f'=?{charset}?q?{"".join(f"={byte:02X}" for byte in data)}?='


def text():
    return rng.choice([' ', '\n ', '']).join(
        rng.choice([word(), word(), 'plain', 'é']) for _ in range(rng.randint(1, 3)))


def mailbox():
    address = rng.choice(['a@example.org', 'b.c@example.org', f'{word()}@example.org'])
    return rng.choice([f'{text()} <{address}>', f'"{text()}" <{address}>', f'{address} ({text()})',
                       f'({text()}) {text()}<{address}>', f'{text()}: {address};', address])


def parameter():
    return rng.choice([f'name="{text()}"', f'name={word()}', "name*=utf-8''%22%3Bcharset%3Dx",
                       'name*1="b"', "name*0*=''%5C", 'charset=utf-8', f'charset="{word()}"',
                       'boundary="a b"', f'boundary="{word()}"', f'x=y ({text()})'])


def damaged(value):
    for _ in range(rng.choice([0, 0, 1, 2])):
        place = rng.randint(0, len(value))
        if value[place - 1:place] != '\n':
            value = value[:place] + rng.choice(DAMAGE) + value[place:]
    return value


def message(column):
    fields = [f'Subject: {"x" * column} {damaged(text())}',
              f'To: {"x" * column}a@example.org, ' +
              damaged(', '.join(mailbox() for _ in range(rng.randint(1, 3)))),
              'Content-Type: multipart/mixed; ' +
              damaged('; '.join(parameter() for _ in range(rng.randint(1, 4))))]
    rng.shuffle(fields)
    mail = '\n'.join(['From -', *fields, 'X-Last: 1', '', word(), '', ''])
    return mail.replace('\n', rng.choice(['\n', '\r\n'])).encode('utf-8', 'surrogateescape')


class Unfolding(email.message.Message):
    def set_raw(self, name, value):
        # Python crashes on some mixes of RFC 2231 sections, so it is shown none.
        super().set_raw(name, re.sub(r'\r?\n', '', value).replace('*', '#'))


def structure(mail):
    parsed = email.message_from_string(mail.decode('latin1'), _class=Unfolding)
    return (parsed.keys(), [address for address in Addresses(parsed['to']).found if '@' in address],
            parsed.get_content_type(), parsed.get_param('charset'), parsed.get_param('boundary'),
            re.split(rb'\n\r?\n', mail, maxsplit=1)[1])


mails = [message(column) for column in range(81) for _ in range(40)]
output = subprocess.run(['hdrdecode', '-q', '--mbox'], input=b''.join(mails),
                        stdout=subprocess.PIPE, check=True).stdout
results = re.split(rb'(?<=\n)(?=From -\r?\n)', output)
for before, after in zip(mails, results, strict=True):
    assert structure(before) == structure(after), (before, after)
# A field stays as it came if it needs a guess or U+FFFD, as many of these do.
assert sum(before != after for before, after in zip(mails, results)) > 0.7 * len(mails)
