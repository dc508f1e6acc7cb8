"""The Church's reckoning of a year. Days are Julian day numbers."""

from typing import NamedTuple

LETTERS = "ABCDEFG"
# 1582 October 15, the first day of the Gregorian calendar.
REFORM = 2_299_161
LAST_JULIAN_EASTER = 1582

_FROM_EASTER = {
    "septuagesima": -63,
    "quinquagesima": -49,
    "ash_wednesday": -46,
    "passion_sunday": -14,
    "palm_sunday": -7,
    "good_friday": -2,
    "easter": 0,
    "low_sunday": 7,
    "rogation_monday": 36,
    "ascension": 39,
    "pentecost": 49,
    "trinity": 56,
    "corpus_christi": 60,
}
_FIXED = {
    "epiphany": (1, 6),
    "candlemas": (2, 2),
    "assumption": (8, 15),
    "all_saints": (11, 1),
    "christmas": (12, 25),
}
_SUNDAY, _WEDNESDAY = 6, 2


class Year(NamedTuple):
    """A year's cycles, and its Easter by the rule then in force in the West."""

    golden_number: int
    epact: int
    solar_cycle: int
    indiction: int
    dominical_letter: str
    paschal_full_moon: int
    easter: int
    orthodox_easter: int


def reckon(year: int) -> Year:
    """The numbers of a year: Julian ones before the reform, and Gregorian ones after it."""
    golden = year % 19 + 1
    julian_moon = _julian(year, 3, 21) + (19 * (golden - 1) + 15) % 30
    epact, moon = 11 * (golden - 1) % 30, julian_moon
    if year > LAST_JULIAN_EASTER:
        century = year // 100 + 1
        solar, lunar = 3 * century // 4 - 12, (8 * century + 5) // 25 - 5
        epact = (epact + 1 - solar + lunar) % 30
        # The Arabic 25, of the cycle's later years, has the moon of XXVI.
        moon = _day(year, 3, 1) - 1 + full_moon_of_march(epact + (epact == 25 and golden > 11))
    # Letters run on from January 1 and back from December 31, both A, so a leap year has two.
    first, last = (LETTERS[(_SUNDAY - _day(year, *date)) % 7] for date in ((1, 1), (12, 31)))
    return Year(
        golden,
        epact,
        (year + 8) % 28 + 1,
        (year + 2) % 15 + 1,
        first if first == last else first + last,
        moon,
        _next(_SUNDAY, moon),
        _next(_SUNDAY, julian_moon),
    )


def full_moon_of_march(epact: int) -> int:
    """The paschal full moon of an epact, as a day of March that may run on past the 31st."""
    return 21 + (23 - (25 if epact == 24 else epact)) % 30


def feasts(year: int) -> list[tuple[int, str]]:
    """The day and the name of each feast, in order."""
    numbers = reckon(year)
    days = {name: numbers.easter + after for name, after in _FROM_EASTER.items()}
    days |= {name: _day(year, *date) for name, date in _FIXED.items()}
    days["advent_sunday"] = _next(_SUNDAY, days["christmas"] - 29)
    days["orthodox_easter"] = numbers.orthodox_easter
    before_ember = days["ash_wednesday"], days["pentecost"], _day(year, 9, 14), _day(year, 12, 13)
    embers = [(_next(_WEDNESDAY, day), "ember_wednesday") for day in before_ember]
    return sorted([*((day, name) for name, day in days.items()), *embers], key=lambda each: each[0])


def _next(weekday: int, day: int) -> int:
    """The first such weekday after a day. Monday is 0."""
    return day + 1 + (weekday - day - 1) % 7


def _julian(year: int, month: int, day: int) -> int:
    from convertdate import julian

    return int(julian.to_jd(year, month, day) + 0.5)


def _day(year: int, month: int, day: int) -> int:
    """A date of the calendar that Rome kept at the time."""
    from convertdate import gregorian

    reformed = int(gregorian.to_jd(year, month, day) + 0.5)
    return reformed if reformed >= REFORM else _julian(year, month, day)
