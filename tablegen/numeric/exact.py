"""Exact sequences of numbers: the arguments of a table, and its proven values."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import TypeAlias

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric.arrays import Floats
from tablegen.numeric.missing import Missing

Rational: TypeAlias = int | Fraction | Decimal | str | float

MAX_ROWS = 10_000_000


def fraction(value: Rational) -> Fraction:
    """A number as an exact fraction. A float counts as written: 0.1 is one tenth."""
    return Fraction(repr(float(value))) if isinstance(value, float) else Fraction(value)


def decimal_places(denominator: int) -> int | None:
    """The decimals needed to write 1/denominator in full, or None if it never ends."""
    for places in range(denominator.bit_length()):
        if 10**places % denominator == 0:
            return places
    return None


def brief(value: Fraction) -> str:
    """A number of any size, to ten figures, for a message."""
    if abs(value) < 10**300:
        return f"{float(value):.10g}"
    return f"{Decimal(value.numerator) / value.denominator:.3e}"


def check_rows(count: int) -> None:
    """Refuse a table of more than `MAX_ROWS` rows."""
    if count > MAX_ROWS:
        size = f"{count:,}" if count < 10**18 else "far too many"
        raise InputError(
            f"That makes {size} rows, and the limit is {MAX_ROWS:,}. "
            "Take a longer step or a shorter range."
        )


@dataclass(frozen=True)
class Exact:
    """Rational numbers, as whole counts of 1/denominator. Iterating gives fractions."""

    counts: Sequence[int | Missing]
    denominator: int = 1

    @classmethod
    def of(cls, values: Iterable[Rational | Missing]) -> "Exact":
        """Gather numbers. A `Decimal` keeps its places: 0.130 has three."""
        given = list(values)
        numbers = [v if isinstance(v, Missing) else fraction(v) for v in given]
        denominators = {n.denominator for n in numbers if isinstance(n, Fraction)}
        for value in given:
            if isinstance(value, Decimal):
                denominators.add(10 ** max(0, -int(value.as_tuple().exponent)))
        common = lcm(*denominators)
        return cls([n if isinstance(n, Missing) else int(n * common) for n in numbers], common)

    def __len__(self) -> int:
        return len(self.counts)

    def __iter__(self) -> Iterator[Fraction]:
        """The values of a sequence in which none is missing; otherwise use `values`."""
        for count in self.counts:
            if isinstance(count, Missing):
                raise ValueError(f"a value is missing ({count.value}); use Exact.values()")
            yield Fraction(count, self.denominator)

    def __getitem__(self, row: int) -> Fraction | Missing:
        count = self.counts[row]
        return count if isinstance(count, Missing) else Fraction(count, self.denominator)

    def values(self) -> list[Fraction | Missing]:
        """Every value, or the reason that it is missing."""
        return [self[row] for row in range(len(self))]

    def floats(self) -> Floats:
        """The nearest floats, with NaN where a value is missing."""
        common = self.denominator
        return np.array([np.nan if isinstance(c, Missing) else c / common for c in self.counts])

    def take(self, rows: Iterable[int]) -> "Exact":
        """The values in the given rows."""
        return Exact([self.counts[row] for row in rows], self.denominator)


def steps(start: Rational, stop: Rational, step: Rational = 1) -> Exact:
    """Arguments from `start` to `stop`, both included, with no accumulated error."""
    first, last, stride = fraction(start), fraction(stop), fraction(step)
    if stride <= 0:
        raise InputError("The step must be greater than zero.")
    if last < first:
        raise InputError(
            f"The range stops at {brief(last)}, before its start at {brief(first)}. "
            "Give a stop that is not less than the start."
        )
    count = (last - first) // stride + 1
    check_rows(count)
    common = lcm(first.denominator, stride.denominator)
    origin, gap = int(first * common), int(stride * common)
    return Exact(range(origin, origin + count * gap, gap), common)


def graded_steps(start: Rational, stop: Rational, grades: Mapping[Rational, Rational]) -> Exact:
    """Arguments whose step changes: `grades` gives the step from each argument onwards."""
    found, last = [fraction(start)], fraction(stop)
    steps(start, stop, max(map(fraction, grades.values())))  # Refuses a reversed or vast range.
    limits = [*map(fraction, list(grades)[1:]), last]
    for step, limit in zip(map(fraction, grades.values()), limits, strict=True):
        while found[-1] < limit and found[-1] + step <= last:
            found.append(found[-1] + step)
    return Exact.of(found)


def pairs(down: Exact, across: Exact) -> tuple[Exact, Exact]:
    """Every combination of two arguments, line by line, for a double-entry table."""
    check_rows(len(down) * len(across))
    return (
        Exact([count for count in down.counts for _ in across.counts], down.denominator),
        Exact(list(across.counts) * len(down), across.denominator),
    )
