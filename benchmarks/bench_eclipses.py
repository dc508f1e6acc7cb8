"""A century of solar and lunar eclipses, against astronomy-engine's search for the same."""

import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Result, process

# Each runs in a process of its own, so that nothing is remembered from one repeat to the next.
OURS = """
import tablegen
for name in ("solar-eclipses", "lunar-eclipses"):
    tablegen.make(name, start="2001-01-01", stop="2100-12-31").save(name + ".csv")
"""
THEIRS = """
import astronomy as a
start, stop = a.Time.Make(2001, 1, 1, 0, 0, 0), a.Time.Make(2101, 1, 1, 0, 0, 0)
for first, following in (
    (a.SearchGlobalSolarEclipse, a.NextGlobalSolarEclipse),
    (a.SearchLunarEclipse, a.NextLunarEclipse),
):
    eclipse = first(start)
    while eclipse.peak.ut < stop.ut:
        print(eclipse)
        eclipse = following(eclipse.peak)
"""


def run(folder: Path) -> Iterator[Result]:
    ours, theirs = (
        process([sys.executable, "-c", code], folder, repeats=3) for code in (OURS, THEIRS)
    )
    job = "Solar and lunar eclipses of 2001–2100, with contacts and paths, whole process"
    yield Result(job, ours, "astronomy-engine, greatest eclipses", theirs)
