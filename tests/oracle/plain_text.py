"""What bodydecode -p makes of many texts, from one run."""
import base64
import subprocess


def message(content_type: str, text: str) -> bytes:
    header = (f'From x Mon Jan  5 10:00:00 2015\nContent-Type: {content_type}; charset=utf-8\n'
              'Content-Transfer-Encoding: base64\n\n')
    return header.encode() + base64.encodebytes(text.encode()) + b'\n'


def render(content_type: str, texts: list[str]) -> list[str]:
    mailbox = b''.join(message(content_type, text) for text in texts)
    done = subprocess.run(['bodydecode', '-qNp'], input=mailbox, capture_output=True, check=True)
    results = [''] * len(texts)
    for line in done.stdout.decode().split('\n')[:-1]:
        number, text = line.split('\t', 1)
        results[int(number) - 1] += text + '\n'
    return results
