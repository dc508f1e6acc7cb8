"""The pages of a volume that are not tables: title, imprint, explanation and colophon."""

from collections import Counter
from collections.abc import Sequence

from tablegen.errors import InputError
from tablegen.layout.pages.marks import Mark, Photo, Picture, Rule, Sheet
from tablegen.layout.pages.setter import Setter, paragraphs
from tablegen.layout.pages.sizes import DISPLAY_RUNG, HEADING_RUNG, TITLE_RUNG, YEAR_RUNG
from tablegen.model.book import Book, Section
from tablegen.model.figure import Align, Face
from tablegen.model.page import Prose
from tablegen.model.table import Table
from tablegen.version import __version__
from tablegen.words import local, say

# The largest logo, as fractions of the text's width and height.
_LOGO = (0.36, 0.14)
_SMALLEST_EMBLEM = 0.3


def title_page(book: Book, setter: Setter) -> Sheet:
    """The title, what the volume is for, and who made it."""
    width, height, size = setter.paper.text_width, setter.paper.text_height, setter.size
    marks: list[Mark] = []

    def centred(text: str, y: float, rung: int, face: Face, room: float) -> float:
        measure = 0.86 * width
        longest_word = setter.metrics.widest(text.split(), face)

        def fits(own: float) -> bool:
            tall = setter.height(text, measure, own, face)
            return longest_word * own <= measure and tall <= room * height

        own = next(filter(fits, map(setter.rung, range(rung, 2))), setter.note_size)
        more, used = setter.paragraph(text, 0.07 * width, y, measure, own, face, "centre")
        marks.extend(more)
        return y + used

    top = 0.1 * height
    y = centred(book.title, top + 2.4 * size, TITLE_RUNG, "bold", 0.22)
    y = centred(book.subtitle, y + size, DISPLAY_RUNG, "italic", 0.1) + 2 * size
    for rule, away in ((top, -3.0), (y, 3.0)):
        marks += [Rule(0, rule, width, rule, 0.4), Rule(0, rule + away, width, rule + away, 1.2)]
    y += 3 * size
    for index, line in enumerate(map(local, book.imprint)):
        is_prominent = index == 0 or (index == 1 and len(book.imprint) > 2)
        rung = YEAR_RUNG if is_prominent else HEADING_RUNG
        y = centred(line, y, rung, "regular", 0.07) + 0.7 * size
    author_top = min(
        0.9 * height, height - setter.height(book.author, 0.86 * width, setter.note_size)
    )
    if book.logo is not None:
        tallest = min(_LOGO[1] * height, max(author_top - y - 2 * size, 2 * size))
        scale = min(_LOGO[0] * width / book.logo.width, tallest / book.logo.height)
        wide, tall = scale * book.logo.width, scale * book.logo.height
        marks.append(Photo((width - wide) / 2, author_top - size - tall, wide, tall, book.logo))
    elif book.emblem is not None and _is_local_guide(book):
        bottom = author_top - size if book.author else height
        side, figure = min(0.7 * width, bottom - y - 2 * size), book.emblem(False)
        if side > _SMALLEST_EMBLEM * width:
            top = (y + size + bottom - side) / 2
            marks.append(Picture((width - side) / 2, top, side / figure.width, figure))
    centred(book.author, author_top, HEADING_RUNG, "regular", 0.1)
    return Sheet(marks)


def _is_local_guide(book: Book) -> bool:
    """A book with chapters and a site is for general readers, who like a picture of their sky."""
    return len(book.imprint) > 1 and any(section.chapter for section in book.sections)


def imprint_page(book: Book, setter: Setter) -> Sheet:
    """The back of the title page: the editor's lines as they were typed, at the foot."""
    isbn = f"ISBN {book.isbn}" if book.isbn else ""
    text = "\n\n".join(filter(None, [book.copyright_page.strip(), isbn]))
    width, height = min(setter.paper.text_width, 40 * setter.size), setter.paper.text_height
    for size in setter.table_sizes:
        if (needed := setter.height(text, width, size)) <= height:
            return Sheet(setter.paragraph(text, 0.0, height - needed, width, size)[0])
    raise InputError("The imprint is longer than a page. Move some of it to a section.")


def half_title(section: Section, setter: Setter) -> Sheet:
    """The right-hand page before a section that opens with a spread."""
    table, width, size = section.table, setter.paper.text_width, setter.size
    left, measure, y = 0.14 * width, 0.72 * width, 0.24 * setter.paper.text_height
    display = setter.rung(DISPLAY_RUNG)
    marks, used = setter.paragraph(table.title, left, y, measure, display, "bold", "centre")
    y += used + size
    marks.append(Rule(0.42 * width, y, 0.58 * width, y, 0.5))
    y += size
    for text in paragraphs(table.explanation) or [table.subtitle]:
        align: Align = "left" if table.explanation else "centre"
        more, used = setter.paragraph(text, left, y + 0.5 * size, measure, size, align=align)
        y += used + 0.5 * size
        if y > setter.paper.text_height:
            break
        marks += more
    return Sheet(marks)


def closing_matter(book: Book) -> list[Table]:
    """The explanation of each table, and the colophon."""
    explained = _explanations(book.sections)
    general = " ".join(map(local, book.colophon))
    sources = list(filter(None, [*_credits(book.tables), general]))
    made = say(
        "Computed and set by tablegen {version}. "
        "Each figure is rounded once, to the nearest unit of its last place.",
        version=__version__,
    )
    credits = Prose("\n\n".join(sources), local("Models, constants and credits"))
    colophon = Table(*([credits] if sources else []), Prose(local(made)), title=local("Colophon"))
    if not explained:
        return [colophon]
    return [Table(*explained, title=local("Explanation")), colophon]


def _explanations(sections: Sequence[Section]) -> list[Prose]:
    """One entry for each kind of table, however many sections print it."""
    kinds: dict[str, list[Section]] = {}
    for section in sections:
        if section.table.explanation:
            kinds.setdefault(section.kind or section.table.explanation, []).append(section)
    entries = []
    for first, *others in kinds.values():
        texts = (paragraphs(section.table.explanation) for section in (first, *others))
        distinct = list(dict.fromkeys(text for each in texts for text in each))
        # One section may print more of a paragraph than another does.
        fullest = [text for text in distinct if not any(text in o and o != text for o in distinct)]
        title = local(first.kind) if others and first.kind else first.table.title
        entries.append(Prose("\n\n".join(fullest), title))
    return entries


def _credits(tables: Sequence[Table]) -> list[str]:
    """The sources that many tables share, and then the rest under their tables' titles."""
    uses = Counter(source for table in tables for source in set(table.sources))
    every = dict.fromkeys(source for table in tables for source in table.sources)
    shared = [source for source in every if uses[source] > max(1, len(tables) / 4)]
    titles: dict[str, dict[str, None]] = {}
    for table in tables:
        if own := " ".join(source for source in table.sources if source not in shared):
            titles.setdefault(own, {})[table.title] = None
    # A note that another only adds to is said once.
    general = [s for s in shared if not any(o != s and o.startswith(s[:-1]) for o in shared)]
    lines = [" ".join(general), *(f"{'; '.join(names)}. {own}" for own, names in titles.items())]
    return list(filter(None, lines))
