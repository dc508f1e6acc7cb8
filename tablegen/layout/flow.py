"""Running a table's parts, figures, prose and composed pages onto sheets."""

from collections.abc import Sequence
from typing import Literal

from tablegen.layout.advice import with_point
from tablegen.layout.box import Box, draw
from tablegen.layout.breaking import EASY_LEADING, FOLD_GAP, OPEN_LEADING, Plan, plan
from tablegen.layout.cells import table_notes
from tablegen.layout.compose import Composer, Piece, set_figure
from tablegen.layout.frame import TIGHT_LEADING, Frame
from tablegen.layout.marks import Run, Sheet
from tablegen.layout.setter import LEADING, Setter, paragraphs
from tablegen.model.figure import Face, Figure
from tablegen.model.page import Page, Prose
from tablegen.model.part import Part
from tablegen.model.table import Table

RUNNING_HEAD = 1.75
TITLE_SPACING = 0.09


def lay_out(tables: Sequence[Table], setter: Setter) -> list[Sheet]:
    """Sheets for tables in a row. Each joins the last one's page if it fits there whole."""
    sheets: list[Sheet] = []
    used = setter.paper.text_height
    for table in tables:
        flow = Flow(table, setter, used) if used < 0.8 * setter.paper.text_height else None
        if flow is not None and len(flow.sheets) == 1 and flow.joined:
            sheets[-1].marks += flow.sheets[0].marks
            sheets[-1].entries += flow.sheets[0].entries
            sheets[-1].guide = ""
        else:
            flow = Flow(table, setter)
            sheets += flow.sheets
        used = flow.y
        setter.forget()
    return sheets


class Flow:
    """One table's sheets. With `below`, it begins that far down a page that another has used."""

    def __init__(self, table: Table, setter: Setter, below: float | None = None) -> None:
        self._table, self._setter = table, setter
        self._width, self._size = setter.paper.text_width, setter.size
        self._foot = table_notes(table, setter.point)
        self._bottom = (
            setter.paper.text_height - sum(map(self._note_height, self._foot)) - 0.3 * self._size
        )
        self._top = self._size * (RUNNING_HEAD + 0.45) + setter.height(
            table.subtitle, self._width, self._size * 0.95
        )
        self.sheets: list[Sheet] = []
        self.joined = below is not None
        self.y = 0.0
        self._open(below)
        self.sheets[0].entries.append((0, table.title))
        pages = _measure_pages(table, setter)
        for block in table.blocks:
            if isinstance(block, Part):
                self._part(block)
            elif isinstance(block, Figure):
                self._figure(block)
            elif isinstance(block, Prose):
                self._prose(block)
            else:
                self._page(block, pages)
        self._close()

    def _open(self, below: float | None = None) -> None:
        self.sheets.append(Sheet(title=self._table.title))
        self.y = self._size * RUNNING_HEAD
        if below is not None:
            self.y = below + 2.4 * self._size
            self.sheets[-1].marks.append(
                heading(self._setter, self._table.title, self.y + self._size)
            )
            self.y += self._size * RUNNING_HEAD
        self._text(
            with_point(self._table.subtitle, self._setter.point), self._size * 0.95, centred=True
        )
        self.y += 0.45 * self._size
        self._fresh = True

    def _close(self) -> None:
        self.y += 0.3 * self._size
        for note in self._foot:
            self._text(note, self._setter.note_size)

    def _turn(self, side: Literal["left", "right"] | None = None) -> None:
        """Go to the top of a page."""
        if not self._fresh:
            self._close()
            self._open()
        elif self.joined:
            self.joined = False
            self.y = self._top
        self.sheets[-1].side = side

    def _room(self) -> float:
        """The height left for a new block on this page."""
        return self._bottom - self.y - (0.0 if self._fresh else 1.6 * self._size)

    def _begin(self, needed: float) -> None:
        """Make way for a block: below the last one if it fits, or else on a new page."""
        if needed > self._room():
            self._turn()
        elif not self._fresh:
            self.y += 1.6 * self._size
        self._fresh = False

    def _text(self, text: str, size: float, face: Face = "regular", centred: bool = False) -> None:
        marks, height = self._setter.paragraph(
            text, 0.0, self.y, self._width, size, face, "centre" if centred else "left"
        )
        self.sheets[-1].marks += marks
        self.y += height

    def _note_height(self, text: str) -> float:
        return self._setter.height(text, self._width, self._setter.note_size)

    def _title_height(self, title: str) -> float:
        return self._setter.height(
            title, self._width, self._size, "italic"
        ) + 0.4 * self._size * bool(title)

    def _title(self, title: str) -> None:
        self._text(with_point(title, self._setter.point), self._size, "italic", centred=True)
        self.y += 0.4 * self._size * bool(title)

    def _notes(self, notes: str) -> None:
        self.y += 0.5 * self._size
        self._text(notes, self._setter.note_size)
        self.y -= 0.3 * self._size

    def _part(self, part: Part) -> None:
        if not len(part):
            self._begin(self._title_height(part.title) + 3 * self._size)
            self._title(part.title)
            self._text(part.empty, self._size, centred=True)
            self.y += 0.6 * self._size
            return
        grid = self._setter.grid(part)
        notes = " ".join(grid.notes)
        around = self._title_height(part.title) + self._note_height(notes) + 0.2 * self._size
        room = self._bottom - self._top - around
        made = plan(Frame.of(self._setter, grid), self._width, room)
        if len(made.pages) == len(made.frames) == 1:
            self._begin(made.height(made.pages[0], TIGHT_LEADING) + around)
            self._fresh = False
            room = self._bottom - self.y - around
            # A part that nearly fills its page is opened out to fill it.
            nearly = made.height(made.pages[0], EASY_LEADING) > 0.7 * (self._bottom - self._top)
            leading = made.leading(room, OPEN_LEADING if nearly else EASY_LEADING)
            self._columns(part, made, made.frames[0], made.pages[0], leading)
            if part.title:
                self.sheets[-1].entries.append((1, part.title))
            return
        leading = made.leading(room, OPEN_LEADING)
        facing = len(made.frames) % 2 == 0
        for columns in made.pages:
            for index, frame in enumerate(made.frames):
                self._turn(("right" if index % 2 else "left") if facing else None)
                self._fresh = False
                if part.title and not index and columns is made.pages[0]:
                    self.sheets[-1].entries.append((1, part.title))
                self._columns(part, made, frame, columns, leading)

    def _columns(
        self, part: Part, made: Plan, frame: Frame, columns: list[tuple[int, int]], leading: float
    ) -> None:
        sheet, grid, size = self.sheets[-1], frame.grid, made.size
        last = min(columns[-1][1] + (grid.repeat and not grid.dated), grid.lines)
        if len(made.pages) > 1 or grid.margin:
            sheet.guide = sheet.guide or grid.guide(columns[0][0], last)
        self._title(part.title)
        folds = made.folds if len(made.pages) > 1 else len(columns)
        gap = FOLD_GAP * size
        width = min((self._width + gap) / folds - gap, frame.width * size * 2.1)
        x = (self._width + gap - len(columns) * (width + gap)) / 2
        height = made.height(columns, leading)
        for start, stop in columns:
            box = Box(x, self.y, width, height, size, leading, made.head)
            sheet.marks += draw(frame, start, start + made.extent(start, stop)[0], box)
            x += width + gap
        self.y += height
        self._notes(" ".join(grid.notes))

    def _figure(self, figure: Figure) -> None:
        whole = self._bottom - self._top
        self._begin(
            0.85 * set_figure(self._setter, figure, 0, 0, self._width, whole, self._size)[1]
        )
        marks, used = set_figure(
            self._setter, figure, 0.0, self.y, self._width, self._bottom - self.y, self._size
        )
        self.sheets[-1].marks += marks
        self.y += used

    def _prose(self, prose: Prose) -> None:
        size = self._size * 1.05
        pitch = size * (LEADING + 0.05)
        # Long lines of small type are hard to read.
        width = min(self._width, 44 * size)
        left = (self._width - width) / 2
        self._begin(5 * pitch)
        marks, height = self._setter.paragraph(prose.title, left, self.y, width, size, "bold")
        self.sheets[-1].marks += marks
        self.y += height + 0.2 * size * bool(height)
        for index, paragraph in enumerate(paragraphs(prose.text)):
            self.y += 0.5 * size * bool(index)
            lines = self._setter.wrap(paragraph, width / size)
            while lines:
                count = int((self._bottom - self.y) // pitch)
                if count < len(lines):
                    count = min(count, len(lines) - 2) if count > 1 and len(lines) > 3 else 0
                baselines = [self.y + size + pitch * line for line in range(len(lines[:count]))]
                self.sheets[-1].marks.append(Run(left, baselines, lines[:count], size))
                self.y += pitch * len(baselines)
                if lines := lines[count:]:
                    self._turn()
                    self._fresh = False

    def _page(self, page: Page, pieces: dict[Page, Piece]) -> None:
        self._turn(page.side)
        self._fresh = False
        self.sheets[-1].guide = page.guide
        self._title(page.title)
        notes = with_point(" ".join(page.notes), self._setter.point)
        room = self._bottom - self.y - self._note_height(notes) - 0.2 * self._size
        piece = pieces[page]
        # Pages on one side of a run of spreads share a type size.
        alike = (
            [p for other, p in pieces.items() if other.side == page.side] if page.side else [piece]
        )
        size = min(
            self._size,
            self._width / max(p.width for p in alike),
            room / max(p.height for p in alike),
        )
        height = min(room, size * (piece.height + piece.appetite))
        self.sheets[-1].marks += piece.set(0.0, self.y, self._width, height, size)
        self.y += height
        self._notes(notes)


def heading(setter: Setter, title: str, baseline: float, room: float | None = None) -> Run:
    """A table's title in spaced capitals, centred, and smaller if it would exceed `room`."""
    # Only Latin letters take capitals: δ and Δ are different quantities.
    text = " ".join("".join(c if "Ͱ" <= c <= "Ͽ" else c.upper() for c in title).split())
    ems = setter.metrics.width(text, "bold") + TITLE_SPACING * len(text)
    size = min(setter.size * 1.2, (room or setter.paper.text_width) / (ems or 1.0))
    return Run(
        setter.paper.text_width / 2, [baseline], [text], size, "bold", "centre", TITLE_SPACING
    )


def _measure_pages(table: Table, setter: Setter) -> dict[Page, Piece]:
    composer = Composer(setter)
    return {page: composer.measure(page.content) for page in table.blocks if isinstance(page, Page)}
