"""The nights at a site: when each is dark, and for how long. Times are in days of TT."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.numeric import Floats, Missing, Readings
from tablegen.sky.clock import Clock, days_of
from tablegen.sky.daily import Daily, below_all_day
from tablegen.sky.ephemeris import Body
from tablegen.sky.horizon import SUN_HORIZON, TWILIGHTS, Horizon
from tablegen.sky.meridian import equation_of_time
from tablegen.sky.site import Site
from tablegen.sky.spells import Spells

DARK = TWILIGHTS["astronomical"]


class DuskAndDawn(NamedTuple):
    """When the Sun sinks past some altitude each night, and when it climbs past it again."""

    dusk: Daily
    dawn: Daily


class Nights:
    """The nights that begin on the evenings of some `dates`, which are in order.

    A night runs from one true noon to the next, whatever the clock reads then. So a dusk after
    midnight stays with its night, and a change of the clocks neither adds an hour nor takes one.

        nights = sky.Nights(options.clock, site, options.days)
        tg.daily_column("dusk_time", "Dusk", nights.dusk_and_dawn().dusk)
        moonless_hours = nights.hours(nights.dark() - nights.above("moon"))
    """

    def __init__(self, clock: Clock, site: Site, dates: Readings) -> None:
        self.clock, self.site, self.dates = clock, site, dates
        self._above: dict[tuple[Body, float | None], Spells] = {}

    def __len__(self) -> int:
        return len(self.dates)

    @cached_property
    def midnights(self) -> Floats:
        """The TT of each night's midnight by the clock."""
        return self.clock.at(self._clock_midnights)

    @cached_property
    def begins(self) -> Floats:
        """The TT of the true noon before each night."""
        return self._true_noons(self._mean_midnights - 0.5)

    @cached_property
    def ends(self) -> Floats:
        """The TT of the true noon after each night."""
        return self._true_noons(self._mean_midnights + 0.5)

    def above(self, body: Body, altitude: float | None = None) -> Spells:
        """When a body is up, or when its centre is above an airless `altitude` in degrees."""
        if (body, altitude) not in self._above:
            horizon = Horizon.at(self.clock.sky, body, self.site, altitude)
            (self._above[body, altitude],) = horizon.spells(self.begins[0], self.ends[-1])
        return self._above[body, altitude]

    def dark(self, altitude: float | None = DARK) -> Spells:
        """When the Sun is below an altitude in degrees; for None, when it has set."""
        return ~self.above("sun", altitude)

    def hours(self, spells: Spells) -> Floats:
        """The hours that some spells take up in each night."""
        # From one true noon to the next is up to half a minute more or less than 24 hours.
        hours = np.minimum(spells.hours(self.begins, self.ends), 24.0)
        return np.where(spells.fill(self.begins, self.ends), 24.0, hours)

    def dusk_and_dawn(self, altitude: float | None = DARK) -> DuskAndDawn:
        """When the Sun passes an altitude in degrees; for None, when it sets and rises."""
        dark = self.dark(altitude)
        starts = np.append(dark.begins, np.inf)
        dusk = starts[np.searchsorted(starts, self.begins)]
        dusk[dusk >= self.ends] = np.nan
        stops = np.append(-np.inf, dark.ends)
        dawn = stops[np.searchsorted(stops, self.ends) - 1]
        dawn[dawn < self.begins] = np.nan
        return DuskAndDawn(
            self._daily(dusk, self._reasons(altitude, self.begins)),
            self._daily(dawn, self._reasons(altitude, self.ends)),
        )

    def _reasons(self, altitude: float | None, noons: Floats) -> list[Missing]:
        """Why there may be no dusk after these noons, or no dawn before them."""
        reasons = np.full(len(self), Missing.TWILIGHT_ALL_NIGHT, dtype=object)
        reasons[self.above("sun").fill(self.begins, self.ends)] = Missing.ALWAYS_UP
        at_horizon = altitude is None or altitude == SUN_HORIZON
        too_low = Missing.ALWAYS_DOWN if at_horizon else below_all_day(altitude or 0.0)
        reasons[self.dark(altitude).holds(noons)] = too_low
        return list(reasons)

    def _daily(self, tt: Floats, reasons: list[Missing]) -> Daily:
        instants = self.clock.instants(tt)
        return Daily(instants, instants.take(np.full(len(tt), -1)), reasons)

    @property
    def _clock_midnights(self) -> Readings:
        hours = 12 if self.clock.astronomical_day else 24
        return np.asarray(self.dates.astype("datetime64[us]") + np.timedelta64(hours, "h"))

    @cached_property
    def _mean_midnights(self) -> Floats:
        """In UT1, the midnight of local mean time that is nearest to each of the clock's."""
        by_clock = days_of(self.clock.of_local(self._clock_midnights).readings)
        ahead = self.site.longitude / 360
        return np.asarray(np.floor(by_clock + ahead) + 0.5 - ahead)  # Days begin at noon.

    def _true_noons(self, mean_noons_ut1: Floats) -> Floats:
        sky = self.clock.sky
        tt = np.clip(sky.tt(mean_noons_ut1), *sky.bounds)
        return np.asarray(np.clip(tt - equation_of_time(sky, tt) / 86_400, *sky.bounds))
