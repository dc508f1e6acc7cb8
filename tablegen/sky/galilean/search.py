"""The search for eclipses, occultations, transits and shadows.

Each passage of a satellite behind or before Jupiter is fitted with polynomials. Its closest
approach is found first and its contacts on either side, so the slightest graze is not lost.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

import numpy as np

from tablegen.numeric import Flags, Floats, Ints, solve
from tablegen.sky.ephemeris import Sky
from tablegen.sky.galilean.geometry import JUPITER_KM, Aspect, Viewpoints, shadow_delay
from tablegen.sky.galilean.series import EQUATOR, NAMES, RADII_KM, Series, check_years, shipped

_EVENTS = {
    "EC": ("EC.D", "EC.R"),
    "OC": ("OC.D", "OC.R"),
    "TR": ("TR.I", "TR.E"),
    "SH": ("SH.I", "SH.E"),
}
_RADII = RADII_KM / JUPITER_KM
# Radians of the orbit on each side of a mean conjunction. Io's contacts are within 0.22 of it.
_ARC = 0.3
_NODES = np.cos(np.pi * (np.arange(8) + 0.5) / 8)
_TO_POWERS = np.linalg.inv(np.vander(_NODES))
_DAYS_AT_ONCE = 1500


class Phenomena(NamedTuple):
    """Instants at which a satellite's centre, or its shadow's, crosses an edge, in order.

    `event` is EC.D, EC.R, OC.D, OC.R, TR.I, TR.E, SH.I or SH.E, and `duration` the days from
    the beginning to the end. `east` and `north` place the satellite. An event is `hidden` if it
    is an eclipse behind the disc or an occultation in the shadow.
    """

    tt: Floats
    satellite: Ints
    event: np.ndarray[Any, np.dtype[np.str_]]
    duration: Floats
    east: Floats
    north: Floats
    hidden: Flags


class Contacts(NamedTuple):
    """For each disappearance or reappearance, when the satellite's limb touches the penumbra
    and the umbra from outside, and the umbra from inside. NaN if it never does."""

    penumbra: Floats
    umbra: Floats
    total: Floats


class Grazes(NamedTuple):
    """Eclipses in which the centre stays in the light: the middle, the first and last contacts
    with the penumbra, and the greatest fraction of the diameter within it."""

    tt: Floats
    satellite: Ints
    first: Floats
    last: Floats
    magnitude: Floats
    hidden: Flags


def phenomena(sky: Sky, start: float, stop: float) -> Phenomena:
    """Every event of the four kinds from `start` to before `stop`."""
    found = [
        _Passages(viewpoints, shipped(), kind, tuple(NAMES), *piece).events()
        for viewpoints, piece in _pieces(sky, start, stop)
        for kind in _EVENTS
    ]
    return _gather(found, _order(found, start, stop))


def eclipses(
    sky: Sky,
    start: float,
    stop: float,
    satellites: Sequence[int] = (1, 2, 3, 4),
    series: Series | None = None,
) -> tuple[Phenomena, Contacts, Grazes]:
    """The disappearances and reappearances from `start` to before `stop`, and the grazes."""
    events, contacts, grazes = [], [], []
    for viewpoints, piece in _pieces(sky, start, stop):
        passages = _Passages(viewpoints, series or shipped(), "EC", satellites, *piece)
        events.append(passages.events())
        contacts.append(passages.contacts())
        grazes.append(passages.grazes())
    rows = _order(events, start, stop)
    return (
        _gather(events, rows),
        _gather(contacts, rows),
        _gather(grazes, _order(grazes, start, stop)),
    )


def _pieces(sky: Sky, start: float, stop: float) -> Iterable[tuple[Viewpoints, tuple[float, ...]]]:
    """Spans short enough to bound the memory, which hold every conjunction that can matter."""
    check_years(start, stop)
    edges = np.append(np.arange(start - 0.6, stop + 0.6, _DAYS_AT_ONCE), stop + 0.6)
    return ((Viewpoints(sky), piece) for piece in pairwise(edges.tolist()))


def _order(found: Sequence[Phenomena] | Sequence[Grazes], start: float, stop: float) -> Ints:
    tt = np.concatenate([each.tt for each in found])
    rows = np.flatnonzero((tt >= start) & (tt < stop))
    return rows[np.argsort(tt[rows], kind="stable")]


_Found = TypeVar("_Found", Phenomena, Contacts, Grazes)


def _gather(found: Sequence[_Found], rows: Ints) -> _Found:
    return type(found[0])(*(np.concatenate(field)[rows] for field in zip(*found, strict=True)))


class _Passages:
    """The conjunctions of one kind in a span. Within each, `x` runs from −1 to 1 with the time."""

    def __init__(
        self,
        viewpoints: Viewpoints,
        series: Series,
        kind: str,
        satellites: Sequence[int],
        start: float,
        stop: float,
    ) -> None:
        self._kind, self._in_front = kind, kind in ("TR", "SH")
        self._viewer = 0 if kind in ("EC", "SH") else 1
        grid = np.arange(np.floor(start), np.ceil(stop) + 1)
        x, y, _ = np.einsum("ij,jn->in", EQUATOR, viewpoints.directions(grid)[self._viewer])
        direction = np.unwrap(np.arctan2(y, x)) + (0 if self._in_front else np.pi)
        middles, halves, arcs = [], [], []
        for satellite in satellites:
            turns = (series.mean_longitude(satellite, grid) - direction) / (2 * np.pi)
            middle = np.interp(np.arange(np.ceil(turns[0]), turns[-1]), turns, grid)
            middles.append(middle[(middle >= start) & (middle < stop)])
            halves.append(_ARC / series.motion(satellite))
            arcs.append(series.arcs(satellite, middles[-1], halves[-1] * _NODES))
        counts = list(map(len, middles))
        self._satellite = np.repeat(satellites, counts)
        self._middle, self._half = np.concatenate(middles), np.repeat(halves, counts)
        nodes = self._middle[:, None] + self._half[:, None] * _NODES
        aspects = np.array(viewpoints.aspects(np.concatenate(arcs, axis=1), nodes))
        self._powers = np.einsum("pm,vfnm->vpfn", _TO_POWERS, aspects)

        every = np.arange(len(self._middle))
        self._closest = solve(self._approach, np.full(len(every), -1.0), np.ones(len(every)))
        self._least = self._aspect(self._viewer, self._closest, every).clearance(self._in_front)
        self._crossing = np.flatnonzero(self._least < 0)

    def events(self) -> Phenomena:
        """The beginnings, and then the ends."""
        rows = np.tile(self._crossing, 2)
        x = self._contact(self._crossing, 0, 0)
        tt = self._seen(x, rows)
        begins, ends = tt.reshape(2, -1)
        earth = self._aspect(1, x, rows)
        return Phenomena(
            tt,
            self._satellite[rows],
            np.repeat(_EVENTS[self._kind], len(begins)),
            np.tile(ends - begins, 2),
            earth.east,
            earth.north,
            self._aspect(1 - self._viewer, x, rows).behind,
        )

    def contacts(self) -> Contacts:
        """The contacts of the limb that go with each of an eclipse's `events`."""
        rows = np.tile(self._crossing, 2)
        edges = ((1, 1), (1, -1), (-1, -1))
        return Contacts(*(self._seen(self._contact(self._crossing, *e), rows) for e in edges))

    def grazes(self) -> Grazes:
        """The eclipses that have no `events`."""
        every = np.arange(len(self._middle))
        depth = -self._gap(self._closest, every, 1, 1)
        rows = np.flatnonzero((depth > 0) & (self._least >= 0))
        first, last = self._seen(self._contact(rows, 1, 1), np.tile(rows, 2)).reshape(2, -1)
        satellite = self._satellite[rows]
        x, magnitude = self._closest[rows], depth[rows] / (2 * _RADII[satellite])
        hidden = self._aspect(1, x, rows).behind
        return Grazes(self._seen(x, rows), satellite, first, last, magnitude, hidden)

    def _aspect(self, viewer: int, x: Floats, rows: Ints) -> Aspect:
        total, *rest = self._powers[viewer].take(rows, axis=2)
        for coefficients in rest:
            total *= x
            total += coefficients
        return Aspect(*total)

    def _approach(self, x: Floats, rows: Ints) -> Floats:
        before, after = (self._aspect(self._viewer, x + step, rows) for step in (-1e-3, 1e-3))
        return after.reach(self._in_front) - before.reach(self._in_front)

    def _gap(self, x: Floats, rows: Ints, limb: int, shade: int) -> Floats:
        """The distance outside an edge that is moved out by `limb` radii of the satellite
        and `shade` half-widths of the penumbra."""
        aspect = self._aspect(self._viewer, x, rows)
        margin = limb * _RADII[self._satellite[rows]] + shade * aspect.penumbra
        return np.asarray(aspect.clearance(self._in_front) - margin)

    def _contact(self, rows: Ints, limb: int, shade: int) -> Floats:
        """Where each passage meets that edge going in, and then where coming out; or NaN."""
        both, sides = np.tile(rows, 2), np.repeat([-1.0, 1.0], len(rows))
        reached = self._gap(self._closest[both], both, limb, shade) < 0
        both, sides = both[reached], sides[reached]
        closest = self._closest[both]

        # The square of the distance is almost linear in the square of the time from the closest.
        def excess(square: Floats, which: Ints) -> Floats:
            x = closest[which] + sides[which] * np.sqrt(square)
            gap = self._gap(x, both[which], limb, shade)
            return gap * (gap + 2)

        x = np.full(len(reached), np.nan)
        squares = solve(excess, np.zeros(len(both)), (sides - closest) ** 2)
        x[reached] = closest + sides * np.sqrt(squares)
        return x

    def _seen(self, x: Floats, rows: Ints) -> Floats:
        earth = self._aspect(1, x, rows)
        tt: Floats = self._middle[rows] + self._half[rows] * x + earth.light_time
        return tt + shadow_delay(self._aspect(0, x, rows), earth) if self._kind == "SH" else tt
