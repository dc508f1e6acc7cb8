"""The corrections to a sextant altitude, in minutes of arc. Altitudes are in degrees."""

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats

METRES_PER_FOOT = 0.3048

_SOLAR_PARALLAX = 8.794 / 60
_MOON_TO_EARTH = sky.RADIUS_KM["moon"] / sky.EARTH_RADIUS_KM
# The tables know no latitude, so they take the Earth's radius halfway to the pole.
_MEAN_RADIUS = 1 - sky.EARTH_FLATTENING / 2


def dip(metres: Floats) -> Floats:
    """From the sea horizon to the true one, with ordinary refraction."""
    return np.asarray(-1.76 * np.sqrt(metres))


def star(altitude: Floats, celsius: Floats | float = 10, hpa: Floats | float = 1010) -> Floats:
    """From the apparent altitude of a star to the true one."""
    return -60 * sky.refraction(altitude, celsius, hpa)


def sun(altitude: Floats) -> Floats:
    """The same for the Sun's centre."""
    return star(altitude) + _SOLAR_PARALLAX * np.cos(np.radians(altitude))


def moon(altitude: Floats, parallax: Floats | float, upper: bool = False) -> Floats:
    """From the apparent altitude of a limb of the Moon to the true altitude of its centre."""
    refraction = star(altitude)
    # How far from the Earth's centre the line of sight passes, in Earth radii.
    miss = _MEAN_RADIUS * np.cos(np.radians(altitude + refraction / 60))
    to_centre = miss + (-_MOON_TO_EARTH if upper else _MOON_TO_EARTH)
    angle = np.arcsin(to_centre * np.sin(np.radians(parallax / 60)))
    return np.asarray(refraction + 60 * np.degrees(angle))
