"""Checking a user's table by its own differences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil

import numpy as np

from tablegen.audit import differencing
from tablegen.audit.arguments import Position, argument_of, out_of_step, values_of, whole_numbers
from tablegen.audit.columns import UserColumn
from tablegen.audit.errata import Erratum, Figure, Report, text_of
from tablegen.audit.quantity import Quantity
from tablegen.audit.reader import UserTable
from tablegen.errors import InputError
from tablegen.numeric import round_half_away

_PROMISED = 10  # Last places. A column that hides larger errors than this says so.


@dataclass
class _Findings:
    """For one column: the right count of each wrong row, and a sample of the limits."""

    right: dict[int, int] = field(default_factory=dict)
    limits: list[float] = field(default_factory=list)
    checked: int = 0


def check_differences(
    table: UserTable, argument: str | None = None, columns: Sequence[str] = ()
) -> Report:
    """The entries that break the run of their neighbours, with their likely right values."""
    lead = argument_of(table, argument)
    across = _second_argument(table, lead)
    if across is not None and argument is None and len(set(across.cells)) > len(set(lead.cells)):
        lead, across = (across, lead) if Quantity.read(across) else (lead, across)
    along = Quantity.read(lead)
    assert along is not None
    positions = along.arguments()
    runs: dict[str, list[int]] = {}
    for row, position in enumerate(positions):
        if position is not None:
            runs.setdefault(across.cells[row] if across else "", []).append(row)
        elif any(column.cells[row] for column in table.columns[table.columns.index(lead) + 1 :]):
            raise lead.error(row, "there is no argument. Fill it in, or remove the row.")

    def named(row: int) -> Figure:
        figure = along.spell(positions[row] or 0, along.ticks[row], row)
        return figure if across is None else f"{text_of(figure)}, {across.cells[row]}"

    errata = []
    for rows in runs.values():
        for index, right in out_of_step([positions[row] for row in rows]).items():
            positions[rows[index]] = right
            errata.append(erratum(table, along, rows[index], right, named(rows[index])))
    checked, notes = 0, list[str]()
    for column in values_of(table, [lead, across] if across else [lead], columns):
        quantity, found = Quantity.read(column), _Findings()
        assert quantity is not None
        for rows in runs.values():
            _examine(
                quantity, positions, [r for r in rows if quantity.counts[r] is not None], found
            )
        errata += [erratum(table, quantity, r, right, named(r)) for r, right in found.right.items()]
        checked += found.checked
        notes += _caveats(column, found)
    if not checked:
        raise InputError(
            f"{table.name} has too few rows to difference: it takes {differencing.MIN_ROWS}. "
            "Give more, or check it with --against."
        )
    errata.sort(key=lambda each: each.line)
    return Report(table.name, lead.heading, "by differencing", checked, errata, notes)


def erratum(
    table: UserTable, quantity: Quantity, row: int, right: Fraction | int, argument: Figure
) -> Erratum:
    """The erratum of an entry whose right count is known."""
    count, tick = quantity.counts[row], quantity.ticks[row]
    assert count is not None
    error = count - round_half_away(Fraction(right, tick)) * tick
    if quantity.period:
        error -= quantity.period * round(Fraction(error, quantity.period))
    return Erratum(
        table.lines[row],
        argument,
        quantity.name,
        quantity.spell(count, tick, row, wrap=False),
        quantity.spell(right, tick, row),
        round_half_away(Fraction(error, tick)),
    )


def _second_argument(table: UserTable, lead: UserColumn) -> UserColumn | None:
    """In a table of double entry, or of several bodies, the column that tells the runs apart."""
    if 3 * len(set(lead.cells)) > 2 * len(table):
        return None
    for other in table.columns[:3]:
        pairs = set(zip(lead.cells, other.cells, strict=True))
        if 10 * len(pairs) > 9 * len(table) and 3 * len(set(other.cells)) <= 2 * len(table):
            return other
    raise InputError(
        f"{table.name}: the column {lead.heading!r} repeats itself too often to be the argument. "
        "Name another with --argument."
    )


def _examine(
    quantity: Quantity, positions: Sequence[Position], rows: list[int], found: _Findings
) -> None:
    # A printed table repeats a row at the head of each page: the first printing stands for both.
    printings: dict[Fraction | int, list[int]] = {}
    for row in rows:
        printings.setdefault(positions[row] or 0, []).append(row)
    if len(printings) < differencing.MIN_ROWS:
        return
    places = sorted(printings)
    firsts = [printings[place][0] for place in places]
    x, y = whole_numbers(places), quantity.unwrapped(firsts)
    ticks = [max(quantity.ticks[row], ceil(quantity.grain or 0)) for row in firsts]
    wrong = differencing.wrong_entries(x, y, ticks)
    mended = [wrong.get(index, count) for index, count in enumerate(y)]
    for index, place in enumerate(places):
        twins = printings[place]
        if index not in wrong and len({quantity.counts[row] for row in twins}) == 1:
            continue
        likely = mended[index]
        if index not in wrong:
            likely -= round(differencing.judge(x, mended, ticks, np.array([index])).errors[0])
        counts = {row: quantity.unwrapped([firsts[index], row]) for row in twins}
        entries = {row: y[index] + again - first for row, (first, again) in counts.items()}
        best = min(entries.values(), key=lambda entry: abs(entry - likely))
        if index in wrong and abs(best - likely) > 2 * ticks[index]:
            best = likely
        found.right |= {row: best for row in twins if abs(entries[row] - best) >= ticks[index]}
    sample = np.unique(np.linspace(0, len(x) - 1, 42).astype(np.int64))[1:-1]
    if len(found.limits) < 200:
        limits = differencing.judge(x, mended, ticks, sample).limits
        found.limits += (limits / np.array(ticks, dtype=float)[sample]).tolist()
    found.checked += len(rows)


def _caveats(column: UserColumn, found: _Findings) -> Iterator[str]:
    """Where finding no error means less than it seems to."""
    if not found.checked:
        yield f"{column.heading} has too few entries to difference."
        return
    rough = [limit for limit in found.limits if limit > _PROMISED]
    if 10 * len(rough) > len(found.limits):
        where = "in places " * (2 * len(rough) < len(found.limits))
        size = (
            f"{float(f'{np.median(rough):.0e}'):,.0f}" if np.median(rough) < 1e9 else "millions of"
        )
        yield (
            f"{column.heading} is {where}too rough, or its step too long, "
            f"to show errors under about {size} units of the last place."
        )
