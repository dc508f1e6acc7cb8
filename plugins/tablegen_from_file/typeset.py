"""A user's own table, set as almanac pages."""

import re
from dataclasses import replace
from pathlib import Path

import tablegen as tg
from tablegen import audit, layout

_LONGEST_TITLE = 80


class Options(audit.ColumnOptions):
    file: Path = tg.option(..., "your own table, as CSV, text or XLSX")
    differences: int | None = tg.option(
        None,
        "highest order of differences (by default 1, if the step is even)",
        minimum=0,
        maximum=8,
    )
    places: int | None = tg.option(
        None, "decimal places (by default, as written)", minimum=0, maximum=30
    )


@tg.table(
    "from-file",
    title="Table",
    subject="Your own data",
    example={"file": "examples/data/moon.csv"},
)
def from_file(options: Options) -> tg.Table:
    """Your own CSV, text or XLSX table, set as almanac pages with differences.

    The entries are as they were supplied, and have not been recomputed. Where there are
    differences, they are those of the printed figures.
    """
    table = audit.with_times(audit.read_table(options))
    lead = table.column(options.argument) if options.argument else table.columns[0]
    chosen = [table.column(name) for name in options.column]
    chosen = chosen or [cells for cells in table.columns if not audit.is_difference(cells)]
    argument = _column(lead, argument=True)
    even = layout.step_changes(argument) is not None
    if options.differences and not even:
        raise tg.InputError(
            f"{table.name}: {lead.heading!r} does not run at even steps, so differences would "
            "mislead. Name another column with --argument, or leave out --differences."
        )
    order = int(even) if options.differences is None else options.differences
    columns = {argument.key: argument}
    for cells in chosen:
        if cells is not lead:
            column = _value_column(cells, options.places, min(order, len(table) - 1))
            key = column.key
            while key in columns:
                key = f"other_{key}"
            columns[key] = column.but(key=key)
    words = list(table.above)
    title, subtitle = _headline(words) or options.file.stem, _headline(words)
    if (year := _only_year(argument)) not in title + subtitle:
        subtitle = f"{subtitle} · {year}" if subtitle else year
    return tg.Table(
        *columns.values(),
        title=title,
        subtitle=subtitle,
        notes=[*words, *table.below],
        sources=[tg.say("From {file}.", file=options.file.name)],
    )


def _headline(lines: list[str]) -> str:
    """Take the first of these lines, unless it is long or of the form `Source: …`."""
    if not lines or len(lines[0]) > _LONGEST_TITLE or re.match(r"[^\W\d]+: ", lines[0]):
        return ""
    return lines.pop(0).removesuffix(".")


def _only_year(argument: tg.Column) -> str:
    """The year of dates that all fall in one, and so are printed without it."""
    if not isinstance(argument.values, tg.Instants):
        return ""
    years = set(argument.values.local.astype("datetime64[Y]").astype(str).tolist()) - {"NaT"}
    return str(years.pop()) if len(years) == 1 else ""


def _column(cells: audit.UserColumn, argument: bool = False) -> tg.Column:
    """The column as values; or as it was typed, if it holds labels such as 007."""
    column = tg.Column(cells.key, cells.heading, cells.texts())
    labels = all(cell.isdigit() for cell in cells.cells if cell) and any(
        re.match(r"0\d\d", cell) for cell in cells.cells
    )
    if not labels:
        column = audit.as_column(cells, argument=argument)
    return column


def _value_column(cells: audit.UserColumn, places: int | None, order: int) -> tg.Column:
    column = _column(cells)
    style = column.style
    if not isinstance(style, tg.Fixed | tg.Angle | tg.Time):
        return column
    if places is not None and places < style.places:
        style = replace(style, places=places)
    return column.but(style=style, differences=order)
