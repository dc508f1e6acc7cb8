"""A part as tidy data: one key a column, one row an argument or event."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, Literal

import numpy as np

from tablegen.model.column import Column
from tablegen.model.forms import DoubleEntry
from tablegen.model.part import Part
from tablegen.model.remarks import Remarks
from tablegen.model.series import Data, Kind, Series, Unread
from tablegen.model.styles import Text, When
from tablegen.model.values import OneReason
from tablegen.numeric import DAY, SECOND, Exact, Floats, Instants, Ints, Missing, differences
from tablegen.numeric.blocks import BLOCK_ROWS, row_blocks
from tablegen.numeric.exact import decimal_places
from tablegen.numeric.rounding import round_floats, round_ratio


def tidy(part: Part, rounded: bool = False) -> list[Series]:
    """A part's exported columns. `rounded` gives floats and instants as they are printed."""
    rows = range(len(part) - part.spare)
    exported = [column for column in part.columns if column.only != "page"]
    apart = stride(part)
    found = [
        series
        for column in exported
        for member in column.members
        for series in _series(member, rows, rounded, apart)
    ]
    if with_gaps := [column for column in exported if column.reasons]:
        own = next((series for series in found if series.key == "note"), None)
        found = [series for series in found if series is not own]
        found.append(Series("note", "text", Unread(Remarks(own, with_gaps).read, rows)))
    return found


def tidy_blocks(columns: Sequence[Series], size: int = BLOCK_ROWS) -> Iterator[list[Series]]:
    """The columns of `tidy`, `size` rows at a time, so that a format needs little memory."""
    for rows in row_blocks(columns[0].count if columns else 0, size):
        yield [series.take(rows) for series in columns]


def stride(part: Part) -> int:
    """How many rows apart the values are that a difference compares."""
    if not isinstance(part.form, DoubleEntry):
        return 1
    down = part.columns[0]
    return next((row for row in range(1, len(part)) if down[row] != down[0]), max(len(part), 1))


def _series(column: Column, rows: range, rounded: bool, apart: int) -> Iterator[Series]:
    values, style = column.values, column.style
    if isinstance(values, Instants):
        yield from _times(column, rows, rounded)
    elif isinstance(values, tuple):
        kind: Kind = "boolean" if bool in set(map(type, values)) else "text"
        yield Series(column.key, kind, Unread(partial(_words, values), rows), column)
    elif isinstance(style, When | Text):
        yield Series(column.key, "integer", Unread(partial(_codes, column), rows), column)
    else:
        numbers = _Numbers(column, len(rows), rounded, apart)
        for order in range(column.differences + 1):
            key = f"{column.key}_diff{order}" if order else column.key
            unread = Unread(partial(numbers.read, order), rows)
            yield Series(key, numbers.kind, unread, column, numbers.places, order)


def _words(values: tuple[Any, ...], rows: range) -> list[Any]:
    return list(values[rows.start : rows.stop])


def _codes(column: Column, rows: range) -> list[int | None]:
    return [None if isinstance(value := column[row], Missing) else int(value) for row in rows]


@dataclass(frozen=True)
class _Numbers:
    """The first `count` numbers of a column, whose differences are of rows so far `apart`."""

    column: Column
    count: int
    rounded: bool
    apart: int

    @cached_property
    def last_place(self) -> Fraction | None:
        """What exact or rounded numbers are whole counts of; None for floats."""
        if isinstance(self.column.values, Exact):
            return Fraction(1, self.column.values.denominator)
        return 1 / self.column.scale if self.rounded else None

    @cached_property
    def places(self) -> int:
        if self.last_place is None:
            scale = self.column.scale
            return len(str(max(int(scale) - 1, 0))) if scale > 1 else 0
        denominator = self.last_place.denominator
        places = decimal_places(denominator)
        # A sixtieth has no end in decimals: give far more than the printed figures hold.
        return max(12, len(str(denominator)) + 4) if places is None else places

    @property
    def kind(self) -> Kind:
        if self.last_place is None:
            return "float"
        return "decimal" if self.places else "integer"

    @property
    def period(self) -> Fraction | None:
        """The value, in the column's unit, at which it wraps round to zero."""
        cycle = self.column.cycle
        return cycle / self.column.scale if cycle else None

    def read(self, order: int, rows: range) -> Data:
        """The numbers in these rows, or their differences of this order."""
        needed = slice(rows.start, min(rows.stop + order * self.apart, self.count))
        if self.last_place is None:
            floats = self._floats(needed)
            return self._float_differences(floats, order)[: len(rows)] if order else floats
        counts = self._counts(needed)
        if order:
            counts = self._count_differences(counts, order)[: len(rows)]
        if places := self.places:
            return [None if count is None else Decimal(f"{count}e-{places}") for count in counts]
        return counts

    def _floats(self, rows: slice) -> Floats:
        values = self.column.values
        assert isinstance(values, np.ndarray)
        floats = values[rows] + 0.0  # The sum is a copy, and has no −0.0.
        if self.period and not ((floats >= 0) & (floats < float(self.period))).all():
            floats %= float(self.period)
            floats[floats == float(self.period)] = 0.0  # From a tiny negative value.
        floats[self._gaps(rows)] = np.nan
        return floats

    def _gaps(self, rows: slice) -> Ints:
        """Which of these rows have no value, counted from the first of them."""
        first, last = np.searchsorted(self._every_gap, [rows.start, rows.stop])
        gaps: Ints = self._every_gap[first:last] - rows.start
        return gaps

    @cached_property
    def _every_gap(self) -> Ints:
        if isinstance(self.column.reasons, OneReason):
            return self.column.reasons.rows
        return np.sort(np.fromiter(self.column.reasons, dtype=np.int64), kind="stable")

    def _float_differences(self, floats: Floats, order: int) -> Floats:
        found = floats[self.apart :] - floats[: -self.apart]
        if self.period:
            period = float(self.period)
            found -= period * np.round(found / period)
        for _ in range(order - 1):
            found = found[self.apart :] - found[: -self.apart]
        return np.concatenate([found, np.full(len(floats) - len(found), np.nan)])

    def _counts(self, rows: slice) -> list[int | None]:
        """The numbers as whole counts of the last exported decimal."""
        values = self.column.values
        counts: list[Any]
        if isinstance(values, Exact):
            counts = list(values.counts[rows])
        else:
            assert isinstance(values, np.ndarray)
            counts = [*round_floats(np.nan_to_num(values[rows]), self.column.scale)]
            if cycle := self.column.cycle:
                counts = [count % cycle for count in counts]
        for row in self._gaps(rows).tolist():
            counts[row] = None
        assert self.last_place is not None
        top, bottom = (self.last_place * 10**self.places).as_integer_ratio()
        if (top, bottom) == (1, 1):
            return counts
        return [None if count is None else round_ratio(count * top, bottom) for count in counts]

    def _count_differences(self, counts: list[int | None], order: int) -> list[int | None]:
        period = int(self.period * 10**self.places) if self.period else None
        found: list[int | None] = [None] * len(counts)
        for first in range(min(self.apart, len(counts))):
            run = differences(counts[first :: self.apart], order, period)
            found[first : first + len(run) * self.apart : self.apart] = run
        return found


def _times(column: Column, rows: range, rounded: bool) -> Iterator[Series]:
    style = column.style
    assert isinstance(column.values, Instants)
    assert isinstance(style, When)
    given = _run_of(column.values, rows)
    # The data are never coarser than a second, nor than the page.
    places = 3 if style.tick < SECOND else 0
    tick = SECOND // 1000 if places else SECOND
    if rounded and style.tick < DAY:
        tick = style.tick
    if given.offsets is not None and not given.zoned and (given.offsets % SECOND).any():
        places = 3

    def series(ending: str, kind: Kind, clock: Literal["scale", "local", "zone"]) -> Series:
        unread = Unread(partial(_readings, given, tick, clock), rows)
        return Series(column.key + ending, kind, unread, column, places)

    if given.offsets is None:
        whole_days = style.tick == DAY and not column.key.endswith("time") and _at_midnight(given)
        yield series("", "date" if whole_days else "time", "scale")
    elif given.zoned:
        yield series("", "zoned", "zone")
        yield series("_utc", "time", "scale")
    else:
        yield series("", "time", "scale")
        yield series("_local", "time", "local")


def _at_midnight(instants: Instants) -> bool:
    known = instants.readings[~np.isnat(instants.readings)]
    return not (known.astype(np.int64) % DAY).any()


def _run_of(instants: Instants, rows: range) -> Instants:
    run = slice(rows.start, rows.stop)
    offsets = None if instants.offsets is None else instants.offsets[run]
    return replace(instants, readings=instants.readings[run], offsets=offsets)


def _readings(given: Instants, tick: int, clock: str, rows: range) -> Data:
    instants = _run_of(given, rows).rounded(tick)
    if clock == "zone":
        return instants
    return instants.local if clock == "local" else instants.readings
