"""Months and years as people type them: as a step, as the end of a span, or as a whole span."""

import calendar
import re
from datetime import date, timedelta
from typing import Any, Self

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import Readings
from tablegen.words import month_name

_DAYS_IN_MEAN_MONTH = 365.2425 / 12
_MOST_MONTHS = 12 * 10_000
_MONTHS = [str.lower(month_name(number)) for number in range(1, 13)]


class CalendarStep(timedelta):
    """A step of whole `months`. As a `timedelta` it is their mean length, to the nearest day."""

    months: int

    def __new__(cls, months: int) -> Self:
        step = super().__new__(cls, round(months * _DAYS_IN_MEAN_MONTH))
        step.months = months
        return step

    def __reduce__(self) -> tuple[Any, ...]:
        return CalendarStep, (self.months,)

    def __str__(self) -> str:
        return f"{self.months}mo" if self.months % 12 else f"{self.months // 12}y"

    def readings(self, first: Any, last: Any) -> Readings:
        """The same day and time in each step's month, from `first` and not after `last`.

        A month that is too short for the day gives its last.
        """
        start, stop = np.datetime64(first, "us"), np.datetime64(last, "us")
        months = np.arange(start.astype("M8[M]"), stop.astype("M8[M]") + 1, self.months)
        date_of_start = start.astype("M8[D]")
        days = months.astype("M8[D]") + (date_of_start - months[0].astype("M8[D]"))
        days = np.minimum(days, (months + 1).astype("M8[D]") - 1)
        found = days + (start - date_of_start)
        return np.asarray(found[found <= stop])


class LastDay(date):
    """The last day of a year or a month that was given as a stop. All of it is in the span."""


def calendar_step(value: Any) -> CalendarStep | None:
    """The step typed like 1mo, 3 months or 1y; None for any other kind."""
    typed = re.fullmatch(
        r"([\d.,]+) ?(?:(mo|mons?|months?)|y|yrs?|years?)", str(value).strip().lower()
    )
    if typed is None:
        return None
    if not typed[1].isdigit() or not 0 < int(typed[1]) <= _MOST_MONTHS:
        raise InputError(f"The step {value!r} must be whole months or years, like 6mo or 1y.")
    return CalendarStep(int(typed[1]) * (1 if typed[2] else 12))


def period_typed(value: Any) -> tuple[date, LastDay] | None:
    """The first and last days of a year or a month typed like 1900, 2027-03 or March 2027."""
    if isinstance(value, date):
        return None
    text = str(value).strip()
    if re.fullmatch(r"[1-9]\d{3}", text):
        return date(int(text), 1, 1), LastDay(int(text), 12, 31)
    year, month = year_and_month(text)
    return month_days(year, month) if year and month else None


def year_and_month(value: Any) -> tuple[int | None, int | None]:
    """What is given of each by March, mar, 3, 2027-03 or March 2027. Nonsense has no month."""
    words = re.split(r"[-/.,\s]+", str(value).strip().rstrip(".").lower())
    years = [word for word in words if re.fullmatch(r"[1-9]\d{3}", word)]
    others = [word for word in words if word not in years]
    if len(years) > 1 or len(others) != 1:
        return None, None
    year, word = int(years[0]) if years else None, others[0]
    for number, name in enumerate(_MONTHS, 1):
        if word in (str(number), f"{number:02d}") or (len(word) >= 3 and name.startswith(word)):
            return year, number
    return year, None


def month_days(year: int, month: int) -> tuple[date, LastDay]:
    """The first and last days of a month."""
    return date(year, month, 1), LastDay(year, month, calendar.monthrange(year, month)[1])
