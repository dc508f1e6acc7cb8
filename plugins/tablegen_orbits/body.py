"""A comet or a minor planet: its orbit, and how bright it is."""

from dataclasses import dataclass
from datetime import date, datetime

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.twobody import GAUSS_K, Orbit

USUAL_SLOPE = 0.15
# The radius of the Earth's Hill sphere.
NEAR_EARTH_AU = 0.01
# Bowell's phase functions were fitted up to this phase angle.
_LAST_PHASE = 120.0
_MAX_Q = 10_000


@dataclass(frozen=True)
class CometLaw:
    """A comet's total magnitude, from its absolute magnitude and slope as the MPC gives them."""

    absolute: float
    slope: float

    def __str__(self) -> str:
        # The usual Δ for the distance already heads the differences.
        law = f"{self.absolute:g} + 5 log d + {2.5 * self.slope:g} log r".replace("-", "−")
        return f"The total magnitude is {law.replace(' ', chr(0xA0))}; comets often depart from it."

    def __call__(self, distance: Floats, radius: Floats, phase: Floats) -> Floats:
        return np.asarray(
            self.absolute + 5 * np.log10(distance) + 2.5 * self.slope * np.log10(radius)
        )


@dataclass(frozen=True)
class PlanetLaw:
    """A minor planet's visual magnitude in the H, G system (Bowell and others, 1989)."""

    absolute: float
    slope: float = USUAL_SLOPE

    def __str__(self) -> str:
        law = f"H\u00a0=\u00a0{self.absolute:g} and G\u00a0=\u00a0{self.slope:g}"
        return f"The visual magnitude is for {law.replace('-', '−')}."

    def __call__(self, distance: Floats, radius: Floats, phase: Floats) -> Floats:
        half = np.tan(np.radians(phase) / 2)
        steep, gentle = np.exp(-3.33 * half**0.63), np.exp(-1.87 * half**1.22)
        lit = (1 - self.slope) * steep + self.slope * gentle
        lit = np.where((phase <= _LAST_PHASE) & (lit > 0), lit, np.nan)
        return np.asarray(self.absolute + 5 * np.log10(distance * radius) - 2.5 * np.log10(lit))


@dataclass(frozen=True)
class SmallBody:
    """`epoch` is the TT at which the elements osculate, if known; `source` is a credit."""

    name: str
    orbit: Orbit
    epoch: float | None = None
    law: CometLaw | PlanetLaw | None = None
    source: str = ""


def checked_orbit(
    q: float, e: float, inclination: float, node: float, argument: float, perihelion: float
) -> Orbit:
    """An orbit, or an `InputError` that names the impossible element."""
    if not 0 < q <= _MAX_Q:
        raise tg.InputError(f"q is {q:g}. Give a perihelion distance above 0, up to {_MAX_Q} au.")
    if e < 0:
        raise tg.InputError(f"e is {e:g}. Give an eccentricity of 0 or more.")
    if not 0 <= inclination <= 180:
        raise tg.InputError(f"i is {inclination:g}°. Give an inclination from 0° to 180°.")
    for name, angle in (("node", node), ("peri", argument)):
        if abs(angle) > 360:
            raise tg.InputError(f"{name} is {angle:g}°. Give an angle from 0° to 360°.")
    if GAUSS_K * ((1 + e) / q) ** 0.5 > sky.LIGHT_AU_PER_DAY / 100:
        raise tg.InputError(
            f"q = {q:g} and e = {e:g} give over a hundredth of the speed of light. "
            "Check them: q is in au."
        )
    return Orbit(q, e, inclination, node % 360, argument % 360, perihelion)


def day_number(moment: date) -> float:
    """A date, or a date and time, as days from J2000 in its own scale."""
    if isinstance(moment, datetime) and moment.tzinfo is not None:
        raise tg.InputError(f"{moment.isoformat()} has a time zone. Give it in TT, without one.")
    return float(sky.days_of(np.array(moment, dtype="datetime64[us]")))


def month_and_day(tt: float, places: int) -> tuple[str, float]:
    """A date as orbits give it: "2027 March" and the day with its fraction."""
    since_midnight = round(tt + 0.5, places)
    day = np.datetime64("2000-01-01") + np.timedelta64(int(np.floor(since_midnight)), "D")
    month = day.astype("datetime64[M]")
    years, index = divmod(int(month.astype(int)), 12)
    name = f"{1970 + years} {date(2000, index + 1, 1):%B}".replace("-", "−")
    return name, int((day - month).astype(int)) + 1 + since_midnight % 1


def date_text(tt: float, places: int = 0) -> str:
    """The same for a note. With no places it is the date on which `tt` falls."""
    month, day = month_and_day(tt, places or 6)
    figures = f"{day:.{places}f}" if places else str(int(day))
    return f"{month} {figures}".replace(" ", "\u00a0")
