"""A grid's fields as the columns of an HTML table: one for each quantity or difference.

Every cell is in full. A page leaves out what the line above says, but a reader who scrolls, or
who listens, has no line above.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import tablegen as tg
from tablegen import layout
from tablegen_html import markup
from tablegen_html.svg import POINTS_PER_EM, drawing

# In ems. They are a little generous, so that no table is wider than it is reckoned.
_FIGURE_WIDTH, _LETTER_WIDTH, _PADDING = 0.53, 0.56, 1.1
# Longer words than this, in letters, may run on to another line.
_LONGEST_UNBROKEN = 24
# The ems of a space, and the share of its reckoned width that a cell really takes.
_SPACE, _BOX_SHARE = 0.4, 0.95
_ALIGN_CLASSES = {"left": "l", "centre": "c", "right": ""}


@dataclass
class Lane:
    """One column of cells, as HTML. `head` stands under its field's heading; `width` is in ems."""

    cells: list[str]
    head: str
    classes: list[str]
    width: float


def lanes_of(field: layout.Field, lines: int) -> list[Lane]:
    """A field's columns. The strips of one date share a cell."""
    runs = groupby(field.strips, lambda each: (each.column or id(each), each.order))
    lanes = [_lane(list(strips), lines) for _, strips in runs]
    if field.ruled:
        lanes[0].classes.append("v")
    return lanes


def broken(heading: str, width: float) -> list[str]:
    """A heading in lines that suit cells of this width in ems, with no word divided."""
    words = markup.one_line(heading)
    # Three lines are enough, however narrow the cells.
    room = max(round(width / _FIGURE_WIDTH), len(words) // 3 + 4)
    return textwrap.wrap(words, room, break_long_words=False, break_on_hyphens=False)


def heading_width(lines: Sequence[str]) -> float:
    """The ems that these lines need."""
    return _LETTER_WIDTH * max(map(len, lines), default=0) + _PADDING


def _lane(strips: Sequence[layout.Strip], lines: int) -> Lane:
    last = strips[-1]
    widths = [_width(strip) for strip in strips]
    columns = [_cells(strip, lines) for strip in strips]
    classes = [_ALIGN_CLASSES[last.align]]
    if len(strips) == 1:
        classes += _looks(last)
        if not last.numeric and max(map(len, last.cells), default=0) > _LONGEST_UNBROKEN:
            classes.append("long")
        cells = columns[0]
        if last.between:
            cells = [cell and f'<span class="h">{cell}</span>' for cell in cells]
    else:
        classes = []
        boxed = map(_boxed, columns, strips, widths)
        cells = list(map(" ".join, zip(*boxed, strict=True)))
    width = sum(widths) + sum(strip.gap for strip in strips[1:]) + _PADDING
    head = " ".join(filter(None, [markup.text(last.head), _units(last)]))
    least = _LETTER_WIDTH * (len(last.head) + sum(len(unit.mark) for unit in last.units) + 1)
    return Lane(cells, head, list(filter(None, classes)), max(width, least + _PADDING))


def _looks(strip: layout.Strip) -> list[str]:
    flags = {"s": strip.small, "i": strip.face == "italic"}
    return [name for name, on in (flags | {"b": strip.face == "bold"}).items() if on]


def _boxed(cells: Sequence[str], strip: layout.Strip, width: float) -> list[str]:
    """Cells in boxes of one width, so that they line up though they share a table's cell."""
    classes = " ".join(filter(None, ["x", _ALIGN_CLASSES[strip.align], *_looks(strip)]))
    size = _BOX_SHARE * width + max(strip.gap - _SPACE, 0) * (strip.align == "right")
    opening = f'<span class="{classes}" style="--x:{size:.1f}">'
    return [f"{opening}{cell}</span>" for cell in cells]


def _width(strip: layout.Strip) -> float:
    """The ems that a strip's widest cell needs."""
    lines = "\n".join(strip.cells).split("\n")
    letters = max(map(len, lines), default=0)
    if strip.numeric:
        width = _FIGURE_WIDTH * letters
    else:
        width = _LETTER_WIDTH * min(letters, 2 * _LONGEST_UNBROKEN) + 0.3 * bool(letters)
    pictures = (picture.width / POINTS_PER_EM for picture in strip.pictures if picture)
    return max([width, *pictures])


def _cells(strip: layout.Strip, lines: int) -> list[str]:
    # One call for the whole strip is far quicker than one for each cell.
    joined = "\t".join([cell.replace("\t", " ") for cell in strip.cells])
    cells = markup.text(joined).split("\t") if strip.cells else []
    for line in strip.bold:
        if line < len(cells):
            cells[line] = f"<b>{cells[line]}</b>"
    reasons = {} if strip.column is None or strip.order else strip.column.reasons
    for line, reason in reasons.items():
        if reason.legend and strip.cells[line].strip() == reason.mark:
            words = markup.escaped(tg.local(reason.legend))
            cells[line] = f'<span role="img" aria-label="{words}">{cells[line]}</span>'
    for line, picture in enumerate(strip.pictures):
        if picture is not None:
            cells[line] = drawing(picture, strip.cells[line])
    return cells + [""] * (lines - len(cells))


def _units(strip: layout.Strip) -> str:
    """Each unit over its own figures. The style sheet leaves room for those that follow."""
    if strip.head and len(strip.units) == 1:
        return markup.text(strip.units[0].mark)
    marks = " ".join(
        f'<span data-rest="{_attribute(unit.rest)}"><span data-over="{_attribute(unit.over)}">'
        f"{markup.text(unit.mark)}</span></span>"
        for unit in strip.units
    )
    return f'<span class="units">{marks}</span>' if marks else ""


def _attribute(figures: str) -> str:
    return markup.escaped(figures.replace(layout.FIELD_GAP, " "))
