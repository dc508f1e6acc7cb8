"""Where a column is not meant to run on smoothly, so that each piece is differenced by itself."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

import numpy as np

from tablegen.numeric import DAY, Instants
from tablegen.reading.arguments import whole_numbers
from tablegen.reading.quantity import Quantity, microseconds

_LEAST_BLANKS = 2  # One blank may be a lost entry. More are a stretch with no value.
_LONG_GAP = 8  # Times the steps on either side of it.
_DAILY_CHANGE = DAY // 12  # The most by which an event comes earlier or later from day to day.


def clocks_of(quantity: Quantity, others: Sequence[Quantity]) -> list[list[int | None]]:
    """The times of day in a column of instants, and in its twins such as `rise_time_utc`."""
    stem = _stem(quantity)
    found = []
    for each in others:
        values = each.column.values
        if isinstance(values, Instants) and _stem(each) == stem:
            local = np.asarray(values.local, dtype="datetime64[us]")
            found.append([None if count is None else count % DAY for count in microseconds(local)])
    return found


def turns_in(sides: Sequence[str], series: Iterable[Sequence[int]]) -> set[int]:
    """The rows before and after a body passes to the other side, where its distance has a cusp."""
    pairs = (pair for rows in series for pair in pairwise(rows))
    return {row for pair in pairs if sides[pair[0]] != sides[pair[1]] for row in pair}


def clock_changes_in(quantities: Iterable[Quantity]) -> set[int]:
    """The rows at which any column of instants has a new offset from UTC, and those beside them.

    A value for a fixed hour of the clock, such as midnight, jumps at one of these.
    """
    found: set[int] = set()
    for each in quantities:
        values = each.column.values
        if isinstance(values, Instants) and values.offsets is not None:
            rows = [row for row, count in enumerate(each.counts) if count is not None]
            changes = np.flatnonzero(np.diff(values.offsets[rows]))
            found |= {rows[index + 1] + beside for index in changes for beside in (-1, 0, 1)}
    return found


def day_changes_in(quantity: Quantity, others: Sequence[Quantity]) -> set[int]:
    """The rows after the event that a column belongs to crosses midnight, or comes twice.

    `transit_altitude_deg` belongs to `transit_time`.
    """
    found: set[int] = set()
    key = quantity.column.key
    for each in others:
        event = each.column.key.removesuffix("_time")
        if not each.is_instant or not key.startswith(f"{event.removeprefix('second_')}_"):
            continue
        if event.startswith("second_"):
            found |= {row + 1 for row, count in enumerate(each.counts) if count is not None}
        else:
            for clock in clocks_of(each, [each]):
                rows = [row for row, reading in enumerate(clock) if reading is not None]
                found |= {rows[step + 1] for step in midnights_in([[clock[row] for row in rows]])}
    return found


def _stem(quantity: Quantity) -> str:
    return quantity.column.key.removesuffix("_utc").removesuffix("_local")


def pieces_of(
    x: Sequence[int], row_numbers: Sequence[int], midnights: Collection[int]
) -> list[slice]:
    """The runs of entries between breaks.

    `x` are the arguments of the entries, and `row_numbers` their places among all the rows, blank
    ones too. `midnights` are the steps at which a daily event goes into another day's row.
    """
    steps = [after - before for before, after in pairwise(x)]
    starts = [0]
    for index, step in enumerate(steps):
        beside = [*steps[max(index - 1, 0) : index], *steps[index + 1 : index + 2]]
        blank = row_numbers[index + 1] - row_numbers[index] > _LEAST_BLANKS
        apart = bool(beside) and step > _LONG_GAP * max(beside)
        if blank or apart or index in midnights:
            starts.append(index + 1)
    return [slice(start, stop) for start, stop in pairwise([*starts, len(x)])]


def midnights_in(clocks: Iterable[Sequence[int | None]]) -> set[int]:
    """The steps at which any of these times of day, in microseconds, crosses midnight."""
    return {
        index
        for clock in clocks
        for index, (before, after) in enumerate(pairwise(clock))
        if before is not None and after is not None and abs(after - before) > DAY * 2 // 3
    }


def follows_daily(before: int, after: int) -> bool:
    """Whether two instants, in microseconds, are one daily event and the very next."""
    return abs(after - before - DAY) < _DAILY_CHANGE


def closed_up(x: Sequence[int], row_numbers: Sequence[int], steps: Collection[int]) -> list[int]:
    """The arguments, with any blank row taken out of each of these steps.

    The Moon rises later each day, so one day in a month has no rising. Counted by the risings
    and not by the days, their times run on smoothly across it.
    """
    lengths: list[Fraction | int] = [after - before for before, after in pairwise(x)]
    for index in steps:
        lengths[index] = Fraction(lengths[index], row_numbers[index + 1] - row_numbers[index])
    return whole_numbers(list(accumulate(lengths, initial=x[0])))
