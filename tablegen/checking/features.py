"""Telling a wrong entry from a true feature: a peak, a corner, a limit or a steep end.

Differencing finds every entry that stands out from its neighbours. The tests here excuse those
that the quantity itself could have put there.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from tablegen.checking.differencing import roughness_near

# How many times the roughness that mending leaves an error must be. Figures that were never
# rounded show every small real effect, such as the bending of light beside the Sun.
_CLEAR, _CLEAR_IF_UNROUNDED = 20, 100
_ROUGH = 50  # Last places. Less than this may be other, smaller errors.
_EDGE_ROWS = 3
# Next to a root, as when the Sun first rises after the polar night, an entry can be off the
# curve by about its own first difference.
_STEEP = 3
_ONE_SIDED = 30  # Near an end, the curve is known only from one side, and so less well.
_ALL_BUT = 1e-6
_MANY_JUMPS = 6  # Then two of them may well fall close together.
_ALIKE_JUMP = 0.25


@dataclass(frozen=True)
class Piece:
    """A run of entries: arguments, counts, and the counts in each last place.

    `limits` are the counts at which the quantity can stop, such as 0 and 90°.
    """

    x: Sequence[int]
    y: Sequence[int]
    ticks: Sequence[int]
    unrounded: bool
    limits: frozenset[int]

    @cached_property
    def held(self) -> set[int]:
        """The limits at which it stays for several rows."""
        times = Counter(count for count in self.y if count in self.limits)
        return {count for count in times if times[count] > 2}

    def features(self, wrong: Mapping[int, int]) -> set[int]:
        """Of the rows that seem wrong, with their mended counts, those on a peak or at a limit."""
        excused = {row for row in wrong if self._is_at_limit(row, wrong[row])}
        excused |= self._beyond_corner(wrong)
        # Peaks span several rows. Once one is put back, the next is no longer alone.
        while True:
            mended = list(self.y)
            for row in wrong.keys() - excused:
                mended[row] = wrong[row]
            more = {
                row
                for row in wrong.keys() - excused
                if not self._stands_alone(mended, row) or excused & {row - 1, row + 1}
            }
            if not more:
                return excused
            excused |= more

    def _beyond_corner(self, wrong: Mapping[int, int]) -> set[int]:
        """The rows from an end inward, if several all seem wrong: the curve has turned there."""
        rows = range(len(self.y))
        runs = [list(takewhile(wrong.__contains__, each)) for each in (rows, reversed(rows))]
        return {row for run in runs if len(run) >= _EDGE_ROWS for row in run}

    def _is_at_limit(self, row: int, right: int) -> bool:
        """Whether an entry rests on a limit, is about to leave one, or rebounds from zero."""
        if self.y[row] in self.held:
            return True
        if self.unrounded and right < 0 <= min(self.y) and self.y[row] < -2 * right:
            return True
        reached = [each for each in self.held if abs(right - each) <= 2 * self.ticks[row]]
        if not reached:
            return False
        around = self.y[max(row - _EDGE_ROWS, 0) : row + _EDGE_ROWS + 1]
        alone = sum(count == reached[0] for count in around) == 2 * _EDGE_ROWS
        return not alone or abs(self.y[row] - reached[0]) < _ALL_BUT * abs(reached[0])

    def _stands_alone(self, mended: Sequence[int], row: int) -> bool:
        error, left = (
            abs(self.y[row] - mended[row]),
            roughness_near(self.x, mended, self.ticks, row),
        )
        if self.unrounded:
            inside = _EDGE_ROWS <= row < len(mended) - _EDGE_ROWS
            return error > _CLEAR_IF_UNROUNDED * left * (1 if inside else _ONE_SIDED)
        return left < _ROUGH * self.ticks[row] or error > _CLEAR * left

    def could_be_edge(self, row: int, right: int, jumps: Sequence[int]) -> bool:
        """Whether an entry could be at an end or a jump, in a column known to have those."""
        error = abs(self.y[row] - right)
        like_a_jump = any(abs(error - abs(size)) < _ALIKE_JUMP * error for size in jumps)
        if _EDGE_ROWS <= row < len(self.y) - _EDGE_ROWS:
            return like_a_jump and len(jumps) >= _MANY_JUMPS
        inward = 1 if 2 * row < len(self.y) else -1
        step = abs(self.y[row + 2 * inward] - self.y[row + inward])
        return error < _STEEP * step or like_a_jump or self.y[row] in self.limits
