"""Mean and apparent places of many stars at once. Vectors have the shape (3, instants, stars)."""

from collections.abc import Sequence

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats
from tablegen_stars.equinox import JULIAN_YEAR

_MAS = np.radians(1 / 3_600_000)
_AU_PER_YEAR = sky.AU_KM / (JULIAN_YEAR * 86_400)  # In km a second.
_SUN_SCHWARZSCHILD_RADIUS_AU = 1.97412574336e-8


def _each(stars: Sequence[sky.Star], name: str) -> Floats:
    return np.array([[getattr(star, name) for star in stars]])


def moved(stars: Sequence[sky.Star], tt: Floats) -> Floats:
    """Barycentric vectors on the ICRS, in units of each star's distance at its own epoch."""
    ascension = _each(stars, "right_ascension")
    toward, ra = sky.direction(ascension, _each(stars, "declination")), np.radians(ascension)
    east = np.array([-np.sin(ra), np.cos(ra), np.zeros_like(ra)])
    north = np.cross(toward, east, axis=0)
    receding = _each(stars, "radial_km_per_s") / _AU_PER_YEAR * _each(stars, "parallax_mas")
    motion = _each(stars, "ra_motion") * east + _each(stars, "dec_motion") * north
    years = tt[:, None] / JULIAN_YEAR + 2000 - _each(stars, "epoch")
    return np.asarray(toward + years * _MAS * (motion + receding * toward))


def mean_places(stars: Sequence[sky.Star], tt: Floats, equinox: Floats) -> tuple[Floats, Floats]:
    """Right ascensions and declinations at some instants, each on its own mean `equinox`."""
    return sky.spherical(sky.rotate(sky.to_date(equinox, mean=True)[..., None], moved(stars, tt)))


def apparent_places(
    ephemeris: sky.Sky, stars: Sequence[sky.Star], tt: Floats
) -> tuple[Floats, Floats]:
    """Geocentric right ascensions and declinations, on the true equator and equinox of date.

    The steps are those of the Explanatory Supplement: parallax, the Sun's deflection of light,
    aberration. `Sky.place` does the same for one star, but a list would take seconds.
    """
    earth = ephemeris.position("earth", tt)[..., None]
    seen = sky.unit(moved(stars, tt) - _MAS * _each(stars, "parallax_mas") * earth)

    from_sun = earth - ephemeris.position("sun", tt)[..., None]
    cosine = np.sum(seen * sky.unit(from_sun), axis=0)
    # The limit takes effect only behind the Sun's disc.
    bending = _SUN_SCHWARZSCHILD_RADIUS_AU / sky.length(from_sun) / np.maximum(1 + cosine, 1e-5)
    seen = seen + bending * (sky.unit(from_sun) - cosine * seen)

    speed = ephemeris.velocity("earth", tt)[..., None] / sky.LIGHT_AU_PER_DAY
    contraction = np.sqrt(1 - np.sum(speed**2, axis=0))
    seen = contraction * seen + (1 + np.sum(seen * speed, axis=0) / (1 + contraction)) * speed
    return sky.spherical(sky.rotate(sky.to_date(tt)[..., None], seen))
