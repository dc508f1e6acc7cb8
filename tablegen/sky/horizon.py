"""Altitudes, risings and settings. Angles are in degrees; times in days of TT."""

from collections.abc import Sequence
from dataclasses import dataclass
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
    find_family_zeros,
)
from tablegen.sky.clock import Clock
from tablegen.sky.constants import AU_KM
from tablegen.sky.daily import (
    ONE_MINUTE,
    Daily,
    RiseAndSet,
    above_all_day,
    around,
    below_all_day,
    on_each_day,
)
from tablegen.sky.ephemeris import Body, Sky
from tablegen.sky.place import Place, direction
from tablegen.sky.site import Site, geocentric
from tablegen.sky.spells import Spells
from tablegen.sky.topocentric import View, earth_fixed, turned

REFRACTION = 34 / 60
SUN_HORIZON = -50 / 60
TWILIGHTS = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}

_MOON_MEAN_RADIUS_KM = 1737.4
# In days. An altitude turns twice a day, so an hour's step brackets every turn.
_SEARCH_STEP = 1 / 24
_TOLERANCE = 1e-7
# Sites are searched together in groups of about this many samples, to keep the arrays small.
_SAMPLES_AT_ONCE = 100_000


class Crossings(NamedTuple):
    """Instants, whether the body is rising at each, and the index of the latitude, or site."""

    tt: Floats
    rising: Flags
    latitude: Ints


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
        return self._clearance_of(earth_fixed(self.sky, self.body, tt), latitude)

    def _clearance_of(self, body: Floats, site: Ints) -> Floats:
        """The `clearance` of Earth-fixed vectors (3, ...)."""
        positions, zeniths = self._positions_and_zeniths
        x, y, z = (body[axis] - positions[axis][site] for axis in range(3))
        up = x * zeniths[0][site] + y * zeniths[1][site] + z * zeniths[2][site]
        distance = np.sqrt(x * x + y * y + z * z)
        levels = np.radians(self.levels)
        if self.body == "moon" and self.altitude is None:
            semidiameter = np.arcsin(_MOON_MEAN_RADIUS_KM / AU_KM / distance)
            return np.asarray(up / distance - np.sin(levels[site] - semidiameter))
        return np.asarray(up / distance - np.sin(levels)[site])

    def crossings(self, start: float, stop: float) -> Crossings:
        """Every rising and setting from `start` to before `stop`, by latitude and by time."""
        grid = self.sky.grid(start, stop, _SEARCH_STEP)
        body_on_grid = earth_fixed(self.sky, self.body, grid)
        count = len(self.latitudes)
        at_once = max(_SAMPLES_AT_ONCE // len(grid), 1)

        def search(first: int) -> Crossings:
            members = min(at_once, count - first)
            found = find_family_zeros(
                lambda tt, member: self.clearance(tt, first + member),
                grid,
                members,
                _TOLERANCE,
                on_grid=self._clearance_of(body_on_grid, first + np.arange(members)[:, None]),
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

    def rise_and_set(self, clock: Clock, days: Readings, tick: Tick = ONE_MINUTE) -> RiseAndSet:
        """The rising and the setting on each local date, for the horizon of one site."""
        if len(self.latitudes) != 1:
            raise ValueError("this horizon has several latitudes; use Horizon.daily")
        return self.daily(clock, days, tick)[0]

    def daily(self, clock: Clock, days: Readings, tick: Tick = ONE_MINUTE) -> list[RiseAndSet]:
        """For each latitude, the rising and the setting on each local date.

        An event belongs to the date that it has when rounded to the nearest `tick`. A day with
        neither event has a reason that is true of this horizon, such as twilight all night.
        """
        return self.by_day(self.spells(*around(clock, days)), [clock], days, tick)

    def by_day(
        self,
        spells: Sequence[Spells],
        clocks: Sequence[Clock],
        days: Readings,
        tick: Tick = ONE_MINUTE,
    ) -> list[RiseAndSet]:
        """`daily`, from `spells` that cover the days, with one clock for all or one for each."""
        clocks = list(clocks) * len(spells) if len(clocks) == 1 else clocks
        rises: dict[int, tuple[Instants, Instants]] = {}
        sets: dict[int, tuple[Instants, Instants]] = {}
        above = np.empty((len(spells), len(days)), dtype=bool)
        for clock in set(clocks):
            sites = [site for site, own in enumerate(clocks) if own == clock]
            edges = [spells[site].begins for site in sites] + [spells[site].ends for site in sites]
            found = on_each_day([tt[np.isfinite(tt)] for tt in edges], clock, days, tick)
            rises.update(zip(sites, found[: len(sites)], strict=True))
            sets.update(zip(sites, found[len(sites) :], strict=True))
            noons = clock.at(days + np.timedelta64(12, "h"))
            above[sites] = [spells[site].holds(noons) for site in sites]
        uncrossed = np.array(
            [
                np.isnat(rises[site][0].readings) & np.isnat(sets[site][0].readings)
                for site in range(len(spells))
            ]
        )
        reasons = self._reasons(clocks, days, tick, uncrossed & above, uncrossed & ~above)
        return [
            RiseAndSet(Daily(*rises[site], why), Daily(*sets[site], why))
            for site, why in enumerate(reasons)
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
            own_clocks = [clocks[row] for row in rows.tolist()]
            spans = np.array([around(clock, days[dates]) for clock in set(own_clocks)])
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
