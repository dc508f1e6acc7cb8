"""Running tables' parts, figures, prose and composed pages onto sheets."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from tablegen.errors import warn
from tablegen.layout.cells.advice import with_point
from tablegen.layout.cells.forms import table_notes
from tablegen.layout.pages.box import Box, draw
from tablegen.layout.pages.breaking import (
    FOLD_GAP,
    OPEN_LEADING,
    Columns,
    Plan,
    plan,
    roomier,
    run_on,
)
from tablegen.layout.pages.compose import Composer, Piece, set_figure
from tablegen.layout.pages.faults import SMALLEST_TYPE
from tablegen.layout.pages.frame import TIGHT_LEADING, Frame
from tablegen.layout.pages.galley import Galley, Slug
from tablegen.layout.pages.marks import Mark, Run, Sheet
from tablegen.layout.pages.setter import LEADING, Setter, paragraphs
from tablegen.model.figure import Align, Face, Figure
from tablegen.model.page import Page, Prose
from tablegen.model.part import Part
from tablegen.model.table import Table

RUNNING_HEAD = 1.75
TITLE_SPACING = 0.09


def lay_out(tables: Sequence[Table], setter: Setter) -> list[Sheet]:
    """Sheets for tables in a row. Each begins on the last one's page if there is room."""
    sheets: list[Sheet] = []
    galley = None
    for table in tables:
        galley = Flow(table, setter, sheets, galley).run()
        setter.forget()
    return [*sheets, galley.set()] if galley else sheets


class Flow:
    """One table's way through the pages. It adds each to `sheets` as it leaves it."""

    def __init__(
        self, table: Table, setter: Setter, sheets: list[Sheet], begun: Galley | None
    ) -> None:
        self._table, self._setter, self._sheets = table, setter, sheets
        self._width, self._size = setter.paper.text_width, setter.size
        notes = table_notes(table, setter.point)
        self._foot = [Slug(0.3 * self._size), *(self._text(n, setter.note_size) for n in notes)]
        subtitle = self._text(table.subtitle, 0.95 * self._size, align="centre")
        self._head = [subtitle, Slug(0.45 * self._size)]
        self._whole = (
            setter.paper.text_height - RUNNING_HEAD * self._size - _height(self._head + self._foot)
        )
        self._galley = begun or Galley(Sheet(), 0.0)
        self._begun = False
        self._page_title = ""

    def run(self) -> Galley:
        """Lay out the table, and return its last page, which another may yet share."""
        composer, blocks = Composer(self._setter), self._table.blocks
        pieces = {b: composer.measure(b.content) for b in blocks if isinstance(b, Page)}
        # The pages of a run of spreads share a type size and a depth, so their lines face.
        facing = self._fit({page: piece for page, piece in pieces.items() if page.side})
        for block in blocks or [Prose("")]:
            if isinstance(block, Part):
                self._part(block)
            elif isinstance(block, Figure):
                self._figure(block)
            elif isinstance(block, Prose):
                self._prose(block)
            else:
                piece = pieces[block]
                self._page(block, piece, *(facing if block.side else self._fit({block: piece})))
        self._galley.slugs += self._foot
        return self._galley

    def _turn(self, side: Literal["left", "right"] | None = None) -> None:
        """Go to the top of a new page."""
        if self._galley.slugs:
            self._galley.slugs += self._foot * self._begun
            self._sheets.append(self._galley.set())
        sheet = Sheet(title=self._table.title, side=side)
        self._galley = Galley(sheet, self._setter.paper.text_height)
        self._add([Slug(RUNNING_HEAD * self._size), *self._head])

    def _add(self, slugs: list[Slug]) -> None:
        if not self._begun:
            self._galley.sheet.entries.append((0, self._table.title))
        self._galley.slugs += slugs
        self._begun = True

    def _lead_in(self) -> list[Slug]:
        """What stands between the last block on this page and a new one."""
        if self._begun:
            return [Slug(1.6 * self._size)]
        title = Slug(
            RUNNING_HEAD * self._size,
            lambda y, _: [heading(self._setter, self._table.title, y + self._size)],
        )
        return [Slug(2.2 * self._size), title, *self._head]

    def _left(self) -> float:
        """The height left on this page."""
        return self._galley.room - _height(self._foot)

    def _room(self) -> float:
        """The height that a new block could have on this page."""
        return self._left() - _height(self._lead_in())

    def _begin(self, needed: float) -> None:
        """Make way for a block: below the last one if it fits, or else on a new page."""
        if needed > self._room():
            self._turn()
        else:
            self._add(self._lead_in())

    def _text(self, text: str, size: float, face: Face = "regular", align: Align = "left") -> Slug:
        setter, text = self._setter, with_point(text, self._setter.point)
        return Slug(
            setter.height(text, self._width, size, face),
            lambda y, _: setter.paragraph(text, 0.0, y, self._width, size, face, align)[0],
        )

    def _title(self, title: str) -> list[Slug]:
        words = self._text(title, self._size, "italic", "centre")
        return [words, Slug(0.4 * self._size * bool(title))]

    def _notes(self, notes: Sequence[str]) -> list[Slug]:
        words = self._text(" ".join(notes), self._setter.note_size)
        return [Slug(0.5 * self._size), words, Slug(-0.3 * self._size)]

    def _part(self, part: Part) -> None:
        title = self._title(part.title)
        if not len(part):
            line = [*title, self._text(part.empty, self._size, align="centre")]
            self._begin(_height(line) + 0.6 * self._size)
            self._add([*line, Slug(0.6 * self._size)])
            return
        grid = self._setter.grid(part)
        notes, frame = self._notes(grid.notes), Frame.of(self._setter, grid)
        room, whole = (h - _height(title + notes) for h in (self._room(), self._whole))
        made = plan(frame, self._width, whole)
        below = run_on(made, self._width, room, whole)
        made = below or made
        single = len(made.pages) == len(made.frames) == 1
        leading = min(made.leading(whole), OPEN_LEADING)
        facing = len(made.frames) % 2 == 0
        for number, columns in enumerate(made.pages):
            for index, frame in enumerate(made.frames):
                if below and not number:
                    self._add(self._lead_in())
                else:
                    self._turn(("right" if index % 2 else "left") if facing else None)
                sheet = self._galley.sheet
                first, stop = columns[0][0], columns[-1][1]
                if (len(made.pages) > 1 or grid.margin) and not (below and not number):
                    last = min(stop + (grid.repeat and not grid.dated), grid.lines)
                    sheet.guide = grid.guide(first, last)
                if grid.page_notes:
                    notes = self._notes(grid.page_notes(first, stop + grid.repeat))
                slug = self._columns(made, frame, columns)
                if single:
                    slug.roomier = lambda height: self._alone(made, height)
                elif not below:
                    slug = _at_leading(slug, leading)
                self._add([*title, slug, *notes])
                if part.title and not number and not index:
                    sheet.entries.append((1, part.title))

    def _alone(self, made: Plan, height: float) -> Slug:
        other = roomier(made, self._width, height)
        return self._columns(other, other.frames[0], other.pages[0])

    def _columns(self, made: Plan, frame: Frame, columns: Columns) -> Slug:
        size, gap = made.size, FOLD_GAP * made.size
        width = made.column_width(frame, self._width)
        left = (self._width + gap - len(columns) * (width + gap)) / 2

        def marks(y: float, leading: float) -> list[Mark]:
            box = Box(left, y, width, made.height(columns, leading), size, leading, made.head)
            found: list[Mark] = []
            for start, stop in columns:
                found += draw(frame, start, start + made.extent(start, stop)[0], box)
                box = replace(box, x=box.x + width + gap)
            return found

        fixed = made.height(columns, 0.0)
        return Slug(fixed, marks, made.height(columns, 1.0) - fixed)

    def _figure(self, figure: Figure) -> None:
        def drawn(y: float, height: float) -> tuple[list[Mark], float]:
            return set_figure(self._setter, figure, 0.0, y, self._width, height, self._size)

        self._begin(0.8 * drawn(0.0, self._whole)[1])
        room = self._left()
        self._add([Slug(drawn(0.0, room)[1], lambda y, _: drawn(y, room)[0])])

    def _prose(self, prose: Prose) -> None:
        size = self._size * 1.05
        pitch = size * (LEADING + 0.05)
        # Long lines of small type are hard to read.
        width = min(self._width, 44 * size)

        def lines_of(lines: list[str], face: Face = "regular") -> Slug:
            left, drops = (self._width - width) / 2, [size + pitch * n for n in range(len(lines))]
            return Slug(
                pitch * len(lines),
                lambda y, _: [Run(left, [y + drop for drop in drops], lines, size, face)],
            )

        title = self._setter.wrap(prose.title, width / size, "bold")
        self._begin((4.2 + len(title)) * pitch)
        self._add([lines_of(title, "bold"), Slug(0.2 * size * bool(title))])
        for index, paragraph in enumerate(paragraphs(prose.text)):
            lines, gap = self._setter.wrap(paragraph, width / size), 0.5 * size * bool(index)
            while lines:
                count = int((self._left() - gap) // pitch)
                if count < len(lines):
                    count = min(count, len(lines) - 2) if count > 1 and len(lines) > 3 else 0
                self._add([Slug(gap), lines_of(lines[:count])] if count else [])
                if lines := lines[count:]:
                    self._turn()
                    gap = 0.0

    def _fit(self, pieces: dict[Page, Piece]) -> tuple[float, float]:
        """The type size and the height that suit all of these pages."""
        size, room = self._size, self._whole
        for title, notes in {(page.title, tuple(page.notes)) for page in pieces}:
            room = min(room, self._whole - _height(self._title(title) + self._notes(notes)))
        for piece in pieces.values():
            size = min(size, self._width / piece.width, room / piece.height)
        if size < SMALLEST_TYPE:
            warn(
                f"{self._table.title!r} is set in {size:.1f} pt type. Take larger paper to read it."
            )
        return size, room

    def _page(self, page: Page, piece: Piece, size: float, room: float) -> None:
        title, notes = self._title(page.title), self._notes(page.notes)
        left = self._room() - _height(title + notes)
        # Only a table's first page runs on below another table.
        if not self._begun and not page.side and size * piece.height <= left:
            self._add(self._lead_in())
            room = left
        else:
            self._turn(page.side)
            self._galley.sheet.guide = page.guide
        height = piece.depth(self._width, room, size)
        body = Slug(height, lambda y, _: piece.set(0.0, y, self._width, height, size))
        self._add([*title, body, *notes])
        if page.title not in ("", self._page_title):
            self._galley.sheet.entries.append((1, page.title))
        self._page_title = page.title


def heading(setter: Setter, title: str, baseline: float, room: float | None = None) -> Run:
    """A table's title in spaced capitals, centred, and smaller if it would exceed `room`."""
    # Only Latin letters take capitals: δ and Δ are different quantities.
    text = " ".join("".join(c if "Ͱ" <= c <= "Ͽ" else c.upper() for c in title).split())
    ems = setter.metrics.width(text, "bold") + TITLE_SPACING * len(text)
    size = min(setter.size * 1.2, (room or setter.paper.text_width) / (ems or 1.0))
    return Run(
        setter.paper.text_width / 2, [baseline], [text], size, "bold", "centre", TITLE_SPACING
    )


def _height(slugs: Sequence[Slug]) -> float:
    return sum(slug.height(TIGHT_LEADING) for slug in slugs)


def _at_leading(slug: Slug, leading: float) -> Slug:
    """A slug that keeps the leading of its part's other pages."""
    return Slug(slug.height(leading), lambda y, _: slug.set(y, leading))
