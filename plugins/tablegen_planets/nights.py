"""A run of nights at a site, with each event placed by its night and its hour on the clock."""

from typing import NamedTuple

import numpy as np

from tablegen import sky
from tablegen.numeric import HOUR, Floats, Ints, Readings, wrap


class Darkness(NamedTuple):
    """For each night, the hours between which the Sun is below some altitude.

    They are NaN if it never is, and infinite if it already is, or still is, at noon.
    """

    begins: Floats
    ends: Floats


class Nights:
    """The nights that begin on some dates. Hours count on from the date's own 0ʰ, past 24.

    Where the clocks change, the hours keep to standard time, and `minutes_ahead` says how
    far the clocks are from it each night. `centre` is the hour of local mean midnight.
    """

    def __init__(self, clock: sky.Clock, site: sky.Site, dates: Readings) -> None:
        self.clock, self.site, self.dates = clock, site, dates
        ephemeris = clock.sky
        # Each night is centred on a midnight of local mean time, whatever the clock reads then.
        midnight = 12.0 if clock.astronomical_day else 24.0
        near = ephemeris.ut1(clock.at(dates[:1])) + midnight / 24
        first = np.floor(near + site.longitude / 360) + 0.5 - site.longitude / 360
        self._midnights = first + np.arange(len(dates))
        tt = ephemeris.tt(self._midnights)
        hours = (clock.instants(tt).local - dates).astype(np.int64) / HOUR
        # A zone that skips a date keeps its hours.
        hours = hours[0] + wrap(15 * (hours - hours[0])) / 15
        self.centre = float(hours.min())
        self.minutes_ahead = np.rint(60 * (hours - self.centre)).astype(np.int64)
        noons = np.append(tt - 0.5, tt[-1] + 0.5)
        noons -= sky.equation_of_time(ephemeris, np.clip(noons, *ephemeris.bounds)) / 86_400
        self._noons = np.clip(noons, *ephemeris.bounds)
        self.span = float(self._noons[0]), float(self._noons[-1])

    def __len__(self) -> int:
        return len(self.dates)

    def place(self, tt: Floats) -> tuple[Ints, Floats]:
        """The night of each instant within the `span`, and its hour."""
        night = np.searchsorted(self._noons, tt, side="right") - 1
        return night, self.centre + 24 * (self.clock.sky.ut1(tt) - self._midnights[night])

    def darkness(self, horizon: sky.Horizon) -> Darkness:
        """When the Sun is below this horizon of its own."""
        below = horizon.clearance(self._noons, np.array(0)) < 0
        begins, ends = np.where(below[:-1], -np.inf, np.nan), np.where(below[1:], np.inf, np.nan)
        found = horizon.crossings(*self.span)
        night, hours = self.place(found.tt)
        np.fmin.at(begins, night[~found.rising], hours[~found.rising])
        np.fmax.at(ends, night[found.rising], hours[found.rising])
        return Darkness(begins, ends)
