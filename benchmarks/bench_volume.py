"""The complete almanac beside Pyalmanac, on every core, and over ten years."""

import re
from collections.abc import Iterator
from pathlib import Path

from benchmarks import pyalmanac
from benchmarks.measure import ROOT, Cost, Result, tablegen

VOLUME = ROOT / "examples" / "almanac.toml"
YEAR = 2027
# The tables that run day by day; a chart or a calendar is of one year by its nature.
_SECTIONS = ("sun", "rise-set", "moon", "planet", "jupiter-phenomena", "diary", "solar-eclipses")


def run(folder: Path) -> Iterator[Result]:
    alone = tablegen("build", VOLUME, "--jobs", 1, "-o", "almanac.pdf", folder=folder)
    pages = len(re.findall(rb"/Type /Page\b", (folder / "almanac.pdf").read_bytes()))
    job = f"The complete almanac as a PDF ({pages} pages), in one process"
    peer = pyalmanac.cost(folder, YEAR, months=2)
    yield Result(job, alone, f"{pyalmanac.NAME}, two months of daily pages", peer)

    shared = tablegen("build", VOLUME, "-o", "almanac.pdf", folder=folder)
    yield Result("The same on every core", shared, "one process", alone)

    one, ten = (_daily_tables(folder, years) for years in (1, 10))
    yield Result("Ten years of seven almanac tables as a PDF", ten, "one year", one)


def _daily_tables(folder: Path, years: int) -> Cost:
    span = f"start = {YEAR}-01-01\nstop = {YEAR + years - 1}-12-31\n"
    sections = "".join(f'[[section]]\ntable = "{name}"\n{span}' for name in _SECTIONS)
    (folder / "span.toml").write_text(f"format = 1\n{sections}")
    return tablegen("build", "span.toml", "-o", "span.pdf", folder=folder, repeats=1)
