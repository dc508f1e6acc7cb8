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
_LEAST_FREEDOM = 6  # Degrees of it that must be left, once other errors are set aside.
_HIGHEST_STIFF_ORDER = 8
_REAL_GAIN = 2.5  # By this factor the scatter must fall, for other errors to be believed.
_DOUBT_PER_OTHER = 1.1  # Each row set aside makes a chance fit likelier.
_TINY = 1e-12  # Keeps a pivot from zero.
_PASSES = 6
_NEAR = 2  # Rows on either side of an entry.
_GUARD_BITS = 512  # Long integers are shifted by this, so that dividing them loses nothing.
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


def _misses(x: NDArray[Any], y: NDArray[Any], half: int) -> Floats:
    """How far each entry is from the curve through `half` neighbours on either side of it."""
    unit = np.diff(x).max()
    windows = sliding_window_view(np.asarray(x / unit, dtype=float), 2 * half + 1)
    spread = np.delete(windows - windows[:, half : half + 1], half, axis=1).prod(axis=1)
    return np.asarray(np.abs(_differences(x, y, 2 * half, unit) * spread))


def roughness_near(
    arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int], row: int
) -> float:
    """The most, in counts, by which the entries about a row miss the curve that suits them best."""
    found = []
    for half in range(1, min(5, (len(counts) - 2) // 2) + 1):
        width = 2 * (half + _NEAR) + 1
        first = max(0, min(row - half - _NEAR, len(counts) - width))
        near = slice(first, first + width)
        found.append(_misses(*_arrays(arguments[near], counts[near], ticks[near]), half).max())
    return float(min(found))


def _suspects(arguments: Sequence[int], counts: Sequence[int], ticks: Sequence[int]) -> Ints:
    """The rows that two successive even orders of differences do not clear at a glance."""
    x, y = _arrays(arguments, counts, ticks)
    units = np.array(ticks, dtype=float)
    least = previous = np.full(len(x), np.inf)
    for half in range(1, min(5, (len(x) - 1) // 2) + 1):
        miss = _misses(x, y, half) / units[half:-half]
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
    """Each row's error and its limit, with none, one, two … other rows of its window set aside.

    A row's window is the `width` entries about it. Arrays are by row, then by place in it.
    """
    freedom = width - order - 1
    if freedom < (3 if order > 2 else 2):
        return
    first = np.clip(rows - width // 2, 0, len(x) - width)
    window = first[:, None] + np.arange(width)
    place = rows - first
    unit = units[window].max(axis=1)
    fit = _Fit(*_roughness(x[window], y[window], order), place)
    is_likeliest = _evidence(fit.roughness, fit.projector).argmax(axis=1) == place
    before = np.arange(width) < place[:, None]

    fit.set_aside(place)
    first_scatter = fit.scatter(freedom)
    limit = _limit(first_scatter / unit, fit.variance, freedom) * unit
    # If another row explains the roughness better, this one is not to blame.
    yield fit.error, np.where(is_likeliest, limit, np.maximum(limit, np.abs(fit.error) + unit))

    # High orders, with several rows set aside, could follow any sharp bend.
    most_others = 1 if order > _HIGHEST_STIFF_ORDER else _OTHER_ERRORS
    for others in range(1, min(most_others, freedom - _LEAST_FREEDOM) + 1):
        fit.set_aside_worst()
        scatter = fit.scatter(freedom - others)
        limit = _limit(scatter / unit, fit.variance, freedom - others) * unit
        neighbours = np.minimum((fit.kept & before).sum(axis=1), (fit.kept & ~before).sum(axis=1))
        much_smoother = first_scatter > _REAL_GAIN * np.maximum(scatter, _ROUNDING * unit)
        helped: Flags = much_smoother & (neighbours > 2)
        yield fit.error, np.where(helped, limit * _DOUBT_PER_OTHER**others, np.inf)


def _roughness(x: NDArray[Any], y: NDArray[Any], order: int) -> tuple[Floats, Floats]:
    """What no polynomial below `order` explains of each window, and the projector onto that.

    With D the operator that differences a window, and Dᵀ = QR, the projector is P = QQᵀ. The
    roughness Py is found as QR⁻ᵀ(Dy), since Dy can be exact where y is too long for a float.
    """
    span = x[:, -1:] - x[:, :1]
    # Evenly spaced windows all have one shape, so each shape is factored once.
    spacings = np.asarray((x - x[:, :1]) / span, dtype=float)
    shapes, shape_of = np.unique(spacings, axis=0, return_inverse=True)
    operator = _differences(shapes[:, None, :], np.eye(x.shape[1]), order, 1.0).transpose(0, 2, 1)
    norms = np.linalg.norm(operator, axis=2, keepdims=True)
    q, r = np.linalg.qr((operator / norms).transpose(0, 2, 1))
    undo = q @ np.linalg.pinv(r).transpose(0, 2, 1) / norms.transpose(0, 2, 1)
    roughness = np.einsum("rij,rj->ri", undo[shape_of], _differences(x, y, order, span))
    projector = (q @ q.transpose(0, 2, 1))[shape_of]
    return roughness, projector


class _Fit:
    """The least-squares error of one entry in each window, as entries are set aside.

    An error e in entry k adds e·P[k] to the roughness ρ, so its estimate is e = ρ[k] / P[k, k].
    That is a sum of the entries, with the weights P[k] / P[k, k].
    """

    def __init__(self, roughness: Floats, projector: Floats, place: Ints) -> None:
        self.roughness, self.projector = roughness, projector
        self.kept = np.ones(roughness.shape, dtype=bool)
        self._windows = np.arange(len(place))
        column, pivot = self._column(place)
        self.error = roughness[self._windows, place] / pivot
        self._weights = column / pivot[:, None]
        self._last_aside = place

    @property
    def variance(self) -> Floats:
        """That of the error, for entries of unit variance."""
        return np.asarray((self._weights**2).sum(axis=1))

    def scatter(self, freedom: int) -> Floats:
        """The r.m.s. error of the entries that are kept."""
        return np.asarray(np.sqrt((self.roughness**2).sum(axis=1) / freedom))

    def set_aside(self, place: Ints) -> None:
        """Take out the roughness that entry k explains: ρ ← ρ − P[k]·ρ[k] / P[k, k]."""
        column, pivot = self._column(place)
        self.roughness = (
            self.roughness - column * (self.roughness[self._windows, place] / pivot)[:, None]
        )
        self.kept[self._windows, place] = False
        self._last_aside = place

    def set_aside_worst(self) -> None:
        """Set aside the entry that explains most of what is left, and mend the error for it."""
        # P ← P − P[k]P[k]ᵀ / P[k, k] for the last one. It waits until now, being costly.
        column, pivot = self._column(self._last_aside)
        self.projector = self.projector - column[:, :, None] * (column / pivot[:, None])[:, None, :]

        worst = np.where(self.kept, _evidence(self.roughness, self.projector), -1).argmax(axis=1)
        column, pivot = self._column(worst)
        gain = self._weights[self._windows, worst] / pivot
        self.error = self.error - gain * self.roughness[self._windows, worst]
        self._weights = self._weights - gain[:, None] * column
        self.set_aside(worst)

    def _column(self, place: Ints) -> tuple[Floats, Floats]:
        """P[k] and P[k, k] for an entry k of each window."""
        column = self.projector[self._windows, place]
        return column, np.maximum(column[self._windows, place], _TINY)


def _evidence(roughness: Floats, projector: Floats) -> Floats:
    """How much of a window's roughness an error in each of its rows would account for."""
    return np.asarray(roughness**2 / np.maximum(np.einsum("rii->ri", projector), _TINY))


def _limit(scatter: Floats, variance: Floats, freedom: int) -> Floats:
    """The least error to believe in, in last places, given the scatter of the other entries."""
    # Scatter beyond rounding is either noise or a curve that the differences do not follow.
    doubt = 60 * max(1.0, (8 / freedom) ** 3)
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
