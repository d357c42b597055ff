"""The words and links of HTML, from the tree that html5lib builds."""
import re
from xml.etree.ElementTree import Element

import html5lib

HIDDEN = {'script', 'style', 'title', 'iframe'}


def parse(html: str) -> Element:
    return html5lib.parse(html, namespaceHTMLElements=False)


def is_shown(node: Element) -> bool:
    return isinstance(node.tag, str) and node.tag not in HIDDEN


def words(node: Element) -> str:
    if not is_shown(node):
        return ''
    own = node.get('alt', '') if node.tag == 'img' else node.text or ''
    return own + ''.join(words(child) + (child.tail or '') for child in node)


def target(node: Element) -> str:
    """Of a link that is worth printing; or nothing."""
    href = re.sub('[\t\n\r]', '', node.get('href', '')).strip(' \f') if node.tag == 'a' else ''
    return href if re.match('(?i)https?:|mailto:', href) else ''


def targets(tree: Element) -> list[str]:
    return [target(link) for link in tree.iter('a') if target(link)]
