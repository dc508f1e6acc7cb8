"""Checking a user's table against one of tablegen's, cell by cell."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from tablegen.audit import comparing, reference
from tablegen.audit.arguments import Position, is_difference, out_of_step
from tablegen.audit.columns import UserColumn
from tablegen.audit.errata import Erratum, Figure, Report, text_of
from tablegen.audit.quantity import Quantity
from tablegen.audit.reader import UserTable
from tablegen.audit.smoothness import erratum
from tablegen.audit.spelling import is_blank, key_of, stem_of
from tablegen.errors import InputError
from tablegen.host.specs import TableSpec
from tablegen.layout import label, step_changes
from tablegen.model.column import Column
from tablegen.model.part import Part
from tablegen.model.styles import Fixed, Text, Time, When
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import DAY, Instants


@dataclass(frozen=True)
class _Twin:
    """A column of the user's, and the recomputed column that it answers to."""

    cells: UserColumn
    column: Column

    def quantity(self) -> Quantity | None:
        style = self.column.style
        return Quantity.read(
            self.cells,
            isinstance(style, Time | When) if not isinstance(style, Fixed | Text) else None,
        )


def check_against(
    table: UserTable,
    spec: TableSpec,
    given: Mapping[str, Any],
    part: str | None = None,
    argument: str | None = None,
    columns: Sequence[str] = (),
) -> Report:
    """Every entry that is not the correctly rounded value. `given` are the table's options."""
    lead = table.columns[0] if argument is None else table.column(argument)
    chosen = [table.column(name) for name in columns]
    along = Quantity.read(lead)
    span = {} if along is None else reference.span_of(spec, along, _mended(along))
    attempts = []
    for made in reference.candidates(spec, given, part, span, _places(table)):
        twins = _twins(table, lead, made.part(part), spec.name)
        pairs, keys = _pair_rows(twins, made.part(part))
        attempts.append((made, twins, pairs, keys))
        if len(pairs) == len(table):
            break
    made, twins, pairs, keys = max(attempts, key=lambda attempt: len(attempt[2]))
    if stray := [row for row in range(len(table)) if row not in pairs]:
        first = twins[0].column
        runs = (
            f", which runs from {label(first, 0)} to {label(first, len(first) - 1)}"
            if len(first)
            else ""
        )
        raise lead.error(
            stray[0],
            f"{lead.cells[stray[0]]!r} is not a row of {spec.name}{runs}. Correct it, or give "
            "options (such as --start, --stop and --step) that take it in.",
        )
    along = twins[0].quantity()
    positions = [] if along is None else _mended(along)

    def named(row: int) -> Figure:
        figure = (
            lead.cells[row]
            if along is None
            else along.spell(positions[row] or 0, along.ticks[row], row)
        )
        return (
            ", ".join([text_of(figure), *(t.cells.cells[row] for t in twins[1:keys])])
            if keys > 1
            else figure
        )

    errata, checked = [], 0
    for index, twin in enumerate(twins):
        if index == 0 or not chosen or any(twin.cells is each for each in chosen):
            errata += [replace(e, argument=named(row)) for row, e in _compare(table, twin, pairs)]
            checked += (index >= keys) * sum(not is_blank(cell) for cell in twin.cells.cells)
    others = [c for c in chosen or table.columns if all(c is not twin.cells for twin in twins)]
    ignored = [
        c.heading for c in others if c.key != "note" and any(c.cells) and not is_difference(c)
    ]
    notes = [f"Not in {spec.name}, and so not checked: {', '.join(ignored)}."] * bool(ignored)
    if any(map(is_difference, others)):
        notes.append("Columns of differences were not checked.")
    errata.sort(key=lambda each: each.line)
    return Report(
        table.name, lead.heading, f"against {spec.name}", checked, errata, notes, made.sources
    )


def _mended(argument: Quantity) -> list[Position]:
    positions = argument.arguments()
    mends = out_of_step(positions)
    return [mends.get(row, position) for row, position in enumerate(positions)]


def _places(table: UserTable) -> int:
    """The most decimals that the file has."""
    found = (
        re.search(r"[.,](\d+)", c)
        for column in table.columns
        for c in column.cells[:: len(table) // 200 + 1]
    )
    return max((len(decimals[1]) for decimals in found if decimals), default=0)


def _twins(table: UserTable, lead: UserColumn, part: Part, name: str) -> list[_Twin]:
    """The argument, then each column that has the key or the heading of a recomputed one."""
    ours = [
        m
        for c in part.columns
        if c.only != "page"
        for m in (c, c.second, c.variation)
        if m is not None
    ]
    free = [column for column in table.columns if not is_difference(column)]
    found: dict[str, _Twin] = {}
    for alike in (_same_key, _same_stem, _same_heading):
        for column in (each for each in ours if each.key not in found):
            if (cells := next((each for each in free if alike(each, column)), None)) is not None:
                found[column.key] = _Twin(cells, column)
                free = [each for each in free if each is not cells]
    if any(each is lead for each in free) and ours[0].key not in found:
        found[ours[0].key] = _Twin(lead, ours[0])
        free = [each for each in free if each is not lead]
    if len(found) == 1 and len(ours) == 2 and len(free) == 1 and ours[1].key not in found:
        found[ours[1].key] = _Twin(free[0], ours[1])
    twins = [found[column.key] for column in ours if column.key in found]
    if len(twins) < 2 or all(twin.cells is not lead for twin in twins):
        raise InputError(
            f"{table.name} needs the argument of {name} and at least one of its columns. "
            f"Head them with these keys: {', '.join(column.key for column in ours)}."
        )
    return sorted(twins, key=lambda twin: twin.cells is not lead)


def _same_key(cells: UserColumn, column: Column) -> bool:
    return cells.key.replace("_", "") == column.key.replace("_", "")


def _same_stem(cells: UserColumn, column: Column) -> bool:
    return _convertible(cells, column) and stem_of(cells.key) == stem_of(column.key)


def _same_heading(cells: UserColumn, column: Column) -> bool:
    headings = (column.heading, f"{column.group} {column.heading}")
    keys = [key_of(heading.replace("-\n", "")) for heading in headings]
    return _convertible(cells, column) and stem_of(cells.key) in keys[bool(column.group) :]


def _convertible(cells: UserColumn, column: Column) -> bool:
    return cells.unit in ("", column.unit) or {cells.unit, column.unit} <= ARCSECONDS.keys()


def _pair_rows(twins: Sequence[_Twin], part: Part) -> tuple[dict[int, int], int]:
    """The recomputed row for each of the user's, and how many columns it took to find them."""
    options = _rows_like(twins[0])
    keys = 1
    while keys < min(3, len(twins) - 1) and any(len(rows) > 1 for rows in options):
        narrower = _rows_like(twins[keys])
        options = [rows & more for rows, more in zip(options, narrower, strict=True)]
        keys += 1
    return {row: min(rows) for row, rows in enumerate(options) if rows}, keys


def _rows_like(twin: _Twin) -> list[set[int]]:
    """For each of the user's rows, the recomputed rows that have the same value in this column."""
    quantity, column = twin.quantity(), twin.column
    index: dict[Any, set[int]] = {}
    if quantity is None or isinstance(column.values, tuple):
        for row in range(len(column)):
            for word in _words(column, row):
                index.setdefault(word, set()).add(row)
        return [index.get(cell.casefold(), set()) for cell in twin.cells.cells]
    positions, best = _mended(quantity), [set[int]() for _ in quantity.counts]
    # The time of an event is itself a result, and may be wrong.
    events = isinstance(column.values, Instants) and not _is_argument(column)
    for reading in comparing.readings(quantity, column):
        index = {}
        for row in range(len(column)):
            if (value := reading[row]) is not None:
                index.setdefault(value, set()).add(row)
        values, found = sorted(index), []
        for position, tick in zip(positions, quantity.ticks, strict=True):
            at = bisect_left(values, position or 0)
            near = min(
                values[max(at - 1, 0) : at + 1],
                key=lambda v: abs(v - (position or 0)),
                default=None,
            )
            reach = (
                DAY
                if events and quantity.is_instant
                else 0
                if tick >= quantity.scale
                else Fraction(tick, 2)
            )
            close = position is not None and near is not None and abs(near - position) <= reach
            found.append(index[near] if close else set())
        if sum(map(bool, found)) > sum(map(bool, best)):
            best = found
        if all(best):
            break
    return best


def _is_argument(column: Column) -> bool:
    assert isinstance(column.values, Instants)
    return step_changes(column) is not None or not (column.values.local.astype(int) % 10**6).any()


def _words(column: Column, row: int) -> set[str]:
    return {str(column[row]).casefold(), label(column, row).casefold()}


def _compare(
    table: UserTable, twin: _Twin, pairs: Mapping[int, int]
) -> Iterator[tuple[int, Erratum]]:
    cells, column, quantity = twin.cells, twin.column, twin.quantity()
    filled = [row for row in pairs if not is_blank(cells.cells[row])]
    if isinstance(column.values, tuple) or (quantity is None and isinstance(column.style, Text)):
        for row in filled:
            if cells.cells[row].casefold() not in _words(column, pairs[row]):
                right = label(column, pairs[row])
                yield (
                    row,
                    Erratum(
                        table.lines[row], None, cells.heading, str(cells.cells[row]), right, None
                    ),
                )
        return
    reading = None if quantity is None else comparing.best_reading(quantity, column, pairs)
    if quantity is None or reading is None:
        if filled:
            wanted = "times" if isinstance(column.values, Instants) else "numbers"
            raise cells.error(
                filled[0], f"{column.key} should hold {wanted}. Correct or rename the column."
            )
        return
    for row in filled:
        count, tick = quantity.counts[row] or 0, quantity.ticks[row]
        value = reading.near(pairs[row], count)
        if value is None:
            found = quantity.spell(count, tick, row)
            yield row, Erratum(table.lines[row], None, cells.heading, found, None, None)
        elif not comparing.agrees(reading, value, count, tick):
            if reading.period and (reading[pairs[row]] or 0) >= 0 <= count:
                value %= reading.period
            yield (
                row,
                erratum(
                    table,
                    replace(quantity, period=round(reading.period or 0) or None),
                    row,
                    value,
                    None,
                ),
            )
