"""The same part of several sites' tables, one under another, as one part for the data."""

from collections.abc import Sequence
from itertools import chain
from math import lcm
from typing import Any

import numpy as np

from tablegen.model.column import Column
from tablegen.model.forms import Rows
from tablegen.model.part import Part
from tablegen.model.table import Table
from tablegen.model.values import Values
from tablegen.numeric import Exact, Instants, Missing
from tablegen.words import say

SITE_KEY = "site"
SITE_HEADING = say("Site")
_ABSENT = Missing.NOT_APPLICABLE


def stacked(name: str, sites: Sequence[str], tables: Sequence[Table], heading: str) -> Part:
    """The part of this name from every table that has it, with a first column `site`.

    It has no differences, which would run from one site into the next.
    """
    pairs = zip(sites, tables, strict=True)
    parts = {site: part for site, table in pairs for part in table.parts if part.name == name}
    counts = [len(part) - part.spare for part in parts.values()]
    by_key = [
        {column.key: column for column in part.columns if column.only != "page"}
        for part in parts.values()
    ]
    # A part with no rows may have left out its columns, or be unsure of their kinds.
    fullest = max(parts.values(), key=lambda part: (len(part) > 0, len(part.columns)))
    keys = dict.fromkeys(chain((column.key for column in fullest.columns), *by_key))
    names = chain.from_iterable([site] * count for site, count in zip(parts, counts, strict=True))
    columns = [
        Column(SITE_KEY, heading, [""], meaning=SITE_HEADING).but(values=tuple(names), reasons={})
    ]
    for key in keys:
        found = [each.get(key) for each in by_key]
        if any(each is not None for each in found):
            column = _stacked(found, counts)
            if key != SITE_KEY:
                columns.append(column)
            elif column.only != "data":  # The table has a column of that name itself.
                columns.append(column.prefixed("own_"))
    argument = [column.key for column in columns[: len(fullest.argument) + 1]]
    notes = [note for note in fullest.notes if all(note in each.notes for each in parts.values())]
    same_title = all(part.title == fullest.title for part in parts.values())
    return fullest.but(
        columns=columns,
        argument=argument,
        form=Rows(block=SITE_KEY, arguments=len(argument)),
        title=fullest.title if same_title else "",
        notes=notes,
        spare=0,
        only="data",
    )


def _stacked(columns: Sequence[Column | None], counts: Sequence[int]) -> Column:
    """So many rows of each of these columns in turn. None stands for a column that is absent."""
    present = [column for column in columns if column is not None]
    # A column in which every value is missing does not show what kind it is of.
    model = next((each for each in present if len(each.reasons) < len(each)), present[0])
    pieces, reasons, start = [], {}, 0
    for column, count in zip(columns, counts, strict=True):
        own = dict.fromkeys(range(count), _ABSENT) if column is None else column.reasons
        reasons.update({start + row: reason for row, reason in own.items() if row < count})
        known = column is not None and len(own) < len(column)
        pieces.append((column.values if column is not None and known else None, count))
        start += count

    def member(name: str) -> Column | None:
        members = [None if column is None else getattr(column, name) for column in columns]
        return _stacked(members, counts) if any(each is not None for each in members) else None

    return model.but(
        values=_values(model.values, pieces, reasons),
        reasons=reasons,
        second=member("second"),
        variation=member("variation"),
        differences=0,
        pictures=(),
        origin=None,
        spare=0,
    )


def _values(
    model: Values, pieces: Sequence[tuple[Any, int]], reasons: dict[int, Missing]
) -> Values:
    if isinstance(model, Instants):
        return _instants(model, pieces)
    if isinstance(model, tuple):
        return tuple(chain.from_iterable((v or [None] * n)[:n] for v, n in pieces))
    if isinstance(model, Exact) and all(v is None or isinstance(v, Exact) for v, _ in pieces):
        common = lcm(model.denominator, *(v.denominator for v, _ in pieces if v is not None))
        counts: list[Any] = []
        for values, count in pieces:
            factor = 0 if values is None else common // values.denominator
            own = [0] * count if values is None else values.counts[:count]
            counts += [each if isinstance(each, Missing) else each * factor for each in own]
        return Exact([reasons.get(row, each) for row, each in enumerate(counts)], common)
    return np.concatenate([_floats(values, count) for values, count in pieces])


def _floats(values: Any, count: int) -> Any:
    if isinstance(values, Exact):
        values = np.array([np.nan if isinstance(v, Missing) else float(v) for v in values.values()])
    return np.full(count, np.nan) if values is None else values[:count]


def _instants(model: Instants, pieces: Sequence[tuple[Any, int]]) -> Instants:
    readings, offsets = [], []
    for values, count in pieces:
        readings.append(
            np.full(count, "NaT", "M8[us]") if values is None else values.readings[:count]
        )
        has_offsets = values is not None and values.offsets is not None
        offsets.append(values.offsets[:count] if has_offsets else np.zeros(count, np.int64))
    known = [model, *(values for values, _ in pieces if values is not None)]
    return Instants(
        np.concatenate(readings),
        np.concatenate(offsets) if any(each.offsets is not None for each in known) else None,
        zoned=any(each.zoned for each in known),
        scale=model.scale,
        zone=model.zone if all(each.zone == model.zone for each in known) else None,
    )
