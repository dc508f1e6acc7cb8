"""Which recomputed column answers to each of a user's, and which row to each row."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from tablegen.checking import comparing
from tablegen.errors import InputError
from tablegen.layout import label, step_changes
from tablegen.model.column import Column
from tablegen.model.part import Part
from tablegen.model.styles import Fixed, Text, Time, When
from tablegen.model.table import Table
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import DAY, SECOND, Instants
from tablegen.reading.arguments import is_difference, mended
from tablegen.reading.columns import UserColumn
from tablegen.reading.quantity import Quantity
from tablegen.reading.spelling import bare, key_of, stem_of, without_clock
from tablegen.reading.table import UserTable

# What people call the events that our keys name.
_EVENTS = {
    "rise": "(sun|moon)?ris(e|ing)|lever|(sonnen|mond)?aufgang|salida|orto|amanecer",
    "set": "(sun|moon)?set(ting)?|coucher|(sonnen|mond)?untergang|puesta|ocaso",
    "transit": "(solar)?noon|culmination|kulmination|meridianpassage|passage|tr[aá]nsito",
}


@dataclass(frozen=True)
class Twin:
    """A column of the user's, and the recomputed column that it answers to."""

    cells: UserColumn
    column: Column

    @cached_property
    def quantity(self) -> Quantity | None:
        """The user's figures. A bare 6:45:08 is time or arc as the recomputed column is."""
        style = self.column.style
        hours = None if isinstance(style, Fixed | Text) else isinstance(style, Time | When)
        return Quantity.read(self.cells, hours)

    def words(self, row: int) -> set[str]:
        """A recomputed entry as exports and as pages spell it, in lower case."""
        return {str(self.column[row]).casefold(), label(self.column, row).casefold()}


def likeliest_part(table: UserTable, lead: UserColumn, made: Table) -> Part:
    """The part that has most of the user's columns; of equals, the first."""
    parts = [made.part(None), *(each for each in made.parts if each.only != "page")]
    return max(parts, key=lambda part: len(_paired(table, lead, list(_exported(part)))))


def twins_of(table: UserTable, lead: UserColumn, part: Part, name: str) -> list[Twin]:
    """The argument, then each column that has the key or the heading of a recomputed one."""
    ours = list(_exported(part))
    twins = _paired(table, lead, ours)
    if len(twins) < 2 or all(twin.cells is not lead for twin in twins):
        raise InputError(
            f"{table.name} needs the argument of {name} and at least one of its columns. "
            f"Head them with these keys: {', '.join(column.key for column in ours)}."
        )
    return sorted(twins, key=lambda twin: twin.cells is not lead)


def _paired(table: UserTable, lead: UserColumn, ours: Sequence[Column]) -> list[Twin]:
    free = [column for column in table.columns if not is_difference(column)]
    found: dict[str, Twin] = {}
    for alike in (_same_key, _same_stem, _same_heading, _same_event):
        for column in (each for each in ours if each.key not in found):
            if (cells := next((each for each in free if alike(each, column)), None)) is not None:
                found[column.key] = Twin(cells, column)
                free = [each for each in free if each is not cells]
    if any(each is lead for each in free) and ours[0].key not in found:
        found[ours[0].key] = Twin(lead, ours[0])
        free = [each for each in free if each is not lead]
    if len(found) == 1 and len(ours) == 2 and len(free) == 1 and ours[1].key not in found:
        found[ours[1].key] = Twin(free[0], ours[1])
    return [found[column.key] for column in ours if column.key in found]


def _exported(part: Part) -> Iterator[Column]:
    for column in (each for each in part.columns if each.only != "page"):
        for member in (column, column.second, column.variation):
            if member is None:
                continue
            yield member
            times = member.values
            if isinstance(times, Instants) and times.offsets is not None:
                name, clock = ("utc", times.readings) if times.zoned else ("local", times.local)
                yield member.but(key=f"{member.key}_{name}", values=Instants(clock))


def _same_key(cells: UserColumn, column: Column) -> bool:
    return bare(cells.key) == bare(column.key)


def _same_stem(cells: UserColumn, column: Column) -> bool:
    return _convertible(cells, column) and stem_of(cells.key) == stem_of(column.key)


def _same_heading(cells: UserColumn, column: Column) -> bool:
    headings = (column.heading, f"{column.group} {column.heading}")
    keys = [key_of(heading.replace("-\n", "")) for heading in headings]
    return _convertible(cells, column) and stem_of(cells.key) in keys[bool(column.group) :]


def _same_event(cells: UserColumn, column: Column) -> bool:
    """Whether `Sunrise`, say, heads the times of `rise_time`."""
    if not column.key.endswith("_time"):
        return False
    event = column.key.removesuffix("_time")
    written = bare(without_clock(stem_of(cells.key)).removesuffix("_time"))
    return re.fullmatch(_EVENTS.get(event, bare(event)), written) is not None


def _convertible(cells: UserColumn, column: Column) -> bool:
    return cells.unit in ("", column.unit) or {cells.unit, column.unit} <= ARCSECONDS.keys()


def pair_rows(twins: Sequence[Twin]) -> tuple[dict[int, int], list[Twin]]:
    """The recomputed row for each of the user's, and the columns that it took to find them.

    The time of an event is not among those: it is itself a result, and may be wrong.
    """
    lead, *others = twins
    if _lists_events(lead.column) and lead.quantity is not None and lead.quantity.is_instant:
        return _pair_events(lead, others), []
    options, keys = _rows_like(lead), [lead]
    for twin in [each for each in others if not each.column.key.endswith(("_utc", "_local"))][:-1][
        :2
    ]:
        if all(len(rows) < 2 for rows in options):
            break
        options = [rows & more for rows, more in zip(options, _rows_like(twin), strict=True)]
        keys.append(twin)
    return {row: min(rows) for row, rows in enumerate(options) if rows}, keys


def _lists_events(column: Column) -> bool:
    values = column.values
    if not isinstance(values, Instants) or step_changes(column) is not None:
        return False
    return bool((values.local.astype("int64") % SECOND).any())


def _pair_events(lead: Twin, others: Sequence[Twin]) -> dict[int, int]:
    """For each event, the one within a day that shares the most labels, and then the nearest."""
    assert lead.quantity is not None
    labels = [twin for twin in others if isinstance(twin.column.style, Text)]
    words = [[twin.words(row) for row in range(len(twin.column))] for twin in labels]
    attempts = []
    for reading in comparing.readings(lead.quantity, lead.column):
        times = [(time, row) for row in range(len(lead.column)) if (time := reading[row])]
        times.sort()
        pairs, distance = {}, Fraction(0)
        for row, count in enumerate(lead.quantity.counts):
            if count is None:
                continue
            said = [twin.cells.cells[row].casefold() for twin in labels]
            first, last = (bisect_left(times, (count + reach, 0)) for reach in (-DAY, DAY + 1))
            near = [
                (
                    abs(time - count) > SECOND,
                    sum(word not in each[ours] for word, each in zip(said, words, strict=True)),
                    abs(time - count),
                    ours,
                )
                for time, ours in times[first:last]
            ]
            if near:
                *_, apart, pairs[row] = min(near)
                distance += apart
        attempts.append((-len(pairs), distance, pairs))
    return min(attempts, key=lambda attempt: attempt[:2])[2]


def _rows_like(twin: Twin) -> list[set[int]]:
    """For each of the user's rows, the recomputed rows that have the same value in this column."""
    quantity, column = twin.quantity, twin.column
    index: dict[Any, set[int]] = {}
    if quantity is None or isinstance(column.values, tuple):
        for row in range(len(column)):
            for word in twin.words(row):
                index.setdefault(word, set()).add(row)
        return [index.get(cell.casefold(), set()) for cell in twin.cells.cells]
    positions, best = mended(quantity), [set[int]() for _ in quantity.counts]
    for reading in comparing.readings(quantity, column):
        index = {}
        for row in range(len(column)):
            if (value := reading[row]) is not None:
                index.setdefault(value, set()).add(row)
        values, found = sorted(index), list[set[int]]()
        for position, tick in zip(positions, quantity.ticks, strict=True):
            if position is None or position in index:
                found.append(index.get(position, set()))
                continue
            # An argument with decimals may have been rounded.
            at, reach = bisect_left(values, position), Fraction(tick, 2) * (tick < quantity.scale)
            near = [(abs(value - position), value) for value in values[max(at - 1, 0) : at + 1]]
            found.append(index[min(near)[1]] if near and min(near)[0] <= reach else set())
        if sum(map(bool, found)) > sum(map(bool, best)):
            best = found
        if all(best):
            break
    return best
