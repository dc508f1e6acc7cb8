"""What accelerates a comet or a minor planet: the Sun, the planets, the Moon and its own jets.

Vectors are barycentric, on the ICRS, in au and days. Times are days from J2000 in TDB.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import Floats
from tablegen.sky.constants import AU_KM, J2000_JD, LIGHT_AU_PER_DAY, NAIF, RADIUS_KM
from tablegen.sky.place import length, unit
from tablegen.sky.twobody import Orbit

# GM in au³/d², as in DE440 (Park and others, 2021). A planet's includes its moons, but ours.
_GM = {
    "sun": 2.9591220828411956e-04,
    "earth": 8.8876924467071022e-10,
    "moon": 1.0931894624024351e-11,
    "mercury": 4.9125001948893182e-11,
    "venus": 7.2434523326441187e-10,
    "mars": 9.5495488297258119e-11,
    "jupiter": 2.8253458252257917e-07,
    "saturn": 8.4597059933762903e-08,
    "uranus": 1.2920265649682399e-08,
    "neptune": 1.5243573478851939e-08,
    "pluto": 2.1750964648933581e-12,
    "ceres": 1.3964518123081070e-13,
    "pallas": 3.0471146330043200e-14,
    "vesta": 3.8548000225257904e-14,
}
ATTRACTORS = tuple(_GM)
# The last four are known less well than their size, so their pull is spread over a wider globe.
_SMALL_RADIUS_KM = 15_000.0
RADII = np.array([RADIUS_KM.get(name, _SMALL_RADIUS_KM) for name in ATTRACTORS]) / AU_KM
LARGE = ATTRACTORS.index("pluto")
_IN_KERNEL = ATTRACTORS[: LARGE + 1]
_MASSES = np.array(list(_GM.values()))
_CODES = NAIF | {"pluto": 9}
_SUN, _EARTH = 0, 1
_EARTH_J2 = 1.08263e-3
# Beyond this distance, in au, the pull of the Earth's bulge is under 10⁻¹¹ of the Sun's.
_BULGE_REACH = 0.01
# A body that keeps as close as this to a small attractor, in au and au a day, is that attractor.
_SAME_PLACE, _SAME_VELOCITY = 0.1, 0.001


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


class Attractors(NamedTuple):
    """At n instants: the positions (3, b, n) of `ATTRACTORS`, and the Sun's velocity (3, n)."""

    positions: Floats
    sun_velocity: Floats


class SolarSystem:
    """The attracting bodies, read straight from a kernel's segments, since speed matters here."""

    def __init__(self, kernel: Any) -> None:
        self._segments: dict[int, list[Any]] = {}
        for segment in kernel.segments:
            self._segments.setdefault(segment.target, []).append(segment.spk_segment)
        if absent := [name for name in _IN_KERNEL if _CODES[name] not in self._segments]:
            raise InputError(
                f"The ephemeris has no {absent[0]}, whose pull is needed. "
                "Give a full planetary file, or use --two-body."
            )
        needed = [self._segments[_CODES[name]] for name in _IN_KERNEL]
        self.first: float = max(min(s.start_jd for s in each) for each in needed) - J2000_JD
        self.last: float = min(max(s.end_jd for s in each) for each in needed) - J2000_JD

    def at(self, day: float, offsets: Floats) -> Attractors:
        """The bodies at `offsets` (n,) after a whole `day`. The two parts keep every figure."""
        known = {0: np.zeros((3, len(offsets)))}

        def position(code: int) -> Floats:
            if code not in known:
                centre = self._segments[code][0].center
                known[code] = position(centre) + self._read(code, day, offsets, rates=False)
            return known[code]

        known[NAIF["sun"]], sun_velocity = np.split(self.sun(day, offsets), 2)
        positions = np.stack([position(_CODES[name]) for name in _IN_KERNEL], axis=1)
        return Attractors(positions, sun_velocity)

    def sun(self, day: float, offsets: Floats) -> Floats:
        """The Sun's position over its velocity (6, n)."""
        return self._read(NAIF["sun"], day, offsets, rates=True)

    def masses_for(self, state: Floats, epoch: float) -> Floats:
        """The GM (b,) that act on a body with this state (6,): Ceres must not attract itself."""
        offsets = np.array([0.0, 1.0 if epoch + 1 < self.last else -1.0])
        now, later = np.moveaxis(self.at(0.0, epoch + offsets).positions, -1, 0)
        distance = length(now - state[:3, None])
        if inside := np.flatnonzero(distance[:LARGE] < RADII[:LARGE]).tolist():
            raise InputError(
                f"At their epoch the elements put the body inside {ATTRACTORS[inside[0]].title()}. "
                "Give those of a comet or a minor planet, or use --two-body."
            )
        speed = length((later - now) / offsets[1] - state[3:, None])
        itself = (distance < _SAME_PLACE) & (speed < _SAME_VELOCITY)
        itself[:LARGE] = False
        return np.where(itself, 0.0, _MASSES[: len(itself)])

    def _read(self, code: int, day: float, offsets: Floats, rates: bool) -> Floats:
        """A body's vectors from its centre. A long file has several segments for each."""
        found = np.empty((6 if rates else 3, len(offsets)))
        segments = sorted(self._segments[code], key=lambda segment: segment.start_jd)
        offsets = np.clip(offsets, self.first - day, self.last - day)
        for segment in segments:
            rows = offsets >= segment.start_jd - J2000_JD - day
            rows &= offsets <= segment.end_jd - J2000_JD - day
            when = J2000_JD + day, offsets[rows]
            if rates:
                vectors = segment.compute_and_differentiate(*when)
                found[:, rows] = np.concatenate([each[:3] for each in vectors])
            else:
                found[:, rows] = segment.compute(*when)[:3]
        return found / AU_KM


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
    gm = _MASSES[_SUN]
    along_radius = 4 * gm / distance - (velocity * velocity).sum(axis=0)
    along_velocity = 4 * (position * velocity).sum(axis=0)
    factor = gm / LIGHT_AU_PER_DAY**2 / distance**3
    return np.asarray(factor * (along_radius * position + along_velocity * velocity))


def _bulge(position: Floats, distance: Floats) -> Floats:
    """The pull of the Earth's equatorial bulge, about the pole of J2000."""
    factor = 1.5 * _EARTH_J2 * _MASSES[_EARTH] * RADII[_EARTH] ** 2 / distance**5
    pull = position * (5 * (position[2] / distance) ** 2 - 1)
    pull[2] -= 2 * position[2]
    return np.asarray(factor * pull)
