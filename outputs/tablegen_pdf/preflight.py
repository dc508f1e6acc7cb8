"""Checking a finished book against its printer's rules, and saying what was found."""

import io
from collections.abc import Iterator, Sequence
from itertools import groupby

from pypdf import PdfReader

import tablegen as tg
from tablegen import layout
from tablegen_pdf.measuring import Measures, measure
from tablegen_pdf.printers import INCH, Printer

# A PDF holds its numbers rounded, so a measure may fall short by this fraction.
_SLACK = 0.002
_MOST_PAGES_LISTED = 6


def report(
    data: bytes, sheets: Sequence[layout.Sheet], setter: layout.Setter, rules: Printer
) -> None:
    """Say that the pages pass, or warn of each rule that they break."""
    reader = PdfReader(io.BytesIO(data))
    pages = [measure(page) for page in reader.pages]
    breaches = [
        *_of_the_book(reader, pages, setter.paper, rules),
        *_of_the_pages(pages, sheets, rules),
        *(f"{fault}." for fault in layout.faults(sheets, setter) if "margin" in fault),
    ]
    for breach in breaches:
        tg.warn(f"Not ready for {rules.name}: {breach}")
    if breaches:
        return
    paper = setter.paper
    tg.inform(
        f"The {len(pages)} pages pass {rules.name}'s rules: "
        f"the smallest type is {min(page.type for page in pages):.3g} pt, "
        f"the margins are {paper.margin / INCH:.2f} in, "
        f"and {(paper.margin + paper.gutter) / INCH:.2f} in inside."
    )


def _of_the_book(
    reader: PdfReader, pages: list[Measures], paper: layout.Paper, rules: Printer
) -> Iterator[str]:
    fewest, most = rules.pages
    if not fewest <= len(pages) <= most:
        remedy = "Add sections" if len(pages) < fewest else "Divide it, or take larger paper"
        yield f"the book has {len(pages)} pages, and must have {fewest} to {most}. {remedy}."
    width, height = paper.width / INCH, paper.height / INCH
    if not rules.takes_trim(width, height):
        yield f"it prints no books of {width:.3g} × {height:.3g} in. Take 6x9in, A5 or A4."
    has_extras = reader.outline or reader.metadata or any(page.annotations for page in reader.pages)
    if rules.bare and has_extras:
        yield "the file has bookmarks, links or metadata."
    runs = [(blank, len(list(run))) for blank, run in groupby(page.is_blank for page in pages)]
    longest = max((length for blank, length in runs[:-1] if blank), default=0)
    if 0 < rules.blank_run < longest:
        yield f"{longest} blank pages follow each other. Leave at most {rules.blank_run}."


def _of_the_pages(
    pages: list[Measures], sheets: Sequence[layout.Sheet], rules: Printer
) -> Iterator[str]:
    checks = [
        ("type", rules.type_pt, "type of {:.3g} pt, under {:g} pt", "Take larger paper"),
        ("line", rules.line_pt, "lines of {:.2g} pt, under {:g} pt", "Have them redrawn"),
        ("ink", rules.ink, "grey of {:.0%}, under {:.0%}", "Have it darkened"),
        ("dpi", rules.dpi, "a picture at {:.0f} dpi, under {:g} dpi", "Use a larger copy"),
    ]
    for name, least, words, remedy in checks:
        values = [getattr(page, name) for page in pages]
        if failing := [index for index, value in enumerate(values) if value < least * (1 - _SLACK)]:
            yield f"{words.format(min(values), least)}, on {_places(failing, sheets)}. {remedy}."
    if failing := [index for index, page in enumerate(pages) if page.loose_fonts]:
        fonts = ", ".join(sorted({font for page in pages for font in page.loose_fonts}))
        yield f"fonts are not embedded ({fonts}) on {_places(failing, sheets)}. Embed them."


def _places(indices: list[int], sheets: Sequence[layout.Sheet]) -> str:
    """Some pages in words: "pages 4 to 9 (Sun), page 12 (advert.pdf)"."""
    places = []
    for name, run in groupby(indices, lambda index: _name_of(sheets[index])):
        first, *rest = (index + 1 for index in run)
        folios = f"pages {first} to {rest[-1]}" if rest else f"page {first}"
        places.append(f"{folios} ({name})" if name else folios)
    more = ", and others" if len(places) > _MOST_PAGES_LISTED else ""
    return ", ".join(places[:_MOST_PAGES_LISTED]) + more


def _name_of(sheet: layout.Sheet) -> str:
    for mark in sheet.marks:
        if isinstance(mark, layout.Inserted):
            return mark.insert.path.name
    return sheet.title
