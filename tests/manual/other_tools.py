"""other_tools.py: write the mail that the recipes hand to other tools, in the present folder."""
import binascii
import struct
import subprocess
from email.message import EmailMessage
from pathlib import Path

TEXT = 'Schöne Grüße\n'.encode()


def with_attachment(data, maintype, subtype, **options):
    mail = EmailMessage()
    mail.set_content('See below.\n')
    mail.add_attachment(data, maintype, subtype, **options)
    return mail.as_bytes()


def tnef(name, data):
    """A signature and a key, and then the attributes of one attachment, each with a checksum."""
    attributes = {0x69002: struct.pack('<HiHHI', 1, -1, 0, 0, 0), 0x18010: name + b'\0',
                  0x6800f: data}
    return struct.pack('<IH', 0x223e9f78, 1) + b''.join(
        struct.pack('<BII', 2, key, len(value)) + value + struct.pack('<H', sum(value) % 65536)
        for key, value in attributes.items())


def openssl(*words, data=None):
    return subprocess.run(['openssl', *words], input=data, capture_output=True, check=True).stdout


inner = Path(__file__).with_name('samples').joinpath('message.eml').read_bytes()
Path('outlook.eml').write_bytes(
    with_attachment(tnef(b'notes.txt', TEXT), 'application', 'ms-tnef', filename='winmail.dat'))
Path('old.eml').write_bytes(
    b'To: a@example.org\n\nSee below.\nbegin 644 ../chosen\n%s`\nend\n' % binascii.b2a_uu(TEXT))
# Python will not encode an enclosed message, so it gets its type afterwards.
Path('forward.eml').write_bytes(
    with_attachment(inner, 'application', 'x').replace(b'application/x', b'message/rfc822'))
Path('me.pem').write_bytes(openssl('req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj',
                                   '/CN=example.org', '-keyout', '-'))
Path('secret.eml').write_bytes(openssl('cms', '-encrypt', '-aes256', 'me.pem', data=inner))
Path('table.eml').write_bytes(
    b'Content-Type: text/html; charset=iso-8859-1\n\n<meta charset="iso-8859-1">'
    b'<table><tr><td>Gr\xfc\xdfe<td>1<tr><td>Tee<td>2</table>')
LABELS = {'first': '=?UTF-8?Q?Inbox,B=C3=BCro?=', 'longer': 'Büros,Inbox', 'other': 'Altes Büro',
          'last': 'Büro'}
Path('takeout.mbox').write_text(''.join(
    f'From 1@xxx Mon Jan 05 10:00:00 +0000 2015\nX-Gmail-Labels: {labels}\nSubject: {subject}\n\n'
    for subject, labels in LABELS.items()))
newsletter = EmailMessage()
newsletter.set_content('This mail has no text version.\n')
newsletter.add_alternative('<p>Schöne Grüße', 'html')
Path('newsletter.eml').write_bytes(newsletter.as_bytes())
