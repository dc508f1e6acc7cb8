"""The stars, the constellations' figures and the Milky Way, as unit vectors (3, n) of J2000.

`tools/star_atlas.py` writes the file that this reads.
"""

import gzip
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats

SOURCE = (
    "Star maps: from the data of d3-celestial (© 2015 Olaf Frohn, BSD licence), "
    "with the Milky Way of J. R. Vieira."
)
FAINTEST = 8.0
_PLEIADES = tg.say("Pleiades")
# Clusters and galaxies that the eye can find: right ascension and declination in degrees.
LANDMARKS = {
    _PLEIADES: (56.75, 24.12),
    "M31": (10.68, 41.27),
    "M44": (130.01, 19.67),
    "LMC": (80.89, -69.75),
    "SMC": (13.16, -72.80),
}

# The file holds whole thousandths of a degree, and hundredths of a magnitude.
_PER_DEGREE = 1000
_PER_MAGNITUDE = 100
# A line of a figure is drawn in this many pieces, so that it bends with the map.
_PIECES = 5
# No figure has a fainter star than this, and each corner is this near its star, in degrees.
_FAINTEST_IN_A_FIGURE = 5.6
_SAME_STAR = 0.01
# A name has this many places within this many degrees of its usual one. Those within the
# leeway may be over the boundary, since a small constellation has no room for its name.
_NAME_PLACES = 260
_NAME_REACH = 16.0
_NAME_LEEWAY = 4.0
# Crux is the smallest of all, and its name must stand beside it.
_CRUX_LEEWAY = 7.5
_GOLDEN_ANGLE = 137.508


@dataclass(frozen=True, eq=False)
class Stars:
    """Stars, brightest first. The brighter have `letters`: a Greek one, a number or "".

    `named` are those that are known by a name, brightest first.
    """

    xyz: Floats
    magnitude: Floats
    letters: list[str]
    named: list[sky.Star]

    @classmethod
    def of(cls, catalogue: Iterable[sky.Star]) -> "Stars":
        """The stars of a user's catalogue."""
        found = _brightest_first(catalogue)
        usual_names = {star.name for star in sky.bright_stars()}
        letters = [re.match(r"[α-ω]|\d+(?= [A-Z]\w\w$)|", star.designation) for star in found]
        return cls(
            directions(found),
            np.array([star.magnitude for star in found], dtype=float),
            [letter[0] if letter else "" for letter in letters],
            [star for star in found if star.name in usual_names],
        )

    @cached_property
    def in_figures(self) -> Flags:
        """Which stars are corners of a figure."""
        found = np.zeros(len(self.magnitude), dtype=bool)
        cosines = np.hstack(_figures()).T @ self.xyz[:, self.magnitude <= _FAINTEST_IN_A_FIGURE]
        if cosines.size:
            near = cosines.max(axis=1) > np.cos(np.radians(_SAME_STAR))
            found[cosines.argmax(axis=1)[near]] = True
        return found


class Constellation(NamedTuple):
    """A figure: the IAU's letters, its rank from 1 (prominent) to 3, and where its name goes.

    `within` has other places for the name: near the `centre`, and within the boundary.
    """

    code: str
    rank: int
    centre: Floats
    within: Floats


@cache
def stars() -> Stars:
    """Every star to magnitude 8."""
    listed = _atlas()["stars"]
    xyz = _vectors(np.transpose([listed["ra"], listed["dec"]]))
    magnitude = np.array(listed["magnitude"]) / _PER_MAGNITUDE
    return Stars(xyz, magnitude, listed["letters"], _brightest_first(sky.bright_stars()))


@cache
def constellations() -> list[Constellation]:
    """The constellations, the most prominent first. Serpens comes twice, for its two parts."""
    # A spiral of points about the north pole, to be turned to each centre.
    count = np.arange(_NAME_PLACES, dtype=np.float64)
    colatitude = _NAME_REACH * np.sqrt(count / _NAME_PLACES)
    spiral = sky.direction(_GOLDEN_ANGLE * count, 90 - colatitude)
    found = []
    for each in _atlas()["constellations"]:
        centre = _vectors([each["centre"]])
        east = sky.unit(np.cross([0, 0, 1], centre[:, 0]))
        near = np.transpose([east, np.cross(centre[:, 0], east), centre[:, 0]]) @ spiral
        own = np.array(sky.constellation_of(sky.Place(near))) == each["code"]
        own |= colatitude < (_CRUX_LEEWAY if each["code"] == "Cru" else _NAME_LEEWAY)
        found.append(Constellation(each["code"], each["rank"], centre, near[:, own]))
    return sorted(found, key=lambda each: each.rank)


@cache
def figure_lines() -> Floats:
    """The lines of every figure, as one line with NaN at its breaks."""
    share = np.append(np.linspace(0, 1, _PIECES + 1), np.nan)
    starts = np.hstack([corners[:, :-1] for corners in _figures()])
    ends = np.hstack([corners[:, 1:] for corners in _figures()])
    points = starts[..., None] * (1 - share) + ends[..., None] * share
    return sky.unit(points.reshape(3, -1))


@cache
def milky_way() -> list[list[Floats]]:
    """For each level of brightness, faintest first, its rings. One inside another is a hole."""
    return [[_vectors([*ring, ring[0]]) for ring in level] for level in _atlas()["milky_way"]]


@cache
def _figures() -> list[Floats]:
    return [_vectors(line) for each in _atlas()["constellations"] for line in each["lines"]]


@cache
def _atlas() -> Any:
    return json.loads(gzip.decompress((files(__package__) / "atlas.json.gz").read_bytes()))


def _vectors(places: Any) -> Floats:
    right_ascension, declination = np.transpose(places) / _PER_DEGREE
    return sky.direction(right_ascension, declination)


def directions(listed: Sequence[sky.Star]) -> Floats:
    """The unit vectors (3, n) of some stars."""
    places = np.reshape([[star.right_ascension, star.declination] for star in listed], (-1, 2))
    return sky.direction(*places.T)


def _brightest_first(listed: Iterable[sky.Star]) -> list[sky.Star]:
    known = (star for star in listed if star.magnitude is not None)
    return sorted(known, key=lambda star: star.magnitude or 0.0)
