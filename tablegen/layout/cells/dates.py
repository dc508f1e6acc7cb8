"""Instants as text: the strips of a date column, and guide words."""

from datetime import datetime

import numpy as np

from tablegen.layout.cells.grid import Strip
from tablegen.layout.cells.numerals import numerals
from tablegen.model.column import Column
from tablegen.model.styles import Time, When
from tablegen.numeric import DAY, Instants, Readings

MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
SHORT_MONTHS = [
    "Jan.",
    "Feb.",
    "Mar.",
    "Apr.",
    "May",
    "June",
    "July",
    "Aug.",
    "Sept.",
    "Oct.",
    "Nov.",
    "Dec.",
]
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def printed_readings(column: Column) -> Readings:
    """The local readings, rounded as printed; a bare date is the day that holds the instant."""
    instants, style = column.values, column.style
    if not isinstance(instants, Instants):
        return np.full(len(column), np.datetime64("NaT", "us"))
    assert isinstance(style, When)
    return instants.rounded(style.tick).local if style.fields else instants.local


def date_strips(column: Column, point: str) -> list[Strip]:
    """Year, weekday, month, day and time of day, as far as the style asks for them."""
    style = column.style
    assert isinstance(style, When)
    readings = printed_readings(column)
    known = ~np.isnat(readings)
    readings = np.where(known, readings, np.datetime64(0, "us"))
    days = readings.astype("datetime64[D]")
    strips = _calendar(days, known.tolist(), style) if style.date else []
    if style.fields:
        counts = (readings.astype(np.int64) % DAY // style.tick).tolist()
        clock = numerals(counts, Time(style.fields, style.places), point)
        strips.append(Strip(clock.full(), units=clock.units, numeric=True, gap=0.9))
    for strip in strips:
        strip.column = column
    return strips


def _calendar(days: Readings, known: list[bool], style: When) -> list[Strip]:
    months = days.astype("datetime64[M]")
    month_numbers, day_numbers = months.astype(np.int64).tolist(), days.astype(np.int64).tolist()
    years = [1970 + month // 12 for month in month_numbers]
    weekdays = [(day + 3) % 7 for day in day_numbers]

    def strip(cells: list[str], changes: list[int], **more: object) -> Strip:
        cells = [cell if present else "" for cell, present in zip(cells, known, strict=True)]
        short = [
            "" if row and known[row - 1] and changes[row] == changes[row - 1] else cell
            for row, cell in enumerate(cells)
        ]
        made = Strip(cells, short, each_block=False, gap=0.4)
        made.__dict__.update(more)
        return made

    strips = []
    present = [day for day, here in zip(day_numbers, known, strict=True) if here]
    if style.year or (style.year is None and present and max(present) - min(present) > 370):
        strips.append(strip(list(map(str, years)), years, numeric=True))
    if style.weekday:
        names = [WEEKDAYS[weekday] for weekday in weekdays]
        strips.append(strip(names, day_numbers, align="left", face="italic", small=True))
    if style.date != "day":
        names = [SHORT_MONTHS[month % 12] for month in month_numbers]
        strips.append(strip(names, month_numbers, align="left"))
    sundays = frozenset(row for row, day in enumerate(weekdays) if day == 6 and style.weekday)
    of_month = list(map(str, ((days - months).astype(np.int64) + 1).tolist()))
    # Blocks of hours keep to the day, but one of events may begin in the middle of it.
    listed = "m" in style.fields
    return [*strips, strip(of_month, day_numbers, bold=sundays, numeric=True, each_block=listed)]


def date_guide(first: np.datetime64, last: np.datetime64, with_year: bool) -> str:
    """Guide words for the dates from `first` to `last`: "March", "March 1–6", "2027–2031"."""
    if np.isnat(first) or np.isnat(last):
        return ""
    a: datetime = first.astype(datetime)
    b: datetime = last.astype(datetime)
    year = f"{a.year} " if with_year else ""
    if a.year != b.year:
        return f"{a.year}–{b.year}"
    if (b - a).days > 300:
        return year.strip()
    if (b - a).days >= 20:
        return (
            year + MONTHS[a.month - 1] + (f"–{MONTHS[b.month - 1]}" if a.month != b.month else "")
        )
    if a.month != b.month:
        return f"{year}{SHORT_MONTHS[a.month - 1]} {a.day}–{SHORT_MONTHS[b.month - 1]} {b.day}"
    return f"{year}{MONTHS[a.month - 1]} {a.day}" + (f"–{b.day}" if a.day != b.day else "")
