"""What a perfect sextant would read, from Skyfield's topocentric places and plain vectors."""

from functools import cache

import numpy as np
from skyfield.api import load, wgs84

from skyfield_bodies import kernel, target
from tablegen import sky

DELTA_T = 69.3
# The options that put a table on the same clock.
CLOCK = {"scale": "ut1", "delta_t": DELTA_T}
RADII_KM = {"sun": 696_000.0, "moon": 1738.1}


@cache
def timescale():
    return load.timescale(delta_t=DELTA_T)


def at(moment):
    return timescale().ut1(*moment.timetuple()[:6])


def airless(name, moment, lat, lon):
    """The altitude, the azimuth and the semidiameter, in degrees."""
    ship = (kernel()["earth"] + wgs84.latlon(lat, lon)).at(at(moment))
    altitude, azimuth, distance = ship.observe(target(name)).apparent().altaz()
    return (
        altitude.degrees,
        azimuth.degrees,
        np.degrees(np.arcsin(RADII_KM.get(name, 0) / distance.km)),
    )


def refracted(altitude, celsius=10, hpa=1010):
    """By Bennett's formula of two terms (1982)."""
    seen = altitude
    for _ in range(10):
        mean = 1 / np.tan(np.radians(seen + 7.31 / (seen + 4.4)))
        mean -= 0.06 * np.sin(np.radians(14.7 * mean + 13))
        seen = altitude + mean * hpa / 1010 * 283 / (273 + celsius) / 60
    return seen


def reading(name, moment, lat, lon, limb="lower", eye=0, error=0, **weather):
    """The sextant altitude, with the eye in metres and the index error in minutes."""
    altitude, _, radius = airless(name, moment, lat, lon)
    edge = altitude + {"lower": -1, "centre": 0, "upper": 1}[limb] * radius
    return float(refracted(edge, **weather) + (1.76 * eye**0.5 + error) / 60)


def lunar(name, moment, lat, lon, far=False):
    """From the near limb of a body to a limb of the Moon. Each point of both is refracted."""

    def outline(body):
        altitude, azimuth, radius = airless(body, moment, lat, lon)
        centre = sky.direction(azimuth, altitude)[:, None]
        up, along = sky.direction(azimuth, altitude + 90), sky.direction(azimuth + 90, 0 * altitude)
        turn = np.linspace(0, 2 * np.pi, 720 if radius else 1)
        rim = np.outer(up, np.cos(turn)) + np.outer(along, np.sin(turn))
        azimuths, altitudes = sky.spherical(centre + np.tan(np.radians(radius)) * rim)
        return sky.direction(azimuths, refracted(altitudes))

    distances = np.degrees(np.arccos(outline("moon").T @ outline(name))).min(axis=1)
    return float(distances.max() if far else distances.min())


def sailed(lat, lon, course, miles):
    """By Mercator's sailing on the sphere."""
    there = lat + miles * np.cos(np.radians(course)) / 60
    parts = np.arcsinh(np.tan(np.radians([lat, there])))
    return there, lon + np.degrees(parts[1] - parts[0]) * np.tan(np.radians(course))
