"""Interpolating in a table's own figures, forwards and backwards, at any steps."""

from bisect import bisect_right
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from tablegen.checking.bessel import Estimate, Stretch
from tablegen.checking.errata import text_of
from tablegen.checking.figures import spell
from tablegen.errors import InputError
from tablegen.numeric.differences import MAX_ORDER
from tablegen.reading.arguments import Position
from tablegen.reading.quantity import Quantity

_SUSPECT_ORDER = 3  # Above this, a wrong entry may be what calls for the order.
_MOST_EXTRA_PLACES = 12  # To write an argument that lies between the table's own.


class Curve:
    """One column of a table against its argument."""

    def __init__(self, argument: Quantity, quantity: Quantity) -> None:
        self.argument, self.quantity = argument, quantity
        rows: dict[Position, int] = {}
        for row, position in enumerate(argument.arguments()):
            first = rows.setdefault(position, row)
            if position is not None and quantity.counts[first] != quantity.counts[row]:
                raise InputError(
                    f"{argument.name} is {self._spelt(position)} in more than one row, with "
                    f"different values of {quantity.name}. Interpolation needs one row for each."
                )
        self._x = sorted(position for position in rows if position is not None)
        self._rows = [rows[position] for position in self._x]
        if len(self._x) < 2:
            raise InputError("Interpolation needs at least two rows. Give a longer table.")

    def at(self, position: Fraction) -> Estimate | None:
        """The value at an argument, or None if an entry beside it is missing."""
        x = self._x
        if not x[0] <= position <= x[-1]:
            raise InputError(
                f"{self._spelt(position)} is outside the table, and tablegen does not extrapolate. "
                f"Give {self.argument.name} from {self._spelt(x[0])} to {self._spelt(x[-1])}."
            )
        line = bisect_right(x, position) - 1
        row = self._rows[line]
        count, tick = self.quantity.counts[row], self._tick(row)
        if x[line] == position:
            if count is None:
                return None
            return Estimate(Fraction(count), 0, Fraction(tick, 2), tick, row)
        stretch = self._stretch(line)
        if stretch is None:
            return None
        found = stretch.estimate(position)
        # A wrong entry calls for a high order, whose terms can yet seem to die away.
        if found.order > _SUSPECT_ORDER and stretch.has_wrong_entry():
            return replace(found, settled=False)
        return found

    def arguments_for(self, target: Fraction) -> list[Estimate]:
        """Every argument at which the column passes through a value."""
        counts, period = [self.quantity.counts[row] for row in self._rows], self.quantity.period
        found: dict[Fraction, Estimate] = {}
        rises = [_rise(before, after, period) for before, after in pairwise(counts)]
        for line, (before, change) in enumerate(zip(counts, rises, strict=False)):
            if before is None or change is None:
                continue
            rise = target - before
            if period:
                rise -= period * round(rise / period)
            # Near a turn the curve goes beyond its entries, by less than they change.
            around = [each for each in rises[max(line - 1, 0) : line + 2] if each is not None]
            beyond = max(map(abs, around)) if min(around) < 0 < max(around) else 0
            within = min(change, 0) - beyond <= rise <= max(change, 0) + beyond
            if within and (stretch := self._stretch(line)):
                for root in stretch.roots(rise, turning=bool(beyond)):
                    found.setdefault(root.value, root)
        known = [count for count in counts if count is not None]
        if not found:
            low, high, asked = (
                text_of(spell(self.quantity, count, wrap=False))
                for count in (min(known, default=0), max(known, default=0), target)
            )
            raise InputError(
                f"{self.quantity.name} does not pass through {asked} between any two rows, and "
                f"tablegen does not extrapolate. Its entries run from {low} to {high}."
            )
        return [found[position] for position in sorted(found)]

    def _stretch(self, line: int) -> Stretch | None:
        """The unbroken run of entries around the interval that begins at `line`."""
        counts, rows = self.quantity.counts, self._rows
        if counts[rows[line]] is None or counts[rows[line + 1]] is None:
            return None
        first, last = line, line + 1
        for _ in range(MAX_ORDER + 2):
            if first > 0 and counts[rows[first - 1]] is not None:
                first -= 1
            if last + 1 < len(rows) and counts[rows[last + 1]] is not None:
                last += 1
        used = rows[first : last + 1]
        tick = max(map(self._tick, rows[line : line + 2]))
        return Stretch(
            self._x[first : last + 1], self.quantity.unwrapped(used), line - first, tick, rows[line]
        )

    def _tick(self, row: int) -> int:
        quantity = self.quantity
        return round(quantity.grain or 0) if quantity.converted else quantity.ticks[row]

    def _spelt(self, position: Fraction | int) -> str:
        tick = Fraction(self.argument.ticks[0])
        for _ in range(_MOST_EXTRA_PLACES):
            if position % tick:
                tick /= 10
        return text_of(spell(self.argument, position, tick, wrap=False))


def _rise(before: int | None, after: int | None, period: int | None) -> int | None:
    """The change from one entry to the next, the short way round if they have a period."""
    if before is None or after is None:
        return None
    rise = after - before
    return rise - period * round(rise / period) if period else rise
