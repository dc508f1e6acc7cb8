"""The main meteor showers, and when each is at its height."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from tablegen.numeric import Floats, solve, wrap
from tablegen.sky.ephemeris import Sky
from tablegen.sky.events import Events
from tablegen.sky.place import Place
from tablegen.sky.stars import Star
from tablegen.words import say

SHOWER_SOURCE = "Meteor showers: the International Meteor Organization’s list for 2026."

_SIDEREAL_YEAR_DAYS = 365.256363
_MEAN_SUN_AT_J2000_DEG = 280.46
# The true Sun is never as many days as this from the mean one.
_MOST_DAYS_ASTRAY = 3.0


@dataclass(frozen=True)
class Shower:
    """A yearly meteor shower, known by the IAU's three letters.

    `solar_longitude` is the Sun's at the maximum, and `right_ascension` and `declination` are
    the radiant's then, all in degrees for J2000. `zhr` is the zenithal hourly rate of a usual
    year, and `speed` that of the meteors in km/s.
    """

    code: str
    name: str
    solar_longitude: float
    right_ascension: float
    declination: float
    zhr: int
    speed: int

    @property
    def radiant(self) -> Star:
        """The radiant at the maximum, as a body."""
        return Star(self.name, self.right_ascension, self.declination)


SHOWERS: Mapping[str, Shower] = {
    shower.code: shower
    for shower in (
        Shower("QUA", say("Quadrantids"), 283.15, 230, 49, zhr=80, speed=41),
        Shower("LYR", say("Lyrids"), 32.32, 271, 34, zhr=18, speed=49),
        Shower("ETA", say("Eta Aquariids"), 45.5, 338, -1, zhr=50, speed=66),
        Shower("SDA", say("Southern Delta Aquariids"), 128.0, 340, -16, zhr=25, speed=41),
        Shower("PER", say("Perseids"), 140.0, 48, 58, zhr=100, speed=59),
        Shower("DRA", say("Draconids"), 195.4, 262, 54, zhr=5, speed=20),
        Shower("ORI", say("Orionids"), 208.0, 95, 16, zhr=20, speed=66),
        Shower("STA", say("Southern Taurids"), 223.0, 52, 15, zhr=7, speed=27),
        Shower("NTA", say("Northern Taurids"), 230.0, 58, 22, zhr=5, speed=29),
        Shower("LEO", say("Leonids"), 235.27, 152, 22, zhr=15, speed=71),
        Shower("GEM", say("Geminids"), 262.2, 112, 33, zhr=150, speed=35),
        Shower("URS", say("Ursids"), 270.7, 217, 76, zhr=10, speed=33),
    )
}


def shower_maxima(sky: Sky, start: float, stop: float) -> Events:
    """The maxima from `start` to before `stop` (TT); the names are the keys of `SHOWERS`."""

    def sun_longitude(tt: Floats) -> Floats:
        return Place(sky.position("sun", tt) - sky.position("earth", tt)).longitude

    first_year, last_year = (int(tt // _SIDEREAL_YEAR_DAYS) for tt in (start, stop))
    years = np.arange(first_year - 1, last_year + 2)
    codes = np.tile(list(SHOWERS), len(years))
    wanted = np.array([SHOWERS[code].solar_longitude for code in codes])
    share_of_year = (wanted - _MEAN_SUN_AT_J2000_DEG) % 360 / 360
    guess = (np.repeat(years, len(SHOWERS)) + share_of_year) * _SIDEREAL_YEAR_DAYS
    low = np.clip(guess - _MOST_DAYS_ASTRAY, *sky.bounds)
    high = np.clip(guess + _MOST_DAYS_ASTRAY, *sky.bounds)
    # At an end of the ephemeris, a bracket may have lost its maximum.
    held = (wrap(sun_longitude(low) - wanted) < 0) & (wrap(sun_longitude(high) - wanted) > 0)
    wanted = wanted[held]
    tt = solve(lambda t, which: wrap(sun_longitude(t) - wanted[which]), low[held], high[held], 1e-7)
    return Events.within(tt, codes[held].tolist(), start, stop)
