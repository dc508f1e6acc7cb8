"""The equations of motion, integrated by collocation at Chebyshev's points.

A step takes the acceleration at all its points at once and integrates it twice as a series,
again and again until the path settles (Picard's iteration; Clenshaw and Norton, 1963). So the
planets are looked up once in a step, and the series gives the path at any instant within it.
"""

from bisect import bisect_left
from functools import cache, lru_cache
from math import floor, log2
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from tablegen.errors import InputError
from tablegen.numeric import Floats
from tablegen.sky.attractors import (
    ATTRACTORS,
    LARGE,
    RADII,
    Attractors,
    SolarSystem,
    chebyshev_basis,
)
from tablegen.sky.forces import Nongravitational, acceleration
from tablegen.sky.place import length
from tablegen.sky.twobody import GAUSS_K

_POINTS = 24
# The most that the last terms of a step's series may change the velocity, as a part of it.
_TOLERANCE = 1e-10
# The path has settled when a round moves it by less than this part of its distance.
_SETTLED = 1e-14
_MOST_ROUNDS = 20
# In days. The shortest is needed only at the surface of a planet.
_SHORTEST_STEP, _LONGEST_STEP = 2.0**-16, 1024.0
MOST_STEPS = 100_000


class _Rule(NamedTuple):
    """Matrices that act from the right on values at the points of a step of unit length."""

    points: Floats
    to_series: Floats
    once: Floats
    twice: Floats
    # From values to a series with two more terms, and the integrals of that length.
    series_once: Floats
    series_twice: Floats


class _Step(NamedTuple):
    """`series` (terms, 6, m) is the path, and `final` (6, m) the state at `end`."""

    start: float
    end: float
    series: Floats
    final: Floats
    next_length: float


class Impact(NamedTuple):
    """The `body` that is struck, and when, in days from J2000."""

    body: str
    tt: float


class Trajectory:
    """The paths of m bodies from heliocentric ICRS states (6, m) at an epoch in TDB.

    They share their steps, so the differences between neighbouring paths are smooth. Steps are
    added as they are needed, and do not depend on the instants that were asked for.
    """

    def __init__(
        self,
        system: SolarSystem,
        states: Floats,
        epoch: float,
        jets: Nongravitational | None = None,
        *,
        tolerance: float = _TOLERANCE,
        most_steps: int = MOST_STEPS,
    ) -> None:
        self._system, self._jets = system, jets
        self._tolerance, self._most_steps = tolerance, most_steps
        start = states + system.sun(0.0, np.array([epoch]))
        self._masses = system.masses_for(start[:, 0], epoch)
        # A first guess: the time to turn through half a radian in a circle about the Sun.
        guess = min(0.5 * float(length(states[:3]).min()) ** 1.5 / GAUSS_K, _LONGEST_STEP)
        self._steps = {
            direction: [_Step(epoch, epoch, np.empty(0), start, guess)] for direction in (1, -1)
        }
        self.impacts: list[Impact] = []

    def states(self, tdb: Floats) -> Floats:
        """Heliocentric positions over velocities (6, m, n) at instants (n,)."""
        sun = self._system.sun(0.0, np.nan_to_num(tdb))
        return self.barycentric(tdb) - sun[:, None]

    def barycentric(self, tdb: Floats) -> Floats:
        """The same from the barycentre."""
        found = np.full((*self._steps[1][0].final.shape, len(tdb)), np.nan)
        rows = np.flatnonzero(np.isfinite(tdb))
        if not len(rows):
            return found
        # The light of a distant comet may have left it before the ephemeris begins.
        inside = np.clip(tdb, self._system.first, self._system.last)
        rows = rows[np.argsort(inside[rows])]
        steps = self._covering(inside[rows[0]], inside[rows[-1]])
        joins = np.searchsorted(inside[rows], [max(step.start, step.end) for step in steps[:-1]])
        for step, within in zip(steps, np.split(rows, joins), strict=True):
            if len(within):
                part = (inside[within] - step.start) / (step.end - step.start)
                found[..., within] = np.tensordot(
                    step.series, chebyshev_basis(part, _POINTS + 2), (0, 0)
                )
        found[:3] += found[3:] * (tdb - inside)
        return found

    def joins(self, start: float, stop: float) -> Floats:
        """The ends of the steps that cover a span. They crowd wherever the path bends fast."""
        return np.unique([(step.start, step.end) for step in self._covering(start, stop)])

    def _covering(self, start: float, stop: float) -> list[_Step]:
        """The steps that a span touches, in order of time."""
        ahead, behind = self._steps[1], self._steps[-1]
        start, stop = max(start, self._system.first), min(stop, self._system.last)
        while ahead[-1].end < stop or len(ahead) + len(behind) == 2:
            ahead.append(self._next(ahead, 1))
        while behind[-1].end > start:
            behind.append(self._next(behind, -1))
        earlier = behind[_reaching(behind, stop, -1) : _reaching(behind, start, -1) + 1]
        later = ahead[_reaching(ahead, start, 1) : _reaching(ahead, stop, 1) + 1]
        epoch = ahead[0].end
        before = earlier[::-1] if start < epoch or not later else []
        return before + (later if stop > epoch or not before else [])

    def _next(self, steps: list[_Step], direction: int) -> _Step:
        """The longest step after the last one that keeps within the tolerance."""
        last = steps[-1]
        if len(steps) > self._most_steps or not np.isfinite(last.final).all():
            raise InputError(
                "The orbit cannot be followed so far from its epoch. Use elements for a nearer "
                "epoch, or --two-body."
            )
        # A few fixed lengths let the orbits that a fit tries share their planets.
        days = 2 ** (floor(4 * log2(last.next_length) + 1e-9) / 4)
        while True:
            end = min(max(last.end + direction * days, self._system.first), self._system.last)
            attractors = _attractors(self._system, last.end, end)
            with np.errstate(all="ignore"):  # A step that is far too long may overflow.
                pull, path, error = self._settle(attractors, last.final, end - last.end)
            if error <= 1 or days <= _SHORTEST_STEP:
                break
            days /= 2
        self._note_impact(attractors, path, last.end, end)
        # The error grows roughly as the tenth power of the length.
        growth = min(2.0, 0.9 * max(error, 1e-9) ** -0.1)
        next_length = min(max(days * growth, _SHORTEST_STEP), _LONGEST_STEP)
        series = _series(last.final, pull, end - last.end)
        return _Step(last.end, end, series, path[..., -1], next_length)

    def _settle(
        self, attractors: Attractors, initial: Floats, days: float
    ) -> tuple[Floats, Floats, float]:
        """Accelerations (3, m, n), states (6, m, n), and the error in units of the tolerance."""
        rule = _rule()
        start, start_velocity = initial[:3, :, None], initial[3:, :, None]
        straight = start + start_velocity * (days * rule.points)
        position, velocity = straight, start_velocity + 0 * straight
        close_enough = _SETTLED * np.abs(start).max()
        for _ in range(_MOST_ROUNDS):
            pull = acceleration(attractors, self._masses, position, velocity, self._jets)
            before, position = position, straight + days**2 * (pull @ rule.twice)
            velocity = start_velocity + days * (pull @ rule.once)
            if np.abs(position - before).max() <= close_enough:
                last_terms = np.abs(pull @ rule.to_series[:, -3:]).max()
                error = last_terms * abs(days) / (self._tolerance * np.abs(velocity).max())
                break
        else:
            error = np.inf
        return pull, np.concatenate([position, velocity]), float(error)

    def _note_impact(self, attractors: Attractors, path: Floats, start: float, end: float) -> None:
        """Record where the first of the bodies passes into a globe."""
        heights = length(path[:3, :1] - attractors.positions[:, :LARGE]) - RADII[:LARGE, None]
        for body in np.flatnonzero((heights[:, 0] > 0) & (heights.min(axis=1) <= 0)):
            below = int(np.argmax(heights[body] <= 0))
            around = [below, below - 1]
            part = np.interp(0.0, heights[body, around], _rule().points[around])
            self.impacts.append(Impact(ATTRACTORS[body], start + float(part) * (end - start)))


def _reaching(steps: list[_Step], instant: float, direction: int) -> int:
    """The index of the first step that reaches an instant. That at 0 is only the epoch."""
    return bisect_left(steps, direction * instant, lo=1, key=lambda step: direction * step.end)


def _series(initial: Floats, pull: Floats, days: float) -> Floats:
    """A step's positions over velocities as Chebyshev's series (terms, 6, m)."""
    position, velocity = (
        days**2 * (pull @ _rule().series_twice),
        days * (pull @ _rule().series_once),
    )
    velocity[..., 0] += initial[3:]
    # Motion in a straight line, where the part of the step is (T₀ + T₁)/2.
    position[..., 0] += initial[:3] + initial[3:] * days / 2
    position[..., 1] += initial[3:] * days / 2
    return np.moveaxis(np.concatenate([position, velocity]), -1, 0)


@cache
def _rule() -> _Rule:
    nodes = chebyshev.chebpts2(_POINTS)
    to_series = np.linalg.inv(chebyshev.chebvander(nodes, _POINTS - 1))
    once, twice = (chebyshev.chebint(to_series, times, lbnd=-1, scl=0.5) for times in (1, 2))
    once = np.pad(once, ((0, 1), (0, 0)))
    values = chebyshev.chebvander(nodes, _POINTS + 1)
    points = (nodes + 1) / 2
    matrices = (to_series, values @ once, values @ twice, once, twice)
    return _Rule(points, *(np.asarray(matrix.T, dtype=float) for matrix in matrices))


@lru_cache(maxsize=2048)
def _attractors(system: SolarSystem, start: float, end: float) -> Attractors:
    day = floor(start)
    return system.at(day, start - day + (end - start) * _rule().points)
