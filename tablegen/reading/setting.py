"""A user's column made ready for a page."""

import re
from dataclasses import replace
from fractions import Fraction

from tablegen.errors import warn
from tablegen.model.column import Column
from tablegen.model.styles import Fixed
from tablegen.model.values import exact_sexagesimal
from tablegen.numeric import Exact
from tablegen.reading import spelling
from tablegen.reading.columns import UserColumn
from tablegen.reading.kinds import odd_row
from tablegen.reading.quantity import Quantity


def as_column(cells: UserColumn, argument: bool = False) -> Column:
    """A table's column of exact numbers, angles, instants or words, in the style written.

    A workbook's numbers print with the decimals that it displays. A column with words among
    its values stays text, with a warning. An `argument` is freed of the noise of floats.
    """
    if (row := odd_row(cells)) is not None:
        warn(
            str(
                cells.error(
                    row, f"{cells.cells[row][:60]!r} is no value, so the column is set as text."
                )
            )
        )
    quantity = Quantity.read(cells) if row is None else None
    if quantity is None:
        return Column(cells.key, _heading(cells.heading), cells.texts())
    column, style = quantity.column, quantity.column.style
    if quantity.is_instant:
        return column.but(heading=_heading(cells.heading))
    if isinstance(style, Fixed):
        column = _as_meant(quantity, style, cells, argument)
    # The unit is printed over the figures.
    return column.but(heading=_heading(spelling.split_unit(cells.heading)[0]))


def _as_meant(quantity: Quantity, style: Fixed, cells: UserColumn, argument: bool) -> Column:
    """Numbers without the figures that only a program's arithmetic has put there."""
    column = quantity.column
    places = quantity.places_of(min(quantity.ticks))
    parts = quantity.converted or (argument and quantity.grain is not None)
    if parts or places < style.places:
        meant = quantity.arguments()
        pairs = [(p, c) for p, c in zip(meant, quantity.counts, strict=True) if p and c]
        if parts or argument or all(abs(Fraction(p - c, c)) < 1e-14 for p, c in pairs):
            values = Exact.of(
                column.reasons[row] if count is None else count / quantity.scale
                for row, count in enumerate(meant)
            )
            column = column.but(values=values)
            if parts and column.unit in ("deg", "h"):
                angle = exact_sexagesimal(values, time=column.unit == "h", unit=column.unit)
                return column.but(style=replace(angle, wrap=style.period is not None))
    shown = {cell.shown for cell in cells.cells if isinstance(cell, spelling.Stored)}
    if shown and None not in shown and not argument:
        places = max(each or 0 for each in shown)
    return column.but(style=replace(style, places=places))


def _heading(text: str) -> str:
    return text.replace("_", " ") if re.fullmatch(r"\w+", text) else text
