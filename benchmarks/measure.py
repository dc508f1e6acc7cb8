"""Timing a function or a whole process, and the line that a benchmark reports."""

import compileall
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

_TURNS = 5
ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Cost:
    """Wall-clock seconds, and the peak memory of a process in MB."""

    seconds: float
    megabytes: float = 0.0

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s" + (f", {self.megabytes:.0f} MB" if self.megabytes else "")


@dataclass(frozen=True)
class Result:
    """One job beside its peer."""

    job: str
    ours: Cost
    peer: str
    theirs: Cost

    def __str__(self) -> str:
        ratio = self.ours.seconds / self.theirs.seconds
        return f"| {self.job} | {self.ours} | {self.peer} | {self.theirs} | {ratio:.3f} |"


def timed(function: Callable[[], object], repeats: int = 3) -> Cost:
    """The best of a few calls."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return Cost(min(times))


def process(command: Sequence[object], folder: Path, typed: str = "", repeats: int = 1) -> Cost:
    """The best of a few runs of a whole process, with `typed` as its standard input."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        quiet = subprocess.DEVNULL
        child = subprocess.Popen(
            list(map(str, command)),
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=quiet,
            stderr=quiet,
            text=True,
        )
        assert child.stdin is not None
        child.stdin.write(typed)
        child.stdin.close()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            raise subprocess.CalledProcessError(child.returncode, child.args)
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        costs.append(Cost(time.perf_counter() - start, megabytes))
    return min(costs, key=lambda cost: cost.seconds)


def in_turns(ours: Callable[[], Cost], theirs: Callable[[], Cost]) -> tuple[Cost, Cost]:
    """The best of some runs of each, taken in turn, so that a slow minute is slow for both."""
    rounds = [(ours(), theirs()) for _ in range(_TURNS)]
    best = (min(costs, key=lambda cost: cost.seconds) for costs in zip(*rounds, strict=True))
    return next(best), next(best)


def tablegen(*arguments: object, folder: Path, repeats: int = 3) -> Cost:
    """A whole run of the command, start-up included."""
    # As pip does on installing, and has done for the peers.
    for source in ("tablegen", "plugins", "outputs"):
        compileall.compile_dir(ROOT / source, quiet=1)
    return process([sys.executable, "-m", "tablegen", *arguments], folder, repeats=repeats)
