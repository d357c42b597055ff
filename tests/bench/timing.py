"""Timing whole processes with hyperfine, and printing tables."""
import json
import os
import shlex
import shutil
import statistics
import subprocess
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path


@dataclass
class Command:
    words: list[str]
    env: dict[str, str] = field(default_factory=dict)
    is_pipeline: bool = False

    def on(self, *operands: Path) -> 'Command':
        return Command(self.words + [str(operand) for operand in operands], self.env)

    def between_pipes(self, source: Path) -> 'Command':
        script = f'cat {shlex.quote(str(source))} | {shlex.join(self.words)} | cat'
        return Command(['sh', '-c', script], self.env, is_pipeline=True)

    def output(self, cwd: Path | None = None) -> bytes:
        return subprocess.run(self.words, env=os.environ | self.env, cwd=cwd, check=True,
                              capture_output=True).stdout


CAT = Command(['cat'])
EARLIER = os.environ.get('EARLIER')


def as_earlier(command: Command) -> Command:
    """The same command of the release in the folder that EARLIER names."""
    path = f'{os.path.abspath(EARLIER or "")}:{os.environ["PATH"]}'
    return replace(command, env=command.env | {'PATH': path})


def hold_to_one_cpu() -> None:
    """Commands that take turns would otherwise land on CPUs that are not equally loaded."""
    if hasattr(os, 'sched_setaffinity'):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def hyperfine(command: Command, runs: int, cwd: Path | None) -> list[float]:
    with tempfile.NamedTemporaryFile() as results:
        subprocess.run(['hyperfine', '-N', '--runs', str(runs), '--export-json', results.name,
                        '--ignore-failure', shlex.join(command.words)],
                       env=os.environ | command.env, cwd=cwd, check=True, capture_output=True,
                       preexec_fn=None if command.is_pipeline else hold_to_one_cpu)
        times: list[float] = json.loads(Path(results.name).read_text())['results'][0]['times']
        return times


def medians(commands: dict[str, Command], seconds: float = 0.5, rounds: int = 5,
            cwd: Path | None = None) -> dict[str, float]:
    """The commands take turns, so that a change in the machine's load falls on all of them.

    One that needs more than `seconds` for a run is timed only once, unless `seconds` is 0.
    """
    first = {name: hyperfine(command, 1, cwd) for name, command in commands.items()}
    times = {name: time if 0 < seconds < time[0] else [] for name, time in first.items()}
    quick = [name for name in commands if not times[name]]
    for _ in range(rounds):
        for name in quick:
            runs = max(1, int(seconds / rounds / first[name][0]))
            times[name] += hyperfine(commands[name], runs, cwd)
    return {name: statistics.median(times[name]) for name in commands}


def share(ours: Command, earlier: Command, cwd: Path | None) -> float:
    """The median of many ratios, each of two timings in a row, which the load affects alike."""
    runs = max(1, int(0.03 / hyperfine(ours, 1, cwd)[0]))
    ratios = []
    for turn in range(21):
        order = [ours, earlier] if turn % 2 else [earlier, ours]
        first, second = (statistics.median(hyperfine(command, runs, cwd)) for command in order)
        ratios.append(first / second if turn % 2 else second / first)
    return statistics.median(ratios)


def show_shares(commands: dict[str, Command], cwd: Path | None = None) -> None:
    if not EARLIER:
        return
    shares = []
    for name, command in commands.items():
        earlier = as_earlier(command)
        earlier.output(cwd)  # A command that fails would be fast.
        shares.append(f'{name} {share(command, earlier, cwd):.2f}')
    print(f'    share of the earlier time: {", ".join(shares)}', flush=True)


def compare(label: str, commands: dict[str, Command], cwd: Path | None = None,
            seconds: float = 2) -> None:
    times = medians({name: command for name, command in commands.items()
                     if shutil.which(command.words[0])}, seconds, cwd=cwd)
    print(f'{label}: cat {times["cat"] * 1000:.2f} ms' +
          ''.join(f', {name} {time / times["cat"]:.2f}'
                  for name, time in times.items() if name != 'cat'), flush=True)


def peak_mib(command: Command) -> float:
    """By GNU time, since a child of this process would be charged with our memory."""
    report = subprocess.run(['time', '-f', '%M', *command.words], stdout=subprocess.DEVNULL,
                            stderr=subprocess.PIPE).stderr
    return int(report.split()[-1]) / 1024


def print_row(label: str, cells: list[str]) -> None:
    print(f'{label:36}' + ''.join(f'{cell:>11}' for cell in cells), flush=True)
