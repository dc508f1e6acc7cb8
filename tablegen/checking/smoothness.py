"""Checking a user's table by its own differences."""

from collections.abc import Sequence
from fractions import Fraction

from tablegen.checking import differencing
from tablegen.checking.caveats import caveats
from tablegen.checking.errata import Erratum, Figure, Report, text_of
from tablegen.checking.figures import spell
from tablegen.checking.findings import Findings
from tablegen.checking.pieces import clock_changes_in, clocks_of, day_changes_in, turns_in
from tablegen.errors import InputError
from tablegen.numeric import SECOND, round_half_away
from tablegen.reading import arguments
from tablegen.reading.columns import UserColumn
from tablegen.reading.joining import joined
from tablegen.reading.kinds import kind_of
from tablegen.reading.quantity import Quantity
from tablegen.reading.table import UserTable


def check_differences(
    table: UserTable, argument: str | None = None, columns: Sequence[str] = ()
) -> Report:
    """The entries that break the run of their neighbours, with their likely right values."""
    table = joined(table, apart=columns)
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
            # Events that come all but evenly may round to a second more or less.
            if along.is_instant and abs(Fraction(right) - (positions[rows[index]] or 0)) <= SECOND:
                continue
            positions[rows[index]] = right
            errata.append(erratum(table, along, rows[index], right, named(rows[index])))
    quantities = [each for each in map(Quantity.read, values) if each is not None]
    side = next((column for column in table.columns if column.key == "side"), None)
    blur = SECOND if along.is_instant and along.ticks[0] == SECOND else 0
    turns = turns_in(side.cells, series.values()) if side else set()
    changes = clock_changes_in([along, *quantities])
    findings = []
    for each in quantities:
        shifts = changes | day_changes_in(each, quantities)
        findings.append(Findings(each, clocks_of(each, quantities), turns, blur, shifts))
    for found in findings:
        if labels:
            for rows in series.values():
                found.quantity = found.quantity.along(rows)
        quantity = found.quantity
        for rows in series.values():
            found.examine(positions, rows)
        found.conclude()
        errata += [
            erratum(table, quantity, row, right, named(row))
            for row, right in found.right.items()
            if not _ends_interval(table, quantity, lead, row)
        ]
    checked = sum(found.checked for found in findings)
    if max(map(len, series.values()), default=0) < differencing.MIN_ROWS:
        headings = " and ".join(each.heading for each in labels)
        alike = f" with the same {headings}" if labels else ""
        raise InputError(
            f"{table.name} has too few rows{alike} to difference: it takes "
            f"{differencing.MIN_ROWS}. Give more, or check it with --against."
        )
    errata.sort(key=lambda each: each.line)
    used = [lead, *labels, *values]
    unread = [] if columns else [c for c in table.columns if all(c is not each for each in used)]
    notes = caveats(table, findings, values, unread)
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


def _ends_interval(table: UserTable, quantity: Quantity, lead: UserColumn, row: int) -> bool:
    """Whether an entry of a critical table's `to_` column is borne out by the next argument."""
    ends = table.find(f"to_{lead.key}")
    if ends is None or ends.heading != quantity.name:
        return False
    return ends.cells[row] in lead.cells[row + 1 : row + 2]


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
