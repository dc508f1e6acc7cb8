"""Observed directions as geometry, in one frame whose plane of reference is an ecliptic."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.twobody import Orbit

ARCSECOND = np.radians(1 / 3600)
# A trial orbit that needs more steps than these, and as many again for each year, is a wild one.
_MOST_STEPS = 250


@dataclass(frozen=True)
class Forces:
    """What acts besides the Sun: the planets of an ephemeris, and perhaps a comet's jets."""

    heavens: sky.Sky
    jets: sky.Nongravitational | None = None


@dataclass(frozen=True, eq=False)
class Arc:
    """Observations in order of time. Vectors have the shape (3, n).

    `sight` are unit vectors towards the body, free of aberration, and `observer` heliocentric
    positions. `drift` is the Sun's own velocity, and `sigma` the mean error of each coordinate
    in arcseconds. `slowness` is the days that light takes for 1 au, or 0 if `tt` is already
    freed from it. Without `forces`, the body moves about the Sun alone.
    """

    tt: Floats
    sight: Floats
    observer: Floats
    drift: Floats
    sigma: Floats
    slowness: float = 1 / sky.LIGHT_AU_PER_DAY
    forces: Forces | None = None

    def __len__(self) -> int:
        return len(self.tt)

    @property
    def span(self) -> float:
        """Days from the first observation to the last."""
        return float(self.tt[-1] - self.tt[0])

    def take(self, rows: ArrayLike) -> "Arc":
        """Some of the observations, by number or by a mask."""
        index = np.asarray(rows)
        arrays = ("tt", "sight", "observer", "drift", "sigma")
        return replace(self, **{name: getattr(self, name)[..., index] for name in arrays})

    def spread(self, count: int) -> "Arc":
        """So many observations at different times, as evenly spaced as they can be."""
        times, rows = np.unique(self.tt, return_index=True)
        if len(times) < count:
            return self
        chosen = [0]
        for place, wanted in enumerate(np.linspace(times[0], times[-1], count)[1:-1], 2):
            free = np.arange(chosen[-1] + 1, len(times) - (count - place))
            chosen.append(int(free[np.argmin(np.abs(times[free] - wanted))]))
        return self.take(rows[[*chosen, -1]])

    @property
    def middle(self) -> float:
        """The time of the middle observation."""
        return float(self.spread(3).tt[1])

    @property
    def straight(self) -> bool:
        """Whether the places lie on one great circle, within their errors."""
        pole = np.linalg.svd(self.sight, full_matrices=False)[0][:, -1]
        return bool(np.sqrt(np.mean((pole @ self.sight / ARCSECOND / self.sigma) ** 2)) < 0.5)

    @cached_property
    def axes(self) -> Floats:
        """Unit vectors (2, 3, n) on the sky, towards greater longitude and latitude."""
        return sky_axes(self.sight)

    def body_at(self, row: int, distance: Floats) -> tuple[Floats, Floats]:
        """Where a body at these distances was when the light of one observation left, and when."""
        along = self.sight[:, row] + self.drift[:, row] * self.slowness
        position = self.observer[:, row, None] + along[:, None] * distance
        return position, self.tt[row] - distance * self.slowness

    def motion(self, states: Floats, epoch: float, reach: float = 0.0) -> Orbit | sky.Paths:
        """How bodies move from states (6, m) at an epoch, over the arc or for `reach` days."""
        if self.forces is None:
            return orbits_of(states, epoch)
        years = max(reach, self.tt[-1] - epoch, epoch - self.tt[0]) / 365.25
        most_steps = int(_MOST_STEPS * (1 + years))
        return sky.Paths(self.forces.heavens, states, epoch, self.forces.jets, most_steps)

    def seen(self, orbit: Orbit | sky.Paths) -> Floats:
        """Vectors (3, m, n) from the observer to m bodies. Elements have the shape (m, 1)."""
        observer, drift = self.observer[:, None], self.drift[:, None]
        delay = np.zeros((1, len(self)))
        for _ in range(2):
            if isinstance(orbit, sky.Paths):
                delay = delay[0]  # Neighbouring paths differ so little that one serves for all.
            position, velocity = orbit.state(self.tt - delay)
            vector, velocity = position - observer - drift * delay, velocity + drift
            distance = sky.length(vector)
            # Newton's step: the light time is wanted to a microsecond, from two evaluations.
            receding = np.sum(vector * velocity, axis=0) / distance
            step = (distance * self.slowness - delay) / (1 + receding * self.slowness)
            delay = delay + step
        return np.asarray(vector - velocity * step)

    def residuals(self, orbit: Orbit | sky.Paths) -> Floats:
        """Observed minus computed (m, 2, n) along `axes`, in arcseconds."""
        return offsets(self.seen(orbit), self.sight, self.axes)


def sky_axes(sight: Floats) -> Floats:
    """Unit vectors (2, 3, n) towards the east and the north of directions (3, n)."""
    longitude = np.arctan2(sight[1], sight[0])
    east = np.array([-np.sin(longitude), np.cos(longitude), 0 * longitude])
    return np.array([east, np.cross(sight, east, axis=0)])


def offsets(computed: Floats, sight: Floats, axes: Floats) -> Floats:
    """Observed minus computed (m, 2, n) in arcseconds, from vectors (3, m, n).

    The projection is stereographic, so that the opposite point of the sky is not a solution.
    """
    depth = sky.length(computed) + np.einsum("imn,in->mn", computed, sight)
    across = np.einsum("imn,kin->mkn", computed, axes)
    return np.asarray(-2 * across / depth[:, None] / ARCSECOND)


def orbits_of(states: Floats, tt: float | Floats) -> Orbit:
    """Elements of shape (m, 1), from positions over velocities (6, m) at times (m,)."""
    return Orbit.from_state(states[:3, :, None], states[3:, :, None], np.reshape(tt, (-1, 1)))
