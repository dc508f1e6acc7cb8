"""The options of a span of time, for a list of events or for an ephemeris."""

import re
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from typing import Any, ClassVar, Literal

import numpy as np

from tablegen.errors import InputError, inform, warn
from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.styles import When
from tablegen.numeric import DAY, Flags, Floats, Instants, Readings, check_rows
from tablegen.numeric.instants import Scale
from tablegen.options.base import option
from tablegen.options.calendar import (
    CalendarStep,
    LastDay,
    calendar_step,
    month_days,
    period_typed,
    year_and_month,
)
from tablegen.options.sky import ClockOptions
from tablegen.options.times import ListedTimes, TimeList, extent, time_list
from tablegen.options.values import Interval, Moment
from tablegen.words import month_name, say

_DAY = timedelta(days=1)
_TICK = timedelta(milliseconds=1)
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
            if period := period_typed(values.get(name)):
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
        if not first <= opening.date() or not (closing - _TICK).date() <= last:
            raise self.sky.out_of_range(f"Part of the year {opening.year}")
        if self.scale == "tt" and self._has_offset():
            raise InputError("A time with Z or an offset is civil time. Drop that, or --scale tt.")
        begins, ends = self._ends
        if ends <= begins:
            stop = self.stop or (closing - _TICK).date()
            raise InputError(
                f"The span stops on {stop}, before its start on {self.start or opening.date()}. "
                "Give a stop that is not before the start."
            )
        if self.year is not None and not opening.year <= self.year <= (closing - _TICK).year:
            raise InputError(f"The span lies outside the year {self.year}. Give one or the other.")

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
            return opening, self._reading(self.stop) + _TICK
        return opening, self._reading(self.stop or date(year, 12, 31)) + _DAY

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
        count = ((closing - _TICK).date() - opening.date()).days + 1
        days = np.datetime64(opening.date(), "us") + np.arange(count) * np.timedelta64(_DAY)
        return self._kept(days, _DAY)

    @property
    def period(self) -> str:
        """The span for a title: "2027", "2027–2030" or, for a `month`, "2027 March"."""
        if self._shares("month") and self.month and self.start:
            return say("{year} {month}", year=self.start.year, month=month_name(self.start.month))
        first, last = self.limits[0].year, (self.limits[1] - _TICK).year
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
                ends[index] = moment.astimezone(UTC).replace(tzinfo=None) + index * _TICK
        return ends

    def _has_offset(self) -> bool:
        return any(getattr(moment, "tzinfo", None) for moment in (self.start, self.stop))

    def _default_scale(self) -> Scale:
        return "utc" if self._has_offset() else self._natural_scale()

    def _kept(self, local: Readings, step: timedelta) -> Readings:
        """Daily readings, without a date that the zone skipped in crossing the date line."""
        if not self.tz or step != _DAY:
            return local
        readings = self.clock.of_local(np.append(local, local[-1] + np.timedelta64(_DAY))).readings
        return local[np.diff(readings) > np.timedelta64(0, "us")]

    def _reading(self, moment: date) -> datetime:
        if not isinstance(moment, datetime):
            return datetime(moment.year, moment.month, moment.day)
        if moment.tzinfo is None:
            return moment
        greenwich = np.array([moment.astimezone(UTC).replace(tzinfo=None)], dtype="datetime64[us]")
        reading: datetime = self.clock.of_readings(greenwich).local[0].item()
        return reading


class SeriesOptions(SpanOptions):
    """A span with a `--step`, as an ephemeris needs. Its time is TT unless asked otherwise.

    `instants`, `tt` and `column` have `spare` rows past the end: pass that to the part.
    With `--times`, or a step of months, they are in order but not evenly spaced.

    A stop that is a bare date means its 0ʰ, unless the table sets `whole_last_day`.
    """

    step: Interval = option("1d", "interval of time, such as 1d, 12h, 10m, 1mo or 1y")
    times: ListedTimes | None = option(None, "a file of instants, in place of a span and a step")
    date_order: Literal["dmy", "mdy"] | None = option(
        None, "the order of a file's dates, if 03/04/2027 could be read both ways"
    )
    scale: Scale | None = option(None, "time scale (by default tt, and ut1 with --meridian)")

    whole_last_day: ClassVar[bool] = False

    def check(self) -> None:
        check_rows(self._steps)
        times = self._listed
        has_clock = (
            self.tz or self.scale != self._declared_scale() or getattr(self, "_site_list", None)
        )
        if times is not None and times.unstated and not has_clock:
            message = (
                f"{times.name}: times with no zone are read as {self.clock}. See --tz and --scale."
            )
            (warn if self.clock.scale == "tt" else inform)(message)

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        step = calendar_step(values.get("step", cls._defaults.get("step")))
        if step is not None:
            values["step"] = step
        times = values.get("times") if cls._shares("times") else None
        if times is None or isinstance(times, TimeList):
            return
        for name in ("month", "year", "start", "stop", "step"):
            if values.get(name) is not None and (name != "month" or cls._shares(name)):
                raise InputError(f"A list of times takes the place of --{name}. Give one of them.")
        order = str(values.get("date_order")).lower() if values.get("date_order") else None
        values["times"] = times = time_list(times, order)
        if times.zone and values.get("tz") is None and cls._takes_zone(values):
            values["tz"] = times.zone

    @property
    def _listed(self) -> TimeList | None:
        times = self.times if self._shares("times") else None
        return times if isinstance(times, TimeList) else None

    @property
    def _is_even(self) -> bool:
        return self._listed is None and not isinstance(self.step, CalendarStep)

    def _default_scale(self) -> Scale:
        stated = self._listed and self._listed.stated
        return stated or super()._default_scale()

    @property
    def limits(self) -> tuple[datetime, datetime]:
        """The clock's reading at the start of the span, and just after its end."""
        if self._listed is None:
            return super().limits
        first, last = extent(self.instants)
        return first, last + _TICK

    @property
    def _ends(self) -> Readings:
        if self._listed is None:
            return super()._ends
        readings = self.instants.readings
        return np.array([readings.min(), readings.max() + np.timedelta64(_TICK)])

    @classmethod
    def _natural_scale(cls) -> Scale:
        return "tt"

    @property
    def rows(self) -> int:
        """The number of rows asked for."""
        may_skip = self.tz and self.step == _DAY and self._is_even
        return len(self.instants) - self.spare if may_skip else self._steps

    @property
    def _to_the_end(self) -> bool:
        """Whether the span is whole months or years, and so takes in all of its last day."""
        return self.stop is None or isinstance(self.stop, LastDay)

    @property
    def _last(self) -> datetime:
        """The latest reading that a row may have."""
        whole_day = self.whole_last_day and not isinstance(self.stop, datetime)
        if self.stop is None or self._to_the_end or whole_day:
            return self.limits[1] - _TICK
        return self._reading(self.stop)

    @property
    def _steps(self) -> int:
        if not self._is_even:
            return len(self.instants)
        opening, last = self.limits[0], self._last
        if self.tz and self.step % _DAY:
            opening, end = self._ends.tolist()
            if isinstance(self.stop, datetime):
                last = end - _TICK
            else:
                last = self.clock.of_local(np.array([last], "M8[us]")).readings[0].item()
        return max((last - opening) // self.step + 1, 1)

    @property
    def spare(self) -> int:
        """1 if a row past the end is printed, to give the last interval its difference."""
        if not self._is_even:
            return 0
        beyond = np.datetime64(self.limits[0]) + self._steps * np.timedelta64(self.step)
        return int(self._to_the_end and beyond <= self.sky.dates[1])

    @property
    def instants(self) -> Instants:
        """The instant of each row. Whole days keep to a zone's clock; shorter steps stay even."""
        if self._listed is not None:
            return self._listed.on(self.clock)
        if isinstance(self.step, CalendarStep):
            opening, closing = self.limits
            return self.clock.of_local(self.step.readings(opening, max(opening, closing - _TICK)))
        elapsed = np.arange(self._steps + self.spare) * np.timedelta64(self.step)
        if self.step % _DAY or self._steps + self.spare == 1:
            return self.clock.of_readings(self._ends[0] + elapsed)
        local = np.datetime64(self.limits[0], "us") + elapsed
        return self.clock.of_local(self._kept(local, self.step))

    @property
    def tt(self) -> Floats:
        """The TT of each row, in days from J2000."""
        return self.clock.tt(self.instants)

    @property
    def column(self) -> Column:
        """The argument column, `time`."""
        instants, opening = self.instants, self.limits[0]
        lengths = (self.step, opening - datetime(opening.year, 1, 1))
        if self._listed is not None:
            lengths = (self._common_step, _DAY)
        daily = self.step == _DAY and self._is_even
        style = When("hms", 3)
        for fields, unit in (("hms", 1), ("hm", 60), ("h", 3600), ("", 86400)):
            if not any(length % timedelta(seconds=unit) for length in lengths):
                style = When(fields, weekday=daily)  # type: ignore[arg-type]
        return Column("time", "Date", instants, style)

    @property
    def _common_step(self) -> timedelta:
        """The longest part of a day of which every listed time of day is a multiple."""
        ticks = self.instants.local.astype(np.int64) % DAY
        return timedelta(microseconds=int(np.gcd.reduce(np.append(ticks, DAY))))

    @property
    def form(self) -> Rows:
        """Blocks and turns that suit the step: a month to a page if it is a day."""
        if not self._is_even:
            return Rows()
        per_day, rest = divmod(_DAY, self.step)
        if per_day == 1 and not rest:
            return Rows(turn="month")
        if rest or not per_day:
            return Rows()
        if per_day <= 12:
            return Rows(
                block=per_day * max(1, 6 // per_day), turn="month" if per_day == 2 else None
            )
        return Rows(block=6, turn=48 if per_day == 24 else 60)

    @property
    def reckoning(self) -> str:
        """When the rows are for, to end a subtitle: "for 0ʰ Terrestrial Time"."""
        at_midnight = not self.step % _DAY and self.limits[0].time() == datetime.min.time()
        if self._listed is not None:
            at_midnight = self._common_step == _DAY
        if at_midnight:
            return say("for 0ʰ {clock}", clock=self.clock)
        return say("in {clock}", clock=self.clock)
