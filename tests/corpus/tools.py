"""What the checks on real mail share."""
import subprocess


def run(*command, data=b''):
    return subprocess.run(command, input=data, capture_output=True)


def raw(text):
    return text.encode('ascii', 'surrogateescape')
