"""Choosing the type size of a part, and where its lines turn to a new column or page."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise
from math import ceil

from tablegen.layout.frame import BLOCK_GAP, TIGHT_LEADING, Frame
from tablegen.layout.grid import Grid

FOLD_GAP = 1.2
EASY_LEADING = 1.45
OPEN_LEADING = 2.05
_MOST_FOLDS = 6
# Type shrinks this far to keep a table on one page's width, and this far to gain a fold.
_LEAST, _SNUG = 0.76, 0.86


@dataclass
class Plan:
    """A frame for each page across, and the lines (start, stop) of each column of each page."""

    frames: list[Frame]
    size: float
    folds: int
    pages: list[list[tuple[int, int]]]

    def extent(self, start: int, stop: int) -> tuple[int, int]:
        """The lines that a column prints, a repeated one included, and its gaps."""
        grid = self.frames[0].grid
        stop = min(stop + grid.repeat, grid.lines)
        return stop - start, len(grid.block_starts(start, stop))

    @property
    def head(self) -> float:
        """The height of the tallest head, which facing pages share, in ems."""
        return max(frame.head for frame in self.frames)

    def height(self, columns: list[tuple[int, int]], leading: float) -> float:
        """The height of the tallest of these columns, in points."""
        overhead = self.head + max(frame.overhead - frame.head for frame in self.frames)
        extents = (self.extent(*column) for column in columns)
        return self.size * (overhead + leading * max(n + gaps * BLOCK_GAP for n, gaps in extents))

    def leading(self, room: float, most: float) -> float:
        """The widest leading, up to `most`, at which every column fits in `room` points."""
        columns = [column for page in self.pages for column in page]
        overhead = self.height(columns[:1], 0.0)
        return min(most, (room - overhead) / (self.height(columns, 1.0) - overhead))


def plan(whole: Frame, width: float, height: float) -> Plan:
    """How to set a frame on pages that have `width` by `height` points for it."""
    grid, full = whole.grid, whole.setter.size
    frames = whole.split(width / max(full * _LEAST, 6.0))
    widest = max(frame.width for frame in frames)
    size, folds = min(full, width / widest), 1
    if len(frames) == 1 and grid.lines > 24:
        fit = int((width / (full * _SNUG) + FOLD_GAP) // (widest + FOLD_GAP))
        folds = max(1, min(fit, grid.folds or _MOST_FOLDS, ceil(grid.lines / 16)))
        size = min(size, width / (folds * (widest + FOLD_GAP) - FOLD_GAP))
    made = Plan(frames, size, folds, [])

    def tallest(columns: list[tuple[int, int]]) -> float:
        return made.height(columns, TIGHT_LEADING)

    def fits_shrunk(columns: list[tuple[int, int]], least: float) -> bool:
        """Whether these columns fit in type no smaller than `least`, which is then taken."""
        needed = made.size * min(1.0, height / tallest(columns))
        if needed < min(made.size, max(full * least, 5.8)):
            return False
        made.size = needed
        return True

    for starts, least in _preferred(grid, folds):
        columns = _columns(grid, starts)
        if fits_shrunk(columns, least):
            break
    else:
        columns = _filled(made, 0, height)
    made.pages = [columns[first : first + folds] for first in range(0, len(columns), folds)]
    if folds > 1 and not grid.turn and not _hard_turns(grid):
        made.pages[-1] = _balanced(made, made.pages[-1], height)
    return made


def _hard_turns(grid: Grid) -> bool:
    """Whether the turns are far enough apart for each to begin a column."""
    return bool(grid.turns) and grid.lines >= 14 * (len(grid.turns) + 1)


def _preferred(grid: Grid, folds: int) -> list[tuple[list[int], float]]:
    """Ways to turn that are worth smaller type, best first, and how much smaller."""
    if _hard_turns(grid):
        return [([0, *grid.turns], _LEAST)]
    if grid.turn:
        halves = [grid.turn, grid.turn // 2] if grid.turn % 2 == 0 else [grid.turn]
        return [(list(range(0, grid.lines, turn)), _LEAST) for turn in halves]
    block = grid.block or 1
    one_page = block * ceil((grid.lines - 1) / folds / block) or 1
    options = [] if grid.blocks else [(list(range(0, grid.lines, one_page)), _SNUG)]
    if grid.block:
        sixties = any(len(strip.units) > 1 for strip in grid.fields[0].strips[:1])
        lengths = {60: _LEAST, 30: _SNUG} if sixties else {50: _SNUG, 40: _SNUG, 30: _SNUG}
        options += [
            (list(range(0, grid.lines, n)), least) for n, least in lengths.items() if n % block == 0
        ]
    return options


def _columns(grid: Grid, starts: list[int]) -> list[tuple[int, int]]:
    """Columns that begin at these lines; a last line by itself joins the column before."""
    if len(starts) > 1 and grid.lines - starts[-1] == 1:
        starts = starts[:-1]
    return list(pairwise([*starts, grid.lines]))


def _filled(made: Plan, first: int, height: float) -> list[tuple[int, int]]:
    """Columns as long as fit, ending with a block where that wastes little."""
    grid = made.frames[0].grid
    most = max(int((height - made.height([(0, 1)], 0.0)) / made.size / TIGHT_LEADING), 1)
    columns, start = [], first
    while start < grid.lines:
        stop = min(start + most, grid.lines)
        while stop > start + 1 and made.height([(start, stop)], TIGHT_LEADING) > height:
            stop -= 1
        if stop < grid.lines:
            # Leave the last column a few lines, not a stranded one or two.
            stop = max(min(stop, grid.lines - 3), start + 1)
            breaks = grid.turns or grid.blocks or range(start, stop + 1, grid.block or 1)
            nearest = breaks[max(bisect_right(breaks, stop) - 1, 0)]
            if start + 0.72 * (stop - start) <= nearest <= stop:
                stop = nearest
        columns.append((start, stop))
        start = stop
    return columns


def _balanced(made: Plan, last: list[tuple[int, int]], height: float) -> list[tuple[int, int]]:
    """The last page's lines shared evenly among its columns."""
    start, stop = last[0][0], last[-1][1]
    if stop - start <= 12:
        return last
    room = made.height([(start, start + ceil((stop - start) / made.folds))], TIGHT_LEADING)
    while room < min(height, made.height(last, TIGHT_LEADING)):
        columns = _filled(made, start, room)
        if len(columns) <= made.folds:
            return columns
        room += made.size * TIGHT_LEADING
    return last
