"""A large export beside release 1.0.0; and one of ten times the size."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import released
from benchmarks.measure import Result, tablegen

SUN = ("make", "sun", "--year", 2027, "-o", "sun.csv", "--step")


def run(folder: Path) -> Iterator[Result]:
    by_minutes = tablegen(*SUN, "1m", folder=folder, repeats=1)
    before = released.cost(*SUN, "1m", folder=folder, repeats=1)
    job = "A year of the Sun by minutes as CSV, whole process"
    yield Result(job, by_minutes, released.NAME, before)

    tenfold = tablegen(*SUN, "6s", folder=folder, repeats=1)
    (folder / "sun.csv").unlink()  # It is nearly two gigabytes.
    job = "A year of the Sun every 6 s as CSV, 5,256,000 rows"
    yield Result(job, tenfold, "The same by minutes", by_minutes)
