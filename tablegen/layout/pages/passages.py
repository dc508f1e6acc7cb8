"""The passages of an article as slugs: paragraphs, headings, lists, tables and pictures."""

import re
from dataclasses import dataclass, field

from tablegen.layout.pages.galley import Slug
from tablegen.layout.pages.lines import Letters, Line, broken, letters_of, width_of
from tablegen.layout.pages.marks import Mark, Photo, Rule, Run
from tablegen.layout.pages.setter import Setter
from tablegen.model.article import Heading, Image, Paragraph, Phrase, TextTable, plain_text
from tablegen.model.figure import Align, Face

# In ems: the longest line that is easy to read, the indent of a list, and the space after a bullet.
_MEASURE = 40.0
_INDENT = 1.7
_MARKER_GAP = 0.4
_DEEPEST_INDENT = 6
# In ems: the space before a paragraph, an item of a list, and anything that stands apart.
_PARAGRAPH_GAP, _ITEM_GAP, _WIDE_GAP = 0.55, 0.2, 1.1
# In ems: between a table's columns, and above and below its rows.
_COLUMN_GAP, _ROW_PADDING = 1.2, 0.18
_CELL_LEADING = 1.22
# The most lines of a row that must stay on one page.
_DEEPEST_ROW = 6


@dataclass
class Setting:
    """A passage's slugs, between which a page may turn, and the `gap` before them in points.

    A passage that `leads` stays with the next. `head` stands above the slugs on each page.
    """

    slugs: list[Slug]
    gap: float
    leads: bool = False
    head: list[Slug] = field(default_factory=list)


class PassageSetter:
    """Sets passages in a measure in the middle of the page, with a `leading` in ems."""

    def __init__(self, setter: Setter, leading: float) -> None:
        self._setter, self._metrics = setter, setter.metrics
        self.size, self._leading = setter.prose_size, leading
        self.width = min(setter.paper.text_width, _MEASURE * self.size)
        self._left = (setter.paper.text_width - self.width) / 2

    def heading(self, heading: Heading, highest: int) -> Setting:
        """A heading, in an article whose highest have the level `highest`."""
        face: Face = "bold" if heading.level == highest else "italic"
        lines = self._lines(letters_of(heading.phrases, face), 0.0, self.size, "left")
        return Setting([*lines, Slug(-0.3 * self.size)], _WIDE_GAP * self.size, leads=True)

    def paragraph(self, paragraph: Paragraph) -> Setting:
        """A paragraph, an item of a list, a quotation or a rule."""
        size, is_quote = self.size, paragraph.kind == "quote"
        indent = _INDENT * size * min(paragraph.depth + is_quote, _DEEPEST_INDENT)
        indent = max(
            indent,
            size * (self._metrics.width(paragraph.marker) + _MARKER_GAP) * bool(paragraph.marker),
        )
        if paragraph.kind == "rule":
            middle = self._left + self.width / 2
            rule = Slug(
                0.5 * size, lambda y, _: [Rule(middle - 2 * size, y, middle + 2 * size, y, 0.5)]
            )
            return Setting([rule], _WIDE_GAP * size, leads=True)
        if paragraph.kind == "verbatim":
            # Its spaces are kept, as ones that do not break.
            text = re.sub(r"(?m)^ +|  +", _unbreakable, plain_text(paragraph.phrases))
            letters = letters_of((Phrase(text),))
            slugs = self._lines(letters, indent + _INDENT * size, self._setter.size, "left")
        else:
            letters = letters_of(paragraph.phrases, "italic" if is_quote else "regular")
            slugs = self._lines(letters, indent, size, None, _INDENT * size * is_quote)
        if paragraph.marker:
            slugs[0] = self._marked(slugs[0], paragraph.marker, indent)
        return Setting(slugs, size * (_ITEM_GAP if paragraph.marker else _PARAGRAPH_GAP))

    def picture(self, image: Image, widest: float, tallest: float) -> Setting:
        """A picture with its caption, as large as a box of points allows."""
        size = self._setter.size
        letters = letters_of((Phrase(image.caption),), "italic")
        caption = self._lines(letters, 0.0, size, "centre") if image.caption else []
        below = sum(slug.height() for slug in caption) + 0.4 * size * bool(caption)
        scale = min(widest / image.width, max(tallest - below, tallest / 4) / image.height)
        width, height = scale * image.width, scale * image.height
        left = (self._setter.paper.text_width - width) / 2

        def marks(y: float, leading: float) -> list[Mark]:
            found: list[Mark] = [Photo(left, y, width, height, image)]
            y += height + 0.4 * size
            for slug in caption:
                found += slug.set(y, leading)
                y += slug.height()
            return found

        return Setting([Slug(height + below, marks)], _WIDE_GAP * self.size)

    def table(self, table: TextTable) -> Setting:
        """A table between rules, with its widest columns wrapped until it fits."""
        size = self._setter.size
        rows = [
            [letters_of(cell, "regular" if index else "bold") for cell in row]
            for index, row in enumerate(table.rows)
        ]
        widths = [
            max(width_of(cell, self._metrics) for cell in column)
            for column in zip(*rows, strict=True)
        ]
        gap = min(_COLUMN_GAP, self.width / size / len(widths) / 4)
        gaps = gap * (len(widths) - 1)
        is_wide = sum(widths) + gaps > 1.5 * self.width / size
        room = (self._setter.paper.text_width if is_wide else self.width) / size - gaps
        widths = _capped(widths, room)
        whole = (sum(widths) + gaps) * size
        left = (self._setter.paper.text_width - whole) / 2

        def rule(weight: float) -> Slug:
            drop = _ROW_PADDING * size
            return Slug(
                2 * drop, lambda y, _: [Rule(left, y + drop, left + whole, y + drop, weight)]
            )

        head, *body = (self._row(row, widths, table.aligns, left, gap) for row in rows)
        slugs = [slug for row in body for slug in row] or [Slug(0.0)]
        if body:
            slugs[-1] = _joined(slugs[-1], rule(0.9))
        return Setting(slugs, _WIDE_GAP * self.size, head=[rule(0.9), *head, rule(0.5)])

    def _row(
        self,
        cells: list[Letters],
        widths: list[float],
        aligns: tuple[Align, ...],
        left: float,
        gap: float,
    ) -> list[Slug]:
        """A row as one slug, or as several if it is so deep that a page may turn within it."""
        size, metrics = self._setter.size, self._metrics
        columns = [
            broken(cell, ems, metrics, False) for cell, ems in zip(cells, widths, strict=True)
        ]
        depth = max(map(len, columns))

        def slug(first: int) -> Slug:
            stop = min(first + _DEEPEST_ROW, depth)
            above, below = _ROW_PADDING * (first == 0), _ROW_PADDING * (stop == depth)

            def marks(y: float, _: float) -> list[Mark]:
                found: list[Mark] = []
                x = left
                for lines, ems, align in zip(columns, widths, aligns, strict=True):
                    for index, line in enumerate(lines[first:stop]):
                        baseline = y + size * (above + 0.92 + _CELL_LEADING * index)
                        found += line.marks(metrics, x, baseline, ems, size, align)
                    x += (ems + gap) * size
                return found

            return Slug(size * (above + _CELL_LEADING * (stop - first) + below), marks)

        return [slug(first) for first in range(0, depth, _DEEPEST_ROW)]

    def _lines(
        self, letters: Letters, indent: float, size: float, align: Align | None, right: float = 0.0
    ) -> list[Slug]:
        ems, x = (self.width - indent - right) / size, self._left + indent

        def slug(line: Line) -> Slug:
            return Slug(
                self._leading * size,
                lambda y, _: line.marks(self._metrics, x, y + size, ems, size, align),
            )

        return [slug(line) for line in broken(letters, ems, self._metrics, align is None)]

    def _marked(self, first: Slug, marker: str, indent: float) -> Slug:
        size = self.size
        x = self._left + indent - _MARKER_GAP * size

        def marks(y: float, leading: float) -> list[Mark]:
            return [Run(x, [y + size], [marker], size, align="right"), *first.set(y, leading)]

        return Slug(first.fixed, marks)


def _unbreakable(spaces: re.Match[str]) -> str:
    return "\u2002" * len(spaces[0])


def _joined(upper: Slug, lower: Slug) -> Slug:
    return Slug(
        upper.fixed + lower.fixed,
        lambda y, leading: [*upper.set(y, leading), *lower.set(y + upper.fixed, leading)],
    )


def _capped(widths: list[float], room: float) -> list[float]:
    """The widths with the largest cut down to one size, so that together they fit `room`."""
    left = room
    for count, width in zip(range(len(widths), 0, -1), sorted(widths), strict=True):
        if width > left / count:
            return [min(each, left / count) for each in widths]
        left -= width
    return widths
