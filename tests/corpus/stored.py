"""What hdrdecode -rm stores of each field, against Python's codecs."""
import base64
import binascii
import email
import re

from messages import WIDER
from tools import raw, run

WORD = rb'=\?([^?\s]+)\?([BbQq])\?([^?]*)\?='
# A word that is the local part of an address is no word (RFC 2047 5).
WORDS = rb'(?:%s\s*)*%s(?!@)' % (WORD, WORD)
CODECS = WIDER | {'big5': 'big5hkscs', 'chinesebig5': 'big5hkscs'}
# A control would become U+FFFD.
NOT_TEXT = '[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffd]'


def read(data, label):
    """The text, or None if it takes a guess. A label that Python does not know says nothing."""
    for charset in CODECS.get(label, label), 'utf-8':
        try:
            return data.decode(charset)
        except (UnicodeError, LookupError):
            pass
    return None


def read_raw(data, label):
    if re.search(rb'\x1b\$[B@]', data):
        return read(data, 'iso-2022-jp')
    return read(data, 'utf-8') or read(data, label)


def read_words(words):
    """Senders cut a character between two words, so those with one label are joined."""
    runs = []
    for label, kind, text in re.findall(WORD, words):
        data = base64.b64decode(text + b'==') if kind in b'Bb' else binascii.a2b_qp(text, True)
        if not runs or runs[-1][0] != label.lower():
            runs.append([label.lower(), b''])
        runs[-1][1] += data
    texts = [read(data, label.decode()) for label, data in runs]
    return None if None in texts else ''.join(texts)


def exact_text(value, label):
    """The whole value decoded, or None if that needs a guess or U+FFFD."""
    texts, done = [], 0
    for words in re.finditer(WORDS, value):
        texts += [read_raw(value[done:words.start()], label), read_words(words[0])]
        done = words.end()
    texts.append(read_raw(value[done:], label))
    return None if None in texts or re.search(NOT_TEXT, ''.join(texts)) else ''.join(texts)


def characters(text):
    """A rewrite folds and quotes as it must, and the oracle judges that."""
    return re.sub(r'[ \t\r\n"\\]', '', text)


def fields(mail):
    for part in email.message_from_bytes(mail).walk():
        for name, value in part.raw_items():
            yield name, raw(value), part.get_content_charset('us-ascii')


def judge(before, after, label):
    text = exact_text(before, label)
    if text is None:
        return before == after and 'needs a guess or U+FFFD, and stays as it came'
    if characters(text) == characters(after.decode(errors='surrogateescape')):
        return 'as Python decodes it' if before != after else 'needs no decoding'
    return None


def check_fields(mails):
    verdicts = []
    for name, mail in mails.items():
        stored = run('hdrdecode', '-rm', data=mail).stdout
        for (field, before, label), (_, after, _) in zip(fields(mail), fields(stored), strict=True):
            if before != after or re.search(rb'=\?|[^\t\n\r -~]', before):
                verdicts.append(judge(before, after, label))
                yield f'{name}: {field}', verdicts[-1]
    assert verdicts.count('as Python decodes it') > 100
    assert sum('stays' in (verdict or '') for verdict in verdicts) > 20
