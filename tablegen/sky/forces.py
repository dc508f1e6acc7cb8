"""What accelerates a comet or a minor planet: the Sun, the planets, the Moon and its own jets.

Vectors are barycentric, on the ICRS, in au and days.
"""

from dataclasses import dataclass

import numpy as np

from tablegen.numeric import Floats
from tablegen.sky.attractors import ATTRACTORS, MASSES, RADII, Attractors
from tablegen.sky.constants import LIGHT_AU_PER_DAY
from tablegen.sky.place import length, unit
from tablegen.sky.twobody import Orbit

_SUN, _EARTH = ATTRACTORS.index("sun"), ATTRACTORS.index("earth")
_EARTH_J2 = 1.08263e-3
# Beyond this distance, in au, the pull of the Earth's bulge is under 10⁻¹¹ of the Sun's.
_BULGE_REACH = 0.01


@dataclass(frozen=True)
class Nongravitational:
    """The push of a comet's jets (Marsden, Sekanina and Yeomans, 1973).

    `a1`, `a2` and `a3` are in au/d²: away from the Sun, ahead, and along the orbit's pole. They
    are multiplied by `scale` (r/r0)^−m [1 + (r/r0)^n]^−k, for the distance r of `delay` days
    before. The defaults are those of water ice.
    """

    a1: float = 0.0
    a2: float = 0.0
    a3: float = 0.0
    delay: float = 0.0
    scale: float = 0.1112620426
    r0: float = 2.808
    m: float = 2.15
    n: float = 5.093
    k: float = 4.6142

    def acceleration(self, position: Floats, velocity: Floats) -> Floats:
        """The acceleration (3, ...) at heliocentric positions and velocities (3, ...)."""
        outward = unit(position)
        pole = unit(np.cross(position, velocity, axis=0))
        ahead = np.cross(pole, outward, axis=0)
        if self.delay:
            position = Orbit.from_state(position, velocity, 0.0).state(-self.delay)[0]
        ratio = length(position) / self.r0
        strength = self.scale * ratio**-self.m * (1 + ratio**self.n) ** -self.k
        return np.asarray(strength * (self.a1 * outward + self.a2 * ahead + self.a3 * pole))


def acceleration(
    attractors: Attractors,
    masses: Floats,
    position: Floats,
    velocity: Floats,
    jets: Nongravitational | None,
) -> Floats:
    """The accelerations (3, m, n) of m bodies at the n instants of `attractors`."""
    apart = position[:, None] - attractors.positions[:, :, None]
    # Inside a globe the pull falls to zero, so that a path which strikes one can still be found.
    distance = np.maximum(length(apart), RADII[: len(masses), None, None])
    total = -np.einsum(
        "ibmn,bmn->imn", apart, masses[:, None, None] / (distance * distance * distance)
    )

    from_sun, sun_relative = apart[:, _SUN], velocity - attractors.sun_velocity[:, None]
    total += _relativity(from_sun, sun_relative, distance[_SUN])
    if distance[_EARTH].min() < _BULGE_REACH:
        total += _bulge(apart[:, _EARTH], distance[_EARTH])
    if jets is not None:
        total += jets.acceleration(from_sun, sun_relative)
    return np.asarray(total)


def _relativity(position: Floats, velocity: Floats, distance: Floats) -> Floats:
    """The Sun's Schwarzschild term: GM/(c²r³) [(4GM/r − v²) r + 4 (r·v) v]."""
    gm = MASSES[_SUN]
    along_radius = 4 * gm / distance - (velocity * velocity).sum(axis=0)
    along_velocity = 4 * (position * velocity).sum(axis=0)
    factor = gm / LIGHT_AU_PER_DAY**2 / distance**3
    return np.asarray(factor * (along_radius * position + along_velocity * velocity))


def _bulge(position: Floats, distance: Floats) -> Floats:
    """The pull of the Earth's equatorial bulge, about the pole of J2000."""
    factor = 1.5 * _EARTH_J2 * MASSES[_EARTH] * RADII[_EARTH] ** 2 / distance**5
    pull = position * (5 * (position[2] / distance) ** 2 - 1)
    pull[2] -= 2 * position[2]
    return np.asarray(factor * pull)
