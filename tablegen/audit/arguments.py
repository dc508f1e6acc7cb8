"""Which column is a table's argument, and which of its entries break the step."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from tablegen.audit.columns import UserColumn
from tablegen.audit.kinds import kind_of
from tablegen.audit.reader import UserTable
from tablegen.errors import InputError

Position = Fraction | int | None


def argument_of(table: UserTable, name: str | None) -> UserColumn:
    """The column of that name, or else the first that is not words."""
    columns = table.columns if name is None else [table.column(name)]
    for column in columns:
        if kind_of(column) != "text":
            return column
    if name is None:
        raise InputError(f"{table.name} has no column of numbers, angles or dates. Check the file.")
    raise InputError(f"The column {name!r} holds words. Give an --argument of numbers or dates.")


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
    pattern = r"Δ\s?[1-9¹²³⁴⁵⁶⁷⁸]?|(?i:.*_diff\d|diff(?:erences?)?\.?\s?\d?)"
    return re.fullmatch(pattern, column.heading) is not None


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
        if step and even and window[2] + step not in known:
            found[row] = window[2] + step
    return found


def whole_numbers(positions: Sequence[Fraction | int]) -> list[int]:
    """The same arguments in a unit that makes them all whole."""
    common = lcm(*{position.denominator for position in positions})
    return [int(position * common) for position in positions]
