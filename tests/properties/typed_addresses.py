"""hdrencode -f makes a valid list of what people type, or refuses it. Python and GMime judge."""
import email.errors
import email.policy
import random
import re
import subprocess
import sys

SEED, COUNT = map(int, sys.argv[1:] or [1, 1000])
rng = random.Random(SEED)

WORDS = ['Ann', 'Backup', 'J.', 'Köln', '語', "O'Neil", '03:00', 'Ops:', '[nas1]', ']', 'R&D',
         '.NET', 'NAS\\Root', '@Home', '<3', '->', '<IT>', 'EU;', 'Inc.,', '#1', ':-)']
UNPAIRED = ['5"', '"Big', '(Old', ':(', '"', '(']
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


def by_python(value):
    """The names and addresses, or None if the list is not valid. Obsolete syntax is valid."""
    try:
        field = email.policy.default.header_factory('To', value)
    except (AttributeError, IndexError, TypeError, ValueError):  # It trips over some invalid lists.
        return None
    if not all(isinstance(defect, email.errors.ObsoleteHeaderDefect) for defect in field.defects):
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


def made_up_list():
    """A list as it is typed, and what was meant."""
    typed, meant = '', []
    count = rng.choice([1, 1, 2, 3, 5])
    # Two lone signs would make a quoted string or a comment, so only one name has one.
    with_lone_sign = rng.randrange(2 * count)
    for number in range(count):
        words = rng.choices(WORDS, k=rng.choice([0, 1, 2, 3]))
        if number == with_lone_sign:
            words.insert(rng.randrange(len(words) + 1), rng.choice(UNPAIRED))
        name, address = ' '.join(words), f'user{number}@example.org'
        # A separator before a bare address is no part of a name, and a dot is part of the address.
        is_bare = rng.randrange(3) == 0 and not name.endswith((',', ';', '.'))
        typed += f'{name} {address if is_bare else f"<{address}>"}'.lstrip()
        if number + 1 < count:
            typed += rng.choice([', ', ',', '; ', ';', ' ; '] + ([] if is_bare else [' ', '\n']))
        meant.append((name, address))
    return typed + rng.choice(['', '', ';']), meant


def is_ambiguous(typed):
    """A lone parenthesis and a later smiley make a comment, which is not what was meant."""
    return re.search(r'\(.*\)', typed, re.S)


def check_made_up_lists():
    lists = [made_up_list() for _ in range(COUNT)]
    lists = [(typed, meant, encode(typed)) for typed, meant in lists if not is_ambiguous(typed)]
    assert len(lists) > 0.9 * COUNT and None not in [value for _, _, value in lists], [
        typed for typed, _, value in lists if value is None]
    names_judged = 0
    for (typed, meant, value), found in zip(lists, by_gmime([value for _, _, value in lists])):
        assert addresses(by_python(value) or []) == addresses(found) == addresses(meant), (
            typed, value, found)
        # A colon that a semicolon closes opens a group, which takes the start of a name.
        if not re.search(r':.*org>? ?;', typed, re.S):
            assert found == meant, (typed, value, found)
            assert without_blanks(by_python(value)) == without_blanks(meant), (typed, value)
            names_judged += 1
    assert names_judged > COUNT / 2
    misread = sum(addresses(by_python(' '.join(typed.split())) or []) != addresses(meant)
                  for typed, meant, _ in lists)
    print(f'{len(lists)} made-up lists, of which Python misreads or faults {misread} as typed; '
          f'none is refused or misread once encoded, and the names of {names_judged} are compared')


def check_soup():
    written, kept = [], 0
    for _ in range(2 * COUNT):
        typed = ''.join(rng.choices(SOUP, k=rng.randrange(1, 7))).strip()
        typed += rng.choice(['', ' <z@example.org>', ' <z@example.org>', ' z@example.org'])
        value = encode(typed)
        if typed.isascii() and by_python(typed):
            # Only blanks may differ, since a long list is folded.
            assert value and value.replace(' ', '') == typed.replace(' ', ''), (typed, value)
            kept += 1
        if value and '@' in value and not TRIPS_PYTHON.search(value):
            written.append((typed, value))
    for (typed, value), found in zip(written, by_gmime([value for _, value in written])):
        assert by_python(value) is not None, (typed, value)
        assert addresses(by_python(value)) == addresses(found), (typed, value, found)
    assert len(written) > COUNT and kept > COUNT / 10
    print(f'{2 * COUNT} rows of random signs: {len(written)} are written as valid lists, and '
          f'{kept} were valid and kept their form')


check_made_up_lists()
check_soup()
