"""html_words.py references|markup|layout: bodydecode -p on HTML, beside Python and html5lib."""
import html.entities
import itertools
import random
import re
import sys

import html_tree
from plain_text import render

rng = random.Random(1)
# HTML Standard 15.3, and the three that the manual adds.
BLOCKS = """address article aside center dd details dialog dir div dl dt fieldset figcaption figure
    footer form header hgroup legend main menu nav ol search section summary ul
    tr thead tbody tfoot li option""".split()
SPACED = 'p h1 h2 h3 h4 h5 h6 blockquote'.split()
INLINE = 'b i u em strong font span small big sub sup code tt label nobr o:p x-y divide'.split()
SPACES, FILLERS = ' \t\n\f\r\xa0\u2007\u202f', '\xad\u034f\u200b\ufeff'
GAP = f'\1\2\3\5\6\7\16{SPACES}'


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
    table = html.entities.html5
    assert len(table) == 2231
    wanted = {f'[&{name}]': as_printed(f'[{text}]') for name, text in table.items()}
    compare(list(wanted), wanted.get)

    numbers = [*range(0x400), *range(0x2000, 0x2030), 0xd7ff, 0xd800, 0xdfff, 0xe000, 0xfeff,
               0xffff, 0x10000, 0x10ffff, 0x110000, 2 ** 32 + 65, 2 ** 64 + 65]
    written = [f'&{name}{rest}' for name in {*table, *(name.rstrip(';') for name in table)}
               for rest in ('', '=', 'x', '9;', 'z' * 40 + ';')]
    written += [form % n for n in numbers for form in ('&#%d;', '&#x%x', '&#X00%X;')]
    written += ['&', '&;', '&#', '&#;', '&#x', '&#xg;', '&#a', '&&amp;', '&amp;amp;', '&#65a']
    compare([f'[{text}]' for text in written] + [f'<img alt="[{text}]">' for text in written] +
            [f'[{text}' for text in written if not re.search(r'#|nbsp|NonBr|NewL|Tab|numsp', text)],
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
        more = [f'<{name}>', f'<{name}>', f'<{name}', f'<{name}/', f'</{name}>',
                f'</{name.upper()}', '<!--']
        documents.append('.' + ''.join(rng.choices(pieces + more * 2, k=rng.randrange(1, 16))))
    # Every short run of attributes, with enough text after it for the vector that ends a tag.
    documents += [f"""<b a{''.join(signs)}>1">2'>3 and some more words"""
                  for size in range(6) for signs in itertools.product('a="\' /', repeat=size)]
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
    nested = 'block spaced list table receipt quote'.split() if depth < 3 else []
    kind = rng.choice(['inline'] * 3 + nested)
    if kind == 'inline':
        return make_inline()
    inner = [''.join(make_flow(depth + 1) for _ in range(rng.randrange(3))) for _ in range(2)]
    if kind == 'list':
        tag = rng.choice(['ul', 'ol', 'ol', 'ol start=9', 'ol type=1 START=" -1x"'])
        return f'<{tag}><li>{inner[0]}</li><li>x{inner[1]}</li><li>{make_inline()}</{tag[:2]}>'
    if kind == 'quote':
        return rng.choice(['<blockquote type=cite>{}{}</blockquote>', '<div>{}<blockquote>{}</div>',
                           '<blockquote>{}<div>{}</blockquote>']).format(*inner)
    if kind == 'table':
        unclosed = rng.choices(['', '', '<blockquote>', '<div>'], k=3)
        return '<table><tr><td>{2}{0}<th>{3}{1}<tr><td>{4}x</table>'.format(*inner, *unclosed)
    if kind == 'receipt':
        texts = ['item', '<p>price</p>', f'<p>{make_inline()}</p>', make_inline(), *inner]
        cells = [rng.choice(['{}', '<div>{}</div>', '{}<br>']).format(text) +
                 rng.choice(['', '</td>']) for text in texts]
        return f"<table><tr><td>{'<td>'.join(rng.sample(cells, rng.randrange(1, 6)))}</table>"
    if kind == 'spaced':
        name = rng.choice(SPACED)
        return f'<{name}>{make_inline()}{make_inline()}</{name}>'
    name = rng.choice(['div', 'center', 'section', 'ol'])
    return f'<{name}>{inner[0]}</{name}>'


def joined(cells):
    """A cell of one line goes on with the next that has text, unless an item or a quote is met."""
    for i, cell in enumerate(cells):
        rest = re.match(f'([{GAP}{FILLERS}\u200c]*)(.?)', ''.join(cells[i + 1:]))
        is_one_line = lines_of(cell).count('\n') == 1
        goes_on = is_one_line and rest[2] and not re.search('[\5\16]', cell + rest[1])
        yield cell + '\7' if goes_on else cell


def marked(node, marks):
    """The text, with \\1 for an edge of a block, \\2 of a spaced one, \\3 for br, \\4 before the
    mark of an item, \\5 and \\6 where a quote starts and ends, \\7 where a row goes on, and \\16
    where an item starts."""
    if not html_tree.is_shown(node):
        return ''
    children = [marked(child, marks) + (child.tail or '') for child in node]
    text = (node.text or '') + ''.join(joined(children) if node.tag == 'tr' else children)
    if node.tag == 'img':
        return f" {node.get('alt')} " if node.get('alt') else ''
    if node.tag == 'li':
        # A bullet gives way to the mark of an inner item that has the same first word.
        inner_mark = '\4' if marks[node] == '- ' else ''
        text = re.sub(f'^([{GAP}{FILLERS}\u200c]*)(?=[^{inner_mark}{GAP}{FILLERS}\u200c])',
                      lambda blanks: re.sub('\u200c', '', blanks[1]) + '\4' + marks[node], text)
        text = f'\16{text}'
    if node.tag == 'blockquote':
        text = f'\5{text}\6'
    edge = {'br': '\3', 'td': ' ', 'th': ' ', 'table': '\1', **dict.fromkeys(BLOCKS, '\1'),
            **dict.fromkeys(SPACED, '\2')}.get(node.tag, '')
    return edge if node.tag == 'br' else edge + text + edge


def lines_of(text):
    text = re.sub(f'[{FILLERS}]', '', text)
    text = re.sub(f'(?<![^{GAP}])\u200c', '', text).replace('\4', '')
    result, depth, last_marks = '', 0, ''
    for gap, word in re.findall(f'([{GAP}]*)([^{GAP}]+)', text):
        count = 0
        for mark in gap:
            count = {'\1': max(count, 1), '\2': 2, '\3': min(count + 1, 2)}.get(mark, count)
        depth += gap.count('\5') - gap.count('\6')
        marks = '>' * min(depth, 16)
        start = marks and f'{marks} '
        separator = [' ', f'\n{start}', f'\n{min(marks, last_marks)}\n{start}'][count]
        result += (' ' if '\7' in gap else separator if result else start) + word
        last_marks = marks
    return result and result + '\n'


def laid_out(document):
    tree = html_tree.parse(document)
    return lines_of(marked(tree, dict(html_tree.item_marks(tree))))


def layout():
    wanted = {f'a<{name}>b</{name}>c': f'a{gap}b{gap}c\n' for names, gap in
              [(INLINE, ''), (BLOCKS + 'pre listing xmp table caption optgroup body html'.split(),
                              '\n'),
               (SPACED, '\n\n'), (['td', 'th'], ' ')] for name in names
              if name not in ('li', 'blockquote')}
    # Names that start as a known one does, for longer than the lookup compares at first.
    wanted.update({f'a<{name}>b': 'ab\n' for known in ('blockquote', 'figcaption', 'plaintext')
                   for name in (known[:-1], known + 's', known + 'x' * 20)})
    wanted.update({document.upper(): text.upper() for document, text in wanted.items()})
    compare(list(wanted), wanted.get)
    compare([''.join(make_flow() for _ in range(5)) for _ in range(3000)], laid_out)
    compare([f'{start}a' * depth + f'{end}b' * depth for depth in range(20) for start, end in
             [('<blockquote>', '</blockquote>'), ('<ol start=5><li>', '</ol><li>')]], laid_out)
    compare(['<div><blockquote>a' * depth + '</div>b' * depth for depth in range(17)], laid_out)


{'references': references, 'markup': markup, 'layout': layout}[sys.argv[1]]()
