"""The first and the last sheet: the contents, and the notes."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import tablegen as tg
from tablegen import layout, sky
from tablegen_xlsx.almanac import LINE, NOTE, SUBTITLE, TITLE
from tablegen_xlsx.cells import Look
from tablegen_xlsx.data import Data
from tablegen_xlsx.options import Options
from tablegen_xlsx.plates import SECTION, TEXT, add_picture, upright
from tablegen_xlsx.sheet import Sheet, lines_needed

_LINK = Look(colour="1F4E9E", indent=1, vertical="top")
_WIDTHS = (34, 62)
_LOGO_HEIGHT = 45  # In points.


@dataclass
class Chapter:
    """A section's sheets, each with what the contents say of it."""

    section: tg.Section
    sheets: list[tuple[Sheet, str]] = field(default_factory=list)
    data: list[Data] = field(default_factory=list)


def contents_sheet(sheet: Sheet, book: tg.Book, chapters: Sequence[Chapter], notes: Sheet) -> None:
    """Write the title, and a link to every sheet."""
    sheet.widen(_WIDTHS)
    sheet.worksheet.sheet_view.showGridLines = False
    if logo := book.logo:
        add_picture(sheet, upright(logo), _LOGO_HEIGHT * logo.width / logo.height, _LOGO_HEIGHT)
    sheet.paragraph(book.title, TITLE._replace(size=20))
    sheet.paragraph(book.subtitle, SUBTITLE)
    for text in (*book.imprint, book.author, *layout.paragraphs(book.preface)):
        sheet.paragraph(text, TEXT)
    heading = ""
    for chapter in (each for each in chapters if each.sheets):
        if chapter.section.chapter != heading:
            heading = chapter.section.chapter
            sheet.line(height=12)
            sheet.paragraph(heading, TITLE)
        _links(sheet, chapter.section.table.title, chapter.sheets)
    _links(sheet, tg.local("Explanations, keys and sources"), [(notes, "")])


def _links(sheet: Sheet, title: str, entries: Sequence[tuple[Sheet, str]]) -> None:
    sheet.line(height=8)
    sheet.paragraph(title, SECTION)
    for target, words in entries:
        height = LINE * lines_needed(words, sheet.widths[1]) + 1
        sheet.link(sheet.line([(target.name, _LINK), (words, TEXT)], height), 0, target)


def notes_sheet(sheet: Sheet, book: tg.Book, chapters: Sequence[Chapter], options: Options) -> None:
    """Write each table's explanation, notes and sources, and what the keys of its data mean."""
    sheet.widen(_WIDTHS)
    sheet.worksheet.sheet_view.showGridLines = False
    sheet.paragraph(tg.local("Notes"), TITLE)
    credit = tg.say("Computed by tablegen {version}.", version=tg.__version__)
    sheet.paragraph(tg.local(credit), SUBTITLE)
    # What holds for a whole volume is said once.
    sources = (source for table in book.tables for source in table.sources)
    general = dict.fromkeys(
        [*filter(sky.is_general, sources), *book.colophon] if book.volume else ()
    )
    for text in (" ".join(general), book.copyright_page.strip(), book.isbn and f"ISBN {book.isbn}"):
        sheet.paragraph(text, TEXT)
    for chapter in chapters:
        section, table = chapter.section, chapter.section.table
        own = table.but(sources=[each for each in table.sources if each not in general])
        texts = [*layout.paragraphs(table.explanation), section.note]
        texts += [*_page_notes(table, options), *layout.table_notes(own, options.point)]
        if not chapter.data and not any(texts):
            continue
        sheet.line()
        sheet.paragraph(table.title, SECTION)
        sheet.paragraph(table.subtitle, SUBTITLE)
        for text in texts:
            sheet.paragraph(text, TEXT)
        for data in chapter.data:
            _keys(sheet, data)


def _page_notes(table: tg.Table, options: Options) -> list[str]:
    """The notes at the foot of composed pages, each once."""
    pages = [] if options.sheets == "data" else table.blocks
    notes = (note for page in pages if isinstance(page, tg.Page) for note in page.notes)
    return list(dict.fromkeys(notes))


def _keys(sheet: Sheet, data: Data) -> None:
    sheet.paragraph(tg.local(tg.say("Keys of “{sheet}”", sheet=data.sheets[0].name)), SUBTITLE)
    for index, series in enumerate(data.series):
        if words := _meaning(series, data.is_text(index)):
            height = 12 * lines_needed(words, sheet.widths[1], NOTE.size) + 1
            key = NOTE._replace(indent=1, vertical="top")
            sheet.line([(series.key, key), (words, TEXT._replace(size=9))], height)
    if data.hidden:
        words = tg.local("Columns that are empty, or that repeat the offset from UTC, are hidden.")
        sheet.paragraph(words, NOTE)
    sheet.paragraph(" ".join(data.part.notes), NOTE)


def _meaning(series: tg.Series, as_text: bool) -> str:
    """In English, as the keys are."""
    if series.source is None and series.key.endswith("_offset_h"):
        return f"Hours by which {series.key.removesuffix('_offset_h')} is ahead of UTC"
    words = series.meaning
    if series.kind == "time" and series.time_scale in ("tt", "ut1"):
        scale = str(series.time_scale).upper()
        words += "" if scale in words else f", in {scale}"
    if as_text and series.kind != "text":
        dated = series.kind in ("date", "time")
        lack = "has no dates before March 1900" if dated else "keeps only 15 digits of a number"
        words += f". As text, because a spreadsheet {lack}"
    return words
