"""Zeros and extrema of smooth functions, found for whole arrays at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tablegen.numeric.arrays import Flags, Floats, Ints

_MAX_ROUNDS = 100


class Zeros(NamedTuple):
    """Where a function is zero, whether it rises there, and which member of a family it is."""

    x: Floats
    rising: Flags
    member: Ints


class Extrema(NamedTuple):
    """Where a function turns, and whether each turn is a maximum."""

    x: Floats
    maximum: Flags


def solve(
    function: Callable[[Floats, Ints], Floats],
    low: Floats,
    high: Floats,
    tolerance: float = 1e-8,
    ends: tuple[Floats, Floats] | None = None,
) -> Floats:
    """The zero in each bracket, by the Anderson-Björck form of false position.

    `function(x, which)` is evaluated for the brackets numbered `which`, those still open.
    `ends` are its values at `low` and `high`, if already known.
    """
    a, b = np.array(low, dtype=float), np.array(high, dtype=float)
    which = np.arange(len(a))
    if not len(a):
        return a
    fa, fb = ends or (function(a, which), function(b, which))
    roots = b.copy()
    for _ in range(_MAX_ROUNDS):
        slope = np.where(fb == fa, 1.0, fb - fa)
        x = b - fb * (b - a) / slope
        # A step of at least half the tolerance closes the bracket once the root is that near.
        least = np.copysign(np.minimum(tolerance / 2, np.abs(a - b)), a - b)
        trial = np.where(np.abs(x - b) < tolerance / 2, b + least, x)
        roots[which] = x
        going = (np.abs(b - a) > tolerance) & (fb != 0) & (trial != b)
        if not going.any():
            break
        which, a, b, fa, fb, trial = (v[going] for v in (which, a, b, fa, fb, trial))
        fx = function(trial, which)
        crossed = (fx < 0) != (fb < 0)
        shrink = 1 - fx / fb
        a, fa = (
            np.where(crossed, b, a),
            np.where(crossed, fb, fa * np.where(shrink > 0, shrink, 0.5)),
        )
        b, fb = trial, fx
    return roots


def find_family_zeros(
    function: Callable[[Floats, Ints], Floats],
    grid: Floats,
    members: int,
    tolerance: float = 1e-8,
    wanted: Callable[[Floats], Flags] | None = None,
    on_grid: Floats | None = None,
) -> Zeros:
    """Every zero of `function(x, member)` within an even grid, ordered by member and by x.

    The function must broadcast, and turn at most once in two steps of the grid. Turns that
    come near zero are located, so a graze between two grid points is not lost.
    `wanted(x)` may rule out the zeros within two steps after x. `on_grid` are the function's
    values on the grid, with a row for each member, if they are already known.
    """
    if on_grid is None:
        on_grid = function(grid[None, :], np.arange(members)[:, None])
    values = np.broadcast_to(on_grid, (members, len(grid)))
    below = values < 0
    crosses = below[:, :-1] != below[:, 1:]
    member, line = _where(crosses)
    brackets = [
        (member, grid[line], grid[line + 1], values[member, line], values[member, line + 1])
    ]

    # A graze may hide where a value is nearer to zero than its neighbours, on the same side,
    # and by less than the curve bends there.
    size = np.abs(values)
    nearest = (size[:, 1:-1] <= size[:, :-2]) & (size[:, 1:-1] < size[:, 2:])
    member, line = _where(nearest & ~crosses[:, :-1] & ~crosses[:, 1:])
    before, here, after = (values[member, line + step] for step in range(3))
    near = np.abs(here) < np.abs(before - 2 * here + after)
    member, line = member[near], line[near]
    if len(line):
        turn = _turns(lambda x, i: function(x, member[i]), grid[line], grid[line + 2], tolerance)
        height = function(turn, member)
        graze = (height < 0) != below[member, line]
        member, line, turn, height = member[graze], line[graze], turn[graze], height[graze]
        brackets.append((member, grid[line], turn, values[member, line], height))
        brackets.append((member, turn, grid[line + 2], height, values[member, line + 2]))

    owner, low, high, at_low, at_high = (np.concatenate(v) for v in zip(*brackets, strict=True))
    if wanted is not None:
        keep = wanted(low)
        owner, low, high, at_low, at_high = (v[keep] for v in (owner, low, high, at_low, at_high))
    x = solve(lambda x, i: function(x, owner[i]), low, high, tolerance, (at_low, at_high))
    order = np.lexsort((x, owner))
    return Zeros(x[order], at_low[order] < 0, owner[order])


def find_zeros(
    function: Callable[[Floats], Floats], grid: Floats, tolerance: float = 1e-8
) -> Zeros:
    """Every zero of one function within an even grid, grazes included, in order."""
    return find_family_zeros(lambda x, _: function(x.ravel()).reshape(x.shape), grid, 1, tolerance)


def find_extrema(
    function: Callable[[Floats], Floats], grid: Floats, tolerance: float = 1e-7
) -> Extrema:
    """Every maximum and minimum of a function inside an even grid, in order."""
    rises = np.diff(function(grid)) > 0
    line = np.flatnonzero(rises[:-1] != rises[1:])
    return Extrema(
        _turns(lambda x, _: function(x), grid[line], grid[line + 2], tolerance), rises[line]
    )


def find_angles(
    function: Callable[[Floats], Floats], grid: Floats, every: float, tolerance: float = 1e-8
) -> tuple[Floats, Floats]:
    """When an angle in degrees passes a multiple of `every`, and which multiple (0 to 360).

    The angle must move less than `every`, and less than 180°, in one step of the grid.
    """
    sector = np.floor(np.unwrap(function(grid), period=360) / every)
    line = np.flatnonzero(np.diff(sector))
    target = np.maximum(sector[line], sector[line + 1]) * every % 360
    x = solve(lambda x, i: wrap(function(x) - target[i]), grid[line], grid[line + 1], tolerance)
    return x, target


def wrap(degrees: Floats) -> Floats:
    """An angle brought within ±180°."""
    return (degrees + 180.0) % 360.0 - 180.0


def _where(flags: Flags) -> tuple[Ints, Ints]:
    """The rows and columns of the true flags, found more quickly than by `np.nonzero`."""
    return np.divmod(np.flatnonzero(flags), max(flags.shape[1], 1))


def _turns(
    function: Callable[[Floats, Ints], Floats], low: Floats, high: Floats, tolerance: float
) -> Floats:
    reach = (high - low) * 1e-3

    def slope(x: Floats, which: Ints) -> Floats:
        return function(x + reach[which], which) - function(x - reach[which], which)

    return np.clip(solve(slope, low, high, tolerance), low, high)
