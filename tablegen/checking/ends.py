"""The first rows of a table, where a correct entry may run away from those that follow.

`x` and `y` are as `as_arrays` gives them, reversed for the last rows. `unit` is the last place.
"""

from math import factorial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.checking.divided import GUARD_BITS, divided_differences
from tablegen.numeric import Floats


def limit_at_end(
    x: NDArray[Any], y: NDArray[Any], unit: float, error: Floats, limit: Floats
) -> Floats:
    """The limit for the first of these rows, towards which the differences are not steady."""
    step = x[2] - x[1]
    first, fourth = (
        abs(divided_differences(x[1:6], y[1:6], n, step)[0]) * factorial(n) for n in (1, 4)
    )
    # What a cube root, the worst that tables often hold, would put into its last entry.
    runaway = 2 * limit + min(3 * first, 30 * (fourth + 2 * unit))
    if is_gentle(x[1:], y[1:], unit):  # It can run away only on the side to which it bends.
        bend = divided_differences(x[1:8:3], y[1:8:3], 2, step)[0]
        runaway = np.where(error * bend >= 0, runaway, 1.5 * limit)
    return np.where(error * _sign_of_pole(x, y, unit) > 0, np.inf, runaway)


def is_gentle(x: NDArray[Any], y: NDArray[Any], unit: float) -> bool:
    """Whether the fourth differences of the first rows are no more than rounding."""
    return (
        len(x) > 6
        and np.abs(24 * divided_differences(x[:6], y[:6], 4, x[1] - x[0])).max() <= 8 * unit
    )


def _sign_of_pole(x: NDArray[Any], y: NDArray[Any], unit: float) -> float:
    """The sign of the pole that these rows may have just before their first, or else 0."""
    slopes = -divided_differences(x[1:5], y[1:5], 1, x[2] - x[1])
    nearest, further = slopes[:-1] - slopes[1:]
    growing = nearest * further >= 0 and abs(nearest) > 1.8 * abs(further) + 2 * unit
    return float(np.sign(nearest)) if growing else 0.0


def is_steady(x: NDArray[Any], y: NDArray[Any], unit: float) -> bool:
    """Whether differences of some order keep nearly still towards the first of these rows.

    Where they all run away, as towards a pole or the zero of a root, an entry may well be
    far from what the others foretell.
    """
    for stride in (1, 3):
        xs, ys = x[2 : 2 + 7 * stride : stride], y[2 : 2 + 7 * stride : stride]
        for order in range(1, min(4, len(xs) - 2)):
            found = divided_differences(xs, ys, order, xs[1] - xs[0]) * factorial(order)
            if np.ptp(found) + 2 ** (order - 1) * unit < 0.2 * np.abs(found).min():
                return True
    # Differences too small to judge in that way: the entries lie on a line, or hardly move.
    shift = 2**GUARD_BITS if y.dtype == object else 1
    rise = np.asarray((y[2:22] - y[2]) / shift, dtype=float) / unit
    run = np.asarray((x[2:22] - x[2]) / (x[-1] - x[0]), dtype=float)
    off_line = rise - np.polyval(np.polyfit(run, rise, 1), run)
    return len(rise) > 15 and bool(np.abs(off_line).max() < 1 or np.ptp(rise[:8]) <= 1)
