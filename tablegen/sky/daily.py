"""Events sorted into the dates of a clock, and the reasons why a date may have none."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from tablegen.numeric import DAY, Floats, Instants, Missing, Readings, Tick
from tablegen.sky.clock import Clock
from tablegen.words import say

ONE_MINUTE = timedelta(minutes=1)
# In days. An event this far outside a date can still round into it.
ROUNDING_REACH = 0.01
_NO_DATE = np.iinfo(np.int64).max


class Daily(NamedTuple):
    """One kind of event for each day: its instant, a second one, and why there may be none.

    `tablegen.daily_column` makes it a column.
    """

    first: Instants
    second: Instants
    missing: list[Missing]


class RiseAndSet(NamedTuple):
    """When a body crosses a horizon each day, going up and going down."""

    rise: Daily
    set: Daily


def on_each_day(
    runs: Sequence[Floats], clock: Clock, days: Readings, tick: Tick
) -> list[tuple[Instants, Instants]]:
    """For each ordered run of TT, its first and its second instant on each local date.

    It is `Instants.by_day`, for many runs at once.
    """
    instants = clock.instants(np.concatenate(runs))
    dates = instants.rounded(tick).local.astype(np.int64) // DAY
    wanted = days.astype("datetime64[D]").astype(np.int64)
    # Each run's dates are moved far past the last run's, so that one search serves them all.
    shifts = np.arange(len(runs)) << 32
    dates += np.repeat(shifts, [len(run) for run in runs])
    wanted = shifts[:, None] + wanted
    row = np.searchsorted(dates, wanted)
    dates = np.append(dates, [_NO_DATE, _NO_DATE])
    first, second = (
        instants.take(np.where(dates[each] == wanted, each, -1)) for each in (row, row + 1)
    )
    return [(_of_run(first, run), _of_run(second, run)) for run in range(len(runs))]


def _of_run(instants: Instants, run: int) -> Instants:
    offsets = None if instants.offsets is None else instants.offsets[run]
    return replace(instants, readings=instants.readings[run], offsets=offsets)


def below_all_day(altitude: float) -> Missing:
    """The reason for never rising to an altitude that is not the horizon."""
    return Missing.because(say("below {altitude} all day", altitude=_degrees(altitude)), "↓")


def above_all_day(altitude: float) -> Missing:
    """The reason for never sinking to an altitude that is not the horizon."""
    return Missing.because(say("above {altitude} all day", altitude=_degrees(altitude)), "↑")


def _degrees(altitude: float) -> str:
    return f"{altitude:g}°".replace("-", "−")


def around(clock: Clock, days: Readings) -> tuple[float, float]:
    """A span that holds every event that can round into these dates."""
    start, stop = clock.at(np.array([days[0], days[-1] + np.timedelta64(1, "D")]))
    return start - ROUNDING_REACH, stop + ROUNDING_REACH
