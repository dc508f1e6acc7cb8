"""A root that is proven to lie within a ball."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flint import arb

# From a poor start Newton's method gains half a bit a step, and `proven` stops at 4,096 bits.
_MOST_STEPS = 10_000


def root(function: Callable[[arb], arb], slope: Callable[[arb], arb], start: arb) -> arb:
    """The zero of a function that is rising and convex from the zero to `start`.

    Newton's method only suggests the ball; a change of sign across it is the proof. Where the
    precision is too low to show one, the ball is not finite, and `proven` tries again.
    """
    x = start.mid()
    for _ in range(_MOST_STEPS):
        correction = function(x) / slope(x)
        better = x - correction
        if better.contains(x) or not better.is_finite():
            break
        x = better.mid()
    margin = 4 * (correction.abs_upper() + better.rad())
    low, high = x - margin, x + margin
    if function(low.lower()) <= 0 <= function(high.upper()):
        return low.union(high)
    return x / 0
