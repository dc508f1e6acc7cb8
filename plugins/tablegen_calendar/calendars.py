"""Other calendars, each as the list of its months. Days are Julian day numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.layout import MONTHS
from tablegen.numeric import Ints

# fmt: off
_HEBREW = (
    "Nisan", "Iyyar", "Sivan", "Tammuz", "Av", "Elul",
    "Tishri", "Heshvan", "Kislev", "Tevet", "Shevat", "Adar",
)
_ISLAMIC = (
    "Muharram", "Safar", "Rabi I", "Rabi II", "Jumada I", "Jumada II",
    "Rajab", "Shaban", "Ramadan", "Shawwal", "Dhu al-Qada", "Dhu al-Hijja",
)
_REPUBLICAN = (
    "Vendémiaire", "Brumaire", "Frimaire", "Nivôse", "Pluviôse", "Ventôse",
    "Germinal", "Floréal", "Prairial", "Messidor", "Thermidor", "Fructidor", "Complémentaire",
)
# fmt: on
_PARIS = 560.93 / 86_400  # East of Greenwich, in days.
_FIRST_REPUBLICAN_YEAR = 1792


class Month(NamedTuple):
    """A month of a calendar; `opens_year` if the year's number changes with it."""

    first_day: int
    name: str
    year: int
    opens_year: bool


def julian_months(first: int, last: int) -> list[Month]:
    """The months of the Julian years in which these days and those between them fall."""
    from convertdate import julian

    return [
        Month(_number(julian.to_jd(year, number, 1)), name, year, number == 1)
        for year in range(julian.from_jd(first - 0.5)[0], julian.from_jd(last - 0.5)[0] + 1)
        for number, name in enumerate(MONTHS, 1)
    ]


def hebrew_months(first: int, last: int) -> list[Month]:
    """The same for the Hebrew calendar, whose year begins with Tishri."""
    from convertdate import hebrew

    months = []
    for year in range(hebrew.from_jd(first)[0], hebrew.from_jd(last)[0] + 1):
        names = [*_HEBREW[:-1], "Adar I", "Adar II"] if hebrew.leap(year) else _HEBREW
        months += [
            Month(_number(hebrew.to_jd(year, number, 1)), name, year, name == "Tishri")
            for number, name in enumerate(names, 1)
        ]
    return sorted(months)


def islamic_months(first: int, last: int) -> list[Month]:
    """The same for the tabular Islamic calendar, from Friday, 622 July 16."""
    from convertdate import islamic

    return [
        Month(_number(islamic.to_jd(year, number, 1)), name, year, number == 1)
        for year in range(max(islamic.from_jd(first)[0], 1), islamic.from_jd(last)[0] + 1)
        for number, name in enumerate(_ISLAMIC, 1)
    ]


def republican_months(ephemeris: sky.Sky, first: int, last: int) -> list[Month]:
    """The same for the French Republic's calendar.

    By its decree, a year begins on the day of the autumn equinox in true solar time at Paris.
    convertdate takes the equinox in TT at Greenwich, which is a day out in some years.
    """
    start, stop = np.clip(np.array([first - 370, last + 2]) - sky.J2000_JD, *ephemeris.bounds)
    events = sky.seasons(ephemeris, start, stop)
    tt = events.tt[[name == "september_equinox" for name in events.names]]
    true_time = ephemeris.ut1(tt) + _PARIS + sky.equation_of_time(ephemeris, tt) / 86_400
    days = np.floor(true_time + sky.J2000_JD + 0.5).astype(np.int64).tolist()
    years = [moment.year - _FIRST_REPUBLICAN_YEAR + 1 for moment in sky.readings_of(tt).tolist()]
    return [
        Month(day + 30 * index, name, year, index == 0)
        for day, year in zip(days, years, strict=True)
        for index, name in enumerate(_REPUBLICAN)
        if year >= 1
    ]


def dates(months: Sequence[Month], days: Ints) -> list[tuple[Month, int] | None]:
    """The month of each day and its number in it; None before the first month."""
    found = np.searchsorted([month.first_day for month in months], days, side="right") - 1
    return [
        None if index < 0 else (months[index], day - months[index].first_day + 1)
        for index, day in zip(found.tolist(), days.tolist(), strict=True)
    ]


def _number(midnight: float) -> int:
    return int(midnight + 0.5)
