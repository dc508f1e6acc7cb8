"""The pages of a volume that are not tables: title, contents, explanation and colophon."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from tablegen.layout.pages.flow import RUNNING_HEAD
from tablegen.layout.pages.marks import Link, Mark, Rule, Run, Sheet
from tablegen.layout.pages.setter import Setter, paragraphs
from tablegen.model.book import Book
from tablegen.model.figure import Align, Face
from tablegen.model.page import Prose
from tablegen.model.table import Table
from tablegen.version import __version__


@dataclass(frozen=True)
class Entry:
    """A line of the contents: its level, its text, and the index of its sheet."""

    level: int
    text: str
    sheet: int


def title_page(book: Book, setter: Setter) -> Sheet:
    """The title, what the volume is for, and who made it."""
    width, height, size = setter.paper.text_width, setter.paper.text_height, setter.size
    marks: list[Mark] = []

    def centred(text: str, y: float, scale: float, face: Face, room: float) -> float:
        while setter.height(text, 0.86 * width, size * scale, face) > room * height:
            scale *= 0.9
        more, used = setter.paragraph(
            text, 0.07 * width, y, 0.86 * width, size * scale, face, "centre"
        )
        marks.extend(more)
        return y + used

    top = 0.17 * height
    y = centred(book.title, top + 2.4 * size, 3.2, "bold", 0.25)
    y = centred(book.subtitle, y + size, 1.5, "italic", 0.12) + 2 * size
    for rule, away in ((top, -3.0), (y, 3.0)):
        marks += [Rule(0, rule, width, rule, 0.4), Rule(0, rule + away, width, rule + away, 1.2)]
    y += 3 * size
    for index, line in enumerate(book.imprint):
        y = centred(line, y, 1.2 if index else 2.2, "regular", 0.06) + 0.7 * size
    centred(book.author, 0.88 * height, 1.3, "regular", 0.1)
    return Sheet(marks)


def half_title(table: Table, setter: Setter) -> Sheet:
    """The right-hand page before a section that opens with a spread."""
    width, size = setter.paper.text_width, setter.size
    left, measure, y = 0.14 * width, 0.72 * width, 0.24 * setter.paper.text_height
    marks, used = setter.paragraph(table.title, left, y, measure, 2 * size, "bold", "centre")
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


def contents(entries: Sequence[Entry], setter: Setter) -> list[Sheet]:
    """The list of sections and their parts, each a link to its page."""
    size, full = setter.size * 1.05, setter.paper.text_width
    width = min(full, 40 * size)
    left = (full - width) / 2
    sheets: list[Sheet] = []
    y = setter.paper.text_height
    for entry in entries:
        indent = 1.5 * size * entry.level
        face: Face = "italic" if entry.level else "regular"
        own = size * (0.9 if entry.level else 1.0)
        lines = setter.wrap(entry.text, (width - indent) / own - 4, face) or [""]
        y += 0.0 if entry.level else 0.45 * size
        if y + 1.3 * own * len(lines) > setter.paper.text_height:
            sheets.append(Sheet(title="Contents"))
            y = setter.size * (RUNNING_HEAD + 1.5)
        baselines = [y + own * (1 + 1.3 * line) for line in range(len(lines))]
        dots = int(
            ((width - indent) / own - setter.metrics.width(lines[-1], face) - 3.2)
            / setter.metrics.width(" .")
        )
        sheets[-1].marks += [
            Run(left + indent, baselines, lines, own, face),
            Run(
                left + width - 2.5 * size,
                baselines[-1:],
                [" ." * dots * (not entry.level)],
                own,
                align="right",
            ),
            Run(left + width, baselines[-1:], [str(entry.sheet + 1)], own, align="right"),
            Link(left, y, width, 1.3 * own * len(lines), entry.sheet),
        ]
        y += 1.3 * own * len(lines)
    return sheets


def closing_matter(book: Book) -> list[Table]:
    """The explanation of each table, and the colophon."""
    explained: dict[str, str] = {}
    for table in book.tables:
        if table.explanation:
            explained.setdefault(table.explanation, table.title)
    sources = _credits(book.tables)
    made = f"Computed and set by tablegen {__version__}."
    colophon = Table(
        *([Prose("\n\n".join(sources), "Models, constants and credits")] if sources else []),
        Prose(f"{made} Each figure is rounded once, to the nearest unit of its last place."),
        title="Colophon",
    )
    if not explained:
        return [colophon]
    prose = (Prose(text, title) for text, title in explained.items())
    return [Table(*prose, title="Explanation"), colophon]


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
