"""When a planet can be seen from a site, and when it is best placed. Times are in days of TT."""

from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats
from tablegen_handbook.options import Options

_STEPS_A_DAY = 288  # Every five minutes.
# The highest that the Sun may be, in degrees, for a planet of each magnitude to show.
_MAGNITUDES = (-4.0, -1.0, 1.0, 2.0, 6.0)
_SUN_ALTITUDES = (-3.0, -6.0, -8.0, -10.0, -12.0)
# Haze hides a bright planet below the first altitude, and a telescopic one below the second.
_LOWEST_DEG = 5.0
_LOWEST_FAINT_DEG = 10.0
_FAINT_MAGNITUDE = 5.0
# The shares of the dark hours that count as all of the night, and as most of it.
_ALL = 0.9
_MOST = 0.65
_BLOCK_DAYS = 128


class Bearing(NamedTuple):
    """Where a body is, in degrees and without refraction."""

    altitude: Floats
    azimuth: Floats


class Sighting(NamedTuple):
    """A spell in which a body can be seen, and the `best` instant of it, when it is highest.

    `period` is "evening", "morning", "most of the night" or "all night".
    """

    begins: float
    ends: float
    best: float
    altitude: float
    azimuth: float
    period: str


class Watch:
    """The nights that begin on some dates, looked at every five minutes from noon to noon.

    Each array has a row for each night.
    """

    def __init__(self, options: Options, evenings: list[date]) -> None:
        self._sky, self._site = options.sky, options.site_or_greenwich
        nights = sky.Nights(options.clock, self._site, np.array(evenings, dtype="M8[us]"))
        # Counting from the clock's midnight makes every instant a round time.
        first = np.rint((nights.begins - nights.midnights) * _STEPS_A_DAY)
        steps = first[:, None] + np.arange(_STEPS_A_DAY)
        self.tt = np.clip(nights.midnights[:, None] + steps / _STEPS_A_DAY, *self._sky.bounds)
        self.sun_altitude = self.view("sun").altitude

    @classmethod
    def around(cls, options: Options, tt: float, nights_each_side: int = 0) -> "Watch":
        """The night whose middle is nearest to an instant, and some on each side of it."""
        evening = options.reading(tt - 0.5).date()
        days = range(-nights_each_side, nights_each_side + 1)
        return cls(options, [evening + timedelta(days=count) for count in days])

    def view(self, body: sky.Body) -> Bearing:
        """Where a body is at each instant."""
        return Bearing(*sky.horizontal(self._sky, self._sky.track(body, self.tt), self._site))

    def dark_enough(self, planet: str) -> Flags:
        """When the sky is dark enough for a planet as bright as this one is."""
        highest = np.interp(self._magnitude(planet), _MAGNITUDES, _SUN_ALTITUDES)
        return np.asarray(self.sun_altitude <= highest[:, None])

    def shows(self, planet: str, altitude: Floats) -> Flags:
        """When a planet at these altitudes is high enough, in a sky that is dark enough."""
        faint = self._magnitude(planet) > _FAINT_MAGNITUDE
        lowest = np.where(faint, _LOWEST_FAINT_DEG, _LOWEST_DEG)
        return self.dark_enough(planet) & (altitude >= lowest[:, None])

    def best(self, planet: str) -> Sighting | None:
        """The spell in which a planet is seen highest, if it is seen on any of the nights."""
        view = self.view(planet)
        shows = self.shows(planet, view.altitude)
        if not shows.any():
            return None
        highest = np.argmax(np.where(shows, view.altitude, -90))
        night, step = np.unravel_index(highest, shows.shape)
        hidden = np.flatnonzero(~shows[night])
        first = hidden[hidden < step].max(initial=-1) + 1
        last = hidden[hidden > step].min(initial=_STEPS_A_DAY) - 1
        share = (last - first + 1) / self.dark_enough(planet)[night].sum()
        period = "evening" if first + last < _STEPS_A_DAY else "morning"
        if share >= _MOST:
            period = "all night" if share >= _ALL else "most of the night"
        begins, ends, best = self.tt[night, [first, last, step]].tolist()
        where = float(view.altitude[night, step]), float(view.azimuth[night, step])
        return Sighting(begins, ends, best, *where, period)

    def _magnitude(self, planet: str) -> Floats:
        """On the day of each night's middle."""
        blocks, days = np.divmod(np.rint(self.tt[:, _STEPS_A_DAY // 2]).astype(int), _BLOCK_DAYS)
        pairs = zip(blocks.tolist(), days, strict=True)
        return np.array([_daily_magnitudes(self._sky, planet, block)[day] for block, day in pairs])


@lru_cache(maxsize=64)
def _daily_magnitudes(ephemeris: sky.Sky, planet: str, block: int) -> Floats:
    """A planet's magnitudes for a block of days, which cost little more than one does."""
    tt = np.clip(np.arange(_BLOCK_DAYS) + float(block * _BLOCK_DAYS), *ephemeris.bounds)
    # The formulas fail only for a thin crescent beside the Sun, which is then faint.
    return np.nan_to_num(ephemeris.magnitude(planet, tt), nan=_MAGNITUDES[-1])
