"""Elements as they are written, turned into an orbit and checked. Times are days from J2000."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime
from math import radians
from typing import Any

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import parse_date
from tablegen.reading.elements import names
from tablegen.sky import (
    J2000_JD,
    LIGHT_AU_PER_DAY,
    Nongravitational,
    Place,
    SmallBody,
    days_of,
    mean_obliquity,
    rotate,
    to_date,
)
from tablegen.sky.brightness import USUAL_COMET_SLOPE, USUAL_SLOPE, CometLaw, PlanetLaw
from tablegen.sky.twobody import GAUSS_K, Orbit, to_equator
from tablegen.words import say

JPL_SOURCE = "Elements from the Jet Propulsion Laboratory."
# In au/d²: some twenty times the strongest that is known.
_STRONGEST_JETS = 2e-5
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
        date(2000, month, day)  # In a leap year, so that only an impossible day is refused.
        if (year, month, day) >= (1582, 10, 15):
            return day_number(date(year, month, day))
    except ValueError:
        raise InputError(f"{year} {month} {day} is no date. Correct it.") from None
    from convertdate import julian

    return float(julian.to_jd(year, month, 1)) + day - 1 - J2000_JD


def body_from_elements(name: str, given: Mapping[str, float], source: str = "") -> SmallBody:
    """A body from whichever elements a file has. Angles are in degrees, and distances in au.

    The keys are e, i, node and peri; q or a; perihelion, or anomaly with epoch; h with g or k, or
    JPL's m1 with k1; and the fields of `Nongravitational` (its k as "nk").
    """
    e, epoch = given["e"], given.get("epoch")
    if "q" not in given and (e == 1 or (given["a"] < 0 and e < 1)):
        raise InputError(f"a = {given['a']:g} and e = {e:g} give no orbit. Give q instead of a.")
    q = given["q"] if "q" in given else abs(given["a"] * (1 - e))
    if "perihelion" in given:
        passage = given["perihelion"]
    elif epoch is None or e == 1:
        raise InputError("a mean anomaly needs an epoch, and an e other than 1. Give perihelion.")
    else:
        passage = from_mean_anomaly(given["anomaly"], q / (1 - e), epoch)
    orbit = checked_orbit(q, e, given["i"], given["node"], given["peri"], passage)
    law, about_law = _law(given)
    jets, about_jets = jets_from(name, given)
    if jets is not None and epoch is None:
        raise InputError("A1, A2 and A3 act from the epoch of the elements. Give the epoch too.")
    return SmallBody(name, orbit, epoch, law, source, jets, (*about_law, *about_jets))


def _law(given: Mapping[str, float]) -> tuple[CometLaw | PlanetLaw | None, list[str]]:
    """The law of magnitudes, and what had to be assumed. Its own note shows the slope."""
    if "m1" in given:
        return CometLaw(given["m1"], given.get("k1", 2.5 * USUAL_COMET_SLOPE) / 2.5), []
    if "h" not in given:
        return None, []
    if "k" in given:
        return CometLaw(given["h"], given["k"]), []
    slope = given.get("g", USUAL_SLOPE)
    if slope > 1:  # The MPC heads a comet's slope G too, and no minor planet has such a G.
        return CometLaw(given["h"], slope), [say("G = {g:g} is read as a comet’s slope.", g=slope)]
    return PlanetLaw(given["h"], slope), []


def jets_from(name: str, given: Mapping[str, float]) -> tuple[Nongravitational | None, list[str]]:
    """The non-gravitational forces, if any, and a sentence if their law had to be assumed."""
    a1, a2, a3 = (given.get(key, 0.0) for key in ("a1", "a2", "a3"))
    if not (a1 or a2 or a3):
        return None, []
    if max(abs(a1), abs(a2), abs(a3)) > _STRONGEST_JETS:
        raise InputError(
            "A1, A2 and A3 are in au/d², such as 2.7e-10. Multiply the Minor Planet Center's "
            "by 1e-8."
        )
    jets = Nongravitational(a1, a2, a3, given.get("delay", 0.0))
    shape = {key: given[key] for key in ("scale", "r0", "m", "n") if key in given}
    if "nk" in given:
        shape["k"] = given["nk"]
    if shape.get("r0", 1) <= 0:
        raise InputError(f"R0 is {shape['r0']:g}. Give a distance above 0.")
    if shape or not names.is_minor_planet(name):
        return replace(jets, **shape), []
    sentence = say("A1, A2 and A3 are taken to vary as 1/r², as JPL’s do for a minor planet.")
    return replace(jets, scale=1.0, r0=1.0, m=2.0, k=0.0), [sentence]


def from_equinox(body: SmallBody, year: float) -> SmallBody:
    """A body whose angles were for the ecliptic and mean equinox of a year, turned to J2000."""
    if year == 2000:
        return body
    if not 1000 <= year <= 3000:
        raise InputError(f"the equinox is {year:g}. Give a year, such as 2000 or 1950.")
    equinox = np.array([(year - 2000) * 365.25])
    to_icrs = to_date(equinox, mean=True).swapaxes(0, 1)
    passage = np.array([body.orbit.perihelion])
    position, velocity = (
        Place(rotate(to_icrs, to_equator(vector, mean_obliquity(equinox)))).ecliptic[:, 0]
        for vector in body.orbit.state(passage)
    )
    turned = Orbit.from_state(position, velocity, 0.0)
    angles = {key: float(getattr(turned, key)) for key in ("inclination", "node", "argument")}
    sentence = say("The elements were turned from the equinox of {year:g} to J2000.", year=year)
    return replace(body, orbit=replace(body.orbit, **angles), assumed=(*body.assumed, sentence))
