"""Other layouts for any table: a year on one page, and the plain style. The data do not change."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from tablegen.errors import InputError
from tablegen.model.forms import Year
from tablegen.model.notes import bearing_on
from tablegen.model.page import Block, Leaf, Panel, with_leaves
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.numeric import Instants
from tablegen.shaping.parts import replaced, select

# With more than this under each month, a year no longer fits across a spread.
_MOST_COLUMNS = 4


def as_year(table: Table, parts_named: bool, columns_chosen: bool) -> Table:
    """The table with its first daily part set with the days down and the months across."""
    part = next(filter(_is_daily, table.parts), None)
    if part is None:
        raise InputError(
            "The layout of a year needs a row for each day. Give --step 1d, or another --part."
        )
    if not parts_named:
        table = select(table, [part.name])
        part = table.part()
    printed = [column.key for column in part.columns[1:] if column.only != "data"]
    if not columns_chosen and part.essentials and set(part.essentials) <= set(printed):
        printed = list(part.essentials)
    if not 0 < len(printed) <= _MOST_COLUMNS:
        raise InputError(
            f"The layout of a year has room for 1 to {_MOST_COLUMNS} columns, and the table has "
            f"{len(printed)}. Choose them with --columns; --list-columns shows the keys."
        )
    date, *entries = part.columns
    columns = [
        column.but(heading=_own_heading(part, column.key, printed), group="")
        if column.key in printed
        else column.but(only="data")
        for column in entries
        if column.key in printed or column.only != "page"
    ]
    notes = [bearing_on(note, printed) for note in part.notes]
    table = replaced(table, part.but(columns=[date, *columns], form=Year(), notes=notes))
    if len(table.parts) > 1:
        return table
    return table.but(notes=[bearing_on(note, printed) for note in table.notes])


def _own_heading(part: Part, key: str, printed: list[str]) -> str:
    """The month takes the place of the group, so each column must say what it is in one word."""
    column = part[key]
    alone_in_group = [part[each].group for each in printed].count(column.group) == 1
    if column.group and column.lone_heading and alone_in_group:
        return min(column.group, column.lone_heading, key=len)
    return column.lone_heading or column.heading


def _is_daily(part: Part) -> bool:
    dates = part.columns[0].values
    if part.kind != "series" or len(part.argument) > 1 or not isinstance(dates, Instants):
        return False
    steps = np.diff(dates.local.astype("M8[D]")).astype(np.int64)
    return bool((steps > 0).all() and (len(steps) == 0 or steps.min() == 1))


def as_plain(table: Table) -> Table:
    """The table with every part, on its composed pages too, in the plain style."""

    @cache  # Panels share their widths only if they share the very same part.
    def plain(part: Part) -> Part:
        return part.but(plain=True)

    def edit(leaf: Leaf) -> Leaf:
        if isinstance(leaf, Panel):
            return replace(leaf, part=plain(leaf.source))
        return plain(leaf) if isinstance(leaf, Part) else leaf

    def pages() -> Iterator[Block]:
        return (with_leaves(block, edit) for block in table.blocks)

    contents = [edit(item) for item in table.contents]
    return table.but(contents=contents, pages=None if table.pages is None else pages)
