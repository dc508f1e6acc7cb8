"""Finding wrong entries by differencing.

An entry that is off by e adds e times the binomial coefficients, with alternating signs, to the
differences around it. That pattern is fitted to the differences of each order. The entry is wrong
if e is far larger than what is left over, and than rounding could make it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tablegen.checking.divided import GUARD_BITS, as_arrays, divided_differences, misses
from tablegen.checking.ends import is_gentle, is_steady, limit_at_end
from tablegen.checking.trials import trial
from tablegen.numeric import Floats, Ints

MIN_ROWS = 6

# The order of the differences, and the number of rows differenced.
_TRIALS = (
    (2, 11),
    (2, 21),
    (3, 21),
    (4, 13),
    (4, 21),
    (6, 15),
    (6, 21),
    (8, 17),
    (10, 21),
    (12, 23),
)
_PASSES = 6
_NEAR = 2  # Rows on either side of an entry.
_HALF_WINDOW = 11  # Of the widest trial: mending an entry changes no verdict beyond it.
_CHUNK = 1000  # Rows judged at once, which bounds the memory.


@dataclass(frozen=True)
class Verdict:
    """For each row judged: how far off it seems, and how far it would have to be to be wrong."""

    errors: Floats
    limits: Floats


def wrong_entries(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]
) -> dict[int, int]:
    """The likely right count for each wrong row. The arguments increase, at any steps."""
    mended = list(counts)
    found: dict[int, int] = {}
    rows = suspects = _suspects(arguments, counts, ticks)
    # Mending the plainest errors uncovers some that stand close to them, and clears others.
    for _ in range(_PASSES):
        verdict = judge(arguments, mended, ticks, rows)
        right = {
            row: mended[row] - round(error)
            for row, error in zip(rows.tolist(), verdict.errors.tolist(), strict=True)
        }
        weight = {
            row: abs(counts[row] - right[row]) / limit
            for row, limit in zip(right, verdict.limits.tolist(), strict=True)
        }
        new = {row: size for row, size in weight.items() if size > 1 and row not in found}
        changed = []
        for row, size in weight.items():
            rivals = (new.get(row + apart, 0) for apart in (-2, -1, 1, 2))
            wrong = size > 1 and (row in found or size >= max(rivals))
            if wrong != (row in found) or (wrong and abs(right[row] - mended[row]) > ticks[row]):
                changed.append(row)
            if wrong:
                found[row] = mended[row] = right[row]
            elif found.pop(row, None) is not None:
                mended[row] = counts[row]
        rows = np.intersect1d(
            suspects,
            np.array(changed, dtype=np.int64)[:, None] + np.arange(-_HALF_WINDOW, _HALF_WINDOW + 1),
        )
        if not changed:
            break
    return {
        row: right for row, right in found.items() if not _at_a_break(arguments, counts, row, right)
    }


def _at_a_break(arguments: Sequence[int], counts: Sequence[int], row: int, right: int) -> bool:
    """Whether an entry follows on smoothly from one side, as it does next to a jump or a corner."""
    for side in (slice(max(row - 5, 0), row + 1), slice(row, row + 6)):
        x, y = arguments[side], counts[side]
        if len(x) == 6:
            xs, ys = np.array(x, dtype=object), np.array(y, dtype=object) << GUARD_BITS
            third = 6 * divided_differences(xs, ys, 3, max(b - a for a, b in pairwise(x)))
            if 3 * np.abs(third).max() < abs(counts[row] - right):
                return True
    return False


def judge(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int], rows: Ints
) -> Verdict:
    """The verdict on these rows of the trial that can see the smallest error in each."""
    x, y = as_arrays(arguments, counts, ticks)
    units = np.array(ticks, dtype=float)
    errors, limits = np.zeros(len(rows)), np.full(len(rows), np.inf)
    trials = {(order, min(width, len(x))) for order, width in _TRIALS}
    trials |= {(order, len(x)) for order in (3, 5) if len(x) < 15}
    for start in range(0, len(rows), _CHUNK):
        part = slice(start, start + _CHUNK)
        for order, width in sorted(trials):
            for error, limit in trial(x, y, units, rows[part], order, width):
                better = limit < limits[part]
                errors[part][better], limits[part][better] = error[better], limit[better]
    for end, inward in ((0, 1), (len(x) - 1, -1)):
        xs, ys = x[::inward], y[::inward]
        if np.isin([end, end + inward], rows).any() and not is_steady(xs, ys, units[end]):
            last = rows == end
            limits[last] = limit_at_end(xs, ys, units[end], errors[last], limits[last])
            limits[rows == end + inward] *= 1.5 if is_gentle(xs[2:], ys[2:], units[end]) else 4
    return Verdict(errors, limits)


def roughness_near(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int], row: int
) -> float:
    """The most, in counts, by which the entries about a row miss the curve that suits them best."""
    found = []
    for half in range(1, min(5, (len(counts) - 2) // 2) + 1):
        width = 2 * (half + _NEAR) + 1
        first = max(0, min(row - half - _NEAR, len(counts) - width))
        near = slice(first, first + width)
        found.append(misses(*as_arrays(arguments[near], counts[near], ticks[near]), half).max())
    return float(min(found))


def _suspects(arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]) -> Ints:
    """The rows that two successive even orders of differences do not clear at a glance."""
    x, y = as_arrays(arguments, counts, ticks)
    units = np.array(ticks, dtype=float)
    least = previous = np.full(len(x), np.inf)
    for half in range(1, min(5, (len(x) - 1) // 2) + 1):
        miss = misses(x, y, half) / units[half:-half]
        miss = np.pad(miss, half, constant_values=np.inf)
        least, previous = np.minimum(least, np.maximum(miss, previous)), miss
    floor = np.full(len(x), 2.0)
    if (least > floor).sum() > 2 * _CHUNK:  # A long, rough table: only its peaks can be judged.
        blocks = np.pad(least, (0, -len(x) % 50), mode="reflect").reshape(-1, 50)
        floor = np.maximum(floor, 10 * np.repeat(np.sort(blocks)[:, 12], 50)[: len(x)])
    return np.flatnonzero(least > floor)
