"""The conformance kit: one call that checks a table, and says what to change."""

import re
from collections.abc import Iterator
from typing import Any

from tablegen.errors import InputError, PluginError, UnsuitedError
from tablegen.host.registry import installed
from tablegen.host.specs import TableSpec
from tablegen.host.writing import Target
from tablegen.layout import step_changes
from tablegen.model.book import Book
from tablegen.model.column import Column
from tablegen.model.forms import DoubleEntry
from tablegen.model.part import Part
from tablegen.model.styles import Fixed, Sexagesimal
from tablegen.model.table import Table
from tablegen.model.tidy import stride, tidy
from tablegen.model.units import MARKS
from tablegen.numeric import Instants, differences

__all__ = ["check_table"]

_PAPERS = ("A4", "A5")
_KEY = re.compile(r"[a-z][a-z0-9]*(_[a-z0-9]+)*")
_SPELT_OUT = {
    "degrees": "deg",
    "degree": "deg",
    "hours": "h",
    "minutes": "min",
    "seconds": "s",
    "sec": "s",
    "days": "d",
    "metres": "m",
    "meters": "m",
    "radians": "rad",
}


def check_table(table: TableSpec | str, /, **options: Any) -> Table:
    """Make a table and check that it is sound; raise `AssertionError` with every fault if not.

    `table` is a declared table, or the name of an installed one. The keywords are its options,
    by default its `example`. The table is returned, so that a test can go on to its values.
    """
    spec = installed().table(table) if isinstance(table, str) else table
    given = options or spec.example
    made = spec(**given)
    faults = [
        *(
            f"Give the option {o.name!r} some help: tg.option(default, help)."
            for o in spec.options.declared()
            if not o.help
        ),
        *_changes(made, spec(**given)),
        *(fault for part in made.parts for fault in _part_faults(part)),
        *_output_faults(made),
    ]
    if faults:
        listed = "\n".join(f"- {fault}" for fault in dict.fromkeys(faults))
        raise AssertionError(f"The table {spec.name!r} is not sound:\n{listed}")
    return made


def _changes(first: Table, second: Table) -> Iterator[str]:
    remedy = "Make it depend on its options alone: no clock, no unseeded random numbers, no state."
    words = [
        (t.title, t.subtitle, t.notes, t.sources, [p.name for p in t.parts])
        for t in (first, second)
    ]
    if words[0] != words[1]:
        yield f"It is not deterministic: its words or parts differ between two runs. {remedy}"
        return
    for one, other in zip(first.parts, second.parts, strict=True):
        again = {series.key: series.values for series in tidy(other)}
        for series in tidy(one):
            if series.values != again.get(series.key):
                yield f"It is not deterministic: {series.key!r} differs between two runs. {remedy}"
                break


def _part_faults(part: Part) -> Iterator[str]:
    keys = [series.key for series in tidy(part)]
    for key in {key for key in keys if keys.count(key) > 1}:
        yield f"The key {key!r} is also one that exports add. Rename that column."
    argument = part[part.argument[0]]
    if isinstance(argument.values, Instants) and not re.search(r"time|date", argument.key):
        yield f"The argument {argument.key!r} is an instant. Give it the key 'time'."
    for column in part.columns:
        yield from _key_faults(column)
        if column.differences and len(part) > 2:
            yield from _difference_faults(part, column)


def _key_faults(column: Column) -> Iterator[str]:
    key, style = column.key, column.style
    stem, _, ending = key.rpartition("_")
    if not _KEY.fullmatch(key):
        yield f"Write the key {key!r} in lower case with underscores, ending in its unit."
    elif stem and ending in _SPELT_OUT:
        yield f"End the key {key!r} in _{_SPELT_OUT[ending]}, so that its unit is known."
    elif isinstance(style, Fixed) and style.times == 1 and not column.unit and "_per_" not in key:
        for unit, mark in MARKS.items():
            if mark == style.unit:
                yield f"The column {key!r} is printed in {mark}. End its key in _{unit}."
                break


def _difference_faults(part: Part, column: Column) -> Iterator[str]:
    rows = range(0, len(part), stride(part))
    argument = part.columns[0].take(rows) if isinstance(part.form, DoubleEntry) else part.columns[0]
    if len(argument) > 2 and step_changes(argument) is None:
        yield (
            f"The column {column.key!r} has differences, but the argument has no even step. "
            "Make the argument with tg.steps, or leave the differences out."
        )
    style = column.style
    if (
        column.unit in ("deg", "h")
        and column.cycle is None
        and isinstance(style, Fixed | Sexagesimal)
    ):
        turn = int(column.scale * (360 if column.unit == "deg" else 24))
        steps = [abs(d) for d in differences([column.counts[row] for row in rows]) if d is not None]
        if steps and 0.75 * turn < max(steps) <= turn and min(steps) < 0.25 * turn:
            remedy = "wrap=True" if isinstance(style, Sexagesimal) else "a period"
            yield f"The differences of {column.key!r} jump a whole turn. Give its style {remedy}."


def _output_faults(table: Table) -> Iterator[str]:
    book = Book.of(table)
    for each in installed().formats.values():
        if not table.parts and "paper" not in each.options.model_fields:
            continue
        try:
            if not Target(each, each.options.parse({})).render(book):
                yield f"The format {each.name!r} wrote nothing."
            if each.faults is not None:
                for paper in _PAPERS:
                    options = each.options.parse(each.options.inherit({"paper": paper}, {}))
                    for fault in each.faults(book, options)[:3]:
                        yield f"As {each.name} on {paper}, {fault}."
        except UnsuitedError:
            continue
        except (InputError, PluginError) as error:
            yield f"It cannot be written as {each.name}: {error}"
