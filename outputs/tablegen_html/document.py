"""The whole page: its head, a volume's title and contents, the sections and the colophon."""

from collections.abc import Iterator
from itertools import groupby

import tablegen as tg
from tablegen_html import markup
from tablegen_html.articles import image
from tablegen_html.sections import SectionWriter
from tablegen_html.style import style_sheet, widest_upright


def document(book: tg.Book, options: tg.PageOptions) -> Iterator[str]:
    """The file, a piece at a time."""
    yield (
        f'<!DOCTYPE html>\n<html lang="{tg.language().replace("_", "-")}">\n<head>\n'
        '<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta name="generator" content="tablegen {tg.__version__}">\n'
        '<link rel="icon" href="data:,">\n'  # Or a browser asks the site for one.
        f"<title>{markup.escaped(book.title or tg.local('Table'))}</title>\n"
        f"<style>\n{style_sheet(options.paper)}</style>\n</head>\n<body>\n"
    )
    if book.volume:
        yield from _volume(book, options)
    else:
        yield "<main>\n"
        for number, section in enumerate(book.sections, 1):
            yield from _section(section, number, 1, options, volume=False)
        yield "</main>\n"
    yield "</body>\n</html>\n"


def _volume(book: tg.Book, options: tg.PageOptions) -> Iterator[str]:
    yield "<header>\n"
    yield image(book.logo, book.author) if book.logo else ""
    yield markup.heading(1, book.title) + markup.element("p", book.subtitle, "subtitle")
    yield from (markup.element("p", line) for line in (*book.imprint, book.author))
    yield "</header>\n"
    yield from _contents(book)
    yield "<main>\n"
    if book.preface:
        yield f'<section class="prose">{markup.heading(2, tg.local("Preface"))}'
        yield f"{markup.prose(book.preface)}</section>\n"
    for chapter, members in _chapters(book):
        if chapter:
            yield f'<div class="chapter" id="chapter-{members[0][0]}">'
            yield f"{markup.heading(2, chapter)}</div>\n"
        for number, section in members:
            yield from _section(section, number, 3 if chapter else 2, options, volume=True)
    yield "</main>\n"
    yield from _colophon(book)


def _section(
    section: tg.Section, number: int, level: int, options: tg.PageOptions, volume: bool
) -> Iterator[str]:
    anchor, title = f"section-{number}", section.table.title
    writer = SectionWriter(section, anchor, level + bool(title), options.point)
    classes = ["new-page" if volume and not section.run_on else "run-on"]
    if writer.is_wider(widest_upright(options.paper)):
        classes.append("turned")
    yield f'<section id="{anchor}" class="{" ".join(classes)}">\n'
    yield markup.heading(level, title, "title" if volume else "")
    yield from writer.body(volume)
    if volume and title:
        yield f'<p class="back"><a href="#contents">{markup.text(tg.local("Contents"))}</a></p>'
    yield "</section>\n"


def _chapters(book: tg.Book) -> list[tuple[str, list[tuple[int, tg.Section]]]]:
    """Each chapter's title, or "", with its sections and their numbers."""
    chapters = groupby(enumerate(book.sections, 1), lambda each: each[1].chapter)
    return [(title, list(members)) for title, members in chapters]


def _contents(book: tg.Book) -> Iterator[str]:
    words = tg.local("Contents")
    yield f'<nav id="contents" aria-label="{markup.escaped(words)}">{markup.heading(2, words)}<ul>'
    for chapter, members in _chapters(book):
        entries = "".join(
            f'<li><a href="#section-{number}">{markup.text(section.table.title)}</a>\n'
            for number, section in members
            if section.table.title
        )
        if chapter:
            link = f'<a href="#chapter-{members[0][0]}">{markup.text(chapter)}</a>'
            entries = f"<li><b>{link}</b>{entries and f'<ul>{entries}</ul>'}\n"
        yield entries
    yield "</ul></nav>\n"


def _colophon(book: tg.Book) -> Iterator[str]:
    sources = (source for table in book.tables for source in table.sources)
    credit = tg.say("Computed by tablegen {version}.", version=tg.__version__)
    yield "<footer>\n"
    yield markup.notes(dict.fromkeys([tg.local(credit), *sources, *book.colophon]))
    yield markup.element("p", book.copyright_page.strip(), "notes")
    yield markup.element("p", book.isbn and f"ISBN {book.isbn}", "notes")
    yield "</footer>\n"
