"""Each start of a long option that named just one in release 1.1.0 still names that one."""
import subprocess

# An = marks an option that takes a value.
RELEASED = {
    'b64dec': 'strict ignore-garbage text lines url',
    'b64enc': 'wrap= crlf text url no-padding',
    'bodydecode': 'text list extract= directory= with-filename number message mbox fallback=',
    'bodyencode': 'text attach= encoding= from= crlf message mbox',
    'hdrdecode': 'message mbox text lines recursive string= field= parameter= bare with-name '
                 'with-filename number row iso-date json unfold charset= fallback= strict',
    'hdrencode': 'message mbox text lines recursive string= field= charset= encoding= from= '
                 'crlf compat',
    'qpdec': 'strict crlf lf',
    'qpenc': 'binary crlf lf ebcdic wrap=',
}

count = 0
for command, listed in RELEASED.items():
    options = [*listed.split(), 'quiet', 'help', 'version']
    for option in options:
        name = option.rstrip('=')
        for start in (name[:size] for size in range(1, len(name) + 1)):
            if start != name and sum(other.startswith(start) for other in options) > 1:
                continue
            # The complaint about a missing or a surplus value gives the option's whole name.
            word = f'--{start}' if option.endswith('=') else f'--{start}=x'
            errors = subprocess.run([command, word], input=b'', capture_output=True).stderr
            assert errors.startswith(f'{command}: --{name} '.encode()), (command, word, errors)
            count += 1
print(count, 'abbreviations')
assert count > 400
