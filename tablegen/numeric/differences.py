"""Differences and variations of a tabulated function."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np

from tablegen.numeric.arrays import Floats

_Number = TypeVar("_Number", int, float)


def differences(
    values: Sequence[_Number | None], order: int = 1, period: _Number | None = None
) -> list[_Number | None]:
    """Forward differences: entry i begins at value i, and is None if it needs a missing one.

    With a `period`, first differences are taken the short way round.
    """
    found = [None if a is None or b is None else b - a for a, b in pairwise(values)]
    if period is not None:
        found = [
            d if d is None or abs(2 * d) <= period else d - period * round(d / period)
            for d in found
        ]
    return found if order == 1 else differences(found, order - 1)


def variation(values: Floats, step: float = 1.0, period: float | None = None) -> Floats:
    """The derivative at each of equally spaced values, per unit of `step`.

    It is that of the polynomial through the seven nearest values, or all if there are fewer.
    """
    smooth = np.asarray(values, dtype=float)
    if period is not None:
        smooth = np.unwrap(smooth, period=period)
    count, width = len(smooth), min(7, len(smooth))
    if count < 2:
        raise ValueError("a variation needs at least two values")
    rows = np.arange(count)
    first = np.clip(rows - width // 2, 0, count - width)
    nodes = np.arange(width, dtype=float)
    weights = np.array(
        [np.linalg.inv(np.vander(nodes - node, increasing=True))[1] for node in nodes]
    )
    window = smooth[first[:, None] + np.arange(width)] - smooth[:, None]
    slopes: Floats = (weights[rows - first] * window).sum(axis=1) / step
    return slopes


# The difference, in last-place units, at which Bessel's term of that order reaches half a unit.
NEGLIGIBLE = {2: 4, 3: 60, 4: 20, 5: 500, 6: 100, 7: 3500, 8: 460}
MAX_ORDER = 7


def orders_needed(counts: Sequence[int | None], period: int | None = None) -> list[int]:
    """For each interval, the highest difference that Bessel's formula needs; 1 is linear.

    An order above `MAX_ORDER` means that the step is too coarse to interpolate in.
    """
    current = differences(counts, 1, period)
    orders = np.ones(len(current), dtype=np.int64)
    for order, limit in NEGLIGIBLE.items():
        current = differences(current)
        # Rounding alone can put 2**(order - 1) units into a difference.
        bound = max(limit, 2 ** (order - 1))
        large = np.array([d is not None and abs(d) > bound for d in current], dtype=bool)
        if not large.any():
            if order % 2 == 0:
                break
            continue
        centred = np.clip(np.arange(len(orders)) - (order - 1) // 2, 0, len(large) - 1)
        orders[large[centred] & (orders >= order - 2)] = order
    found: list[int] = orders.tolist()
    return found
