"""hdrencode makes a valid list of what people type, after -f or in a draft, or refuses it.

Python and GMime judge.
"""
import email.policy
import random
import re
import subprocess
import sys
from typing import NamedTuple

SEED, COUNT = map(int, sys.argv[1:] or [1, 1000])
rng = random.Random(SEED)

WORDS = ['Ann', 'Backup', 'J.', 'Köln', '語', "O'Neil", '03:00', 'Ops:', '[nas1]', ']', 'R&D',
         '.NET', 'NAS\\Root', '@Home', '<3', '->', '<IT>', 'EU;', 'Inc.,', '#1', ':-)']
UNPAIRED = ['5"', '"Big', '(Old', ':(', '"', '(']
SIGNS = [', ', ',', '; ', ';', ' ; ', ',, ', ',\n', '\n, ', ';\n']
BREAKS = ['\n', '\n', '\r\n', ' \n ', '\n\n']
SOUP = [*'"()<>[]:;;,,@.\\', ' ', ' ', ' ', 'A', 'é', 'a@example.org', 'b.c@example.org', '"q r"',
        '(c)', '<d@example.org>', ' <e@example.org>', 'Team:']
# These are valid, but Python faults a blank or comment after an empty group and a dot right before
# a <, and it quotes the whole of a local part that has a quoted word and a dot.
TRIPS_PYTHON = re.compile(r':;[ (]|\.<|"(\(c\)| )*\.')


def encode(typed):
    """The value that is written, on one line; or None if it is refused, which needs a cause."""
    done = subprocess.run(['hdrencode', '-qf', 'To', '-s', typed], capture_output=True, text=True)
    if done.returncode == 0:
        return done.stdout.removeprefix('To:').replace('\n', '').strip()
    assert done.returncode == 1 and not done.stdout and 'address' in done.stderr, (typed, done)
    return None


def encode_draft(typed):
    """The same for a draft, which is copied if it is refused. Line breaks become folds."""
    draft = 'To: ' + re.sub(r'\s*\n\s*', '\n ', typed.strip()) + '\nSubject: s\n\nTo: a; b@c\n'
    done = subprocess.run(['hdrencode', '-qm'], input=draft, capture_output=True, text=True)
    if done.returncode:
        assert done.returncode == 1 and done.stdout == draft and done.stderr, (typed, done)
        return None
    again = subprocess.run(['hdrencode', '-qm'], input=done.stdout, capture_output=True, text=True)
    assert (again.returncode, again.stdout) == (0, done.stdout), (typed, done, again)
    field, rest = done.stdout.split('\nSubject: ')
    assert rest == draft.split('\nSubject: ')[1], (typed, done)
    return field.removeprefix('To:').replace('\n', '').strip()


def by_python(value):
    """The names and addresses, or None if anything in the list is invalid or obsolete."""
    try:
        field = email.policy.default.header_factory('To', value)
    except (AttributeError, IndexError, TypeError, ValueError):  # It trips over some invalid lists.
        return None
    if field.defects:
        return None
    return [(address.display_name, address.addr_spec) for address in field.addresses]


def by_gmime(values):
    lines = subprocess.run(['gmime-addresses'], input=''.join(value + '\n' for value in values),
                           capture_output=True, text=True, check=True).stdout.split('\n')[:-1]
    assert len(lines) == len(values)
    return [list(zip(line.split('\x1f')[::2], line.split('\x1f')[1::2])) for line in lines]


def addresses(mailboxes):
    return [address for _, address in mailboxes]


def without_blanks(mailboxes):
    """Python keeps the blank between two encoded-words of a name, against RFC 2047 6.2."""
    return [(name.replace(' ', ''), address) for name, address in mailboxes]


class List(NamedTuple):
    typed: str
    meant: list
    needs_breaks: bool  # Only a line break parts a bare address from what may be a name.


def made_up_list():
    typed, meant, needs_breaks = '', [], False
    count = rng.choice([1, 1, 2, 3, 5])
    # Two lone signs would make a quoted string or a comment, so only one name has one.
    with_lone_sign = rng.randrange(2 * count)
    for number in range(count):
        words = rng.choices(WORDS, k=rng.choice([0, 1, 2, 3]))
        if number == with_lone_sign:
            words.insert(rng.randrange(len(words) + 1), rng.choice(UNPAIRED))
        name, address = ' '.join(words), f'user{number}@example.org'
        # A separator before a bare address is no part of a name, and a dot is part of the address.
        is_bare = rng.randrange(2) == 0 and not name.endswith((',', ';', '.'))
        if re.search(r'org\s+\Z', typed) and (name or not is_bare):
            needs_breaks = True
        typed += f'{name} {address if is_bare else f"<{address}>"}'.lstrip()
        if number + 1 < count:
            typed += rng.choice(rng.choice([SIGNS, BREAKS + ([] if is_bare else [' '])]))
        meant.append((name, address))
    return List(typed + rng.choice(['', '', ';', ',', '\n']), meant, needs_breaks)


def is_ambiguous(typed):
    """A lone parenthesis and a later smiley make a comment, which is not what was meant."""
    return re.search(r'\(.*\)', typed, re.S)


def judge(lists, values):
    """Returns the number of lists whose names were compared too."""
    names_judged = 0
    for (typed, meant, _), value, found in zip(lists, values, by_gmime(values)):
        assert addresses(by_python(value) or []) == addresses(found) == addresses(meant), (
            typed, value, found)
        # A colon that a semicolon closes opens a group, which takes the start of a name.
        if not re.search(r':.*org>?\s*;', typed, re.S):
            assert found == meant, (typed, value, found)
            assert without_blanks(by_python(value)) == without_blanks(meant), (typed, value)
            names_judged += 1
    assert names_judged > len(lists) / 2
    return names_judged


def check_values(lists):
    values = [encode(one.typed) for one in lists]
    assert None not in values, [one.typed for one, value in zip(lists, values) if value is None]
    misread = sum(addresses(by_python(' '.join(typed.split())) or []) != addresses(meant)
                  for typed, meant, _ in lists)
    print(f'{len(lists)} made-up lists, of which Python misreads or faults {misread} as typed; '
          f'none is refused or misread once encoded, and the names of {judge(lists, values)} are '
          'compared')


def check_drafts(lists):
    """A fold is only a blank, so a list that needs its line breaks may be refused."""
    # The text of an encoded-word keeps its meaning in a draft.
    lists = [one._replace(typed=one.typed.replace('Köln', '=?l1?q?K=F6ln?=', 1))
             if rng.randrange(2) else one for one in lists]
    values = [encode_draft(one.typed) for one in lists]
    refused = [one for one, value in zip(lists, values) if value is None]
    assert refused and all(one.needs_breaks for one in refused), [
        one.typed for one in refused if not one.needs_breaks]
    judge(*zip(*[(one, value) for one, value in zip(lists, values) if value is not None]))
    print(f'{len(lists)} drafts: {len(refused)} are refused for a bare address before a name, and '
          'none is misread')


def check_made_up_lists():
    lists = [one for one in (made_up_list() for _ in range(COUNT)) if not is_ambiguous(one.typed)]
    assert len(lists) > 0.9 * COUNT and sum(one.needs_breaks for one in lists) > COUNT / 10
    check_values(lists)
    check_drafts(lists)


def squeezed(value):
    """Blanks may differ, since a long list is folded."""
    return value and value.replace(' ', '')


def check_soup():
    written, kept, judged = [], 0, 0
    for _ in range(2 * COUNT):
        typed = ''.join(rng.choices(SOUP, k=rng.randrange(1, 7))).strip()
        typed += rng.choice(['', ' <z@example.org>', ' <z@example.org>', ' z@example.org'])
        value = encode(typed)
        # A last comma is obsolete (RFC 5322 4.4), but Python does not say so.
        if typed.isascii() and by_python(typed) and not typed.endswith(','):
            assert squeezed(value) == squeezed(typed), (typed, value)
            kept += 1
        if '@' in typed:
            assert squeezed(encode_draft(typed)) == squeezed(value), (typed, value)
        if value and '@' in value and not TRIPS_PYTHON.search(value):
            written.append((typed, value))
    for (typed, value), found in zip(written, by_gmime([value for _, value in written])):
        # Python faults an address on this host, which has no domain.
        if not all('@' in address for address in addresses(found)):
            continue
        assert by_python(value) is not None, (typed, value)
        judged += 1
        assert addresses(by_python(value)) == addresses(found), (typed, value, found)
    assert judged > COUNT and kept > COUNT / 20
    print(f'{2 * COUNT} rows of random signs: {judged} are written as valid lists, and '
          f'{kept} were valid and kept their form')


check_made_up_lists()
check_soup()
