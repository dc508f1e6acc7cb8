"""Breaking a figure's lines where they would run through its labels."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen.model.figure import Circle, Label, Line, Shape
from tablegen.numeric import Floats
from tablegen.words import local

# Points of a figure, as x + iy. NaN breaks a line.
Points: TypeAlias = NDArray[np.complex128]

# Widths in ems, a little over those of most book faces, since the face is not known yet.
_NARROW, _USUAL, _CAPITAL, _WIDE = 0.32, 0.55, 0.70, 0.90
_NARROW_LETTERS = " .,:;'’′°ʰˢ()-iIjlft"
_WIDE_LETTERS = "mwMW"
# A line of type reaches this far above and below its baseline, and the next is this far down.
_ASCENT, _DESCENT, _LINE = 0.74, 0.22, 1.2
# The clear space about a label, in points.
_HALO = 0.9
_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}
_CIRCLE: Points = np.exp(1j * np.linspace(0, 2 * np.pi, 181))
# A smaller circle is a symbol, such as a star, and is never broken.
_SMALLEST_BROKEN_RADIUS = 6.0


class _Box(NamedTuple):
    """A rectangle about `centre`, with half-sides `half`, turned by the unit number `turn`."""

    centre: complex
    half: complex
    turn: complex


def text_ems(text: str) -> float:
    """About how wide a label is in the book's language, in ems."""
    return max(sum(map(_letter_ems, line)) for line in local(text).split("\n"))


def _letter_ems(letter: str) -> float:
    bare = unicodedata.normalize("NFD", letter)[0]
    if bare in _NARROW_LETTERS:
        return _NARROW
    if bare in _WIDE_LETTERS:
        return _WIDE
    return _CAPITAL if bare.isupper() else _USUAL


def cleared(shapes: Iterable[Shape]) -> list[Shape]:
    """The shapes of a figure, with a gap in each line and circle wherever a label stands."""
    shapes = list(shapes)
    boxes = [_box(shape) for shape in shapes if isinstance(shape, Label) and shape.text]
    found: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Line):
            whole = np.asarray(shape.x) + 1j * np.asarray(shape.y)
            points = _outside(whole, boxes)
            found.append(shape if points is whole else replace(shape, x=points.real, y=points.imag))
        elif isinstance(shape, Circle) and shape.weight and shape.radius > _SMALLEST_BROKEN_RADIUS:
            found += _broken_circle(shape, boxes)
        else:
            found.append(shape)
    return found


def _broken_circle(circle: Circle, boxes: Sequence[_Box]) -> list[Shape]:
    whole = complex(circle.x, circle.y) + circle.radius * _CIRCLE
    points = _outside(whole, boxes)
    if points is whole:
        return [circle]
    outline = Line(points.real, points.imag, weight=circle.weight, dash=circle.dash)
    return [outline] if circle.fill is None else [replace(circle, weight=0.0), outline]


def _box(label: Label) -> _Box:
    width = text_ems(label.text) * label.size
    top = _ASCENT * label.size
    bottom = -(_DESCENT + _LINE * label.text.count("\n")) * label.size
    turn = complex(np.exp(1j * np.radians(label.angle)))
    middle = complex((0.5 - _SHIFT[label.align]) * width, (top + bottom) / 2)
    half = complex(width / 2 + _HALO, (top - bottom) / 2 + _HALO)
    return _Box(complex(label.x, label.y) + turn * middle, half, turn)


def _met(line: Points, boxes: Sequence[_Box]) -> list[_Box]:
    """The boxes whose circumcircles some segment of a line comes into. Most meet none."""
    known = np.isfinite(line[:-1] + line[1:])
    start, step = line[:-1][known], np.diff(line)[known]
    if not boxes or not len(start):
        return []
    centres, halves, _ = np.array(boxes).T[..., None]
    offset = centres - start
    share = (offset * step.conj()).real / np.maximum(np.abs(step) ** 2, 1e-12)
    distance = np.abs(offset - np.clip(share, 0, 1) * step)
    return list(compress(boxes, (distance < np.abs(halves)).any(axis=1)))


def _outside(line: Points, boxes: Sequence[_Box]) -> Points:
    """A line less what lies in the boxes; the very same array if it meets none."""
    for box in _met(line, boxes):
        own = (line - box.centre) / box.turn
        start, end = own[:-1], own[1:]
        near = np.ones(len(start), dtype=bool)
        for side in (np.real, np.imag):
            near &= np.minimum(side(start), side(end)) < side(box.half)
            near &= np.maximum(side(start), side(end)) > -side(box.half)
        segments = np.flatnonzero(near)
        if not len(segments):
            continue
        # A segment start + t·step is inside for enters < t < leaves (Liang and Barsky).
        start, step = start[segments], (end - start)[segments]
        enters, leaves = np.zeros(len(segments)), np.ones(len(segments))
        for side in (np.real, np.imag):
            rate = np.where(side(step) == 0, 1e-12, side(step))
            ends = (np.array([[-1], [1]]) * side(box.half) - side(start)) / rate
            enters, leaves = np.maximum(enters, ends.min(0)), np.minimum(leaves, ends.max(0))
        cut = enters < leaves
        if cut.any():
            line = _with_gaps(line, segments[cut], enters[cut], leaves[cut])
    return line


def _with_gaps(line: Points, segments: NDArray[np.int64], enters: Floats, leaves: Floats) -> Points:
    start, step = line[segments], line[segments + 1] - line[segments]
    gap = complex(np.nan, np.nan)
    before = np.where(enters > 0, start + enters * step, gap)
    after = np.where(leaves < 1, start + leaves * step, gap)
    inserted = np.column_stack([before, np.full(len(segments), gap), after])
    kept = line.copy()
    kept[segments[enters == 0]] = gap
    kept[segments[leaves == 1] + 1] = gap
    return np.insert(kept, np.repeat(segments + 1, 3), inserted.ravel())
