"""The options of an ephemeris: a span with a step, or a list of instants."""

from datetime import datetime, timedelta
from typing import Any, ClassVar, Literal

import numpy as np

from tablegen.errors import InputError, inform, warn
from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.styles import When
from tablegen.numeric import DAY, Floats, Instants, Readings, check_rows
from tablegen.numeric.instants import Scale
from tablegen.options.base import option
from tablegen.options.calendar import (
    CalendarStep,
    LastDay,
    calendar_step,
)
from tablegen.options.clock_changes import warn_of_clock_changes
from tablegen.options.spans import ONE_DAY, TICK, SpanOptions
from tablegen.options.times import ListedTimes, TimeList, extent, time_list
from tablegen.options.values import Interval
from tablegen.words import say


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
        times = self._time_list
        has_clock = (
            self.tz or self.scale != self._declared_scale() or getattr(self, "_site_list", None)
        )
        if times is not None and times.unstated and not has_clock:
            message = (
                f"{times.name}: times with no zone are read as {self.clock}. See --tz and --scale."
            )
            (warn if self.clock.scale == "tt" else inform)(message)
        if times is not None:
            warn_of_clock_changes(times.name, times.clock_times, self.clock.zone)

    @classmethod
    def _complete(cls, values: dict[str, Any]) -> None:
        times = values.get("times") if cls._shares("times") else None
        if times is not None and not isinstance(times, TimeList):
            cls._read_times(values)
        if cls._is_of_kind("step", timedelta):
            typed = values.get("step", cls._declared()["step"].default)
            if (step := calendar_step(typed)) is not None:
                values["step"] = step

    @classmethod
    def _read_times(cls, values: dict[str, Any]) -> None:
        for name in ("month", "year", "start", "stop", "step"):
            if values.get(name) is not None and (name != "month" or cls._shares(name)):
                raise InputError(f"A list of times takes the place of --{name}. Give one of them.")
        order = str(values["date_order"]).lower() if values.get("date_order") else None
        values["times"] = times = time_list(values["times"], order)
        if times.zone and values.get("tz") is None and cls._takes_zone(values):
            values["tz"] = times.zone

    @property
    def _time_list(self) -> TimeList | None:
        times = self.times if self._shares("times") else None
        return times if isinstance(times, TimeList) else None

    @property
    def _is_even(self) -> bool:
        return self._time_list is None and not isinstance(self.step, CalendarStep)

    def _default_scale(self) -> Scale:
        stated = self._time_list and self._time_list.stated
        return stated or super()._default_scale()

    @property
    def limits(self) -> tuple[datetime, datetime]:
        """The clock's reading at the start of the span, and just after its end."""
        if self._time_list is None:
            return super().limits
        first, last = extent(self.instants)
        return first, last + TICK

    @property
    def _ends(self) -> Readings:
        if self._time_list is None:
            return super()._ends
        readings = self.instants.readings
        return np.array([readings.min(), readings.max() + np.timedelta64(TICK)])

    @classmethod
    def _natural_scale(cls) -> Scale:
        return "tt"

    @property
    def rows(self) -> int:
        """The number of rows asked for."""
        may_skip = self.tz and self.step == ONE_DAY and self._is_even
        return len(self.instants) - self.spare if may_skip else self._steps

    @property
    def _to_the_end(self) -> bool:
        """Whether the span is whole months or years, and so takes in all of its last day."""
        return self.stop is None or isinstance(self.stop, LastDay)

    @property
    def _latest_reading(self) -> datetime:
        """The latest reading that a row may have."""
        whole_day = self.whole_last_day and not isinstance(self.stop, datetime)
        if self.stop is None or self._to_the_end or whole_day:
            return self.limits[1] - TICK
        return self._reading(self.stop)

    @property
    def _steps(self) -> int:
        if not self._is_even:
            return len(self.instants)
        opening, last = self.limits[0], self._latest_reading
        if self.tz and self.step % ONE_DAY:
            opening, end = self._ends.tolist()
            if isinstance(self.stop, datetime):
                last = end - TICK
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
        if self._time_list is not None:
            return self._time_list.on(self.clock)
        if isinstance(self.step, CalendarStep):
            opening, closing = self.limits
            return self.clock.of_local(self.step.readings(opening, max(opening, closing - TICK)))
        elapsed = np.arange(self._steps + self.spare) * np.timedelta64(self.step)
        if self.step % ONE_DAY or self._steps + self.spare == 1:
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
        if self._time_list is not None:
            lengths = (self._common_step, ONE_DAY)
        daily = self.step == ONE_DAY and self._is_even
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
        per_day, rest = divmod(ONE_DAY, self.step)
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
        at_midnight = not self.step % ONE_DAY and self.limits[0].time() == datetime.min.time()
        if self._time_list is not None:
            at_midnight = self._common_step == ONE_DAY
        if at_midnight:
            return say("for 0ʰ {clock}", clock=self.clock)
        return say("in {clock}", clock=self.clock)
