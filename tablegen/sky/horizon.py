"""Altitudes, risings, settings and transits. Angles are in degrees; times in days of TT."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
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
from tablegen.sky.place import Place, direction
from tablegen.sky.site import Site, geocentric
from tablegen.sky.spells import Spells
from tablegen.sky.topocentric import View, earth_fixed, turned
from tablegen.words import say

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

# Sites are searched together in groups of about this many samples, to keep the arrays small.
_SAMPLES_AT_ONCE = 100_000

# Degrees of hour angle in a day, near enough for a first guess.
_MOON_RATE = 347.8
_OTHERS_RATE = 360.5
# The hour angle grows so evenly that each round gains two figures.
_TRANSIT_ROUNDS = 5


class Crossings(NamedTuple):
    """Instants, whether the body is rising at each, and the index of the latitude, or site."""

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
    xyz = turned(place.xyz, np.radians(sky.sidereal_time(place.tt) + site.longitude))
    from_axis, from_equator = geocentric(np.asarray(site.latitude), site.height)
    xyz[0] -= from_axis
    xyz[2] -= from_equator
    seen = View(sky, site, place.tt, xyz)
    return seen.altitude, seen.azimuth % 360.0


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
        outward, east, _ = earth_fixed(clock.sky, body, tt, longitude)
        angle: Floats = np.degrees(np.arctan2(-east, outward))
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
    """A body against the horizons of some sites, which are searched together.

    `longitude` and `height` (metres) are one for all the `latitudes`, or one for each.

    `altitude` is that of the centre at the event, topocentric and without refraction. By
    default it is −50′ for the Sun, −34′ less the semidiameter for the Moon, and otherwise −34′.
    With `dip`, that default is lowered as the sea's horizon is for an eye at the site's height.
    """

    sky: Sky
    body: Body
    latitudes: Sequence[float]
    longitude: float | Sequence[float] = 0.0
    height: float | Sequence[float] = 0.0
    altitude: float | None = None
    dip: bool = False

    @classmethod
    def at(cls, sky: Sky, body: Body, site: Site, altitude: float | None = None) -> "Horizon":
        """The horizon of one site."""
        return cls(sky, body, [site.latitude], site.longitude, site.height, altitude)

    @classmethod
    def of_sites(
        cls, sky: Sky, body: Body, sites: Sequence[Site], altitude: float | None = None
    ) -> "Horizon":
        """The horizons of several sites."""
        latitudes = [site.latitude for site in sites]
        longitudes = [site.longitude for site in sites]
        return cls(sky, body, latitudes, longitudes, [site.height for site in sites], altitude)

    def clearance(self, tt: Floats, latitude: Ints) -> Floats:
        """The sine of the altitude less that of the horizon's, for latitudes by index."""
        positions, zeniths = self._positions_and_zeniths
        body = earth_fixed(self.sky, self.body, tt)
        x, y, z = (body[axis] - positions[axis][latitude] for axis in range(3))
        up = x * zeniths[0][latitude] + y * zeniths[1][latitude] + z * zeniths[2][latitude]
        distance = np.sqrt(x * x + y * y + z * z)
        levels = np.radians(self.levels)
        if self.body == "moon" and self.altitude is None:
            semidiameter = np.arcsin(_MOON_MEAN_RADIUS_KM / AU_KM / distance)
            return np.asarray(up / distance - np.sin(levels[latitude] - semidiameter))
        return np.asarray(up / distance - np.sin(levels)[latitude])

    def crossings(self, start: float, stop: float) -> Crossings:
        """Every rising and setting from `start` to before `stop`, by latitude and by time."""
        grid = self.sky.grid(start, stop, _SEARCH_STEP)
        count = len(self.latitudes)
        at_once = max(_SAMPLES_AT_ONCE // len(grid), 1)

        def search(first: int) -> Crossings:
            members = min(at_once, count - first)
            found = find_family_zeros(
                lambda tt, member: self.clearance(tt, first + member), grid, members, _TOLERANCE
            )
            within = (found.x >= start) & (found.x < stop)
            return Crossings(found.x[within], found.rising[within], first + found.member[within])

        groups = [search(first) for first in range(0, max(count, 1), at_once)]
        return Crossings(*map(np.concatenate, zip(*groups, strict=True)))

    def spells(self, start: float, stop: float) -> list[Spells]:
        """For each site, when the body is above the horizon from `start` to before `stop`."""
        found = self.crossings(start, stop)
        count = len(self.latitudes)
        middle = np.array([(start + stop) / 2])
        above_if_uncrossed = self.clearance(middle, np.arange(count)) > 0
        bounds = np.searchsorted(found.latitude, np.arange(count + 1))
        return [
            Spells.from_changes(
                found.tt[first:last], not found.rising[first] if last > first else above
            )
            for first, last, above in zip(bounds[:-1], bounds[1:], above_if_uncrossed, strict=True)
        ]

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
        return self.by_day(self.spells(*_around(clock, days)), [clock], days, tick)

    def by_day(
        self,
        spells: Sequence[Spells],
        clocks: Sequence[Clock],
        days: Readings,
        tick: Tick = _MINUTE,
    ) -> list[RiseAndSet]:
        """`daily`, from `spells` that cover the days, with one clock for all or one for each."""
        clocks = list(clocks) * len(spells) if len(clocks) == 1 else clocks
        noons = {clock: clock.at(days + np.timedelta64(12, "h")) for clock in set(clocks)}
        rises, sets = [], []
        uncrossed = np.empty((len(spells), len(days)), dtype=bool)
        above = np.empty_like(uncrossed)
        for index, (up, clock) in enumerate(zip(spells, clocks, strict=True)):
            rises.append(clock.instants(up.begins[np.isfinite(up.begins)]).by_day(days, tick))
            sets.append(clock.instants(up.ends[np.isfinite(up.ends)]).by_day(days, tick))
            uncrossed[index] = np.isnat(rises[-1][0].readings) & np.isnat(sets[-1][0].readings)
            above[index] = up.holds(noons[clock])
        reasons = self._reasons(clocks, days, tick, uncrossed & above, uncrossed & ~above)
        return [
            RiseAndSet(Daily(*rising, why), Daily(*setting, why))
            for rising, setting, why in zip(rises, sets, reasons, strict=True)
        ]

    def _reasons(
        self,
        clocks: Sequence[Clock],
        days: Readings,
        tick: Tick,
        stays_above: Flags,
        stays_below: Flags,
    ) -> list[list[Missing]]:
        """Why an event may be missing. The flags and the result are by site and by day."""
        reasons = np.full(stays_above.shape, Missing.NONE_THAT_DAY, dtype=object)
        reasons[stays_above] = Missing.ALWAYS_UP
        reasons[stays_below] = Missing.ALWAYS_DOWN
        if self.altitude is not None and self.altitude > SUN_HORIZON:
            reasons[stays_below] = below_all_day(self.altitude)
        elif self.altitude is not None and self.altitude < SUN_HORIZON and stays_above.any():
            # Above a sunken horizon all day, the body may still set below the true one.
            rows = np.flatnonzero(stays_above.any(axis=1))
            dates = np.flatnonzero(stays_above.any(axis=0))
            true = Horizon(self.sky, self.body, *self._coordinates[:, rows].tolist())
            own_clocks = [clocks[row] for row in rows]
            spans = np.array([_around(clock, days[dates]) for clock in set(own_clocks)])
            up = true.spells(spans.min(), spans.max())
            for row, events in zip(
                rows, true.by_day(up, own_clocks, days[dates], tick), strict=True
            ):
                goes_down = np.array(events.rise.missing) != Missing.ALWAYS_UP
                reasons[row, dates[goes_down & stays_above[row, dates]]] = (
                    Missing.TWILIGHT_ALL_NIGHT
                    if self.body == "sun"
                    else above_all_day(self.altitude)
                )
        listed: list[list[Missing]] = reasons.tolist()
        return listed

    @cached_property
    def _coordinates(self) -> Floats:
        """Rows of latitude, longitude and height, with a column for each site."""
        return np.array(np.broadcast_arrays(self.latitudes, self.longitude, self.height), float)

    @cached_property
    def _positions_and_zeniths(self) -> tuple[Floats, Floats]:
        """Earth-fixed vectors (3, sites): from the centre in au, and of unit length upward."""
        latitude, longitude, height = self._coordinates
        from_axis, from_equator = geocentric(latitude, height)
        along = np.radians(longitude)
        positions = np.array([from_axis * np.cos(along), from_axis * np.sin(along), from_equator])
        return positions, direction(longitude, latitude)

    @cached_property
    def levels(self) -> Floats:
        """Each site's `altitude`, or its default; for the Moon, that of its upper limb."""
        height = self._coordinates[2]
        if self.altitude is not None:
            return np.full(len(height), float(self.altitude))
        usual = SUN_HORIZON if self.body == "sun" else -REFRACTION
        return np.asarray(usual - self.dip * horizon_dip(height))


def horizon_dip(height: Floats | float) -> Floats:
    """How much lower a body rises and sets for an eye `height` metres above the sea, in degrees.

    It is the dip of the sea's horizon with the further refraction of the ray that grazes it,
    2.12′ √height (Explanatory Supplement to the Astronomical Almanac, 1992).
    """
    return np.asarray(2.12 / 60 * np.sqrt(np.maximum(height, 0.0)))


def below_all_day(altitude: float) -> Missing:
    """The reason for never rising to an altitude that is not the horizon."""
    return Missing.because(say("below {altitude} all day", altitude=_degrees(altitude)), "↓")


def above_all_day(altitude: float) -> Missing:
    """The reason for never sinking to an altitude that is not the horizon."""
    return Missing.because(say("above {altitude} all day", altitude=_degrees(altitude)), "↑")


def _degrees(altitude: float) -> str:
    return f"{altitude:g}°".replace("-", "−")


def _around(clock: Clock, days: Readings) -> tuple[float, float]:
    """A span that holds every event that can round into these dates."""
    start, stop = clock.at(np.array([days[0], days[-1] + np.timedelta64(1, "D")]))
    return start - _ROUNDING_REACH, stop + _ROUNDING_REACH
