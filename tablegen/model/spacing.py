"""Whether an argument runs at even steps, as differences need."""

from itertools import pairwise

import numpy as np

from tablegen.model.column import Column
from tablegen.numeric import Exact, Instants

# A graded table keeps each step for at least this many rows, on average. Events do not.
_ROWS_PER_STEP = 8


def step_changes(argument: Column) -> list[int] | None:
    """The rows at which an argument's step changes, or None if it has no regular step."""
    values = argument.values
    if argument.reasons or len(argument) < 2:
        return None
    if isinstance(values, Exact):
        if isinstance(values.counts, range):
            return []
        counts = [count for count in values.counts if isinstance(count, int)]
        gaps = [after - before for before, after in pairwise(counts)]
    elif isinstance(values, Instants):
        gaps = np.diff(values.readings.astype(np.int64)).tolist()
    else:
        return None
    changes = [row for row in range(1, len(gaps)) if gaps[row] != gaps[row - 1]]
    regular = 0 not in gaps and _ROWS_PER_STEP * len(changes) <= len(gaps)
    return changes if regular else None
