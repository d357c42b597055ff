"""bodydecode -p, against html5lib, w3m and git mailinfo."""
import email
import re
import sys
import tempfile
from pathlib import Path

import html_tree
from messages import listing, numbered, parts_of
from tools import run

sys.setrecursionlimit(20000)


def parts(mails, pattern, test):
    """Each such part as it was sent, in UTF-8, and as -p prints it."""
    for name, mail in mails.items():
        if re.search(pattern, mail):
            for (_, part), (number, kind, _, _) in zip(parts_of(mail), listing(mail), strict=True):
                if test(kind, part):
                    sent, ours = (run('bodydecode', '-m', mode, '-x', number, data=mail).stdout
                                  for mode in ('-t', '-p'))
                    yield name, part, sent.decode(), ours.decode()


def letters(text):
    """White space and marks are layout, which the properties judge."""
    return ''.join(filter(str.isalnum, text))


def quote_depths(node, depth=0):
    """For each letter, the number of block quotes around it."""
    if not html_tree.is_shown(node):
        return []
    depth += node.tag == 'blockquote'
    depths = [depth] * len(letters(node.get('alt', '') if node.tag == 'img' else node.text or ''))
    for child in node:
        depths += quote_depths(child, depth) + [depth] * len(letters(child.tail or ''))
    return depths


def has_same_quotes(tree, ours):
    """Unquoted letters are not counted, since targets have been taken out of our text alone."""
    marks = [len(re.match('>*', line)[0]) for line in ours.split('\n') for _ in letters(line)]
    return list(filter(None, marks)) == list(filter(None, quote_depths(tree)))


def judge_html(html, ours):
    tree = html_tree.parse(html)
    for item, mark in list(html_tree.item_marks(tree)):
        if html_tree.words(item).strip() or html_tree.targets(item):
            item.text = mark + (item.text or '')
    theirs = html_tree.words(tree)
    targets = {re.sub('[\0-\x1f]', '\ufffd', target) for target in html_tree.targets(tree)}
    for target in sorted(targets, key=len, reverse=True):
        printed = '<%s>' % target.replace('<', '%3C').replace('>', '%3E')
        if printed not in ours and re.sub('(?i)^mailto:', '', target) not in theirs:
            return None
        # A target that the tree lacks is then left over, among our letters.
        ours, theirs = ours.replace(printed, ''), theirs.replace(printed, '')
    if letters(ours) == letters(theirs):
        # Elsewhere, a > at the start of a line is the sender's own text.
        if tree.find('.//blockquote') is not None and not has_same_quotes(tree, ours):
            return None
        return 'as html5lib'
    if '<table' in html.lower() and sorted(letters(ours)) == sorted(letters(theirs)):
        return 'the same in another order: html5lib moves stray text to before its table'
    return tree.find('frameset') is not None and \
        'a frameset: html5lib has the tags of noframes as text, and drops what follows'


def check_html(mails):
    verdicts = [(name, judge_html(html, ours)) for name, _, html, ours in
                parts(mails, rb'(?i)text/html', lambda kind, _: kind == 'text/html')]
    assert sum(verdict == 'as html5lib' for _, verdict in verdicts) >= 0.99 * 1210
    yield from verdicts


def by_git(text, deletes_space):
    """git joins lines, but knows nothing of quote marks."""
    header = ('From: a <a@example.org>\nSubject: s\nContent-Type: text/plain; charset=utf-8; '
              f"format=flowed; delsp={'yes' if deletes_space else 'no'}\n\nstart\n")
    with tempfile.TemporaryDirectory() as folder:
        run('git', 'mailinfo', '-n', f'{folder}/text', f'{folder}/patch',
            data=(header + text).encode())
        return (Path(folder, 'text').read_text() + Path(folder, 'patch').read_text())[6:]


def by_depth(text, deletes_space):
    """Give git each run of lines that have one depth of quoting, without their marks."""
    runs = re.finditer(r'(>*)(?!>).*\n(?:\1(?!>).*\n)*', text)
    for marks, lines in ((match[1], match[0]) for match in runs):
        bare = re.sub(f'(?m)^{marks}', '', lines)
        # RFC 3676 4.3 allows a signature's mark to be stuffed, and git does not.
        bare = re.sub('(?m)^ -- $', '-- ', bare)
        for line in by_git(bare, deletes_space).removesuffix('\n').split('\n'):
            yield f'{marks} {line}\n' if marks and line else f'{marks}{line}\n'


def is_flowed(kind, part):
    return kind == 'text/plain' and str(part.get_param('format')).lower() == 'flowed'


def check_flowed(mails):
    for name, part, text, ours in parts(mails, rb'(?i)flowed', is_flowed):
        deletes_space = str(part.get_param('delsp')).lower() == 'yes'
        if ours == by_git(text, deletes_space):
            yield name, 'as git mailinfo'
        else:
            yield name, ours == ''.join(by_depth(text, deletes_space)) and \
                'as git mailinfo, given each depth of quoting by itself'


def words_in(text):
    return re.findall(r'[^\W_]+', re.sub(r'(?i)<(https?|mailto):[^>\n]*>', ' ', text).lower())


def check_stubs(mails):
    """For each text and HTML that are alternatives, w3m says which words the HTML has."""
    for name, mail in mails.items():
        if not re.search(rb'(?i)multipart/alternative', mail):
            continue
        top = email.message_from_bytes(mail)
        numbers = {id(part): number for number, part in numbered(top)}
        for choice in top.walk():
            if choice.get_content_type() != 'multipart/alternative' or not choice.is_multipart():
                continue
            leaves = {part.get_content_type(): numbers.get(id(part)) for part in choice.walk()}
            if {'text/plain', 'text/html'} <= set(leaves):
                yield name, judge_stub(mail, leaves['text/plain'], leaves['text/html'])


def judge_stub(mail, plain_number, html_number):
    plain, html, ours = (run('bodydecode', '-m', *options, data=mail).stdout for options in
                         (['-px', plain_number], ['-tx', html_number], ['-p']))
    shown = run('w3m', '-dump', '-T', 'text/html', '-I', 'UTF-8', '-O', 'UTF-8', '-cols', '9999',
                data=html).stdout
    words = words_in(shown.decode())

    def hides_most(text):
        known = set(words_in(text.decode()))
        missing = sum(word not in known for word in words)
        return missing >= 4 and missing > len(words) / 2

    if not hides_most(plain):
        return 'the plain text has most of the words'
    if hides_most(ours):
        return len(plain) >= 2000 and 'a plain text of 2,000 bytes or more lacks most of them'
    return 'the HTML is printed after a stub' if plain.strip() else 'the plain text is empty'
