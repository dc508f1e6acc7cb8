"""What a table says at its foot about how to read it and how to interpolate in it."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from tablegen.layout.cells.strips import label
from tablegen.model.column import Column
from tablegen.model.spacing import step_changes
from tablegen.model.styles import Fixed, Sexagesimal
from tablegen.numeric import Instants, Missing, orders_needed
from tablegen.numeric.differences import MAX_ORDER

_ORDINALS = {3: "third", 4: "fourth", 5: "fifth", 6: "sixth", 7: "seventh"}


def interval_orders(argument: Column, columns: Iterable[Column]) -> list[int]:
    """For each interval, the order of interpolation that the most demanding column needs."""
    ends = [0, *(step_changes(argument) or ()), len(argument) - 1]
    orders = [1] * (len(argument) - 1)
    for column in columns:
        for first, last in pairwise(ends):
            needed = orders_needed(column.counts[first : last + 1], column.cycle)
            orders[first:last] = map(max, orders[first:last], needed)
    return orders


def interpolation_note(argument: Column, columns: Sequence[Column], point: str) -> str:
    """The order of interpolation that the differences call for, and from where."""
    if len(argument) < 3 or not columns or step_changes(argument) is None:
        return ""
    orders = interval_orders(argument, columns)
    worst = max(orders)
    if worst == 1:
        return "Linear interpolation suffices."
    clauses: list[str] = []
    covered = 0
    # In an ephemeris the need comes and goes with the seasons, so only the worst is of use.
    for order in () if isinstance(argument.values, Instants) else range(1, min(worst, 5)):
        first, length = _longest_run(orders, order)
        if length >= max(3, covered + len(orders) // 50):
            span = (
                f"from {label(argument, first, point)} to {label(argument, first + length, point)}"
            )
            clauses.append(f"{_manner(order)} {span}")
            covered = length
    if clauses:
        beyond = _manner(worst) if worst <= MAX_ORDER else "with higher ones, while they converge"
        note = f"Interpolate {'; '.join(clauses)}; elsewhere {beyond}."
    elif worst > MAX_ORDER:
        note = "The step is too long for interpolation to the last place."
    else:
        note = f"Interpolate {_manner(worst)}, not linearly."
    return note + _exceptions(argument, columns)


def _exceptions(argument: Column, columns: Sequence[Column]) -> str:
    """The few columns, if any, that are linear throughout and can be named by their headings."""
    plain = len(columns) > 1 and not any(c.group or "\n" in c.heading for c in columns)
    if not plain or isinstance(argument.values, Instants):
        return ""
    linear = [c.heading for c in columns if max(interval_orders(argument, [c])) == 1]
    if not 0 < len(linear) <= 3:
        return ""
    names = " and ".join(filter(None, [", ".join(linear[:-1]), linear[-1]]))
    return f" For {names}, linear interpolation suffices."


def clock_note(argument: Column, columns: Sequence[Column]) -> str:
    """A warning for rows that keep to a zone's clock when it is put forward or back."""
    uneven = columns and isinstance(argument.values, Instants) and step_changes(argument)
    return "The interval in which the clocks change is shorter or longer." if uneven else ""


def difference_note(columns: Sequence[Column]) -> str:
    """What Δ means."""
    differenced = [column.style for column in columns if column.differences]
    if not differenced:
        return ""
    if all(isinstance(style, Fixed) for style in differenced):
        return "Δ is the difference of the printed figures, in units of the last place."
    if all(isinstance(style, Sexagesimal) for style in differenced):
        return "Δ is the difference of the printed figures."
    return "Δ is the difference of the printed figures; for decimals, in units of the last place."


def legend(columns: Iterable[Column], rows: range) -> str:
    """The meaning of each mark that stands for a missing value in these rows."""
    reasons = {why for column in columns for row, why in column.reasons.items() if row in rows}
    own = sorted(reasons - set(Missing), key=lambda reason: reason.value)
    in_order = [*(reason for reason in Missing if reason in reasons), *own]
    marks = [f"{reason.mark}\u2002{reason.legend}" for reason in in_order if reason.mark]
    return ";\u2002 ".join(marks) + "." if marks else ""


def with_point(note: str, point: str) -> str:
    """A plugin's note with the reader's decimal mark in its numbers."""
    return (
        note if point == "." else re.sub(r"(?<![\w.])(\d+)\.(\d+)(?!\.?\d)", rf"\1{point}\2", note)
    )


def _manner(order: int) -> str:
    if order <= 2:
        return "linearly" if order == 1 else "with second differences"
    return f"with differences to the {_ORDINALS[order]}"


def _longest_run(orders: list[int], limit: int) -> tuple[int, int]:
    """The first interval and the length of the longest run that needs no more than `limit`."""
    best, position = (0, 0), 0
    for enough, run in groupby(orders, key=lambda order: order <= limit):
        length = len(list(run))
        if enough and length > best[1]:
            best = (position, length)
        position += length
    return best
