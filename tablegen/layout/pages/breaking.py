"""Choosing the type size of a part, and where its lines turn to a new column or page."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import ceil
from typing import TypeAlias

from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.frame import BLOCK_GAP, Frame
from tablegen.layout.pages.sizes import (
    EASY_LEADING,
    SHRINK_TO_FILL,
    SHRINK_TO_FIT,
    SHRINK_TO_FOLD,
    SMALLEST_TYPE_PT,
    SMALLEST_UNSPLIT_PT,
    TIGHT_LEADING,
    WELL_FILLED,
)

Columns: TypeAlias = list[tuple[int, int]]

# Between columns across a page, in ems.
FOLD_GAP = 1.2
_MOST_FOLDS = 6
# A narrow table is widened by at most this factor, or the eye loses the line.
_MOST_STRETCH = 2.1
# A longer table keeps its round number of lines to a page, however it ends.
_SHORT_TABLE_PAGES = 5

# Numbers of lines. A day's hours stand in one column, and no fold is much shorter than this.
_NEVER_FOLDED = 24
_SHORTEST_FOLD = 16
# Turns, such as months, begin columns only if they are this far apart on average.
_LINES_PER_TURN = 14
# A last page with no more than this is not shared out among its columns.
_NEVER_BALANCED = 12
# A list must be longer than this to begin under another table and run over.
_SHORTEST_RUN_OVER = 20
# No column is left with fewer than this.
_SHORTEST_LAST_COLUMN = 3

# Fractions of a page's height: the least room for anything, and for a list that runs over.
_LEAST_ROOM = 0.05
_LEAST_ROOM_TO_RUN_OVER = 0.3
# Fewer columns must still cover this much of the page's width.
_LEAST_WIDTH_COVERED = 0.7
# A column ends with a block if that leaves it this much of the lines that would fit.
_LEAST_FILL_AT_BLOCK = 0.72
# A column may be this much longer or shorter than its share, to end with a block.
_MOST_UNEVENNESS = 0.2
# A last page with less than this of the first page's lines looks stranded.
_SHORT_LAST_PAGE = 0.6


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
        longest = max(lines + gaps * BLOCK_GAP for lines, gaps in extents)
        return self.size * (overhead + leading * longest)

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
        if len(starts) > 1 and self.grid.lines - starts[-1] == 1:
            starts = starts[:-1]
        columns = list(pairwise([*starts, self.grid.lines]))
        size = self.size * min(1.0, height / self.height(columns))
        if size < min(self.size, max(self.frames[0].setter.size * least, SMALLEST_TYPE_PT)):
            return None
        return replace(self, size=size).with_columns(columns)


def plan(frame: Frame, width: float, height: float) -> Plan:
    """How to set a frame on pages that have `width` by `height` points for it."""
    frames = frame.split(width / max(frame.setter.size * SHRINK_TO_FIT, SMALLEST_UNSPLIT_PT))
    unbroken = _folded(frames, width, _folds(frames, width, SHRINK_TO_FOLD))
    tries = (
        unbroken.shrunk(starts, height, least) for starts, least in _preferred_starts(unbroken)
    )
    page_plan = next(filter(None, tries), None) or _filled_pages(unbroken, height, height)
    page_plan = _balanced(page_plan)
    if 1 < len(page_plan.pages) <= _SHORT_TABLE_PAGES and _ends_short(page_plan):
        return next(_evened(page_plan, width, height), page_plan)
    return page_plan


def run_on(page_plan: Plan, width: float, room: float, height: float) -> Plan | None:
    """The part begun in the `room` that is left on a page, if it looks well there."""
    grid = page_plan.grid
    if len(page_plan.frames) > 1 or room < _LEAST_ROOM * height:
        return None
    if len(page_plan.pages) == 1:
        if page_plan.height(page_plan.pages[0]) <= room:
            return page_plan
        if snug := next(_even_plans(page_plan.frames, width, room, 1, SHRINK_TO_FOLD), None):
            return snug
    # A list of events can turn anywhere; a table that is looked up keeps its round pages.
    listed = not (grid.repeat or grid.turn or _turns_begin_columns(grid) or grid.margin)
    worth_it = room > _LEAST_ROOM_TO_RUN_OVER * height and grid.lines > _SHORTEST_RUN_OVER
    if listed and (grid.dated or grid.blocks) and worth_it:
        return _balanced(_filled_pages(page_plan, room, height))
    return None


def roomier(page_plan: Plan, width: float, height: float) -> Plan:
    """A one-page part in fewer and longer columns, until it fills its page."""
    for folds in range(len(page_plan.pages[0]) - 1, 0, -1):
        if page_plan.height(page_plan.pages[0], EASY_LEADING) > WELL_FILLED * height:
            break
        other = _in_pages(_folded(page_plan.frames, width, folds), height, 1, SHRINK_TO_FILL)
        if (
            other is None
            or folds * other.column_width(other.frames[0], width) < _LEAST_WIDTH_COVERED * width
        ):
            break
        page_plan = other
    return page_plan


def _folds(frames: list[Frame], width: float, least: float) -> int:
    """The most columns that fit across a page in type no smaller than `least`."""
    grid, size = frames[0].grid, max(frames[0].setter.size * least, SMALLEST_TYPE_PT)
    if len(frames) > 1 or grid.lines <= _NEVER_FOLDED:
        return 1
    fit = int((width / size + FOLD_GAP) // (frames[0].width + FOLD_GAP))
    return max(1, min(fit, grid.folds or _MOST_FOLDS, ceil(grid.lines / _SHORTEST_FOLD)))


def _folded(frames: list[Frame], width: float, folds: int) -> Plan:
    ems = folds * (max(frame.width for frame in frames) + FOLD_GAP) - FOLD_GAP
    return Plan(frames, min(frames[0].setter.size, width / ems), folds)


def _turns_begin_columns(grid: Grid) -> bool:
    """Whether the turns are far enough apart for each to begin a column."""
    return bool(grid.turns) and grid.lines >= _LINES_PER_TURN * (len(grid.turns) + 1)


def _preferred_starts(unbroken: Plan) -> list[tuple[list[int], float]]:
    """Ways to turn that are worth smaller type, best first, and how much smaller."""
    grid = unbroken.grid
    if _turns_begin_columns(grid):
        return [([0, *grid.turns], SHRINK_TO_FIT)]
    if grid.turn:
        halves = [grid.turn, grid.turn // 2] if grid.turn % 2 == 0 else [grid.turn]
        return [(list(range(0, grid.lines, turn)), SHRINK_TO_FIT) for turn in halves]
    options = [(_even_starts(grid, unbroken.folds), SHRINK_TO_FOLD)]
    if grid.block:
        # A sexagesimal argument reaches a round figure in sixty lines, and a decimal one in fifty.
        sixties = any(len(strip.units) > 1 for strip in grid.fields[0].strips[:1])
        lengths = (
            {60: SHRINK_TO_FIT, 30: SHRINK_TO_FOLD}
            if sixties
            else {50: SHRINK_TO_FOLD, 40: SHRINK_TO_FOLD, 30: SHRINK_TO_FOLD}
        )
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
        return sorted(
            {0, *(n if abs(n - ideal) < _MOST_UNEVENNESS * length else ideal for n, ideal in pairs)}
        )
    block = grid.block or 1
    return list(range(0, grid.lines, block * ceil((grid.lines - 1) / count / block) or 1))


def _ends_short(page_plan: Plan) -> bool:
    lines = [page[-1][1] - page[0][0] for page in page_plan.pages]
    return lines[-1] < _SHORT_LAST_PAGE * lines[0]


def _evened(page_plan: Plan, width: float, height: float) -> Iterator[Plan]:
    """Plans without a short last page: with a page less if the type allows."""
    yield from _even_plans(page_plan.frames, width, height, len(page_plan.pages) - 1, SHRINK_TO_FIT)
    yield from _even_plans(page_plan.frames, width, height, len(page_plan.pages), SHRINK_TO_FIT)


def _even_plans(
    frames: list[Frame], width: float, height: float, pages: int, least: float
) -> Iterator[Plan]:
    """Plans of so many even pages, the one with the largest type first."""
    counts = range(_folds(frames, width, least), 0, -1)
    plans = (_in_pages(_folded(frames, width, folds), height, pages, least) for folds in counts)
    found = [page_plan for page_plan in plans if page_plan and not _ends_short(page_plan)]
    yield from sorted(found, key=lambda page_plan: (-round(page_plan.size, 1), page_plan.folds))


def _in_pages(unbroken: Plan, height: float, pages: int, least: float) -> Plan | None:
    grid = unbroken.grid
    if grid.turn or _turns_begin_columns(grid):
        starts = _preferred_starts(unbroken)[0][0]
    else:
        starts = _even_starts(grid, pages * unbroken.folds)
    page_plan = unbroken.shrunk(starts, height, least)
    return page_plan if page_plan and len(page_plan.pages) == pages else None


def _filled_pages(unbroken: Plan, first_height: float, height: float) -> Plan:
    first = _filled(unbroken, 0, first_height, unbroken.folds)
    return unbroken.with_columns(first + _filled(unbroken, first[-1][1], height))


def _filled(page_plan: Plan, first: int, height: float, count: int | None = None) -> Columns:
    """Columns as long as fit, ending with a block where that wastes little."""
    grid = page_plan.grid
    most = max(int((height - page_plan.height([(0, 1)], 0.0)) / page_plan.size / TIGHT_LEADING), 1)
    columns: Columns = []
    start = first
    while start < grid.lines and len(columns) != count:
        stop = min(start + most, grid.lines)
        while stop > start + 1 and page_plan.height([(start, stop)]) > height:
            stop -= 1
        if stop < grid.lines:
            stop = max(min(stop, grid.lines - _SHORTEST_LAST_COLUMN), start + 1)
            breaks = grid.turns or grid.blocks or range(start, stop + 1, grid.block or 1)
            nearest = breaks[max(bisect_right(breaks, stop) - 1, 0)]
            if start + _LEAST_FILL_AT_BLOCK * (stop - start) <= nearest <= stop:
                stop = nearest
        columns.append((start, stop))
        start = stop
    return columns


def _balanced(page_plan: Plan) -> Plan:
    """With the last page's lines shared evenly among its columns."""
    last = page_plan.pages[-1]
    start, stop = last[0][0], last[-1][1]
    if (
        page_plan.folds == 1
        or page_plan.grid.turn
        or _turns_begin_columns(page_plan.grid)
        or stop - start <= _NEVER_BALANCED
    ):
        return page_plan
    room = page_plan.height([(start, start + ceil((stop - start) / page_plan.folds))])
    while room < page_plan.height(last):
        columns = _filled(page_plan, start, room)
        if len(columns) <= page_plan.folds:
            return replace(page_plan, pages=[*page_plan.pages[:-1], columns])
        room += page_plan.size * TIGHT_LEADING
    return page_plan
