"""Souchon's line-a-day diagram and the satellites' curves, side by side on one scale of time."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

import tablegen as tg
from tablegen.numeric import Floats
from tablegen.sky import Sky, galilean
from tablegen_jupiter import spacing
from tablegen_jupiter.common import NUMERALS

# In points. The figure's edges, from the left: the dates, the rings, the lines, the spots,
# a gap, and the curves.
_WIDTH, _HEAD, _PITCH = 490.0, 16.0, 20.0
_MARGIN, _GAP, _CURVES = 19.0, 8.0, 160.0
# Radii from Jupiter to the end of a line: Callisto's orbit, and room for its number.
_REACH = 28.6
_NUMBER_SIZE = 7.0
_POINTS_A_TURN = 48
# The height over which a curve is named once, and the most room that its numeral can use.
_NAMED_EVERY, _NAME_ROOM = 200.0, 9.0
_WEIGHTS = {1: 0.35, 2: 0.5, 3: 0.7, 4: 0.9}


def figure(sky: Sky, tt: Floats, labels: Sequence[str]) -> tg.Figure:
    """Both drawings, for lines at these instants."""
    step = float(np.median(np.diff(tt))) if len(tt) > 1 else 1.0
    days_a_line = min(step, 1.0)
    first, last = tt[0] - days_a_line / 2, tt[-1] + days_a_line / 2
    top = _PITCH * (last - first) / days_a_line

    def level(t: Floats) -> Floats:
        return np.asarray(top * (last - t) / (last - first))

    dates = 12.0 + 4.4 * max(2, *map(len, labels))
    curves = _WIDTH - _CURVES
    left, right = dates + _MARGIN, curves - _GAP - _MARGIN
    shapes: list[tg.Shape] = [
        *_frame(0.0, right + _MARGIN, left, right, top, [dates, left, right]),
        *_frame(curves, _WIDTH, curves, _WIDTH, top, []),
    ]
    shapes.append(tg.Label(dates / 2, top + 5, "Day", size=8.5))
    start, stop = max(first, sky.bounds[0]), min(last, sky.bounds[1])
    traced = {number: _traced(sky, number, tt, start, stop) for number in NUMERALS}
    places = [on_lines for on_lines, _, _ in traced.values()]
    for row, y in enumerate(level(tt).tolist()):
        shapes.append(tg.Label(dates - 5, y - 2.8, labels[row], size=8.5, align="right"))
        shapes.append(tg.Line([curves, _WIDTH], [y, y], weight=0.25, grey=0.6))
        shapes += _line(places, row, left, right, y)
    far, near, points = [], [], {}
    centre, scale = curves + _CURVES / 2, _CURVES / 2 / _REACH
    for number, (_, t, place) in traced.items():
        x, y = centre + scale * place.east, level(t)
        far.append(tg.Line(x, y, weight=_WEIGHTS[number]))
        crossing = (place.near > 0) & (np.abs(place.east) < 6)
        near.append(tg.Line(np.where(crossing, x, np.nan), y, weight=_WEIGHTS[number]))
        points[number] = (x - centre) + 1j * y
    edges = [centre - scale, centre + scale]
    band = tg.Area(np.repeat(edges, 2), [0.5, top - 0.3, top - 0.3, 0.5], grey=0.8)
    return tg.Figure(
        _WIDTH, top + _HEAD, [*shapes, *far, band, *near, *_names(points, centre, top)]
    )


def _traced(
    sky: Sky, number: int, tt: Floats, start: float, stop: float
) -> tuple[galilean.Configuration, Floats, galilean.Configuration]:
    """A satellite on the lines at `tt`; then the instants of its curve, and it at those."""
    turns = (stop - start) * galilean.shipped().motion(number) / (2 * np.pi)
    along = np.linspace(start, stop, int(turns * _POINTS_A_TURN) + 4 * len(tt) + 16)
    both = galilean.configuration(sky, number, np.concatenate([tt, along]))
    on_lines = galilean.Configuration._make(values[: len(tt)] for values in both)
    on_curve = galilean.Configuration._make(values[len(tt) :] for values in both)
    return on_lines, along, on_curve


def _frame(
    start: float, stop: float, west: float, east: float, top: float, rules: list[float]
) -> Iterator[tg.Shape]:
    for y, weight in ((0.45, 0.9), (top, 0.45), (top + _HEAD - 0.45, 0.9)):
        yield tg.Line([start, stop], [y, y], weight=weight)
    for x in rules:
        yield tg.Line([x, x], [0, top + _HEAD], weight=0.35)
    yield tg.Label(west + 5, top + 5, "West", size=8.5, align="left")
    yield tg.Label(east - 5, top + 5, "East", size=8.5, align="right")


def _line(
    places: Sequence[galilean.Configuration], row: int, left: float, right: float, y: float
) -> Iterator[tg.Shape]:
    """One instant: Jupiter, the satellites that are clear of it, and the marks of the rest."""
    centre, scale = (left + right) / 2, (right - left) / 2 / _REACH
    yield tg.Line([left, right], [y, y], weight=0.3, grey=0.6, dash=(0.4, 2.0))
    yield tg.Circle(centre, y, scale, fill=1.0)
    on_disc, unseen, clear = [], [], {}
    for number, place in enumerate(places, 1):
        if place.occulted[row] or place.eclipsed[row]:
            unseen.append(number)
        elif place.in_transit[row]:
            on_disc.append(number)
        else:
            # On the far side of its orbit a satellite moves eastward.
            side = 1 if place.near[row] < 0 else -1
            x, north = float(scale * place.east[row]), float(place.north[row])
            clear[number] = spacing.Satellite(x, north, side)
    yield from _marks(on_disc, left - _MARGIN / 2, y, fill=1.0)
    yield from _marks(unseen, right + _MARGIN / 2, y, fill=0.0)
    for number, at in spacing.settings(clear, scale).items():
        yield tg.Circle(centre + at.x, y + at.y, 1.15, fill=0.0, weight=0)
        yield tg.Label(centre + at.number_x, y + at.number_y - 2.3, str(number), size=_NUMBER_SIZE)


def _marks(numbers: list[int], x: float, y: float, fill: float) -> Iterator[tg.Shape]:
    for index, number in enumerate(numbers):
        level = y + 6.4 * ((len(numbers) - 1) / 2 - index)
        yield tg.Circle(x - 3.0, level, 2.2, fill=fill)
        yield tg.Label(x + 3.4, level - 2.3, str(number), size=_NUMBER_SIZE)


def _names(
    curves: Mapping[int, NDArray[np.complex128]], centre: float, top: float
) -> Iterator[tg.Shape]:
    """Numerals on the curves, given as x + iy about the band: far out, and clear of the rest."""
    named: list[complex] = []
    edges = np.linspace(5, top - 5, max(round(top / _NAMED_EVERY), 1) + 1)
    for number, curve in curves.items():
        others = np.concatenate([each for key, each in curves.items() if key != number])
        for low, high in pairwise(edges):
            points = curve[(curve.imag >= low) & (curve.imag <= high)]
            near = others[(others.imag > low - _NAME_ROOM) & (others.imag < high + _NAME_ROOM)]
            out = np.abs(points.real)
            room = np.abs(points[:, None] - near).min(axis=1)
            score = np.minimum(np.minimum(room, out - 3), _NAME_ROOM) + 6 * out / out.max()
            for other in named:
                score -= 10 * np.maximum(_NAME_ROOM + 2 - np.abs(points - other), 0)
            named.append(best := complex(points[score.argmax()]))
            x, numeral = centre + best.real, NUMERALS[number]
            yield tg.Circle(x, best.imag, 2.6 + 0.8 * len(numeral), fill=1.0, weight=0)
            yield tg.Label(x, best.imag - 2.3, numeral, size=_NUMBER_SIZE)
