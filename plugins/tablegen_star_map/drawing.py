"""What both kinds of map share: the projection, the stars' discs and their key.

Points of a figure are complex numbers, x + iy, in typographic points.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

import tablegen as tg
from tablegen import layout, sky
from tablegen.layout import Points
from tablegen.numeric import Floats

Face: TypeAlias = Literal["regular", "italic", "bold"]

# The text of an A5 page is this wide, so there the maps are at their own size.
WIDTH = 352.0
SMALL_TYPE = 6.2
KEY_TYPE = 7.0
ECLIPTIC_PEN: dict[str, Any] = {"weight": 0.5, "grey": 0.25, "dash": (3.5, 2.0)}
FIGURE_PEN: dict[str, Any] = {"weight": 0.4, "grey": 0.48}
PLANET_RADIUS = 3.3

# The radius of the faintest star's disc, and the factor by which it grows with each magnitude.
_LEAST_RADIUS = 0.55
_GROWTH = 1.42
_GREATEST_RADIUS = 3.7
# A disc larger than this has a white rim, to part it from its neighbours and from the lines.
_RIMMED_RADIUS = 0.9
_RIM = 0.6
_LEADER_LENGTHS = (0.0, 3.0, 7.0, 12.0, 18.0, 26.0, 36.0, 50.0)
_LEADER_WAYS = 24


@dataclass(frozen=True, eq=False)
class Projection:
    """The sky seen from within, stereographically, so that small figures keep their shapes.

    `middle` and `up` are unit vectors (3,) of J2000. The first falls on the point `origin`,
    and whatever is 90° from it falls `radius` points away.
    """

    middle: Floats
    up: Floats
    origin: complex
    radius: float

    @cached_property
    def right(self) -> Floats:
        """The unit vector that points to the right at the `middle`."""
        return np.cross(self.middle, self.up)

    def __call__(self, xyz: Floats) -> Points:
        """Where unit vectors (3, n) fall."""
        flat = self.right @ xyz + 1j * (self.up @ xyz)
        with np.errstate(invalid="ignore", divide="ignore"):
            return np.asarray(self.origin + self.radius * flat / (1 + self.middle @ xyz))

    def inverse(self, points: Points) -> Floats:
        """The unit vectors (3, n) that fall on these points."""
        flat = (points - self.origin) / self.radius
        along = [2 * flat.real, 2 * flat.imag, 1 - np.abs(flat) ** 2]
        axes = np.transpose([self.right, self.up, self.middle])
        return sky.unit(axes @ np.array(along))


def line(points: Points, **pen: Any) -> tg.Line:
    """A line through points, broken at each NaN."""
    return tg.Line(points.real, points.imag, **pen)


def ecliptic(points: int) -> Floats:
    """Unit vectors round the ecliptic of J2000."""
    longitude = np.linspace(0, 2 * np.pi, points)
    tilt = np.radians(sky.J2000_OBLIQUITY)
    across = np.sin(longitude)
    return np.array([np.cos(longitude), across * np.cos(tilt), across * np.sin(tilt)])


def star_radius(magnitude: Floats | float, faintest: float) -> Floats:
    """The radius in points of a star's disc, on a map that goes down to `faintest`."""
    radius = _LEAST_RADIUS * _GROWTH ** (faintest - np.asarray(magnitude))
    return np.asarray(np.clip(radius, _LEAST_RADIUS, _GREATEST_RADIUS))


def star_discs(points: Points, radii: Floats) -> Iterator[tg.Circle]:
    """The stars, which must come brightest first. One that is lost in a brighter is left out."""
    lost = np.tril(np.abs(points[:, None] - points) < 0.7 * radii, -1).any(axis=1)
    for point, radius in zip(points[~lost].tolist(), radii[~lost].tolist(), strict=True):
        if radius > _RIMMED_RADIUS:
            yield tg.Circle(point.real, point.imag, radius + _RIM, fill=1.0, weight=0)
        yield tg.Circle(point.real, point.imag, radius, fill=0.0, weight=0)


def planet_sign(point: complex) -> list[tg.Circle]:
    """A ring with a dot, which no star can be taken for."""
    return [
        tg.Circle(point.real, point.imag, PLANET_RADIUS, fill=1.0, weight=0.7),
        tg.Circle(point.real, point.imag, 0.45 * PLANET_RADIUS, fill=0.0, weight=0),
    ]


def keep_clear(
    lettering: tg.Lettering, points: Points, radii: Floats | float, dislike: float = np.inf
) -> None:
    """Allow no label on these discs; or with a finite `dislike`, only where it must."""
    rim = np.exp(2j * np.pi * np.arange(12) / 12)
    disc = np.concatenate([[0], 0.5 * rim, rim])
    lettering.reserve((points[:, None] + np.reshape(radii, (-1, 1)) * disc).ravel(), dislike)


class Key:
    """A row of signs with their meanings, built from the left and then centred on the map."""

    def __init__(self) -> None:
        self._entries: list[tuple[str, float | str]] = []

    def magnitudes(self, brightest: int, faintest: float, smallest: float) -> "Key":
        """Add a disc for each whole magnitude. A star of magnitude `smallest` has the least."""
        self._entries.append(("Magnitude", ""))
        for magnitude in range(brightest, int(faintest) + 1):
            self._entries.append((str(magnitude), float(star_radius(magnitude, smallest))))
        return self

    def add(self, sign: str, meaning: str) -> "Key":
        """Add the sign of a "planet" or of the "ecliptic"; or with "", words alone."""
        self._entries.append((meaning, sign))
        return self

    def shapes(self, y: float) -> Iterator[tg.Shape]:
        """The key, with the middle of its signs at the height `y`."""
        signs = [self._room(sign) for _, sign in self._entries]
        words = [(layout.text_ems(text) + 0.8) * KEY_TYPE for text, _ in self._entries]
        x = (WIDTH - sum(signs) - sum(words)) / 2
        for (text, sign), room, length in zip(self._entries, signs, words, strict=True):
            if isinstance(sign, float):
                yield tg.Circle(x + sign, y, sign, fill=0.0, weight=0)
            elif sign == "planet":
                yield from planet_sign(complex(x + room - 6, y))
            elif sign == "ecliptic":
                yield tg.Line([x + 6, x + room - 3], [y, y], **ECLIPTIC_PEN)
            yield tg.Label(x + room, y - 0.33 * KEY_TYPE, text, size=KEY_TYPE, align="left")
            x += room + length

    @staticmethod
    def _room(sign: float | str) -> float:
        if isinstance(sign, float):
            return 2 * sign + 2
        return {"": 0.0, "planet": 17.0, "ecliptic": 29.0}[sign]


def name_point(
    lettering: tg.Lettering, point: complex, text: str, towards: complex, gap: float
) -> tg.Line:
    """Name a point in bold from at least `gap` points away, and give the line that leads to it.

    The name goes in the direction `towards` if it can.
    """
    swing = np.linspace(-np.pi, np.pi, _LEADER_WAYS, endpoint=False)
    ways = towards / abs(towards) * np.exp(1j * swing)
    half = complex(layout.text_ems(text) + 0.2, 0.8) * lettering.size / 2
    with np.errstate(divide="ignore"):
        to_edge = np.minimum(half.real / np.abs(ways.real), half.imag / np.abs(ways.imag))
    lengths = np.array(_LEADER_LENGTHS)[:, None]
    centres = point + ways * (gap + lengths + to_edge)
    # A leader should be short, and should not pass through another name.
    midway = (point + ways * (gap + lengths) * np.linspace(0.3, 1, 5)[:, None, None]).ravel()
    crossing = lettering.covers(midway, 1.0).reshape(5, -1).any(axis=0)
    costs = (2 * lengths + 8 * np.abs(swing)).ravel() + 200 * crossing
    if not lettering.among(centres.ravel(), text, costs, face="bold"):
        return tg.Line([], [])
    label = lettering.labels[-1]
    leader = np.array([point, complex(label.x, label.y + 0.3 * label.size)])
    lettering.avoid(leader, np.inf)
    return line(leader, weight=0.35)
