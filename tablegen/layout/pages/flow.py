"""Running sections' parts, figures, prose and composed pages onto sheets."""

from collections.abc import Iterator, Sequence
from math import floor

from tablegen.errors import warn
from tablegen.layout.pages.articles import set_article, set_prose
from tablegen.layout.pages.compose import Composer, Piece, set_figure
from tablegen.layout.pages.galley import Galley, Slug, height_of
from tablegen.layout.pages.labels import with_legible_labels
from tablegen.layout.pages.marks import Sheet
from tablegen.layout.pages.pager import Pager, ProseFit
from tablegen.layout.pages.parts import PartSetter, guide_words
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import ILLEGIBLE_PT, SMALLEST_TYPE_PT
from tablegen.model.article import Article
from tablegen.model.book import Section
from tablegen.model.figure import Figure
from tablegen.model.page import Block, Page, Panel, Prose, leaves
from tablegen.model.part import Part

# A figure shrinks to this fraction of its size, rather than go to the next page.
_FIGURE_SHRINKS_TO = 0.8
# About as many lines as one page holds, for a guess at the length of its guide words.
_LINES_A_PAGE = 45
# A short text whose last page is less than half full is set again: closer, to save that page,
# or else more open and on shorter pages, to fill it.
_SHORT_TEXT_PAGES = 12
_HALF_FULL = 0.52
_PROSE_FITS = (
    *(ProseFit(leading) for leading in (1.3, 1.22, 1.46, 1.54)),
    *(ProseFit(1.54, depth) for depth in (0.94, 0.88, 0.82, 0.76, 0.7)),
)


def lay_out(sections: Sequence[Section], setter: Setter) -> list[Sheet]:
    """Sheets for sections in a row. Each begins on the last one's page if there is room."""
    sheets, filled = _flowed(sections, setter, ProseFit())
    is_prose = all(type(b) in (Prose, Article) for each in sections for b in each.table.blocks)
    if is_prose and 1 < len(sheets) <= _SHORT_TEXT_PAGES and filled < _HALF_FULL:
        for fit in _PROSE_FITS:
            others, filled = _flowed(sections, setter, fit)
            if len(others) < len(sheets) or (len(others) == len(sheets) and filled >= _HALF_FULL):
                sheets = others
                break
    return [with_legible_labels(sheet, setter) for sheet in sheets]


def _flowed(
    sections: Sequence[Section], setter: Setter, fit: ProseFit
) -> tuple[list[Sheet], float]:
    """The sheets, and the fraction of the last that is filled."""
    sheets: list[Sheet] = []
    galley = Galley(Sheet(), 0.0)
    for section in sections:
        galley = Flow(section, setter, sheets, galley, fit).run()
        setter.forget()
    return [*sheets, galley.set()], 1 - galley.room / galley.height


class Flow:
    """One section's blocks, in order."""

    def __init__(
        self, section: Section, setter: Setter, sheets: list[Sheet], begun: Galley, fit: ProseFit
    ) -> None:
        self._table, self._setter = section.table, setter
        guide = max(self._guides(), key=len, default="")
        self._pager = Pager(section, setter, sheets, begun, guide, fit)
        self._width = setter.paper.text_width
        self._parts = PartSetter(
            self._pager, [b for b in self._table.blocks if isinstance(b, Part)]
        )
        self._page_title = ""

    def _guides(self) -> Iterator[str]:
        for block in self._table.blocks:
            if isinstance(block, Page):
                yield block.guide
            elif isinstance(block, Part) and len(block):
                grid = self._setter.grid(block)
                for first in range(0, grid.lines * (grid.lines > _LINES_A_PAGE), _LINES_A_PAGE):
                    yield guide_words(grid, first, first + _LINES_A_PAGE)

    def run(self) -> Galley:
        """Lay out the section, and return its last page, which another may yet share."""
        blocks: list[Block] = list(self._table.blocks or [Prose("")])
        if self._pager.long_note:
            blocks.append(Prose(self._pager.long_note))
        composer = Composer(self._setter)
        pieces = {b: composer.measure(b.content) for b in blocks if isinstance(b, Page)}
        # The pages of a run of spreads share a type size and a depth, so their lines face.
        facing = self._fit({page: piece for page, piece in pieces.items() if page.side})
        self._check_size(facing[0])
        for block in blocks:
            if not isinstance(block, Page):
                self._block(block, block is blocks[-1])
                continue
            size, room = facing if block.side else self._fit({block: pieces[block]})
            if block.side or size >= self._setter.floors.type:
                self._page(block, pieces[block].fitted(self._width / size), size, room)
            else:
                self._taken_apart(block)
        return self._pager.finish()

    def _block(self, block: Part | Figure | Prose, is_last: bool = False) -> None:
        if isinstance(block, Part):
            self._parts.set(block, is_last)
        elif isinstance(block, Figure):
            self._figure(block)
        elif isinstance(block, Article):
            set_article(self._pager, block)
        else:
            set_prose(self._pager, block)

    def _figure(self, figure: Figure) -> None:
        pager, setter = self._pager, self._setter

        def slug(height: float) -> Slug:
            used = set_figure(setter, figure, 0.0, 0.0, self._width, height, setter.size)[1]
            return Slug(
                used,
                lambda y, _: set_figure(setter, figure, 0.0, y, self._width, height, setter.size)[
                    0
                ],
            )

        pager.begin(_FIGURE_SHRINKS_TO * slug(pager.full_height).height())
        pager.add([slug(pager.height_left())])

    def _title(self, title: str) -> list[Slug]:
        """A composed page's title. In a book with chapters it is what the reader looks for."""
        measure = self._pager.measure
        return measure.page_title(title) if self._pager.section.chapter else measure.title(title)

    def _words_height(self, title: str, notes: Sequence[str]) -> float:
        return height_of(self._title(title) + self._pager.measure.notes(notes))

    def _fit(self, pieces: dict[Page, Piece]) -> tuple[float, float]:
        """The type size and the height that suit all of these pages."""
        words = {(page.title, tuple(page.notes)) for page in pieces}
        room = self._pager.full_height - max((self._words_height(*w) for w in words), default=0.0)

        def fits(size: float, squeezed: bool) -> bool:
            ems = self._width / size
            if any(piece.least > ems + 1e-6 for piece in pieces.values()):
                return False
            fitted = (piece.fitted(ems) for piece in pieces.values())
            return all((piece.height - squeezed * piece.shrink) * size <= room for piece in fitted)

        sizes = self._setter.sizes_down_to(SMALLEST_TYPE_PT)
        for size, squeezed in [*((size, False) for size in sizes), (sizes[-1], True)]:
            if fits(size, squeezed):
                return size, room
        # Type that is too small already loses no more than it must.
        limit = min(sizes[-1], *(self._width / piece.least for piece in pieces.values()))
        size = floor(10 * limit) / 10
        while size > 1 and not fits(size, squeezed=True):
            size = round(size - 0.1, 1)
        return size, room

    def _check_size(self, size: float) -> None:
        least = self._setter.floors.type
        if size < least:
            larger = least / size
            paper = self._setter.paper
            wanted = "x".join(
                f"{side * larger * 25.4 / 72:.0f}" for side in (paper.width, paper.height)
            )
            warn(
                f"{self._table.title!r} is set in {size:g} pt type, since its facing pages cannot "
                f"be divided. For {least:g} pt, take paper of about {wanted}mm, or fewer `columns`."
            )
        elif size < ILLEGIBLE_PT:
            warn(
                f"{self._table.title!r} is set in {size:.1f} pt type. Take larger paper to read it."
            )

    def _page(self, page: Page, piece: Piece, size: float, room: float) -> None:
        pager = self._pager
        if not page.side:
            self._check_size(size)
        title, notes = self._title(page.title), pager.measure.notes(page.notes)
        left = pager.room() - height_of(title + notes)
        # Only a table's first page runs on below another table.
        if not pager.begun and not page.side and size * piece.height <= left:
            pager.go_on()
            room = left
        else:
            pager.turn(page.side)
            pager.galley.sheet.guide = page.guide
        height = piece.depth(self._width, room, size)
        body = Slug(height, lambda y, _: piece.set(0.0, y, self._width, height, size))
        pager.add([*title, body, *notes])
        self._list(page)

    def _taken_apart(self, page: Page) -> None:
        """A page that is too full for the floor, as blocks that run on over several."""
        pager = self._pager
        pager.turn()
        pager.add([*self._title(page.title), Slug(-1.6 * self._setter.size)])
        self._list(page)
        for leaf in leaves(page):
            assert not isinstance(leaf, str), "`Table.blocks` has looked up every name"
            self._block(_as_part(leaf) if isinstance(leaf, Panel) else leaf)
        notes = pager.measure.notes(page.notes)
        if page.notes and height_of(notes) > pager.height_left():
            pager.turn()
        pager.add(notes if page.notes else [])

    def _list(self, page: Page) -> None:
        if page.title != self._page_title:
            self._pager.list_part(page.title)
        self._page_title = page.title


def _as_part(panel: Panel) -> Part:
    """A panel's rows and headings as a part of their own."""
    part = panel.source if panel.rows is None else panel.source.take(panel.rows)
    columns = [
        column.but(
            heading=panel.headings.get(column.key, column.heading),
            group=panel.headings.get(column.group, column.group),
            footing=panel.footings.get(column.key, column.footing),
        )
        for column in part.columns
    ]
    return part.but(columns=columns, notes=())
