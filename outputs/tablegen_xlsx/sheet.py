"""A worksheet whose rows are written as XML a column at a time.

openpyxl keeps everything else: styles, widths, panes, links, charts and the print set-up.
Its own cells cost ten times as much, and cannot hold both a formula and its value.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, repeat
from math import ceil
from typing import NamedTuple
from xml.sax.saxutils import escape

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet
from pydantic_core import to_json

import tablegen as tg
from tablegen.numeric import row_blocks
from tablegen_xlsx.cells import (
    MAX_COLUMNS,
    TYPEFACE,
    Formula,
    Look,
    Packed,
    Rich,
    SheetColumn,
    Value,
    legible,
)

_CHUNK = 2048
_PLAIN = frozenset([float, int, type(None)])
_LONGEST_TEXT = 32_767
_TALLEST_ROW = 409
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def letter(column: int) -> str:
    """The name of a column, counting from 0."""
    if column >= MAX_COLUMNS:
        raise tg.InputError(
            f"A sheet holds {MAX_COLUMNS:,} columns, and this table needs more. "
            "Take fewer values across the page, or give --sheets data."
        )
    return get_column_letter(column + 1)


def lines_needed(text: str, width: float, size: float = 11) -> int:
    """About how many lines a text takes in cells of this width."""
    return sum(ceil(len(line) * size / 11.5 / max(width - 1, 1)) or 1 for line in text.split("\n"))


class Picture(NamedTuple):
    """A PNG, a JPEG or a figure, with the cell at its top left corner and its size in pixels."""

    content: bytes | tg.Figure
    anchor: str
    width: int
    height: int


class Sheet:
    """Rows, added from the top down. `rows` is how many there are so far."""

    def __init__(self, worksheet: Worksheet, style: Callable[[Look], int]) -> None:
        self.worksheet = worksheet
        self.rows = 0
        self.widths: list[float] = []
        self.height = 0.0
        self.merged: list[str] = []
        self.pictures: list[Picture] = []
        self._style = style
        self._pieces: list[Iterable[str]] = []

    @property
    def name(self) -> str:
        """The name on its tab."""
        return self.worksheet.title

    @property
    def prefix(self) -> str:
        """What another sheet's formula puts before a reference to this one."""
        return f"{quote_sheetname(self.name)}!"

    @property
    def cell_count(self) -> int:
        """About how many cells it has."""
        return self.rows * len(self.widths)

    def widen(self, widths: Iterable[float]) -> None:
        """Make the first columns at least so wide, in figures."""
        for column, width in enumerate(widths):
            if column == len(self.widths):
                self.widths.append(0)
            self.widths[column] = max(self.widths[column], min(width, 255))
            self.worksheet.column_dimensions[letter(column)].width = self.widths[column]

    def hide(self, column: int) -> None:
        """Hide a column from the reader and the printer."""
        self.worksheet.column_dimensions[letter(column)].hidden = True
        self.widths[column] = 0

    def line(self, cells: Iterable[tuple[Value, Look]] = (), height: float = 15) -> int:
        """Add a row, and return its number."""
        self.rows += 1
        self.height += height
        row = self.rows
        xml = "".join(
            f'<c r="{letter(column)}{row}" s="{self._style(look)}"{_content(value)}'
            for column, (value, look) in enumerate(cells)
        )
        self._pieces.append([f"{_opening(row, height)}{xml}</row>"])
        return row

    def paragraph(self, text: str, look: Look, columns: int | None = None) -> None:
        """Add a row of text that runs across the first `columns`, by default all."""
        if text:
            across = self.widths[:columns]
            lines = lines_needed(text, sum(across), look.size * (1.1 if look.bold else 1))
            cell = (text, look._replace(wrap=True, vertical="top"))
            self.merge(self.line([cell], 1.25 * look.size * lines + 4), 0, len(across) - 1)

    def merge(self, row: int, first: int, last: int, down: int = 0) -> None:
        """Join the cells of a row from column `first` to `last`, and of `down` rows below."""
        if last > first or down:
            self.merged.append(f"{letter(first)}{row}:{letter(last)}{row + down}")

    def link(self, row: int, column: int, target: "Sheet", at: int = 1) -> None:
        """Make a cell lead to a row of another sheet."""
        cell = self.worksheet.cell(row, column + 1)
        cell.hyperlink = Hyperlink(ref=cell.coordinate, location=f"{target.prefix}A{at}")

    def body(
        self,
        sheet_columns: Sequence[SheetColumn],
        lines: range,
        heights: Mapping[int, float] | None = None,
    ) -> None:
        """Add some lines of these sheet columns. They become XML only as the file is written."""
        for sheet_column in sheet_columns:
            for look in dict.fromkeys(
                [sheet_column.look, *sheet_column.others.values()]
            ):  # A set's order would vary.
                self._style(look)
        self._pieces.append(
            self._body(sheet_columns, lines, self.rows + 1 - lines.start, heights or {})
        )
        self.rows += len(lines)

    def xml(self) -> Iterator[str]:
        """The rows, in pieces."""
        for piece in self._pieces:
            yield from piece

    def _body(
        self,
        sheet_columns: Sequence[SheetColumn],
        lines: range,
        shift: int,
        heights: Mapping[int, float],
    ) -> Iterator[str]:
        for chunk in _chunks(lines):
            rows = [str(line + shift) for line in chunk]
            # The pieces of each line, in order; one join at the end is the cheapest way.
            pieces: list[Iterable[str]] = [
                [_opening(line + shift, heights.get(line)) for line in chunk]
            ]
            for column, sheet_column in enumerate(sheet_columns):
                contents = _contents(sheet_column, chunk, lines, shift)
                pieces += [
                    repeat(f'<c r="{letter(column)}'),
                    rows,
                    self._styles(sheet_column, chunk),
                    contents,
                ]
            yield "".join(chain.from_iterable(zip(*pieces, repeat("</row>"), strict=False)))

    def _styles(self, sheet_column: SheetColumn, chunk: range) -> Iterable[str]:
        usual = f'" s="{self._style(sheet_column.look)}"'
        if not (others := sheet_column.others):
            return repeat(usual)
        return [f'" s="{self._style(others[n])}"' if n in others else usual for n in chunk]


def _chunks(lines: range) -> Iterator[range]:
    """A few lines at a time. Only a long sheet reports its progress."""
    for block in row_blocks(len(lines)):
        for first in range(block.start, block.stop, _CHUNK):
            yield lines[first : min(first + _CHUNK, block.stop)]


def _contents(sheet_column: SheetColumn, chunk: range, lines: range, shift: int) -> list[str]:
    values = sheet_column.values[chunk.start : chunk.stop]
    if isinstance(sheet_column.values, Packed) or set(map(type, values)) <= _PLAIN:
        contents = _numbers(values)
    else:
        contents = list(map(_content, values))
    back, on = sheet_column.reach
    template = escape(sheet_column.formula)
    for index, line in enumerate(chunk) if template else ():
        if values[index] is not None and line + back in lines and line + on in lines:
            formula = template.format(line + shift + back, line + shift + on)
            contents[index] = f"><f>{formula}</f>{contents[index][1:]}"
    return contents


def _numbers(values: Sequence[Value]) -> list[str]:
    """`_content` of some numbers at once. The JSON encoder is ten times as fast as `repr`."""
    figures = to_json(values).decode()[1:-1]
    cells = f"><v>{figures.replace(',', '</v></c>,><v>')}</v></c>"
    return cells.replace("><v>null</v></c>", "/>").split(",")


def _opening(row: int, height: float | None) -> str:
    if height is None:
        return f'<row r="{row}">'
    return f'<row r="{row}" ht="{min(height, _TALLEST_ROW):g}" customHeight="1">'


def _content(value: Value) -> str:
    """A cell's XML from after its style to its end."""
    if value is None:
        return "/>"
    if isinstance(value, Rich) and len(value) <= _LONGEST_TEXT:
        return _rich(value)
    if isinstance(value, str):
        return _text(value)
    if isinstance(value, Formula):
        return f"><f>{escape(value.text)}</f></c>"
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    return f"><v>{value!s}</v></c>"


@lru_cache(4096)
def _text(value: str) -> str:
    text = _escaped(value)
    space = ' xml:space="preserve"' * (text != " ".join(text.split()))
    return f' t="inlineStr"><is><t{space}>{text}</t></is></c>' if text else "/>"


def _rich(value: Rich) -> str:
    runs = "".join(
        f'<r><rPr><rFont val="{TYPEFACE}"/>{"<b/>" * bold}{"<i/>" * italic}<sz val="11"/></rPr>'
        f'<t xml:space="preserve">{_escaped(words)}</t></r>'
        for words, bold, italic in value.runs
    )
    return f' t="inlineStr"><is>{runs}</is></c>'


def _escaped(text: str) -> str:
    return escape(_LIKE_AN_ESCAPE.sub("_x005F_", legible(text)[:_LONGEST_TEXT]))
