"""Start-up and the almanac volume, beside release 1.0.0."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks import released
from benchmarks.measure import Result, in_turns, tablegen


def run(folder: Path) -> Iterator[Result]:
    build = ("build", released.almanac(), "-o")
    jobs = {
        "The almanac volume of 1.0.0 as a workbook": (*build, "almanac.xlsx"),
        "The same as a PDF": (*build, "almanac.pdf"),
        "`tablegen make seasons`": ("make", "seasons"),
    }
    for job, arguments in jobs.items():
        ours, theirs = in_turns(
            partial(tablegen, *arguments, folder=folder, repeats=1),
            partial(released.cost, *arguments, folder=folder, repeats=1),
        )
        yield Result(f"{job}, whole process", ours, released.NAME, theirs)
