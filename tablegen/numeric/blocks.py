"""Long jobs, done a block of rows at a time: memory stays small, and progress can be shown."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

import numpy as np

from tablegen.numeric.arrays import Floats

# Enough rows for NumPy to run at full speed, and few enough to stay in the processor's cache.
BLOCK_ROWS = 16_384

# Told the rows that are done, and the rows in all.
Listener: TypeAlias = Callable[[int, int], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def watching(listener: Listener | None) -> Iterator[None]:
    """Have `listener(done, total)` called as each long job within gets through its rows.

    with numeric.watching(lambda done, total: print(f"{done / total:.0%}")):
        table.save("big.csv")
    """
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def row_blocks(count: int, size: int = BLOCK_ROWS) -> Iterator[slice]:
    """Slices that cover `count` rows in turn, with progress reported if there are several."""
    listener = _listener.get() if count > size else None
    for start in range(0, count, size):
        stop = min(start + size, count)
        yield slice(start, stop)
        if listener is not None:
            listener(stop, count)


def in_blocks(function: Callable[[Floats], Floats], arguments: Floats) -> Floats:
    """`function(arguments)`, computed a block at a time so that its working arrays stay small.

    `arguments` has the shape (..., n). For m of them the function returns an array (..., m).
    """
    count = arguments.shape[-1]
    if count <= BLOCK_ROWS:
        return function(arguments)
    results = None
    for rows in row_blocks(count):
        block = function(arguments[..., rows])
        if results is None:
            results = np.empty((*block.shape[:-1], count), dtype=block.dtype)
        results[..., rows] = block
    assert results is not None
    return results


def named_in_blocks(
    function: Callable[[slice], Mapping[str, Floats]], count: int
) -> dict[str, Floats]:
    """Arrays of `count` rows by name, from a function that gives them for a slice of the rows.

    `pop` each array as you make a column of it: a column keeps a copy.
    """
    if count <= BLOCK_ROWS:
        return dict(function(slice(0, count)))
    results: dict[str, Floats] = {}
    for rows in row_blocks(count):
        for name, block in function(rows).items():
            if name not in results:
                results[name] = np.empty(count, dtype=block.dtype)
            results[name][rows] = block
    return results
