"""A table for a list of instants, or for steps of the calendar: rows that are not evenly spaced.

A plugin is given each instant once, in order of time, as it would be for a span. Its rows are
then put in the user's order, beside the user's other columns.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from tablegen.errors import inform, warn
from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.page import Leaf, Panel, with_leaves
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.numeric import Instants, Ints
from tablegen.options.base import Options
from tablegen.options.calendar import CalendarStep
from tablegen.options.series import SeriesOptions
from tablegen.options.times import TimeList
from tablegen.shaping.choosing import as_plain_rows
from tablegen.shaping.parts import replaced

_PREFIX = "file_"
# A bare "zone" may be a survey's.
_ZONE_KEYS = ("tz", "timezone", "time_zone", "utc_offset")


def listed_times(options: Options) -> TimeList | None:
    """The list of instants that the options have, if any."""
    return options._time_list if isinstance(options, SeriesOptions) else None


def in_order(options: Options) -> Options:
    """The options to give a plugin."""
    if not isinstance(options, SeriesOptions) or options._time_list is None:
        return options
    return options.model_copy(update={"times": TimeList.of_instants(options.instants)})


def as_listed(table: Table, options: Options) -> Table:
    """The table that `in_order` gave, with the rows and the columns of the user's list."""
    if not isinstance(options, SeriesOptions):
        return table
    times = options._time_list
    if times is not None or isinstance(options.step, CalendarStep):
        table = _with_parts(table, _without_differences)
    if times is None:
        return table
    asked = options.instants
    if not times.columns and (np.diff(asked.readings) > np.timedelta64(0)).all():
        return table
    for part in table.parts:
        if (matched := _rows_for(part, asked)) is not None:
            rows, places = matched
            plain = as_plain_rows(part)
            taken = plain.take(rows.tolist()).but(form=Rows(arguments=len(part.argument)))
            table = replaced(table, _with_columns(taken, times, places))
    return table


def warn_of_unused_columns(times: TimeList, made_for: str) -> None:
    """Warn if a list's other columns look like a site or a zone for each row. They are only copied.

    `made_for` names the site that is used; it is "" if the table can have none.
    """
    if not times.columns:
        return
    from tablegen.options.site_columns import names_a_place
    from tablegen.reading.spelling import key_of

    keys = {column.heading: key_of(column.heading) for column in times.columns}
    places = [repr(heading) for heading, key in keys.items() if names_a_place(key)]
    zones = [repr(heading) for heading, key in keys.items() if key in _ZONE_KEYS]
    if places and made_for:
        warn(
            f"{times.name}: the site is not taken from {', '.join(places)}. Every row is computed "
            f"for {made_for}. To choose the site, give --location, --lat and --lon, or --sites."
        )
    if zones and len(times.clock_times):
        warn(
            f"{times.name}: the zone is not taken from {', '.join(zones)}. Times with no zone are "
            "by the table's clock. Give --tz, or times that have their zone."
        )


def _rows_for(part: Part, asked: Instants) -> tuple[Ints, Ints] | None:
    """The part's rows for each instant in turn, and the place of that instant in the list.

    None if the part's argument is not those instants, as in a list of events.
    """
    for key in part.argument if part.kind == "series" else ():
        values = part[key].values
        if not isinstance(values, Instants):
            continue
        order = np.argsort(values.readings, kind="stable")
        ordered = values.readings[order]
        first = np.searchsorted(ordered, asked.readings, side="left")
        counts = np.searchsorted(ordered, asked.readings, side="right") - first
        if counts.all() and np.isin(ordered, asked.readings).all():
            places = np.repeat(np.arange(len(counts)), counts)
            within = np.arange(len(places)) - (np.cumsum(counts) - counts)[places]
            return order[first[places] + within], places
    return None


def _with_columns(part: Part, times: TimeList, places: Ints) -> Part:
    """The part with the user's columns after its argument."""
    own: list[Column] = []
    for column in times.columns:
        column = column.take(places)
        while _is_taken(column.key, part):
            inform(f"{times.name}: the column {column.key!r} is called {_PREFIX + column.key!r}.")
            column = column.prefixed(_PREFIX)
        own.append(column)
    after = max(i for i, column in enumerate(part.columns) if column.key in part.argument) + 1
    return part.but(columns=[*part.columns[:after], *own, *part.columns[after:]])


def _is_taken(key: str, part: Part) -> bool:
    """Whether the part's data have this key, or may come to have it."""
    is_twin = key.endswith("_utc") and key.removesuffix("_utc") in part
    return key in part or is_twin or key in ("note", "site")


def _without_differences(part: Part) -> Part:
    if not any(column.differences for column in part.columns):
        return part
    return part.but(columns=[column.but(differences=0) for column in part.columns])


def _with_parts(table: Table, change: Callable[[Part], Part]) -> Table:
    """The table with a change made to every part, those on composed pages too."""
    change = cache(change)

    def changed(leaf: Leaf) -> Leaf:
        if isinstance(leaf, Panel):
            return replace(leaf, part=change(leaf.source))
        return change(leaf) if isinstance(leaf, Part) else leaf

    after = table.but(contents=[changed(item) for item in table.contents])
    if table.pages is None:
        return after
    return after.but(pages=lambda: [with_leaves(block, changed) for block in table.blocks])
