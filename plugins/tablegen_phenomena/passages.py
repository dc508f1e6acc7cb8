"""The Moon's passages by stars and planets, and Bessel's elements of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, Ints, solve

EARTH_RADIUS_AU = sky.EARTH_RADIUS_KM / sky.AU_KM
MOON_RADIUS = sky.RADIUS_KM["moon"] / sky.EARTH_RADIUS_KM
# No occultation lasts, anywhere on the Earth, beyond this many days from the conjunction.
REACH = 0.22
# Degrees: the greatest parallax and semidiameter, the slope of the path, and a star's own motion.
_NEAR = 1.7
_POLE = np.array([[0.0], [0.0], [1.0]])


@dataclass(frozen=True)
class Passages:
    """Bodies that the Moon passes near, `about` when, and their places as parabolas in time."""

    ephemeris: sky.Sky
    bodies: Sequence[sky.Body]
    about: Floats
    terms: Floats

    def body(self, tt: Floats, which: Ints) -> Floats:
        """Apparent geocentric vectors."""
        u, (value, rate, bend) = (tt - self.about[which]) / REACH, self.terms[:, :, which]
        return np.asarray(value + u * (rate + u * bend))

    def axes(self, tt: Floats, which: Ints) -> tuple[Floats, Floats]:
        """The fundamental plane's east, north and normal, and the Moon on them in Earth radii."""
        moon = self.ephemeris.track("moon", tt).xyz
        normal = sky.unit(self.body(tt, which) - moon)
        east = sky.unit(np.cross(_POLE, normal, axis=0))
        axes = np.array([east, np.cross(normal, east, axis=0), normal])
        return axes, sky.rotate(axes, moon) / EARTH_RADIUS_AU


class Elements(NamedTuple):
    """Each conjunction in right ascension: the Moon's offset north, its hourly motion east and
    north, and the limits of latitude, which are NaN where the shadow misses the Earth."""

    tt: Floats
    y: Floats
    x_rate: Floats
    y_rate: Floats
    north: Floats
    south: Floats


def find_passages(
    ephemeris: sky.Sky, bodies: Sequence[sky.Body], start: float, stop: float
) -> Passages:
    """Every passage near enough to be an occultation somewhere."""
    grid = ephemeris.grid(start, stop, 0.5)
    earth = ephemeris.position("earth", grid)
    moon = sky.Place(ephemeris.position("moon", grid) - earth)
    along, across = np.unwrap(moon.longitude, period=360), moon.latitude
    first, last = (
        max(start - 0.5, ephemeris.bounds[0] + 0.5),
        min(stop + 0.5, ephemeris.bounds[1] - 0.5),
    )
    found: list[sky.Body] = []
    times, terms = [np.empty(0)], [np.empty((3, 3, 0))]
    for body in bodies:
        if isinstance(body, sky.Star):
            longitude, latitude = _ecliptic(body, (start + stop) / 2)
            lead = along - longitude
        else:
            assert isinstance(body, str)
            planet = sky.Place(ephemeris.position(body, grid) - earth)
            lead, latitude = along - np.unwrap(planet.longitude, period=360), planet.latitude
        tt = np.interp(360 * np.arange(np.ceil(lead[0] / 360), lead[-1] / 360), lead, grid)
        tt = tt[
            (np.abs(np.interp(tt, grid, across - latitude)) < _NEAR) & (tt > first) & (tt < last)
        ]
        if len(tt):
            three = ephemeris.place(body, tt + REACH * np.array([[-1.0], [0.0], [1.0]]))
            before, here, after = three.xyz.swapaxes(0, 1)
            terms.append(np.array([here, (after - before) / 2, (after + before) / 2 - here]))
            times.append(tt)
            found += [body] * len(tt)
    return Passages(ephemeris, found, np.concatenate(times), np.concatenate(terms, axis=2))


def elements(passages: Passages) -> Elements:
    """The elements of each passage."""
    about, every = passages.about, np.arange(len(passages.about))
    tt = solve(lambda t, which: passages.axes(t, which)[1][0], about - REACH, about + REACH, 1e-7)
    axes, (_, y, _) = passages.axes(tt, every)
    x_rate, y_rate, _ = passages.axes(tt + 1 / 48, every)[1] - passages.axes(tt - 1 / 48, every)[1]
    speed = np.hypot(x_rate, y_rate)
    sideways, offset = (axes[1] * x_rate - axes[0] * y_rate) / speed, y * x_rate / speed
    north = _limit(sideways, axes[2], offset)
    flip = np.array([[1.0], [1.0], [-1.0]])
    return Elements(tt, y, x_rate, y_rate, north, -_limit(sideways * flip, axes[2] * flip, offset))


def _limit(sideways: Floats, normal: Floats, offset: Floats) -> Floats:
    """The highest latitude on the half of the Earth that faces the body, in the shadow's band.

    The Earth is stretched to a sphere, on which the band stays flat-sided.
    """
    stretch = np.array([[1.0], [1.0], [1 / (1 - sky.EARTH_FLATTENING)]])
    scale = sky.length(sideways / stretch)
    sideways, normal = sky.unit(sideways / stretch), sky.unit(normal * stretch)
    low, high = (offset - MOON_RADIUS) / scale, (offset + MOON_RADIUS) / scale
    # The pole's part along the band, and towards the body if it is on that side.
    within = np.hypot(np.cross(sideways, normal, axis=0)[2], np.maximum(normal[2], 0.0))
    best = np.clip(np.clip(sideways[2] / np.hypot(sideways[2], within), low, high), -1, 1)
    sine = np.clip(best * sideways[2] + np.sqrt(1 - best**2) * within, -1, 1)
    sine = np.round(sine, 14)  # So that a limit at the pole is exactly 90°.
    latitude = np.degrees(np.arctan2(sine * stretch[2], np.sqrt(1 - sine**2)))
    return np.where((low < 1) & (high > -1), latitude, np.nan)


def _ecliptic(star: sky.Star, tt: float) -> tuple[Floats, Floats]:
    """A star's longitude and latitude on the ecliptic of J2000, near enough for a search."""
    moved = (2000 + tt / 365.25 - star.epoch) / 3.6e6
    declination = np.array([star.declination + moved * star.dec_motion])
    ascension = star.right_ascension + moved * star.ra_motion / np.cos(np.radians(declination))
    place = sky.Place(sky.direction(ascension, declination))
    return place.longitude, place.latitude
