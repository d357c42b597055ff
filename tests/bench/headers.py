"""hdrdecode -f subject beside its peers."""
import sys

from inputs import Inputs, fresh, messages
from timing import CAT, Command, compare, show_shares


def time_subjects(inputs: Inputs) -> None:
    # Short names, from inside the folder: hyperfine takes the command as one argument.
    folder = inputs.folder / 'messages'
    folder.mkdir(exist_ok=True)
    names = []
    for number, path in enumerate(messages(inputs.corpus)):
        inputs.kept(f'messages/{number}', path.read_bytes)
        names.append(f'./{number}')
    each = Command(['hdrdecode', '-q', '-f', 'subject', *names])
    mailbox = fresh(inputs.mailbox())
    whole = Command(['hdrdecode', '-q', '--mbox', '-f', 'subject']).on(mailbox)
    subjects = each.output(folder)
    if subjects != whole.output() or subjects.count(b'\n') < 0.99 * len(names):
        sys.exit('the files and the mailbox do not give the same subjects')
    compare('subjects of files', {'cat': Command(['cat', *names]), 'hdrdecode': each,
                                  'mhdr': Command(['mhdr', '-d', '-h', 'subject', *names])}, folder)
    show_shares({'hdrdecode': each}, folder)
    compare('subjects of an mbox', {'cat': CAT.on(mailbox), 'hdrdecode': whole})
    show_shares({'hdrdecode': whole})


def time_one_subject(inputs: Inputs) -> None:
    for charset, word in ('UTF-8', '=?utf-8?q?caf=C3=A9?='), ('Latin-1', '=?iso-8859-1?q?caf=E9?='):
        mail = inputs.kept(charset, f'To: a@example.org\nSubject: {word}\n\nbody\n'.encode)
        ours = Command(['hdrdecode', '-f', 'subject']).on(mail)
        if ours.output() != 'café\n'.encode():
            sys.exit(f'wrong {charset} subject')
        compare(f'one {charset} subject', {
            'cat': CAT.on(mail), 'hdrdecode': ours,
            'mhdr': Command(['mhdr', '-d', '-h', 'subject']).on(mail),
            'reformime': Command(['reformime', '-c', 'utf-8', '-h', word]),
            'Perl': Command(['perl', '-CS', '-MEncode', '-ne',
                             'print decode "MIME-Header", $_']).on(mail)})
        show_shares({'hdrdecode': ours})
