"""The sheets that hold no figures in columns: contents, notes, and a table's pictures and text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import ceil

from openpyxl.drawing.image import Image
from openpyxl.worksheet.pagebreak import Break

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.almanac import CANVAS, LINE, NOTE, SUBTITLE, TITLE, open_sheet
from tablegen_xlsx.cells import Look
from tablegen_xlsx.data import Data, heading_of
from tablegen_xlsx.options import Options
from tablegen_xlsx.package import Package
from tablegen_xlsx.printing import set_up
from tablegen_xlsx.sheet import Sheet, lines_needed

_SECTION = Look(size=12, bold=True)
_LINK = Look(colour="1F4E9E", indent=1, vertical="top")
_TEXT = Look(wrap=True, vertical="top")
_PICTURE = (500, 600)
_PIXELS_PER_POINT = 96 / 72


@dataclass
class Chapter:
    """A table's sheets, each with what the contents say of it."""

    table: tg.Table
    sheets: list[tuple[Sheet, str]] = field(default_factory=list)
    data: list[Data] = field(default_factory=list)


def plate_sheet(
    package: Package, stem: str, table: tg.Table, alone: bool, paper: str
) -> tuple[Sheet, str] | None:
    """Write a table's prose and figures, with those that only its pages have, if it has any."""
    items: list[tg.Figure | tg.Prose] = [
        tg.Prose(item.empty, item.title) if isinstance(item, tg.Part) else item
        for item in table.shown
        if not isinstance(item, tg.Part) or not len(item)
    ]
    items += [figure for figure in dict.fromkeys(_figures(table.blocks)) if figure not in items]
    if not items:
        return None
    kind = "figures" if any(isinstance(item, tg.Figure) for item in items) else "text"
    sheet = package.sheet(stem, kind="" if alone else kind)
    sheet.widen(CANVAS)
    open_sheet(sheet, table, "")
    page, top = set_up(sheet, paper, table.title), 0.0
    for item in items:
        row, before = sheet.line(), sheet.height
        sheet.paragraph(item.title, _SECTION)
        if isinstance(item, tg.Figure):
            _picture(sheet, item)
            if sheet.height - top > page and item is not items[0]:
                sheet.worksheet.row_breaks.append(Break(id=row))
                top = before
        else:
            for text in layout.paragraphs(item.text):
                sheet.paragraph(text, _TEXT)
    return sheet, kind.capitalize()


def contents_sheet(sheet: Sheet, book: tg.Book, chapters: Sequence[Chapter], notes: Sheet) -> None:
    """Write the title, and a link to every sheet."""
    sheet.widen([34, 62])
    sheet.worksheet.sheet_view.showGridLines = False
    sheet.paragraph(book.title, TITLE._replace(size=20))
    sheet.paragraph(book.subtitle, SUBTITLE)
    for text in (*book.imprint, book.author, *layout.paragraphs(book.preface)):
        sheet.paragraph(text, _TEXT)
    closing = ("Explanations, keys and sources", [(notes, "")])
    for title, entries in (*((c.table.title, c.sheets) for c in chapters if c.sheets), closing):
        sheet.line(height=8)
        sheet.paragraph(title, _SECTION)
        for target, words in entries:
            height = LINE * lines_needed(words, sheet.widths[1]) + 1
            sheet.link(sheet.line([(target.name, _LINK), (words, _TEXT)], height), 0, target)


def notes_sheet(sheet: Sheet, chapters: Sequence[Chapter], options: Options) -> None:
    """Write each table's explanation, notes and sources, and what the keys of its data mean."""
    sheet.widen([34, 62])
    sheet.worksheet.sheet_view.showGridLines = False
    sheet.paragraph("Notes", TITLE)
    sheet.paragraph(f"Computed by tablegen {tg.__version__}.", SUBTITLE)
    for chapter in chapters:
        table = chapter.table
        sheet.line()
        sheet.paragraph(table.title, _SECTION)
        sheet.paragraph(table.subtitle, SUBTITLE)
        for text in layout.paragraphs(table.explanation):
            sheet.paragraph(text, _TEXT)
        for text in layout.table_notes(table, options.point):
            sheet.paragraph(text, _TEXT)
        for data in chapter.data:
            sheet.paragraph(f"Keys of “{data.sheets[0].name}”", SUBTITLE)
            for index, series in enumerate(data.series):
                if words := _meaning(series, data.is_text(index)):
                    height = 12 * lines_needed(words, sheet.widths[1], NOTE.size) + 1
                    key = NOTE._replace(indent=1, vertical="top")
                    sheet.line([(series.key, key), (words, _TEXT._replace(size=9))], height)
            sheet.paragraph(" ".join(data.part.notes), NOTE)


def _meaning(series: tg.Series, as_text: bool) -> str:
    column = series.source
    if column is None:
        offset = series.key.endswith("_offset_h")
        return "Hours by which local time is ahead of UTC" if offset else "Why a value is missing"
    if series.order:
        words = f"Forward difference of {column.key}, of order {series.order}"
    else:
        words = "; ".join(filter(None, [heading_of(column), " ".join(column.subheading.split())]))
        words += {"_utc": ", in UTC", "_local": ", in the local reckoning"}.get(
            series.key.removeprefix(column.key), ""
        )
    if as_text and series.kind != "text":
        dated = series.kind in ("date", "time")
        lack = "has no dates before March 1900" if dated else "keeps only 15 digits of a number"
        words += f". As text, because a spreadsheet {lack}"
    return words


def _figures(items: Iterable[object]) -> Iterator[tg.Figure]:
    for item in items:
        if isinstance(item, tg.Figure):
            yield item
        elif isinstance(item, tg.Page):
            yield from _figures([item.content])
        elif isinstance(item, tg.Beside | tg.Stack):
            yield from _figures(item.items)


def _picture(sheet: Sheet, figure: tg.Figure) -> None:
    from tablegen_xlsx.pictures import png

    scale = min(_PICTURE[0] / figure.width, _PICTURE[1] / figure.height, 1.35)
    image = Image(png(figure))
    image.width = round(figure.width * scale * _PIXELS_PER_POINT)
    image.height = round(figure.height * scale * _PIXELS_PER_POINT)
    sheet.worksheet.add_image(image, f"A{sheet.rows + 1}")
    for _ in range(ceil(figure.height * scale / 15)):
        sheet.line()
    sheet.paragraph(figure.caption, NOTE)
