"""A grid's fields as lanes of cells: the same figures as the page, each of them in full."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby
from typing import Any

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.cells import DIGITS, Lane, Look, Value, padded, short_way
from tablegen_xlsx.dates import instant_lanes
from tablegen_xlsx.numbers import Figures, difference_lane, figures_of, number_lane, text_lane
from tablegen_xlsx.sheet import letter

_SMALL = {"size": 9, "colour": "444444"}
_SHAPE = str.maketrans("123456789", "0" * 9)


@dataclass
class Span:
    """The lanes under one of a grid's headings."""

    field: layout.Field
    lanes: list[Lane]


def spans_of(part: tg.Part, grid: layout.Grid, formulas: bool) -> list[Span]:
    """Every field of a part's grid, from left to right."""
    if all(strip.column is None for field in grid.fields for strip in field.strips):
        spans = _decades(grid, formulas)
    else:
        spans = []
        for field in grid.fields:
            first = sum(len(span.lanes) for span in spans)
            spans.append(Span(field, _lanes(field, first, formulas)))
            if isinstance(part.form, tg.Critical) and len(spans) == 1:
                spans[0] = Span(replace(field, heading="from", group=field.heading), spans[0].lanes)
                spans.append(_upper_limits(spans[0]))
    for span in spans:
        if span.field.ruled and span is not spans[0]:
            _restyle(span.lanes[0], rules="l")
        head, tail = span.lanes[0], span.lanes[-1]
        if head.look.align == "left" and span.field.ruled:
            _restyle(head, indent=1)
            head.width += 1
        if tail.look.align == "right":
            _change(tail, padded)
            tail.width += 0.6
    return spans


def _lanes(field: layout.Field, first: int, formulas: bool) -> list[Lane]:
    lanes: list[Lane] = []
    figures = Figures([])
    for (column, order), strips in groupby(field.strips, lambda s: (s.column, s.order)):
        *_, strip = strips
        at = first + len(lanes)
        if column is None or isinstance(column.style, tg.Text):
            made = [_words(strip)]
        elif order:
            made = [difference_lane(strip, figures, at, formulas)]
        else:
            if isinstance(column.style, tg.When):
                made = instant_lanes(column)
            else:
                figures = figures_of(strip, at)
                made = figures.lanes
            if column.reasons:
                values = list(made[-1].values)
                for row in column.reasons:
                    values[row] = strip.cells[row].partition("\n")[0].strip()
                made[-1].values = values
                mark = made[-1].look._replace(format="@")
                made[-1].others = {**made[-1].others, **dict.fromkeys(column.reasons, mark)}
            made += _second_events(strip, at + len(made))
        for lane in made if strip.small else ():
            _restyle(lane, **_SMALL)
            lane.width = max(0.88 * lane.width, 0.8 * len(lane.head) + 1)
        lanes += made
    return lanes


def _words(strip: layout.Strip) -> Lane:
    lane = text_lane(strip.cells, strip.align, strip.head)
    _restyle(lane, italic=strip.face == "italic", bold=strip.face == "bold")
    return lane


def _second_events(strip: layout.Strip, first: int) -> list[Lane]:
    """What a page stacks under a day's first event stands beside it here."""
    second = None if strip.column is None else strip.column.second
    if second is None or len(second.reasons) == len(second):
        return []
    if isinstance(second.style, tg.When):
        lanes = instant_lanes(second)
    else:
        texts = [text.partition("\n")[2] for text in strip.cells]
        lanes = figures_of(replace(strip, column=second, cells=texts), first).lanes
    lanes[0].head = f"again {lanes[0].head}".strip()
    lanes[0].width = max(lanes[0].width, len(lanes[0].head))
    return lanes


def _upper_limits(lower: Span) -> Span:
    """A critical table has each interval on one line, from its argument to the next."""
    lanes = [replace(lane, values=[*lane.values[1:], None]) for lane in lower.lanes]
    return Span(replace(lower.field, heading="to", ruled=False), lanes)


def _decades(grid: layout.Grid, formulas: bool) -> list[Span]:
    spans = [Span(field, [_as_printed(field.strips[0], grid.point)]) for field in grid.fields]
    steps = spans[-1].lanes[0]
    _restyle(steps, **_SMALL)
    zero, nine = len(spans) - 11, len(spans) - 2
    entries = [text for field in grid.fields[zero:-1] for text in field.strips[0].cells if text]
    if formulas and all(span.lanes[0].look.format != "@" for span in spans[zero:]):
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


def _as_printed(strip: layout.Strip, point: str) -> Lane:
    """Unsigned figures as numbers, each in the format that prints it as the page does."""
    figures = [re.sub(r"[*\s]", "", text).replace(point, ".") for text in strip.cells]
    if not all(re.fullmatch(rf"[\d.]{{0,{DIGITS}}}", text) for text in figures):
        return text_lane(strip.cells)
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
    return Lane(values, look, 1.1 * max(map(len, figures)) + 2.6, others=others)


def _proportional_parts(grid: layout.Grid) -> list[Span]:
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
        lane = number_lane([step and step * tenths for step in new], 1, "0.0")
        _restyle(lane, **_SMALL)
        lane.width *= 0.8
        field = layout.Field("", str(tenths), [], "Proportional parts", ruled=tenths == 1)
        spans.append(Span(field, [lane]))
    return spans


def _restyle(lane: Lane, **changes: Any) -> None:
    _change(lane, lambda look: look._replace(**changes))


def _change(lane: Lane, change: Callable[[Look], Look]) -> None:
    lane.look = change(lane.look)
    looks = {look: change(look) for look in set(lane.others.values())}
    lane.others = {row: looks[look] for row, look in lane.others.items()}
