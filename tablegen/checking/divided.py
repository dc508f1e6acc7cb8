"""Divided differences of entries that may have more figures than a float holds."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tablegen.numeric import Floats

GUARD_BITS = 512  # Long integers are shifted by this, so that dividing them loses nothing.


def as_arrays(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Floats where they hold every figure with room to spare, and otherwise long integers."""
    x = np.array([argument - arguments[0] for argument in arguments], dtype=object)
    x //= np.gcd.reduce(x)
    y = np.array([count - counts[0] for count in counts], dtype=object)
    if max(counts) - min(counts) < 10**12 * min(ticks) and x[-1] < 2**53:
        return x.astype(float), y.astype(float)
    return x, y << GUARD_BITS


def divided_differences(x: NDArray[Any], y: NDArray[Any], order: int, unit: Any) -> Floats:
    """Divided differences along the last axis, with the arguments in the given `unit`."""
    for k in range(1, order + 1):
        rise, run = np.diff(y) * unit, x[..., k:] - x[..., :-k]
        y = rise // run if y.dtype == object else rise / run
    return np.asarray(y / 2**GUARD_BITS if y.dtype == object else y, dtype=float)


def misses(x: NDArray[Any], y: NDArray[Any], half: int) -> Floats:
    """How far each entry is from the curve through `half` neighbours on either side of it."""
    unit = np.diff(x).max()
    windows = sliding_window_view(np.asarray(x / unit, dtype=float), 2 * half + 1)
    spread = np.delete(windows - windows[:, half : half + 1], half, axis=1).prod(axis=1)
    return np.asarray(np.abs(divided_differences(x, y, 2 * half, unit) * spread))
