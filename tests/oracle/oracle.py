"""The oracle of oracle.h for Python programs, with the trees that Python and GMime find.

judge and gmime-tree must be on PATH.
"""
import email
import functools
import re
import subprocess
from typing import NamedTuple


class Verdict(NamedTuple):
    faults: list[str]  # one for each pair; empty if it passes
    leaves: int
    headers: int  # this and the rest count only what the rewrite changed
    files: int
    texts: int
    converted: int

    def summary(self):
        return (f'{len(self.faults)} inputs, {self.leaves} leaves; changed: {self.headers} headers,'
                f' {self.files} files, {self.texts} texts ({self.converted} converted)')


def lines_for(command, items):
    records = b''.join(b'%d\n%s' % (len(item), item) for item in items)
    done = subprocess.run(command, input=records, stdout=subprocess.PIPE, check=True)
    return done.stdout.decode('latin1').split('\n')[:-1]


def tree_of(part):
    """Python parses every message/ type as a message, even one that is encoded."""
    kind = part.get_content_type()
    entered = part.is_multipart() and (kind.startswith('multipart/') or kind == 'message/rfc822')
    return kind, [tree_of(inner) for inner in part.get_payload()] if entered else None


@functools.lru_cache(maxsize=256)
def parsed(mail):
    """Python's parser is slow, and several checks look at the same mail."""
    return email.message_from_bytes(mail)


@functools.lru_cache(maxsize=256)
def python_tree(mail, is_mailbox):
    if not is_mailbox:
        return [tree_of(parsed(mail))]
    messages = re.split(rb'(?m)^From .*\n', mail)[1:]
    return [tree_of(email.message_from_bytes(message)) for message in messages]


TREES_BY_GMIME = {(): {}, ('--mbox',): {}}


def gmime_trees(mails, options):
    """The tree of each of these mails, and of those that were asked for before."""
    known = TREES_BY_GMIME[tuple(options)]
    new = list(dict.fromkeys(mail for mail in mails if mail not in known))
    known.update(zip(new, lines_for(['gmime-tree', *options], new), strict=True))
    return known


def judge(command, pairs):
    """`pairs` has the input and the output of each run of the command, a list of words."""
    mailbox = ['--mbox'] if '--mbox' in command else []
    mails = [mail for pair in pairs for mail in pair]
    *faults, tally = lines_for(['judge', *command], mails)
    trees = gmime_trees([mail for pair in pairs if pair[0] != pair[1] for mail in pair], mailbox)
    assert len(faults) == len(pairs)
    for i, (before, after) in enumerate(pairs):
        if faults[i] or before == after:
            continue
        if python_tree(before, bool(mailbox)) != python_tree(after, bool(mailbox)):
            faults[i] = "Python's tree differs"
        elif trees[before] != trees[after]:
            faults[i] = "GMime's tree differs"
    return Verdict(faults, *map(int, re.findall(r'\d+', tally)))
