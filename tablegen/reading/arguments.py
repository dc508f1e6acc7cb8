"""Which column is a table's argument, and which of its entries break the step."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import lcm

from tablegen.errors import InputError, warn
from tablegen.reading import spelling
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import kind_of, odd_row
from tablegen.reading.quantity import Quantity
from tablegen.reading.table import UserTable

Position = Fraction | int | None

_SAMPLE = 200


def lead_of(table: UserTable) -> UserColumn:
    """The first column; or the second, if it has dates and the first only numbers the rows."""
    first, *others = table.columns
    numbered = first.heading in ("column 1", "Unnamed: 0", "#") and first.cells[0] in ("0", "1")
    return others[0] if numbered and others and kind_of(others[0]) == "instant" else first


def argument_of(table: UserTable, name: str | None) -> UserColumn:
    """The column of that name, or else the first that is not words."""
    if name is not None:
        if kind_of(column := table.column(name)) == "text":
            raise InputError(
                f"The column {name!r} holds words. Give an --argument of numbers or dates."
            )
        return column
    lead = lead_of(table)
    usable = [column for column in (lead, *table.columns) if kind_of(column) != "text"]
    if not usable:
        raise InputError(f"{table.name} has no column of numbers, angles or dates. Check the file.")
    found = usable[0]
    if kind_of(found) != "instant" and not _runs_evenly(found):
        found = next((each for each in usable if kind_of(each) == "instant"), found)
    if found is not lead and (kind_of(lead) != "text" or len(set(lead.cells)) == len(table)):
        warn(
            f"The argument is taken to be {found.heading!r}, not {lead.heading!r}. "
            "Give --argument to choose it."
        )
    return found


def _runs_evenly(column: UserColumn) -> bool:
    sample = replace(column, cells=column.cells[:_SAMPLE])
    quantity = Quantity.read(sample) if odd_row(sample) is None else None
    return quantity is None or is_even(quantity.arguments())


def is_even(positions: Sequence[Position]) -> bool:
    """Whether most steps between these arguments are of a few sizes."""
    known = sorted({position for position in positions if position is not None})
    steps = Counter(after - before for before, after in pairwise(known))
    return 2 * sum(count for _, count in steps.most_common(3) if count > 1) >= steps.total()


def values_of(
    table: UserTable, arguments: Sequence[UserColumn], names: Sequence[str]
) -> list[UserColumn]:
    """The columns named, or else all but the arguments, differences and words."""
    for column in (chosen := [table.column(name) for name in names]):
        if kind_of(column) == "text":
            raise InputError(
                f"The column {column.heading!r} holds words. Give a --column of values."
            )
    chosen = chosen or [
        column
        for column in table.columns
        if all(column is not argument for argument in arguments)
        and not is_difference(column)
        and kind_of(column) != "text"
    ]
    if not chosen:
        raise InputError(
            f"{table.name} has no column of values beside its argument {arguments[0].heading!r}. "
            "Separate the columns by commas, semicolons, tabs or spaces."
        )
    return chosen


def is_difference(column: UserColumn) -> bool:
    """Whether a column is headed as differences: Δ, Δ², Diff. or `ra_deg_diff1`."""
    return spelling.is_difference(column.heading)


def out_of_step(positions: Sequence[Position]) -> dict[int, Fraction | int]:
    """What each argument should be that alone breaks an even run of three on either side."""
    found: dict[int, Fraction | int] = {}
    known = {position for position in positions if position is not None}
    for row in range(3, len(positions) - 3):
        window = [position for position in positions[row - 3 : row + 4] if position is not None]
        if len(window) < 7 or 2 * window[3] == window[2] + window[4]:
            continue
        step = window[1] - window[0]
        even = all(window[i] == window[0] + i * step for i in (2, 4, 5, 6))
        # If the right one stands elsewhere, rows have only changed places.
        # Events can come all but evenly, a second out in half a day.
        plain = step and abs(Fraction(window[3] - window[2]) / step - 1) > 1e-4
        if even and plain and window[2] + step not in known:
            found[row] = window[2] + step
    return found


def mended(argument: Quantity) -> list[Position]:
    """The exact arguments, with any that is `out_of_step` put right."""
    positions = argument.arguments()
    mends = out_of_step(positions)
    return [mends.get(row, position) for row, position in enumerate(positions)]


def whole_numbers(positions: Sequence[Fraction | int]) -> list[int]:
    """The same arguments in a unit that makes them all whole."""
    common = lcm(*{position.denominator for position in positions})
    return [int(position * common) for position in positions]
