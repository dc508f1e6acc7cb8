"""The sheet for a table's pictures and text, and for what only its composed pages hold."""

import io
from collections.abc import Collection, Iterator, Sequence
from math import ceil
from typing import Literal, TypeAlias

from openpyxl.worksheet.pagebreak import Break

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.almanac import CANVAS, NOTE, open_sheet
from tablegen_xlsx.cells import Look, Rich
from tablegen_xlsx.package import Package
from tablegen_xlsx.printing import set_up
from tablegen_xlsx.sheet import Picture, Sheet, lines_needed

Plate: TypeAlias = tg.Figure | tg.Prose | tg.Panel

SECTION = Look(size=12, bold=True)
TEXT = Look(wrap=True, vertical="top")
_HEADING_SIZES = {1: 14, 2: 12}
_ALIGNS: dict[str, Literal["left", "center", "right"]] = {
    "left": "left",
    "centre": "center",
    "right": "right",
}
# In points: the room for a picture, and the height of a row.
_PICTURE, _ROW = (500, 600), 15
_MOST_ENLARGED = 1.35
_PIXELS_PER_POINT = 96 / 72
_EXIF_ORIENTATION = 274


def plates_of(table: tg.Table, on_sheets: Sequence[tg.Part]) -> list[Plate]:
    """In the order of the pages, all that is printed but the parts that are `on_sheets`."""
    names = {name for part in on_sheets for name in (part.name, part.prints) if name}
    found: dict[Plate, None] = {}
    for block in (*table.blocks, *table.shown):
        items = [each for each in _plates(block, names) if each not in found]
        if items and isinstance(block, tg.Page) and block.title:
            found[tg.Prose("", block.title)] = None
        found |= dict.fromkeys(items)
    return list(found)


def _plates(item: object, on_sheets: Collection[str]) -> Iterator[Plate]:
    if isinstance(item, tg.Page):
        yield from _plates(item.content, on_sheets)
    elif isinstance(item, tg.Beside | tg.Stack):
        for member in item.items:
            yield from _plates(member, on_sheets)
    elif isinstance(item, tg.Figure | tg.Prose):
        yield item
    elif isinstance(item, tg.Part | tg.Panel):
        panel = item if isinstance(item, tg.Panel) else tg.Panel(item)
        part = panel.source
        if not len(part):
            yield tg.Prose(part.empty, part.title)
        elif part.name not in on_sheets and part.prints not in on_sheets:
            yield panel


def plate_sheet(
    package: Package,
    stem: str,
    table: tg.Table,
    plates: Sequence[Plate],
    alone: bool,
    paper: str,
) -> tuple[Sheet, str]:
    """Write the plates. Also say what the sheet holds."""
    pictured = any(isinstance(item, tg.Figure) for item in plates)
    kind = tg.local("figures") if pictured else tg.local("text")
    sheet = package.sheet(stem, kind="" if alone else kind)
    sheet.widen(CANVAS)
    open_sheet(sheet, table, "")
    page, top = set_up(sheet, paper, table.title), 0.0
    for item in plates:
        row, before = sheet.line(), sheet.height
        sheet.paragraph(item.source.title if isinstance(item, tg.Panel) else item.title, SECTION)
        if isinstance(item, tg.Figure):
            add_picture(sheet, item, item.width, item.height)
            sheet.paragraph(item.caption, NOTE)
            if sheet.height - top > page and item is not plates[0]:
                sheet.worksheet.row_breaks.append(Break(id=row))
                top = before
        elif isinstance(item, tg.Panel):
            _panel(sheet, item)
        elif isinstance(item, tg.Article):
            for passage in item.passages:
                _passage(sheet, passage)
        else:
            for text in layout.paragraphs(item.text):
                sheet.paragraph(text, TEXT)
    if alone:  # Else they stand under the table's other sheets.
        sheet.paragraph(" ".join(table.notes), NOTE)
    return sheet, tg.local("Figures") if pictured else tg.local("Text")


def add_picture(sheet: Sheet, content: bytes | tg.Figure, width: float, height: float) -> None:
    """Add a PNG, a JPEG or a figure of about this size in points, with empty rows behind it."""
    scale = min(_PICTURE[0] / width, _PICTURE[1] / height, _MOST_ENLARGED)
    pixels = (round(side * scale * _PIXELS_PER_POINT) for side in (width, height))
    sheet.pictures.append(Picture(content, f"A{sheet.rows + 1}", *pixels))
    for _ in range(ceil(height * scale / _ROW)):
        sheet.line(height=_ROW)


def upright(picture: tg.Image) -> bytes:
    """A photograph the right way up. A spreadsheet ignores the camera's note of that."""
    from PIL import Image, ImageOps

    opened = Image.open(io.BytesIO(picture.data))
    if opened.getexif().get(_EXIF_ORIENTATION, 1) == 1:
        return picture.data
    turned = io.BytesIO()
    ImageOps.exif_transpose(opened).save(turned, opened.format, quality=92)
    return turned.getvalue()


def _passage(
    sheet: Sheet, passage: tg.Heading | tg.Paragraph | tg.TextTable | tg.Image | tg.Insert
) -> None:
    if isinstance(passage, tg.Heading):
        look = SECTION._replace(size=_HEADING_SIZES.get(passage.level, 11))
        sheet.line(height=6)
        sheet.paragraph(str(_rich(passage.phrases)), look)
    elif isinstance(passage, tg.Paragraph) and passage.kind == "rule":
        sheet.line([(None, Look(rules="b"))] * len(CANVAS), 8)
    elif isinstance(passage, tg.Paragraph):
        quoted = passage.kind == "quote"
        marker = [tg.Phrase(f"{passage.marker} ")] if passage.marker else []
        look = TEXT._replace(indent=passage.depth + 2 * quoted, italic=quoted)
        sheet.paragraph(_rich([*marker, *passage.phrases]), look)
    elif isinstance(passage, tg.TextTable):
        rows = [[_rich(cell) for cell in row] for row in passage.rows]
        _boxed(sheet, rows, passage.aligns)
    elif isinstance(passage, tg.Image):
        size = (
            side / _PIXELS_PER_POINT / _MOST_ENLARGED for side in (passage.width, passage.height)
        )
        add_picture(sheet, upright(passage), *size)
        sheet.paragraph(passage.caption, NOTE)
    else:
        words = tg.say("The printed book has the pages of {name} here.", name=passage.path.name)
        sheet.paragraph(tg.local(words), NOTE)


def _rich(phrases: Sequence[tg.Phrase]) -> str:
    """The words with their styles, and with the address of each link after it."""
    runs = []
    for phrase, following in zip(phrases, [*phrases[1:], tg.Phrase("")], strict=False):
        runs.append((phrase.text, phrase.bold, phrase.italic))
        if phrase.link not in ("", phrase.text, following.link):
            runs.append((f" ({phrase.link})", False, False))
    return Rich.of(runs)


def _panel(sheet: Sheet, panel: tg.Panel) -> None:
    """A box that was made for one page, with its cells as they are printed."""
    grid = layout.grid_of(panel.source)
    lines = range(grid.lines) if panel.rows is None else panel.rows
    columns = []
    for field in grid.fields:
        group = panel.headings.get(field.group, field.group)
        heading = ": ".join(filter(None, [group, panel.headings.get(field.key, field.heading)]))
        units = " ".join(unit.mark for strip in field.strips for unit in strip.units)
        cells = [
            " ".join(strip.cells[line] for strip in field.strips if line < len(strip.cells))
            for line in lines
        ]
        columns.append([" ".join(f"{heading} {units}".replace("-\n", "").split()), *cells])
    _boxed(sheet, list(zip(*columns, strict=True)), [f.strips[-1].align for f in grid.fields])
    sheet.paragraph(" ".join(grid.notes), NOTE)


def _boxed(sheet: Sheet, rows: Sequence[Sequence[str]], aligns: Sequence[str]) -> None:
    """A small table of words, whose first row has the headings. Its columns share the canvas."""
    sheet.widen([CANVAS[0]] * len(aligns))
    longest = [max(len(row[column]) for row in rows) for column in range(len(aligns))]
    spans = [1] * len(aligns)
    for _ in range(len(CANVAS) - len(aligns)):
        tightest = max(range(len(spans)), key=lambda column: longest[column] / spans[column])
        spans[tightest] += longest[tightest] > spans[tightest] * (CANVAS[0] - 2)
    for number, row in enumerate(rows):
        cells: list[tuple[str | None, Look]] = []
        for text, align, span in zip(row, aligns, spans, strict=True):
            look = TEXT._replace(
                align=_ALIGNS[align], bold=not number, rules="" if number else "tb"
            )
            sheet.merge(sheet.rows + 1, len(cells), len(cells) + span - 1)
            cells += [(text, look), *[(None, look)] * (span - 1)]
        lines = max(lines_needed(t, n * CANVAS[0]) for t, n in zip(row, spans, strict=True))
        sheet.line(cells, _ROW * lines)
    sheet.line([(None, Look(rules="t"))] * sum(spans), 6)
