"""A table as lines of monospaced text."""

import re
import textwrap
from collections.abc import Iterator
from itertools import groupby
from typing import BinaryIO

import tablegen as tg
from tablegen import layout

_PLAIN = str.maketrans(
    {layout.FIELD_GAP: " ", layout.FIGURE_SPACE: " ", layout.GROUP_GAP: None, "\n": ", ", "−": "-"}
    | {chr(code): None for code in (*range(10), *range(11, 32), 127)}
)
_WIDTH = 100
_BETWEEN = " │ "


@tg.output("text", ".txt")
def text_format(book: tg.Book, stream: BinaryIO, options: tg.PageOptions) -> None:
    """Tables as they look in a terminal."""
    for index, table in enumerate(book.tables):
        lines = [*[""] * bool(index), *_wrap(table.title.upper()), *_wrap(table.subtitle)]
        for item in table.shown:
            lines += ["", *_wrap(item.title)]
            if isinstance(item, tg.Part):
                lines += _part(item, options.point) if len(item) else _wrap(item.empty)
            elif isinstance(item, tg.Figure):
                lines.append("[A figure: make the table as a PDF to see it.]")
            else:
                lines += [
                    line for text in layout.paragraphs(item.text) for line in [*_wrap(text), ""]
                ]
        lines += [line for note in layout.table_notes(table, options.point) for line in _wrap(note)]
        stream.write("".join(f"{line.rstrip()}\n" for line in lines).encode())


def _wrap(text: str) -> list[str]:
    return textwrap.wrap(" ".join(text.split("\n")).translate(_PLAIN), _WIDTH)


def _one_line(heading: str) -> str:
    """A heading without the breaks, and their hyphens, that a narrow page wants."""
    return re.sub(r"-\n(?=[a-z])", "", heading).replace("\n", " ").translate(_PLAIN)


def _length(text: str) -> int:
    return len(text) - text.count(layout.BAR)


def _pad(text: str, width: int, align: str = "centre") -> str:
    slack = width - _length(text)
    before = {"left": 0, "centre": slack // 2, "right": slack}[align]
    return " " * before + text + " " * (slack - before)


def _part(part: tg.Part, point: str) -> Iterator[str]:
    grid = layout.grid_of(part, point)
    blocks = grid.block_starts(0, grid.lines)
    columns = [_field(field, grid.lines, blocks) for field in grid.fields]
    groups, first = [], 0
    for group, fields in groupby(grid.fields, key=lambda field: field.group):
        last = first + len(list(fields)) - 1
        heading = _one_line(group)
        room = _length(_BETWEEN.join(column[0] for column in columns[first : last + 1]))
        columns[last] = [text + " " * (_length(heading) - room) for text in columns[last]]
        groups.append(_pad(heading, room))
        first = last + 1
    rows = [_BETWEEN.join(cells) for cells in zip(*columns, strict=True)]
    heading, subheading, units, *body, footing = rows
    rule = "─" * _length(heading)
    heads = (_BETWEEN.join(groups), heading, subheading)
    yield from (rule, *(line for line in heads if line.strip(_BETWEEN)), rule)
    gaps = set(blocks)
    yield from [units] if units.strip(_BETWEEN) else []
    for line, text in enumerate(body):
        yield from ("", text) if line in gaps else (text,)
    yield from (rule, footing, rule) if footing.strip(_BETWEEN) else (rule,)
    yield from _wrap(" ".join(grid.notes))


def _field(field: layout.Field, lines: int, blocks: list[int]) -> list[str]:
    """A field's heading, subheading, units, cells and footing, all of one width."""
    strips = []
    for strip in field.strips:
        cells = [text.translate(_PLAIN) for text in strip.texts(0, lines, blocks)]
        units = ""
        for unit in reversed(strip.units):
            units = unit.mark + units.rjust(len(unit.rest.translate(_PLAIN)))
        texts = [" ".join(filter(None, [strip.head, units])), *cells, *[""] * (lines - len(cells))]
        width = max(map(_length, texts))
        strips.append([_pad(text, width, strip.align) for text in texts])
    heads = (field.heading, field.subheading, field.footing)
    heading, subheading, footing = map(_one_line, heads)
    texts = [heading, subheading, *map(" ".join, zip(*strips, strict=True)), footing]
    width = max(map(_length, texts))
    return [_pad(text, width) for text in texts]
