"""Large exports and the almanac's workbook, beside release 1.0.0; and ten times the size.

The variable TABLEGEN_RELEASED names the `tablegen` command of an installed 1.0.0, and
TABLEGEN_RELEASED_ALMANAC its examples/almanac.toml. Without them, those lines are left out.
"""

import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Result, process, tablegen

SUN = ("make", "sun", "--year", 2027, "-o", "sun.csv", "--step")


def run(folder: Path) -> Iterator[Result]:
    released = os.environ.get("TABLEGEN_RELEASED")
    by_minutes = tablegen(*SUN, "1m", folder=folder, repeats=1)
    if released:
        before = process([released, *SUN, "1m"], folder)
        job = "A year of the Sun by minutes as CSV, whole process"
        yield Result(job, by_minutes, "Release 1.0.0", before, 1 / 3, megabytes=400)

    tenfold = tablegen(*SUN, "6s", folder=folder, repeats=1)
    (folder / "sun.csv").unlink()  # It is nearly two gigabytes.
    job = "A year of the Sun every 6 s as CSV, 5,256,000 rows"
    yield Result(job, tenfold, "The same by minutes", by_minutes, 12.0, megabytes=2000)

    if released and (volume := os.environ.get("TABLEGEN_RELEASED_ALMANAC")):
        build = ("build", Path(volume).resolve(), "-o", "almanac.xlsx")
        ours, before = (
            tablegen(*build, folder=folder),
            process([released, *build], folder, repeats=3),
        )
        yield Result("The almanac of 1.0.0 as a workbook", ours, "Release 1.0.0", before, 0.5)
