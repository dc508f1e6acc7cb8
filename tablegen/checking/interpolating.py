"""Interpolating in a table's own figures, forwards and backwards, at any steps."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from math import prod

from tablegen.checking.differencing import MIN_ROWS, wrong_entries
from tablegen.checking.errata import text_of
from tablegen.checking.figures import spell
from tablegen.errors import InputError
from tablegen.numeric.differences import MAX_ORDER
from tablegen.reading.arguments import Position, whole_numbers
from tablegen.reading.quantity import Quantity

_NEGLIGIBLE = Fraction(1, 5)  # Of the last place, for a term that is left out.
_PIECES = 32  # Of an interval near a turn, which may pass through a value twice.


@dataclass(frozen=True)
class Estimate:
    """A value in counts, the highest difference used, and how far out it may be.

    `tick` is the last place of the entries used, and `row` one of them. `settled` says that
    the differences became negligible.
    """

    value: Fraction
    order: int
    error: Fraction
    tick: int
    row: int
    settled: bool = True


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
            return (
                None
                if count is None
                else Estimate(Fraction(count), 0, Fraction(tick, 2), tick, row)
            )
        stretch = self._stretch(line)
        if stretch is None:
            return None
        found = stretch.estimate(position)
        # A wrong entry calls for a high order, whose terms can yet seem to die away.
        return replace(found, settled=False) if found.order > 3 and stretch.is_faulty() else found

    def arguments_for(self, target: Fraction) -> list[Estimate]:
        """Every argument at which the column passes through a value."""
        counts, period = [self.quantity.counts[row] for row in self._rows], self.quantity.period
        found: dict[Fraction, Estimate] = {}
        rises = [_rise(before, after, period) for before, after in pairwise(counts)]
        for line, (before, change) in enumerate(zip(counts, rises, strict=False)):
            if before is None or change is None:
                continue
            rise = target - before
            rise -= period * round(rise / period) if period else 0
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

    def _stretch(self, line: int) -> "_Stretch | None":
        """The unbroken run of entries around the interval that begins at `line`."""
        counts, rows = self.quantity.counts, self._rows
        if counts[rows[line]] is None or counts[rows[line + 1]] is None:
            return None
        first, last = line, line + 1
        for _ in range(MAX_ORDER + 2):
            first -= first > 0 and counts[rows[first - 1]] is not None
            last += last + 1 < len(rows) and counts[rows[last + 1]] is not None
        used = rows[first : last + 1]
        tick = max(map(self._tick, rows[line : line + 2]))
        return _Stretch(
            self._x[first : last + 1], self.quantity.unwrapped(used), line - first, tick, rows[line]
        )

    def _tick(self, row: int) -> int:
        quantity = self.quantity
        return round(quantity.grain or 0) if quantity.converted else quantity.ticks[row]

    def _spelt(self, position: Fraction | int) -> str:
        tick = Fraction(self.argument.ticks[0])
        for _ in range(12):
            tick /= 10 if position % tick else 1
        return text_of(spell(self.argument, position, tick, wrap=False))


def _rise(before: int | None, after: int | None, period: int | None) -> int | None:
    if before is None or after is None:
        return None
    return after - before - (period * round((after - before) / period) if period else 0)


@dataclass(frozen=True)
class _Stretch:
    x: Sequence[Fraction | int]
    y: Sequence[int]
    line: int
    tick: int
    row: int

    def weights(self, position: Fraction, order: int) -> dict[int, Fraction]:
        """Bessel's formula in Lagrange's form, which holds at uneven steps too."""
        x, found = self.x, dict[int, Fraction]()
        # To an even order it is the mean of the polynomials on two adjacent sets of rows.
        for start in (self.line - order // 2, self.line - (order - 1) // 2):
            first = max(0, min(start, len(x) - 1 - order))
            nodes = range(first, first + order + 1)
            for i in nodes:
                weight = prod(
                    ((position - x[j]) / (x[i] - x[j]) for j in nodes if j != i),
                    start=Fraction(1, 2),
                )
                found[i] = found.get(i, 0) + weight
        return found

    def value(self, position: Fraction, order: int) -> Fraction:
        return sum((w * self.y[i] for i, w in self.weights(position, order).items()), Fraction(0))

    def estimate(self, position: Fraction) -> Estimate:
        """By the lowest order after which two terms are negligible, or else the best order."""
        highest = min(len(self.x) - 1, MAX_ORDER + 2)
        values = [self.value(position, order) for order in range(1, highest + 1)]
        terms = [abs(after - before) for before, after in pairwise(values)]
        # What each order leaves out. The last row's is unknown: take it as the last term in.
        omitted = {
            order: terms[order - 1 : order + 1] or terms[-1:]
            for order in range(1, min(highest, MAX_ORDER) + 1)
        }
        enough = [
            o for o, rest in omitted.items() if max(rest, default=0) <= _NEGLIGIBLE * self.tick
        ]
        order = enough[0] if enough else min(omitted, key=lambda o: (max(omitted[o]), -o))
        rounding = sum(map(abs, self.weights(position, order).values())) * Fraction(self.tick, 2)
        # Terms that shrink slowly leave a long tail.
        left = sum(omitted[order]) * (1 if enough else 2)
        # Unrounded figures never run out of differences, but theirs do dwindle.
        settled = bool(terms) and (left <= 2 * self.tick or left * 10**4 <= max(terms[:2]))
        return Estimate(values[order - 1], order, rounding + left, self.tick, self.row, settled)

    def is_faulty(self) -> bool:
        """Whether differencing finds a wrong entry within two rows of the interval."""
        if len(self.x) < MIN_ROWS:
            return False
        wrong = wrong_entries(whole_numbers(self.x), self.y, [self.tick] * len(self.y))
        return any(-2 <= row - self.line <= 3 for row in wrong)

    def roots(self, rise: Fraction, turning: bool) -> Iterator[Estimate]:
        """The arguments in this interval at which the value is `rise` above its first entry."""
        start, step = Fraction(self.x[self.line]), self.x[self.line + 1] - self.x[self.line]
        change, target = self.y[self.line + 1] - self.y[self.line], self.y[self.line] + rise
        if not change and not rise and not turning:
            half = Fraction(step, 2)
            yield Estimate(start + half, 1, half, self.tick, self.row, settled=False)
            return
        guess = Fraction(1, 2) if turning or not 0 < rise / change < 1 else rise / change
        order, pieces = self.estimate(start + step * guess).order, _PIECES if turning else 1
        places = [start + Fraction(step * piece, pieces) for piece in range(pieces + 1)]
        misses = [self.value(place, order) - target for place in places]
        for (low, high), (before, after) in zip(pairwise(places), pairwise(misses), strict=True):
            if before * after < 0:
                for _ in range(int(abs(after - before)).bit_length() + 12):
                    middle = (low + high) / 2
                    short = (self.value(middle, order) < target) == (before < 0)
                    low, high = (middle, high) if short else (low, middle)
                yield self._root((low + high) / 2, order)
        level = [place for place, miss in zip(places, misses, strict=True) if not miss]
        for place in level if len(level) <= 2 else level[:: len(level) - 1]:
            yield self._root(place, order)

    def _root(self, position: Fraction, order: int) -> Estimate:
        """An argument that was found, with the error that the value's own error gives it."""
        step = Fraction(self.x[self.line + 1] - self.x[self.line])
        there, nudge = self.estimate(position), step / 1000
        rise = self.value(position + nudge, order) - self.value(position - nudge, order)
        error = min(there.error * 2 * nudge / abs(rise), step) if rise else step
        return Estimate(position, order, error, self.tick, self.row, there.settled)
