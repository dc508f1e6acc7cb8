"""A turning globe as the Earth's centre sees it. Angles are in degrees."""

from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats
from tablegen_physical.rotation import ROTATIONS

# Polar over equatorial radius. Latitudes on the Sun and the Moon are those of a sphere.
_SQUASHING = {"mars": 3376.20 / 3396.19, "jupiter": 66_854 / 71_492}


class Point(NamedTuple):
    """The point of the surface that is under the Earth or the Sun.

    `east` is its east longitude, 0° to 360°. `latitude` is planetographic, that of the vertical
    there, and `centric` is as seen from the centre.
    """

    east: Floats
    latitude: Floats
    centric: Floats


class Globe:
    """A body at instants of TT, as it was when the light left the middle of its disc."""

    def __init__(self, ephemeris: sky.Sky, body: str, tt: Floats) -> None:
        self._sky, self._body, self._tt = ephemeris, body, tt
        self._seen = ephemeris.astrometric(body, tt)
        radius_au = sky.RADIUS_KM[body] / sky.AU_KM
        self.emitted = tt - (self._seen.distance - radius_au) / sky.LIGHT_AU_PER_DAY
        self._rotation = rotation = ROTATIONS[body](self.emitted)
        self._pole = sky.direction(rotation.right_ascension, rotation.declination)

    def axis(self) -> Floats:
        """The position angle of the north pole, from the true north of date."""
        pole = sky.Place(sky.rotate(sky.to_date(self._tt), self._pole), self._tt)
        return self._sky.place(self._body, self._tt).position_angle(pole)

    def axis_j2000(self) -> Floats:
        """The position angle of the north pole, from the north of J2000."""
        return self._seen.position_angle(sky.Place(self._pole))

    def under_earth(self) -> Point:
        """The middle of the disc."""
        return self._under(-self._seen.xyz)

    def under_sun(self) -> Point:
        """Where the Sun's light comes straight down."""
        sun, body = (self._sky.position(each, self.emitted) for each in ("sun", self._body))
        aberration = self._sky.velocity(self._body, self.emitted) / sky.LIGHT_AU_PER_DAY
        return self._under(sky.unit(sun - body) + aberration)

    def _under(self, towards: Floats) -> Point:
        node = sky.direction(self._rotation.right_ascension + 90.0, np.zeros(len(self._tt)))
        axes = np.array([node, np.cross(self._pole, node, axis=0), self._pole])
        from_node, centric = sky.spherical(sky.rotate(axes, towards))
        slope = np.tan(np.radians(centric)) / _SQUASHING.get(self._body, 1.0) ** 2
        east = (from_node - self._rotation.meridian) % 360.0
        return Point(east, np.degrees(np.arctan(slope)), centric)
