"""The pull of the three heaviest minor planets, which no planetary ephemeris holds.

Without Ceres, Pallas strays by nearly 2″ in forty years. Their own paths are integrated here.
"""

from functools import cache
from typing import Any

import numpy as np

from tablegen.numeric import Floats
from tablegen.sky.attractors import Attractors, SolarSystem
from tablegen.sky.trajectory import Trajectory

_EPOCH = 7304.5  # 2020 January 1.0
# Ceres, Pallas and Vesta from the Sun, on the ICRS, in au and days. The first two are JPL's, and
# the third is from the Minor Planet Center's elements.
_POSITIONS = [
    [1.0076088696, -2.3900642752, -1.3321245228],
    [-0.6170697860, -2.9995479713, 0.6371301506],
    [1.2436060034, 2.1338700836, 0.6874860959],
]
_VELOCITIES = [
    [0.0092017245, 0.0033703811, -0.0002850337],
    [0.0083697726, -0.0035266193, 0.0001074826],
    [-0.0087792908, 0.0044626010, 0.0029276547],
]
# Their places need only be good to a few thousand kilometres.
_TOLERANCE = 1e-8


class WithMinorPlanets(SolarSystem):
    """The bodies of a kernel, followed by Ceres, Pallas and Vesta."""

    def __init__(self, kernel: Any) -> None:
        super().__init__(kernel)
        states = np.concatenate([_POSITIONS, _VELOCITIES], axis=1).T
        self._paths = Trajectory(SolarSystem(kernel), states, _EPOCH, tolerance=_TOLERANCE)

    def at(self, day: float, offsets: Floats) -> Attractors:
        planets = super().at(day, offsets)
        minor = self._paths.barycentric(day + offsets)[:3]
        return planets._replace(positions=np.concatenate([planets.positions, minor], axis=1))


@cache
def solar_system(kernel: Any) -> SolarSystem:
    """All that attracts a body. A kernel that does not reach 2020 gives no minor planets."""
    planets = SolarSystem(kernel)
    return WithMinorPlanets(kernel) if planets.first < _EPOCH < planets.last else planets
