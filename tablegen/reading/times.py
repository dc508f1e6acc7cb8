"""The one reader of instants: when each row of a user's table is, however the file says it."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta, tzinfo
from decimal import Decimal

import numpy as np

from tablegen.errors import InputError, inform
from tablegen.numeric import Flags, Floats
from tablegen.numeric.instants import Scale
from tablegen.reading import dates, spelling
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import kind_of
from tablegen.reading.table import UserTable
from tablegen.reading.time_columns import TimeColumns, role_of, time_columns
from tablegen.reading.time_headings import SCALES, time_heading, zone_of
from tablegen.sky import Clock

_DAY_ZERO = {
    "mjd": datetime(1858, 11, 17),
    "excel": datetime(1899, 12, 30),
}
_JD_OF_MJD_ZERO = Decimal("2400000.5")
# A bare count of days could be either. As an MJD 55,000 is in 2009; in a spreadsheet, in 2050.
_LEAST_SERIAL, _LEAST_MJD, _MOST_MJD = 10_000, 55_000, 100_000
_SECONDS_BEHIND_TT = {"tt": 0.0, "tai": 32.184, "gps": 51.184}


@dataclass(frozen=True)
class Times:
    """An instant for each row, and the `columns` that gave them.

    `moments` are as written, and aware where the file gives a zone or an offset. `scales` has the
    scale that the file names for each row ("ut", "utc", "ut1", "tt", "tai" or "gps"), or "".
    `julian` says that they were Julian dates or MJDs, which belong to no zone or meridian.
    """

    moments: list[datetime]
    scales: list[str]
    columns: tuple[UserColumn, ...]
    julian: bool = False

    def __len__(self) -> int:
        return len(self.moments)

    @property
    def stated(self) -> Flags:
        """For each row, whether the file itself says by which clock its time is."""
        pairs = zip(self.moments, self.scales, strict=True)
        return np.array([moment.tzinfo is not None or bool(scale) for moment, scale in pairs])

    def tt(self, clock: Clock) -> Floats:
        """Days from J2000 in TT. `clock` serves for the rows for which the file names none."""
        first, last = (str(day) for day in clock.sky.dates)
        for row, moment in enumerate(self.moments):
            if not first < moment.date().isoformat() < last:
                problem = clock.sky.out_of_range(f"the date {moment.date()}")
                raise InputError(f"{self.columns[0].source.where(row)}: {problem}")
        greenwich = [m.astimezone(UTC) if m.tzinfo else m for m in self.moments]
        readings = np.array([m.replace(tzinfo=None) for m in greenwich], dtype="datetime64[us]")
        pairs = zip(self.moments, self.scales, strict=True)
        scales = np.array(["utc" if moment.tzinfo else scale for moment, scale in pairs])
        if self.julian and not self.stated.all():
            clock = julian_clock(clock, self.columns[0].source.name)
        tt = np.empty(len(self))
        for scale in sorted(set(scales.tolist())):
            rows = scales == scale
            lag = _SECONDS_BEHIND_TT.get(scale, 0.0) / 86_400
            tt[rows] = self._clock_for(scale, clock).at(readings[rows]) + lag
        return tt

    def _clock_for(self, scale: str, given: Clock) -> Clock:
        if not scale:
            return given
        if scale in _SECONDS_BEHIND_TT:
            return Clock(given.sky, "tt")
        if given.scale == "tt" or given.meridian:
            source = self.columns[0].source
            source.warn(f"its times are read as {scale.upper()}, as it says, and not as {given}.")
        if scale == "ut":  # Before 1925, astronomers counted Greenwich time from noon.
            kind: Scale = "ut1" if given.scale == "ut1" else "utc"
            return Clock(
                given.sky, kind, astronomical_day=given.astronomical_day and not self.julian
            )
        return Clock(given.sky, "ut1" if scale == "ut1" else "utc")


def julian_clock(clock: Clock, name: str) -> Clock:
    """The clock by which the Julian dates in the file `name` are: a table's, but at Greenwich."""
    plain = Clock(clock.sky, clock.scale)
    if clock.zone or clock.meridian or clock.astronomical_day:
        inform(f"{name}: Julian dates are read as {plain}, and not as {clock}.")
    return plain


def read_times(table: UserTable, column: UserColumn | None = None) -> Times:
    """When each row is. It finds the columns itself, unless `column` is the one with the dates.

    The date may be written out, or be a JD, an MJD, a spreadsheet's serial number, or columns of
    year, month and day. The time of day, the zone and the scale may have columns of their own,
    and a heading or a row of units may name the last two. What had to be assumed is a warning.
    """
    found = time_columns(table, column)
    if found is None:
        headings = ", ".join(each.heading for each in table.columns)[:300]
        raise InputError(
            f"{table.name} has no column 'time' or 'date'. Head one so, or jd or mjd. "
            f"Its columns are: {headings}."
        )
    return times_in(found)


def times_in(found: TimeColumns) -> Times:
    """The instants that these columns give."""
    moments = _days(found)
    if found.clock:
        moments = [day + time for day, time in zip(moments, _times_of_day(found), strict=True)]
    headings = [time_heading(each.heading) for each in (*found.clock, *found.date)]
    scales = [next((each.scale for each in headings if each.scale), "")] * len(moments)
    zones = [next((each.zone for each in headings if each.zone), None)] * len(moments)
    for row in range(len(moments)):
        # A heading that says UT outranks a column of zones, which is then the observer's own.
        if found.zone is not None and not scales[row]:
            scales[row], zones[row] = _clock_in(found.zone, row, zones[row])
        if found.scale is not None and not spelling.is_blank(found.scale.cells[row]):
            scales[row] = _scale_in(found.scale, row)
        if found.clock and (own := dates.zone_after(found.clock[0].cells[row])) is not None:
            zones[row] = own
    if role_of(found.date[0]) in ("jd", "mjd") and re.match("[hb]jd", found.date[0].key):
        found.date[0].source.warn(
            f"{found.date[0].heading!r} is read as a plain Julian date. The light time to the "
            "Sun, up to 8 minutes, is not taken out."
        )
    counted = found.counts_days and not found.clock
    if counted and day_count_of(found.date[0]) in ("jd", "mjd"):
        # A zone beside a Julian date is only the observer's own.
        return Times(moments, scales, tuple(found.all), julian=True)
    moments = [_zoned(moments[row], zones[row], found.date[0], row) for row in range(len(moments))]
    return Times(moments, scales, tuple(found.all))


def _days(found: TimeColumns) -> list[datetime]:
    if len(found.date) == 1:
        column = found.date[0]
        return _counted_days(column) if found.counts_days else column.instants()
    years, _, days = found.date
    for each in found.date:
        each.check_filled()
    # A program that holds them as floats writes 2027.0.
    fields = ([re.sub(r"[.,]0*$", "", cell) for cell in each.cells] for each in found.date)
    cells = [
        f"{dates.full_year(year, years.century)} {month} {day}"
        for year, month, day in zip(*fields, strict=True)
    ]
    if any(len(year) == 2 for year in years.cells):
        years.say_century(years.cells[0], cells[0].split()[0])
    heading = ", ".join(each.heading for each in found.date)
    return replace(days, heading=heading, cells=cells).instants()


def day_count_of(column: UserColumn) -> str | None:
    """What a column of numbers counts, "jd", "mjd" or "excel", by its heading or else its size."""
    if (role := role_of(column)) in ("jd", "mjd", "excel"):
        return role
    numbers = [number for number in column.numbers(blank=True) if number is not None]
    if all(10**6 < number < 4 * 10**6 for number in numbers):
        return "jd"
    if all(_LEAST_SERIAL < number < _MOST_MJD for number in numbers):
        return "mjd" if min(numbers) >= _LEAST_MJD else "excel"
    return None


def _counted_days(column: UserColumn) -> list[datetime]:
    count = day_count_of(column)
    if count is None:
        return column.instants()
    moments = []
    for row, number in enumerate(column.numbers()):
        days = number - _JD_OF_MJD_ZERO if count == "jd" else number
        try:
            since = timedelta(microseconds=round(days * 86_400_000_000))
            moments.append(_DAY_ZERO.get(count, _DAY_ZERO["mjd"]) + since)
        except OverflowError:
            problem = f"{column.cells[row][:40]} is outside the years 1 to 9999. Write it in full."
            raise column.error(row, problem) from None
    if count != "jd" and role_of(column) != count:
        names = {"excel": "a spreadsheet's serial dates", "mjd": "Modified Julian Dates"}
        other = "mjd" if count == "excel" else "excel"
        column.source.warn(
            f"{column.heading!r} is read as {names[count]}, so {column.cells[0]} is "
            f"{moments[0].date()}. If they are {names[other]}, head the column {other!r}."
        )
    return moments


def _times_of_day(found: TimeColumns) -> list[timedelta]:
    clock = found.clock[0]
    if len(found.clock) > 1:
        fields = zip(*(each.cells for each in found.clock), strict=True)
        return replace(clock, cells=[":".join(each) for each in fields]).times()
    if kind_of(clock) != "number":
        return clock.times()
    if all(re.fullmatch(r"\d{3,4}|\d{6}([.,]\d+)?", cell) for cell in clock.cells):
        padded = (cell.zfill(4) for cell in clock.cells)  # 2130 or 213005
        return replace(clock, cells=[f"{c[:2]}:{c[2:4]}:{c[4:] or 0}" for c in padded]).times()
    numbers = clock.numbers()
    clock.check_range(numbers, 0, 24, "hours")
    in_hours = clock.unit == "h" or role_of(clock) == "hour"
    of_day = not in_hours and max(numbers) < 1
    if not in_hours and any(numbers):
        unit = "fractions of a day" if of_day else "hours and their decimals"
        clock.source.warn(f"{clock.heading!r} is read as {unit}. If not, write it like 21:30.")
    microseconds = 3_600_000_000 * (24 if of_day else 1)
    return [timedelta(microseconds=round(number * microseconds)) for number in numbers]


def _clock_in(column: UserColumn, row: int, usual: tzinfo | None) -> tuple[str, tzinfo | None]:
    """The scale or the zone that a cell of a column of zones names."""
    cell = column.cells[row]
    if spelling.is_blank(cell):
        return "", usual
    if cell.casefold() in SCALES and SCALES[cell.casefold()] not in ("ut", "utc"):
        return SCALES[cell.casefold()], None
    try:
        if column.unit == "h" and re.fullmatch(r"[+-]?1?\d(\.\d+)?", cell):
            return "", dates.offset_zone(round(float(cell) * 3600))
        return "", zone_of(cell)
    except InputError as error:
        raise column.error(row, str(error)) from None


def _scale_in(column: UserColumn, row: int) -> str:
    cell = column.cells[row]
    if cell.casefold() not in SCALES:
        raise column.error(row, f"{cell[:40]!r} is no time scale. Write UTC, UT1, TT, TDB or TAI.")
    return SCALES[cell.casefold()]


def _zoned(moment: datetime, zone: tzinfo | None, column: UserColumn, row: int) -> datetime:
    """The moment with its offset from Greenwich. One that the cell itself gives comes first."""
    if zone is None or moment.tzinfo is not None:
        return moment
    offset, other = (moment.replace(tzinfo=zone, fold=fold).utcoffset() for fold in (0, 1))
    fixed = dates.offset_zone(round((offset or timedelta()).total_seconds()))
    if offset != other:
        column.source.warn(
            f"the clocks of {zone} change at {moment:%Y-%m-%d %H:%M} "
            f"({column.source.line_word} {column.source.lines[row]}), which is read as {fixed}. "
            "Write the offset after the time to settle it."
        )
    return moment.replace(tzinfo=fixed)
