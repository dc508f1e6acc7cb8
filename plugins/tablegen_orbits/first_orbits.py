"""Orbits from nothing but places: Gauss's methods from three and from four, and Olbers's.

Each returns every solution that it finds, as positions over velocities (6, m) and their times.
The letters are those of the Theoria motus.
"""

from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints, find_family_zeros, find_zeros
from tablegen.sky.twobody import GAUSS_K
from tablegen_orbits.arc import Arc, orbits_of
from tablegen_orbits.two_places import velocity_between

_NEAREST, _FARTHEST = 0.003, 300.0  # The distances searched, in au.
_LOG_DISTANCES = np.linspace(np.log(_NEAREST), np.log(_FARTHEST), 400)
# For a body that passes the Earth: its first distances, and its last as a multiple of them.
_CLOSE_FAN = np.geomspace(1e-4, 0.05, 28)
_CLOSE_RATIOS = np.geomspace(1 / 30, 30, 29)
# The first hypothesis can lose a root that the exact problem has, so these are tried as well.
_FAN = np.geomspace(0.02, 60.0, 25)
_LONG_ARC_DAYS = 15.0
_ROUNDS = 40
# Steps in the logarithm of a distance: for derivatives, at most, and small enough to stop at.
_NUDGE = 1e-6
_LONGEST_STEP = 0.5
_SETTLED = 1e-7
# Roots nearer than this, in the same logarithm, are one.
_SAME_ROOT = 1e-3
# A residual this small is met, however flat the function is there.
_MET = 1e-6


class States(NamedTuple):
    """Positions over velocities (6, m), each at its own time."""

    vectors: Floats
    tt: Floats


def from_three(arc: Arc) -> States:
    """Gauss's method (arts. 131–149): the orbits through three places."""
    p, q = _first_hypothesis(*arc.tt)
    (first, middle, last), earth = arc.sight.T, arc.observer.T
    # The three radii lie in a plane, and seen along this pole the outer distances vanish.
    pole = np.cross(first, last)
    mean = (earth[0] + p * earth[2]) / (1 + p) @ pole
    tilt = middle @ pole
    # The middle distance is (a + b/r³)/tilt, which gives an equation of the eighth degree in r.
    a, b, c = mean - earth[1] @ pole, mean * q / 2, middle @ earth[1]
    sixth = a * a + 2 * a * c * tilt + earth[1] @ earth[1] * tilt**2
    roots = np.roots([tilt**2, 0, -sixth, 0, 0, -2 * b * (a + c * tilt), 0, 0, -b * b])
    r = roots.real[(roots.real > 0) & (np.abs(roots.imag) < roots.real / 4)]

    n = (1 + q / (2 * r**3)) / (1 + p)
    rest = arc.body_at(1, (a + b / r**3) / tilt)[0] - n * (earth[0] + p * earth[2])[:, None]
    outer = np.array([np.cross(last, pole) @ rest / n, np.cross(pole, first) @ rest / (p * n)])
    return _vary_distances(arc, (0, 2), outer / (pole @ pole), ([0, 1], [1, 1]))


def from_four(arc: Arc) -> States:
    """Gauss's method for a small inclination (arts. 164–171): it needs no outer latitude."""

    def other_distance(outer: int, middle: int, other: int, distance: Floats) -> Floats:
        p, q = _first_hypothesis(*arc.tt[[outer, middle, other]])
        position = arc.body_at(middle, distance)[0]
        n = (1 + q / (2 * sky.length(position) ** 3)) / (1 + p)
        east = arc.axes[0, :, outer]
        known = east @ (arc.observer[:, outer] + p * arc.observer[:, other])
        return np.asarray((east @ position / n - known) / (p * east @ arc.sight[:, other]))

    def disagreement(logarithm: Floats) -> Floats:
        second = np.exp(logarithm)
        return other_distance(3, 2, 1, other_distance(0, 1, 2, second)) - second

    second = np.exp(find_zeros(disagreement, _LOG_DISTANCES).x)
    inner = np.array([second, other_distance(0, 1, 2, second)])
    return _vary_distances(arc, (1, 2), inner, ([0, 0], [0, 3]))


def olbers_ratio(arc: Arc) -> float:
    """The last distance over the first, if the middle radii cut both chords as the times do."""
    pole = np.cross(arc.sight[:, 1], arc.observer[:, 1])
    before, after = np.diff(arc.tt)
    return float(-after / before * (pole @ arc.sight[:, 0]) / (pole @ arc.sight[:, 2]))


def parabolas(arc: Arc, ratios: Floats) -> States:
    """Olbers's method: the parabolas through the outer of three places, by Euler's equation."""

    def ends(logarithm: Floats, member: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        distance = np.exp(logarithm)
        return *arc.body_at(0, distance), *arc.body_at(2, distance * ratios[member // 2])

    def euler(logarithm: Floats, member: Ints) -> Floats:
        logarithm, member = np.broadcast_arrays(logarithm, member)
        start, left, end, reached = ends(logarithm.ravel(), member.ravel())
        radii, chord = sky.length(start) + sky.length(end), sky.length(end - start)
        sign = np.where(member.ravel() % 2, 1, -1)
        taken = ((radii + chord) ** 1.5 + sign * np.abs(radii - chord) ** 1.5) / (6 * GAUSS_K)
        return np.reshape(taken - (reached - left), member.shape)

    roots = find_family_zeros(euler, _LOG_DISTANCES, 2 * len(ratios), 1e-12)
    start, left, end, reached = ends(roots.x, roots.member)
    velocity = velocity_between(start, end, reached - left, roots.member % 2 == 1)
    return States(np.concatenate([start, velocity]), left)


def passing_by(arc: Arc) -> States:
    """Paths close to the Earth through the first and last places, at a range of distances.

    There Gauss's equations lose their meaning, and it is the parallax that picks out the true one.
    """
    distance, ratio = (grid.ravel() for grid in np.meshgrid(_CLOSE_FAN, _CLOSE_RATIOS))
    start, left = arc.body_at(0, distance)
    end, reached = arc.body_at(-1, distance * ratio)
    days = np.maximum(reached - left, 1e-6)
    velocity = velocity_between(start, end, days, np.zeros(len(days), dtype=bool))
    return States(np.concatenate([start, velocity]), left)


def survey(arc: Arc) -> tuple[Floats, Floats]:
    """Distances, and the least weighted sum of squares that ordinary orbits there would leave.

    A short arc suits whole ranges of distance, of which an exact solution shows nothing.
    """
    distance, receding = (grid.ravel() for grid in np.meshgrid(_FAN, np.linspace(-1, 1, 15)))
    start, left = arc.body_at(0, distance)
    escape = GAUSS_K * np.sqrt(2 / sky.length(start))
    approach = arc.sight[:, 0] @ (arc.observer[:, -1] - arc.observer[:, 0])
    end, reached = arc.body_at(-1, np.abs(distance + receding * escape * arc.span - approach))
    days = np.maximum(reached - left, 1e-6)
    velocity = velocity_between(start, end, days, np.zeros(len(days), dtype=bool))
    misses = arc.residuals(orbits_of(np.concatenate([start, velocity]), left)) / arc.sigma
    # The two end places need not be met exactly: shifting them takes out any even trend.
    trend = np.linalg.qr((np.array([np.ones(len(arc)), arc.tt - arc.tt[0]]) / arc.sigma).T)[0]
    squares = np.sum((misses - misses @ trend @ trend.T) ** 2, axis=(1, 2))
    ordinary = sky.length(velocity) <= escape
    return distance[ordinary], squares[ordinary]


def _first_hypothesis(outer: float, middle: float, other: float) -> tuple[float, float]:
    """P and Q, taking the triangles to be as the times."""
    before, after = GAUSS_K * (middle - outer), GAUSS_K * (other - middle)
    return before / after, before * after


def _vary_distances(
    arc: Arc, pair: tuple[int, int], hypotheses: Floats, tested: tuple[list[int], list[int]]
) -> States:
    """Vary the distances (2, m) of two places until two other coordinates are met (art. 165).

    `tested` has the axis (longitude, latitude) and the observation of each of these coordinates.
    """
    logarithms, long_way = _trials(hypotheses, arc.tt[pair[1]] - arc.tt[pair[0]])

    def through(logarithms: Floats, long_way: Flags) -> States:
        start, left = arc.body_at(pair[0], np.exp(logarithms[0]))
        end, reached = arc.body_at(pair[1], np.exp(logarithms[1]))
        velocity = velocity_between(start, end, np.maximum(reached - left, 1e-6), long_way)
        return States(np.concatenate([start, velocity]), left)

    # Each trial as it is, with both distances nudged, and with the second. The two distances of
    # a true orbit are nearly equal, so these directions keep Newton's equations well apart.
    nudges = _NUDGE * np.array([[0, 1, 0], [0, 1, 1]])
    found: list[tuple[Floats, bool]] = []
    for _ in range(_ROUNDS):
        nudged = (logarithms[:, None] + nudges[..., None]).reshape(2, -1)
        trials = through(nudged, np.tile(long_way, 3))
        misses = arc.residuals(orbits_of(*trials))[:, *tested].T.reshape(2, 3, -1)
        residual = misses[:, 0]
        changes = misses[:, 1:] - misses[:, :1]
        both, second_alone = _newton_step(residual, changes)
        step = np.array([both, both + second_alone])

        size = np.abs(step).max(axis=0)
        logarithms = logarithms + step * np.minimum(1.0, _LONGEST_STEP / size)
        already_met = (size < _SAME_ROOT) & (np.hypot(*residual) < _MET)
        settled = (size < _SETTLED) | already_met
        for root, way in zip(logarithms.T[settled], long_way[settled], strict=True):
            if not any(way == old and np.allclose(root, at, 0, _SAME_ROOT) for at, old in found):
                found.append((root, way))

        within = (logarithms > np.log(_NEAREST)) & (logarithms < np.log(_FARTHEST))
        going = ~settled & within.all(axis=0)
        logarithms, long_way = logarithms[:, going], long_way[going]
        if not going.any():
            break
    roots = np.reshape([root for root, _ in found], (-1, 2)).T
    return through(roots, np.array([way for _, way in found], dtype=bool))


def _newton_step(residual: Floats, changes: Floats) -> Floats:
    """The steps (2, m) that cancel two residuals (2, m), by Cramer's rule.

    `changes` (2, 2, m) is the Jacobian times the nudge: by residual, then by unknown. A singular
    trial gives an infinite step and drops out, where a general solver would stop them all.
    """
    (a, b), (c, d) = changes
    first, second = residual
    determinant = a * d - b * c
    return np.asarray(
        np.array([b * second - d * first, c * first - a * second]) * _NUDGE / determinant
    )


def _trials(hypotheses: Floats, days: float) -> tuple[Floats, Flags]:
    """The logarithms of the distances to start from, and whether to go the long way round."""
    ratios = (1.0,) if days < _LONG_ARC_DAYS else (0.5, 1.0, 2.0)
    fan = np.concatenate([[_FAN, _FAN * ratio] for ratio in ratios], axis=1)
    short = np.concatenate([hypotheses[:, (hypotheses > 0).all(axis=0)], fan], axis=1)
    # Only a body near the Sun, so about 1 au away, can turn through 180° in a few days.
    long = fan[:, (fan[0] > 0.4) & (fan[0] < 1.5 + days / 60)]
    both = np.concatenate([short, long], axis=1)
    return np.log(both), np.arange(both.shape[1]) >= short.shape[1]
