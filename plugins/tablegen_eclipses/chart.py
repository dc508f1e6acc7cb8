"""A map of part of the Earth, on the azimuthal equidistant projection.

It has no seam but the point opposite its centre, so the poles and the date line are nothing
special. Places are latitudes and longitudes (2, n); points on the paper are complex numbers.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Lettering, Points
from tablegen.numeric import Floats
from tablegen_eclipses.curves import cut, direction

TINT = 0.945

_LAND, _COAST, _GRATICULE = 0.86, 0.42, 0.72
# In radians from the centre: the least that a map shows, and the most that a corner may reach.
_NEAREST, _FARTHEST = 0.55, 2.8
_RIM = 3.0
_GAP = np.array([np.nan + 0j])


@cache
def land() -> tuple[Floats, ...]:
    """Natural Earth's rings, which run clockwise round the land. See tools/coastlines.py."""
    lines = files(__package__).joinpath("land.txt").read_text("ascii").splitlines()[1:]
    steps = (np.array(line.split(), dtype=float).reshape(-1, 2) for line in lines)
    return tuple(np.cumsum(ring, axis=0).T[::-1] / 100 for ring in steps)


def _axes(centre: Floats) -> Floats:
    """East, north and up at a place, as the rows of a matrix."""
    latitude, longitude = centre
    return direction(
        np.array([[0, latitude + 90, latitude], [longitude + 90, longitude, longitude]])
    ).T


def _flattened(axes: Floats, places: Floats) -> Points:
    """Places on the plane, in radians from the centre."""
    east, north, up = axes @ direction(places)
    return np.asarray(np.arctan2(np.hypot(east, north), up) * np.exp(1j * np.arctan2(north, east)))


@dataclass(frozen=True, eq=False)
class Chart:
    """A frame of `size` about the point `middle`, which shows the place `centre`."""

    centre: Floats
    middle: complex
    size: complex
    points_per_radian: float

    @classmethod
    def around(cls, places: Floats, corner: complex, most: complex) -> "Chart":
        """The largest map of these places that fits a frame; it may be less tall than that."""
        places = places[:, np.isfinite(places[0])]
        towards = direction(places).sum(axis=1)
        for _ in range(5):
            centre = np.array(sky.spherical(towards)[::-1])
            flat = _flattened(_axes(centre), places)
            off = [(v.min() + v.max()) / 2 for v in (flat.real, flat.imag)]
            towards = np.array([*off, 1.0]) @ _axes(centre)
        across, up = (max(1.1 * np.abs(v).max(), _NEAREST) for v in (flat.real, flat.imag))
        scale = min(most.real / across, most.imag / up) / 2
        room = np.sqrt(max(_FARTHEST**2 - (most.real / 2 / scale) ** 2, up**2))
        size = complex(most.real, min(most.imag, 2 * scale * room))
        return cls(centre, corner + size / 2, size, scale)

    def project(self, places: Floats) -> Points:
        """Where places fall on the paper."""
        return self.middle + self.points_per_radian * _flattened(_axes(self.centre), places)

    def line(self, places: Floats) -> Points:
        """As much of a curve as lies within the frame."""
        points = self.project(places)
        # Near the opposite point a short step may span the whole map.
        points[np.abs(points - self.middle) > _RIM * self.points_per_radian] = np.nan
        off, half = points - self.middle, self.size / 2
        margin = np.minimum(half.real - np.abs(off.real), half.imag - np.abs(off.imag))
        x, y = cut(np.array([points.real, points.imag]), margin)
        return np.asarray(x + 1j * y)

    def area(self, ring: Points, grey: float) -> tg.Area:
        """As much of a polygon as lies within the frame."""
        low, high = self.middle - self.size / 2, self.middle + self.size / 2
        x, y = np.clip(ring.real, low.real, high.real), np.clip(ring.imag, low.imag, high.imag)
        # Points pressed against one edge add nothing between the first and the last.
        idle = np.zeros(len(ring), dtype=bool)
        for v in (x, y):
            same = v[1:] == v[:-1]
            idle[1:-1] |= same[1:] & same[:-1] & ~(idle[:-2] | idle[2:] | idle[1:-1])
        return tg.Area(x[~idle], y[~idle], grey=grey)

    def ground(self, spacing: int, *shaded: tg.Area) -> Iterator[tg.Shape]:
        """The land, any `shaded` areas, and over them coasts and a graticule of that spacing."""
        places = np.concatenate([np.insert(ring, 0, np.nan, axis=1) for ring in land()], axis=1)
        rings = self._round_the_rim(self.project(places))
        # With the opposite point on land, its coast is turned inside out and encloses the sea.
        if np.nansum((rings[:-1].conj() * rings[1:]).imag) > 0:
            rings = np.concatenate([rings, _GAP, self._corners()])
        yield self.area(rings, _LAND)
        yield from shaded
        yield stroke(self.line(places), 0.22, _COAST)
        lines = [part for _, curve in _graticule(spacing) for part in (self.line(curve), _GAP)]
        yield stroke(np.concatenate(lines), 0.2, _GRATICULE)

    def mark(self, place: Floats, lettering: Lettering, *, site: bool = False) -> list[tg.Shape]:
        """A ring at a place (2, 1), or a dot for a `site`; nothing if it is off the map."""
        spot = self.line(place)[0]
        if np.isnan(spot):
            return []
        lettering.reserve(spot + 2.6 * np.exp(1j * np.arange(12)))
        ring = tg.Circle(spot.real, spot.imag, 2.6, fill=1.0, weight=0 if site else 0.7)
        return [ring, tg.Circle(spot.real, spot.imag, 1.7, fill=0.0)] if site else [ring]

    def frame(self, lettering: Lettering) -> tg.Line:
        """The border, which no label may cross."""
        lettering.avoid(self._corners(), np.inf)
        return stroke(self._corners(), 0.6)

    def graduate(self, lettering: Lettering, spacing: int) -> None:
        """Name the lines of the graticule where they leave the frame."""
        half = self.size / 2
        for name, curve in _graticule(spacing):
            points = self.line(curve)
            for off in points[np.isfinite(points)] - self.middle:
                if abs(off.real) > half.real - 0.01:
                    outward, turn = np.sign(off.real) + 0j, 1j
                elif abs(off.imag) > half.imag - 0.01:
                    outward, turn = np.sign(off.imag) * 1j, 1 + 0j
                else:
                    continue
                lettering.at(self.middle + off + 6 * outward, name, turn, grey=0.35)

    def _corners(self) -> Points:
        half = self.size / 2
        corners = np.array([half, -half.conjugate(), -half, half.conjugate(), half])
        return np.asarray(self.middle + corners)

    def _round_the_rim(self, points: Points) -> Points:
        """Keep a short step near the opposite point, which goes far round, from cutting across."""
        off = points - self.middle
        swing = np.nan_to_num(np.angle(off[1:] * off[:-1].conj()))
        far = np.abs(off[1:]) > _FARTHEST * self.points_per_radian
        for at in np.flatnonzero(far & (np.abs(swing) > 0.2))[::-1]:
            arc = off[at + 1] * np.exp(-1j * swing[at] * np.linspace(1, 0, 16))
            points = np.insert(points, at + 1, self.middle + arc)
        return points


def stroke(
    points: Points, weight: float, grey: float = 0.0, dash: tuple[float, ...] = ()
) -> tg.Line:
    """A line through points of the paper."""
    return tg.Line(points.real, points.imag, weight=weight, grey=grey, dash=dash)


def _graticule(spacing: int) -> Iterator[tuple[str, Floats]]:
    """Parallels and meridians, with their names."""
    round_about, pole_to_pole = np.linspace(-180, 180, 181), np.linspace(-90, 90, 91)
    for latitude in range(spacing - 90, 90, spacing):
        yield _degrees(latitude, 0, 180), np.array([np.full(181, latitude), round_about])
    for longitude in range(-180, 180, spacing):
        yield _degrees(longitude, 90, 270), np.array([pole_to_pole, np.full(91, longitude)])


def _degrees(angle: int, positive: int, negative: int) -> str:
    """As 30°N. The azimuths `positive` and `negative` give the letter for each sign."""
    letter = tg.compass_point(positive if angle > 0 else negative) if angle % 180 else ""
    return tg.say("{degrees}°{letter}", degrees=abs(angle), letter=letter)
