"""Sights worked from a position, with the ship's run between them. Angles are in degrees.

A mile is a minute of latitude, as navigators take it.
"""

from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, wrap
from tablegen_navigation.bodies import Bodies
from tablegen_navigation.observing import LIMBS
from tablegen_navigation.sight_file import Options, Sights

# Degrees. A rhumb line winds endlessly round the pole, so none is followed beyond this.
_LAST_LATITUDE = 89.9999


class Position(NamedTuple):
    """North and east are positive."""

    latitude: float
    longitude: float

    @property
    def axes(self) -> Floats:
        """Unit vectors east, north and up, as the rows of a matrix."""
        longitudes = self.longitude + np.array([90.0, 0.0, 0.0])
        return sky.direction(longitudes, np.array([0, self.latitude + 90, self.latitude])).T

    @classmethod
    def under(cls, vector: Floats) -> "Position":
        """The position whose zenith is in this direction."""
        longitude, latitude = sky.spherical(vector)
        return cls(float(latitude), float(wrap(longitude)))

    def moved(self, miles: complex) -> "Position":
        """Along a great circle, by miles east + i miles north."""
        arc = np.radians(abs(miles) / 60)
        way = np.exp(1j * np.angle(miles)) * np.sin(arc)
        return self.under(np.array([way.real, way.imag, np.cos(arc)]) @ self.axes)

    def miles_to(self, other: "Position") -> complex:
        """The reverse of `moved`."""
        east, north, up = self.axes @ other.axes[2]
        miles = 60 * np.degrees(np.arctan2(np.hypot(east, north), up))
        return complex(miles * np.exp(1j * np.arctan2(north, east)))


class Worked(NamedTuple):
    """Each sight from the place where the ship was then, if it is at some position at the fix."""

    latitude: Floats
    longitude: Floats
    semidiameter: Floats
    parallax: Floats
    observed: Floats
    computed: Floats
    azimuth: Floats

    @property
    def intercept(self) -> Floats:
        """In miles, positive towards the body."""
        return 60 * (self.observed - self.computed)

    @property
    def towards(self) -> Floats:
        """Unit vectors (n, 2) towards the bodies: east and north."""
        bearing = np.radians(self.azimuth)
        return np.column_stack([np.sin(bearing), np.cos(bearing)])


class Round:
    """A round of sights, to be brought to the instant `tt`. `run` is the miles sailed till then."""

    def __init__(self, options: Options, sights: Sights, tt: float) -> None:
        self.sights, self.tt = sights, tt
        self.bodies = Bodies.at(options.sky, sights.bodies, sights.tt)
        self.run = (options.speed or 0.0) * 24 * (tt - sights.tt)
        self._course, self._corrected = np.radians(options.course or 0.0), options.observed
        self._limbs = np.array([LIMBS[limb] for limb in sights.limbs])
        self.apparent, self.refraction = sights.reading, np.zeros(len(sights.tt))
        if not options.observed:
            self.apparent = options.apparent(sights.reading, sights.index_error, sights.eye)
            self.refraction = options.refraction(self.apparent)

    def __len__(self) -> int:
        return len(self.run)

    def worked_from(self, position: Position) -> Worked:
        """`position` is the ship's at the time of the fix."""
        latitude, longitude = self._track(position)
        seen = self.bodies.seen_from(latitude, longitude)
        semidiameter = self._limbs * seen.semidiameter
        centre = self.apparent + self.refraction + semidiameter
        observed = centre if self._corrected else self.bodies.true_altitude(centre, seen)
        return Worked(
            latitude,
            longitude,
            semidiameter,
            observed - centre,
            observed,
            seen.altitude,
            seen.azimuth,
        )

    def _track(self, position: Position) -> tuple[Floats, Floats]:
        """Back along the rhumb line to the time of each sight."""
        if not self.run.any():
            return np.full(len(self), position.latitude), np.full(len(self), position.longitude)
        north, east = (-self.run / 60 * side(self._course) for side in (np.cos, np.sin))
        here = np.clip(position.latitude, -_LAST_LATITUDE, _LAST_LATITUDE)
        there = np.clip(here + north, -_LAST_LATITUDE, _LAST_LATITUDE)
        # The mean secant of the latitude, by Simpson's rule.
        first, middle, last = (
            1 / np.cos(np.radians(each)) for each in (here, (here + there) / 2, there)
        )
        return there, wrap(position.longitude + east * (first + 4 * middle + last) / 6)
