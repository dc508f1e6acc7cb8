"""The notes under a list of errata: what differencing could not judge."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Context, Decimal
from statistics import median

from tablegen.checking.findings import Findings
from tablegen.reading import arguments
from tablegen.reading.columns import UserColumn
from tablegen.reading.quantity import Quantity
from tablegen.reading.spelling import is_failure, is_value
from tablegen.reading.table import UserTable

_MOST_LISTED = 5
_FIGURES_OF_JUMP = 3


def caveats(
    table: UserTable,
    findings: Sequence[Findings],
    checked: Sequence[UserColumn],
    unread: Sequence[UserColumn],
) -> list[str]:
    """The notes on the columns that were `checked`, and on those that were left `unread`."""
    return [
        *_jumps(table, findings),
        *_not_judged(table, findings, checked),
        *_blind_spots(findings, unread),
    ]


def _jumps(table: UserTable, findings: Sequence[Findings]) -> Iterator[str]:
    for found in (each for each in findings if each.jumps):
        quantity, rows = found.quantity, sorted(found.jumps)
        if len(rows) > _MOST_LISTED:
            yield f"{quantity.name} has {len(rows)} jumps, beside which errors may hide."
            continue
        listed = [
            f"by {_size(quantity, found.jumps[row], row)} "
            f"at {table.source.line_word} {table.lines[row]}"
            for row in rows
        ]
        yield f"{quantity.name} jumps {', '.join(listed)}: one side may be wrong."


def _size(quantity: Quantity, jump: int, row: int) -> str:
    """A jump in units of the last place; or, where that place means nothing, as a value."""
    if not (quantity.unrounded or quantity.converted):
        return f"{round(jump / quantity.ticks[row]):+,} units"
    per_unit, unit = quantity.last_field
    size = Context(prec=_FIGURES_OF_JUMP).create_decimal(Decimal(float(jump / per_unit)))
    return f"{size:+f}{unit}"


def _not_judged(
    table: UserTable, findings: Sequence[Findings], columns: Sequence[UserColumn]
) -> Iterator[str]:
    """The entries that differencing can neither clear nor blame, and a spreadsheet's failures."""

    def lines(rows: Iterable[int]) -> str:
        numbers = sorted({table.lines[row] for row in rows})
        listed = ", ".join(map(str, numbers[:_MOST_LISTED]))
        if len(numbers) > _MOST_LISTED:
            listed += " …"
        plural = "s" if len(numbers) > 1 else ""
        return f"{table.source.line_word}{plural} {listed}"

    if sharp := [
        f"{each.quantity.name} ({lines(each.doubtful)})" for each in findings if each.doubtful
    ]:
        yield f"Not judged, where the curve itself may bend sharply: {'; '.join(sharp)}."
    if failed := [row for c in columns for row, cell in enumerate(c.cells) if is_failure(cell)]:
        yield f"A spreadsheet's errors, such as #DIV/0!, are taken as missing: {lines(failed)}."


def _blind_spots(findings: Sequence[Findings], unread: Sequence[UserColumn]) -> Iterator[str]:
    """Where finding no error means less than it seems to."""
    if short := [found.quantity.name for found in findings if not found.checked]:
        yield f"Too few entries to difference: {', '.join(short)}."
    worded = [c for c in unread if not arguments.is_difference(c) and any(map(is_value, c.cells))]
    if worded:
        yield f"Not checked, being mostly words: {', '.join(each.heading for each in worded)}."
    hidden = []
    for found in findings:
        if rough := found.rough_limits():
            per_unit, unit = found.quantity.last_field
            size = Context(prec=1).create_decimal(Decimal(median(rough) / per_unit))
            where = " (in places)" if 2 * len(rough) < len(found.limits) else ""
            size_text = f"{size:f}{unit}" if size.is_finite() else "any size"
            hidden.append(f"{size_text} in {found.quantity.name}{where}")
    if hidden:
        yield f"Long steps or rough entries would hide errors of up to about {', '.join(hidden)}."
