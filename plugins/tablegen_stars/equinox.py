"""The mean equinox of each year, to which mean places and day numbers are referred."""

from typing import Literal

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, Ints

JULIAN_YEAR = 365.25
# The Besselian year 1900 began this many days from J2000, and lasts this many (Lieske, 1979).
_B1900, _BESSELIAN_YEAR = -36524.68648, 365.242198781


class EquinoxOptions(tg.SeriesOptions):
    equinox: Literal["middle", "start"] = tg.option(
        "middle", "refer mean places to the middle of the year, or to its start as before 1984"
    )

    @property
    def years(self) -> Ints:
        """The year of each row. A spare row goes with the one before it."""
        years = self.instants.local.astype("M8[Y]").astype(np.int64) + 1970
        return np.asarray(np.minimum(years, years[self.rows - 1]))

    def equinox_tt(self, years: Ints) -> Floats:
        """The instant of each year's mean equinox."""
        if self.equinox == "start":
            return _B1900 + (years - 1900.0) * _BESSELIAN_YEAR
        return (years - 1999.5) * JULIAN_YEAR

    def equinox_name(self, year: int) -> str:
        """A year's equinox as it is written: "J2027.5" or "B1883.0"."""
        return f"B{year}.0" if self.equinox == "start" else f"J{year}.5"

    @property
    def equinoxes(self) -> str:
        """The equinox, or the equinoxes of several years, for a title."""
        first, last = self.years[[0, -1]]
        if first == last:
            return self.equinox_name(first)
        if self.equinox == "start":
            return tg.say("the start of each year")
        return tg.say("the middle of each year")
