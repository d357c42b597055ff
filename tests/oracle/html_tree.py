"""The words and links of HTML, from the tree that html5lib builds."""
import itertools
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import html5lib
from html5lib._tokenizer import HTMLTokenizer
from html5lib.constants import tokenTypes

HIDDEN = {'script', 'style', 'title', 'iframe'}
LISTS = {'ol', 'ul', 'dir', 'menu'}
all_tokens = HTMLTokenizer.__iter__


def tokens(tokenizer: HTMLTokenizer) -> Iterator[dict]:
    """The manual departs from the Standard in this: <title/> and its kin have no content."""
    for token in all_tokens(tokenizer):
        if not (token['type'] == tokenTypes['StartTag'] and token['name'] in HIDDEN and
                token['selfClosing']):
            yield token


HTMLTokenizer.__iter__ = tokens


def parse(html: str) -> Element:
    return html5lib.parse(html, namespaceHTMLElements=False)


def is_shown(node: Element) -> bool:
    return isinstance(node.tag, str) and node.tag not in HIDDEN


def words(node: Element) -> str:
    if not is_shown(node):
        return ''
    own = node.get('alt', '') if node.tag == 'img' else node.text or ''
    return own + ''.join(words(child) + (child.tail or '') for child in node)


def item_marks(node: Element, numbers: Iterator[int] | None = None,
               depth: int = 0) -> Iterator[tuple[Element, str]]:
    """Each li, with what the manual puts before its first word."""
    if node.tag in LISTS:
        start = re.match(r'\s*([-+]?[0-9]+)', node.get('start', ''))
        depth += 1
        is_numbered = node.tag == 'ol' and depth <= 16
        numbers = itertools.count(int(start[1]) if start else 1) if is_numbered else None
    if node.tag == 'li':
        yield node, f'{next(numbers)}. ' if numbers else '- '
    for child in node:
        yield from item_marks(child, numbers, depth)


def target(node: Element) -> str:
    """Of a link that is worth printing; or nothing."""
    href = re.sub('[\t\n\r]', '', node.get('href', '')).strip(' \f') if node.tag == 'a' else ''
    return href if re.match('(?i)https?:|mailto:', href) else ''


def targets(tree: Element) -> list[str]:
    return [target(link) for link in tree.iter('a') if target(link)]
