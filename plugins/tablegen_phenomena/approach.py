"""The middle and the contacts of many close approaches at once."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from tablegen.numeric import Floats, Ints, solve

SUBJECT = "Eclipses and other phenomena"

# An angle at instants of TT, for the approaches with the given numbers.
Gap: TypeAlias = Callable[[Floats, Ints], Floats]

_TOLERANCE = 1e-7


def nearest(separation: Gap, about: Floats, reach: float) -> Floats:
    """When each separation is least, within `reach` days of `about`."""

    def slope(tt: Floats, which: Ints) -> Floats:
        return separation(tt + 1e-3, which) ** 2 - separation(tt - 1e-3, which) ** 2

    return np.clip(
        solve(slope, about - reach, about + reach, _TOLERANCE), about - reach, about + reach
    )


def contacts(gap: Gap, middle: Floats, reach: float) -> Floats:
    """When each gap closes and opens again, as (2, n); NaN if it is open at the middle."""
    found = np.full((2, len(middle)), np.nan)
    closed = np.flatnonzero(gap(middle, np.arange(len(middle))) < 0)
    for row, side in enumerate((-reach, reach)):
        inner = middle[closed]
        found[row, closed] = solve(
            lambda tt, i: gap(tt, closed[i]), inner, inner + side, _TOLERANCE
        )
    return found
