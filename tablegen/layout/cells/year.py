"""The grid of a daily part with the days down the page and the months across it."""

from dataclasses import replace

import numpy as np

from tablegen.layout.cells.advice import legend, second_events_note
from tablegen.layout.cells.dates import printed_readings
from tablegen.layout.cells.grid import Field, Grid, Strip
from tablegen.layout.cells.strips import value_strips
from tablegen.layout.cells.zones import row_moments, time_name, zone_note, zone_of
from tablegen.model.column import Column
from tablegen.model.part import Part
from tablegen.model.styles import When
from tablegen.numeric import Ints, Missing
from tablegen.words import local, month_name

_DAYS = 31
_NO_DAY = -1


def year_grid(part: Part, point: str) -> Grid:
    """A page for each year, with a line for each day of the month."""
    count = len(part) - part.spare
    dates, *entries = [column for column in part.columns if column.only != "data"]
    days = printed_readings(dates)[:count].astype("M8[D]")
    months = days.astype("M8[M]").astype(np.int64)
    years = np.unique(months // 12)
    # The part's row for each line of each month.
    rows = np.full((12, len(years) * _DAYS), _NO_DAY)
    day_of_month = (days - days.astype("M8[M]")).astype(np.int64)
    rows[months % 12, np.searchsorted(years, months // 12) * _DAYS + day_of_month] = range(count)

    clocks = zone_of(part.columns)
    moments = row_moments(dates, clocks)[:count] if clocks else []
    names = [time_name(each) for each in moments if each]
    changed = {row for row in range(1, len(names)) if names[row] != names[row - 1]}

    numbers = [str(day) for _ in years for day in range(1, _DAYS + 1)]
    fields = [Field(dates.key, local("Day"), [Strip(numbers, numeric=True)])]
    for month in np.unique(months % 12).tolist():
        group = local(month_name(month + 1, short=True))
        for entry in entries:
            strips = value_strips(_in_month(entry, rows[month]), point, False, part.plain)
            strips[-1].bold = frozenset(
                np.flatnonzero(np.isin(rows[month], list(changed))).tolist()
            )
            key = f"month{month + 1}_{entry.key}"
            if entry.joined and entry is not entries[0]:
                fields[-1].strips += [replace(strip, gap=0.3) for strip in strips]
            elif len(entries) == 1:
                fields.append(Field(key, group, strips))
            else:
                fields.append(Field(key, entry.heading, strips, group, ruled=entry is entries[0]))

    def notes(start: int, stop: int) -> tuple[str, ...]:
        shown = rows[:, start:stop][rows[:, start:stop] != _NO_DAY]
        within = range(shown.min(), shown.max() + 1) if len(shown) else range(0)
        found = [
            f"{entries[0].description}." if len(entries) == 1 else "",
            *part.notes,
            legend(entries, within, part.plain),
            second_events_note(dates, entries, within, point) if part.plain else "",
            zone_note(moments[within.start : within.stop], whole_days=True),
            local("Those days are in bold.") if changed.intersection(within) else "",
        ]
        return tuple(filter(None, found))

    def guide(start: int, stop: int) -> str:
        return str(1970 + years[start // _DAYS])

    lines = len(numbers)
    return Grid(
        fields,
        lines,
        guide,
        notes(0, lines),
        blocks=[line for line in range(1, lines) if line % _DAYS in range(0, 30, 5)],
        turns=range(_DAYS, lines, _DAYS),
        folds=1,
        point=point,
        page_notes=notes,
        one_page=True,
    )


def _in_month(column: Column, rows: Ints) -> Column:
    """A column's values on one month's lines, blank where the month has no such day."""
    absent = np.flatnonzero(rows == _NO_DAY).tolist()
    taken = column.take(np.maximum(rows, 0).tolist())
    style = replace(column.style, date=False) if isinstance(column.style, When) else column.style
    second = taken.second
    if second is not None:
        second = second.but(
            reasons={**second.reasons, **dict.fromkeys(absent, Missing.NONE_THAT_DAY)}
        )
    return taken.but(
        reasons={**taken.reasons, **dict.fromkeys(absent, Missing.NOT_APPLICABLE)},
        second=second,
        style=style,
        pictures=[None if row in absent else each for row, each in enumerate(taken.pictures)],
    )
