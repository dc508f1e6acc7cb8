"""Bessel's formula in one interval of a table: the order to use, the error, and the inverse."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import prod

from tablegen.checking.differencing import MIN_ROWS, wrong_entries
from tablegen.numeric.differences import MAX_ORDER
from tablegen.reading.arguments import whole_numbers

_NEGLIGIBLE = Fraction(1, 5)  # Of the last place, for a term that is left out.
_DWINDLED = 10**4  # Times smaller than the first terms.
_PIECES = 32  # Of an interval near a turn, which may pass through a value twice.
_EXTRA_HALVINGS = 12  # They find a root to well within one count of the value.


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


@dataclass(frozen=True)
class Stretch:
    """The unbroken run of entries around one interval.

    `x` are the arguments and `y` the entries, in counts. The interval begins at index `line`,
    which is the table's `row`. `tick` is the last place of its entries.
    """

    x: Sequence[Fraction | int]
    y: Sequence[int]
    line: int
    tick: int
    row: int

    @property
    def _step(self) -> Fraction:
        return Fraction(self.x[self.line + 1] - self.x[self.line])

    def estimate(self, position: Fraction) -> Estimate:
        """By the lowest order after which two terms are negligible, or else the best order."""
        highest = min(len(self.x) - 1, MAX_ORDER + 2)
        values = [self._value(position, order) for order in range(1, highest + 1)]
        terms = [abs(after - before) for before, after in pairwise(values)]
        if highest <= MAX_ORDER + 1:
            terms.append(self._unseen_term(position))
        # The next two terms after each order. After the highest, they may be as large as the last.
        omitted = {order: terms[order - 1 : order + 1] for order in range(1, highest)}
        omitted[highest] = [max(terms[-2:])]
        orders = range(1, min(highest, MAX_ORDER) + 1)
        enough = [order for order in orders if max(omitted[order]) <= _NEGLIGIBLE * self.tick]
        if enough:
            order = enough[0]
            truncation = sum(omitted[order], Fraction(0))
        else:
            order = min(reversed(orders), key=lambda each: max(omitted[each]))
            # Terms that shrink slowly leave a long tail.
            truncation = 2 * sum(omitted[order], Fraction(0))
        rounding = sum(map(abs, self._weights(position, order).values())) * Fraction(self.tick, 2)
        # Unrounded figures never run out of differences, but theirs do dwindle.
        small = truncation <= 2 * self.tick or truncation * _DWINDLED <= max(terms[:2])
        settled = highest > 1 and small
        error = rounding + truncation
        return Estimate(values[order - 1], order, error, self.tick, self.row, settled)

    def has_wrong_entry(self) -> bool:
        """Whether differencing finds a wrong entry within two rows of the interval."""
        if len(self.x) < MIN_ROWS:
            return False
        wrong = wrong_entries(whole_numbers(self.x), self.y, [self.tick] * len(self.y))
        return any(self.line - 2 <= row <= self.line + 3 for row in wrong)

    def roots(self, rise: Fraction, turning: bool) -> Iterator[Estimate]:
        """The arguments in this interval at which the value is `rise` above its first entry.

        `turning` says that the curve may have a maximum or a minimum here.
        """
        start, step = self.x[self.line], self._step
        change = self.y[self.line + 1] - self.y[self.line]
        target = self.y[self.line] + rise
        if not change and not rise and not turning:
            yield Estimate(start + step / 2, 1, step / 2, self.tick, self.row, settled=False)
            return
        guess = Fraction(1, 2) if turning or not 0 < rise / change < 1 else rise / change
        order = self.estimate(start + step * guess).order
        pieces = _PIECES if turning else 1
        places = [start + step * piece / pieces for piece in range(pieces + 1)]
        misses = [self._value(place, order) - target for place in places]
        for (low, high), (before, after) in zip(pairwise(places), pairwise(misses), strict=True):
            if before * after < 0:
                for _ in range(int(abs(after - before)).bit_length() + _EXTRA_HALVINGS):
                    middle = (low + high) / 2
                    if (self._value(middle, order) < target) == (before < 0):
                        low = middle
                    else:
                        high = middle
                yield self._root((low + high) / 2, order)
        exact = [place for place, miss in zip(places, misses, strict=True) if not miss]
        # Of a level stretch, only the ends.
        for place in exact if len(exact) <= 2 else (exact[0], exact[-1]):
            yield self._root(place, order)

    def _weights(self, position: Fraction, order: int) -> dict[int, Fraction]:
        """The weight of each entry: the formula in Lagrange's form, which holds at uneven steps."""
        x = self.x
        weights: dict[int, Fraction] = {}
        # To an even order it is the mean of the polynomials on two adjacent sets of rows.
        for start in (self.line - order // 2, self.line - (order - 1) // 2):
            first = max(0, min(start, len(x) - 1 - order))
            nodes = range(first, first + order + 1)
            for i in nodes:
                factors = ((position - x[j]) / (x[i] - x[j]) for j in nodes if j != i)
                weights[i] = weights.get(i, 0) + prod(factors, start=Fraction(1, 2))
        return weights

    def _value(self, position: Fraction, order: int) -> Fraction:
        weights = self._weights(position, order)
        return sum((weight * self.y[i] for i, weight in weights.items()), Fraction(0))

    def _unseen_term(self, position: Fraction) -> Fraction:
        """The term that one more row would give, if its difference were as large as the last.

        The last term itself is no guide: one of odd order vanishes in the middle of the interval.
        """
        x, count = self.x, len(self.x)
        divided_difference = sum(
            Fraction(y) / prod(x[i] - x[j] for j in range(count) if j != i)
            for i, y in enumerate(self.y)
        )
        mean_step = Fraction(x[-1] - x[0]) / (count - 1)
        return abs(divided_difference * prod(position - each for each in x) / (count * mean_step))

    def _root(self, position: Fraction, order: int) -> Estimate:
        """An argument that was found, with the error that the value's own error gives it."""
        there, nudge = self.estimate(position), self._step / 1000
        rise = self._value(position + nudge, order) - self._value(position - nudge, order)
        error = min(there.error * 2 * nudge / abs(rise), self._step) if rise else self._step
        return Estimate(position, order, error, self.tick, self.row, there.settled)
