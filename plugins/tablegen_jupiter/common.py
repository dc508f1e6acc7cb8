"""What the tables of Jupiter's satellites share."""

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, Ints, Readings
from tablegen.sky import galilean

SUBJECT = "Jupiter's satellites"
NUMERALS = {1: "I", 2: "II", 3: "III", 4: "IV"}
# Degrees from the Sun within which Jupiter is lost in the twilight.
_GLARE = 10


def satellite_column(numbers: Ints) -> tg.Column:
    """Numbers that print as Roman numerals."""
    return tg.Column(
        "satellite", "Sat.", numbers, tg.Text(NUMERALS, align="centre", in_full=galilean.NAMES)
    )


def sources(options: tg.SpanOptions) -> tuple[str, ...]:
    """The series and its accuracy, the planets' ephemeris, and ΔT."""
    return galilean.SOURCE, galilean.accuracy(*options.span), *options.sources


def glare_note(options: tg.SpanOptions, tt: Floats) -> str:
    """A warning for a page that has any of these instants near Jupiter's conjunction."""
    jupiter, sun = (options.sky.track(body, tt) for body in ("jupiter", "sun"))
    if (jupiter.separation(sun) > _GLARE).all():
        return ""
    return tg.say(
        "Jupiter comes within {angle}° of the Sun, and cannot then be observed.", angle=_GLARE
    )


def months(readings: Readings) -> dict[np.datetime64, range]:
    """The rows of each month that has any, for readings in order."""
    found = np.unique(readings.astype("datetime64[M]"), return_index=True, return_counts=True)
    return {month: range(first, first + count) for month, first, count in zip(*found, strict=True)}


def month_name(reading: np.datetime64, options: tg.SpanOptions) -> str:
    """Guide words: the month, with its year if the table has several."""
    since_1970, month = divmod(int(reading.astype("datetime64[M]").astype(np.int64)), 12)
    name = tg.month_name(month + 1)
    first, last = years(options)
    return name if first == last else tg.say("{year} {month}", year=1970 + since_1970, month=name)


def years(options: tg.SpanOptions) -> tuple[int, int]:
    """The years of the first and the last day."""
    first, last = options.days[[0, -1]].tolist()
    return first.year, last.year
