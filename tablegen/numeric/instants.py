"""Instants as clock readings. Which clock it is, and how it runs, is the sky's business."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Literal, TypeAlias

import numpy as np

from tablegen.numeric.arrays import Ints, Readings

Scale: TypeAlias = Literal["tt", "ut1", "utc"]
# The last place to which instants are printed. A bare number counts microseconds.
Tick: TypeAlias = timedelta | int

# Lengths of time, in microseconds.
SECOND = 1_000_000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR


@dataclass(frozen=True, eq=False)
class Instants:
    """Gregorian readings in one time scale, to the microsecond. NaT marks a missing one.

    `offsets` are the microseconds to add for the reading that a page shows. With `zoned`
    they are a time zone's, and exports carry them; otherwise they are a local reckoning's.
    `scale` is the time scale of the readings, and `zone` the zone's name. They are None for
    bare dates, and wherever they are not known.
    """

    readings: Readings
    offsets: Ints | None = None
    zoned: bool = False
    scale: Scale | None = None
    zone: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "readings", np.asarray(self.readings, dtype="datetime64[us]"))

    def __len__(self) -> int:
        return len(self.readings)

    @property
    def local(self) -> Readings:
        """The readings as a page shows them."""
        if self.offsets is None:
            return self.readings
        return np.asarray(self.readings + self.offsets.astype("timedelta64[us]"))

    def take(self, rows: Sequence[int] | Ints) -> "Instants":
        """The instants in the given rows; a row of -1 gives a missing instant."""
        index = np.asarray(rows, dtype=np.int64)
        readings = np.append(self.readings, np.datetime64("NaT", "us"))[index]
        offsets = None if self.offsets is None else np.append(self.offsets, 0)[index]
        return replace(self, readings=readings, offsets=offsets)

    def rounded(self, tick: Tick) -> "Instants":
        """With the local reading at the nearest multiple of `tick`."""
        if isinstance(tick, timedelta):
            tick = tick // timedelta(microseconds=1)
        excess = (self.local.astype(np.int64) + tick // 2) % tick - tick // 2
        return replace(self, readings=self.readings - excess.astype("timedelta64[us]"))

    def by_day(self, days: Readings, tick: Tick = MINUTE) -> tuple["Instants", "Instants"]:
        """The first and the second of these ordered instants on each local date.

        An instant belongs to the date that it has when rounded to the nearest `tick`,
        so that a printed time and its date agree.
        """
        dates = self.rounded(tick).local.astype("datetime64[D]")
        wanted = days.astype("datetime64[D]")
        first = np.searchsorted(dates, wanted, side="left")
        count = np.searchsorted(dates, wanted, side="right") - first
        return (
            self.take(np.where(count > 0, first, -1)),
            self.take(np.where(count > 1, first + 1, -1)),
        )
