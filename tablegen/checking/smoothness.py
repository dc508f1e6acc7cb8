"""Checking a user's table by its own differences."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Context, Decimal
from fractions import Fraction
from math import ceil
from statistics import median

import numpy as np

from tablegen.checking import differencing
from tablegen.checking.errata import Erratum, Figure, Report, text_of
from tablegen.checking.figures import spell
from tablegen.checking.jumps import jumps_in, runs_in
from tablegen.errors import InputError
from tablegen.numeric import round_half_away
from tablegen.reading import arguments
from tablegen.reading.arguments import Position
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import kind_of
from tablegen.reading.quantity import Quantity
from tablegen.reading.reader import UserTable
from tablegen.reading.spelling import is_value

_PROMISED = 10  # Last places. A column that hides larger errors than this says so.
_MOST_LISTED = 5


@dataclass
class _Findings:
    """For one column: the right count of each wrong row, and the size of the jump at others.

    `limits` is a sample of the least errors that would show, in counts, with their ticks.
    """

    quantity: Quantity
    right: dict[int, int] = field(default_factory=dict)
    jumps: dict[int, int] = field(default_factory=dict)
    limits: list[tuple[float, int]] = field(default_factory=list)
    checked: int = 0


def check_differences(
    table: UserTable, argument: str | None = None, columns: Sequence[str] = ()
) -> Report:
    """The entries that break the run of their neighbours, with their likely right values."""
    table = arguments.with_times(table)
    lead, along, labels = _layout(table, argument)
    positions = along.arguments()
    values = arguments.values_of(table, [lead, *labels], columns)
    series: dict[tuple[str, ...], list[int]] = {}
    for row, position in enumerate(positions):
        if position is not None:
            series.setdefault(tuple(each.cells[row] for each in labels), []).append(row)
        elif any(column.cells[row] for column in values):
            raise lead.error(row, "there is no argument. Fill it in, or remove the row.")

    def named(row: int) -> Figure:
        figure = spell(along, positions[row] or 0, along.ticks[row], row)
        return ", ".join([text_of(figure), *(c.cells[row] for c in labels)]) if labels else figure

    errata = []
    for rows in series.values():
        for index, right in arguments.out_of_step([positions[row] for row in rows]).items():
            positions[rows[index]] = right
            errata.append(erratum(table, along, rows[index], right, named(rows[index])))
    findings = [_Findings(each) for each in map(Quantity.read, values) if each is not None]
    for found in findings:
        for rows in series.values() if labels else ():
            found.quantity = found.quantity.along(rows)
        quantity = found.quantity
        for rows in series.values():
            _examine(positions, [row for row in rows if quantity.counts[row] is not None], found)
        errata += [
            erratum(table, quantity, row, right, named(row)) for row, right in found.right.items()
        ]
    checked = sum(found.checked for found in findings)
    if not checked:
        alike = f" with the same {' and '.join(each.heading for each in labels)}" * bool(labels)
        raise InputError(
            f"{table.name} has too few rows{alike} to difference: it takes "
            f"{differencing.MIN_ROWS}. Give more, or check it with --against."
        )
    errata.sort(key=lambda each: each.line)
    used = [lead, *labels, *values]
    unread = [] if columns else [c for c in table.columns if all(c is not each for each in used)]
    notes = [*_jumps(table, findings), *_caveats(findings, unread)]
    return Report(table.name, lead.heading, "by differencing", checked, errata, notes)


def erratum(
    table: UserTable,
    quantity: Quantity,
    row: int,
    right: Fraction | int,
    argument: Figure,
    grain: Fraction | None = None,
) -> Erratum:
    """The erratum of an entry whose right count is known. `grain` is its true last place."""
    count, tick = quantity.counts[row], quantity.ticks[row]
    assert count is not None
    error = count - round_half_away(Fraction(right, tick)) * tick
    if quantity.period:
        error -= quantity.period * round(Fraction(error, quantity.period))
    return Erratum(
        table.lines[row],
        argument,
        quantity.name,
        spell(quantity, count, tick, row, wrap=False),
        spell(quantity, right, tick, row),
        round_half_away(error / Fraction(grain or tick)),
    )


def _layout(
    table: UserTable, argument: str | None
) -> tuple[UserColumn, Quantity, list[UserColumn]]:
    """The argument, as written and as read, and the columns that tell several series apart."""
    lead = arguments.argument_of(table, argument)
    along = Quantity.read(lead)
    assert along is not None
    if along.is_instant and not arguments.is_even(along.arguments()):
        return lead, along, [each for each in table.columns if _labels_events(each)]
    if 3 * len(set(lead.cells)) > 2 * len(table):
        return lead, along, []
    for other in table.columns[:4]:  # A table of double entry, or of several bodies.
        distinct, pairs = len(set(other.cells)), set(zip(lead.cells, other.cells, strict=True))
        if 10 * len(pairs) > 9 * len(table) and 3 * distinct <= 2 * len(table):
            longer = argument is None and distinct > len(set(lead.cells))
            across = Quantity.read(other) if longer else None
            return (lead, along, [other]) if across is None else (other, across, [lead])
    raise InputError(
        f"{table.name}: the column {lead.heading!r} repeats itself too often to be the argument. "
        "Name another with --argument."
    )


def _labels_events(column: UserColumn) -> bool:
    """Whether a column says what happens, or to which body, in a list of events."""
    if not all(column.cells) or {cell.lower() for cell in column.cells} <= {"true", "false"}:
        return False
    return kind_of(column) == "text" or all(len(c) == 1 and c.isdigit() for c in column.cells)


def _examine(positions: Sequence[Position], rows: list[int], found: _Findings) -> None:
    # A printed table repeats a row at the head of each page: the first printing stands for both.
    quantity, printings = found.quantity, dict[Fraction | int, list[int]]()
    for row in rows:
        printings.setdefault(positions[row] or 0, []).append(row)
    if len(printings) < differencing.MIN_ROWS:
        return
    places = sorted(printings)
    firsts = [printings[place][0] for place in places]
    x, y = arguments.whole_numbers(places), quantity.unwrapped(firsts)
    ticks = [max(quantity.ticks[row], ceil(quantity.grain or 0)) for row in firsts]
    wrong, jumps = _wrong_and_jumps(x, y, ticks)
    mended = _mended(y, wrong)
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
    found.jumps |= {firsts[index]: size for index, size in jumps.items()}
    sample = np.unique(np.linspace(0, len(x) - 1, 42).astype(np.int64))[1:-1]
    if len(found.limits) < 200:
        limits = differencing.judge(x, mended, ticks, sample).limits.tolist()
        found.limits += [
            (limit, ticks[i]) for limit, i in zip(limits, sample.tolist(), strict=True)
        ]
    found.checked += len(rows)


def _wrong_and_jumps(
    x: Sequence[int], y: Sequence[int], ticks: Sequence[int]
) -> tuple[dict[int, int], dict[int, int]]:
    """The right count of each wrong entry, alone or in a run; and the jumps that remain."""
    wrong = differencing.wrong_entries(x, y, ticks)
    jumps = jumps_in(x, _mended(y, wrong), ticks)
    if runs := runs_in(jumps, ticks):
        shifted = {row: y[row] - error for rows, error in runs.items() for row in rows}
        wrong = shifted | differencing.wrong_entries(x, _mended(y, shifted), ticks)
        wrong = {row: right for row, right in wrong.items() if abs(right - y[row]) > 2 * ticks[row]}
        ends = {end for rows in runs for end in (rows.start, rows.stop)}
        jumps = {row: size for row, size in jumps.items() if row not in ends}
    return wrong, jumps


def _mended(counts: Sequence[int], right: Mapping[int, int]) -> list[int]:
    return [right.get(index, count) for index, count in enumerate(counts)]


def _jumps(table: UserTable, findings: Sequence[_Findings]) -> Iterator[str]:
    for found in (each for each in findings if each.jumps):
        quantity, rows = found.quantity, sorted(found.jumps)
        listed = [
            f"by {round(found.jumps[row] / quantity.ticks[row]):+,} units "
            f"at {table.source.line_word} {table.lines[row]}"
            for row in rows[:_MOST_LISTED]
        ]
        more = f" and at {len(rows) - _MOST_LISTED} more" * (len(rows) > _MOST_LISTED)
        yield f"{quantity.name} jumps {', '.join(listed)}{more}: one side may be wrong."


def _caveats(findings: Sequence[_Findings], unread: Sequence[UserColumn]) -> Iterator[str]:
    """Where finding no error means less than it seems to."""
    if short := [found.quantity.name for found in findings if not found.checked]:
        yield f"Too few entries to difference: {', '.join(short)}."
    worded = [c for c in unread if not arguments.is_difference(c) and any(map(is_value, c.cells))]
    if worded:
        yield f"Not checked, being mostly words: {', '.join(each.heading for each in worded)}."
    hidden = []
    for found in findings:
        rough = [limit for limit, tick in found.limits if limit > _PROMISED * tick]
        if 10 * len(rough) > len(found.limits):
            per_unit, unit = found.quantity.last_field
            size = Context(prec=1).create_decimal(Decimal(median(rough) / per_unit))
            where = " (in places)" * (2 * len(rough) < len(found.limits))
            size_text = f"{size:f}{unit}" if size.is_finite() else "any size"
            hidden.append(f"{size_text} in {found.quantity.name}{where}")
    if hidden:
        yield (f"Long steps or rough entries would hide errors of up to about {', '.join(hidden)}.")
