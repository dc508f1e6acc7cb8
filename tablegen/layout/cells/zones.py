"""Telling the reader which time a zone's clocks keep, and when they change."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from typing import NamedTuple

from tablegen.layout.cells.dates import printed_readings
from tablegen.layout.cells.grid import Strip
from tablegen.model.column import Column
from tablegen.model.styles import When
from tablegen.numeric import Instants
from tablegen.sky.zones import zone
from tablegen.words import date_words, listed, local, say

# No zone changes its clocks and changes them back within this time.
_SEARCH_STEP = timedelta(days=14)
_MINUTE = timedelta(minutes=1)
# A page with more changes than this does not list them.
_MOST_LISTED = 4
# Nor are they sought over a longer time than this.
_LONGEST_SEARCH = timedelta(days=800)

# The times that have other letters in some languages, as CET is MEZ in German.
_TRANSLATED: dict[str, str] = {
    name: name
    for name in (
        *(say("WET", context="time"), say("WEST", context="time")),
        *(say("CET", context="time"), say("CEST", context="time")),
        *(say("EET", context="time"), say("EEST", context="time")),
    )
}


class Change(NamedTuple):
    """When the clocks change, by the time that they kept until then, and what they keep next."""

    reading: datetime
    forward: bool
    name: str


def zone_of(columns: Sequence[Column]) -> tzinfo | None:
    """The one named zone that these columns' times are in. A bare offset needs no naming."""
    names = {c.values.zone for c in columns if isinstance(c.values, Instants) and c.values.zone}
    if len(names) != 1 or (name := names.pop()).startswith("UTC"):
        return None
    return zone(name)


def time_name(moment: datetime) -> str:
    """What a zone's time is called at a moment: "BST", or "UTC+8" if it has no name."""
    name = moment.tzname() or ""
    if name[:1] not in "+-":
        return local(_TRANSLATED.get(name, name))
    minutes = f":{name[3:5]}" if name[3:] else ""
    return f"UTC{name[0].replace('-', '−')}{int(name[1:3])}{minutes}"


def row_moments(column: Column, clocks: tzinfo) -> list[datetime | None]:
    """Each row's instant in the zone. A bare date stands for its noon."""
    instants = column.values
    assert isinstance(instants, Instants)
    if instants.zoned:
        readings = instants.readings.tolist()
        return [each and each.replace(tzinfo=UTC).astimezone(clocks) for each in readings]
    days = printed_readings(column).tolist()
    return [each and each.replace(hour=12, tzinfo=clocks) for each in days]


def is_dated(column: Column, is_argument: bool) -> bool:
    """Whether a column tells the date of zoned times: its own, or those of its row."""
    instants, style = column.values, column.style
    if not isinstance(instants, Instants) or not isinstance(style, When) or not style.date:
        return False
    return instants.zoned or (is_argument and not style.fields)


def zone_strip(moments: Sequence[datetime | None]) -> Strip | None:
    """The time's name at the head of each column and wherever it changes; None if it never does."""
    names = [time_name(each) if each else "" for each in moments]
    if len(set(names) - {""}) < 2:
        return None
    short, last = [], ""
    for name in names:
        short.append("" if name == last else name)
        last = name or last
    return Strip(names, short, each_block=False, align="left", face="italic", small=True, gap=0.4)


def changes(first: datetime, last: datetime) -> list[Change]:
    """The changes of the clocks between two moments of one zone."""
    clocks = first.tzinfo

    def offset(utc: datetime) -> timedelta:
        return utc.astimezone(clocks).utcoffset() or timedelta(0)

    found = []
    start, stop = first.astimezone(UTC).replace(second=0, microsecond=0), last.astimezone(UTC)
    while start < stop:
        low, high = start, min(start + _SEARCH_STEP, stop)
        start, before = high, offset(low)
        if before == offset(high):
            continue
        while high - low > _MINUTE:
            middle = low + max((high - low) // 2 // _MINUTE, 1) * _MINUTE
            low, high = (middle, high) if offset(middle) == before else (low, middle)
        reading = (high + before).replace(tzinfo=None)
        found.append(Change(reading, offset(high) > before, time_name(high.astimezone(clocks))))
    return found


def zone_note(moments: Sequence[datetime | None], whole_days: bool) -> str:
    """Which time these moments are in, and when the clocks change among them."""
    known = [each for each in moments if each]
    if not known:
        return ""
    first, last = min(known), max(known)
    if whole_days:
        first, last = first.replace(hour=0), last.replace(hour=23, minute=59)
    found = changes(first, last) if last - first <= _LONGEST_SEARCH else None
    if found is None or len(found) > _MOST_LISTED:
        names = listed(dict.fromkeys(map(time_name, known)))
        return local(say("Times are by the clocks, in {names}.", names=names))
    if not found:
        return local(say("Times are in {name}.", name=time_name(first)))
    opening = local(say("Times are in {name} at first.", name=time_name(first)))
    return " ".join([opening, *map(_change_words, found)])


def _change_words(change: Change) -> str:
    fields = {
        "date": date_words(change.reading, year=False),
        "time": f"{change.reading:%H:%M}",
        "name": change.name,
    }
    if change.forward:
        return local(say("On {date} at {time} the clocks go forward to {name}.", **fields))
    return local(say("On {date} at {time} the clocks go back to {name}.", **fields))
