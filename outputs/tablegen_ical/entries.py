"""A part's rows as entries of a calendar: when each is, in UTC, and what to call it."""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime
from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen import layout, sky
from tablegen.numeric import DAY, SECOND, row_blocks

_FIELD = re.compile(r"\{(\w+)\}")
# A shorter word, such as "of", says nothing of the subject.
_TELLING_WORD = re.compile(r"[^\W\d]{4,}")
_SPACES = str.maketrans(
    {layout.FIELD_GAP: " ", layout.FIGURE_SPACE: None, layout.GROUP_GAP: None, "\n": " "}
)
_UNITS_IN_LABELS = ("", "deg", "arcmin", "arcsec")


class Entry(NamedTuple):
    """`start` is in UTC, or a date for a whole day. `identity` is the row's words, as data.

    `key` is that of the column which gave the start.
    """

    start: datetime | date
    summary: str
    details: Sequence[str]
    identity: Sequence[object]
    key: str


def event_time(part: tg.Part) -> tg.Column | None:
    """The column that says when, if the part is a list of events in time."""
    return next(iter(_instants(part)), None) if part.events else None


def daily_events(part: tg.Part) -> list[tg.Column]:
    """The columns of a series in time that hold events, such as each day's sunrise."""
    arguments = [part[key] for key in part.argument]
    in_time = any(isinstance(column.values, tg.Instants) for column in arguments)
    if part.events or not in_time or not all(map(_is_time_or_words, arguments)):
        return []
    return [column for column in _instants(part) if column.key not in part.argument]


def entries_of(table: tg.Table, part: tg.Part) -> Iterator[Entry]:
    """An entry for each row of a list of events, or for each event of a series."""
    if (when := event_time(part)) is not None:
        yield from _listed(table, part, when)
        return
    # Where one table has several sites, they are part of its argument.
    names = [part[key] for key in part.argument if isinstance(part[key].style, tg.Text)]
    for column in daily_events(part):
        seen = set()  # A table by the hour repeats each day's events.
        for member in filter(None, (column, column.second)):
            for row, start in _starts(table, part, member):
                identity = (column.key.removesuffix("_time"), *(each[row] for each in names))
                if (start, identity) not in seen:
                    seen.add((start, identity))
                    words = [*(_words(each, row) for each in names), _heading(column)]
                    summary = _with_subject(": ".join(words), table)
                    yield Entry(start, summary, (), identity, column.key)


def _listed(table: tg.Table, part: tg.Part, when: tg.Column) -> Iterator[Entry]:
    exported = [column for column in part.columns if column.only != "page" and column is not when]
    names = [column for column in exported if _names_things(column)]
    summarised = (part.events, "description" if _is_described(part) else "")
    others = [column for column in exported if column.key not in summarised]
    times = {
        column.key: dict(_starts(table, part, column))
        for column in others
        if isinstance(column.values, tg.Instants)
    }
    for row, start in _starts(table, part, when):
        details = [
            tg.say("{heading}: {value}", heading=_heading(column), value=value)
            for column in others
            if row not in column.reasons
            and (
                value := _moment(times[column.key][row])
                if column.key in times
                else _value(column, row)
            )
        ]
        identity = [column[row] for column in names if column.key != "description"]
        summary = _summary(table, part, row)
        yield Entry(start, summary, list(map(tg.local, details)), identity, when.key)


def _summary(table: tg.Table, part: tg.Part, row: int) -> str:
    """The row's event in full, or its `description`, or else the words that name it."""
    event = part[part.events]
    sites = [key for key in part.argument if key != event.key and _names_things(part[key])]
    opening = "".join(f"{_words(part[key], row)}: " for key in sites)
    template = event.style.in_full.get(event[row]) if isinstance(event.style, tg.Text) else None
    if template and all(key in part for key in _FIELD.findall(template)):
        return opening + _FIELD.sub(lambda found: _words(part[found[1]], row), template)
    if _is_described(part):
        return opening + _words(part["description"], row)
    leading = part.columns[: part.columns.index(event)] if event in part.columns else ()
    words = [_words(each, row) for each in leading if _names_things(each)]
    summary = ": ".join(filter(None, [*words, _label(event, row)]))
    return _with_subject(summary, table)


def _is_described(part: tg.Part) -> bool:
    """Whether a list's events are bare keys, for which a column `description` has the words."""
    event = part[part.events]
    labelled = isinstance(event.style, tg.Text) and bool(event.style.labels)
    return "description" in part and not labelled and len(part) > 0 and _is_key(event[0])


def _is_key(value: object) -> bool:
    return isinstance(value, str) and value.isidentifier() and value.islower()


def _with_subject(words: str, table: tg.Table) -> str:
    """The words, with what the table is about unless they say that already."""
    subject = re.sub(r",? [\d–]+$", "", table.title)
    ours, theirs = (set(_TELLING_WORD.findall(each.casefold())) for each in (words, subject))
    if not subject or ours & theirs:
        return words
    return f"{words} ({subject})" if words else subject


def _starts(
    table: tg.Table, part: tg.Part, column: tg.Column
) -> Iterator[tuple[int, datetime | date]]:
    """Each row that has an instant in this column, and that instant in UTC, or its date."""
    instants, style = column.values, column.style
    assert isinstance(instants, tg.Instants)
    whole_days = isinstance(style, tg.When) and style.tick == DAY and "time" not in column.key
    scale = instants.scale or table.time_scale
    if scale is None and not whole_days and not instants.zoned:
        tg.warn(f"Nothing says what clock {column.key!r} is by, so the calendar takes it as UTC.")
    for rows in row_blocks(len(part) - part.spare):
        if whole_days:
            starts = instants.local[rows].astype("datetime64[D]").tolist()
        else:
            readings = _in_utc(tg.Instants(instants.readings[rows]), scale, table).tolist()
            starts = [reading and reading.replace(tzinfo=UTC) for reading in readings]
        yield from ((row, start) for row, start in enumerate(starts, rows.start) if start)


def _in_utc(instants: tg.Instants, scale: str | None, table: tg.Table) -> np.ndarray:
    """Readings of a time scale as civil time at Greenwich, to the nearest second."""
    if scale in ("tt", "ut1"):
        heavens = sky.load(delta_t=table.delta_t)
        tt = sky.Clock(heavens, "tt" if scale == "tt" else "ut1").tt(instants)
        instants = sky.Clock(heavens, "utc").instants(tt)
    return instants.rounded(SECOND).readings


def _instants(part: tg.Part) -> list[tg.Column]:
    exported = (column for column in part.columns if column.only != "page")
    return [column for column in exported if isinstance(column.values, tg.Instants)]


def _is_time_or_words(column: tg.Column) -> bool:
    return isinstance(column.style, tg.When | tg.Text)


def _names_things(column: tg.Column) -> bool:
    """Whether a column has words, and not just yes and no."""
    if not isinstance(column.style, tg.Text) or column.only == "page":
        return False
    present = (column[row] for row in range(len(column)) if row not in column.reasons)
    return not isinstance(next(present, None), bool)


def _heading(column: tg.Column) -> str:
    """What a column holds. Its `meaning` says that best, but is never translated."""
    return (column if tg.language() == "en" else column.but(meaning="")).description or column.key


def _words(column: tg.Column, row: int) -> str:
    """A value as it stands alone: "Io", where the page has "I"."""
    in_full = column.style.in_full if isinstance(column.style, tg.Text) else {}
    return in_full.get(column[row]) or _label(column, row)


def _label(column: tg.Column, row: int) -> str:
    label = layout.label(column, row).translate(_SPACES).strip()
    return label.replace("_", " ") if _is_key(label) else label


def _value(column: tg.Column, row: int) -> str:
    """A value for an entry's details, with its unit."""
    if isinstance(value := column[row], bool):
        return tg.local("yes") if value else tg.local("no")
    style, text = column.style, _words(column, row)
    if isinstance(style, tg.Fixed) and style.times == 1 and column.unit not in _UNITS_IN_LABELS:
        return f"{text} {'%' if column.unit == 'percent' else column.unit}"
    return text


def _moment(start: datetime | date) -> str:
    if isinstance(start, datetime):
        return f"{start.replace(tzinfo=None).isoformat(' ')} UTC"
    return start.isoformat()
