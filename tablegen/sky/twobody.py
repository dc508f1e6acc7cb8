"""Undisturbed motion about the Sun, in any conic, by one universal form of Kepler's equation.

Distances are in au, times in days and angles in degrees. The body's own mass is neglected.
"""

from dataclasses import dataclass
from math import factorial
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from tablegen.numeric import Floats
from tablegen.sky.constants import J2000_JD
from tablegen.sky.place import J2000_OBLIQUITY, length

__all__ = ["GAUSS_K", "Orbit", "in_plane", "stumpff", "to_equator"]

GAUSS_K = 0.01720209895

_SERIES = [(1 / factorial(2 * n + 2), 1 / factorial(2 * n + 3)) for n in reversed(range(9))]
_MAX_ROUNDS = 50


@dataclass(frozen=True)
class Orbit:
    """Perihelion distance, eccentricity, inclination, node, argument and time of perihelion.

    As a body of `Sky`, it has angles on the ecliptic of J2000 and its perihelion in TT, in days
    from J2000. Its own methods work in whatever frame and time it is given, and also take
    arrays of elements, which broadcast with the times.
    """

    q: float | Floats
    e: float | Floats
    inclination: float | Floats
    node: float | Floats
    argument: float | Floats
    perihelion: float | Floats

    @classmethod
    def from_state(cls, position: Floats, velocity: Floats, tt: float | Floats) -> Self:
        """The orbit of vectors (3, ...) at `tt`, with the passage of perihelion nearest to it.

        An orbit in the plane of reference has its node at 0°.
        """
        r = length(position)
        pole = np.cross(position, velocity, axis=0) / GAUSS_K
        root_p, tilt = length(pole), np.hypot(pole[0], pole[1])
        e_cos = root_p**2 / r - 1
        e_sin = root_p * np.sum(position * velocity, axis=0) / (GAUSS_K * r)
        e, true_anomaly = np.hypot(e_cos, e_sin), np.arctan2(e_sin, e_cos)
        q = root_p**2 / (1 + e)

        inclination = np.arctan2(tilt, pole[2])
        node = np.where(tilt > 0, np.arctan2(pole[0], -pole[1]), 0.0)
        x, y, z = position
        ahead = (y * np.cos(node) - x * np.sin(node)) * np.cos(inclination)
        from_node = np.arctan2(ahead + z * np.sin(inclination), x * np.cos(node) + y * np.sin(node))

        alpha = (1 - e) / q
        root = np.sqrt(np.abs(alpha))
        across = r * np.sin(true_anomaly) / root_p
        eccentric = np.where(
            alpha > 0,
            np.arctan2(root * across, e + alpha * r * np.cos(true_anomaly)),
            np.arcsinh(root * across),
        )
        chi = np.where(alpha == 0, across, eccentric / np.where(alpha == 0, 1.0, root))
        since = (q * chi + e * chi**3 * stumpff(alpha * chi**2)[2]) / GAUSS_K
        angles = np.degrees([inclination, node, from_node - true_anomaly]) % 360.0
        return cls(q, e, angles[0], angles[1], angles[2], tt - since)

    def state(self, tt: float | Floats) -> tuple[Floats, Floats]:
        """Heliocentric positions and velocities (3, ...), in the frame of the elements."""
        x, y, x_rate, y_rate = in_plane(self.q, self.e, tt - self.perihelion)
        return self._turned(x, y), self._turned(x_rate, y_rate)

    def _turned(self, x: Floats, y: Floats) -> Floats:
        """From the plane of the orbit to the frame of the elements."""
        tilt, node, turn = map(np.radians, (self.inclination, self.node, self.argument))
        x, y = x * np.cos(turn) - y * np.sin(turn), x * np.sin(turn) + y * np.cos(turn)
        y, z = y * np.cos(tilt), y * np.sin(tilt)
        x, y = x * np.cos(node) - y * np.sin(node), x * np.sin(node) + y * np.cos(node)
        return np.array(np.broadcast_arrays(x, y, z))


def in_plane(q: ArrayLike, e: ArrayLike, days: ArrayLike) -> tuple[Floats, Floats, Floats, Floats]:
    """x (towards perihelion), y and their rates, at so many `days` after perihelion.

    It solves k t = q χ + e χ³ c₃(α χ²), with α = (1 − e)/q. Both terms have the sign of t, so
    nothing cancels as e passes through 1. For any q > 0 and e ≥ 0; the arguments broadcast.
    """
    q, e = np.asarray(q, dtype=float), np.asarray(e, dtype=float)
    alpha = (1 - e) / q
    root = np.sqrt(np.abs(np.where(alpha == 0, 1.0, alpha)))
    time = GAUSS_K * np.asarray(days, dtype=float)
    period = 2 * np.pi / root**3
    time = time - np.where(alpha > 0, np.rint(time / period) * period, 0.0)
    wanted = np.abs(time)

    # The equation is convex, so Newton's method cannot fail from above the root. Each term
    # alone gives such a bound, with c₃ ≥ 1/π²; so do aphelion and e sinh H = M + H.
    floored = np.maximum(e, 1e-100)
    chi = np.minimum(wanted / q, np.cbrt(np.pi**2 * wanted / floored))
    hyperbolic = np.arcsinh((wanted * root**3 + chi * root) / floored)
    chi = np.where(alpha == 0, chi, np.minimum(chi, np.where(alpha > 0, np.pi, hyperbolic) / root))
    for _ in range(_MAX_ROUNDS):
        _, c2, c3 = stumpff(alpha * chi**2)
        step = (chi * (q + e * chi**2 * c3) - wanted) / (q + e * chi**2 * c2)
        chi = chi - step
        if not np.any(np.abs(step) > 1e-9 * chi):
            break

    chi = np.copysign(chi, time)
    c1, c2, _ = stumpff(alpha * chi**2)
    fall, root_p = chi**2 * c2, np.sqrt(q * (1 + e))
    rate = GAUSS_K / (q + e * fall)
    return q - fall, root_p * chi * c1, -rate * chi * c1, rate * root_p * (1 - alpha * fall)


def stumpff(z: Floats) -> tuple[Floats, Floats, Floats]:
    """Stumpff's c₁, c₂ and c₃: sin x / x, (1 − cos x)/x² and (x − sin x)/x³, where z = x²."""
    small = np.abs(z) < 1
    c2, c3 = np.zeros_like(z), np.zeros_like(z)
    for even, odd in _SERIES:
        c2, c3 = even - z * c2, odd - z * c3
    if small.all():
        return 1 - z * c3, c2, c3
    large = np.where(small, 1.0, z)
    x = np.sqrt(np.abs(large))
    c1 = np.where(z > 0, np.sin(x), np.sinh(x)) / x
    half = np.where(z > 0, np.sin(x / 2), np.sinh(x / 2)) / x
    return (
        np.where(small, 1 - z * c3, c1),
        np.where(small, c2, 2 * half**2),
        np.where(small, c3, (1 - c1) / large),
    )


def to_equator(vectors: Floats, obliquity: float | Floats = J2000_OBLIQUITY) -> Floats:
    """Vectors (3, ...) from an ecliptic to its equator; by default from J2000's to the ICRS."""
    cosine, sine = np.cos(np.radians(obliquity)), np.sin(np.radians(obliquity))
    x, y, z = vectors
    return np.array([x, y * cosine - z * sine, z * cosine + y * sine])


def skyfield_body(orbit: Orbit, sun: Any, earliest: float) -> Any:
    """An orbit as Skyfield can observe it. Before `earliest`, the Sun is held where it then was."""
    from skyfield.vectorlib import VectorFunction

    class Body(VectorFunction):  # type: ignore[misc]
        center, target = 0, "a body in orbit"

        def _at(self, time: Any) -> tuple[Floats, Floats, None, None]:
            tt = time.whole - J2000_JD + time.tt_fraction
            # The light of a distant comet may have left it before the ephemeris begins.
            centre = sun.at(time.ts.tt_jd(J2000_JD, np.maximum(tt, earliest)))
            position, velocity = map(to_equator, orbit.state(tt))
            return centre.position.au + position, centre.velocity.au_per_d + velocity, None, None

    return Body()
