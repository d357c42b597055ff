"""coverage.py BUILD: the lines and branches of cmd/ and lib/ that gcov has seen run."""
import collections
import json
import subprocess
import sys
from pathlib import Path


def measure(build):
    """Whether each line and branch ran, in any of the objects that hold it."""
    lines, branches = collections.defaultdict(bool), collections.defaultdict(bool)
    objects = build / 'obj'
    # A source that was moved or removed has left its notes behind.
    notes = [path for top in ('cmd', 'lib') for path in objects.glob(f'{top}.*.gcno')
             if Path(path.stem.replace('.', '/') + '.c').exists()]
    output = subprocess.run(['gcov', '--json-format', '--stdout', '--branch-probabilities', *notes],
                            capture_output=True, check=True).stdout
    for source in (file for report in output.splitlines() for file in json.loads(report)['files']):
        for line in source['lines'] if source['file'].startswith(('cmd/', 'lib/')) else []:
            place = source['file'], line['line_number']
            lines[place] |= line['count'] > 0
            for index, branch in enumerate(line['branches']):
                branches[(*place, index)] |= branch['count'] > 0
    return lines, branches


def share(items, folder):
    found = [ran for (name, *_), ran in items.items() if name.startswith(folder)]
    return f'{100 * sum(found) / max(len(found), 1):5.1f}% of {len(found):<5}'


def main():
    build = Path(sys.argv[1])
    lines, branches = measure(build)
    assert any(lines.values()), 'nothing has run'
    print(f"{'':24}{'lines':17}branches")
    for folder in sorted({'/'.join(name.split('/')[:-1][:2]) + '/' for name, _ in lines}):
        print(f'{folder:20}{share(lines, folder)}  {share(branches, folder)}')
    print(f"{'all':20}{share(lines, '')}  {share(branches, '')}")
    (build / 'unreached.txt').write_text(''.join(
        f'{name}:{number}: {Path(name).read_text().splitlines()[number - 1].strip()}\n'
        for (name, number), ran in sorted(lines.items()) if not ran))


main()
