"""Each pair of bytes that is a character of UTF-8, in words with a single-byte label."""
import subprocess


def run(*command, lines):
    done = subprocess.run(command, input=''.join(f'{line}\n' for line in lines).encode(),
                          capture_output=True, check=True)
    return done.stdout.decode().replace('\n ', ' ').split('\n')[:-1]


def is_read_as_utf8(label, text):
    """This is the rule of mimecodec(7), for the texts below."""
    others = [character for character in text if not character.isascii()]
    is_beyond_chance = ord(others[0]) < 0x250 or others[0] * 2 in text
    return is_beyond_chance and (label == 'windows-1252' or len(others) > 1)


count = 0
for label in 'windows-1252', 'koi8-r', 'windows-1251', 'iso-8859-2':
    words, by_label, wanted = [], [], []
    for character in map(chr, range(0xa0, 0x800)):
        for text in f'a{character}a', f'a{character}a{character}a', f'a{character}{character}a':
            legacy = text.encode().decode(label, errors='replace')
            # A label that cannot read the bytes loses by another rule; controls are not printed.
            if '\ufffd' not in legacy and not any('\x80' <= c < '\xa0' for c in legacy):
                words.append(f"=?{label}?q?={text.encode().hex('=').upper()}?=")
                by_label.append(legacy)
                wanted.append(text if is_read_as_utf8(label, text) else legacy)
    assert len(words) > 2500
    assert run('hdrdecode', '-t', lines=words) == wanted, label
    assert run('hdrdecode', '--strict', '-t', lines=words) == by_label, label
    written = run('hdrencode', '-tc', f'{label},utf-8', lines=by_label)
    assert run('hdrdecode', '-t', lines=written) == by_label, label
    assert ['utf-8' in line.lower() for line in written] == \
        [legacy != text for legacy, text in zip(by_label, wanted)], label
    count += len(words)
print(count, 'words')
