"""Interpolation in equally spaced values, where position 0 is the first and 1 the next.

Fractions in give fractions out, so that a table's own figures are used exactly.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import TypeVar

from tablegen.errors import InputError

_Real = TypeVar("_Real", float, Fraction)


def newton(values: Sequence[_Real], position: _Real, order: int) -> _Real:
    """Newton's forward formula, from the line at or before `position` (Andoyer, 1909)."""
    _check(values, position, order)
    first = min(floor(position), len(values) - 1 - order)
    return _forward(values[first : first + order + 1], position - first)


def bessel(values: Sequence[_Real], position: _Real, order: int) -> _Real:
    """Bessel's central formula. Near an end, the nearest differences stand in."""
    _check(values, position, order)
    line = min(floor(position), len(values) - 2)
    # To an even order the formula is the mean of the polynomials on two adjacent stencils.
    starts = [line - order // 2, line - (order - 1) // 2]
    left, right = (max(0, min(start, len(values) - 1 - order)) for start in starts)
    return (
        _forward(values[left : left + order + 1], position - left)
        + _forward(values[right : right + order + 1], position - right)
    ) / 2


def inverse(values: Sequence[Fraction] | Sequence[float], target: float, order: int) -> list[float]:
    """Every position at which Bessel's formula gives `target`, in order."""
    _check(values, 0, order)
    # Subtracting first keeps the figures that matter in a table of many places.
    offsets = [float(Fraction(value) - Fraction(target)) for value in values]
    found = [float(line) for line, offset in enumerate(offsets) if offset == 0]
    for line, (before, after) in enumerate(pairwise(offsets)):
        if before < 0 < after or after < 0 < before:
            low, high = float(line), line + 1.0
            for _ in range(53):
                middle = (low + high) / 2
                if (bessel(offsets, middle, order) < 0) == (before < 0):
                    low = middle
                else:
                    high = middle
            found.append((low + high) / 2)
    return sorted(found)


def _forward(values: Sequence[_Real], fraction: _Real) -> _Real:
    leading, row = [], list(values)
    while row:
        leading.append(row[0])
        row = [after - before for before, after in pairwise(row)]
    total = leading.pop()
    while leading:
        total = leading[-1] + total * (fraction - (len(leading) - 1)) / len(leading)
        leading.pop()
    return total


def _check(values: Sequence[object], position: float | Fraction, order: int) -> None:
    if not 1 <= order < len(values):
        raise InputError(f"Interpolation of order {order} needs at least {max(order, 1) + 1} rows.")
    if not 0 <= position <= len(values) - 1:
        raise InputError("The argument lies outside the table, and tablegen does not extrapolate.")
