"""Putting a book's sheets in order: which side each falls on, its folio and running head."""

from math import ceil

from tablegen.errors import warn
from tablegen.layout.pages.balancing import lay_out
from tablegen.layout.pages.contents import contents, entries_of
from tablegen.layout.pages.heads import running_head
from tablegen.layout.pages.marks import Photo, Sheet
from tablegen.layout.pages.matter import closing_matter, half_title, imprint_page, title_page
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import SHARP_DPI
from tablegen.model.book import Book, Section
from tablegen.model.page import Prose
from tablegen.model.table import Table
from tablegen.words import local

_PAGES_PER_FOLDED_SHEET = 4


def bind(
    book: Book, setter: Setter, press: bool = False, *, open_right: bool | None = None
) -> list[Sheet]:
    """Every page of a book. For the `press`, the pages come to a multiple of four.

    With `open_right`, which the press implies, each chapter and each section outside a chapter
    opens on a right-hand page.
    """
    open_right = press if open_right is None else open_right
    runs = _runs(book)
    with book.begin(lambda sections: lay_out(sections, setter), runs) as results:
        # A title page may have an emblem, which is drawn while other processes set the tables.
        sheets = [title_page(book, setter)] if book.volume else []
        laid_out: list[list[Sheet]] = results()
    chapters = ["", *(sections[0].chapter for sections in runs)]
    for run, chapter, before in zip(laid_out, chapters[1:], chapters, strict=False):
        run[0].opens = chapter not in ("", before)

    contents_pages = slice(0)
    if book.volume:
        if book.copyright_page or book.isbn:
            sheets.append(imprint_page(book, setter))
        elif open_right or press:
            sheets.append(Sheet())
        # The contents need the folios, and the folios need the contents' length.
        length = len(contents(entries_of([sheet for run in laid_out for sheet in run]), setter))
        contents_pages = slice(len(sheets), len(sheets) + length)
        sheets += [Sheet() for _ in range(length)]
    # A lone table that opens with a spread starts at page 2, unless it is to be bound.
    is_bound = press or open_right or book.volume
    first_folio = 2 if not is_bound and laid_out[0][0].side == "left" else 1
    waiting = [(sections[0], run) for sections, run in zip(runs, laid_out, strict=True)]
    while waiting:
        if not open_right and _is_better_later(waiting, first_folio + len(sheets)):
            (_, moved), (_, spread) = waiting[:2]
            spread[0].opens |= moved[0].opens
            for sheet in moved:
                sheet.chapter, sheet.opens = spread[0].chapter, False
            waiting[:2] = waiting[1], waiting[0]
        section, run = waiting.pop(0)
        is_major = run[0].opens or (not section.chapter and bool(run[0].title))
        if open_right and is_major and len(sheets) % 2:
            sheets.append(Sheet())
        for sheet in run:
            recto = (first_folio + len(sheets)) % 2 == 1
            if sheet.side == ("left" if recto else "right"):
                opening = sheet is run[0] and recto
                sheets.append(half_title(section, setter) if opening else Sheet())
            sheets.append(sheet)
    if book.volume:
        sheets[contents_pages] = contents(entries_of(sheets), setter)
    if press:
        sheets += [Sheet() for _ in range(-len(sheets) % _PAGES_PER_FOLDED_SHEET)]
    for folio, sheet in enumerate(sheets, first_folio):
        sheet.recto = folio % 2 == 1
        if sheet.title:
            sheet.marks += running_head(sheet, folio, setter)
        for mark in sheet.marks:
            if isinstance(mark, Photo):
                check_sharpness(mark)
    return sheets


def _is_better_later(waiting: list[tuple[Section, list[Sheet]]], folio: int) -> bool:
    """Whether the next section may go after a spread, which then needs no page before it."""
    if len(waiting) < 2:
        return False
    (section, run), (following, spread) = waiting[:2]
    # It joins the spread's chapter, so it must not be what opens another.
    may_join = bool(section.chapter and following.chapter) and not run[0].opens
    may_move = (
        section.movable and not run[0].side and (section.chapter == following.chapter or may_join)
    )
    return may_move and spread[0].side == "left" and folio % 2 == 0 and len(run) % 2 == 1


def check_sharpness(photo: Photo) -> None:
    """Warn of a picture that has too few pixels for the size at which it is printed."""
    if round(photo.dpi) < SHARP_DPI:
        warn(
            f"{photo.image.path.name} prints at {photo.dpi:.0f} dpi, and printers ask for "
            f"{SHARP_DPI} dpi. Use a copy that is {ceil(photo.width * SHARP_DPI / 72)} pixels wide."
        )


def _runs(book: Book) -> list[list[Section]]:
    """The book's sections and its other matter, in runs that each begin on a new page."""
    runs: list[list[Section]] = []
    for section in book.sections:
        if section.run_on and runs and section.chapter == runs[-1][-1].chapter:
            runs[-1].append(section)
        else:
            runs.append([section])
    if not book.volume:
        return runs
    if book.preface:
        runs.insert(0, [Section(Table(Prose(book.preface), title=local("Preface")))])
    return [*runs, [Section(table) for table in closing_matter(book)]]
