"""Sharing work among processes, with the results in order."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from math import ceil
from typing import Any

_SHARES_PER_PROCESS = 4

# Forked workers find their work here, so that only results need to be pickled.
_work: list[tuple[Callable[[Any], Any], Sequence[Any]]] = []


def cores() -> int:
    """How many processors this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Jobs:
    """A `map` that uses up to `count` processes, on Linux: elsewhere a fork is not safe."""

    count: int = 1

    def __call__(self, function: Callable[[Any], Any], items: Sequence[Any]) -> list[Any]:
        with self.begin(function, items) as results:
            return results()

    @contextmanager
    def begin(
        self, function: Callable[[Any], Any], items: Sequence[Any]
    ) -> Iterator[Callable[[], list[Any]]]:
        """Set the processes to work, and give a function that waits for their results."""
        if min(self.count, len(items)) < 2 or sys.platform != "linux":
            yield lambda: [function(item) for item in items]
            return
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        _work.append((function, items))
        pool = ProcessPoolExecutor(min(self.count, len(items)), multiprocessing.get_context("fork"))
        try:
            # Neighbouring sections often need the same places, so they go to one process.
            share = ceil(len(items) / (_SHARES_PER_PROCESS * self.count))
            outcomes = pool.map(_do, range(len(items)), chunksize=share)
            yield lambda: _with_warnings_given(list(outcomes))
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
            _work.pop()


def _with_warnings_given(outcomes: list[tuple[Any, list[Any]]]) -> list[Any]:
    """The workers' results. Their warnings are given again in this process."""
    for _, raised in outcomes:
        for warning in raised:
            warnings.warn(warning, stacklevel=2)
    return [result for result, _ in outcomes]


def _do(index: int) -> tuple[Any, list[Any]]:
    function, items = _work[-1]
    with warnings.catch_warnings(record=True) as raised:
        return function(items[index]), [each.message for each in raised]
