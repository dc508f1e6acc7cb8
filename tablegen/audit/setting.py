"""A user's column made ready for a page."""

import re
from dataclasses import replace
from decimal import Decimal

from tablegen.audit import spelling
from tablegen.audit.columns import UserColumn
from tablegen.audit.kinds import odd_row
from tablegen.audit.quantity import Quantity
from tablegen.errors import warn
from tablegen.model.column import Column
from tablegen.model.styles import Fixed
from tablegen.numeric import Exact, Missing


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
        shown = {cell.shown for cell in cells.cells if isinstance(cell, spelling.Stored)}
        trusted = quantity.spell(0, min(quantity.ticks))
        assert isinstance(trusted, Decimal)
        places = -int(trusted.as_tuple().exponent)
        if shown and None not in shown and not argument:
            places = max(each or 0 for each in shown)
        column = column.but(style=replace(style, places=places))
        if argument and (quantity.grain or places < style.places):
            exact = (
                Missing.NOT_APPLICABLE if p is None else p / quantity.scale
                for p in quantity.arguments()
            )
            column = column.but(values=Exact.of(exact))
    # The unit is printed over the figures.
    return column.but(heading=_heading(spelling.split_unit(cells.heading)[0]))


def _heading(text: str) -> str:
    return text.replace("_", " ") if re.fullmatch(r"\w+", text) else text
