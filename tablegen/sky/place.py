"""Where a body is seen, and the angles that follow from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tablegen.numeric import Floats
from tablegen.sky.constants import AU_KM, EARTH_RADIUS_KM
from tablegen.sky.orientation import obliquity

J2000_OBLIQUITY = 84381.448 / 3600


@dataclass(frozen=True, eq=False)
class Place:
    """Vectors `xyz` (3, n) in au. All angles are in degrees.

    With `tt` they are on the true equator and equinox of those dates; without, on the ICRS,
    and the ecliptic is that of J2000.
    """

    xyz: Floats
    tt: Floats | None = None

    @cached_property
    def distance(self) -> Floats:
        """The length of each vector, in au."""
        return length(self.xyz)

    @property
    def right_ascension(self) -> Floats:
        """From 0° to 360°."""
        return spherical(self.xyz)[0]

    @property
    def declination(self) -> Floats:
        """North of the equator."""
        return spherical(self.xyz)[1]

    @cached_property
    def ecliptic(self) -> Floats:
        """The vectors on the ecliptic."""
        tilt = np.radians(J2000_OBLIQUITY if self.tt is None else obliquity(self.tt))
        x, y, z = self.xyz
        return np.array(
            [x, y * np.cos(tilt) + z * np.sin(tilt), z * np.cos(tilt) - y * np.sin(tilt)]
        )

    @property
    def longitude(self) -> Floats:
        """Along the ecliptic, from 0° to 360°."""
        return spherical(self.ecliptic)[0]

    @property
    def latitude(self) -> Floats:
        """North of the ecliptic."""
        return spherical(self.ecliptic)[1]

    @property
    def parallax(self) -> Floats:
        """The equatorial horizontal parallax."""
        return self.semidiameter(EARTH_RADIUS_KM)

    def semidiameter(self, radius_km: float) -> Floats:
        """The apparent radius of a globe at this distance."""
        return np.asarray(np.degrees(np.arcsin(radius_km / AU_KM / self.distance)))

    def separation(self, other: "Place") -> Floats:
        """The angle to another place in the same frame."""
        across = length(np.cross(self.xyz, other.xyz, axis=0))
        return np.asarray(np.degrees(np.arctan2(across, np.sum(self.xyz * other.xyz, axis=0))))

    def position_angle(self, other: "Place") -> Floats:
        """The direction of another place from this one, from north through east."""
        apart = np.radians(other.right_ascension - self.right_ascension)
        here, there = np.radians(self.declination), np.radians(other.declination)
        north = np.sin(there) * np.cos(here) - np.cos(there) * np.sin(here) * np.cos(apart)
        return np.asarray(np.degrees(np.arctan2(np.cos(there) * np.sin(apart), north)) % 360.0)


def length(vectors: Floats) -> Floats:
    """The length of vectors (3, ...)."""
    return np.asarray(np.sqrt(np.add.reduce(vectors * vectors, axis=0)))


def unit(vectors: Floats) -> Floats:
    """Vectors (3, ...) of length one."""
    return vectors / length(vectors)


def direction(longitude: Floats, latitude: Floats) -> Floats:
    """Unit vectors (3, ...) towards a longitude and a latitude: the reverse of `spherical`."""
    along, up = np.radians(longitude), np.radians(latitude)
    across = np.cos(up)
    return np.array([across * np.cos(along), across * np.sin(along), np.sin(up)])


def spherical(vectors: Floats) -> tuple[Floats, Floats]:
    """The longitude (0° to 360°) and latitude of vectors (3, ...), in their own frame."""
    x, y, z = vectors
    return np.degrees(np.arctan2(y, x)) % 360.0, np.degrees(np.arctan2(z, np.hypot(x, y)))
