"""The stars, the constellations' figures and the Milky Way, as unit vectors (3, n) of J2000.

`tools/star_atlas.py` writes the file that this reads.
"""

import gzip
import json
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats

SOURCE = (
    "Stars (XHIP), constellation figures and the Milky Way (J. R. Vieira): "
    "from d3-celestial, © 2015 Olaf Frohn, BSD licence."
)
# Clusters and galaxies that the eye can find: right ascension and declination in degrees.
LANDMARKS = {
    "Pleiades": (56.75, 24.12),
    "M31": (10.68, 41.27),
    "M44": (130.01, 19.67),
    "LMC": (80.89, -69.75),
    "SMC": (13.16, -72.80),
}

# The file holds whole thousandths of a degree, and hundredths of a magnitude.
_PER_DEGREE = 1000
_PER_MAGNITUDE = 100
# A line of a figure is drawn in this many pieces, so that it bends with the map.
_PIECES = 8
# No figure has a fainter star than this, and each corner is this near its star, in degrees.
_FAINTEST_IN_A_FIGURE = 5.6
_SAME_STAR = 0.01


class Stars(NamedTuple):
    """Stars, brightest first. The brighter have `letters`: a Greek one, a number or ""."""

    xyz: Floats
    magnitude: Floats
    letters: list[str]


class Constellation(NamedTuple):
    """A figure: the IAU's letters, its rank from 1 (prominent) to 3, and where its name goes."""

    code: str
    rank: int
    centre: Floats


@cache
def stars() -> Stars:
    """Every star to magnitude 8."""
    listed = _atlas()["stars"]
    xyz = _vectors(np.transpose([listed["ra"], listed["dec"]]))
    return Stars(xyz, np.array(listed["magnitude"]) / _PER_MAGNITUDE, listed["letters"])


@cache
def constellations() -> list[Constellation]:
    """The constellations, the most prominent first. Serpens comes twice, for its two parts."""
    found = [
        Constellation(each["code"], each["rank"], _vectors([each["centre"]]))
        for each in _atlas()["constellations"]
    ]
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
def in_figures() -> Flags:
    """Which of the `stars` are corners of a figure."""
    xyz, magnitude, _ = stars()
    cosines = np.hstack(_figures()).T @ xyz[:, magnitude <= _FAINTEST_IN_A_FIGURE]
    found = np.zeros(len(magnitude), dtype=bool)
    found[cosines.argmax(axis=1)[cosines.max(axis=1) > np.cos(np.radians(_SAME_STAR))]] = True
    return found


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
