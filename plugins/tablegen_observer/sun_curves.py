"""The Sun's curves on a plan of the sky, in stereographic projection. Lengths are in points.

A point is x + iy, and NaN breaks a line.
"""

from dataclasses import replace
from datetime import date

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.layout import Points
from tablegen.numeric import HOUR, MINUTE, Floats, Readings
from tablegen_observer.site import SiteAndSpan

# The diagram is drawn for the width of A5, and grows with the page.
SIDE = 356.0
RADIUS = 130.0
CENTRE = complex(SIDE / 2, SIDE / 2)
RIM: Points = np.asarray(CENTRE + RADIUS * np.exp(1j * np.radians(np.arange(361))), complex)

DAY_OF_MONTH = 21
SOLSTICES = (6, 12)
_MINUTES_APART = 4


class Paths:
    """The Sun's curves on the diagram. The hours are those of standard time."""

    def __init__(self, options: SiteAndSpan) -> None:
        self.site, self.year = options.site_or_greenwich, options.limits[0].year
        self.clock, self.clocks_change = options.clock, False
        self.polar_azimuth = 0.0 if self.site.latitude >= 0 else 180.0
        self.summer = 6 if self.site.latitude >= 0 else 12
        days = np.arange(self._date(12) - np.timedelta64(365, "D"), self._date(12) + 1, 24 * HOUR)
        self._days = days
        offsets = self.clock.of_readings(days).offsets
        if self.clock.zone and offsets is not None and np.ptp(offsets):
            hours, minutes = divmod(abs(int(offsets.min())) // MINUTE, 60)
            standard = f"UTC{'-' if offsets.min() < 0 else '+'}{hours:02d}:{minutes:02d}"
            self.clock, self.clocks_change = replace(self.clock, zone=standard), True

    def of_day(self, month: int) -> Points:
        """The path on the 21st of a month, from one lower transit to the next."""
        return _above_horizon(*self._whole_day(month))

    def of_hour(self, hour: int) -> tuple[Points, Points]:
        """An hour's analemma, up to the June solstice and after it."""
        altitude, azimuth = self._seen(self._days + np.timedelta64(hour, "h"))
        turn = int(np.searchsorted(self._days, self._date(6)))
        halves = slice(None, turn + 1), slice(turn, None)
        first, second = (_above_horizon(altitude[half], azimuth[half]) for half in halves)
        return first, second

    def at_summer_solstice(self, hours: Floats) -> tuple[Floats, Floats]:
        """The altitude and azimuth at these hours of the longest day."""
        return self._seen(self._date(self.summer) + (hours * HOUR).astype("timedelta64[us]"))

    def twin_date(self, day: date) -> date:
        """The date before the June solstice on which the Sun has the same declination."""
        if day.month in SOLSTICES:
            return day
        ephemeris = self.clock.sky
        days = np.arange(f"{self.year}-01-01", f"{self.year}-06-21", dtype="datetime64[D]")
        days = np.append(days, np.datetime64(day))
        noons = np.clip(self.clock.at(days + np.timedelta64(12, "h")), *ephemeris.bounds)
        declination = ephemeris.track("sun", noons).declination
        twin: date = days[np.argmin(np.abs(declination[:-1] - declination[-1]))].item()
        return twin

    def band(self) -> tg.Area:
        """All the sky that the Sun reaches: between its paths at the two solstices."""
        june, december = (self._whole_day(month) for month in SOLSTICES)
        altitude = np.concatenate([june[0], december[0][::-1]])
        azimuth = np.concatenate([june[1], december[1][::-1]])
        # What lies below the horizon is pressed on to the rim, where it has no area.
        outline = project(np.maximum(altitude, 0.0), azimuth)
        if (np.cos(np.radians(june[1][0] - december[1][0]))) < 0:
            # In the tropics the band covers the nadir, and so its outline is inside out.
            outline = np.concatenate([outline, [np.nan], RIM])
        return tg.Area(outline.real, outline.imag, grey=0.94)

    def _whole_day(self, month: int) -> tuple[Floats, Floats]:
        ephemeris = self.clock.sky
        midday = self.clock.at(np.array([self._date(month) + np.timedelta64(12, "h")]))
        midday = np.clip(midday, ephemeris.bounds[0] + 1, ephemeris.bounds[1] - 1)
        noon = midday - sky.view(ephemeris, "sun", midday, self.site).hour_angle / 360
        tt = noon + np.linspace(-0.5, 0.5, 24 * 60 // _MINUTES_APART + 1)
        seen = sky.view(ephemeris, "sun", tt, self.site)
        return seen.altitude, seen.azimuth

    def _seen(self, readings: Readings) -> tuple[Floats, Floats]:
        tt = np.clip(self.clock.at(readings), *self.clock.sky.bounds)
        seen = sky.view(self.clock.sky, "sun", tt, self.site)
        return seen.altitude, seen.azimuth

    def _date(self, month: int) -> np.datetime64:
        return np.datetime64(date(self.year, month, DAY_OF_MONTH), "us")


def project(altitude: Floats, azimuth: Floats) -> Points:
    """As on a plan: north at the top, and east on the right."""
    from_centre = RADIUS * np.tan(np.radians(90.0 - altitude) / 2)
    return np.asarray(CENTRE + from_centre * towards(azimuth))


def towards(azimuth: Floats | float) -> Points:
    """The unit step on the plan for an azimuth in degrees."""
    return np.asarray(1j * np.exp(-1j * np.radians(azimuth)))


def _above_horizon(altitude: Floats, azimuth: Floats) -> Points:
    """A curve that stops exactly at the rim."""
    points = project(altitude, azimuth)
    before = np.flatnonzero((altitude[:-1] < 0) != (altitude[1:] < 0))
    share = altitude[before] / (altitude[before] - altitude[before + 1])
    on_rim = points[before] + share * (points[before + 1] - points[before])
    return np.insert(np.where(altitude < 0, np.nan, points), before + 1, on_rim)
