"""Which columns of a user's table say when each row is."""

import re
from dataclasses import dataclass, field, replace

from tablegen.errors import InputError
from tablegen.reading import dates, spelling
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import kind_of
from tablegen.reading.table import UserTable
from tablegen.reading.time_headings import SCALES, Role, time_heading, zone_of

_SAMPLE = 50
_DAY_COUNTS: tuple[Role, ...] = ("jd", "mjd", "excel")
_CLOCK_FIELDS: tuple[Role, ...] = ("hour", "minute", "second")


@dataclass(frozen=True)
class TimeColumns:
    """`date` is one column, or three: year, month and day. `clock` is one, or up to three."""

    date: list[UserColumn]
    clock: list[UserColumn] = field(default_factory=list)
    zone: UserColumn | None = None
    scale: UserColumn | None = None

    @property
    def all(self) -> list[UserColumn]:
        """Every one of them."""
        return [*self.date, *self.clock, *(c for c in (self.zone, self.scale) if c is not None)]

    @property
    def counts_days(self) -> bool:
        """Whether the date is a number, such as a Julian date."""
        return len(self.date) == 1 and kind_of(self.date[0]) == "number"


def role_of(column: UserColumn) -> Role | None:
    """The part that a column's heading gives it in saying when."""
    return time_heading(column.heading).role


def time_columns(table: UserTable, date: UserColumn | None = None) -> TimeColumns | None:
    """The columns, if the table has dates. `date` is the one to start from, if that is known."""
    roles: dict[Role | None, list[UserColumn]] = {}
    for column in table.columns:
        if not all(map(spelling.is_blank, column.cells)):
            roles.setdefault(role_of(column), []).append(column)
    days = [date] if date is not None else _date_columns(table, roles)
    if not days:
        return None
    found = TimeColumns(days)
    if not any(re.search(r"\d ?[:hʰ] ?\d|\dT\d", cell) for cell in _sample(days[-1])):
        found = replace(found, clock=_clock_columns(roles, days))
    # A workbook of ours keeps the offsets of `time` in `time_offset_h`.
    offsets = [c for c in table.columns if c.key == f"{days[0].key}_offset_h"]
    zones = offsets or [c for c in roles.get("zone", ()) if _could_be_zones(c)]
    scales = [c for c in roles.get("scale", ()) if _sample(c)[0].casefold() in SCALES]
    return replace(found, zone=next(iter(zones), None), scale=next(iter(scales), None))


def _date_columns(table: UserTable, roles: dict[Role | None, list[UserColumn]]) -> list[UserColumn]:
    headed = [c for c in table.columns if role_of(c) in ("date", "time", "day")]
    if spelt := [c for c in headed if kind_of(c) == "instant"]:
        # Of a date and a full instant beside it, the instant says more.
        timed = [c for c in spelt if ":" in _sample(c)[0]]
        return (timed or spelt)[:1]
    days = roles.get("day", []) or roles.get("date", [])
    if "year" in roles and "month" in roles and days and kind_of(days[0]) == "number":
        return [roles["year"][0], roles["month"][0], days[0]]
    if counted := [c for role in _DAY_COUNTS for c in roles.get(role, ())]:
        return counted[:1]
    unheaded = [c for c in table.columns if kind_of(c) == "instant"]
    # Failing those, any column headed as dates: reading it will say what is wrong.
    doubtful = [c for c in (*roles.get("date", ()), *roles.get("time", ())) if not _is_clock(c)]
    return (unheaded or doubtful)[:1]


def _clock_columns(
    roles: dict[Role | None, list[UserColumn]], days: list[UserColumn]
) -> list[UserColumn]:
    named = [*roles.get("time", ()), *roles.get("hour", ())]
    named = [c for c in named if c is not days[0] and kind_of(c) != "instant"]
    if not named:
        return []
    # Where the time is given twice, Greenwich's needs no zone.
    clock = next((c for c in named if time_heading(c.heading).scale), named[0])
    if kind_of(clock) != "number" or "minute" not in roles:
        return [clock]
    return [clock, *(roles[role][0] for role in _CLOCK_FIELDS[1:] if role in roles)]


def _sample(column: UserColumn) -> list[str]:
    filled = [spelling.plain(c) for c in column.cells[:_SAMPLE] if not spelling.is_blank(c)]
    return filled or [next((c for c in column.cells if not spelling.is_blank(c)), "")]


def _is_clock(column: UserColumn) -> bool:
    return kind_of(column) == "angle" and not dates.looks_like_date(_sample(column)[0])


def _could_be_zones(column: UserColumn) -> bool:
    """A bare `zone` may be a survey's, so its first cell must name a time zone."""
    if column.key != "zone":
        return True
    try:
        zone_of(_sample(column)[0])
    except InputError:
        return "/" in _sample(column)[0]
    return True
