"""Rounding once, to a whole count of the last place, with ties away from zero."""

from fractions import Fraction

import numpy as np

from tablegen.numeric.arrays import Floats


def round_ratio(numerator: int, denominator: int) -> int:
    """The integer nearest to a ratio whose denominator is positive."""
    size = (2 * abs(numerator) + denominator) // (2 * denominator)
    return -size if numerator < 0 else size


def round_half_away(value: Fraction | float, scale: Fraction | int = 1) -> int:
    """The integer nearest to `value * scale`; a float counts at its exact binary value."""
    product = Fraction(value.item() if isinstance(value, np.generic) else value) * scale
    return round_ratio(product.numerator, product.denominator)


def round_floats(values: Floats, scale: Fraction | int = 1) -> list[int]:
    """`round_half_away` for a whole array of finite floats."""
    sizes = np.abs(values) * float(scale)
    # The product is itself rounded, so a value this near a tie is settled exactly.
    doubtful = np.abs(sizes - np.floor(sizes) - 0.5) <= sizes * 1e-15
    nearest = np.where(doubtful, 0.0, np.copysign(np.floor(sizes + 0.5), values))
    counts: list[int] = nearest.astype(np.int64).tolist()
    for index in np.flatnonzero(doubtful).tolist():
        counts[index] = round_half_away(float(values[index]), scale)
    return counts
