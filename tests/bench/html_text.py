"""bodydecode -p on one large HTML document, beside other programs that make text of HTML."""
import email
import html
import re
import shutil
import sys
from pathlib import Path

from bare_bodies import kernels
from inputs import Inputs, fresh, messages
from timing import CAT, Command, compare

NESTING = ['table', 'tr', 'td', 'font', 'div', 'center', 'blockquote', 'form', 'select', 'pre']
HIDING = r'(?is)<!--.*?-->|<(script|style|title)\b.*?</\1>|</?(?:html|head|body)\b[^>]*>'


def is_closed(text: str) -> bool:
    """What one part leaves open would hide the next ones, or nest them ever deeper."""
    text = text.lower()
    return not re.search('<!--|<(script|style|title|i?frame|textarea|xmp|plaintext)', text) and \
        all(len(re.findall(rf'<{name}\b', text)) == text.count(f'</{name}>') for name in NESTING)


def document(corpus: Path) -> bytes:
    """The corpus's HTML parts that are ASCII and close their elements, one after another."""
    bodies = [part.get_payload(decode=True) for path in messages(corpus)
              for part in email.message_from_bytes(path.read_bytes()).walk()
              if part.get_content_type() == 'text/html']
    texts = [re.sub(HIDING, '', body.decode()) for body in bodies
             if isinstance(body, bytes) and body.isascii()]
    return '\n'.join(filter(is_closed, texts)).encode()


def words(text: str) -> set[str]:
    return set(re.findall('[a-z]{4,}', text))


def time_html(inputs: Inputs) -> None:
    source = inputs.kept('html', lambda: document(inputs.corpus))
    mail = fresh(inputs.kept('html.eml',
                             lambda: b'Content-Type: text/html\n\n' + source.read_bytes()))
    commands = {name: Command(['bodydecode', '-qp'], {'MIMECODEC_KERNEL': name}).on(mail)
                for name in kernels()[:2]}
    commands |= {'w3m': Command(['w3m', '-dump', '-T', 'text/html', '-O', 'UTF-8']).on(source),
                 'html2text': Command(['html2text', '-nobs', '-utf8']).on(source)}
    # Each lays the text out in its own way, so only the words are compared.
    wanted = words(html.unescape(re.sub('<[^>]*>', ' ', source.read_text())))
    for name, command in commands.items():
        if shutil.which(command.words[0]) and \
                len(wanted & words(command.output().decode(errors='replace'))) < 0.9 * len(wanted):
            sys.exit(f'{name} left out words of the HTML')
    compare(f'HTML, {source.stat().st_size / 1e6:.1f} MB', {'cat': CAT.on(mail)} | commands)
