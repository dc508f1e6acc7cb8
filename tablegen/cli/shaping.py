"""The flags that shape any table, and the list of its columns."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import click

from tablegen.cli.asking import aligned
from tablegen.cli.session import text_flag
from tablegen.model.series import Series
from tablegen.model.table import Table
from tablegen.model.tidy import tidy
from tablegen.options.base import as_flag

# Enough to show every key that the data can have, without exporting a long table.
_SAMPLE_ROWS = 1000


class _Flag(NamedTuple):
    name: str
    metavar: str
    help: str


# Each word of a section, and the flag that stands for it.
_FLAGS = {
    "columns": _Flag("columns", "KEY,...", "only these columns, in this order, after the argument"),
    "headings": _Flag("heading", "KEY=TEXT", "another heading on the page; may be repeated"),
    "styles": _Flag("style", "KEY=STYLE", "such as hms.2, dm, d.3 or 0.00; may be repeated"),
    "differences": _Flag("differences", "N", "the order of the differences; 0 for none"),
    "where": _Flag("where", "TEXT", 'only the rows that meet a condition, like "magnitude <= 4"'),
    "join": _Flag(
        "join",
        "NAME=TABLE",
        "add another table's columns as NAME_KEY; its flags may follow inside the quotation marks",
    ),
    "layout": _Flag("layout", "rows|year", "year sets the days down and the months across"),
    "plain": _Flag("plain", "", "print for a general reader: every sign and figure, and 18:05"),
}
_REPEATABLE = ("columns", "headings", "styles", "where", "join")


def shaping_flags(taken: Collection[str]) -> list[click.Option]:
    """The flags, but for those whose names a plugin has `taken` for options of its own."""
    flags = [
        _option(word, each) for word, each in _FLAGS.items() if not {word, each.name} & set(taken)
    ]
    if "list_columns" not in taken:
        words = "show the parts, and each column's key, unit and meaning"
        flags.append(click.Option(["--list-columns", "shaping_list"], is_flag=True, help=words))
    return flags


def _option(word: str, flag: _Flag) -> click.Option:
    names = [as_flag(flag.name), f"shaping_{word}"]
    if not flag.metavar:
        return click.Option(names, is_flag=True, help=flag.help)
    if word in _REPEATABLE:
        return click.Option(names, metavar=flag.metavar, help=flag.help, multiple=True)
    return text_flag(names, flag.metavar, flag.help)


def shaping_words(values: Mapping[str, Any]) -> dict[str, Any]:
    """What was typed for those flags, by the words of a section."""
    typed = {word: values.get(f"shaping_{word}") for word in _FLAGS}
    return {word: value for word, value in typed.items() if value not in (None, (), False)}


def flag_for(word: str) -> str:
    """An option or a shaping word, as it is typed."""
    return as_flag(_FLAGS[word].name if word in _FLAGS else word)


def column_list(table: Table) -> str:
    """Each part with the keys of its data, their units and their meanings."""
    lists = []
    for part in table.parts:
        kind = f"a list of events, named by {part.events}" if part.events else "a series"
        head = f"Part {part.name}: {kind}; its argument is {' and '.join(part.argument)}"
        rows = [
            (f"  {series.key}", series.unit or _scale_of(series), series.meaning)
            for series in tidy(part.take(range(min(len(part) - part.spare, _SAMPLE_ROWS))))
        ]
        lists.append(f"{head}\n{aligned([('  Key', 'Unit', 'Meaning'), *rows], '<<<')}")
    lists += [
        f"Figure {each.name}: {each.title or 'a drawing'}" for each in table.figures if each.name
    ]
    return "\n\n".join(lists)


def _scale_of(series: Series) -> str:
    """What stands for the unit of an instant."""
    if series.kind == "zoned":
        return "local time"
    if series.kind != "time" or series.source is None:
        return "date" if series.kind == "date" else ""
    return (
        "local time"
        if series.key.endswith("_local")
        else (series.source.time_scale or "time").upper()
    )
