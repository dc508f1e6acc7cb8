"""The handbook beside the complete almanac."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Result, in_turns, tablegen


def run(folder: Path) -> Iterator[Result]:
    handbook, almanac = in_turns(
        lambda: tablegen("build", "handbook", "-o", "handbook.pdf", folder=folder, repeats=1),
        lambda: tablegen("build", "almanac", "-o", "almanac.pdf", folder=folder, repeats=1),
    )
    job = "The handbook as a PDF, whole process"
    yield Result(job, handbook, "the complete almanac as a PDF", almanac)
