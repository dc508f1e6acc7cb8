"""Elements as they are written, turned into an orbit and checked. Times are days from J2000."""

import re
from datetime import date, datetime
from math import radians
from typing import Any

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import parse_date
from tablegen.sky import J2000_JD, LIGHT_AU_PER_DAY, days_of
from tablegen.sky.twobody import GAUSS_K, Orbit

_MAX_Q = 10_000
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def checked_orbit(
    q: float, e: float, inclination: float, node: float, argument: float, perihelion: float
) -> Orbit:
    """An orbit, or an `InputError` that names the impossible element."""
    if not 0 < q <= _MAX_Q:
        raise InputError(f"q is {q:g}. Give a perihelion distance above 0, up to {_MAX_Q} au.")
    if e < 0:
        raise InputError(f"e is {e:g}. Give an eccentricity of 0 or more.")
    if not 0 <= inclination <= 180:
        raise InputError(f"i is {inclination:g}°. Give an inclination from 0° to 180°.")
    for name, angle in (("node", node), ("peri", argument)):
        if abs(angle) > 360:
            raise InputError(f"{name} is {angle:g}°. Give an angle from 0° to 360°.")
    if GAUSS_K * ((1 + e) / q) ** 0.5 > LIGHT_AU_PER_DAY / 100:
        raise InputError(
            f"q = {q:g} and e = {e:g} give over a hundredth of the speed of light. "
            "Check them: q is in au."
        )
    return Orbit(q, e, inclination, node % 360, argument % 360, perihelion)


def day_number(moment: date) -> float:
    """A date, or a date and time, as days from J2000 in its own scale."""
    if isinstance(moment, datetime) and moment.tzinfo is not None:
        raise InputError(f"{moment.isoformat()} has a time zone. Give it in TT, without one.")
    return float(days_of(np.array(moment, dtype="datetime64[us]")))


def from_mean_anomaly(anomaly: float, a: float, epoch: float) -> float:
    """The passage of perihelion nearest to the epoch. A hyperbola's `a` is negative."""
    if a > 0:
        anomaly = (anomaly + 180) % 360 - 180
    return float(epoch - radians(anomaly) * abs(a) ** 1.5 / GAUSS_K)


def dynamical_time(value: Any) -> float:
    """Days from J2000, from a date with a time or a fraction of a day, or a Julian date."""
    if isinstance(value, date):
        return day_number(value)
    text = re.sub(r"\s*(TT|TDB)$", "", str(value).strip())
    if julian := re.fullmatch(r"(?:JD ?)?([12]\d{6}(?:\.\d*)?)", text):
        return float(julian[1]) - J2000_JD
    fraction = 0.0
    if found := re.fullmatch(r"(\d{4})[-/ ]+(\w+)[-/. ]+(\d\d?)([.,]\d+)?", text):
        year, month, day, decimals = found.groups("")
        if month[:3].lower() in _MONTHS:
            month = str(_MONTHS.index(month[:3].lower()) + 1)
        text, fraction = f"{year}-{month}-{day}", float("0" + decimals.replace(",", "."))
    try:
        moment = parse_date(text)
    except InputError:
        raise InputError(
            f"{value!r} is not a date. Write it like 2027-03-01.604, 2027-03-01T14:30 "
            "or 2461466.104."
        ) from None
    return day_number(moment) + fraction


def calendar_day(year: int, month: int, day: int) -> float:
    """0ʰ on an astronomer's date, which is in the Julian calendar before the reform."""
    try:
        date(2000, month, day)
        if (year, month, day) >= (1582, 10, 15):
            return day_number(date(year, month, day))
    except ValueError:
        raise InputError(f"{year} {month} {day} is no date. Correct it.") from None
    from convertdate import julian

    return float(julian.to_jd(year, month, 1)) + day - 1 - J2000_JD
