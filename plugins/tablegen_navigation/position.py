"""The position that fits a round of sights best, and which of them are bad."""

from itertools import combinations
from math import ceil
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats
from tablegen_navigation.working import Position, Round

_ROUNDS = 30
_SETTLED_MILES = 1e-5
# Solutions nearer to each other than this are one.
_SAME_MILES = 1.0
# The first guesses come from the pairs among so many sights, and the best few are followed up.
_SIGHTS_TO_PAIR, _GUESSES = 8, 4
_MOST_SUSPECTS = 8
# In squared standard errors: what a bad sight adds to the misfit, and what tells two fits apart.
_BAD, _DISTINCT = 9.0, 4.0
# In standard errors. Good sights scatter by more than this in about one round of 400.
_DISAGREEMENT = 2.8
# The ellipse of 95 %, in standard errors: √(−2 ln 0.05).
_95_PERCENT = 2.4477


class Fit(NamedTuple):
    """A position, the sights `used` for it, and the sum of their squared residuals in miles.

    `rival` is another position, far off, that fits about as well.
    """

    position: Position
    used: Flags
    misfit: float
    rival: Position | None = None

    @property
    def variance(self) -> float:
        """Of one sight, as the residuals show it; 0 if there is none to spare."""
        spare = int(self.used.sum()) - 2
        return self.misfit / spare if spare > 0 else 0.0


class Ellipse(NamedTuple):
    """Semi-axes in miles, and the bearing of the longer one, from 0° to 180°."""

    major: float
    minor: float
    bearing: float


class Solver:
    """Fits for one round. `error` is that of a good sight, in miles."""

    def __init__(self, sights: Round, reckoning: Position | None, error: float) -> None:
        self._round, self._reckoning, self._variance = sights, reckoning, error**2

    def solve(self) -> tuple[Fit, dict[int, Fit]]:
        """The fit without the bad sights; and, by sight, fits that blame that one instead.

        Up to a third of the sights are taken out, the worst first. They stay out only as far as
        the last one stands clear of the scatter of the rest.
        """
        accepted = fit = self.fit(np.full(len(self._round), True))
        doubts: dict[int, Fit] = {}
        for _ in range(min(len(self._round) // 3, len(self._round) - 3)):
            if fit.misfit < _BAD * self._variance:
                break
            without = {row: self._fit_without(fit, row) for row in self._suspects(fit)}
            better = min(without.values(), key=lambda each: each.misfit)
            gain, fit = fit.misfit - better.misfit, better
            if gain > _BAD * max(self._variance, fit.variance):
                accepted, limit = fit, fit.misfit + _DISTINCT * self._variance
                doubts = {
                    row: other
                    for row, other in without.items()
                    if other is not fit and other.misfit < limit
                }
        return accepted, doubts

    def disagree(self, fit: Fit) -> bool:
        """Whether the residuals are too large for good sights, by Wilson and Hilferty's rule."""
        spare = int(fit.used.sum()) - 2
        if spare < 0:
            return False
        if spare == 0:
            return fit.misfit > self._variance
        spread = 2 / (9 * spare)
        return bool(fit.variance / self._variance > (1 - spread + _DISAGREEMENT * spread**0.5) ** 3)

    def ellipse(self, fit: Fit) -> Ellipse | None:
        """Where the ship is with a chance of 95 %; None if the lines are parallel."""
        towards = self._round.worked_from(fit.position).towards[fit.used]
        (weak, strong), axes = np.linalg.eigh(towards.T @ towards)
        if weak < 1e-9 * strong:
            return None
        reach = _95_PERCENT * max(self._variance, fit.variance) ** 0.5
        bearing = np.degrees(np.arctan2(*axes[:, 0])) % 180
        return Ellipse(float(reach / weak**0.5), float(reach / strong**0.5), float(bearing))

    def fit(self, used: Flags) -> Fit:
        """The best position anywhere. Of two that fit alike, the nearer to the reckoning."""
        fits = sorted(
            (self._improved(guess, used) for guess in self._guesses(used)), key=lambda f: f.misfit
        )
        limit = fits[0].misfit + _BAD * max(self._variance, fits[0].variance)
        alike = [fit for fit in fits if fit.misfit <= limit]
        if (reckoning := self._reckoning) is not None:
            return min(alike, key=lambda fit: abs(reckoning.miles_to(fit.position)))
        others = (
            f.position for f in alike if abs(f.position.miles_to(alike[0].position)) > _SAME_MILES
        )
        return alike[0]._replace(rival=next(others, None))

    def _suspects(self, fit: Fit) -> list[int]:
        residuals = np.abs(self._round.worked_from(fit.position).intercept)
        return [int(row) for row in np.argsort(-residuals) if fit.used[row]][:_MOST_SUSPECTS]

    def _fit_without(self, fit: Fit, row: int) -> Fit:
        return self.fit(fit.used & (np.arange(len(fit.used)) != row))

    def _guesses(self, used: Flags) -> list[Position]:
        """The reckoning, and both crossings of the pairs of circles that suit the rest best."""
        rows = np.flatnonzero(used)
        bodies = self._round.bodies
        centres = sky.direction(-bodies.gha, bodies.declination)
        altitudes = self._round.worked_from(self._reckoning or Position(0, 0)).observed
        heights = np.sin(np.radians(altitudes))

        def misfit(pair: list[Floats]) -> float:
            misses = np.abs(np.array(pair) @ centres[:, rows] - heights[rows])
            return float(misses.sum(axis=1).min())

        paired = rows[:: ceil(len(rows) / _SIGHTS_TO_PAIR)]
        crossings = (
            _crossings(centres[:, pair], heights[pair])
            for pair in map(list, combinations(paired, 2))
        )
        best = sorted(filter(None, crossings), key=misfit)[: _GUESSES // 2]
        guesses = [Position.under(point) for pair in best for point in pair]
        if self._reckoning is not None:
            guesses.append(self._reckoning)
        if not guesses:
            raise tg.InputError(
                "The sights all give one line of position. Add a sight on another bearing."
            )
        return guesses

    def _improved(self, position: Position, used: Flags) -> Fit:
        """By Gauss and Newton: each step is the least-squares crossing of the straight lines."""
        worked = self._round.worked_from(position)
        misfit = float(np.sum(worked.intercept[used] ** 2))
        for _ in range(_ROUNDS):
            step = complex(*np.linalg.lstsq(worked.towards[used], worked.intercept[used], 1e-7)[0])
            # Where the circles curve away from the lines, a whole step may be too long.
            while abs(step) > _SETTLED_MILES:
                worked = self._round.worked_from(position.moved(step))
                if (trial := float(np.sum(worked.intercept[used] ** 2))) < misfit:
                    break
                step /= 4
            else:
                break
            position, misfit = position.moved(step), trial
        return Fit(position, used, misfit)


def angle_of_cut(azimuths: Floats) -> float:
    """The best angle at which any two of the lines cross, from 0° to 90°."""
    return float((90 - np.abs((azimuths[:, None] - azimuths) % 180 - 90)).max())


def _crossings(centres: Floats, heights: Floats) -> list[Floats]:
    """Where two circles of equal altitude meet, or come nearest; none if they share a centre.

    `centres` (3, 2) are unit vectors, and `heights` the sines of the altitudes.
    """
    normal = np.cross(*centres.T)
    if normal @ normal < 1e-12:
        return []
    in_plane = centres @ np.linalg.solve(centres.T @ centres, heights)
    # Circles that just miss still get two guesses, since the ship's run may make them meet.
    aside = np.sqrt(max(1 - in_plane @ in_plane, 1e-4) / (normal @ normal))
    return [sky.unit(in_plane + side * aside * normal) for side in (1, -1)]
