"""The search for conjunctions, oppositions, quadratures, greatest elongations and stations."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, find_angles, find_extrema, find_zeros, wrap

INFERIOR = ("mercury", "venus")
_ASPECTS = {
    0: "conjunction",
    90: "eastern_quadrature",
    180: "opposition",
    270: "western_quadrature",
}


class Phenomenon(NamedTuple):
    """An event of a body, the `other` body that it concerns, and the angle between the two.

    `words` describe an event whose key does not say enough.
    """

    tt: float
    event: str
    body: str
    other: str = ""
    separation: float = np.nan
    words: str = ""


def aspects(ephemeris: sky.Sky, planet: str, grid: Floats) -> Iterator[Phenomenon]:
    """When the planet's apparent longitude differs from the Sun's by a multiple of 90°."""

    def ahead(tt: Floats) -> Floats:
        return ephemeris.track(planet, tt).longitude - ephemeris.track("sun", tt).longitude

    tt, angles = find_angles(ahead, grid, 90.0, 1e-7)
    place, sun = ephemeris.track(planet, tt), ephemeris.track("sun", tt)
    for at, angle, nearer in zip(tt, angles, place.distance < sun.distance, strict=True):
        name = _ASPECTS[int(angle)]
        if planet in INFERIOR:
            name = "inferior_conjunction" if nearer else "superior_conjunction"
        yield Phenomenon(at, name, planet, "sun")


def greatest_elongations(ephemeris: sky.Sky, planet: str, grid: Floats) -> Iterator[Phenomenon]:
    """When Mercury or Venus is at its greatest angle from the Sun."""

    def elongation(tt: Floats) -> Floats:
        return ephemeris.track(planet, tt).separation(ephemeris.track("sun", tt))

    turns = find_extrema(elongation, grid, 1e-6)
    tt = turns.x[turns.maximum]
    ahead = wrap(ephemeris.track(planet, tt).longitude - ephemeris.track("sun", tt).longitude)
    for at, east, angle in zip(tt, ahead > 0, elongation(tt), strict=True):
        name = "greatest_elongation_east" if east else "greatest_elongation_west"
        yield Phenomenon(at, name, planet, "sun", angle)


def stations(ephemeris: sky.Sky, planet: str, grid: Floats) -> Iterator[Phenomenon]:
    """When the planet's apparent right ascension stops and turns."""

    def motion(tt: Floats) -> Floats:
        before, after = (ephemeris.track(planet, tt + days) for days in (-0.05, 0.05))
        return wrap(after.right_ascension - before.right_ascension)

    turns = find_zeros(motion, grid, 1e-6)
    for at, forward in zip(turns.x, turns.rising, strict=True):
        yield Phenomenon(at, "station_direct" if forward else "station_retrograde", planet)


def conjunctions(ephemeris: sky.Sky, body: str, other: str, grid: Floats) -> Iterator[Phenomenon]:
    """When two bodies have the same apparent right ascension, and how far north the first is."""

    def apart(tt: Floats) -> Floats:
        return (
            ephemeris.track(body, tt).right_ascension - ephemeris.track(other, tt).right_ascension
        )

    tt, _ = find_angles(apart, grid, 360.0, 1e-7)
    north = ephemeris.track(body, tt).declination - ephemeris.track(other, tt).declination
    for at, angle in zip(tt, north, strict=True):
        yield Phenomenon(at, "conjunction", body, other, angle)
