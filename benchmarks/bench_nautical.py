"""A year of the nautical almanac's daily pages as a PDF, against Pyalmanac."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import pyalmanac
from benchmarks.measure import Result, tablegen

YEAR = 2027


def run(folder: Path) -> Iterator[Result]:
    ours = tablegen("make", "nautical", "--year", YEAR, "-o", "nautical.pdf", folder=folder)
    job = f"Nautical daily pages for {YEAR} as a PDF, whole process"
    yield Result(job, ours, pyalmanac.NAME, pyalmanac.cost(folder, YEAR))
