"""Finding wrong entries by differencing.

An entry that is off by e adds e times the binomial coefficients, with alternating signs, to the
differences around it. That pattern is fitted to the differences of each order. The entry is wrong
if e is far larger than what is left over, and than rounding could make it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import factorial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tablegen.numeric import Flags, Floats, Ints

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
_OTHER_ERRORS = 3  # That a window may hold besides the one in question.
_ROUNDING = 12**-0.5  # The r.m.s. error of a rounded entry.
_PASSES = 6
_GUARD_BITS = 512
_CHUNK = 1000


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
            suspects, np.array(changed, dtype=np.int64)[:, None] + np.arange(-11, 12)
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
            xs, ys = np.array(x, dtype=object), np.array(y, dtype=object) << _GUARD_BITS
            third = 6 * _differences(xs, ys, 3, max(b - a for a, b in pairwise(x)))
            if 3 * np.abs(third).max() < abs(counts[row] - right):
                return True
    return False


def judge(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int], rows: Ints
) -> Verdict:
    """The verdict on these rows of the trial that can see the smallest error in each."""
    x, y = _arrays(arguments, counts, ticks)
    units = np.array(ticks, dtype=float)
    errors, limits = np.zeros(len(rows)), np.full(len(rows), np.inf)
    trials = {(order, min(width, len(x))) for order, width in _TRIALS}
    trials |= {(order, len(x)) for order in (3, 5) if len(x) < 15}
    for start in range(0, len(rows), _CHUNK):
        part = slice(start, start + _CHUNK)
        for order, width in sorted(trials):
            for error, limit in _trial(x, y, units, rows[part], order, width):
                better = limit < limits[part]
                errors[part][better], limits[part][better] = error[better], limit[better]
    for end, inward in ((0, 1), (len(x) - 1, -1)):
        xs, ys = x[::inward], y[::inward]
        if np.isin([end, end + inward], rows).any() and not _steady(xs, ys, units[end]):
            last = rows == end
            limits[last] = _limit_at_end(xs, ys, units[end], errors[last], limits[last])
            limits[rows == end + inward] *= 1.5 if _gentle(xs[2:], ys[2:], units[end]) else 4
    return Verdict(errors, limits)


def _arrays(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Floats where they hold every figure with room to spare, and otherwise long integers."""
    x = np.array([argument - arguments[0] for argument in arguments], dtype=object)
    x //= np.gcd.reduce(x)
    y = np.array([count - counts[0] for count in counts], dtype=object)
    if max(counts) - min(counts) < 10**12 * min(ticks) and x[-1] < 2**53:
        return x.astype(float), y.astype(float)
    return x, y << _GUARD_BITS


def _differences(x: NDArray[Any], y: NDArray[Any], order: int, unit: Any) -> Floats:
    """Divided differences along the last axis, with the arguments in the given `unit`."""
    for k in range(1, order + 1):
        rise, run = np.diff(y) * unit, x[..., k:] - x[..., :-k]
        y = rise // run if y.dtype == object else rise / run
    return np.asarray(y / 2**_GUARD_BITS if y.dtype == object else y, dtype=float)


def _suspects(arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]) -> Ints:
    """The rows that two successive even orders of differences do not clear at a glance."""
    x, y = _arrays(arguments, counts, ticks)
    unit, units = np.diff(x).max(), np.array(ticks, dtype=float)
    position = np.asarray(x / unit, dtype=float)
    least = previous = np.full(len(x), np.inf)
    for half in range(1, min(5, (len(x) - 1) // 2) + 1):
        windows = sliding_window_view(position, 2 * half + 1)
        spread = np.delete(windows - windows[:, half : half + 1], half, axis=1).prod(axis=1)
        # How far each entry is from the curve through its neighbours.
        miss = np.abs(_differences(x, y, 2 * half, unit) * spread) / units[half:-half]
        miss = np.pad(miss, half, constant_values=np.inf)
        least, previous = np.minimum(least, np.maximum(miss, previous)), miss
    floor = np.full(len(x), 2.0)
    if (least > floor).sum() > 2 * _CHUNK:  # A long, rough table: only its peaks can be judged.
        blocks = np.pad(least, (0, -len(x) % 50), mode="reflect").reshape(-1, 50)
        floor = np.maximum(floor, 10 * np.repeat(np.sort(blocks)[:, 12], 50)[: len(x)])
    return np.flatnonzero(least > floor)


def _trial(
    x: NDArray[Any], y: NDArray[Any], units: Floats, rows: Ints, order: int, width: int
) -> Iterator[tuple[Floats, Floats]]:
    """Each row's error and its limit, with none, one, two … other rows of its window set aside."""
    spare = width - order - 1
    if spare < (3 if order > 2 else 2):
        return
    first = np.clip(rows - width // 2, 0, len(x) - width)
    window = first[:, None] + np.arange(width)
    xs, place, each = x[window], rows - first, np.arange(len(rows))
    span = xs[:, -1:] - xs[:, :1]
    shapes, shape = np.unique(
        np.asarray((xs - xs[:, :1]) / span, dtype=float), axis=0, return_inverse=True
    )
    # The operator that differences a window; its inverse gives the roughness of each entry.
    operator = _differences(shapes[:, None, :], np.eye(width), order, 1.0).transpose(0, 2, 1)
    sizes = np.linalg.norm(operator, axis=2, keepdims=True)
    basis, triangle = np.linalg.qr((operator / sizes).transpose(0, 2, 1))
    inverse = basis @ np.linalg.pinv(triangle).transpose(0, 2, 1) / sizes.transpose(0, 2, 1)
    rough = np.einsum("rij,rj->ri", inverse[shape], _differences(xs, y[window], order, span))
    pattern = (basis @ basis.transpose(0, 2, 1))[shape]
    unit = units[window].max(axis=1)

    error, weights = rough[each, place], pattern[each, place]
    share = np.maximum(weights[each, place], 1e-12)
    error, weights = error / share, weights / share[:, None]
    likeliest = _evidence(rough, pattern).argmax(axis=1) == place
    kept = np.ones(window.shape, dtype=bool)
    drop, left, alone = place, np.arange(width) < place[:, None], None
    for others in range(_OTHER_ERRORS + 1):
        column = pattern[each, drop]
        pivot = np.maximum(column[each, drop], 1e-12)
        if others:
            gain = weights[each, drop] / pivot
            error = error - gain * rough[each, drop]
            weights = weights - gain[:, None] * column
        rough = rough - column * (rough[each, drop] / pivot)[:, None]
        kept[each, drop] = False
        scatter = np.sqrt((rough**2).sum(axis=1) / (spare - others))
        sides = np.minimum((kept & left).sum(axis=1), (kept & ~left).sum(axis=1))
        limit = _limit(scatter / unit, (weights**2).sum(axis=1), spare - others) * unit
        if alone is None:
            alone = scatter
            limit = np.where(likeliest, limit, np.maximum(limit, np.abs(error) + unit))
        else:
            helped: Flags = (alone > 2.5 * np.maximum(scatter, _ROUNDING * unit)) & (sides > 2)
            limit = np.where(helped, limit * 1.1**others, np.inf)
        yield error, limit
        # High orders, with several rows set aside, could follow any sharp bend.
        if spare - others <= 6 or (others and order > 8):
            return
        pattern = pattern - column[:, :, None] * (column / pivot[:, None])[:, None, :]
        drop = np.where(kept, _evidence(rough, pattern), -1).argmax(axis=1)


def _evidence(rough: Floats, pattern: Floats) -> Floats:
    """How much of a window's roughness an error in each of its rows would account for."""
    return np.asarray(rough**2 / np.maximum(np.einsum("rii->ri", pattern), 1e-12))


def _limit(scatter: Floats, variance: Floats, spare: int) -> Floats:
    """The least error to believe in, in last places, given the scatter of the other entries."""
    # Scatter beyond rounding is either noise or a curve that the differences do not follow.
    doubt = 60 * max(1.0, (8 / spare) ** 3)
    return np.asarray(np.maximum(3.5, doubt * (scatter - 0.4)) * np.sqrt(variance))


def _limit_at_end(
    x: NDArray[Any], y: NDArray[Any], unit: float, error: Floats, limit: Floats
) -> Floats:
    """The limit for the first of these rows, towards which the differences are not steady."""
    step = x[2] - x[1]
    first, fourth = (abs(_differences(x[1:6], y[1:6], n, step)[0]) * factorial(n) for n in (1, 4))
    # What a cube root, the worst that tables often hold, would put into its last entry.
    runaway = 2 * limit + min(3 * first, 30 * (fourth + 2 * unit))
    if _gentle(x[1:], y[1:], unit):  # It can run away only on the side to which it bends.
        bend = _differences(x[1:8:3], y[1:8:3], 2, step)[0]
        runaway = np.where(error * bend >= 0, runaway, 1.5 * limit)
    return np.where(error * _pole(x, y, unit) > 0, np.inf, runaway)


def _gentle(x: NDArray[Any], y: NDArray[Any], unit: float) -> bool:
    """Whether the fourth differences of the first rows are no more than rounding."""
    return len(x) > 6 and np.abs(24 * _differences(x[:6], y[:6], 4, x[1] - x[0])).max() <= 8 * unit


def _pole(x: NDArray[Any], y: NDArray[Any], unit: float) -> float:
    """The sign of the pole that these rows may have just before their first, or else 0."""
    slopes = -_differences(x[1:5], y[1:5], 1, x[2] - x[1])
    nearest, further = slopes[:-1] - slopes[1:]
    growing = nearest * further >= 0 and abs(nearest) > 1.8 * abs(further) + 2 * unit
    return float(np.sign(nearest)) if growing else 0.0


def _steady(x: NDArray[Any], y: NDArray[Any], unit: float) -> bool:
    """Whether differences of some order keep nearly still towards the first of these rows.

    Where they all run away, as towards a pole or the zero of a root, an entry may well be
    far from what the others foretell.
    """
    for stride in (1, 3):
        xs, ys = x[2 : 2 + 7 * stride : stride], y[2 : 2 + 7 * stride : stride]
        for order in range(1, min(4, len(xs) - 2)):
            found = _differences(xs, ys, order, xs[1] - xs[0]) * factorial(order)
            if np.ptp(found) + 2 ** (order - 1) * unit < 0.2 * np.abs(found).min():
                return True
    # Differences too small to judge in that way: the entries lie on a line, or hardly move.
    rise = (
        np.asarray((y[2:22] - y[2]) / 2 ** (_GUARD_BITS * (y.dtype == object)), dtype=float) / unit
    )
    run = np.asarray((x[2:22] - x[2]) / (x[-1] - x[0]), dtype=float)
    off_line = rise - np.polyval(np.polyfit(run, rise, 1), run)
    return len(rise) > 15 and bool(np.abs(off_line).max() < 1 or np.ptp(rise[:8]) <= 1)
