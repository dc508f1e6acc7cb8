"""The grid of a part that has a line for each row: plain, double-entry or critical."""

from collections.abc import Callable, Sequence
from datetime import datetime

import numpy as np

from tablegen.layout.cells.advice import (
    clock_note,
    difference_note,
    interpolation_note,
    legend,
    second_events_note,
)
from tablegen.layout.cells.dates import date_guide, printed_readings
from tablegen.layout.cells.grid import Field, Grid
from tablegen.layout.cells.strips import difference_strips, label, value_strips
from tablegen.layout.cells.zones import is_dated, row_moments, zone_note, zone_of, zone_strip
from tablegen.model.column import Column
from tablegen.model.forms import Critical, DoubleEntry, Rows
from tablegen.model.part import Part
from tablegen.model.spacing import step_changes
from tablegen.model.styles import Sexagesimal
from tablegen.model.tidy import stride
from tablegen.numeric import Exact, Instants
from tablegen.words import local, say

_PERIODS = {"day": "datetime64[D]", "month": "datetime64[M]", "year": "datetime64[Y]"}
_CRITICAL = say(
    "Take the value between the two limits that enclose the argument; at a limit, the one above."
)


def rows_grid(part: Part, form: Rows, point: str) -> Grid:
    """The cells of a part whose form is `Rows` or one of its kinds."""
    if isinstance(form, DoubleEntry) and len(part):
        part = _pivot(part, point)
    columns = [column for column in part.columns if column.only != "data"]
    argument, critical = columns[0], isinstance(form, Critical)
    changes = step_changes(argument)
    timed = isinstance(argument.values, Instants)
    clocks = zone_of(columns)
    moments: list[list[datetime | None]] = []
    fields: list[Field] = []
    for index, column in enumerate(columns):
        abridge = changes is not None and not critical and (index > 0 or not timed)
        if not index and not hasattr(column.style, "fields"):
            abridge = False  # A decimal argument is looked up, so it stands in full.
        strips = value_strips(column, point, abridge, part.plain)
        if clocks and is_dated(column, is_argument=not index):
            moments.append(row_moments(column, clocks))
            strips += filter(None, [zone_strip(moments[-1])])
        strips += difference_strips(column, point, timed, changes or (), part.plain)
        for strip in strips if critical and index else ():
            strip.between = True
        if column.joined and fields:
            strips[0].gap = 0.3
            fields[-1].strips += strips
            continue
        together = bool(fields and column.group and column.group == fields[-1].group)
        fields.append(
            Field(
                column.key,
                column.heading,
                strips,
                column.group,
                column.subheading,
                column.footing,
                ruled=not together or index == form.arguments,
            )
        )
    smooth = [c for c in columns if c.differences or c.variation is not None]
    advice = (
        difference_note(columns),
        interpolation_note(argument, smooth, point),
        clock_note(argument, smooth),
    )

    def notes(start: int, stop: int) -> tuple[str, ...]:
        marks = legend(columns, range(start, stop), part.plain)
        shown = [each for column in moments for each in column[start:stop]]
        zones = zone_note(shown, whole_days=timed and not getattr(argument.values, "zoned", False))
        again = (
            second_events_note(argument, columns, range(start, stop), point) if part.plain else ""
        )
        reading = local(_CRITICAL) if critical else ""
        return tuple(filter(None, [*part.notes, reading, marks, again, zones, *advice]))

    has_differences = critical or any(column.differences for column in columns)
    return Grid(
        fields,
        len(part),
        _guide(argument, part[form.upward] if form.upward else None, len(part) - part.spare, point),
        notes(0, len(part)),
        arguments=form.arguments,
        block=0 if isinstance(form.block, str) else _block(argument, form.block),
        blocks=_breaks(part, form.block),
        turn=form.turn if isinstance(form.turn, int) else 0,
        turns=_breaks(part, form.turn),
        folds=form.folds,
        repeat=has_differences if form.repeat is None else form.repeat,
        dated=timed,
        page_notes=notes,
        point=point,
    )


def _pivot(part: Part, point: str) -> Part:
    """A double-entry part with a set of columns for each value of its second argument."""
    down, across, *entries = part.columns
    entries = [column for column in entries if column.only != "data"]
    width = stride(part)
    if len(part) % width:
        raise ValueError(f"part {part.name!r} is not a full double-entry table; use tg.pairs")
    columns = [down.take(range(0, len(part), width))]
    for index in range(width):
        value = label(across, index, point)
        for entry in entries:
            column = entry.take(range(index, len(part), width)).prefixed(f"at{index}_")
            if len(entries) == 1:
                columns.append(column.but(heading=value, group=across.heading, subheading=""))
            else:
                columns.append(column.but(group=f"{across.heading} {value}"))
    return part.but(columns=tuple(columns), spare=0)


def _block(argument: Column, given: int | None) -> int:
    """Five lines, unless a sexagesimal argument reaches its next unit in threes or fours."""
    if given is not None:
        return given
    style = argument.style
    if isinstance(style, Sexagesimal) and len(style.fields) > 1 and len(argument) > 1:
        first, second = argument.counts[:2]
        step = abs((second or 0) - (first or 0))
        lines, rest = divmod(60 * 10**style.places, step or 1)
        if not rest and lines % 5:
            return 4 if lines == 4 else 6
    return 5


def _breaks(part: Part, by: int | str | None) -> Sequence[int]:
    """The rows at which a period of the argument, or a column's value, changes."""
    if not isinstance(by, str):
        return ()
    if by in _PERIODS and isinstance(part.columns[0].values, Instants):
        periods = printed_readings(part.columns[0]).astype(_PERIODS[by])
        rows = (np.flatnonzero(periods[1:] != periods[:-1]) + 1).tolist()
    else:
        column = part[by]
        values = (
            column.values.counts
            if isinstance(column.values, Exact)
            else [column[row] for row in range(len(part))]
        )
        rows = [row for row in range(1, len(part)) if values[row] != values[row - 1]]
    return [row for row in rows if row < len(part) - part.spare]


def _guide(
    argument: Column, upward: Column | None, count: int, point: str
) -> Callable[[int, int], str]:
    if isinstance(argument.values, Instants) and count > 0:
        readings = printed_readings(argument)
        years = readings[[0, count - 1]].astype("datetime64[Y]")
        return lambda start, stop: date_guide(
            readings[start], readings[max(min(stop, count) - 1, start)], years[0] != years[1]
        )
    if isinstance(argument.values, Exact) and step_changes(argument) is not None:

        def words(start: int, stop: int) -> str:
            runs = [(argument, start, stop - 1), (upward, stop - 1, start)]
            return " · ".join(
                local(
                    say(
                        "{first} to {last}",
                        first=label(column, first, point),
                        last=label(column, last, point),
                    )
                )
                for column, first, last in runs
                if column is not None
            )

        return words
    return lambda start, stop: ""
