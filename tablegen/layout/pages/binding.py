"""Putting a book's sheets in order: which side each falls on, its folio and running head."""

from tablegen.layout.pages.flow import heading, lay_out
from tablegen.layout.pages.marks import Run, Sheet
from tablegen.layout.pages.matter import Entry, closing_matter, contents, half_title, title_page
from tablegen.layout.pages.setter import Setter
from tablegen.model.book import Book
from tablegen.model.figure import Align
from tablegen.model.page import Prose
from tablegen.model.table import Table

_PAGES_PER_FOLDED_SHEET = 4
# A section with more parts than this, such as one for each month, lists none of them.
_MOST_PARTS_LISTED = 8


def bind(book: Book, setter: Setter, press: bool = False) -> list[Sheet]:
    """Every page of a book. For the `press`, sections open on a right-hand page and the
    pages come to a multiple of four."""
    runs = _runs(book)
    laid_out: list[list[Sheet]] = book.map(lambda tables: lay_out(tables, setter), runs)

    sheets: list[Sheet] = []
    contents_pages = slice(0)
    if book.volume:
        sheets.append(title_page(book, setter))
        if press:
            sheets.append(Sheet())
        # The contents need the folios, and the folios need the contents' length.
        length = len(contents(_entries([sheet for run in laid_out for sheet in run]), setter))
        contents_pages = slice(len(sheets), len(sheets) + length)
        sheets += [Sheet() for _ in range(length)]
    # A lone table that opens with a spread starts at page 2, unless it is to be bound.
    first_folio = 2 if not sheets and not press and laid_out[0][0].side == "left" else 1
    for tables, run in zip(runs, laid_out, strict=True):
        if press and len(sheets) % 2:
            sheets.append(Sheet())
        for sheet in run:
            recto = (first_folio + len(sheets)) % 2 == 1
            if sheet.side == ("left" if recto else "right"):
                opening = sheet is run[0] and recto
                sheets.append(half_title(tables[0], setter) if opening else Sheet())
            sheets.append(sheet)
    if book.volume:
        sheets[contents_pages] = contents(_entries(sheets), setter)
    if press:
        sheets += [Sheet() for _ in range(-len(sheets) % _PAGES_PER_FOLDED_SHEET)]
    for folio, sheet in enumerate(sheets, first_folio):
        sheet.recto = folio % 2 == 1
        if sheet.title:
            _running_head(sheet, folio, setter)
    return sheets


def _runs(book: Book) -> list[list[Table]]:
    """The book's tables and its other matter, in runs that each begin on a new page."""
    runs: list[list[Table]] = []
    for section in book.sections:
        if section.run_on and runs:
            runs[-1].append(section.table)
        else:
            runs.append([section.table])
    if not book.volume:
        return runs
    preface = [[Table(Prose(book.preface), title="Preface")]] if book.preface else []
    return [*preface, *runs, closing_matter(book)]


def _entries(sheets: list[Sheet]) -> list[Entry]:
    """The contents: every section, and its parts where there are a few."""
    found: list[list[Entry]] = []
    for index, sheet in enumerate(sheets):
        for level, text in sheet.entries:
            if level:
                found[-1].append(Entry(level, text, index))
            else:
                found.append([Entry(level, text, index)])
    return [
        entry
        for section, *parts in found
        for entry in [
            section,
            *(p for p in parts if p.sheet > section.sheet and len(parts) <= _MOST_PARTS_LISTED),
        ]
    ]


def _running_head(sheet: Sheet, folio: int, setter: Setter) -> None:
    """The title in the middle, the folio at the outer edge and guide words at the inner."""
    width, size = setter.paper.text_width, setter.size
    baseline = 1.15 * size
    ems = setter.metrics.width(sheet.guide, "italic")
    guide_size = min(size, 0.27 * width / (ems or 1.0))
    side = max(ems * guide_size, 2.5 * size) + size
    outer: Align = "right" if sheet.recto else "left"
    inner: Align = "left" if sheet.recto else "right"
    edges = {"left": 0.0, "right": width}
    sheet.marks += [
        heading(setter, sheet.title, baseline, width - 2 * side),
        Run(edges[outer], [baseline], [str(folio)], size, align=outer),
        Run(edges[inner], [baseline], [sheet.guide], guide_size, "italic", inner),
    ]
