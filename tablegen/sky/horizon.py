"""Altitudes, risings, settings and transits. Angles are in degrees; times in days of TT."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.numeric import (
    MINUTE,
    Flags,
    Floats,
    Instants,
    Ints,
    Missing,
    Readings,
    find_angles,
    find_family_zeros,
    wrap,
)
from tablegen.sky.clock import Clock
from tablegen.sky.constants import AU_KM
from tablegen.sky.ephemeris import Body, Sky
from tablegen.sky.place import Place
from tablegen.sky.site import Site, geocentric

REFRACTION = 34 / 60
SUN_HORIZON = -50 / 60
TWILIGHTS = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}

_MOON_MEAN_RADIUS_KM = 1737.4
_SEARCH_STEP = 1 / 24
_TOLERANCE = 1e-7


class Crossings(NamedTuple):
    """Instants, whether the body is rising at each, and the index of the latitude."""

    tt: Floats
    rising: Flags
    latitude: Ints


class Daily(NamedTuple):
    """One kind of event for each day: its instant, a second one, and why there may be none.

    As a column: `Column(key, heading, first, When(...), second=second, missing=missing)`.
    """

    first: Instants
    second: Instants
    missing: list[Missing]


def hour_angle(sky: Sky, place: Place, longitude: float = 0.0) -> Floats:
    """The local hour angle of an apparent place, westward from 0° to 360°."""
    assert place.tt is not None, "an hour angle needs a place of date"
    return (sky.sidereal_time(place.tt) + longitude - place.right_ascension) % 360.0


def equation_of_time(sky: Sky, tt: Floats) -> Floats:
    """Apparent minus mean solar time, in seconds."""
    return 240.0 * wrap(hour_angle(sky, sky.track("sun", tt)) - 360.0 * (sky.ut1(tt) % 1.0))


def horizontal(sky: Sky, place: Place, site: Site) -> tuple[Floats, Floats]:
    """Altitude and azimuth (north through east) at a site, from a geocentric apparent place.

    Parallax is applied, and refraction is not.
    """
    assert place.tt is not None, "an altitude needs a place of date"
    sidereal = sky.sidereal_time(place.tt)
    up, north, east = _local(
        place.xyz, sidereal + site.longitude, np.asarray(site.latitude), site.height
    )
    return np.degrees(np.arctan2(up, np.hypot(north, east))), np.degrees(
        np.arctan2(east, north)
    ) % 360.0


def transits(
    sky: Sky, body: Body, start: float, stop: float, longitude: float = 0.0
) -> tuple[Floats, Flags]:
    """The meridian passages from `start` to before `stop`, and which are upper ones."""
    tt, angle = find_angles(
        lambda t: hour_angle(sky, sky.track(body, t), longitude), sky.grid(start, stop, 0.25), 180.0
    )
    within = (tt >= start) & (tt < stop)
    return tt[within], angle[within] == 0


def daily_transits(
    clock: Clock,
    body: Body,
    days: Readings,
    longitude: float = 0.0,
    tick: int = MINUTE,
    lower: bool = False,
) -> Daily:
    """The upper, or `lower`, transit on each local date, to be printed to `tick` microseconds."""

    def past(tt: Floats) -> Floats:
        return hour_angle(clock.sky, clock.sky.track(body, tt), longitude) - 180.0 * lower

    # The hour angle grows so evenly that each round gains two figures.
    rate = 347.8 if body == "moon" else 360.5
    opening = clock.at(np.unique(days)) - 0.01
    tt = opening + -past(opening) % 360.0 / rate + np.array([[0.0], [360.0 / rate]])
    for _ in range(5):
        tt = tt - wrap(past(tt)) / rate
    tt = np.sort(tt, axis=None)
    first, second = clock.instants(tt[np.diff(tt, prepend=-np.inf) > 0.5]).by_day(days, tick)
    return Daily(first, second, [Missing.NONE_THAT_DAY] * len(days))


@dataclass(frozen=True)
class Horizon:
    """A body against the horizons of some latitudes on one meridian.

    `altitude` is that of the centre at the event, topocentric and without refraction. By
    default it is −50′ for the Sun, −34′ less the semidiameter for the Moon, and otherwise −34′.
    """

    sky: Sky
    body: Body
    latitudes: Sequence[float]
    longitude: float = 0.0
    height: float = 0.0
    altitude: float | None = None

    @classmethod
    def at(cls, sky: Sky, body: Body, site: Site, altitude: float | None = None) -> "Horizon":
        """The horizon of one site."""
        return cls(sky, body, [site.latitude], site.longitude, site.height, altitude)

    def clearance(self, tt: Floats, latitude: Ints) -> Floats:
        """The sine of the altitude less that of the horizon's, for latitudes by index."""
        sidereal = self.sky.sidereal_time(tt) + self.longitude
        latitudes = np.asarray(self.latitudes, dtype=float)[latitude]
        up, north, east = _local(
            self.sky.track(self.body, tt).xyz, sidereal, latitudes, self.height
        )
        distance = np.sqrt(up * up + north * north + east * east)
        default = SUN_HORIZON if self.body == "sun" else -REFRACTION
        level = np.radians(default if self.altitude is None else self.altitude)
        if self.body == "moon" and self.altitude is None:
            level = level - np.arcsin(_MOON_MEAN_RADIUS_KM / AU_KM / distance)
        return np.asarray(up / distance - np.sin(level))

    def crossings(self, start: float, stop: float) -> Crossings:
        """Every rising and setting from `start` to before `stop`, by latitude and by time."""
        grid = self.sky.grid(start, stop, _SEARCH_STEP)
        found = find_family_zeros(self.clearance, grid, len(self.latitudes), _TOLERANCE)
        within = (found.x >= start) & (found.x < stop)
        return Crossings(found.x[within], found.rising[within], found.member[within])

    def daily(self, clock: Clock, days: Readings, tick: int = MINUTE) -> list[tuple[Daily, Daily]]:
        """For each latitude, the rising and the setting on each local date."""
        noons = clock.at(days + np.timedelta64(12, "h"))

        def near_a_day(tt: Floats) -> Flags:
            return np.searchsorted(noons, tt - 0.7) < np.searchsorted(noons, tt + 0.7)

        grid = self.sky.grid(*_around(clock, days), _SEARCH_STEP)
        count = len(self.latitudes)
        found = Crossings(*find_family_zeros(self.clearance, grid, count, _TOLERANCE, near_a_day))
        instants = clock.instants(found.tt)
        above = self.clearance(noons[None, :], np.arange(len(self.latitudes))[:, None]) > 0
        results = []
        for index, up in enumerate(above):
            here = found.latitude == index
            rises = instants.take(np.flatnonzero(here & found.rising)).by_day(days, tick)
            sets = instants.take(np.flatnonzero(here & ~found.rising)).by_day(days, tick)
            quiet = np.isnat(rises[0].readings) & np.isnat(sets[0].readings)
            reasons = [
                (Missing.ALWAYS_UP if high else Missing.ALWAYS_DOWN)
                if none
                else Missing.NONE_THAT_DAY
                for none, high in zip(quiet.tolist(), up.tolist(), strict=True)
            ]
            results.append((Daily(*rises, reasons), Daily(*sets, reasons)))
        return results


def _around(clock: Clock, days: Readings) -> tuple[float, float]:
    """A span that holds every event that can round into these dates."""
    start, stop = clock.at(np.array([days[0], days[-1] + np.timedelta64(1, "D")]))
    return start - 0.01, stop + 0.01


def _local(
    xyz: Floats, sidereal: Floats, latitude: Floats, height: float
) -> tuple[Floats, Floats, Floats]:
    """Geocentric vectors of date as seen from a site: up, north and east."""
    x, y, z = xyz
    cosine, sine = np.cos(np.radians(sidereal)), np.sin(np.radians(sidereal))
    across, along = geocentric(latitude, height)
    outward, polar = x * cosine + y * sine - across, z - along
    cos_lat, sin_lat = np.cos(np.radians(latitude)), np.sin(np.radians(latitude))
    return (
        outward * cos_lat + polar * sin_lat,
        polar * cos_lat - outward * sin_lat,
        y * cosine - x * sine,
    )
