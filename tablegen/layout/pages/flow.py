"""Running sections' parts, figures, prose and composed pages onto sheets."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import floor
from statistics import median_high

from tablegen.errors import warn
from tablegen.layout.pages.articles import set_article, set_prose
from tablegen.layout.pages.compose import Composer, Piece
from tablegen.layout.pages.excerpts import taken_apart
from tablegen.layout.pages.figures import set_figure
from tablegen.layout.pages.galley import Galley, Slug, height_of
from tablegen.layout.pages.marks import Mark
from tablegen.layout.pages.pager import BLOCK_SPACE, Fit, Pager
from tablegen.layout.pages.parts import PartSetter, guide_words
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import ILLEGIBLE_PT, SMALLEST_TYPE_PT
from tablegen.model.article import Article
from tablegen.model.book import Section
from tablegen.model.figure import Figure
from tablegen.model.page import Block, Page, Prose
from tablegen.model.part import Part

# A figure shrinks to this fraction of its size, rather than go to the next page.
_FIGURE_SHRINKS_TO = 0.8
# Type that is too small still drops to a rung of the ladder that is as near as this.
_NEAR_RUNG = 0.97
# About as many lines as one page holds, for a guess at the length of its guide words.
_LINES_A_PAGE = 45


class Flow:
    """One section's blocks, in order."""

    def __init__(
        self, section: Section, setter: Setter, done: list[Galley], begun: Galley, fit: Fit
    ) -> None:
        self._table, self._setter = section.table, setter
        guide = max(self._guides(), key=len, default="")
        self._pager = Pager(section, setter, done, begun, guide, fit)
        self._width = setter.paper.text_width
        self._parts = PartSetter(
            self._pager, [b for b in self._table.blocks if isinstance(b, Part)]
        )
        self._page_title = ""
        # A page is fitted to find its size of type, and is then wanted at that size.
        width = self._width
        self._fitted = cache(lambda piece, size: piece.fitted(width / size))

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
        alone = {page: self._fit({page: piece}) for page, piece in pieces.items() if not page.side}
        # A page with little on it is not set larger than most of the others.
        usual = median_high([size for size, _ in alone.values()] or [0.0])
        usual = max(usual, self._setter.table_sizes[-1])
        for block, following in zip(blocks, [*blocks[1:], None], strict=True):
            if not isinstance(block, Page):
                self._block(block, following is None, following)
                continue
            size, room = facing if block.side else alone[block]
            size = size if block.side else min(size, usual)
            if block.side or size >= self._setter.floors.type:
                self._page(block, self._fitted(pieces[block], size), size, room)
            else:
                self._taken_apart(block)
        return self._pager.finish()

    def _block(
        self, block: Part | Figure | Prose, is_last: bool = False, following: Block | None = None
    ) -> None:
        if isinstance(block, Part):
            below = 0.0
            if isinstance(following, Figure) and following.part in ("", block.name):
                below = self._least_height(following) + BLOCK_SPACE * self._setter.size
            self._parts.set(block, is_last, below)
        elif isinstance(block, Figure):
            self._figure(block)
        elif isinstance(block, Article):
            set_article(self._pager, block)
        else:
            set_prose(self._pager, block)

    def _figure_slug(self, figure: Figure, height: float) -> Slug:
        def drawn(y: float) -> tuple[list[Mark], float]:
            return set_figure(self._setter, figure, 0.0, y, self._width, height, self._setter.size)

        return Slug(drawn(0.0)[1], lambda y, _: drawn(y)[0])

    def _least_height(self, figure: Figure) -> float:
        return _FIGURE_SHRINKS_TO * self._figure_slug(figure, self._pager.full_height).height()

    def _figure(self, figure: Figure) -> None:
        pager = self._pager
        pager.begin(self._least_height(figure))
        pager.add([self._figure_slug(figure, pager.height_to_foot())])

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
            fitted = (self._fitted(piece, size) for piece in pieces.values())
            return all((piece.height - squeezed * piece.shrink) * size <= room for piece in fitted)

        # Spreads are many and alike, so below a table's sizes they keep all the size they can.
        are_spreads = any(page.side for page in pieces)
        setter = self._setter
        sizes = setter.table_sizes if are_spreads else setter.sizes_down_to(SMALLEST_TYPE_PT)
        for size, squeezed in [*((size, False) for size in sizes), (sizes[-1], True)]:
            if fits(size, squeezed):
                return size, room
        # Type that is too small already loses hardly more than it must.
        limit = min(sizes[-1], *(self._width / piece.least for piece in pieces.values()))
        size = floor(10 * limit) / 10
        while size > 1 and not fits(size, squeezed=True):
            size = round(size - 0.1, 1)
        rung = self._setter.rung_under(size)
        return (rung if _NEAR_RUNG * size <= rung <= size else size), room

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
        pager.galley.sheet.guide = page.guide
        pager.add([*self._title(page.title), Slug(-BLOCK_SPACE * self._setter.size)])
        self._list(page)
        for item in taken_apart(page, self._setter):
            self._block(item)
        notes = pager.measure.notes(page.notes)
        if page.notes and height_of(notes) > pager.height_left():
            pager.turn()
        pager.add(notes if page.notes else [])

    def _list(self, page: Page) -> None:
        if page.title != self._page_title:
            self._pager.list_part(page.title)
        self._page_title = page.title
