"""An orbit beside its observations: the residuals, and how they change with it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats, Solution, least_squares, wrap
from tablegen.sky.twobody import GAUSS_K, Orbit
from tablegen_orbits.arc import Arc, offsets

# As parts of the position and the velocity. A close approach magnifies any change, so an
# integrated orbit gets the smaller.
_NUDGE, _PERTURBED_NUDGE = 1e-6, 1e-7


@dataclass(frozen=True, eq=False)
class Fit:
    """A position and a velocity (6,) at an epoch, to suit the `used` observations of an arc.

    `misses` (2, n) are observed minus computed, in mean errors. `slopes` (2, n, k) are how much
    each of the `nudges` (6, k) of the state takes from them. `distances` are from the observer.
    """

    arc: Arc
    used: Flags
    state: Floats
    epoch: float
    parabolic: bool
    nudges: Floats
    misses: Floats
    slopes: Floats
    distances: Floats

    @classmethod
    def of(cls, arc: Arc, used: Flags, state: Floats, epoch: float, parabolic: bool) -> Self:
        """The equations of condition for a state as it is. One integration gives them all."""
        nudges = _nudges(state, parabolic, _PERTURBED_NUDGE if arc.forces else _NUDGE)
        trials = state[:, None] + np.concatenate([np.zeros((6, 1)), nudges, -nudges], axis=1)
        trials = constrained(trials, parabolic)
        seen = arc.seen(arc.motion(trials, epoch))
        misses = offsets(seen, arc.sight, arc.axes) / arc.sigma
        forward, backward = np.split(misses[1:], 2)
        slopes = np.moveaxis((backward - forward) / 2, 0, -1)
        nudges = np.subtract(*np.split(trials[:, 1:], 2, axis=1)) / 2
        distances = sky.length(seen[:, 0])
        return cls(arc, used, trials[:, 0], epoch, parabolic, nudges, misses[0], slopes, distances)

    @cached_property
    def solution(self) -> Solution:
        """The multiples of the nudges that would fit best, by least squares."""
        slopes = self.slopes[:, self.used].reshape(-1, self.nudges.shape[1])
        return least_squares(slopes, self.misses[:, self.used].ravel())

    @property
    def cofactors(self) -> Floats:
        """The covariance (6, 6) of the state, if the arc's mean errors are right."""
        return np.asarray(self.nudges @ self.solution.cofactors @ self.nudges.T)

    @cached_property
    def orbit(self) -> Orbit:
        """The elements that osculate at the epoch, as plain numbers."""
        found = Orbit.from_state(self.state[:3], self.state[3:], self.epoch)
        orbit = Orbit(*map(float, vars(found).values()))
        return replace(orbit, e=1.0) if self.parabolic else orbit

    @property
    def residuals(self) -> Floats:
        """Observed minus computed (2, n), in arcseconds, for every observation."""
        return self.misses * self.arc.sigma

    @property
    def departures(self) -> Floats:
        """The square of each observation's residual, in its mean errors."""
        return np.asarray(np.sum(self.misses**2, axis=0))

    @property
    def rms(self) -> float:
        """The root mean square residual of one coordinate, in arcseconds."""
        return float(np.sqrt(np.mean(self.residuals[:, self.used] ** 2)))

    @property
    def squares(self) -> float:
        """The weighted sum of the squares of the residuals."""
        return float(self.departures[self.used].sum())

    @property
    def freedom(self) -> int:
        """How many more equations there are than unknowns."""
        unknowns = 5 if self.parabolic else 6
        return 2 * int(self.used.sum()) - unknowns

    @property
    def unit_error(self) -> float:
        """The mean error that the residuals show, in units of the arc's; 0 if they show none."""
        return float(np.sqrt(self.squares / self.freedom)) if self.freedom > 0 else 0.0

    @property
    def distance_error(self) -> float:
        """The mean error of the distance near the epoch, as a fraction of it."""
        row = np.argmin(np.abs(self.arc.tt - self.epoch))
        along_sight = self.arc.sight[:, row] @ self.nudges[:3]
        variance = along_sight @ self.solution.cofactors @ along_sight
        return float(np.sqrt(variance) / self.distances[row])

    def same_as(self, other: "Fit") -> bool:
        """Whether two fits at one epoch agree within a tenth of their mean errors."""
        errors = np.sqrt(np.diag(other.cofactors)) * max(1, other.unit_error)
        return bool(np.all(np.abs(self.state - other.state) <= 0.1 * errors))

    def at(self, epoch: float) -> "Fit":
        """The same motion, told by its state at another epoch. The nudges are carried along."""
        trials = np.concatenate([np.zeros((6, 1)), self.nudges, -self.nudges], axis=1)
        motion = self.arc.motion(self.state[:, None] + trials, self.epoch, abs(epoch - self.epoch))
        moved = np.concatenate(motion.state(np.array([epoch])))[..., 0]
        forward, backward = np.split(moved[:, 1:], 2, axis=1)
        return replace(self, state=moved[:, 0], epoch=epoch, nudges=(forward - backward) / 2)

    def element_errors(self) -> Floats:
        """The mean errors of the six elements, in their order, and then that of 1/a."""
        nudges = _nudges(self.state, False, _NUDGE / 100)
        position, velocity = np.split(self.state[:, None] + nudges, 2)
        nudged, fitted = (
            np.array([*vars(orbit).values(), (1 - orbit.e) / orbit.q])
            for orbit in (Orbit.from_state(position, velocity, self.epoch), self.orbit)
        )
        changes = nudged - fitted[:, None]
        changes[2:5] = wrap(changes[2:5])  # The three angles.
        slopes = changes @ np.linalg.solve(nudges, self.nudges)
        return np.asarray(np.sqrt(np.abs(np.diag(slopes @ self.solution.cofactors @ slopes.T))))


def constrained(states: Floats, parabolic: bool) -> Floats:
    """States (6, ...), with a parabola's speed if they are `parabolic`."""
    if not parabolic:
        return states
    position, velocity = np.split(states, 2)
    speed = GAUSS_K * np.sqrt(2 / sky.length(position))
    return np.concatenate([position, velocity * speed / sky.length(velocity)])


def _nudges(state: Floats, parabolic: bool, size: float) -> Floats:
    """Small changes (6, k) of the state: a parabola's speed is not free."""
    along_then_across = np.linalg.svd(state[3:, None])[0]
    nudges = np.zeros((6, 6))
    nudges[:3, :3] = np.eye(3) * sky.length(state[:3])
    nudges[3:, 3:] = along_then_across * sky.length(state[3:])
    return size * (np.delete(nudges, 3, axis=1) if parabolic else nudges)
