"""Placing the labels of a figure where they touch no other label, and cross the fewest lines."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

import tablegen as tg
from tablegen.numeric import Floats, Ints

Points: TypeAlias = NDArray[np.complex128]

_SIZE = 7.5
_CELL = 1.5
_TAKEN = 1000.0
# A generous width for a letter, in ems.
_LETTER = 0.52


class Lettering:
    """The labels of one figure. Points are complex numbers.

    A label with no room is left out; `near` and `along` tell whether it was placed.
    """

    def __init__(self, size: complex) -> None:
        self.labels: list[tg.Shape] = []
        self._ink = np.zeros((int(size.real / _CELL) + 1, int(size.imag / _CELL) + 1))
        self._ink[[0, -1], :] = self._ink[:, [0, -1]] = _TAKEN

    def avoid(self, line: Points, dislike: float = 1.0) -> None:
        """Keep labels off a line if possible."""
        for stretch in stretches(line):
            run = _run(stretch)
            cells = self._cells(np.interp(np.arange(0, run[-1], _CELL / 2), run, stretch))
            self._ink[cells] = np.maximum(self._ink[cells], dislike)

    def reserve(self, points: Points) -> None:
        """Allow no label on these points."""
        self._ink[self._cells(points)] = _TAKEN

    def put(self, point: complex, text: str) -> None:
        """An upright label centred on a point, whatever else is there."""
        self._write(text, point, 1, _SIZE - 0.5)

    def at(self, point: complex, text: str, turn: complex = 1, grey: float = 0.0) -> None:
        """A label centred on a point, running in the direction `turn`, if it has room."""
        self._best(text, np.array([point]), np.array([turn]), np.zeros(1), _SIZE - 1, grey=grey)

    def near(self, point: complex, text: str, towards: complex, gap: float = 2.0) -> bool:
        """An upright label beside a point, by preference in a given direction."""
        swing = np.linspace(-np.pi, np.pi, 16, endpoint=False)
        ways = towards / abs(towards) * np.exp(1j * swing)
        half = _extent(text, _SIZE) / 2
        edge = (
            np.clip(2 * ways.real, -1, 1) * half.real
            + 1j * np.clip(2 * ways.imag, -1, 1) * half.imag
        )
        return self._best(
            text, point + gap * ways + edge, np.ones(16, complex), np.abs(swing), _SIZE
        )

    def along(
        self, line: Points, text: str, share: float = 0.5, gap: float = 2.0, italic: bool = False
    ) -> bool:
        """A label beside a line, by preference at a given share of its length."""
        stretch = max(stretches(line), key=lambda points: _run(points)[-1], default=None)
        half = _extent(text, _SIZE) / 2
        if stretch is None or (run := _run(stretch))[-1] < 2.2 * half.real:
            return False
        places = np.linspace(half.real, run[-1] - half.real, 40)
        first, middle, last = (np.interp(places + s * half.real, run, stretch) for s in (-1, 0, 1))
        turn = np.exp(1j * np.angle(last - first))
        turn = np.where(turn.real < 0, -turn, turn)
        # On the inside of a bend the label clears the chord, and on the outside the arc.
        bulge = ((middle - (first + last) / 2) / turn).imag
        aside = [np.maximum(bulge, 0) + gap + half.imag, np.minimum(bulge, 0) - gap - half.imag]
        centres = np.concatenate([(first + last) / 2 + 1j * turn * away for away in aside])
        cost = np.where(
            np.abs(bulge) > 6, _TAKEN, 20 * np.abs(places / run[-1] - share) + 2 * np.abs(bulge)
        )
        return self._best(text, centres, np.tile(turn, 2), np.append(cost, cost + 1), _SIZE, italic)

    def _best(
        self,
        text: str,
        centres: Points,
        turns: Points,
        costs: Floats,
        size: float,
        italic: bool = False,
        grey: float = 0.0,
    ) -> bool:
        box = _covered(_extent(text, size), _CELL)
        ink = self._ink[self._cells(centres[:, None] + turns[:, None] * box)]
        costs = costs + ink.sum(axis=1)
        best = np.argmin(costs)
        if costs[best] >= _TAKEN:
            return False
        self._write(text, centres[best], turns[best], size, italic, grey)
        return True

    def _write(
        self,
        text: str,
        centre: complex,
        turn: complex,
        size: float,
        italic: bool = False,
        grey: float = 0.0,
    ) -> None:
        self.reserve(centre + turn * _covered(_extent(text, size) + 5 + 4j, _CELL / 2))
        foot = centre - 0.3j * size * turn
        self.labels.append(
            tg.Label(
                foot.real,
                foot.imag,
                text,
                size=size,
                face="italic" if italic else "regular",
                angle=float(np.degrees(np.angle(turn))),
                grey=grey,
            )
        )

    def _cells(self, points: Points) -> tuple[Ints, Ints]:
        across, up = self._ink.shape
        return (
            np.clip(points.real / _CELL, 0, across - 1).astype(np.int64),
            np.clip(points.imag / _CELL, 0, up - 1).astype(np.int64),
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


def _extent(text: str, size: float) -> complex:
    return complex(_LETTER * len(text) + 0.3, 0.8) * size
