"""The file: which parts of a book go into it, and how each entry is known again."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import BinaryIO

import icalendar

import tablegen as tg
from tablegen_ical.entries import Entry, daily_events, entries_of, event_time

# The standard asks when each entry was written. With no clock in it, a file is always the same.
_WRITTEN = datetime(2000, 1, 1, tzinfo=UTC)
# An event is known by the hour in which it falls, so that a new ΔT does not make it another.
# These hours begin at an odd moment, which no rounded time can be.
_HOURS_FROM = datetime(2000, 1, 1, 0, 17, 23, 400_000, tzinfo=UTC)
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f]")
_END = b"END:VCALENDAR\r\n"


def write_calendar(book: tg.Book, stream: BinaryIO) -> None:
    """Write every entry once, though two sections may list it."""
    chosen = _chosen_parts(book)
    calendar = icalendar.Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", f"-//tablegen//tablegen {tg.__version__}//EN")
    calendar.add("calscale", "GREGORIAN")
    for name in ("name", "x-wr-calname"):
        calendar.add(name, icalendar.vText(_text(" ".join(book.title.split()))))
    stream.write(calendar.to_ical().removesuffix(_END))
    written = set()
    for table, part in chosen:
        for uid, entry in _identified(table, part):
            if uid not in written:
                written.add(uid)
                stream.write(_event(table, uid, entry).to_ical())
    stream.write(_END)
    if not written:
        tg.warn("There is no event in this span, so the calendar is empty.")


def _chosen_parts(book: tg.Book) -> list[tuple[tg.Table, tg.Part]]:
    """The parts that the user picked, or else each table's first list of events."""
    chosen = []
    for table in book.tables:
        lists = [part for part in table.parts if event_time(part) is not None]
        series = [part for part in table.parts if daily_events(part)]
        if book.volume:  # An ephemeris would fill the calendar with its transits.
            series = [part for part in series if part.argument == ("date",)]
        if book.volume and not table.picked and not _prints_rows(table):
            lists = []  # They are the thousands of points behind a chart.
        able = lists + series
        parts = able if table.picked else able[:1]
        chosen += [(table, part) for part in parts]
        if not book.volume and (others := [part.name for part in able if part not in parts]):
            tg.inform(
                f"The calendar holds only the part {parts[0].name!r}. "
                f"For others, give --part {','.join([parts[0].name, *others])}."
            )
    if not chosen:
        raise tg.UnsuitedError(
            f"{book.title!r} has no events to put in a calendar. "
            "Make a list of events, such as moon-phases, or keep a column of their times."
        )
    used = {table for table, _ in chosen}
    if titles := [repr(each.title) for each in book.tables if each.parts and each not in used]:
        tg.inform(f"The calendar leaves out sections with no events: {', '.join(titles)}.")
    return chosen


def _prints_rows(table: tg.Table) -> bool:
    return table.pages is not None or any(isinstance(item, tg.Part) for item in table.shown)


def _identified(table: tg.Table, part: tg.Part) -> Iterator[tuple[str, Entry]]:
    """Each entry with its UID, which a user's span, zone, time scale or title cannot change."""
    # The table's own title tells the Sun's risings from the Moon's. Its figures are the span.
    subject = "".join(filter(str.isalpha, table.own_title or table.title))
    seen: Counter[str] = Counter()
    for entry in entries_of(table, part):
        site = table.site_of(entry.key)
        where = site and f"{site.latitude:.4f} {site.longitude:.4f}"
        when: object = entry.start
        if isinstance(entry.start, datetime):
            when = (entry.start - _HOURS_FROM) // timedelta(hours=1)
        identity = "\n".join(map(str, (table.name, subject, where, when, *entry.identity)))
        seen[identity] += 1
        digest = hashlib.sha256(f"{identity}\n{seen[identity]}".encode(errors="replace"))
        yield f"{digest.hexdigest()[:32]}@tablegen", entry


def _event(table: tg.Table, uid: str, entry: Entry) -> icalendar.Event:
    event = icalendar.Event()
    event.add("uid", uid)
    event.add("dtstamp", _WRITTEN)
    event.add("dtstart", entry.start)
    event.add("summary", _text(" ".join(entry.summary.split())))
    event.add("description", _text("\n".join([*entry.details, table.title])))
    event.add("transp", "TRANSPARENT")  # It does not make its reader busy.
    if (site := table.site_of(entry.key)) is not None:
        event.add("geo", (round(site.latitude, 6), round(site.longitude, 6)))
        event.add("location", _text(str(site)))
    return event


def _text(words: str) -> str:
    """Words without the control characters that a calendar cannot hold."""
    return _CONTROL.sub("", words)
