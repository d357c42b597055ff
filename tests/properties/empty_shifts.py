"""An empty ISO-2022-JP shift at each place of each label: no rewrite changes what the body says."""
import subprocess

SHIFT = '\x1b$B\x1b(B'
BODY = '--b\n\nYQ== =41 \xc4 \nb\n--b--\n\n'
FIELDS = {
    'Content-Transfer-Encoding': [' quoted-printable', ' base64', ' quoted printable', ' "8-bit"',
                                  ' (a) base64 (b)', ''],
    'Content-Type': [' text/html', ' multipart/mixed; boundary=b', ' text/plain; charset="koi8-r"',
                     " text/plain; charset*=''koi8-r", ' text/plain; format=flowed; delsp=yes'],
    'Content-Disposition': [' attachment', ' inline; filename=a'],
}


def run(*command, data):
    return subprocess.run(command, input=data, capture_output=True).stdout


mailbox = ''.join(f'From a Mon Jan  5 10:00:00 2015\n{name}:{value[:i]}{SHIFT}{value[i:]}\n\n{BODY}'
                  for name, values in FIELDS.items() for value in values
                  for i in range(len(value) + 1)).encode('latin1')
assert run('bodydecode', '-l', data=mailbox).count(b'\n') > 200
for tool in 'hdrdecode', 'hdrencode':
    rewritten = run(tool, '--mbox', data=mailbox)
    assert rewritten != mailbox
    for reading in '-Nl', '-Np', '-Nal':
        before, after = (run('bodydecode', reading, data=data).split(b'\n')
                         for data in (mailbox, rewritten))
        assert before == after, (tool, reading, set(before) ^ set(after))
