"""html_nesting.py quotes|styles: how bodydecode -p sets each word, beside html5lib's tree."""
import random
import re
import sys

import html_tree
from plain_text import render

rng = random.Random(1)
NAMES = """address article aside center dd details div dl dt fieldset figure footer header legend
    nav ol section ul li option p h1 h2 pre listing table caption thead tbody tfoot tr td th col
    colgroup hr br b font span a s o:p button marquee object body html""".split()
# These are judged only around a quote. html5lib 1.1 does not know the first four as blocks in all
# of its rules. We take dir and menu for lists like ul, and do not drop a form that is in a form.
LEFT_OUT_OF_SOUP = 'main summary figcaption hgroup dir menu form'.split()


def settings(node, outer, inner):
    """For each word, what inner() makes of the elements around it."""
    own = inner(node, outer)
    found = dict.fromkeys((node.text or '').split(), own)
    for child in node:
        found |= settings(child, own, inner) | dict.fromkeys((child.tail or '').split(), own)
    return found


def with_words(tags):
    return ''.join(f'{tag} w{number} ' for number, tag in enumerate(tags))


def is_beyond_comparing(names):
    """Whether one heading ends another depends on inline elements, which our stack does not keep
    or open again. And html5lib drops a button that ends another between the rows of a table."""
    has_inline = names & {'b', 'font', 'span', 'a', 's', 'o:p', 'option', 'legend'}
    return bool(names & {'h1', 'h2'} and has_inline) or names >= {'button', 'table'}


def quotes():
    """A word has its own number, since html5lib moves the text that strays in a table."""
    soups = [tags for name in NAMES + LEFT_OUT_OF_SOUP for tags in (
        [f'<{name}>', '<blockquote>', f'</{name}>'], ['<blockquote>', f'<{name}>', '</blockquote>'],
        [f'<{name}>', '<blockquote>', f'<{name}>'])]
    for _ in range(20000):
        names = rng.sample(NAMES, rng.randrange(1, 5)) + ['blockquote']
        names += rng.choice([[], [], ['table', 'td']])
        if not is_beyond_comparing(set(names)):
            soups.append([f"<{rng.choice(['', '', '/'])}{rng.choice(names)}>"
                          for _ in range(rng.randrange(3, 20))])
    documents = [with_words(tags) for tags in soups]
    # More elements than the stack has places, closed or not.
    for start, end in [('<div>', '</div>'), ('<font>', '</font>'), ('<b><div>', '</div></b>'),
                       ('<center><div>', '</div></center>')]:
        documents += [with_words(['<div><blockquote>', start * 1500, end * 1500, '</div>']),
                      with_words([start * 1500, '<blockquote>', end])]
    documents.append(with_words(['<blockquote>' * 1500, '</blockquote>' * 1499, '</blockquote>']))
    quoted = lost = 0
    for document, text in zip(documents, render('text/html', documents), strict=True):
        got = {word: len(re.match('>*', line)[0])
               for line in text.split('\n') for word in re.findall(r'w\d+', line)}
        wanted = settings(html_tree.parse(document), 0,
                          lambda node, depth: min(depth + (node.tag == 'blockquote'), 16))
        assert sorted(got) == sorted(re.findall(r'w\d+', document)), (document, text)
        # html5lib loses stray text in a table when an inline element ends around that.
        assert wanted.items() <= got.items(), (document, text)
        lost += len(wanted) < len(got)
        quoted += any(wanted.values())
    assert len(documents) > 18000 and quoted > len(documents) / 2 and lost < 20
    print(len(documents), 'documents')


# Each declaration, and what it says: whether text is struck, and whether spaces are kept.
DECLARATIONS = {
    'text-decoration:line-through': (True, None),
    'TEXT-DECORATION : underline Line-Through !important': (True, None),
    'text-decoration-line:&#108;ine-through': (True, None),
    'white-space:pre': (False, True),
    'white-space:\n pre-wrap': (False, True),
    '/* a;b */white-space&colon;pre-line': (False, True),
    'white-space-collapse: preserve': (False, True),
    'white-space:normal': (False, False),
    'white-space:nowrap!important': (False, False),
    'white-space:inherit': (False, None),
    'line-break:after-white-space': (False, None),
    'mso-white-space:pre': (False, None),
    '/* a;white-space:pre; */': (False, None),
    'background:url(a;white-space:pre;)': (False, None),
    'font-family:&quot;a;text-decoration:line-through;&quot;': (False, None),
}
IDLE = ['', 'color:red', 'font-family:Helvetica,Arial,sans-serif', 'margin:0 auto']


def styled_tags(depth, meanings):
    """Elements that nest properly, since a stack does not open one again after a block."""
    name = rng.choice(['span', 'font', 'x-y', 'div', 'section', 's', 'del', 'strike', 'pre'])
    declaration = rng.choice([*DECLARATIONS, *[''] * 10])
    style = ';'.join(rng.sample([declaration, rng.choice(IDLE), rng.choice(IDLE)], 3))
    before, after = rng.choices(['', ' class=a', ' title="a > b"', f" id='{'x' * 30}'"], k=2)
    meanings.append(DECLARATIONS.get(declaration, (False, None)))
    tags = [f'<{name}{before} data-n={len(meanings) - 1} style="{style}"{after}>']
    for _ in range(rng.randrange(3) if depth < 4 else 0):
        tags += styled_tags(depth + 1, meanings)
    return [*tags, f'</{name}>']


def styles():
    meanings = []

    def setting(node, outer):
        is_struck, keeps = meanings[int(node.get('data-n'))] if node.attrib else (False, None)
        return (outer[0] or is_struck or node.tag in ('s', 'del', 'strike'),
                (outer[1] or node.tag == 'pre') if keeps is None else keeps)

    documents = [re.sub(r'w\d+', r'\g<0>  \g<0>', with_words(styled_tags(0, meanings)))
                 for _ in range(5000)]
    for document, text in zip(documents, render('text/html', documents), strict=True):
        assert all(line.count('~~') % 2 == 0 for line in text.split('\n')), (document, text)
        got = {word: (number % 2 == 1, len(gap) == 2) for number, run in enumerate(text.split('~~'))
               for word, gap in re.findall(r'(w\d+)( +)\1\b', run)}
        wanted = settings(html_tree.parse(document), (False, False), setting)
        assert got == wanted, (document, text)
    print(len(documents), 'documents')


sys.setrecursionlimit(20000)
{'quotes': quotes, 'styles': styles}[sys.argv[1]]()
