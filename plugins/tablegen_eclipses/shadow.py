"""The Moon's shadow on the Earth, by Bessel's method.

Points are vectors (3, ...) of ξ, η and ζ in equatorial radii: east and north in the fundamental
plane, which passes through the Earth's centre square to the shadow's axis, and towards the Sun.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, Ints, wrap
from tablegen_eclipses.syzygies import RADII_PER_AU, Polynomials, Syzygies, dot

# The Moon's radius: to its mean limb for the penumbra, and to the floors of its valleys for the
# umbra, since an eclipse is not total while the Sun shines through them (Espenak and Meeus).
MEAN_LIMB, VALLEYS = 0.272488, 0.272281

_SUN_RADIUS = sky.RADIUS_KM["sun"] / sky.EARTH_RADIUS_KM
_STRETCH = 1 / (1 - sky.EARTH_FLATTENING) - 1
_ECCENTRICITY_SQUARED = 1 - (1 - sky.EARTH_FLATTENING) ** 2


class Elements(NamedTuple):
    """Bessel's elements, with `d` and `mu` in radians. `l2` is negative where it is total."""

    x: Floats
    y: Floats
    d: Floats
    mu: Floats
    l1: Floats
    l2: Floats
    tan_f1: Floats
    tan_f2: Floats


class Shadows:
    """The shadow at any hour of some new moons."""

    def __init__(self, syzygies: Syzygies) -> None:
        axis = syzygies.sun - syzygies.moon
        a, d = np.radians(sky.spherical(axis))  # The axis's right ascension and declination.
        east = np.array([-np.sin(a), np.cos(a), np.zeros_like(a)])
        sunward = sky.unit(axis)
        north = np.cross(sunward, east, axis=0)
        x, y, z = (dot(syzygies.moon, direction) for direction in (east, north, sunward))
        # The half-angles of the penumbral and umbral cones, and their radii on the plane.
        f1 = np.arcsin((_SUN_RADIUS + MEAN_LIMB) / sky.length(axis))
        f2 = np.arcsin((_SUN_RADIUS - VALLEYS) / sky.length(axis))
        l1 = z * np.tan(f1) + MEAN_LIMB / np.cos(f1)
        l2 = z * np.tan(f2) - VALLEYS / np.cos(f2)
        mu = np.unwrap(np.radians(syzygies.sidereal) - a)
        self.elements = Polynomials.through(np.array([x, y, d, mu, l1, l2, np.tan(f1), np.tan(f2)]))
        self._rates = self.elements.rates()

    def __call__(self, hours: Floats, which: Ints) -> "Shadow":
        return Shadow(Elements(*self.elements(hours, which)), Elements(*self._rates(hours, which)))


@dataclass(frozen=True, eq=False)
class Shadow:
    """The shadow at some instants: the elements `now`, and their changes in an hour."""

    now: Elements
    rate: Elements

    @cached_property
    def pole(self) -> Floats:
        """The direction of the Earth's axis."""
        return np.array([np.zeros_like(self.now.d), np.cos(self.now.d), np.sin(self.now.d)])

    def on_axis(self, height: Floats | float = 0.0) -> Floats:
        """The point of the axis at a height above the fundamental plane."""
        return np.array(np.broadcast_arrays(self.now.x, self.now.y, height))

    def offset(self, point: Floats) -> Floats:
        """Where the axis lies from a point: east and north."""
        return np.array([self.now.x - point[0], self.now.y - point[1]])

    def penumbra(self, point: Floats) -> Floats:
        """Its radius at a point's height."""
        return np.asarray(self.now.l1 - point[2] * self.now.tan_f1)

    def umbra(self, point: Floats) -> Floats:
        """Its radius at a point's height, negative where the eclipse is total."""
        return np.asarray(self.now.l2 - point[2] * self.now.tan_f2)

    def depth(self, point: Floats) -> Floats:
        """How far the Moon's limb has advanced over the Sun, in diameters of the Sun."""
        outer = self.penumbra(point)
        return (outer - sky.length(self.offset(point))) / (outer + self.umbra(point))

    def ratio(self, point: Floats) -> Floats:
        """The Moon's apparent diameter, in terms of the Sun's."""
        outer, inner = self.penumbra(point), self.umbra(point)
        return (outer - inner) / (outer + inner)

    def observer_velocity(self, point: Floats) -> Floats:
        """The hourly motion of a point that turns with the Earth."""
        xi, eta, zeta = point
        _, cos_d, sin_d = self.pole
        # The hourly changes of the axis's hour angle and declination, in radians.
        mu_rate, d_rate = self.rate.mu, self.rate.d
        return np.array(
            [
                mu_rate * (zeta * cos_d - eta * sin_d),
                mu_rate * xi * sin_d - d_rate * zeta,
                d_rate * eta - mu_rate * xi * cos_d,
            ]
        )

    def motion(self, point: Floats) -> Floats:
        """The hourly motion of the axis past a point that turns with the Earth."""
        east, north, _ = self.observer_velocity(point)
        return np.array([self.rate.x - east, self.rate.y - north])

    def to_unit_sphere(self, vector: Floats) -> Floats:
        """A vector stretched along the Earth's axis, so that the Earth becomes a unit sphere."""
        return vector + _STRETCH * dot(vector, self.pole) * self.pole

    def vertical(self, point: Floats) -> Floats:
        """The upward direction at a point of the surface. Its ζ is the sine of the Sun's height."""
        # An ellipsoid's normal is its point stretched twice along the short axis.
        normal = self.to_unit_sphere(self.to_unit_sphere(point))
        return sky.unit(normal)

    def intersect_earth(self, point: Floats, direction: Floats) -> tuple[Floats, Floats]:
        """How far along a line it leaves the Earth (or passes nearest), and whether it meets it.

        The second value is negative where the line misses.
        """
        start = self.to_unit_sphere(point)
        along = self.to_unit_sphere(direction)
        # The roots of |start + t·along|² = 1 are t = nearest ± √discriminant.
        nearest = -dot(start, along) / dot(along, along)
        discriminant = nearest**2 + (1 - dot(start, start)) / dot(along, along)
        return nearest + np.sqrt(np.maximum(discriminant, 0.0)), discriminant

    def centre(self) -> tuple[Floats, Floats]:
        """Where the axis meets the surface, and a number that is negative if it does not."""
        foot = self.on_axis()
        height, discriminant = self.intersect_earth(foot, self.on_axis(1.0) - foot)
        return self.on_axis(height), discriminant

    def limb(self, angle: Floats) -> Floats:
        """The point with the Sun on its horizon, at an eccentric angle from east through north."""
        _, cos_d, sin_d = self.pole
        dip = -_ECCENTRICITY_SQUARED * sin_d * cos_d / self._minor_axis
        sine = np.sin(angle)
        return np.array([np.cos(angle) + 0.0 * dip, self._minor_axis * sine, dip * sine])

    def nearest_limb(self) -> tuple[Floats, Floats]:
        """The point of the limb nearest to the axis, and how far outside the limb the axis is."""
        x, y, minor = self.now.x, self.now.y, self._minor_axis
        angle = np.arctan2(y, x)
        # The ellipse's normal must pass through the axis. It is so nearly a circle that
        # three rounds settle the angle.
        for _ in range(3):
            angle = np.arctan2(minor * y + (1 - minor**2) * np.sin(angle), x)
        point = self.limb(angle)
        return point, dot(self.offset(point), self.vertical(point)[:2])

    @cached_property
    def _minor_axis(self) -> Floats:
        return np.asarray(np.sqrt(1 - _ECCENTRICITY_SQUARED * self.pole[1] ** 2))

    def geographic(self, point: Floats) -> Floats:
        """The latitude and east longitude of a point of the surface, in degrees."""
        xi, eta, zeta = self.vertical(point)
        _, cos_d, sin_d = self.pole
        meridian = zeta * cos_d - eta * sin_d
        latitude = np.arctan2(eta * cos_d + zeta * sin_d, np.hypot(xi, meridian))
        longitude = wrap(np.degrees(np.arctan2(xi, meridian) - self.now.mu))
        return np.array([np.degrees(latitude), longitude])

    def observer(self, latitude: Floats, longitude: Floats, height: float = 0.0) -> Floats:
        """The point at a latitude and longitude in degrees, and a height in metres."""
        across, up = (part * RADII_PER_AU for part in sky.geocentric(latitude, height))
        _, cos_d, sin_d = self.pole
        hour_angle = self.now.mu + np.radians(longitude)
        east, meridian = across * np.sin(hour_angle), across * np.cos(hour_angle)
        return np.array([east, up * cos_d - meridian * sin_d, up * sin_d + meridian * cos_d])

    def horizontal(self, point: Floats) -> tuple[Floats, Floats]:
        """The altitude and azimuth of the Sun from a point of the central line, in degrees."""
        up = self.vertical(point)
        east = np.cross(self.pole, up, axis=0)
        north = np.cross(up, east, axis=0)
        altitude = np.arctan2(up[2], np.hypot(up[0], up[1]))
        return np.degrees(altitude), np.degrees(np.arctan2(east[2], north[2])) % 360

    def width(self, point: Floats) -> Floats:
        """The width of the path in km, on the plane that touches the Earth at a central point."""
        up, motion = self.vertical(point), self.motion(point)
        slant = np.hypot(up[2], dot(up[:2], motion) / sky.length(motion))
        return np.asarray(2 * sky.EARTH_RADIUS_KM * np.abs(self.umbra(point)) / slant)
