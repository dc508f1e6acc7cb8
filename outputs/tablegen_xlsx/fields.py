"""A grid's fields as sheet columns of cells: the same figures as the page, each of them in full."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby
from typing import Any

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.cells import DIGITS, Look, SheetColumn, Value, padded, short_way
from tablegen_xlsx.dates import instant_sheet_columns
from tablegen_xlsx.numbers import (
    Figures,
    difference_sheet_column,
    figures_of,
    number_sheet_column,
    text_sheet_column,
)
from tablegen_xlsx.sheet import letter

_SMALL = {"size": 9, "colour": "444444"}
_SHAPE = str.maketrans("123456789", "0" * 9)


@dataclass
class SheetField:
    """The sheet columns under one of a grid's headings."""

    field: layout.Field
    sheet_columns: list[SheetColumn]


def sheet_fields(part: tg.Part, grid: layout.Grid, formulas: bool) -> list[SheetField]:
    """Every field of a part's grid, from left to right."""
    if all(strip.column is None for field in grid.fields for strip in field.strips):
        spans = _decades(grid, formulas)
    else:
        spans = []
        for field in grid.fields:
            first = sum(len(span.sheet_columns) for span in spans)
            spans.append(SheetField(field, _sheet_columns(field, first, formulas)))
            if isinstance(part.form, tg.Critical) and len(spans) == 1:
                spans[0] = SheetField(
                    replace(field, heading=tg.local("from"), group=field.heading),
                    spans[0].sheet_columns,
                )
                spans.append(_upper_limits(spans[0]))
    for span in spans:
        if span.field.ruled and span is not spans[0]:
            _restyle(span.sheet_columns[0], rules="l")
        head, tail = span.sheet_columns[0], span.sheet_columns[-1]
        if head.look.align == "left" and span.field.ruled:
            _restyle(head, indent=1)
            head.width += 1
        if tail.look.align == "right":
            _change(tail, padded)
            tail.width += 0.6
    return spans


def _sheet_columns(field: layout.Field, first: int, formulas: bool) -> list[SheetColumn]:
    sheet_columns: list[SheetColumn] = []
    figures = Figures([])
    for (column, order), strips in groupby(field.strips, lambda s: (s.column, s.order)):
        *_, strip = strips
        at = first + len(sheet_columns)
        if column is None or isinstance(column.style, tg.Text):
            made = [_words(strip)]
        elif order:
            made = [difference_sheet_column(strip, figures, at, formulas)]
        else:
            if isinstance(column.style, tg.When):
                made = instant_sheet_columns(column)
            else:
                figures = figures_of(strip, at)
                made = figures.sheet_columns
            if column.reasons:
                values = list(made[-1].values)
                for row in column.reasons:
                    values[row] = strip.cells[row].partition("\n")[0].strip()
                made[-1].values = values
                mark = made[-1].look._replace(format="@")
                made[-1].others = {**made[-1].others, **dict.fromkeys(column.reasons, mark)}
            made += _second_events(strip, at + len(made))
        if strip.bold and column is not None and not getattr(column.style, "date", False):
            _embolden(made[0], strip.bold)
        for sheet_column in made if strip.small else ():
            _restyle(sheet_column, **_SMALL)
            sheet_column.width = max(0.88 * sheet_column.width, 0.8 * len(sheet_column.head) + 1)
        sheet_columns += made
    return sheet_columns


def _embolden(sheet_column: SheetColumn, lines: Iterable[int]) -> None:
    looks = sheet_column.others
    bold = {line: looks.get(line, sheet_column.look)._replace(bold=True) for line in lines}
    sheet_column.others = {**looks, **bold}


def _words(strip: layout.Strip) -> SheetColumn:
    sheet_column = text_sheet_column(strip.cells, strip.align, strip.head)
    _restyle(sheet_column, italic=strip.face == "italic", bold=strip.face == "bold")
    return sheet_column


def _second_events(strip: layout.Strip, first: int) -> list[SheetColumn]:
    """What a page stacks under a day's first event stands beside it here."""
    second = None if strip.column is None else strip.column.second
    if second is None or len(second.reasons) == len(second):
        return []
    if isinstance(second.style, tg.When):
        sheet_columns = instant_sheet_columns(second)
    else:
        texts = [layout.label(second, row) for row in range(len(second))]
        sheet_columns = figures_of(replace(strip, column=second, cells=texts), first).sheet_columns
    sheet_columns[0].head = f"{tg.local('again')} {sheet_columns[0].head}".strip()
    sheet_columns[0].width = max(sheet_columns[0].width, len(sheet_columns[0].head))
    return sheet_columns


def _upper_limits(lower: SheetField) -> SheetField:
    """A critical table has each interval on one line, from its argument to the next."""
    sheet_columns = [
        replace(sheet_column, values=[*sheet_column.values[1:], None])
        for sheet_column in lower.sheet_columns
    ]
    return SheetField(replace(lower.field, heading=tg.local("to"), ruled=False), sheet_columns)


def _decades(grid: layout.Grid, formulas: bool) -> list[SheetField]:
    spans = [SheetField(field, [_as_printed(field.strips[0], grid.point)]) for field in grid.fields]
    steps = spans[-1].sheet_columns[0]
    _restyle(steps, **_SMALL)
    zero, nine = len(spans) - 11, len(spans) - 2
    entries = [text for field in grid.fields[zero:-1] for text in field.strips[0].cells if text]
    if formulas and all(span.sheet_columns[0].look.format != "@" for span in spans[zero:]):
        whole, point, fraction = re.sub(r"[*\s]", "", entries[0]).partition(grid.point)
        step = f"{letter(zero)}{{1}}-{letter(nine)}{{0}}"
        if point:
            steps.formula = f"ROUND(ABS({step})*10^{len(fraction)},0)"
        else:
            # Where the leading figures are left out, the rest wrap round.
            cut = grid.arguments > 1 or any(text.startswith("0") for text in entries)
            steps.formula = f"ABS({short_way(step, 10 ** len(whole) if cut else None)})"
    if grid.margin is not None:
        spans += _proportional_parts(grid)
    return spans


def _as_printed(strip: layout.Strip, point: str) -> SheetColumn:
    """Unsigned figures as numbers, each in the format that prints it as the page does."""
    figures = [re.sub(r"[*\s]", "", text).replace(point, ".") for text in strip.cells]
    if not all(re.fullmatch(rf"[\d.]{{0,{DIGITS}}}", text) for text in figures):
        return text_sheet_column(strip.cells)
    values: list[Value] = [Decimal(text) if text else None for text in figures]
    shapes = [
        '"*"' * text.startswith("*") + (digits.translate(_SHAPE) or "0")
        for text, digits in zip(strip.cells, figures, strict=True)
    ]
    look = Look(max(dict.fromkeys(shapes), key=shapes.count), "right")
    others = {
        line: look._replace(format=shape, bold=line in strip.bold)
        for line, shape in enumerate(shapes)
        if shape != look.format or line in strip.bold
    }
    return SheetColumn(values, look, 1.1 * max(map(len, figures)) + 2.6, others=others)


def _proportional_parts(grid: layout.Grid) -> list[SheetField]:
    """Tenths of each line's difference, where its block has not already given them."""
    assert grid.margin is not None
    steps = [next(iter(grid.margin(line, line + 1)), None) for line in range(grid.lines)]
    block = grid.block or grid.lines
    new = [
        None if step in steps[line - line % block : line] else step
        for line, step in enumerate(steps)
    ]
    spans = []
    for tenths in range(1, 10):
        sheet_column = number_sheet_column([step and step * tenths for step in new], 1, "0.0")
        _restyle(sheet_column, **_SMALL)
        sheet_column.width *= 0.8
        field = layout.Field("", str(tenths), [], tg.local("Proportional parts"), ruled=tenths == 1)
        spans.append(SheetField(field, [sheet_column]))
    return spans


def _restyle(sheet_column: SheetColumn, **changes: Any) -> None:
    _change(sheet_column, lambda look: look._replace(**changes))


def _change(sheet_column: SheetColumn, change: Callable[[Look], Look]) -> None:
    sheet_column.look = change(sheet_column.look)
    looks = {look: change(look) for look in set(sheet_column.others.values())}
    sheet_column.others = {row: looks[look] for row, look in sheet_column.others.items()}
