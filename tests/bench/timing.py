"""Timing whole processes with hyperfine, and printing tables."""
import json
import os
import shlex
import statistics
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Command:
    words: list[str]
    env: dict[str, str] = field(default_factory=dict)

    def on(self, *operands: Path) -> 'Command':
        return Command(self.words + [str(operand) for operand in operands], self.env)

    def between_pipes(self, source: Path) -> 'Command':
        script = f'cat {shlex.quote(str(source))} | {shlex.join(self.words)} | cat'
        return Command(['sh', '-c', script], self.env)

    def output(self, cwd: Path | None = None) -> bytes:
        return subprocess.run(self.words, env=os.environ | self.env, cwd=cwd, check=True,
                              capture_output=True).stdout


def hyperfine(command: Command, runs: int, cwd: Path | None) -> list[float]:
    with tempfile.NamedTemporaryFile() as results:
        subprocess.run(['hyperfine', '-N', '--runs', str(runs), '--export-json', results.name,
                        '--ignore-failure', shlex.join(command.words)],
                       env=os.environ | command.env, cwd=cwd, check=True, capture_output=True)
        times: list[float] = json.loads(Path(results.name).read_text())['results'][0]['times']
        return times


def medians(commands: dict[str, Command], seconds: float = 0.5, rounds: int = 5,
            cwd: Path | None = None) -> dict[str, float]:
    """The commands take turns, so that a change in the machine's load falls on all of them."""
    runs = {name: max(1, int(seconds / rounds / hyperfine(command, 1, cwd)[0])) if seconds else 1
            for name, command in commands.items()}
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            times[name] += hyperfine(command, runs[name], cwd)
    return {name: statistics.median(times[name]) for name in commands}


def peak_mib(command: Command) -> float:
    """By GNU time, since a child of this process would be charged with our memory."""
    report = subprocess.run(['time', '-f', '%M', *command.words], stdout=subprocess.DEVNULL,
                            stderr=subprocess.PIPE).stderr
    return int(report.split()[-1]) / 1024


def print_row(label: str, cells: list[str]) -> None:
    print(f'{label:36}' + ''.join(f'{cell:>11}' for cell in cells), flush=True)
