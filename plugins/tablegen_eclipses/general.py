"""Solar eclipses for the Earth as a whole: their kind, their contacts and their paths."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints
from tablegen_eclipses.curves import NORTH, SOUTH, limit_points
from tablegen_eclipses.shadow import Shadow, Shadows
from tablegen_eclipses.syzygies import Syzygies, contacts, near_nodes, zero


class Section(NamedTuple):
    """The path at some instants. Places are latitudes and longitudes; NaN is off the Earth."""

    centre: Floats
    north: Floats
    south: Floats
    ratio: Floats
    altitude: Floats
    azimuth: Floats
    width: Floats
    duration: Floats


class SolarEclipses:
    """The eclipses at some new moons. Times are hours from each one's epoch."""

    def __init__(self, syzygies: Syzygies) -> None:
        self.syzygies, self.shadows = syzygies, Shadows(syzygies)

        def receding(hours: Floats, which: Ints) -> Floats:
            shadow = self.shadows(hours, which)
            return shadow.now.x * shadow.rate.x + shadow.now.y * shadow.rate.y

        self.greatest = zero(receding, len(syzygies))
        self.tt = syzygies.tt(self.greatest, syzygies.every)
        shadow = self.shadows(self.greatest, syzygies.every)
        self.gamma = np.copysign(np.hypot(shadow.now.x, shadow.now.y), shadow.now.y)
        self.central: Flags = shadow.centre()[1] > 0
        point = _deepest(shadow)
        self.magnitude = np.where(self.central, shadow.ratio(point), shadow.depth(point))
        self.place = shadow.geographic(point)
        self.altitude = np.where(self.central, shadow.horizontal(point)[0], 0.0)

    @classmethod
    def within(cls, ephemeris: sky.Sky, start: float, stop: float) -> "SolarEclipses":
        """Those that are greatest from `start` to before `stop`."""
        near = cls(near_nodes(ephemeris, start, stop, full=False))
        return cls(near.syzygies.take((near.magnitude > 0) & (near.tt >= start) & (near.tt < stop)))

    @cached_property
    def penumbral(self) -> Floats:
        """When the penumbra first and last touches the Earth."""
        return self._touching(1.0, 0.0)

    @cached_property
    def umbral(self) -> Floats:
        """When the umbra first and last touches the Earth."""
        return self._touching(0.0, 1.0)

    @cached_property
    def axial(self) -> Floats:
        """When the central eclipse begins and ends."""
        return contacts(lambda t, i: -self.shadows(t, i).centre()[1], self.greatest)

    @cached_property
    def conjunction(self) -> Floats:
        """When the Sun and Moon have the same right ascension."""
        return zero(lambda t, i: self.shadows(t, i).now.x, len(self.syzygies))

    @cached_property
    def kinds(self) -> list[str]:
        """Each is "partial", "annular", "total" or "hybrid"."""
        first, last = np.where(self.central, self.axial, self.greatest)
        along = first + (last - first) * (1 - np.cos(np.linspace(0, np.pi, 41)))[:, None] / 2
        shadow = self.shadows(along, self.syzygies.every)
        total = shadow.umbra(_deepest(shadow)) < 0
        cases = [np.isnan(self.umbral[0]), total.all(axis=0), total.any(axis=0)]
        return list(np.select(cases, ["partial", "total", "hybrid"], "annular").tolist())

    def deepest(self, hours: Floats, which: Ints) -> Floats:
        """The latitude and longitude of the place nearest to the axis."""
        shadow = self.shadows(hours, which)
        return shadow.geographic(_deepest(shadow))

    def section(self, hours: Floats, which: Ints) -> Section:
        """The central line and the limits of the path."""
        shadow = self.shadows(hours, which)
        point, _ = shadow.centre()
        central = (self.axial[0, which] <= hours) & (hours <= self.axial[1, which])
        point = np.where(central, point, np.nan)
        latitude, longitude = centre = shadow.geographic(point)

        def clearance(hours: Floats, row: Ints) -> Floats:
            passing = self.shadows(hours, which[row])
            here = passing.observer(latitude[row], longitude[row])
            return sky.length(passing.offset(here)) - np.abs(passing.umbra(here))

        second, third = contacts(clearance, hours)
        # Where a hybrid eclipse changes its kind, the umbra is a point and takes no time.
        duration = np.where(central, np.nan_to_num(3600 * (third - second)), np.nan)
        width = np.where(self._two_limits[which], shadow.width(point), np.nan)
        north, south = (limit_points(shadow, side) for side in (NORTH, SOUTH))
        ratio = shadow.ratio(point)
        return Section(centre, north, south, ratio, *shadow.horizontal(point), width, duration)

    @cached_property
    def _two_limits(self) -> Flags:
        """Whether the whole umbra falls on the Earth; if not, the path has no width to give."""
        shadow = self.shadows(self.greatest, self.syzygies.every)
        north, south = (limit_points(shadow, side)[0] for side in (NORTH, SOUTH))
        return np.asarray(np.isfinite(north + south))

    def _touching(self, penumbra: float, umbra: float) -> Floats:
        def clearance(hours: Floats, which: Ints) -> Floats:
            shadow = self.shadows(hours, which)
            point, outside = shadow.nearest_limb()
            return outside - penumbra * shadow.penumbra(point) - umbra * abs(shadow.umbra(point))

        return contacts(clearance, self.greatest)


def _deepest(shadow: Shadow) -> Floats:
    """The point of the surface that is nearest to the axis."""
    centre, discriminant = shadow.centre()
    return np.where(discriminant > 0, centre, shadow.nearest_limb()[0])
