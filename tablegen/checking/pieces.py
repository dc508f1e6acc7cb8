"""Where a column is not meant to run on smoothly, so that each piece is differenced by itself."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from tablegen.numeric import DAY, Instants
from tablegen.reading.quantity import Quantity, microseconds

_LEAST_BLANKS = 2  # One blank may be a lost entry. More are a stretch with no value.
_LONG_GAP = 8  # Times the steps on either side of it.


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


def _stem(quantity: Quantity) -> str:
    return quantity.column.key.removesuffix("_utc").removesuffix("_local")


def pieces_of(
    x: Sequence[int], places: Sequence[int], clocks: Sequence[Sequence[int | None]]
) -> list[slice]:
    """The runs of entries between breaks.

    `x` are the arguments of the entries, `places` their numbers among all the rows, blank ones
    too, and `clocks` their times of day. An event that crosses midnight goes into another day's
    row, so a column of daily events breaks there.
    """
    steps = [after - before for before, after in pairwise(x)]
    starts = [0]
    for index, step in enumerate(steps):
        beside = [*steps[max(index - 1, 0) : index], *steps[index + 1 : index + 2]]
        blank = places[index + 1] - places[index] > _LEAST_BLANKS
        apart = bool(beside) and step > _LONG_GAP * max(beside)
        if blank or apart or any(_crosses_midnight(*each[index : index + 2]) for each in clocks):
            starts.append(index + 1)
    return [slice(start, stop) for start, stop in pairwise([*starts, len(x)])]


def _crosses_midnight(before: int | None, after: int | None) -> bool:
    return before is not None and after is not None and abs(after - before) > DAY * 2 // 3
