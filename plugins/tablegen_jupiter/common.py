"""What the tables of Jupiter's satellites share."""

from itertools import pairwise

import numpy as np

import tablegen as tg
from tablegen.numeric import Ints, Readings
from tablegen.sky import galilean

SUBJECT = "Jupiter's satellites"
NUMERALS = {1: "I", 2: "II", 3: "III", 4: "IV"}
_MONTHS = "January February March April May June July August September October November December"


def satellite_column(numbers: Ints) -> tg.Column:
    """Numbers that print as Roman numerals."""
    return tg.Column("satellite", "Sat.", numbers, tg.Text(NUMERALS, align="centre"))


def sources(options: tg.SpanOptions) -> tuple[str, ...]:
    """The series and its accuracy, the planets' ephemeris, and ΔT."""
    return galilean.SOURCE, galilean.ACCURACY, *options.sources


def months(readings: Readings) -> list[range]:
    """The rows of each month, for readings in order."""
    month = readings.astype("datetime64[M]")
    edges = [0, *(np.flatnonzero(month[1:] != month[:-1]) + 1).tolist(), len(month)]
    return [range(first, last) for first, last in pairwise(edges) if last > first]


def month_name(reading: np.datetime64, options: tg.SpanOptions) -> str:
    """Guide words: the month, with its year if the table has several."""
    years, month = divmod(int(reading.astype("datetime64[M]").astype(np.int64)), 12)
    name = _MONTHS.split()[month]
    return name if options.period.isdigit() else f"{1970 + years} {name}"
