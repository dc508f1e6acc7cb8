"""Almanac sheets: a part with its headings, blocks and notes, ready to print."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby, pairwise
from math import ceil
from typing import Any

import tablegen as tg
from tablegen import layout
from tablegen_xlsx import cells
from tablegen_xlsx.cells import Look, Value, text_format
from tablegen_xlsx.fields import SheetField, sheet_fields
from tablegen_xlsx.options import Options
from tablegen_xlsx.package import Package
from tablegen_xlsx.printing import repeat_heads, set_up, turn_pages
from tablegen_xlsx.sheet import Sheet, letter, lines_needed

TITLE = Look(size=15, bold=True)
SUBTITLE = Look(italic=True)
NOTE = Look(size=9)
LINE, BLOCK_GAP = 14.0, 6.0
# Widths for a sheet of pictures. LibreOffice would not shrink one wide column to fit the paper.
CANVAS = [12] * 8
_HEADING = Look(align="center", wrap=True, vertical="center")
_UNIT: dict[str, Any] = {"size": 9, "colour": "000000"}
_LEAST_WIDTH = 56
_ROWS_FOR_WORDS = 60


def almanac_sheets(
    package: Package, stem: str, ending: str, table: tg.Table, part: tg.Part, options: Options
) -> list[Sheet]:
    """Write a part as it is printed, on as many sheets as its lines need."""
    grid = layout.grid_of(part, options.point)
    spans = sheet_fields(part, grid, options.formulas)
    sheet_columns = [sheet_column for span in spans for sheet_column in span.sheet_columns]
    _make_room(spans)
    critical = isinstance(part.form, tg.Critical)
    count, room = grid.lines - critical, cells.MAX_ROWS - _ROWS_FOR_WORDS
    blocks = block_starts(grid)
    heights = dict.fromkeys(blocks, LINE + BLOCK_GAP)
    frozen = sum(len(span.sheet_columns) for span in spans[: grid.arguments + critical])
    sheets = []
    for first in range(0, max(count, 1), room):
        sheet = package.sheet(stem, ending, str(first // room + 1) if first else "")
        widths = [sheet_column.width for sheet_column in sheet_columns]
        spare = _LEAST_WIDTH - sum(widths)
        sheet.widen([*widths, spare] if spare > 1 else widths)
        open_sheet(sheet, table, part.title)
        _head(sheet, spans)
        above, lines = sheet.rows, range(first, min(first + room, count))
        sheet.worksheet.freeze_panes = f"{letter(frozen)}{above + 1}"
        sheet.body(sheet_columns, lines, heights)
        head = sheet.height
        _foot(sheet, spans)
        for note in (*_notes(grid), *layout.table_notes(table, options.point)):
            sheet.paragraph(note, NOTE)
        tops = [0.0, *accumulate(heights.get(line, LINE) for line in lines)]
        tops[-1] += sheet.height - head
        turns, gaps = (
            [line - first for line in starts if line in lines]
            for starts in (range(0, count, grid.turn) if grid.turn else grid.turns, blocks)
        )
        longest = max(tops[b] - tops[a] for a, b in pairwise([0, *turns, len(lines)]))
        page = set_up(sheet, options.paper, table.title, head + longest)
        turn_pages(sheet, above, tops, page - head, turns, gaps)
        repeat_heads(sheet, above, frozen)
        sheets.append(sheet)
    return sheets


def open_sheet(sheet: Sheet, table: tg.Table, title: str) -> None:
    """Begin a sheet that is for reading: no grid, and the titles at its head."""
    sheet.worksheet.sheet_view.showGridLines = False
    sheet.worksheet.sheet_format.defaultRowHeight = LINE
    sheet.worksheet.sheet_format.customHeight = True
    sheet.paragraph(table.title, TITLE)
    sheet.paragraph(" · ".join(filter(None, [title, table.subtitle])), SUBTITLE)


def block_starts(grid: layout.Grid) -> list[int]:
    """The lines with a gap above them. Blocks are counted afresh from each turn."""
    edges = [0, *grid.turns, grid.lines]
    within = (grid.block_starts(a, b) for a, b in pairwise(edges))
    return sorted({*grid.turns, *(line for lines in within for line in lines)})


def _notes(grid: layout.Grid) -> list[str]:
    between = any(strip.between and strip.order for f in grid.fields for strip in f.strips)
    placing = [
        tg.local("A first difference stands on the line where its interval begins.")
    ] * between
    return [" ".join([*grid.notes, *placing])]


def _make_room(spans: Sequence[SheetField]) -> None:
    """Widen the sheet columns under a heading that would not fit in two lines."""
    for span in spans:
        field = span.field
        for sheet_column in span.sheet_columns:
            sheet_column.width = max(sheet_column.width, 0.8 * len(sheet_column.head) + 1)
        needed = max(_least(field.heading), 0.85 * _least(field.subheading), _least(field.footing))
        span.sheet_columns[0].width += max(
            needed - sum(sheet_column.width for sheet_column in span.sheet_columns), 0
        )


def _least(heading: str) -> float:
    return 1.5 + max([min(ceil(len(heading) / 2), 30), *map(len, heading.split())])


def _head(sheet: Sheet, spans: Sequence[SheetField]) -> None:
    fields = [span.field for span in spans]
    top = "t"
    if any(field.group for field in fields):
        groups = [
            (name, list(members))
            for name, members in groupby(spans, lambda span: span.field.group or id(span))
        ]
        named = [(name if isinstance(name, str) else "", members) for name, members in groups]
        _across(sheet, named, _HEADING._replace(rules=top))
        top = ""
    second = any(field.subheading for field in fields)
    look = _HEADING._replace(rules=top + "b" * (not second), bold=fields[0].bold)
    _across(sheet, ((span.field.heading, [span]) for span in spans), look)
    if second:
        look = _HEADING._replace(rules="b", size=9, vertical="top")
        _across(sheet, ((span.field.subheading, [span]) for span in spans), look)
    sheet_columns = [sheet_column for span in spans for sheet_column in span.sheet_columns]
    if any(sheet_column.head for sheet_column in sheet_columns):
        sheet.line(
            (
                sheet_column.head,
                sheet_column.look._replace(format=text_format(sheet_column.look), **_UNIT),
            )
            for sheet_column in sheet_columns
        )


def _foot(sheet: Sheet, spans: Sequence[SheetField]) -> None:
    if any(span.field.footing for span in spans):
        look = _HEADING._replace(rules="t", size=9)
        _across(sheet, ((span.field.footing, [span]) for span in spans), look)
    sheet.line([(None, Look(rules="t"))] * sum(len(span.sheet_columns) for span in spans), 5)


def _across(sheet: Sheet, texts: Iterable[tuple[str, Sequence[SheetField]]], look: Look) -> None:
    """Add a row in which each text stands over its spans."""
    row: list[tuple[Value, Look]] = []
    lines = 1
    for text, spans in texts:
        sheet_columns = [sheet_column for span in spans for sheet_column in span.sheet_columns]
        sheet.merge(sheet.rows + 1, len(row), len(row) + len(sheet_columns) - 1)
        row.append((text, look._replace(rules=look.rules + sheet_columns[0].look.rules)))
        row += [(None, look)] * (len(sheet_columns) - 1)
        lines = max(
            lines,
            lines_needed(
                text, sum(sheet_column.width for sheet_column in sheet_columns), look.size
            ),
        )
    sheet.line(row, 1.25 * look.size * lines + 4)
