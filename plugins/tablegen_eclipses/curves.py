"""The curves of a solar eclipse on the Earth: limits, equal magnitudes and horizon curves.

A curve is an array of latitudes and longitudes (2, n) in degrees, broken by NaN.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, Ints, find_zeros, solve
from tablegen_eclipses.shadow import Shadow, Shadows
from tablegen_eclipses.syzygies import dot

NORTH, SOUTH = 1.0, -1.0

_POINTS = 241
_NUDGE = 1e-3


class Cone(NamedTuple):
    """A cone about the axis whose radius is the sum of multiples of penumbra and umbra."""

    penumbra: Floats | float
    umbra: Floats | float

    @classmethod
    def of_magnitude(cls, magnitude: float) -> "Cone":
        """On which the eclipse has a given magnitude."""
        return cls(1 - magnitude, -magnitude)


AXIS, UMBRA, PENUMBRA = Cone(0.0, 0.0), Cone(0.0, 1.0), Cone(1.0, 0.0)


def grazed(shadow: Shadow, cone: Cone, side: Floats | float, height: Floats) -> Floats:
    """The point at a height that the cone's north or south side touches without covering."""
    now, rate = shadow.now, shadow.rate
    point = axis = shadow.on_axis(height)
    radius = cone.penumbra * shadow.penumbra(axis) + cone.umbra * shadow.umbra(axis)
    widening = cone.penumbra * rate.l1 + cone.umbra * rate.l2
    taper = cone.penumbra * now.tan_f1 + cone.umbra * now.tan_f2
    for _ in range(5):
        ground_east, ground_north, rising = shadow.observer_velocity(point)
        motion = np.array([rate.x - ground_east, rate.y - ground_north])
        speed = sky.length(motion)
        east, north = motion / speed
        # A cone that is growing touches a little behind its axis.
        ahead = -radius * (widening - taper * rising) / speed
        aside = side * np.sqrt(radius**2 - ahead**2)
        point = axis + np.array(
            [ahead * east - aside * north, ahead * north + aside * east, 0 * east]
        )
    return point


def limit_points(shadow: Shadow, side: float) -> Floats:
    """The latitude and longitude of a limit of the path at each instant; NaN where it is off."""
    height = shadow.centre()[0][2]
    for _ in range(3):
        point = grazed(shadow, UMBRA, side, height)
        direction = (grazed(shadow, UMBRA, side, height + _NUDGE) - point) / _NUDGE
        rise, discriminant = shadow.intersect_earth(point, direction)
        height, point = height + rise, point + rise * direction
    lit = (discriminant >= 0) & (shadow.vertical(point)[2] >= 0)
    return np.where(lit, shadow.geographic(point), np.nan)


def cut(points: Floats, margin: Floats) -> Floats:
    """The stretches of a line (k, n) where `margin` is positive, carried right to its zeros."""
    before, after = margin[:-1], margin[1:]
    at = np.flatnonzero(((before > 0) & (after <= 0)) | ((before <= 0) & (after > 0)))
    share = before[at] / (before[at] - after[at])
    crossings = points[:, at] + share * (points[:, at + 1] - points[:, at])
    return np.insert(np.where(margin > 0, points, np.nan), at + 1, crossings, axis=1)


class Lobe(NamedTuple):
    """Where the eclipse begins, and where it ends, with the Sun on the horizon.

    The curves have a third row, which is positive at sunset and negative at sunrise.
    """

    begins: Floats
    ends: Floats


@dataclass(frozen=True, eq=False)
class Curves:
    """The curves of one eclipse."""

    shadows: Shadows
    which: int

    def limit(self, cone: Cone, side: float = NORTH) -> Floats:
        """The line that one side of a cone traces by day, from its beginning to its end."""

        def place(half_hours: Floats, height: Floats) -> tuple[Shadow, Floats]:
            shadow = self._at(2 * half_hours)
            return shadow, grazed(shadow, cone, side, height)

        return _by_day(place)

    def maximum_at(self, hours: float) -> Floats:
        """The places whose eclipse is at its greatest at one instant, from south to north."""

        shadow = self._at(np.array([hours]))

        def place(aside: Floats, height: Floats) -> tuple[Shadow, Floats]:
            return shadow, grazed(shadow, Cone(2 * np.abs(aside), 0.0), np.sign(aside), height)

        return _by_day(place, 0.5)

    def lobes(self) -> Iterator[Lobe]:
        """The rising and setting curves: two loops, or one that may cross itself."""
        for angle in self._arcs(on_ground=False):
            middle = self._passing(angle, on_ground=False)
            sides = []
            for sign in (-1, 1):
                hours = middle
                for _ in range(4):
                    shadow = self._at(hours)
                    point, motion = shadow.limb(angle), np.array(shadow.rate[:2])
                    offset, square = shadow.offset(point), dot(motion, motion)
                    wait = -dot(offset, motion) / square
                    discriminant = (
                        wait**2 + (shadow.penumbra(point) ** 2 - dot(offset, offset)) / square
                    )
                    discriminant[[0, -1]] = 0.0
                    hours = hours + wait + sign * np.sqrt(np.maximum(discriminant, 0.0))
                sides.append(self._on_limb(hours, angle))
            # The penumbra overtakes the ground, not the limb, so the loop is parted anew.
            loop = np.concatenate([sides[0], sides[1][:, ::-1]], axis=1)
            yield Lobe(*(_mapped(cut(loop[:-1], sign * loop[-1])) for sign in (-1, 1)))

    def maximum_on_horizon(self) -> Iterator[Floats]:
        """Where the eclipse is greatest at sunrise or sunset, with a third row as in `Lobe`."""
        for angle in self._arcs(on_ground=True):
            yield _mapped(self._on_limb(self._passing(angle, on_ground=True), angle)[:-1])

    def umbra_on_horizon(self) -> Iterator[Floats]:
        """The stretches of those curves that are total or annular: a path's missing limit."""
        for angle in self._arcs(on_ground=True):
            shadow = self._at(self._passing(angle, on_ground=True))
            point = shadow.limb(angle)
            within = np.abs(shadow.umbra(point)) - sky.length(shadow.offset(point))
            yield _mapped(cut(direction(shadow.geographic(point)), within))

    def _at(self, hours: Floats) -> Shadow:
        return self.shadows(hours, np.array(self.which))

    def _on_limb(self, hours: Floats, angle: Floats) -> Floats:
        """Directions, whether the Sun is setting, and whether the eclipse is on the wane."""
        shadow = self._at(hours)
        point = shadow.limb(angle)
        waning = dot(shadow.offset(point), shadow.motion(point))
        return np.array([*direction(shadow.geographic(point)), point[0], waning])

    def _passing(self, angle: Floats, on_ground: bool) -> Floats:
        """When the axis passes nearest to a point of the limb, or to the ground there."""
        hours = np.zeros_like(angle)
        for _ in range(4):
            shadow = self._at(hours)
            point, own = shadow.limb(angle), np.array(shadow.rate[:2])
            motion = shadow.motion(point) if on_ground else own
            hours = hours - dot(shadow.offset(point), motion) / dot(own, motion)
        return hours

    def _arcs(self, on_ground: bool) -> Iterator[Floats]:
        """Angles along each arc of the limb that the penumbra sweeps, closer towards its ends."""

        def clearance(angle: Floats) -> Floats:
            shadow = self._at(self._passing(angle, on_ground))
            point = shadow.limb(angle)
            return dot(shadow.offset(point), shadow.offset(point)) - shadow.penumbra(point) ** 2

        # The penumbra is too narrow to reach both sides of the Earth: start on the far one.
        middle = self._at(np.zeros(1))
        across = np.arctan2(middle.rate.x, -middle.rate.y)
        north = middle.rate.x * middle.now.y > middle.rate.y * middle.now.x
        grid = across + np.pi * north + np.linspace(0, 2 * np.pi, 73)
        for first, last in find_zeros(clearance, grid, 1e-6).x.reshape(-1, 2):
            yield first + (last - first) * (1 - np.cos(np.linspace(0, np.pi, _POINTS))) / 2


def _by_day(
    place: Callable[[Floats, Floats], tuple[Shadow, Floats]], reach: float = np.inf
) -> Floats:
    """Where a sheet of points, given by a parameter and a height, cuts the sunlit surface.

    The sheet is nearly flat, so the whole cut is an oval. It is found along rays from its
    middle, which holds up at the horizon, where a curve turns back in time. The parameter
    must be in something like Earth radii, and is kept within `reach`.
    """

    def to_unit_sphere(parameters: Floats) -> Floats:
        shadow, point = place(*parameters)
        return shadow.to_unit_sphere(point)

    middle = np.zeros((2, 1))
    for _ in range(3):
        trial = to_unit_sphere(middle + _NUDGE * np.array([[0, 1, 0], [0, 0, 1]]))
        slopes = (trial[:, 1:] - trial[:, :1]) / _NUDGE
        middle = middle - np.linalg.lstsq(slopes, trial[:, :1])[0]
    if sky.length(to_unit_sphere(middle))[0] >= 1:
        return np.empty((2, 0))

    turn = np.linspace(1.5 * np.pi, -0.5 * np.pi, 2 * _POINTS)
    rays = np.array([np.cos(turn), np.sin(turn)])

    def outside(along: Floats, ray: Ints) -> Floats:
        return sky.length(to_unit_sphere(middle + along * rays[:, ray])) ** 2 - 1

    parameters = middle + rays * solve(outside, 0 * turn, 0 * turn + 1.5, 1e-6)
    shadow, point = place(*parameters)
    margin = np.minimum(shadow.vertical(point)[2], reach - np.abs(parameters[0]))
    return _mapped(cut(direction(shadow.geographic(point)), margin))


def direction(places: Floats) -> Floats:
    """Latitudes and longitudes as unit vectors, which know no date line."""
    return sky.direction(places[1], places[0])


def _mapped(line: Floats) -> Floats:
    """Directions as latitudes and longitudes; any further rows are kept."""
    longitude, latitude = sky.spherical(line[:3])
    return np.array([latitude, longitude, *line[3:]])
