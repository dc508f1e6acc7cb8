"""One column as strips of text: its values, their differences and their variation."""

from collections.abc import Sequence

from tablegen.layout.cells.dates import date_strips
from tablegen.layout.cells.grid import FIGURE_SPACE, Strip, UnitMark
from tablegen.layout.cells.numerals import MINUS, difference_style, inline, numerals
from tablegen.model.column import Column
from tablegen.model.figure import Face
from tablegen.model.styles import Fixed, NumberStyle, Sexagesimal, Text, When
from tablegen.model.units import MARKS, SPELT_OUT
from tablegen.numeric import Instants, Missing, differences
from tablegen.words import local, say

# A general reader gets words for these, no wider than a time of day.
_PLAIN_MARKS = {
    Missing.ALWAYS_UP: say("up", context="above the horizon all day, in five letters"),
    Missing.ALWAYS_DOWN: say("down", context="below the horizon all day, in five letters"),
    Missing.TWILIGHT_ALL_NIGHT: say("light", context="twilight all night, in five letters"),
}
SECOND_MARK = "‡"
# In the plain style these units stand beside each figure, and not over the column.
_BESIDE_FIGURES = ("°", "′", "″", "%")
_ORDERS = str.maketrans("23456789", "²³⁴⁵⁶⁷⁸⁹", "1")


def value_strips(column: Column, point: str, abridge: bool, plain: bool = False) -> list[Strip]:
    """A column's values. With `abridge`, repeated signs and leading figures are left out.

    `plain` is for a general reader: nothing is left out, and each field has its unit beside it.
    """
    style = column.style
    if isinstance(style, When):
        strips = date_strips(column, point, plain)
    elif isinstance(style, Text):
        strips = [_words(column, style, point)]
    elif plain and isinstance(style, Sexagesimal):
        cells = ["" if count is None else inline(count, style, point) for count in column.counts]
        strips = [Strip(cells, numeric=True, column=column)]
    else:
        strips = [_numbers(column.counts, style, point, abridge and not plain)]
        strips[0].column = column
        mark = unit_mark(column) if isinstance(style, Fixed) else ""
        if plain and mark in _BESIDE_FIGURES:
            strips[0].cells = [cell and cell + mark for cell in strips[0].cells]
        elif mark:
            decimals = strips[0].cells and max(strips[0].cells, key=len).partition(point)[2]
            rest = point + decimals if decimals and len(mark) < 3 else ""
            strips[0].units = [UnitMark(mark, "0" if len(mark) < 3 else mark, rest)]
    last = strips[-1]
    last.pictures = column.pictures
    for row, reason in column.reasons.items():
        mark = missing_mark(reason, plain)
        if reason is Missing.INFINITE and isinstance(style, Fixed | Sexagesimal):
            near = [c for c in column.counts[max(row - 1, 0) : row + 2] if c is not None]
            mark = MINUS + mark if near and max(near) < 0 else mark
        elif isinstance(style, When | Sexagesimal) and len(style.fields) > 1 and len(mark) == 1:
            mark += FIGURE_SPACE
        _replace(last, row, mark)
    for row, cell in second_cells(column, point, plain).items():
        # Two to a cell are small, so a general reader finds the second in a note.
        _replace(last, row, last.cells[row] + (SECOND_MARK if plain else f"\n{cell}"))
    return strips


def second_cells(column: Column, point: str, plain: bool) -> dict[int, str]:
    """The text of the second event, in each row that has one."""
    if column.second is None or len(column.second.reasons) == len(column):
        return {}
    rows = sorted(set(range(len(column))) - column.second.reasons.keys())
    cells = value_strips(column.second.take(rows), point, False, plain)[-1].cells
    return dict(zip(rows, cells, strict=True))


def missing_mark(reason: Missing, plain: bool) -> str:
    """What stands in a cell that has no value."""
    return local(_PLAIN_MARKS[reason]) if plain and reason in _PLAIN_MARKS else reason.mark


def difference_strips(
    column: Column, point: str, signed: bool, step_changes: Sequence[int] = (), plain: bool = False
) -> list[Strip]:
    """The differences of the printed figures: odd orders between the lines, even ones on them.

    A difference that spans a change of step, at one of the lines `step_changes`, is left out.
    """
    style = column.style
    strips = []
    for order in range(1, column.differences + 1):
        assert isinstance(style, Fixed | Sexagesimal)
        found = differences(column.counts, order, column.cycle)
        for change in step_changes:
            for row in range(max(change - order + 1, 0), min(change, len(found))):
                found[row] = None
        counts: list[int | None] = [*[None] * (order // 2), *found]
        counts = [*counts, *[None] * (len(column) - len(counts))][: len(column)]
        present = [count for count in found if count] or [0]
        shown = difference_style(style, max(map(abs, present)), signed or min(present) < 0)
        strip = _numbers(counts, shown, point, abridge=not plain)
        strip.small, strip.between, strip.gap = True, order % 2 == 1, 1.0
        strip.head, strip.column, strip.order = "Δ" + str(order).translate(_ORDERS), column, order
        strips.append(strip)
    if column.variation is not None:
        strip = value_strips(column.variation, point, abridge=not plain)[0]
        strip.small, strip.head, strip.gap = True, column.variation.heading, 1.0
        strips.append(strip)
    return strips


def unit_mark(column: Column) -> str:
    """The unit to print over a column of decimal numbers."""
    style = column.style
    if isinstance(style, Fixed) and style.unit is not None:
        return style.unit
    return local(MARKS[column.unit]) if column.unit in SPELT_OUT else MARKS.get(column.unit, "")


def label(column: Column, row: int, point: str = ".") -> str:
    """One value as running text, for guide words, headings and notes."""
    style, value = column.style, column[row]
    if isinstance(value, Missing):
        return value.mark
    if isinstance(style, Text):
        return _word(value, style)
    if isinstance(style, When):
        assert isinstance(column.values, Instants)
        moment = column.values.rounded(style.tick).local[row].item()
        return f"{moment:%Y-%m-%d %H:%M}" if style.fields else f"{moment:%Y-%m-%d}"
    count = column.counts[row]
    assert count is not None
    mark = unit_mark(column) if isinstance(style, Fixed) else ""
    return inline(count, style, point) + (mark if mark in ("°", "′", "″") else "")


def _numbers(counts: Sequence[int | None], style: NumberStyle, point: str, abridge: bool) -> Strip:
    gaps = [row for row, count in enumerate(counts) if count is None]
    made = numerals([count or 0 for count in counts], style, point)
    for row in gaps:
        made.signs[row] = made.leads[row] = made.rests[row] = ""
    short = None
    if abridge and style.leading is not False:
        lettered = isinstance(style, Sexagesimal) and bool(style.hemispheres)
        # Without a plus sign to tell them apart, every minus must be printed.
        drop_signs = style.signed or lettered
        drop_leads = style.leading is not None or (
            (isinstance(style, Sexagesimal) or style.places >= 4) and made.leads_are_steady()
        )
        if drop_signs or drop_leads:
            short = made.short(drop_signs, drop_leads)
    return Strip(made.full(), short, units=made.units, numeric=True)


def _words(column: Column, style: Text, point: str) -> Strip:
    values = (column[row] for row in range(len(column)))
    cells = ["" if isinstance(value, Missing) else _word(value, style) for value in values]
    if style.figures:
        cells = [cell.replace(".", point) for cell in cells]
    face: Face = "italic" if style.italic else "regular"
    return Strip(cells, align=style.align, face=face, column=column)


def _word(value: object, style: Text) -> str:
    plain = local("yes" if value else "no") if isinstance(value, bool) else str(value)
    return " ".join(style.labels.get(value, plain).split("\n"))


def _replace(strip: Strip, row: int, text: str) -> None:
    strip.cells[row] = text
    if strip.short is not None:
        strip.short[row] = text
