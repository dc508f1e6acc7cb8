"""A user's table with the columns that say when each row is made into one."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise
from statistics import median

from tablegen.errors import inform
from tablegen.reading import dates, spelling
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import kind_of, places_of
from tablegen.reading.table import UserTable
from tablegen.reading.time_columns import TimeColumns, role_of, time_columns
from tablegen.reading.time_headings import time_heading
from tablegen.reading.times import day_count_of, times_in

_ROUND_TIMES = [timedelta(seconds=each) for each in (3600, 60, 1, 0.1, 0.01, 0.001)]
_STEADY = timedelta(minutes=3)


def with_times(table: UserTable, always: bool = False) -> UserTable:
    """The table with its date, time of day and zone in one column, however many they had.

    Unless `always`, a time is taken as a value of its own where it changes steadily from one
    date to the next, as that of a transit does. A Julian date stays a number.
    """
    return joined(table, always_clock=always)


def joined(
    table: UserTable,
    always_clock: bool = False,
    day_counts: bool = False,
    apart: Sequence[str] = (),
) -> UserTable:
    """As `with_times`. With `day_counts` a JD or MJD becomes a date too.

    A time of day that is named in `apart` is left as a value.
    """
    for offsets in [c for c in table.columns if c.key.endswith("_offset_h")]:
        table = _with_offsets(table, offsets)
    found = time_columns(table)
    if found is None or not _leads(table, found):
        return table
    if found.counts_days and not _is_date_number(found.date[0], day_counts):
        return table
    if found.clock and _clock_is_value(table, found, always_clock, apart):
        found = replace(found, clock=[], zone=None)
    date = found.date[0]
    if len(found.all) == 1 and not found.counts_days and time_heading(date.heading).zone is None:
        return table
    times = times_in(found)
    moments = _rounded(times.moments, date) if found.counts_days else times.moments
    timed = any(moment.tzinfo or moment.time() != datetime.min.time() for moment in moments)
    cells = [(moment if timed else moment.date()).isoformat() for moment in moments]
    heading = date.heading if kind_of(date) == "instant" else "Date"
    if len(scales := set(times.scales)) > 1:
        table.source.warn("its rows are on different time scales, which are not told apart.")
    elif (scale := scales.pop()) and not time_heading(heading).scale:
        heading = f"{heading} ({scale.upper()})"
    whole = replace(date, heading=heading, key="time" if timed else "date", cells=cells)
    others = found.all[1:]
    kept = (c for c in table.columns if all(c is not each for each in others))
    return replace(table, columns=tuple(whole if c is date else c for c in kept))


def _leads(table: UserTable, found: TimeColumns) -> bool:
    """Whether the dates could be the argument: none is blank, and no value is before them."""
    before = table.columns[: min(map(table.columns.index, found.date))]
    numbering = before[:1] if before and before[0].cells[0] in ("0", "1") else ()
    if any(kind_of(c) != "text" and c not in (*numbering, *found.all) for c in before):
        return False
    return not any(spelling.is_blank(cell) for each in found.date for cell in each.cells)


def _is_date_number(column: UserColumn, day_counts: bool) -> bool:
    count = day_count_of(column) if not column.unit or column.unit == "d" else None
    if count is None:
        return False
    # A spreadsheet's serial number means nothing to a reader, as a Julian date does.
    return day_counts or (count == "excel" and role_of(column) in ("date", "excel"))


def _clock_is_value(
    table: UserTable, found: TimeColumns, always: bool, apart: Sequence[str]
) -> bool:
    clock = found.clock[0]
    if any(table.find(name) is clock for name in apart):
        return True
    if any(map(spelling.is_blank, clock.cells)) or kind_of(clock) == "text":
        if always:
            table.source.warn(f"{clock.heading!r} lacks some times, so each row is taken as at 0h.")
        return True
    days = set(zip(*(each.cells for each in found.date), strict=True))
    if len(days) < len(table) or len(set(clock.cells)) == 1 or len(found.clock) > 1:
        return False
    values = [c for c in table.columns if c not in found.all and kind_of(c) != "text"]
    if not values or (not always and kind_of(clock) == "angle" and _is_steady(clock)):
        return True
    inform(
        f"{table.name}: each row is taken to be for the time under {clock.heading!r}. "
        "If that is a value, name it with --column."
    )
    return False


def _is_steady(clock: UserColumn) -> bool:
    steps = [after - before for before, after in pairwise(clock.times())]
    changes = [abs(after - before).total_seconds() for before, after in pairwise(steps)]
    if not changes:
        return False
    usual = median(abs(step).total_seconds() for step in steps)
    return median(changes) <= max(usual / 4, _STEADY.total_seconds())


def _rounded(moments: list[datetime], column: UserColumn) -> list[datetime]:
    """The whole hours, minutes or seconds that a day's decimals could only come near."""
    places = max(places_of(number) for number in column.numbers())
    # A float holds a Julian date to 40 microseconds.
    doubt = max(timedelta(days=0.5 / 10**places), timedelta(microseconds=50))
    origin = datetime.combine(moments[0].date(), datetime.min.time(), moments[0].tzinfo)
    for unit in _ROUND_TIMES:
        near = [origin + round((moment - origin) / unit) * unit for moment in moments]
        if all(abs(a - b) <= doubt for a, b in zip(near, moments, strict=True)):
            return near
    return moments


def _with_offsets(table: UserTable, offsets: UserColumn) -> UserTable:
    """Local times joined to their offsets, which a workbook of ours keeps in `time_offset_h`."""
    local = next((c for c in table.columns if f"{c.key}_offset_h" == offsets.key), None)
    if local is None or kind_of(local) != "instant":
        return table
    pairs = zip(local.instants(blank=True), offsets.numbers(blank=True), strict=True)
    cells = list(local.cells)
    for row, (moment, hours) in enumerate(pairs):
        if moment is not None and hours is not None and abs(hours) < 24:
            cells[row] = moment.replace(tzinfo=dates.offset_zone(round(hours * 3600))).isoformat()
    kept = (replace(c, cells=cells) if c is local else c for c in table.columns if c is not offsets)
    return replace(table, columns=tuple(kept))
