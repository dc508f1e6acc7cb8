"""Jumps in a column, and runs of entries that share one error.

A wrong leading figure, carried down a page, leaves the entries smooth among themselves. It shows
only as a jump at each end of the run, and a jump is one wrong entry among the first differences.
"""

from collections.abc import Sequence
from itertools import pairwise

from tablegen.checking.differencing import wrong_entries

_LONGEST_RUN = 60  # A column of a printed page.
_FEWEST_ROWS = 16
_LEAST_JUMP = 20  # Last places.


def jumps_in(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]
) -> dict[int, int]:
    """For each row that does not follow on from the one before, the size of the jump."""
    if len(counts) < _FEWEST_ROWS:
        return {}
    gaps = [after - before for before, after in pairwise(arguments)]
    longest = max(gaps)
    slopes = [(b - a) * longest // gap for (a, b), gap in zip(pairwise(counts), gaps, strict=True)]
    units = [
        2 * max(pair) * longest // gap for pair, gap in zip(pairwise(ticks), gaps, strict=True)
    ]
    middles = [before + after for before, after in pairwise(arguments)]
    sizes = {
        line + 1: (slopes[line] - right) * gaps[line] // longest
        for line, right in sorted(wrong_entries(middles, slopes, units).items())
        if 1 < line < len(slopes) - 2
    }
    return {row: size for row, size in sizes.items() if abs(size) >= _LEAST_JUMP * ticks[row]}


def runs_in(jumps: dict[int, int], ticks: Sequence[int], exact: bool = False) -> dict[range, int]:
    """The rows between each jump and the next, if that undoes it, with their common error.

    Where the figures are `exact`, it must be undone to the last place.
    """
    found: dict[range, int] = {}
    taken = -1
    for (start, up), (stop, down) in pairwise(jumps.items()):
        undone = abs(up + down) <= 4 * ticks[start] + (0 if exact else abs(up) // 1000)
        if undone and start != taken and stop - start <= _LONGEST_RUN:
            size, taken = (up - down) // 2, stop
            # The error of a miscopied figure is a round number.
            unit = 10 ** (len(str(abs(size) + 2 * ticks[start])) - 1)
            whole = round(size / unit) * unit
            found[range(start, stop)] = whole if abs(whole - size) <= 2 * ticks[start] else size
    return found
