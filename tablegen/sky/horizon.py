"""Altitudes, risings, settings and transits. Angles are in degrees; times in days of TT."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from tablegen.numeric import (
    Flags,
    Floats,
    Instants,
    Ints,
    Missing,
    Readings,
    Tick,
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
_MINUTE = timedelta(minutes=1)

# The rest are in days. An altitude turns twice a day, so an hour's step brackets every turn.
_SEARCH_STEP = 1 / 24
_TOLERANCE = 1e-7
# An event this far outside a date can still round into it.
_ROUNDING_REACH = 0.01
# A zero is wanted if it is this near some date's noon: half a day, and two steps to spare.
_NEAR_NOON = 0.7

# Degrees of hour angle in a day, near enough for a first guess.
_MOON_RATE = 347.8
_OTHERS_RATE = 360.5
# The hour angle grows so evenly that each round gains two figures.
_TRANSIT_ROUNDS = 5


class Crossings(NamedTuple):
    """Instants, whether the body is rising at each, and the index of the latitude."""

    tt: Floats
    rising: Flags
    latitude: Ints


class Daily(NamedTuple):
    """One kind of event for each day: its instant, a second one, and why there may be none.

    `tablegen.daily_column` makes it a column.
    """

    first: Instants
    second: Instants
    missing: list[Missing]


class RiseAndSet(NamedTuple):
    """When a body crosses a horizon each day, going up and going down."""

    rise: Daily
    set: Daily


def hour_angle(sky: Sky, place: Place, longitude: float = 0.0) -> Floats:
    """The local hour angle of an apparent place, westward from 0° to 360°."""
    assert place.tt is not None, "an hour angle needs a place of date"
    return (sky.sidereal_time(place.tt) + longitude - place.right_ascension) % 360.0


def equation_of_time(sky: Sky, tt: Floats) -> Floats:
    """Apparent minus mean solar time, in seconds."""
    true_sun = hour_angle(sky, sky.track("sun", tt))
    mean_sun = 360.0 * (sky.ut1(tt) % 1.0)  # Days from J2000 begin at noon.
    return 240.0 * wrap(true_sun - mean_sun)  # A degree is 240 seconds of time.


def horizontal(sky: Sky, place: Place, site: Site) -> tuple[Floats, Floats]:
    """Altitude and azimuth (north through east) at a site, from a geocentric apparent place.

    Parallax is applied, and refraction is not.
    """
    assert place.tt is not None, "an altitude needs a place of date"
    sidereal = sky.sidereal_time(place.tt)
    up, north, east = _local(
        place.xyz, sidereal + site.longitude, np.asarray(site.latitude), site.height
    )
    altitude = np.degrees(np.arctan2(up, np.hypot(north, east)))
    azimuth = np.degrees(np.arctan2(east, north)) % 360.0
    return altitude, azimuth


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
    tick: Tick = _MINUTE,
    lower: bool = False,
) -> Daily:
    """The upper, or `lower`, transit on each local date, to be printed to the nearest `tick`."""

    def past_meridian(tt: Floats) -> Floats:
        angle = hour_angle(clock.sky, clock.sky.track(body, tt), longitude)
        return angle - 180.0 if lower else angle

    rate = _MOON_RATE if body == "moon" else _OTHERS_RATE
    day_begins = clock.at(np.unique(days)) - _ROUNDING_REACH
    next_transit = day_begins + -past_meridian(day_begins) % 360.0 / rate
    tt = np.array([next_transit, next_transit + 360.0 / rate])
    for _ in range(_TRANSIT_ROUNDS):
        tt = tt - wrap(past_meridian(tt)) / rate
    tt = np.sort(tt, axis=None)
    distinct = np.diff(tt, prepend=-np.inf) > 0.5  # One day's second guess is the next's first.
    first, second = clock.instants(tt[distinct]).by_day(days, tick)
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

    def rise_and_set(self, clock: Clock, days: Readings, tick: Tick = _MINUTE) -> RiseAndSet:
        """The rising and the setting on each local date, for the horizon of one site."""
        if len(self.latitudes) != 1:
            raise ValueError("this horizon has several latitudes; use Horizon.daily")
        return self.daily(clock, days, tick)[0]

    def daily(self, clock: Clock, days: Readings, tick: Tick = _MINUTE) -> list[RiseAndSet]:
        """For each latitude, the rising and the setting on each local date.

        An event belongs to the date that it has when rounded to the nearest `tick`. A day with
        neither event has a reason that is true of this horizon, such as twilight all night.
        """
        noons = clock.at(days + np.timedelta64(12, "h"))

        def near_a_noon(tt: Floats) -> Flags:
            return np.searchsorted(noons, tt - _NEAR_NOON) < np.searchsorted(noons, tt + _NEAR_NOON)

        grid = self.sky.grid(*_around(clock, days), _SEARCH_STEP)
        count = len(self.latitudes)
        found = Crossings(*find_family_zeros(self.clearance, grid, count, _TOLERANCE, near_a_noon))
        instants = clock.instants(found.tt)
        above_at_noon = self.clearance(noons[None, :], np.arange(count)[:, None]) > 0

        rises, sets = [], []
        for index in range(count):
            here = found.latitude == index
            rises.append(instants.take(np.flatnonzero(here & found.rising)).by_day(days, tick))
            sets.append(instants.take(np.flatnonzero(here & ~found.rising)).by_day(days, tick))
        no_rise = np.array([np.isnat(first.readings) for first, _ in rises])
        no_set = np.array([np.isnat(first.readings) for first, _ in sets])
        reasons = self._reasons(clock, days, tick, no_rise & no_set, above_at_noon)
        return [
            RiseAndSet(Daily(*rising, why), Daily(*setting, why))
            for rising, setting, why in zip(rises, sets, reasons, strict=True)
        ]

    def _reasons(
        self, clock: Clock, days: Readings, tick: Tick, uncrossed: Flags, above: Flags
    ) -> list[list[Missing]]:
        """Why an event may be missing. The flags and the result are by latitude and by day."""
        reasons = np.full(uncrossed.shape, Missing.NONE_THAT_DAY, dtype=object)
        stays_above = uncrossed & above
        stays_below = uncrossed & ~above
        reasons[stays_above] = Missing.ALWAYS_UP
        reasons[stays_below] = Missing.ALWAYS_DOWN
        if self.altitude is not None and self.altitude > 0:
            reasons[stays_below] = self._all_day("below", mark="↓")
        elif self.altitude is not None and self.altitude < SUN_HORIZON and stays_above.any():
            # Above a sunken horizon all day, the body may still set below the true one.
            rows = np.flatnonzero(stays_above.any(axis=1)).tolist()
            dates = np.flatnonzero(stays_above.any(axis=0))
            true = replace(self, latitudes=[self.latitudes[row] for row in rows], altitude=None)
            for row, events in zip(rows, true.daily(clock, days[dates], tick), strict=True):
                goes_down = np.array(events.rise.missing) != Missing.ALWAYS_UP
                reasons[row, dates[goes_down & stays_above[row, dates]]] = (
                    Missing.TWILIGHT_ALL_NIGHT
                    if self.body == "sun"
                    else self._all_day("above", mark="↑")
                )
        return [list(row) for row in reasons]

    def _all_day(self, side: str, mark: str) -> Missing:
        """The reason for staying on one side of an altitude that is not the horizon."""
        degrees = f"{self.altitude:g}°".replace("-", "−")
        return Missing.because(f"{side} {degrees} all day", mark)


def _around(clock: Clock, days: Readings) -> tuple[float, float]:
    """A span that holds every event that can round into these dates."""
    start, stop = clock.at(np.array([days[0], days[-1] + np.timedelta64(1, "D")]))
    return start - _ROUNDING_REACH, stop + _ROUNDING_REACH


def _local(
    xyz: Floats, sidereal: Floats, latitude: Floats, height: float
) -> tuple[Floats, Floats, Floats]:
    """Geocentric vectors of date as seen from a site: up, north and east."""
    x, y, z = xyz
    cosine, sine = np.cos(np.radians(sidereal)), np.sin(np.radians(sidereal))
    from_axis, from_equator = geocentric(latitude, height)
    # Turn about the Earth's axis to the site's meridian, and move the origin to the site.
    outward = x * cosine + y * sine - from_axis
    polar = z - from_equator
    cos_lat, sin_lat = np.cos(np.radians(latitude)), np.sin(np.radians(latitude))
    return (
        outward * cos_lat + polar * sin_lat,
        polar * cos_lat - outward * sin_lat,
        y * cosine - x * sine,
    )
