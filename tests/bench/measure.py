"""Runs shell commands, and takes their time, memory and output."""

import hashlib
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

NO_INPUT = Path(os.devnull)
# This discards output as /dev/null does, but grep and ugrep do not stop at the first match for it.
SINK = Path("/dev/zero")


@dataclass(frozen=True)
class Command:
    line: str
    source: Path = NO_INPUT
    piped: bool = False

    def argv(self) -> list[str]:
        if self.piped:
            return ["sh", "-c", f"cat | {self.line} | cat"]
        return shlex.split(self.line)

    def digest(self) -> str:
        with self.source.open("rb") as source, subprocess.Popen(
            self.argv(), stdin=source, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as process:
            assert process.stdout is not None
            digest = hashlib.sha1()
            while block := process.stdout.read(1 << 20):
                digest.update(block)
        return f"{digest.hexdigest()} {process.returncode}"

    def run(self, prefix: tuple[str, ...] = ()) -> float:
        argv = [*prefix, *self.argv()]
        with self.source.open("rb") as source, SINK.open("wb") as sink:
            start = time.perf_counter()
            status = subprocess.run(argv, stdin=source, stdout=sink, stderr=sink).returncode
            # 1 is that of a search with no match.
            if status not in (0, 1):
                raise subprocess.CalledProcessError(status, argv)
            return time.perf_counter() - start

    def peak_megabytes(self) -> float:
        # A child of Python would be charged with Python's memory, so GNU time starts it.
        with tempfile.NamedTemporaryFile("r") as report:
            self.run(("/usr/bin/time", "-f", "%M", "-o", report.name))
            return int(report.read()) / 1024


def median_seconds(commands: list[Command], seconds: float = 3) -> list[float]:
    """The commands run alternately, so that a busy moment affects all of them alike."""
    times: list[list[float]] = [[] for _ in commands]
    start = time.perf_counter()
    while len(times[0]) < 3 or (len(times[0]) < 301 and time.perf_counter() - start < seconds):
        for command, taken in zip(commands, times):
            taken.append(command.run())
    return [statistics.median(taken) for taken in times]


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.{2 if seconds < 0.003 else 0}f}"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print("|" + "---|" * len(titles))


def check_goal(name: str, speedup: float, goal: float) -> None:
    if round(speedup, 1) < goal:
        print(f"{name}: the speedup is {speedup:.1f}, and the goal is {goal:g}", file=sys.stderr)
