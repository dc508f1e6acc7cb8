"""The handbook beside the complete almanac."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Result, tablegen


def run(folder: Path) -> Iterator[Result]:
    handbook = tablegen("build", "handbook", "-o", "handbook.pdf", folder=folder)
    almanac = tablegen("build", "almanac", "-o", "almanac.pdf", folder=folder)
    job = "The handbook as a PDF, whole process"
    yield Result(job, handbook, "the complete almanac as a PDF", almanac)
