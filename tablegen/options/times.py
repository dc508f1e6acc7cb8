"""`--times`: a list of instants in place of a span and a step."""

import re
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import numpy as np
from pydantic import PlainValidator

from tablegen.errors import InputError
from tablegen.model.column import Column
from tablegen.model.styles import Fixed
from tablegen.numeric import Flags, Instants, Missing, Readings, check_rows, given_readings
from tablegen.numeric.instants import Scale
from tablegen.options.lists import (
    file_table,
    is_missing,
    is_path,
    named_columns,
    python_table,
    without_flags,
)
from tablegen.sky import Clock
from tablegen.sky.zones import zone_name

if TYPE_CHECKING:
    from tablegen.reading.columns import UserColumn
    from tablegen.reading.reader import UserTable
    from tablegen.reading.times import Times

_HEADINGS = ("time", "date", "datetime", "timestamp", "ut", "utc", "jd", "mjd")
_MILLISECOND = 1000
# In microseconds: more than an instant loses on its way through a float of days.
_FLOAT_NOISE = 50
_MOST_PLACES = 6
# With a day to spare for any zone.
_FIRST_DAY, _LAST_DAY = np.datetime64("0001-01-02"), np.datetime64("9999-12-30")


@dataclass(frozen=True, eq=False)
class TimeList:
    """Instants in a user's order, with the other `columns` of their file or frame.

    `readings` are as written, or in UTC where they are `zoned`. `stated` is the scale that they
    name, if any, and `zone` the name of the zone that they came in. `unstated` says that some
    name neither, and so are by the table's clock; if they are `julian` dates, by its scale alone.
    """

    readings: Readings
    zoned: Flags
    columns: tuple[Column, ...] = ()
    name: str = "times"
    path: Path | None = None
    zone: str | None = None
    stated: Scale | None = None
    unstated: bool = False
    julian: bool = False
    # What the reader found, if it names a scale; and readings that are in a clock's scale already.
    read: "Times | None" = field(default=None, repr=False)
    settled: bool = False
    # The last answer of `on`, for which options ask many times.
    _told: dict[str, Instants] = field(default_factory=dict, init=False, repr=False)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TimeList) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __len__(self) -> int:
        return len(self.readings)

    @property
    def _identity(self) -> tuple[Any, ...]:
        scales = tuple(self.read.scales) if self.read else ()
        return self.readings.tobytes(), self.zoned.tobytes(), scales, self.settled, self.julian

    @classmethod
    def of_instants(cls, instants: Instants) -> "TimeList":
        """Each of a clock's own instants once, in order of time."""
        readings = np.unique(instants.readings)
        return cls(readings, np.zeros(len(readings), bool), stated=instants.scale, settled=True)

    @property
    def clock_times(self) -> Readings:
        """Those readings that are by the table's clock, zone and all."""
        if self.settled or self.julian:
            return self.readings[:0]
        return self.readings[~(self.read.stated if self.read else self.zoned)]

    def on(self, clock: Clock) -> Instants:
        """The instants, as a clock tells them."""
        key = repr(
            (
                clock.scale,
                clock.zone,
                clock.meridian,
                clock.astronomical_day,
                clock.sky.fixed_delta_t,
            )
        )
        if key not in self._told:
            self._told.clear()
            self._told[key] = self._on(clock)
        return self._told[key]

    def _on(self, clock: Clock) -> Instants:
        if self.settled:
            return clock.of_readings(self.readings)
        civil = Clock(clock.sky)
        readings = self.readings
        if self.julian and self.unstated:
            from tablegen.reading.times import julian_clock

            readings = julian_clock(clock, self.name).of_local(readings).readings
        elif not self.zoned.all():
            readings = np.where(self.zoned, readings, clock.of_local(readings).readings)
        if self.read is not None:
            converted = clock.instants(self.read.tt(clock))
        elif clock.scale != "utc" and self.zoned.any():
            converted = clock.instants(np.where(self.zoned, civil.at(readings), np.nan))
        else:
            return clock.of_readings(readings)
        moved = np.abs(converted.readings - readings) > np.timedelta64(_FLOAT_NOISE, "us")
        rounded = Instants(converted.readings).rounded(_MILLISECOND).readings
        return clock.of_readings(np.where(moved, rounded, readings))


def time_list(value: Any, date_order: Any = None) -> TimeList:
    """The instants in a file, a data frame, an index, an array or a list."""
    if isinstance(value, TimeList):
        return value
    if is_path(value):
        with without_flags("times"):
            found = _from_table(file_table(value, _HEADINGS, date_order))
        return replace(found, path=Path(value))
    if hasattr(value, "jd") and hasattr(value, "utc"):  # astropy's Time
        readings = np.atleast_1d(value.utc.datetime64).astype("datetime64[us]")
        return TimeList(readings, np.ones(len(readings), bool), stated="utc")
    columns = named_columns(value)
    if columns is None:
        alone = isinstance(value, date | np.datetime64) or not hasattr(value, "__iter__")
        values = [value] if alone else value if hasattr(value, "__len__") else list(value)
        columns = {"time": values}
    index = getattr(value, "index", None)
    has_own = any(
        name.lower() in _HEADINGS and _holds_moments(each) for name, each in columns.items()
    )
    if _holds_moments(index) and not has_own:
        if hasattr(value, "name"):  # A series of measurements, with its instants as the index.
            columns = {str(value.name or "value"): value}
        columns = {"time": index} | {name: each for name, each in columns.items() if name != "time"}
    return _from_columns(columns, date_order)


def _holds_moments(values: Any) -> bool:
    if not hasattr(values, "__len__") or isinstance(values, str):
        return False
    if re.match("datetime|timestamp|date", str(getattr(values, "dtype", "")).lower()):
        return True
    first = next((item for item in values if not is_missing(item)), None)
    return isinstance(first, date | np.datetime64)


def _from_columns(columns: dict[str, Any], date_order: Any) -> TimeList:
    typed = [name for name, values in columns.items() if _holds_moments(values)]
    named = [name for name in typed if name.lower() in _HEADINGS]
    # A time of day in a column of its own is for the reader of files to add to the date.
    apart = any(name.lower() in _HEADINGS and name not in typed for name in columns)
    if not typed or apart:
        return _from_table(python_table("times", columns, date_order))
    if len(typed) > 1 and not named:
        raise InputError(f"times has dates in {' and '.join(typed)}. Name one column 'time'.")
    values = columns.pop((named or typed)[0])
    given = given_readings(values)
    readings, zoned = given.readings.ravel(), given.zoned.ravel()
    if not len(readings):
        raise InputError("times is empty. Give at least one instant.")
    if np.isnat(readings).any():
        row = int(np.argmax(np.isnat(readings))) + 1
        raise InputError(f"times has no value in row {row}. Fill it in, or take that row out.")
    for end in (readings.min(), readings.max()):
        if not _FIRST_DAY <= end <= _LAST_DAY:
            raise InputError(f"times has {end.astype('M8[D]')}, outside the years 1 to 9999.")
    check_rows(len(readings))
    others = tuple(_python_column(name, each) for name, each in columns.items())
    stated: Scale | None = "utc" if zoned.any() else None
    zone = _zone_of(values)
    return TimeList(readings, zoned, others, zone=zone, stated=stated, unstated=not zoned.all())


def _zone_of(values: Any) -> str | None:
    """The name of the zone in which zone-aware values come, if they all have one that is known."""
    kind = getattr(values, "dtype", None)
    zones = {getattr(kind, "tz", None) or getattr(kind, "time_zone", None)}
    if isinstance(values, list | tuple):
        zones = {getattr(moment, "tzinfo", None) for moment in values}
    if len(zones) != 1 or None in zones:
        return None
    try:
        return zone_name(str(zones.pop()))
    except InputError:
        return None


def _python_column(name: str, given: Any) -> Column:
    """A frame's column, with its name and its values as they are."""
    blank = Missing.NOT_APPLICABLE
    if _holds_moments(given):
        readings, zoned = given_readings(given)
        instants = Instants(readings, scale="utc" if zoned.any() else None)
        return Column(name, name, instants, missing=blank)
    array = np.asarray(given)
    if array.dtype.kind == "f":
        known = array[np.isfinite(array)]
        exact = (p for p in range(_MOST_PLACES) if np.array_equal(known.round(p), known))
        return Column(name, name, array, Fixed(next(exact, _MOST_PLACES)), missing=blank)
    if array.dtype.kind in "iub":
        return Column(name, name, array)
    return Column(name, name, ["" if is_missing(item) else str(item) for item in array.tolist()])


def _from_table(table: "UserTable") -> TimeList:
    from tablegen.reading.times import read_times

    times = read_times(table)
    used = {column.key for column in times.columns}
    others = tuple(_file_column(column) for column in table.columns if column.key not in used)
    readings, zoned = given_readings(np.array(times.moments, dtype=object))
    named = {scale for scale in times.scales if scale}
    stated: Scale | None = None
    if zoned.any() or named:
        stated = "tt" if named == {"tt"} else "ut1" if named == {"ut1"} else "utc"
    return TimeList(
        readings,
        zoned,
        others,
        table.name,
        stated=stated,
        unstated=not times.stated.all(),
        julian=times.julian,
        read=times if named else None,
    )


def _file_column(cells: "UserColumn") -> Column:
    """A file's column: plain numbers as numbers, and all else as it was written."""
    from tablegen.reading.kinds import column_of, kind_of, odd_row

    is_label = any(re.match(r"0\d|\+\d{7}|\d{16}", cell) for cell in cells.cells)
    if kind_of(cells) == "number" and odd_row(cells) is None and not is_label:
        try:
            return column_of(cells)
        except InputError:  # Such as 1,234, which could be read in two ways.
            pass
    return Column(cells.key, cells.heading, cells.texts())


def extent(instants: Instants) -> tuple[datetime, datetime]:
    """What the clock shows at the earliest and at the latest of these instants."""
    local = instants.local
    return local.min().item(), local.max().item()


# A file of instants; in Python also a pandas or NumPy object, or a list.
# To flags and volume files it is a path, and once validated it is the list.
if TYPE_CHECKING:
    ListedTimes: TypeAlias = TimeList
else:
    ListedTimes = Annotated[Path, PlainValidator(lambda value: time_list(value))]
