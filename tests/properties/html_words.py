"""html_words.py references|markup|layout: bodydecode -p on HTML, beside Python and html5lib."""
import html.entities
import random
import re
import sys

import html_tree
from plain_text import render

rng = random.Random(1)
# HTML Standard 15.3, and the three that the manual adds.
BLOCKS = """address article aside center dd details dialog dir div dl dt fieldset figcaption figure
    footer form header hgroup legend main menu nav ol search section summary ul
    tr li option""".split()
SPACED = 'p h1 h2 h3 h4 h5 h6 blockquote'.split()
INLINE = 'b i u s em strong font span small big sub sup code tt label nobr o:p x-y divide'.split()
SPACES, FILLERS = ' \t\n\f\r\xa0\u2007\u202f', '\xad\u034f\u200b\ufeff'


def compare(documents, wanted_for, tidy=str):
    for document, got in zip(documents, render('text/html', documents)):
        wanted = wanted_for(document)
        assert tidy(got) == wanted, (document, got, wanted)
    print(len(documents), 'documents')


def as_printed(text):
    text = re.sub(f'[{SPACES}]+', ' ', re.sub(f'[{FILLERS}]', '', text))
    return re.sub('[\0-\x1f\x7f-\x9f]', '\ufffd', text) + '\n'


def words_of(document):
    return html_tree.words(html_tree.parse(document))


def references():
    """Each name in Python's table of the Standard, and the numbers around each special one."""
    ours = {*html.entities.name2codepoint, 'apos', 'AMP', 'COPY', 'GT', 'LT', 'QUOT', 'REG'}
    table = {name: text if name.rstrip(';') in ours else f'&{name}'
             for name, text in html.entities.html5.items()}
    assert len(table) == 2231 and sum(not text.startswith('&') for text in table.values()) > 350
    wanted = {f'[&{name}]': as_printed(f'[{text}]') for name, text in table.items()}
    compare(list(wanted), wanted.get)

    known = [name for name in table if name.rstrip(';') in ours]
    numbers = [*range(0x400), *range(0x2000, 0x2030), 0xd7ff, 0xd800, 0xdfff, 0xe000, 0xfeff,
               0xffff, 0x10000, 0x10ffff, 0x110000, 2 ** 32 + 65, 2 ** 64 + 65]
    written = [f'&{name}{rest}' for name in known for rest in ('', '=', 'x', '9;', 'z' * 20 + ';')]
    written += [form % n for n in numbers for form in ('&#%d;', '&#x%x', '&#X00%X;')]
    written += ['&', '&;', '&#', '&#;', '&#x', '&#xg;', '&#a', '&&amp;', '&amp;amp;', '&#65a']
    compare([f'[{text}]' for text in written] + [f'<img alt="[{text}]">' for text in written] +
            [f'[{text}' for text in written if not re.search(r'#|nbsp', text)],
            lambda document: as_printed(words_of(document)))


def markup():
    """Soup for the tokenizer. It has no tag that makes a tree builder move or drop text."""
    pieces = ['<', '<', '>', '>', '</', '/', '<!', '<!--', '-->', '--!>', '-', '--', '!', '<?', '=',
              '"', "'", ' ', '\n', 'x', 'é', '1', '&amp', '&lt;', '&#6', ';', '<img', '<IMG alt',
              ' alt=', ' ALT="', '<span', '<span>', '<!DOCTYPE', '<![CDATA[', ']]>']
    raw = ['script', 'script', 'script', 'style', 'title', 'iframe', 'textarea', 'xmp', 'plaintext']
    documents = []
    for _ in range(30000):
        name = rng.choice(raw)
        more = [f'<{name}>', f'<{name}>', f'<{name}', f'</{name}>', f'</{name.upper()}', '<!--']
        documents.append('.' + ''.join(rng.choices(pieces + more * 2, k=rng.randrange(1, 16))))
    compare(documents, lambda document: without_spaces(as_printed(words_of(document))),
            without_spaces)


def without_spaces(text):
    """layout() judges the white space."""
    return re.sub('[ \n]', '', text)


def make_inline(depth=0):
    if depth < 2 and rng.random() < 0.2:
        name = rng.choice(INLINE)
        return f'<{name}>{make_inline(depth + 1)}{make_inline(depth + 1)}</{name}>'
    return rng.choice(['one', 'two words', 'Grüße', '語', ' ', '  ', '\n', '\t', '&nbsp;', '&shy;',
                       ' &zwnj;', 'a&zwnj;b', '<br>', '<img alt="a  logo">', '<img src=x>',
                       '<!-- x -->', 'a long run of words that fills more than one vector'])


def make_flow(depth=0):
    kind = rng.choice(['inline'] * 3 + ['block', 'spaced', 'list', 'table'] * (depth < 3))
    if kind == 'inline':
        return make_inline()
    inner = [''.join(make_flow(depth + 1) for _ in range(rng.randrange(3))) for _ in range(2)]
    if kind == 'list':
        return f'<ul><li>{make_inline()}x{inner[0]}</li><li>{make_inline()}</ul>'
    if kind == 'table':
        return '<table><tr><td>%s<th>%s<tr><td>x</table>' % tuple(inner)
    if kind == 'spaced':
        name = rng.choice(SPACED)
        return f'<{name}>{make_inline()}{make_inline()}</{name}>'
    name = rng.choice(['div', 'center', 'section', 'ol'])
    return f'<{name}>{inner[0]}</{name}>'


def marked(node):
    """The text, with \\1 for an edge of a block, \\2 of a spaced one, \\3 for br, \\4 for li."""
    if not html_tree.is_shown(node):
        return ''
    text = (node.text or '') + ''.join(marked(child) + (child.tail or '') for child in node)
    if node.tag == 'img':
        return f" {node.get('alt')} " if node.get('alt') else ''
    if node.tag == 'li' and re.search(f'[^\1-\4{SPACES}{FILLERS}\u200c]', text):
        text = '\4' + text
    edge = {'br': '\3', 'td': ' ', 'th': ' ', 'table': '\1', **dict.fromkeys(BLOCKS, '\1'),
            **dict.fromkeys(SPACED, '\2')}.get(node.tag, '')
    return edge if node.tag == 'br' else edge + text + edge


def separator(match):
    count = 0
    for mark in match[0]:
        count = {'\1': max(count, 1), '\2': 2, '\3': min(count + 1, 2)}.get(mark, count)
    return ('\n' * count or ' ') + ('- ' if '\4' in match[0] else '')


def laid_out(document):
    text = re.sub(f'[{FILLERS}]', '', marked(html_tree.parse(document)))
    text = re.sub(f'(?<![^\1-\4{SPACES}])\u200c', '', text)
    text = re.sub(f'[\1-\4{SPACES}]+', separator, text).strip(' \n')
    return text + '\n' if text else ''


def layout():
    wanted = {f'a<{name}>b</{name}>c': f'a{gap}b{gap}c\n' for names, gap in
              [(INLINE, ''), (BLOCKS + 'pre listing xmp table caption optgroup body html'.split(),
                              '\n'),
               (SPACED, '\n\n'), (['td', 'th'], ' ')] for name in names if name != 'li'}
    # Names that start as a known one does, for longer than the lookup compares at first.
    wanted.update({f'a<{name}>b': 'ab\n' for known in ('blockquote', 'figcaption', 'plaintext')
                   for name in (known[:-1], known + 's', known + 'x' * 20)})
    wanted.update({document.upper(): text.upper() for document, text in wanted.items()})
    compare(list(wanted), wanted.get)
    compare([''.join(make_flow() for _ in range(5)) for _ in range(3000)], laid_out)


{'references': references, 'markup': markup, 'layout': layout}[sys.argv[1]]()
