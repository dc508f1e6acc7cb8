"""A tabulated quantity as whole numbers, with the last place to which each entry is given."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from math import ceil, log10

import numpy as np

from tablegen.model.column import Column
from tablegen.model.styles import Fixed, Sexagesimal, Text, When
from tablegen.numeric import DAY, SECOND, Exact, Instants
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import column_of, period_of, places_of

EPOCH = datetime(1970, 1, 1)
_TRUSTED_FIGURES = 13  # Of a float written out in full.
_RUN = 8
# Parts of a degree, an hour or a day, which decimals cannot write exactly.
_PARTS = sorted(
    {3, 6, 12, 24, 1440, 86400} | {n * 10**k for n in (60, 240, 3600) for k in range(5)}
)


@dataclass(frozen=True)
class Quantity:
    """`counts` are the entries in the finest place of the column, and `ticks` the size, in those
    counts, of each entry's own last place. Instants count microseconds from 1970.
    `unrounded` entries are floats that a program wrote out in full.
    """

    name: str
    column: Column
    counts: list[int | None]
    ticks: list[int]
    period: int | None = None
    unrounded: bool = False

    @classmethod
    def of(cls, column: Column, name: str = "") -> "Quantity":
        """The figures that a column of numbers or instants prints."""
        name, style = name or column.key, column.style
        if isinstance(column.values, Instants):
            assert isinstance(style, When)
            shown = column.values.rounded(style.tick) if style.tick < DAY else column.values
            counts = microseconds(shown.readings)
            return cls(name, column, counts, [style.tick] * len(column))
        return cls(name, column, column.counts, [1] * len(column), column.cycle)

    @classmethod
    def read(cls, cells: UserColumn, hours: bool | None = None) -> "Quantity | None":
        """A user's column, or None if it is words."""
        column = column_of(cells, hours)
        if isinstance(column.style, Text):
            return None
        made = cls.of(column, cells.heading)
        if not isinstance(column.values, Exact):
            return made
        made = made.along(range(len(column)))
        if isinstance(column.style, Fixed):
            floats = _are_floats(cells)
            ticks = _ticks(cells, made.counts, column.style.places, floats)
            made = replace(made, ticks=ticks, unrounded=floats)
        return made

    def along(self, rows: Sequence[int]) -> "Quantity":
        """The same, with a period if the entries in these rows are seen to wrap round."""
        values = self.column.values
        if self.period or not isinstance(values, Exact):
            return self
        period = period_of(values.take(rows), self.column.unit)
        return replace(self, period=int(period * self.scale)) if period else self

    @property
    def is_instant(self) -> bool:
        """Whether it is a date or a date and time."""
        return isinstance(self.column.style, When)

    @cached_property
    def scale(self) -> Fraction:
        """Counts in one of the column's units; for an instant, in a second."""
        return Fraction(SECOND) if self.is_instant else self.column.scale

    @property
    def last_field(self) -> tuple[Fraction, str]:
        """Counts in the last field written, and its mark if it is not the column's own unit."""
        style = self.column.style
        if isinstance(style, Sexagesimal):
            return Fraction(10**style.places), style.field_marks[-1]
        return self.scale, "s" * self.is_instant

    @property
    def converted(self) -> bool:
        """Whether the entries were rounded to a `grain`, and then written to many decimals."""
        return self.grain is not None and self.scale >= 10**10

    @cached_property
    def grain(self) -> Fraction | None:
        """The counts in a minute or a second, say, if the entries are such parts in decimals."""
        known = [(c, t) for c, t in zip(self.counts, self.ticks, strict=True) if c is not None]
        if not isinstance(self.column.style, Fixed) or len({c for c, _ in known}) < 4:
            return None
        finest = min(tick for _, tick in known)
        for parts in _PARTS:
            grain = self.scale / parts
            if grain < 30 * finest:
                break
            top, bottom = grain.as_integer_ratio()
            # How far each entry is from a whole number of grains, times `bottom`.
            misses = (abs((c * bottom + top // 2) % top - top // 2) for c, _ in known)
            if all(miss <= finest * bottom for miss in misses):
                return grain if any(c * bottom % top for c, _ in known) and bottom > 1 else None
        return None

    def arguments(self) -> list[Fraction | int | None]:
        """The counts as exact arguments: 0.016667° is 1′, and 0.30000000000000004 is 0.3."""
        if (grain := self.grain) is not None:
            return [None if c is None else round(c / grain) * grain for c in self.counts]
        if self.is_instant:
            return list(self.counts)
        pairs = zip(self.counts, self.ticks, strict=True)
        return [None if c is None else (c + tick // 2) // tick * tick for c, tick in pairs]

    def unwrapped(self, rows: Sequence[int]) -> list[int]:
        """The entries in these rows, none of them blank, carried on past each whole turn."""
        found = [count for row in rows if (count := self.counts[row]) is not None]
        if self.period:
            for index in range(1, len(found)):
                found[index] -= self.period * round((found[index] - found[index - 1]) / self.period)
        return found

    def wrapped(self, count: Fraction | int) -> Fraction | int:
        """A value brought into the turn that the column uses."""
        if not self.period:
            return count
        return (count - self.lowest) % self.period + self.lowest

    @cached_property
    def lowest(self) -> int:
        """The count at which the column's turn begins: zero, or half a turn below it."""
        negative = any(count is not None and count < 0 for count in self.counts)
        return -(self.period or 0) // 2 if negative else 0

    def places_of(self, tick: Fraction | int) -> int:
        """The decimals needed to write a number to the nearest `tick` counts."""
        # The allowance keeps the logarithm of an exact power of ten from being rounded up.
        return max(0, ceil(log10(self.last_field[0] / Fraction(tick)) - 1e-9))


def microseconds(readings: "np.typing.NDArray[np.datetime64]") -> list[int | None]:
    """Clock readings as counts from 1970, with None for a missing one."""
    pairs = zip(readings.astype(np.int64).tolist(), np.isnat(readings).tolist(), strict=True)
    return [None if missing else count for count, missing in pairs]


def _are_floats(cells: UserColumn) -> bool:
    """Whether a column has the figures of floats in full, with any last zeros dropped."""
    known = [number for number in cells.numbers(blank=True) if number is not None]
    figures = max(len(number.as_tuple().digits) for number in known)
    scientific = any(re.search(r"\d[eEdD]", cell) for cell in cells.cells)
    if scientific:
        return 15 <= figures <= 19
    return 15 <= figures <= 17 and len({places_of(number) for number in known}) > 1


def _ticks(cells: UserColumn, counts: Sequence[int | None], finest: int, floats: bool) -> list[int]:
    """Each entry's last place: as written, unless a program has chosen the figures to write."""
    numbers = cells.numbers(blank=True)
    known = [number for number in numbers if number is not None]
    written = [finest if n is None else -int(n.as_tuple().exponent) for n in numbers]
    varied = len({places_of(number) for number in known}) > 1
    if floats:
        limit = min(finest, _TRUSTED_FIGURES - 1 - max(n.adjusted() for n in known if n))
        size = 10 ** (finest - limit)
        kept = [str((abs(count or 0) + size // 2) // size) for count in counts]
        written = _restored([max(0, limit - len(s) + len(s.rstrip("0"))) for s in kept])
    elif varied and not any(places_of(n) and n.as_tuple().digits[-1] == 0 for n in known):
        written = _restored([0 if n is None else places_of(n) for n in numbers])
    return [10 ** (finest - places) for places in written]


def _restored(places: list[int]) -> list[int]:
    """The places before last zeros were dropped: the most, except in a long run of fewer."""
    most, found = max(places), []
    for full, group in groupby(places, key=lambda each: each == most):
        run = list(group)
        found += [most] * len(run) if full or len(run) < _RUN else _restored(run)
    return found
