"""A volume's own sky as one design, for its cover.

The year runs clockwise round a ring, with a ray for each day. A ray is the day's 24 hours,
outward from midnight, inked for daylight and more faintly for twilight. The Moon's phases stand
round the ring, and within it are the loops that Venus and Mercury make about the Earth.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

import numpy as np
from numpy.typing import NDArray

from tablegen.errors import InputError
from tablegen.model.figure import Area, Circle, Figure, Label, Line, Shape
from tablegen.numeric import Floats
from tablegen.sky import Site, Sky, horizontal, lit_fraction
from tablegen.words import local, month_name, say

_SIDE = 400.0
_CENTRE = complex(_SIDE / 2, _SIDE / 2)
# Radii, in points: of the planets' field, the months' names, the ring and the Moons.
_INNER, _MONTHS, _RING_INNER, _RING_OUTER, _MOONS = 88.0, 94.0, 108.0, 182.0, 193.0
_MOON_RADIUS = 4.6
_MOONS_IN_RING = 104
# The Sun's altitudes in degrees above which a ray is drawn, each with its grey.
_LIGHT = ((-18.0, 0.78), (-12.0, 0.62), (-6.0, 0.42), (-0.833, 0.0))
_SAMPLES_A_DAY = 192
# Venus's path closes after five of its loops.
_VENUS_CYCLE_D = 2920
_FARTHEST_VENUS_AU = 1.8
_OBLIQUITY = np.radians(23.44)
_CAPTION = say(
    "On the front, each ray is the daylight of one day. The Moon’s phases stand outside, "
    "and the paths of Venus and Mercury about the Earth are within."
)
_J2000 = date(2000, 1, 1)


def emblem(sky: Sky, site: Site, year: int, is_negative: bool) -> Figure:
    """The design for a site and a year. In a negative, for a dark cover, black is brightest."""
    first = date(year, 1, 1)
    days = (date(year + 1, 1, 1) - first).days
    midnight = (first - _J2000).days - 0.5 - site.longitude / 360
    shapes = [
        *_daylight(sky, site, midnight, days),
        *_moons(sky, site, midnight, days, is_negative),
        *(_months(first, days) if is_negative else ()),
        *_planets(sky, midnight, days),
    ]
    return Figure(_SIDE, _SIDE, shapes, caption=local(_CAPTION))


def _round_the_year(fraction: Floats | float) -> NDArray[np.complex128]:
    """Unit vectors, as x + iy, clockwise from the top."""
    return np.asarray(1j * np.exp(-2j * np.pi * np.asarray(fraction)))


def _daylight(sky: Sky, site: Site, midnight: float, days: int) -> Iterator[Shape]:
    hours = np.linspace(0, 1, _SAMPLES_A_DAY)
    tt = (midnight + np.arange(days)[:, None] + hours).ravel()
    altitude = horizontal(sky, sky.track("sun", tt), site)[0].reshape(days, -1)
    radii = _RING_INNER + (_RING_OUTER - _RING_INNER) * hours
    rays = _round_the_year((np.arange(days) + 0.5) / days)
    for limit, grey in _LIGHT:
        light = altitude > limit
        dawn, dusk = light.argmax(axis=1), -1 - light[:, ::-1].argmax(axis=1)
        ends = np.column_stack([radii[dawn], radii[dusk], np.full(days, np.nan)])
        points = (_CENTRE + ends * rays[:, None])[light.any(axis=1)].ravel()
        yield Line(points.real, points.imag, weight=1.15, grey=grey)
    for radius in (_INNER, _RING_INNER - 2, _RING_OUTER + 2):
        points = _CENTRE + radius * _round_the_year(np.linspace(0, 1, 361))
        yield Line(points.real, points.imag, weight=0.9, grey=0.45)


def _moons(sky: Sky, site: Site, midnight: float, days: int, is_negative: bool) -> Iterator[Shape]:
    fractions = (np.arange(_MOONS_IN_RING) + 0.5) / _MOONS_IN_RING
    tt = midnight + days * fractions
    lit = lit_fraction(sky, tt)
    waxing = lit_fraction(sky, tt + 0.1) > lit
    half_turn = np.linspace(-np.pi / 2, np.pi / 2, 17)
    limb = np.cos(half_turn) + 1j * np.sin(half_turn)
    for outward, fraction, grows in zip(_round_the_year(fractions), lit, waxing, strict=True):
        centre = _CENTRE + _MOONS * outward
        terminator = (1 - 2 * fraction) * limb.real + 1j * limb.imag
        side = 1 if grows == (site.latitude >= 0) else -1
        outline = np.concatenate([limb, terminator[::-1]]) * side * outward / 1j
        points = centre + _MOON_RADIUS * outline
        yield Circle(centre.real, centre.imag, _MOON_RADIUS, fill=0.86 * is_negative, weight=0)
        yield Area(points.real, points.imag, grey=0.0 if is_negative else 1.0)
        if not is_negative:
            yield Circle(centre.real, centre.imag, _MOON_RADIUS)


def _months(first: date, days: int) -> Iterator[Shape]:
    for month in range(1, 13):
        fraction = (first.replace(month=month, day=16) - first).days / days
        at = _CENTRE + _MONTHS * complex(_round_the_year(fraction))
        name = local(month_name(month, short=True)).upper()
        yield Label(at.real, at.imag, name, size=9.5, angle=-360 * fraction, grey=0.15)


def _planets(sky: Sky, midnight: float, days: int) -> Iterator[Shape]:
    """The paths of Venus and Mercury about the Earth, with this year's the brightest."""

    def path(planet: str, start: float, length: float) -> NDArray[np.complex128]:
        tt = start + np.arange(0.0, length, 2.0)
        x, y, z = sky.position(planet, tt) - sky.position("earth", tt)
        in_ecliptic = x + 1j * (y * np.cos(_OBLIQUITY) + z * np.sin(_OBLIQUITY))
        return np.asarray(_CENTRE + _INNER / _FARTHEST_VENUS_AU * in_ecliptic)

    with suppress(InputError):  # A user's own ephemeris may not reach so far.
        rose = path("venus", midnight - _VENUS_CYCLE_D / 2, _VENUS_CYCLE_D + 4)
        yield Line(rose.real, rose.imag, weight=0.9, grey=0.55)
    for planet, weight, grey in (("mercury", 0.9, 0.3), ("venus", 1.5, 0.0)):
        points = path(planet, midnight, days)
        yield Line(points.real, points.imag, weight=weight, grey=grey)
        yield Circle(points[-1].real, points[-1].imag, 1.5 + weight, fill=grey, weight=0)
    yield Circle(_CENTRE.real, _CENTRE.imag, 3.2, fill=0.0, weight=0)
