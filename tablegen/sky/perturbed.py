"""An orbit that the planets disturb, integrated from the epoch of its elements."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Self

import numpy as np

from tablegen.numeric import Floats
from tablegen.sky.ephemeris import Sky
from tablegen.sky.forces import Nongravitational
from tablegen.sky.minor_planets import solar_system
from tablegen.sky.place import J2000_OBLIQUITY
from tablegen.sky.trajectory import MOST_STEPS, Impact, Trajectory
from tablegen.sky.twobody import Orbit, to_equator

# Points to search on in each step of the integration.
_SEARCHED_IN_A_STEP = 8


class Paths:
    """The motion of m bodies under the Sun, the planets and the Moon, from `epoch`.

    `states` (6, m) are heliocentric positions over velocities, on the ecliptic of J2000.
    To need more than `most_steps` in either direction is an `InputError`.
    """

    def __init__(
        self,
        sky: Sky,
        states: Floats,
        epoch: float,
        jets: Nongravitational | None = None,
        most_steps: int = MOST_STEPS,
    ) -> None:
        if not sky.bounds[0] <= epoch <= sky.bounds[1]:
            raise sky.out_of_range("The epoch of the elements")
        on_equator = np.concatenate([to_equator(states[:3]), to_equator(states[3:])])
        self._epoch = epoch
        self._trajectory = Trajectory(
            solar_system(sky.kernel), on_equator, epoch, jets, most_steps=most_steps
        )

    def state(self, tt: Floats) -> tuple[Floats, Floats]:
        """Heliocentric positions and velocities (3, m, n) at instants (n,), on the ecliptic."""
        position, velocity = np.split(self._trajectory.states(_barycentric_time(tt)), 2)
        return to_equator(position, -J2000_OBLIQUITY), to_equator(velocity, -J2000_OBLIQUITY)

    def grid(self, start: float, stop: float) -> Floats:
        """Instants in a span that are close enough to show every turn of the path."""
        joins = self._trajectory.joins(start, stop)
        points = np.linspace(joins[:-1], joins[1:], _SEARCHED_IN_A_STEP, endpoint=False).T.ravel()
        return points[(points > start) & (points < stop)]

    def impact(self, before: float) -> Impact | None:
        """The first body's earliest fall on the Sun, a planet or the Moon, after the epoch."""
        self._trajectory.joins(self._epoch, max(before, self._epoch))
        falls = [each for each in self._trajectory.impacts if self._epoch < each.tt <= before]
        return min(falls, key=lambda each: each.tt, default=None)


@dataclass(frozen=True)
class PerturbedOrbit(Orbit):
    """Elements on the ecliptic of J2000 that osculate at `epoch`, in days from J2000.

    It serves wherever an `Orbit` does, but its `state` includes the pull of the planets, the
    Moon, Ceres, Pallas and Vesta, the Sun's relativistic term and any `jets`.
    """

    epoch: float
    sky: Sky = field(repr=False)
    jets: Nongravitational | None = None

    @classmethod
    def of(cls, orbit: Orbit, epoch: float, sky: Sky, jets: Nongravitational | None = None) -> Self:
        """The disturbed motion that begins with an orbit's elements."""
        elements = {each.name: getattr(orbit, each.name) for each in fields(Orbit)}
        return cls(**elements, epoch=epoch, sky=sky, jets=jets)

    @cached_property
    def paths(self) -> Paths:
        """The integration, which grows as it is used."""
        state = np.concatenate(super().state(self.epoch))
        return Paths(self.sky, state[:, None], self.epoch, self.jets)

    def state(self, tt: float | Floats) -> tuple[Floats, Floats]:
        """Heliocentric positions and velocities (3, ...), on the ecliptic of J2000."""
        position, velocity = self.paths.state(np.ravel(np.asarray(tt, dtype=float)))
        return position.reshape(3, *np.shape(tt)), velocity.reshape(3, *np.shape(tt))


def _barycentric_time(tt: Floats) -> Floats:
    """TDB, to 0.04 ms. The 1.7 ms by which it differs from TT shows in a close approach."""
    mean_anomaly = np.radians(357.53 + 0.9856003 * tt)
    return np.asarray(tt + 0.001657 * np.sin(mean_anomaly) / 86_400)
