"""Running tables' parts, figures, prose and composed pages onto sheets."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from tablegen.errors import warn
from tablegen.layout.cells.advice import with_point
from tablegen.layout.cells.forms import table_notes
from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.box import Box, draw
from tablegen.layout.pages.breaking import FOLD_GAP, Columns, Plan, plan, roomier, run_on
from tablegen.layout.pages.compose import Composer, Piece, set_figure
from tablegen.layout.pages.frame import Frame
from tablegen.layout.pages.galley import Galley, Slug
from tablegen.layout.pages.marks import Mark, Run, Sheet
from tablegen.layout.pages.setter import LEADING, Setter, paragraphs
from tablegen.layout.pages.sizes import ILLEGIBLE_PT, OPEN_LEADING, TIGHT_LEADING
from tablegen.model.figure import Align, Face, Figure
from tablegen.model.page import Page, Prose
from tablegen.model.part import Part
from tablegen.model.table import Table

# In ems: the height of the running head, and the letterspacing of its title.
RUNNING_HEAD = 1.75
TITLE_SPACING = 0.09
# Longer lines of small type are hard to read.
_WIDEST_PROSE_EMS = 44
# A figure shrinks to this fraction of its size, rather than go to the next page.
_FIGURE_SHRINKS_TO = 0.8
# Prose begins on a page only if there is room for its title and so many lines.
_OPENING_LINES = 4.2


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
        self._full_height = (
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
            if self._begun:
                self._galley.slugs += self._foot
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

    def _height_left(self) -> float:
        """The height left on this page."""
        return self._galley.room - _height(self._foot)

    def _room(self) -> float:
        """The height that a new block could have on this page."""
        return self._height_left() - _height(self._lead_in())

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
        notes = self._notes(grid.notes)
        room = self._room() - _height(title + notes)
        full_height = self._full_height - _height(title + notes)
        page_plan = plan(Frame.of(self._setter, grid), self._width, full_height)
        run_on_plan = run_on(page_plan, self._width, room, full_height)
        page_plan = run_on_plan or page_plan

        one_page = len(page_plan.pages) == len(page_plan.frames) == 1
        has_guide = len(page_plan.pages) > 1 or grid.margin
        facing = len(page_plan.frames) % 2 == 0
        leading = min(page_plan.leading(full_height), OPEN_LEADING)
        for number, columns in enumerate(page_plan.pages):
            first, stop = columns[0][0], columns[-1][1]
            if grid.page_notes:
                notes = self._notes(grid.page_notes(first, stop + grid.repeat))
            for index, frame in enumerate(page_plan.frames):
                if run_on_plan and number == 0:
                    self._add(self._lead_in())
                else:
                    self._turn(("right" if index % 2 else "left") if facing else None)
                    if has_guide:
                        self._galley.sheet.guide = _guide_words(grid, first, stop)
                body = self._columns(page_plan, frame, columns)
                if one_page:
                    body.roomier = lambda height: self._alone(page_plan, height)
                elif not run_on_plan:
                    body = _at_leading(body, leading)
                self._add([*title, body, *notes])
                if part.title and number == index == 0:
                    self._galley.sheet.entries.append((1, part.title))

    def _alone(self, page_plan: Plan, height: float) -> Slug:
        other = roomier(page_plan, self._width, height)
        return self._columns(other, other.frames[0], other.pages[0])

    def _columns(self, page_plan: Plan, frame: Frame, columns: Columns) -> Slug:
        size, gap = page_plan.size, FOLD_GAP * page_plan.size
        width = page_plan.column_width(frame, self._width)
        left = (self._width + gap - len(columns) * (width + gap)) / 2

        def marks(y: float, leading: float) -> list[Mark]:
            box = Box(
                left, y, width, page_plan.height(columns, leading), size, leading, page_plan.head
            )
            found: list[Mark] = []
            for start, stop in columns:
                found += draw(frame, start, start + page_plan.extent(start, stop)[0], box)
                box = replace(box, x=box.x + width + gap)
            return found

        fixed = page_plan.height(columns, 0.0)
        return Slug(fixed, marks, page_plan.height(columns, 1.0) - fixed)

    def _figure(self, figure: Figure) -> None:
        def drawn(y: float, height: float) -> tuple[list[Mark], float]:
            return set_figure(self._setter, figure, 0.0, y, self._width, height, self._size)

        self._begin(_FIGURE_SHRINKS_TO * drawn(0.0, self._full_height)[1])
        room = self._height_left()
        self._add([Slug(drawn(0.0, room)[1], lambda y, _: drawn(y, room)[0])])

    def _prose(self, prose: Prose) -> None:
        size = self._size * 1.05
        pitch = size * (LEADING + 0.05)
        width = min(self._width, _WIDEST_PROSE_EMS * size)

        def lines_of(lines: list[str], face: Face = "regular") -> Slug:
            left, drops = (self._width - width) / 2, [size + pitch * n for n in range(len(lines))]
            return Slug(
                pitch * len(lines),
                lambda y, _: [Run(left, [y + drop for drop in drops], lines, size, face)],
            )

        title = self._setter.wrap(prose.title, width / size, "bold")
        self._begin((_OPENING_LINES + len(title)) * pitch)
        self._add([lines_of(title, "bold"), Slug(0.2 * size * bool(title))])
        for index, paragraph in enumerate(paragraphs(prose.text)):
            lines = self._setter.wrap(paragraph, width / size)
            gap = 0.5 * size if index else 0.0
            while lines:
                count = _lines_to_set(len(lines), int((self._height_left() - gap) // pitch))
                if count:
                    self._add([Slug(gap), lines_of(lines[:count])])
                lines = lines[count:]
                if lines:
                    self._turn()
                    gap = 0.0

    def _fit(self, pieces: dict[Page, Piece]) -> tuple[float, float]:
        """The type size and the height that suit all of these pages."""
        size, room = self._size, self._full_height
        for title, notes in {(page.title, tuple(page.notes)) for page in pieces}:
            room = min(room, self._full_height - _height(self._title(title) + self._notes(notes)))
        for piece in pieces.values():
            size = min(size, self._width / piece.width, room / piece.height)
        if size < ILLEGIBLE_PT:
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


def _guide_words(grid: Grid, first: int, stop: int) -> str:
    """A page's guide words. A repeated last line counts, unless it is the next page's date."""
    if grid.repeat and not grid.dated:
        stop += 1
    return grid.guide(first, min(stop, grid.lines))


def _lines_to_set(length: int, room: int) -> int:
    """How many of a paragraph's lines to set where `room` fit, leaving no line by itself."""
    if room >= length:
        return length
    if room < 2 or length < 4:
        return 0
    return min(room, length - 2)


def _height(slugs: Sequence[Slug]) -> float:
    return sum(slug.height(TIGHT_LEADING) for slug in slugs)


def _at_leading(slug: Slug, leading: float) -> Slug:
    """A slug that keeps the leading of its part's other pages."""
    return Slug(slug.height(leading), lambda y, _: slug.set(y, leading))
