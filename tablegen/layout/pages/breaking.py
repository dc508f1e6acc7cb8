"""Choosing the type size of a part, and where its lines turn to a new column or page."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import ceil
from typing import TypeAlias

from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.frame import BLOCK_GAP, TIGHT_LEADING, Frame

Columns: TypeAlias = list[tuple[int, int]]

FOLD_GAP = 1.2
EASY_LEADING = 1.45
OPEN_LEADING = 2.05
WELL_FILLED = 0.74
_MOST_FOLDS = 6
_MOST_STRETCH = 2.1
# Type shrinks this far to keep a table on one page's width, and this far to gain a fold.
_LEAST, _SNUG = 0.76, 0.86
# A longer table keeps its round number of lines to a page, however it ends.
_SHORT_TABLE_PAGES = 5


@dataclass
class Plan:
    """A frame for each page across, and the lines (start, stop) of each column of each page."""

    frames: list[Frame]
    size: float
    folds: int
    pages: list[Columns] = field(default_factory=list)

    @property
    def grid(self) -> Grid:
        """The cells that are being set."""
        return self.frames[0].grid

    @property
    def head(self) -> float:
        """The height of the tallest head, which facing pages share, in ems."""
        return max(frame.head for frame in self.frames)

    def extent(self, start: int, stop: int) -> tuple[int, int]:
        """The lines that a column prints, a repeated one included, and its gaps."""
        stop = min(stop + self.grid.repeat, self.grid.lines)
        return stop - start, len(self.grid.block_starts(start, stop))

    def height(self, columns: Columns, leading: float = TIGHT_LEADING) -> float:
        """The height of the tallest of these columns, in points."""
        overhead = self.head + max(frame.overhead - frame.head for frame in self.frames)
        extents = (self.extent(*column) for column in columns)
        return self.size * (overhead + leading * max(n + gaps * BLOCK_GAP for n, gaps in extents))

    def leading(self, room: float) -> float:
        """The widest leading at which every column fits in `room` points."""
        columns = [column for page in self.pages for column in page]
        overhead = self.height(columns[:1], 0.0)
        return (room - overhead) / (self.height(columns, 1.0) - overhead)

    def column_width(self, frame: Frame, width: float) -> float:
        """The width in points of each of a frame's columns."""
        folds, gap = max(map(len, self.pages)), FOLD_GAP * self.size
        return min((width + gap) / folds - gap, frame.width * self.size * _MOST_STRETCH)

    def with_columns(self, columns: Columns) -> "Plan":
        """These columns, dealt out to pages."""
        firsts = range(0, len(columns), self.folds)
        return replace(self, pages=[columns[first : first + self.folds] for first in firsts])

    def shrunk(self, starts: list[int], height: float, least: float) -> "Plan | None":
        """With columns that begin at these lines, if they fit in type no smaller than `least`."""
        # A last line by itself joins the column before.
        lone = len(starts) > 1 and self.grid.lines - starts[-1] == 1
        columns = list(pairwise([*starts[: len(starts) - lone], self.grid.lines]))
        size = self.size * min(1.0, height / self.height(columns))
        if size < min(self.size, max(self.frames[0].setter.size * least, 5.8)):
            return None
        return replace(self, size=size).with_columns(columns)


def plan(whole: Frame, width: float, height: float) -> Plan:
    """How to set a frame on pages that have `width` by `height` points for it."""
    frames = whole.split(width / max(whole.setter.size * _LEAST, 6.0))
    bare = _folded(frames, width, _folds(frames, width, _SNUG))
    tries = (bare.shrunk(starts, height, least) for starts, least in _preferred(bare))
    made = next(filter(None, tries), None) or _filled_pages(bare, height, height)
    made = _balanced(made)
    if 1 < len(made.pages) <= _SHORT_TABLE_PAGES and _ends_short(made):
        return next(_evened(made, width, height), made)
    return made


def run_on(made: Plan, width: float, room: float, height: float) -> Plan | None:
    """The part begun in the `room` that is left on a page, if it looks well there."""
    grid = made.grid
    if len(made.frames) > 1 or room < 0.05 * height:
        return None
    if len(made.pages) == 1:
        if made.height(made.pages[0]) <= room:
            return made
        if snug := next(_spread(made.frames, width, room, 1, _SNUG), None):
            return snug
    # A list of events can turn anywhere; a table that is looked up keeps its round pages.
    listed = not (grid.repeat or grid.turn or _hard_turns(grid) or grid.margin)
    if listed and (grid.dated or grid.blocks) and room > 0.3 * height and grid.lines > 20:
        return _balanced(_filled_pages(made, room, height))
    return None


def roomier(made: Plan, width: float, height: float) -> Plan:
    """A one-page part in fewer and longer columns, until it fills its page."""
    for folds in range(len(made.pages[0]) - 1, 0, -1):
        if made.height(made.pages[0], EASY_LEADING) > WELL_FILLED * height:
            break
        other = _in_pages(_folded(made.frames, width, folds), height, 1, 0.95)
        if other is None or folds * other.column_width(other.frames[0], width) < 0.7 * width:
            break
        made = other
    return made


def _folds(frames: list[Frame], width: float, least: float) -> int:
    """The most columns that fit across a page in type no smaller than `least`."""
    grid, size = frames[0].grid, max(frames[0].setter.size * least, 5.8)
    if len(frames) > 1 or grid.lines <= 24:
        return 1
    fit = int((width / size + FOLD_GAP) // (frames[0].width + FOLD_GAP))
    return max(1, min(fit, grid.folds or _MOST_FOLDS, ceil(grid.lines / 16)))


def _folded(frames: list[Frame], width: float, folds: int) -> Plan:
    ems = folds * (max(frame.width for frame in frames) + FOLD_GAP) - FOLD_GAP
    return Plan(frames, min(frames[0].setter.size, width / ems), folds)


def _hard_turns(grid: Grid) -> bool:
    """Whether the turns are far enough apart for each to begin a column."""
    return bool(grid.turns) and grid.lines >= 14 * (len(grid.turns) + 1)


def _preferred(bare: Plan) -> list[tuple[list[int], float]]:
    """Ways to turn that are worth smaller type, best first, and how much smaller."""
    grid = bare.grid
    if _hard_turns(grid):
        return [([0, *grid.turns], _LEAST)]
    if grid.turn:
        halves = [grid.turn, grid.turn // 2] if grid.turn % 2 == 0 else [grid.turn]
        return [(list(range(0, grid.lines, turn)), _LEAST) for turn in halves]
    options = [(_even_starts(grid, bare.folds), _SNUG)]
    if grid.block:
        sixties = any(len(strip.units) > 1 for strip in grid.fields[0].strips[:1])
        lengths = {60: _LEAST, 30: _SNUG} if sixties else {50: _SNUG, 40: _SNUG, 30: _SNUG}
        options += [
            (list(range(0, grid.lines, n)), least)
            for n, least in lengths.items()
            if n % grid.block == 0
        ]
    return options


def _even_starts(grid: Grid, count: int) -> list[int]:
    """Where to begin `count` columns, or fewer, of about one length and of whole blocks."""
    if breaks := grid.turns or grid.blocks:
        length = grid.lines / count
        wanted = [round(length * column) for column in range(1, count)]
        nearest = [min(breaks, key=lambda line: abs(line - ideal)) for ideal in wanted]
        pairs = zip(nearest, wanted, strict=True)
        return sorted({0, *(n if abs(n - ideal) < 0.2 * length else ideal for n, ideal in pairs)})
    block = grid.block or 1
    return list(range(0, grid.lines, block * ceil((grid.lines - 1) / count / block) or 1))


def _ends_short(made: Plan) -> bool:
    lines = [page[-1][1] - page[0][0] for page in made.pages]
    return lines[-1] < 0.6 * lines[0]


def _evened(made: Plan, width: float, height: float) -> Iterator[Plan]:
    """Plans without a short last page: with a page less if the type allows."""
    yield from _spread(made.frames, width, height, len(made.pages) - 1, _LEAST)
    yield from _spread(made.frames, width, height, len(made.pages), _LEAST)


def _spread(
    frames: list[Frame], width: float, height: float, pages: int, least: float
) -> Iterator[Plan]:
    """Plans of so many even pages, the one with the largest type first."""
    counts = range(_folds(frames, width, least), 0, -1)
    plans = (_in_pages(_folded(frames, width, folds), height, pages, least) for folds in counts)
    found = [made for made in plans if made and not _ends_short(made)]
    yield from sorted(found, key=lambda made: (-round(made.size, 1), made.folds))


def _in_pages(bare: Plan, height: float, pages: int, least: float) -> Plan | None:
    grid = bare.grid
    if grid.turn or _hard_turns(grid):
        starts = _preferred(bare)[0][0]
    else:
        starts = _even_starts(grid, pages * bare.folds)
    made = bare.shrunk(starts, height, least)
    return made if made and len(made.pages) == pages else None


def _filled_pages(bare: Plan, first_height: float, height: float) -> Plan:
    first = _filled(bare, 0, first_height, bare.folds)
    return bare.with_columns(first + _filled(bare, first[-1][1], height))


def _filled(made: Plan, first: int, height: float, count: int | None = None) -> Columns:
    """Columns as long as fit, ending with a block where that wastes little."""
    grid = made.grid
    most = max(int((height - made.height([(0, 1)], 0.0)) / made.size / TIGHT_LEADING), 1)
    columns: Columns = []
    start = first
    while start < grid.lines and len(columns) != count:
        stop = min(start + most, grid.lines)
        while stop > start + 1 and made.height([(start, stop)]) > height:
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


def _balanced(made: Plan) -> Plan:
    """With the last page's lines shared evenly among its columns."""
    last = made.pages[-1]
    start, stop = last[0][0], last[-1][1]
    if made.folds == 1 or made.grid.turn or _hard_turns(made.grid) or stop - start <= 12:
        return made
    room = made.height([(start, start + ceil((stop - start) / made.folds))])
    while room < made.height(last):
        columns = _filled(made, start, room)
        if len(columns) <= made.folds:
            return replace(made, pages=[*made.pages[:-1], columns])
        room += made.size * TIGHT_LEADING
    return made
