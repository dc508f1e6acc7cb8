"""The correction of an orbit by least squares (Theoria motus, arts. 172–189)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats, least_squares, wrap
from tablegen.sky.twobody import GAUSS_K, Orbit
from tablegen_orbits.arc import Arc, orbits_of

_ROUNDS = 40
_NUDGE = 1e-6
_FRACTIONS = 0.5 ** np.arange(12)
# An observation is set aside if chance would put one so far out in a thousandth of such series.
_CHANCE = 1e-3
_FEWEST_TO_REJECT = 6
_MOST_ON_TRIAL = 3


@dataclass(frozen=True, eq=False)
class Fit:
    """A position and a velocity (6,) at an epoch, fitted to the `used` observations of an arc.

    `cofactors` is their covariance, if the arc's mean errors are right.
    """

    arc: Arc
    used: Flags
    state: Floats
    epoch: float
    parabolic: bool
    cofactors: Floats

    @cached_property
    def orbit(self) -> Orbit:
        """The elements, as plain numbers."""
        found = Orbit.from_state(self.state[:3], self.state[3:], self.epoch)
        orbit = Orbit(*map(float, vars(found).values()))
        return replace(orbit, e=1.0) if self.parabolic else orbit

    @cached_property
    def residuals(self) -> Floats:
        """Observed minus computed (2, n), in arcseconds, for every observation."""
        return np.asarray(self.arc.residuals(self.orbit)[0])

    @cached_property
    def distances(self) -> Floats:
        """From the observer, at each observation."""
        return np.asarray(sky.length(self.arc.seen(self.orbit))[0])

    @cached_property
    def sifted(self) -> "Fit":
        """The fit without the observations that are far worse than the rest; at most a fifth."""
        return _without_blunders(self)

    @property
    def rms(self) -> float:
        """The root mean square residual of one coordinate, in arcseconds."""
        return float(np.sqrt(np.mean(self.residuals[:, self.used] ** 2)))

    @property
    def squares(self) -> float:
        """The weighted sum of the squares of the residuals."""
        return float(np.sum((self.residuals / self.arc.sigma)[:, self.used] ** 2))

    @property
    def freedom(self) -> int:
        """How many more equations there are than unknowns."""
        return 2 * int(self.used.sum()) - 6 + self.parabolic

    @property
    def unit_error(self) -> float:
        """The mean error that the residuals show, in units of the arc's; 0 if they show none."""
        return float(np.sqrt(self.squares / self.freedom)) if self.freedom else 0.0

    @property
    def distance_error(self) -> float:
        """The mean error of the distance near the epoch, as a fraction of it."""
        row = np.argmin(np.abs(self.arc.tt - self.epoch))
        sight = self.arc.sight[:, row]
        return float(np.sqrt(sight @ self.cofactors[:3, :3] @ sight) / self.distances[row])

    def element_errors(self) -> Floats:
        """The mean errors of the six elements, in their order, and then that of 1/a."""
        nudges = _nudges(self.state, parabolic=False) / 100
        position, velocity = np.split(self.state[:, None] + nudges, 2)
        nudged, fitted = (
            np.array([*vars(orbit).values(), (1 - orbit.e) / orbit.q])
            for orbit in (Orbit.from_state(position, velocity, self.epoch), self.orbit)
        )
        changes = nudged - fitted[:, None]
        changes[2:5] = wrap(changes[2:5])
        slopes = changes @ np.linalg.inv(nudges)
        return np.asarray(np.sqrt(np.abs(np.diag(slopes @ self.cofactors @ slopes.T))))


def correct(arc: Arc, used: Flags, state: Floats, epoch: float, parabolic: bool) -> Fit | None:
    """The orbit of least squares near a first one, or None if the corrections do not settle."""
    chosen = arc.take(used)
    if not np.isfinite(state).all():
        return None
    for _ in range(_ROUNDS):
        misses, slopes, nudges = _equations(chosen, state, epoch, parabolic)
        if not np.isfinite(slopes).all():
            return None
        try:
            solution = least_squares(slopes, misses)
        except tg.InputError:
            return None
        step = nudges @ solution.unknowns
        # Far from the solution the whole step overshoots, so the best part of it is taken.
        trials = _constrained(state[:, None] + step[:, None] * _FRACTIONS, parabolic)
        squares = np.nan_to_num(np.sum(_misses(chosen, trials, epoch) ** 2, axis=1), nan=np.inf)
        before, promised = misses @ misses, np.sum((slopes @ solution.unknowns) ** 2)
        stuck = squares.min() >= before
        if not stuck:
            state = trials[:, np.argmin(squares)]
        if promised < (1e-4 if stuck else 1e-8) * (1 + before):
            return Fit(arc, used, state, epoch, parabolic, nudges @ solution.cofactors @ nudges.T)
        if stuck:
            break
    return None


def _without_blunders(fit: Fit) -> Fit:
    """One blunder can hide another, so a few suspects are set aside on trial (Rosner's rule)."""
    kept, on_trial = fit, 0
    while (count := int(fit.used.sum())) >= _FEWEST_TO_REJECT and on_trial <= _MOST_ON_TRIAL:
        gain = _gains(fit)
        if gain.max() <= 9:  # Within three mean errors.
            break
        chance = np.clip(1 - gain / fit.squares, 0, 1) ** (fit.freedom / 2 - 1)  # Fisher's F.
        wild = (chance * count < _CHANCE) & (gain > 9)
        wild &= gain >= gain.max() / (1 if count < 50 else 4)
        used = fit.used.copy()
        used[fit.used] = ~wild if wild.any() else gain < gain.max()
        if (~used).sum() > len(used) / 5:
            break
        better = correct(fit.arc, used, fit.state, fit.epoch, fit.parabolic)
        if better is None:
            break
        fit = better
        kept, on_trial = (fit, 0) if wild.any() else (kept, on_trial + 1)
    return kept


def _gains(fit: Fit) -> Floats:
    """How much the sum of squares would fall without each observation that is used."""
    misses, slopes, _ = _equations(fit.arc.take(fit.used), fit.state, fit.epoch, fit.parabolic)
    pairs = misses.reshape(2, -1).T
    basis = np.linalg.qr(slopes)[0].reshape(2, len(pairs), -1)
    free = np.eye(2) - np.einsum("ink,jnk->nij", basis, basis)
    return np.asarray(np.einsum("ni,nij,nj->n", pairs, np.linalg.pinv(free, 1e-9), pairs))


def _equations(
    arc: Arc, state: Floats, epoch: float, parabolic: bool
) -> tuple[Floats, Floats, Floats]:
    """Weighted residuals, how the places change with each nudge of the state, and the nudges."""
    nudges = _nudges(state, parabolic)
    trials = state[:, None] + np.concatenate([np.zeros((6, 1)), nudges, -nudges], axis=1)
    misses = _misses(arc, _constrained(trials, parabolic), epoch)
    forward, backward = np.split(misses[1:], 2)
    if parabolic:
        nudges = _constrained(state[:, None] + nudges, parabolic) - state[:, None]
    return misses[0], (backward - forward).T / 2, nudges


def _misses(arc: Arc, states: Floats, epoch: float) -> Floats:
    return np.reshape(arc.residuals(orbits_of(states, epoch)) / arc.sigma, (states.shape[1], -1))


def _nudges(state: Floats, parabolic: bool) -> Floats:
    """Small changes (6, k) of the state: a parabola's speed is not free."""
    along_then_across = np.linalg.svd(state[3:, None])[0]
    nudges = np.zeros((6, 6))
    nudges[:3, :3] = np.eye(3) * sky.length(state[:3])
    nudges[3:, 3:] = along_then_across * sky.length(state[3:])
    return _NUDGE * (np.delete(nudges, 3, axis=1) if parabolic else nudges)


def _constrained(states: Floats, parabolic: bool) -> Floats:
    if not parabolic:
        return states
    position, velocity = np.split(states, 2)
    speed = GAUSS_K * np.sqrt(2 / sky.length(position))
    return np.concatenate([position, velocity * speed / sky.length(velocity)])
