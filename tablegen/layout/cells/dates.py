"""Instants as text: the strips of a date column, and guide words."""

from dataclasses import replace
from datetime import datetime
from typing import Any

import numpy as np

from tablegen.layout.cells.grid import Strip
from tablegen.layout.cells.numerals import numerals
from tablegen.model.column import Column
from tablegen.model.styles import Time, When
from tablegen.numeric import DAY, Instants, Readings
from tablegen.words import date_words, local, month_name, say, weekday_name

# The English names. `month_name` gives one that is translated on the page.
MONTHS = tuple(str(month_name(month)) for month in range(1, 13))

_SUNDAY = 6
# 1970 January 1, from which NumPy counts, was a Thursday.
_WEEKDAY_OF_DAY_ZERO = 3
# A column that spans more days than this prints its years.
_DAYS_WITHOUT_YEARS = 370
# Guide words for more days than these name only the year, and only the months.
_DAYS_OF_A_YEAR = 300
_DAYS_OF_A_MONTH = 20


def printed_readings(column: Column) -> Readings:
    """The local readings, rounded as printed; a bare date is the day that holds the instant."""
    instants, style = column.values, column.style
    if not isinstance(instants, Instants):
        return np.full(len(column), np.datetime64("NaT", "us"))
    assert isinstance(style, When)
    return instants.rounded(style.tick).local if style.fields else instants.local


def date_strips(column: Column, point: str, plain: bool = False) -> list[Strip]:
    """Year, weekday, month, day and time of day, as far as the style asks for them."""
    style = column.style
    assert isinstance(style, When)
    readings = printed_readings(column)
    known = ~np.isnat(readings)
    readings = np.where(known, readings, np.datetime64(0, "us"))
    days = readings.astype("datetime64[D]")
    strips = _calendar(days, known.tolist(), style) if style.date else []
    if plain and "m" in style.fields:  # Each event of a list has its whole date.
        strips = [replace(strip, short=None) for strip in strips]
    if style.fields:
        counts = (readings.astype(np.int64) % DAY // style.tick).tolist()
        strips.append(_plain_clock(counts, style, point) if plain else _clock(counts, style, point))
    for strip in strips:
        strip.column = column
    return strips


def _clock(counts: list[int], style: When, point: str) -> Strip:
    """Times of day as an almanac has them: 7 05, under h and m."""
    clock = numerals(counts, Time(style.fields, style.places), point)
    return Strip(clock.full(), units=clock.units, numeric=True, gap=0.9)


def _plain_clock(counts: list[int], style: When, point: str) -> Strip:
    """Times of day as a timetable has them: 07:05."""
    if style.fields == "h" and style.places:
        return _clock(counts, style, point)
    cells = []
    for count in counts:
        whole, decimals = divmod(count, 10**style.places)
        if style.fields == "hms":
            text = f"{whole // 3600:02d}:{whole // 60 % 60:02d}:{whole % 60:02d}"
        else:
            minutes = whole if style.fields == "hm" else 60 * whole
            text = f"{minutes // 60:02d}:{minutes % 60:02d}"
        cells.append(f"{text}{point}{decimals:0{style.places}d}" if style.places else text)
    return Strip(cells, numeric=True, gap=0.9)


def day_comes_first() -> bool:
    """Whether the book's language writes "2 August", and not "August 2"."""
    text = local(say("{month} {day}", month="month", day="day"))
    return text.index("day") < text.index("month")


def _calendar(days: Readings, known: list[bool], style: When) -> list[Strip]:
    months = days.astype("datetime64[M]")
    month_numbers = months.astype(np.int64).tolist()
    day_numbers = days.astype(np.int64).tolist()
    weekdays = [(day + _WEEKDAY_OF_DAY_ZERO) % 7 for day in day_numbers]

    def strip(cells: list[str], periods: list[int], **looks: Any) -> Strip:
        """Cells that are printed only where their period changes."""
        cells = [cell if present else "" for cell, present in zip(cells, known, strict=True)]
        short = [
            "" if row and known[row - 1] and periods[row] == periods[row - 1] else cell
            for row, cell in enumerate(cells)
        ]
        usual: dict[str, Any] = {"each_block": False, "gap": 0.4}
        return Strip(cells, short, **usual | looks)

    year, weekday, month = [], [], []
    present = [day for day, here in zip(day_numbers, known, strict=True) if here]
    many_years = bool(present) and max(present) - min(present) > _DAYS_WITHOUT_YEARS
    if style.year or (style.year is None and many_years):
        years = [1970 + number // 12 for number in month_numbers]
        year = [strip(list(map(str, years)), years, numeric=True)]
    if style.weekday:
        names = [local(weekday_name(number, short=True)) for number in range(7)]
        cells = [names[number] for number in weekdays]
        weekday = [strip(cells, day_numbers, align="left", face="italic", small=True)]
    if style.date != "day":
        names = [local(month_name(number, short=True)) for number in range(1, 13)]
        month = [
            strip([names[number % 12] for number in month_numbers], month_numbers, align="left")
        ]

    sundays = frozenset(row for row, day in enumerate(weekdays) if day == _SUNDAY and style.weekday)
    numerals_of = [local(say("{day}", context="in a column of dates", day=n)) for n in range(1, 32)]
    of_month = [numerals_of[day] for day in (days - months).astype(np.int64).tolist()]
    # Blocks of hours keep to the day, but one of events may begin in the middle of it.
    listed = "m" in style.fields
    day = strip(of_month, day_numbers, bold=sundays, numeric=True, each_block=listed)
    if day_comes_first():
        return [*weekday, day, *month, *year]
    return [*year, *weekday, *month, day]


def date_guide(first: np.datetime64, last: np.datetime64, with_year: bool) -> str:
    """Guide words for the dates from `first` to `last`: "March", "March 1–6", "2027–2031"."""
    if np.isnat(first) or np.isnat(last):
        return ""
    start: datetime = first.astype(datetime)
    end: datetime = last.astype(datetime)
    if start.year != end.year:
        return f"{start.year}–{end.year}"
    days = (end - start).days
    if days > _DAYS_OF_A_YEAR:
        return str(start.year) if with_year else ""
    month = month_name(start.month)
    if days >= _DAYS_OF_A_MONTH:
        words = month
        if start.month != end.month:
            words = say("{first}–{last}", first=month, last=month_name(end.month))
    elif start.month != end.month:
        ends = [date_words(each, year=False, short=True) for each in (start, end)]
        words = say("{first}–{last}", first=ends[0], last=ends[1])
    else:
        span = start.day if start.day == end.day else f"{start.day}–{end.day}"
        words = say("{month} {day}", month=month, day=span)
    return local(say("{year} {dates}", year=start.year, dates=words) if with_year else words)
