"""The options of a table of the sky: its ephemeris, its span of time and its site."""

from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.errors import InputError
from tablegen.host.options import Options, option
from tablegen.host.values import Interval, Latitude, Longitude, Moment, Zone
from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.styles import When
from tablegen.numeric import Floats, Instants, Readings, check_rows
from tablegen.sky import GREENWICH, Clock, Site, Sky, load
from tablegen.sky.clock import Scale

_DAY = timedelta(days=1)
_TICK = timedelta(milliseconds=1)


class SkyOptions(Options):
    """`--ephemeris` and `--delta-t`."""

    ephemeris: Path | None = option(None, "a JPL .bsp file to use in place of DE440")
    delta_t: float | None = option(
        None, "TT − UT1 in seconds, in place of the built-in values", minimum=-86400, maximum=86400
    )

    @property
    def sky(self) -> Sky:
        """The ephemeris, shared with every table that asks for the same."""
        return load(self.ephemeris, self.delta_t)


class SiteOptions(Options):
    """`--lat`, `--lon` and `--height`."""

    lat: Latitude | None = option(None, "latitude of the site, north positive")
    lon: Longitude | None = option(None, "longitude of the site, east positive")
    height: float = option(0.0, "height of the site in metres", minimum=-500, maximum=100_000)

    def check(self) -> None:
        if (self.lat is None) != (self.lon is None):
            raise InputError("A site needs both a latitude and a longitude. Give --lat and --lon.")

    @property
    def site(self) -> Site | None:
        """The site, if one was given."""
        if self.lat is None or self.lon is None:
            return None
        return Site(self.lat, self.lon, self.height)

    @property
    def site_or_greenwich(self) -> Site:
        """The site, for a table that cannot do without one."""
        return self.site or GREENWICH


class ClockOptions(SkyOptions):
    """The clock by which times are given and printed."""

    scale: Scale | None = option(None, "time scale (by default utc, and ut1 with --meridian)")
    tz: Zone | None = option(None, "time zone, such as Europe/Paris or UTC+2")
    meridian: Longitude | None = option(None, "use the mean time of this east longitude, or paris")
    astronomical_day: bool = option(False, "begin the day at noon, as before 1925")

    def check(self) -> None:
        if self.tz and (self.meridian is not None or self.astronomical_day):
            raise InputError(
                "A zone cannot be used with --meridian or --astronomical-day. Drop one."
            )
        if self.tz and self.scale not in (None, "utc"):
            raise InputError(
                f"A zone keeps civil time, not {self.scale.upper()}. Drop --tz or --scale."
            )

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(shared, given)
        reckoning = values | dict(given)
        old_style = reckoning.get("meridian") is not None or reckoning.get("astronomical_day")
        if old_style or given.get("scale", cls._natural_scale()) != "utc":
            values.pop("tz", None)
        if "tz" in given:
            values.pop("meridian", None)
            values.pop("astronomical_day", None)
        return values

    @classmethod
    def _natural_scale(cls) -> Scale:
        return "utc"

    @property
    def clock(self) -> Clock:
        """The clock by which times are given and printed."""
        mean_time = self.meridian is not None or self.astronomical_day
        scale = self.scale or ("utc" if self.tz else "ut1" if mean_time else self._natural_scale())
        return Clock(self.sky, scale, self.tz, self.meridian or 0.0, self.astronomical_day)


class SpanOptions(ClockOptions):
    """A span of time, as a list of events needs."""

    year: int | None = option(None, "the year (by default, this one)")
    start: Moment | None = option(None, "first date, or date and time")
    stop: Moment | None = option(None, "last date, or date and time")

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
        if closing <= opening:
            raise InputError(
                f"The span stops on {(closing - _TICK).date()}, before its start on "
                f"{opening.date()}. Give a stop that is not before the start."
            )
        if self.year is not None and not opening.year <= self.year <= (closing - _TICK).year:
            raise InputError(f"The span lies outside the year {self.year}. Give one or the other.")

    @classmethod
    def inherit(cls, shared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
        values = super().inherit(shared, given)
        if "start" in given or "stop" in given:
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
        """The same limits as TT, in days from J2000."""
        start, stop = self.clock.at(np.array(self.limits, dtype="datetime64[us]"))
        return float(start), float(stop)

    @property
    def days(self) -> Readings:
        """Every date of the span."""
        opening, closing = self.limits
        count = ((closing - _TICK).date() - opening.date()).days + 1
        return np.asarray(np.datetime64(opening.date()) + np.arange(count), dtype="datetime64[us]")

    @property
    def period(self) -> str:
        """The span for a title: "2027" or "2027–2030"."""
        first, last = self.limits[0].year, (self.limits[1] - _TICK).year
        return str(first) if first == last else f"{first}–{last}"

    @property
    def sources(self) -> tuple[str, ...]:
        """The ephemeris, the models and ΔT, for a table's `sources`."""
        models = f"{self.sky.name}; IAU 2006/2000A precession and nutation."
        return models, self.clock.delta_t_note(*self.span)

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
    """

    step: Interval = option("1d", "interval of time, such as 1d, 12h or 10m")
    scale: Scale | None = option(None, "time scale (by default tt, and ut1 with --meridian)")

    def check(self) -> None:
        check_rows(self.rows)

    @classmethod
    def _natural_scale(cls) -> Scale:
        return "tt"

    @property
    def rows(self) -> int:
        """The number of rows asked for."""
        opening, closing = self.limits
        last = closing - _TICK if self.stop is None else self._reading(self.stop)
        if self.tz and self.step % _DAY:
            opening, last = self.clock.of_local(
                np.array([opening, last], "M8[us]")
            ).readings.tolist()
        return max((last - opening) // self.step + 1, 1)

    @property
    def spare(self) -> int:
        """1 if a row past the end is printed, to give the last interval its difference."""
        beyond = np.datetime64(self.limits[0]) + self.rows * np.timedelta64(self.step)
        return int(self.stop is None and beyond <= self.sky.dates[1])

    @property
    def instants(self) -> Instants:
        """The instant of each row. Whole days keep to a zone's clock; shorter steps stay even."""
        opening = np.array([self.limits[0]], dtype="datetime64[us]")
        elapsed = np.arange(self.rows + self.spare) * np.timedelta64(self.step)
        if self.step % _DAY:
            return self.clock.of_readings(self.clock.of_local(opening).readings + elapsed)
        return self.clock.of_local(opening + elapsed)

    @property
    def tt(self) -> Floats:
        """The TT of each row, in days from J2000."""
        return self.clock.tt(self.instants)

    @property
    def column(self) -> Column:
        """The argument column, `time`."""
        opening = self.limits[0]
        lengths = (self.step, opening - datetime(opening.year, 1, 1))
        style = When("hms", 3)
        for fields, unit in (("hms", 1), ("hm", 60), ("h", 3600), ("", 86400)):
            if not any(length % timedelta(seconds=unit) for length in lengths):
                style = When(fields, weekday=self.step == _DAY)  # type: ignore[arg-type]
        return Column("time", "Date", self.instants, style)

    @property
    def form(self) -> Rows:
        """Blocks and turns that suit the step: a month to a page if it is a day."""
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
        return f"for 0ʰ {self.clock}" if at_midnight else f"in {self.clock}"
