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
    mean = 60 * sky.refraction(altitude)
    # Bennett's own second term takes out most of his first one's error of 0.07′.
    mean = np.maximum(mean - 0.06 * np.sin(np.radians(14.7 * mean + 13)), 0)
    density = sky.refraction(0, celsius, hpa) / sky.refraction(0)
    return np.asarray(-mean * density)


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


def oblateness(altitude: Floats, latitude: Floats, poleward: float, parallax: float) -> Floats:
    """What `moon` lacks at a latitude. `poleward` is the cosine of the bearing from the pole."""
    h, lat = np.radians(altitude), np.radians(latitude)
    radius, vertical = np.cos(2 * lat) / 2 * np.cos(h), np.sin(2 * lat) * poleward * np.sin(h)
    return exact(parallax * sky.EARTH_FLATTENING * (radius + vertical))


def exact(minutes: Floats) -> Floats:
    """Without the last bits of a float, so that cos 90° is 0 and cos 60° is a half."""
    return np.asarray(np.round(minutes, 12) + 0.0)
