"""Placing the labels of a figure where they touch no other label, and cross the fewest lines."""

from collections.abc import Iterable

import numpy as np

from tablegen.layout.clearing import Points, cleared, text_ems
from tablegen.model.figure import Face, Label, Shape
from tablegen.numeric import Flags, Floats, Ints

# The figure is divided into squares of this side, in points, each with a cost of covering it.
_CELL = 1.5
# The cost of a square that no label may cover.
_TAKEN = 1000.0
# The space that a label keeps clear about itself, across and up, in points.
_ELBOW_ROOM = 5 + 4j
# A label does not follow a line that strays from it by more than this, in points.
_MOST_BULGE = 6
_DIRECTIONS = 16
_PLACES_ALONG = 40
_BATCH = 48


class Lettering:
    """The labels of one figure, kept off each other and as far as may be off its lines.

    Points are complex numbers, x + iy, and `extent` is the figure's width + i height. `size` is
    that of the type. A label with no room is left out, and the method then returns False.

        lettering = tg.Lettering(complex(width, height))
        lettering.avoid(curve)
        lettering.along(curve, "Ecliptic")
        figure = tg.Figure(width, height, lettering.over(shapes))
    """

    def __init__(self, extent: complex, size: float = 8.0) -> None:
        self.labels: list[Label] = []
        self.size = size
        self._ink = np.zeros((int(extent.real / _CELL) + 1, int(extent.imag / _CELL) + 1))
        self._ink[[0, -1], :] = self._ink[:, [0, -1]] = _TAKEN

    def over(self, shapes: Iterable[Shape]) -> list[Shape]:
        """The shapes and then the labels, with each line broken where it would cross a label."""
        return cleared([*shapes, *self.labels])

    def avoid(self, line: Points, dislike: float = 1.0) -> None:
        """Keep labels off a line if possible; off it for certain if `dislike` is infinite."""
        known = np.isfinite(line[:-1] + line[1:])
        starts, steps = line[:-1][known], np.diff(line)[known]
        # Each segment is sampled twice in every square that it crosses.
        counts = np.ceil(np.abs(steps) / (_CELL / 2)).astype(np.int64)
        segment = np.repeat(np.arange(len(counts)), counts)
        within = np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]
        self.reserve(starts[segment] + steps[segment] * within / counts[segment], dislike)

    def reserve(self, points: Points, dislike: float = _TAKEN) -> None:
        """Allow no label on these points; or with a `dislike`, only where it must."""
        cells = self._cells(points)
        self._ink[cells] = np.maximum(self._ink[cells], dislike)

    def covers(self, points: Points, margin: float = 0.0) -> Flags:
        """Which points lie under a label, or within `margin` points of one."""
        covered = np.zeros(len(points), dtype=bool)
        for label in self.labels:
            own = (points - complex(label.x, label.y)) / np.exp(1j * np.radians(label.angle))
            across = np.abs(own.real) < text_ems(label.text) * label.size / 2 + margin
            covered |= across & (np.abs(own.imag - 0.3 * label.size) < label.size / 2 + margin)
        return covered

    def among(
        self,
        centres: Points,
        text: str,
        costs: Floats,
        *,
        face: Face = "regular",
        grey: float = 0.0,
    ) -> bool:
        """An upright label centred on the best of some points, each with a cost of its own."""
        cheapest_first = np.argsort(costs, kind="stable")
        # The dearer points are tried, a batch at a time, only while the cheaper have no room.
        for first in range(0, len(centres), _BATCH):
            batch = cheapest_first[first : first + _BATCH]
            upright = np.ones(len(batch), dtype=complex)
            if self._best(text, centres[batch], upright, costs[batch], face, grey):
                return True
        return False

    def put(self, point: complex, text: str, *, face: Face = "regular", grey: float = 0.0) -> None:
        """An upright label centred on a point, whatever else is there."""
        self._write(text, point, 1, face, grey)

    def at(
        self,
        point: complex,
        text: str,
        turn: complex = 1,
        *,
        face: Face = "regular",
        grey: float = 0.0,
    ) -> bool:
        """A label centred on a point, running in the direction of the unit number `turn`."""
        return self._best(text, np.array([point]), np.array([turn]), np.zeros(1), face, grey)

    def near(
        self,
        point: complex,
        text: str,
        towards: complex = 1,
        gap: float = 2.0,
        *,
        face: Face = "regular",
        grey: float = 0.0,
    ) -> bool:
        """An upright label `gap` points from a point, by preference in a given direction."""
        swing = np.linspace(-np.pi, np.pi, _DIRECTIONS, endpoint=False)
        ways = towards / abs(towards) * np.exp(1j * swing)
        half = self._extent(text) / 2
        across = np.clip(2 * ways.real, -1, 1) * half.real
        up = np.clip(2 * ways.imag, -1, 1) * half.imag
        centres = point + gap * ways + across + 1j * up
        return self._best(text, centres, np.ones_like(centres), np.abs(swing), face, grey)

    def along(
        self,
        line: Points,
        text: str,
        share: float = 0.5,
        gap: float = 2.0,
        *,
        face: Face = "regular",
        grey: float = 0.0,
    ) -> bool:
        """A label beside a line, by preference at a given share of its length."""
        stretch = max(stretches(line), key=lambda points: _run(points)[-1], default=None)
        half = self._extent(text) / 2
        if stretch is None or (run := _run(stretch))[-1] < 2.2 * half.real:
            return False
        places = np.linspace(half.real, run[-1] - half.real, _PLACES_ALONG)
        first, middle, last = (np.interp(places + s * half.real, run, stretch) for s in (-1, 0, 1))
        turn = np.exp(1j * np.angle(last - first))
        turn = np.where(turn.real < 0, -turn, turn)  # Never upside down.
        # On the inside of a bend the label clears the chord, and on the outside the arc.
        chord = (first + last) / 2
        bulge = ((middle - chord) / turn).imag
        above = chord + 1j * turn * (np.maximum(bulge, 0) + gap + half.imag)
        below = chord + 1j * turn * (np.minimum(bulge, 0) - gap - half.imag)
        cost = 20 * np.abs(places / run[-1] - share) + 2 * np.abs(bulge)
        cost = np.where(np.abs(bulge) > _MOST_BULGE, _TAKEN, cost)
        centres, costs = np.append(above, below), np.append(cost, cost + 1)
        return self._best(text, centres, np.tile(turn, 2), costs, face, grey)

    def _best(
        self, text: str, centres: Points, turns: Points, costs: Floats, face: Face, grey: float
    ) -> bool:
        """Write the label at the cheapest of these places, counting the ink that it covers."""
        box = _covered(self._extent(text), _CELL)
        ink = self._ink[self._cells(centres[:, None] + turns[:, None] * box)]
        costs = costs + ink.sum(axis=1)
        best = np.argmin(costs)
        if costs[best] >= _TAKEN:
            return False
        self._write(text, centres[best], turns[best], face, grey)
        return True

    def _write(self, text: str, centre: complex, turn: complex, face: Face, grey: float) -> None:
        self.reserve(centre + turn * _covered(self._extent(text) + _ELBOW_ROOM, _CELL / 2))
        foot = centre - 0.3j * self.size * turn
        angle = float(np.degrees(np.angle(turn)))
        self.labels.append(
            Label(foot.real, foot.imag, text, size=self.size, face=face, angle=angle, grey=grey)
        )

    def _extent(self, text: str) -> complex:
        return complex(text_ems(text) + 0.2, 0.8) * self.size

    def _cells(self, points: Points) -> tuple[Ints, Ints]:
        across, up = self._ink.shape
        return (
            np.minimum(np.maximum(points.real / _CELL, 0), across - 1).astype(np.int64),
            np.minimum(np.maximum(points.imag / _CELL, 0), up - 1).astype(np.int64),
        )


def stretches(line: Points) -> list[Points]:
    """The unbroken pieces of a line."""
    edges = np.flatnonzero(np.diff(np.isfinite(line), prepend=False, append=False))
    return [line[start:stop] for start, stop in edges.reshape(-1, 2) if stop - start > 1]


def _run(points: Points) -> Floats:
    """The distance along a line to each of its points."""
    return np.asarray(np.append(0.0, np.cumsum(np.abs(np.diff(points)))))


def _covered(size: complex, step: float) -> Points:
    """A grid of points over a box about zero."""
    x, y = (np.linspace(-v / 2, v / 2, int(v / step) + 2) for v in (size.real, size.imag))
    return np.asarray((x[:, None] + 1j * y).ravel())
