"""What a table says at its foot about how to read it and how to interpolate in it."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

import numpy as np

from tablegen.layout.cells.strips import SECOND_MARK, label, missing_mark, second_cells
from tablegen.model.column import Column
from tablegen.model.spacing import step_changes
from tablegen.model.styles import Fixed, Sexagesimal
from tablegen.numeric import Instants, Missing, orders_needed
from tablegen.numeric.differences import MAX_ORDER
from tablegen.words import date_words, listed, local, say

# How to interpolate, by the highest order that is needed.
_MANNERS = {
    1: say("linearly"),
    2: say("with second differences"),
    3: say("with differences to the third"),
    4: say("with differences to the fourth"),
    5: say("with differences to the fifth"),
    6: say("with differences to the sixth"),
    7: say("with differences to the seventh"),
}
_ANY_ORDER = say("with higher ones, while they converge")
# No more columns than this are named as exceptions.
_MOST_EXCEPTIONS = 3


def interval_orders(argument: Column, columns: Iterable[Column]) -> list[int]:
    """For each interval, the order of interpolation that the most demanding column needs."""
    ends = [0, *(step_changes(argument) or ()), len(argument) - 1]
    orders = np.ones(max(len(argument) - 1, 0), dtype=np.int64)
    for column in columns:
        for first, last in pairwise(ends):
            needed = orders_needed(column.counts[first : last + 1], column.cycle)
            orders[first:last] = np.maximum(orders[first:last], needed)
    found: list[int] = orders.tolist()
    return found


def interpolation_note(argument: Column, columns: Sequence[Column], point: str) -> str:
    """The order of interpolation that the differences call for, and from where."""
    if len(argument) < 3 or not columns or step_changes(argument) is None:
        return ""
    orders = interval_orders(argument, columns)
    worst = max(orders)
    if worst == 1:
        return local("Linear interpolation suffices.")
    clauses: list[str] = []
    covered = 0
    # In an ephemeris the need comes and goes with the seasons, so only the worst is of use.
    for order in () if isinstance(argument.values, Instants) else range(1, min(worst, 5)):
        first, length = _longest_run(orders, order)
        if length >= max(3, covered + len(orders) // 50):
            clause = say(
                "{manner} from {first} to {last}",
                manner=_MANNERS[order],
                first=label(argument, first, point),
                last=label(argument, first + length, point),
            )
            clauses.append(local(clause))
            covered = length
    manner = _MANNERS.get(worst, _ANY_ORDER)
    if clauses:
        note = say(
            "Interpolate {ranges}; elsewhere {manner}.", ranges="; ".join(clauses), manner=manner
        )
    elif worst > MAX_ORDER:
        note = say("The step is too long for interpolation to the last place.")
    else:
        note = say("Interpolate {manner}, not linearly.", manner=manner)
    return " ".join(filter(None, [local(note), _exceptions(argument, columns)]))


def _exceptions(argument: Column, columns: Sequence[Column]) -> str:
    """The few columns, if any, that are linear throughout and can be named by their headings."""
    plain = len(columns) > 1 and not any(c.group or "\n" in c.heading for c in columns)
    if not plain or isinstance(argument.values, Instants):
        return ""
    linear = [c.heading for c in columns if max(interval_orders(argument, [c])) == 1]
    if not 0 < len(linear) <= _MOST_EXCEPTIONS:
        return ""
    return local(say("For {columns}, linear interpolation suffices.", columns=listed(linear)))


def clock_note(argument: Column, columns: Sequence[Column]) -> str:
    """A warning for rows that keep to a zone's clock when it is put forward or back."""
    uneven = columns and isinstance(argument.values, Instants) and step_changes(argument)
    return local("The interval in which the clocks change is shorter or longer.") if uneven else ""


def difference_note(columns: Sequence[Column]) -> str:
    """What Δ means."""
    differenced = [column.style for column in columns if column.differences]
    if not differenced:
        return ""
    if all(isinstance(style, Fixed) for style in differenced):
        return local("Δ is the difference of the printed figures, in units of the last place.")
    if all(isinstance(style, Sexagesimal) for style in differenced):
        return local("Δ is the difference of the printed figures.")
    return local(
        "Δ is the difference of the printed figures; for decimals, in units of the last place."
    )


def legend(columns: Iterable[Column], rows: range, plain: bool = False) -> str:
    """The meaning of each mark that stands for a missing value in these rows."""
    reasons = {why for column in columns for row, why in column.reasons.items() if row in rows}
    own = sorted(reasons - set(Missing), key=lambda reason: reason.value)
    in_order = [*(reason for reason in Missing if reason in reasons), *own]
    marks = [_explained(why, plain) for why in in_order if why.mark]
    return ";\u2002 ".join(marks) + "." if marks else ""


def _explained(why: Missing, plain: bool) -> str:
    mark, meaning = missing_mark(why, plain), local(why.legend)
    return (
        local(say("{mark}: {meaning}", mark=mark, meaning=meaning))
        if plain
        else f"{mark}\u2002{meaning}"
    )


def second_events_note(argument: Column, columns: Iterable[Column], rows: range, point: str) -> str:
    """For the plain style: the time of each second event in these rows."""
    events = []
    for column in columns:
        for row, time in second_cells(column, point, plain=True).items():
            if row not in rows:
                continue
            day = label(argument, row, point)
            if isinstance(argument.values, Instants):
                day = date_words(argument.values.local[row].item(), year=False)
            what = " ".join(local(column.lone_heading or column.group or column.heading).split())
            words = say("{event} again at {time} on {day}.", event=what, time=time, day=day)
            events.append((row, local(words)))
    return " ".join([SECOND_MARK, *(words for _, words in sorted(events))]) if events else ""


def _longest_run(orders: list[int], limit: int) -> tuple[int, int]:
    """The first interval and the length of the longest run that needs no more than `limit`."""
    best, position = (0, 0), 0
    for enough, run in groupby(orders, key=lambda order: order <= limit):
        length = len(list(run))
        if enough and length > best[1]:
            best = (position, length)
        position += length
    return best
