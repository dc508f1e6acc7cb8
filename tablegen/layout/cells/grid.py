"""A part as cells of text, before any paper is chosen. Every output starts from this."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tablegen.model.column import Column
from tablegen.model.figure import Align, Face, Figure

# The three spaces inside a number, and the bar over a characteristic.
FIELD_GAP = "\u2005"
GROUP_GAP = "\u2009"
FIGURE_SPACE = "\u2007"
BAR = "\u0304"


class UnitMark(NamedTuple):
    """A unit, to be centred over the figures `over`, which have `rest` to their right."""

    mark: str
    over: str
    rest: str


@dataclass
class Strip:
    """One vertical run of cells. A newline in a cell stacks two events of one day.

    `short` has each cell without what the line above already says; the full cell stands at
    the top of a column, and at the head of each block if `each_block`. A `between` cell
    belongs between its line and the next. `column` is where the figures come from, and
    `order` that of the differences shown. `gap` is the space before it, in ems. An output that
    can draw puts a line's figure in `pictures` in place of its cell.
    """

    cells: list[str]
    short: list[str] | None = None
    each_block: bool = True
    align: Align = "right"
    face: Face = "regular"
    bold: frozenset[int] = frozenset()
    small: bool = False
    between: bool = False
    head: str = ""
    units: Sequence[UnitMark] = ()
    numeric: bool = False
    column: Column | None = None
    order: int = 0
    gap: float = 0.8
    pictures: Sequence[Figure | None] = ()

    def texts(self, start: int, stop: int, blocks: Sequence[int]) -> list[str]:
        """The cells of the lines from `start` to before `stop`, given the blocks' first lines."""
        stop -= self.between
        if self.short is None or stop <= start:
            return self.cells[start:stop]
        texts = self.short[start:stop]
        for line in (start, *blocks) if self.each_block else (start,):
            if line < stop:
                texts[line - start] = self.cells[line]
        return texts


@dataclass
class Field:
    """The strips under one heading. `ruled` draws a line at its left."""

    key: str
    heading: str
    strips: list[Strip]
    group: str = ""
    subheading: str = ""
    footing: str = ""
    ruled: bool = True
    bold: bool = False


@dataclass
class Grid:
    """Fields of equal length, and where their lines may be broken.

    `blocks` and `turns` are the first lines of blocks and of columns, in order, where the data
    decide them; `block` and `turn` are lengths, where they do not. `guide(start, stop)` gives
    the guide words for some lines, and `margin(start, stop)` the differences whose proportional
    parts stand beside them. `page_notes(start, stop)` are the notes that bear on them.
    A grid that wants `one_page` is better set small, or turned, than split over facing pages.
    """

    fields: list[Field]
    lines: int
    guide: Callable[[int, int], str]
    notes: tuple[str, ...] = ()
    arguments: int = 1
    block: int = 0
    blocks: Sequence[int] = ()
    turn: int = 0
    turns: Sequence[int] = ()
    folds: int | None = None
    repeat: bool = False
    dated: bool = False
    margin: Callable[[int, int], list[int]] | None = None
    point: str = "."
    page_notes: Callable[[int, int], tuple[str, ...]] | None = None
    one_page: bool = False

    def block_starts(self, start: int, stop: int) -> list[int]:
        """The lines after `start` and before `stop` that have a gap above them."""
        if self.block:
            # A last line by itself stays with the block above.
            return list(range(start + self.block, stop - 1, self.block))
        first, last = bisect_right(self.blocks, start), bisect_left(self.blocks, stop - self.repeat)
        return list(self.blocks[first:last])
