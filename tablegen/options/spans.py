"""The options of a span of time, as a list of events needs."""

import re
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from typing import Any

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import Flags, Floats, Readings
from tablegen.numeric.instants import Scale
from tablegen.options.base import option
from tablegen.options.calendar import (
    month_days,
    period_typed,
    year_and_month,
)
from tablegen.options.clock_changes import warn_of_clock_changes
from tablegen.options.sky import ClockOptions
from tablegen.options.values import Moment
from tablegen.words import month_name, say

ONE_DAY = timedelta(days=1)
TICK = timedelta(milliseconds=1)
_HALF_SECOND = 0.5 / 86_400
# In days: more than a float loses of an instant, so that a midnight counts with its own day.
_ROUNDING = 1e-9


class SpanOptions(ClockOptions):
    """A span of time, as a list of events needs."""

    year: int | None = option(None, "the year (by default, this one)")
    month: str | None = option(None, "only this month of the year, such as March or 3")
    start: Moment | None = option(None, "first date, or date and time; or a year or a month")
    stop: Moment | None = option(None, "last date, or date and time; or a year or a month")

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        for end, name in enumerate(("start", "stop")):
            if cls._is_of_kind(name, date) and (period := period_typed(values.get(name))):
                values[name] = period[end]
        if values.get("month") is None or not cls._shares("month"):
            return
        year, month = year_and_month(values["month"])
        if month is None:
            raise InputError(f"{values['month']!r} is no month. Write it like March, 3 or 2027-03.")
        if values.get("start") is not None or values.get("stop") is not None:
            raise InputError("Give either a month, or a start and a stop.")
        typed = str(values.get("year") or cls._defaults.get("year") or "").strip()
        # A year that is no year is left for its own check to refuse.
        year = year or (int(typed) if re.fullmatch(r"[1-9]\d{0,3}", typed) else date.today().year)
        values["start"], values["stop"] = month_days(year, month)
        values["month"] = f"{year:04d}-{month:02d}"

    def check(self) -> None:
        first, last = (day.item() for day in self.sky.dates)
        # Dates before year 1 come back as numbers, and no date can be earlier.
        first, last = (
            d if isinstance(d, date) else end for d, end in ((first, date.min), (last, date.max))
        )
        if self.year is not None and not first.year <= self.year <= last.year:
            raise self.sky.out_of_range(f"The year {self.year}")
        for moment in (self.start, self.stop):
            if moment and not first <= date(moment.year, moment.month, moment.day) <= last:
                raise self.sky.out_of_range(f"The date {moment.isoformat()}")
        opening, closing = self.limits
        if not first <= opening.date() or not (closing - TICK).date() <= last:
            raise self.sky.out_of_range(f"Part of the year {opening.year}")
        if self.scale == "tt" and self._has_offset():
            raise InputError("A time with Z or an offset is civil time. Drop that, or --scale tt.")
        begins, ends = self._ends
        if ends <= begins:
            stop = self.stop or (closing - TICK).date()
            raise InputError(
                f"The span stops on {stop}, before its start on {self.start or opening.date()}. "
                "Give a stop that is not before the start."
            )
        if self.year is not None and not opening.year <= self.year <= (closing - TICK).year:
            raise InputError(f"The span lies outside the year {self.year}. Give one or the other.")
        for name, moment in (("The start", self.start), ("The stop", self.stop)):
            if isinstance(moment, datetime) and moment.tzinfo is None:
                warn_of_clock_changes(name, np.array([moment], "M8[us]"), self.clock.zone)

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(shared, given)
        dated_month = cls._shares("month") and year_and_month(given.get("month"))[0]
        listed = cls._shares("times") and "times" in given
        if "start" in given or "stop" in given or dated_month or listed:
            values.pop("year", None)
        return values

    @property
    def limits(self) -> tuple[datetime, datetime]:
        """The clock's reading at the start of the span, and just after its end."""
        year = self.year or (self.start or self.stop or date.today()).year
        opening = self._reading(self.start or date(year, 1, 1))
        if isinstance(self.stop, datetime):
            return opening, self._reading(self.stop) + TICK
        return opening, self._reading(self.stop or date(year, 12, 31)) + ONE_DAY

    @property
    def span(self) -> tuple[float, float]:
        """The span as TT, in days from J2000. A time of day takes in all that rounds to it."""
        start, stop = self.clock.tt(self.clock.of_readings(self._ends))
        before, after = (
            _HALF_SECOND * (isinstance(moment, datetime) and not moment.microsecond)
            for moment in (self.start, self.stop)
        )
        return float(start - before), float(stop + after)

    def within(self, tt: Floats) -> Flags:
        """Which of these instants lie in the span."""
        start, stop = self.span
        return (tt >= start - _ROUNDING) & (tt < stop - _ROUNDING)

    @property
    def days(self) -> Readings:
        """Every date of the span."""
        opening, closing = self.limits
        count = ((closing - TICK).date() - opening.date()).days + 1
        days = np.datetime64(opening.date(), "us") + np.arange(count) * np.timedelta64(ONE_DAY)
        return self._kept(days, ONE_DAY)

    @property
    def period(self) -> str:
        """The span for a title: "2027", "2027–2030" or, for a `month`, "2027 March"."""
        if self._shares("month") and self.month and self.start:
            return say("{year} {month}", year=self.start.year, month=month_name(self.start.month))
        first, last = self.limits[0].year, (self.limits[1] - TICK).year
        return str(first) if first == last else f"{first}–{last}"

    @property
    def sources(self) -> tuple[str, ...]:
        """The ephemeris, the models and ΔT, for a table's `sources`."""
        models = say(
            "{ephemeris}; IAU 2006/2000A precession and nutation.", ephemeris=self.sky.name
        )
        return models, *self.clock.sources(*self.span)

    @property
    def _ends(self) -> Readings:
        """The limits in the clock's scale. An offset tells apart an hour that a zone repeats."""
        ends = self.clock.of_local(np.array(self.limits, dtype="datetime64[us]")).readings.copy()
        for index, moment in enumerate((self.start, self.stop)):
            if isinstance(moment, datetime) and moment.tzinfo:
                ends[index] = moment.astimezone(UTC).replace(tzinfo=None) + index * TICK
        return ends

    def _has_offset(self) -> bool:
        return any(getattr(moment, "tzinfo", None) for moment in (self.start, self.stop))

    def _default_scale(self) -> Scale:
        return "utc" if self._has_offset() else self._natural_scale()

    def _kept(self, local: Readings, step: timedelta) -> Readings:
        """Daily readings, without a date that the zone skipped in crossing the date line."""
        if not self.tz or step != ONE_DAY:
            return local
        readings = self.clock.of_local(
            np.append(local, local[-1] + np.timedelta64(ONE_DAY))
        ).readings
        return local[np.diff(readings) > np.timedelta64(0, "us")]

    def _reading(self, moment: date) -> datetime:
        if not isinstance(moment, datetime):
            return datetime(moment.year, moment.month, moment.day)
        if moment.tzinfo is None:
            return moment
        greenwich = np.array([moment.astimezone(UTC).replace(tzinfo=None)], dtype="datetime64[us]")
        reading: datetime = self.clock.of_readings(greenwich).local[0].item()
        return reading
