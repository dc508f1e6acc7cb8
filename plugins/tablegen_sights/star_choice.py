"""Which stars make the best fix: bright, well up, and evenly spread. Angles are in degrees."""

from itertools import combinations

import numpy as np

from tablegen.numeric import Floats

STARS = 7
# Altitudes that suit a sextant. A star beyond them counts a magnitude fainter for every 3°.
_LOWEST, _HIGHEST, _DEGREES_TO_A_MAGNITUDE = 15, 65, 3
# A star is never taken if it goes beyond these.
_TOO_LOW, _TOO_HIGH = 8, 82
# What it is worth, in magnitudes, to have a star in the middle of two even gaps of azimuth.
_SPREAD = 3.0


def best_seven(magnitude: Floats, altitude: Floats, bearing: Floats) -> list[int]:
    """From all the stars that are up, drop the least useful one until seven are left.

    `altitude` is by star, then by hour angle. The indices come in order of bearing.
    """
    lowest, highest = altitude.min(axis=1), altitude.max(axis=1)
    beyond = np.maximum(np.maximum(_LOWEST - lowest, highest - _HIGHEST), 0)
    faintness = magnitude + beyond / _DEGREES_TO_A_MAGNITUDE
    order = np.argsort(bearing)
    kept = order[(lowest[order] > _TOO_LOW) & (highest[order] < _TOO_HIGH)]
    while len(kept) > STARS:
        gaps = _gaps(bearing[kept]) / (360 / STARS)
        worth = _SPREAD * gaps * np.roll(gaps, 1) - faintness[kept]
        kept = np.delete(kept, worth.argmin())
    return [int(each) for each in kept]


def best_three(magnitude: Floats, bearing: Floats) -> list[bool]:
    """Which three are most nearly 120° apart. A magnitude counts as 10° of unevenness."""
    trios = np.array(list(combinations(range(len(bearing)), 3)))
    cost = np.abs(_gaps(bearing[trios]) - 120).sum(axis=1) + 10 * magnitude[trios].sum(axis=1)
    return [each in trios[cost.argmin()] for each in range(len(bearing))]


def _gaps(bearings: Floats) -> Floats:
    """From each bearing round to the next."""
    return np.asarray((np.roll(bearings, -1, axis=-1) - bearings) % 360)
