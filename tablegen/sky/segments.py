"""Remembering the ephemeris's latest answers, since Skyfield asks the same thing many times.

Each apparent place needs the Sun, Jupiter and Saturn for the bending of light, and the body's
own position twice. Places of several bodies at the same instants can share much of that.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from tablegen.numeric import Floats

_ANSWERS_KEPT = 16
_MOST_INSTANTS = 1000


def remember_answers(kernel: Any) -> None:
    """Make each segment of a Skyfield `SpiceKernel` keep its latest positions and velocities."""
    for segment in kernel.segments:
        reader = segment.spk_segment
        reader.compute_and_differentiate = _remembering(reader.compute_and_differentiate)


def _remembering(compute: Callable[[Floats, Floats], Any]) -> Callable[[Floats, Floats], Any]:
    """A function of a Julian date in two parts, which does not compute twice for short arrays."""

    @lru_cache(_ANSWERS_KEPT)
    def recent(whole: bytes, fraction: bytes) -> Any:
        return compute(np.frombuffer(whole), np.frombuffer(fraction))

    def answer(whole: Floats, fraction: Floats) -> Any:
        if _is_short_row(whole) and _is_short_row(fraction):
            return recent(whole.tobytes(), fraction.tobytes())
        return compute(whole, fraction)

    return answer


def _is_short_row(days: object) -> bool:
    if not isinstance(days, np.ndarray):
        return False
    return days.ndim == 1 and days.dtype == np.float64 and 0 < len(days) <= _MOST_INSTANTS
