"""Choosing the type size of a part, and where its lines turn to a new column or page."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.frame import Frame
from tablegen.layout.pages.plans import FOLD_GAP, Columns, Plan
from tablegen.layout.pages.sizes import (
    EASY_LEADING,
    SHRINK_TO_FILL,
    SHRINK_TO_FIT,
    SHRINK_TO_FOLD,
    TIGHT_LEADING,
    WELL_FILLED,
)
from tablegen.layout.pages.wrapping import across

_MOST_FOLDS = 6
# A longer table keeps its round number of lines to a page, however it ends.
_SHORT_TABLE_PAGES = 5
# So many last pages of a list share their lines, rather than leave the very last nearly empty.
_SHARED_PAGES = 3

# Numbers of lines. A day's hours stand in one column, and no fold is much shorter than this.
_NEVER_FOLDED = 24
_SHORTEST_FOLD = 16
# Turns, such as months, begin columns only if they are this far apart on average.
_LINES_PER_TURN = 14
# A table longer than this takes the smallest type, rather than run on in a single column.
_LONG_TABLE = 360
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


def plan(frame: Frame, width: float, height: float, sizes: tuple[float, ...]) -> Plan:
    """How to set a frame, in one of the `sizes`, on pages that have `width` by `height` for it."""
    whole = Plan(across(frame, width, sizes), sizes, sizes[0], 1)
    folds = _folds(whole, width, SHRINK_TO_FOLD)
    if folds == 1 and frame.grid.lines > _LONG_TABLE:
        folds = _folds(whole, width, SHRINK_TO_FIT)
    unbroken = _folded(whole, width, folds)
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
        if snug := next(_even_plans(page_plan, width, room, 1, SHRINK_TO_FOLD), None):
            return snug
    # A list of events can turn anywhere; a table that is looked up keeps its round pages.
    listed = not (grid.repeat or grid.turn or _turns_begin_columns(grid) or grid.margin)
    worth_it = room > _LEAST_ROOM_TO_RUN_OVER * height and grid.lines > _SHORTEST_RUN_OVER
    if listed and (grid.dated or grid.blocks) and worth_it:
        return _balanced(_filled_pages(page_plan, room, height))
    return None


def with_full_end(page_plan: Plan) -> Plan:
    """A long list whose last page would be short, with its last pages' lines shared evenly."""
    lines = [page[-1][1] - page[0][0] for page in page_plan.pages]
    grid = page_plan.grid
    is_long_list = len(lines) > _SHARED_PAGES and not (grid.turn or _turns_begin_columns(grid))
    if not is_long_list or lines[-1] >= _SHORT_LAST_PAGE * lines[-2]:
        return page_plan
    return _shared(page_plan, _SHARED_PAGES)


def roomier(page_plan: Plan, width: float, height: float) -> Plan:
    """A one-page part in fewer and longer columns, until it fills its page."""
    for folds in range(len(page_plan.pages[0]) - 1, 0, -1):
        if page_plan.height(page_plan.pages[0], EASY_LEADING) > WELL_FILLED * height:
            break
        other = _in_pages(_folded(page_plan, width, folds), height, 1, SHRINK_TO_FILL)
        if (
            other is None
            or folds * other.column_width(other.frames[0], width) < _LEAST_WIDTH_COVERED * width
        ):
            break
        page_plan = other
    return page_plan


def _folds(page_plan: Plan, width: float, rungs: int) -> int:
    """The most columns that fit across a page by dropping so many rungs."""
    frames, grid, size = page_plan.frames, page_plan.grid, page_plan.least(rungs)
    if len(frames) > 1 or grid.lines <= _NEVER_FOLDED:
        return 1
    fit = int((width / size + FOLD_GAP) // (_fold_width(frames[0]) + FOLD_GAP))
    return max(1, min(fit, grid.folds or _MOST_FOLDS, ceil(grid.lines / _SHORTEST_FOLD)))


def _fold_width(frame: Frame) -> float:
    """Only a long table is set tight to gain a column, since that saves it many pages."""
    return frame.tight if frame.grid.lines > _LONG_TABLE else frame.width


def _folded(page_plan: Plan, width: float, folds: int) -> Plan:
    """With so many columns across, in the largest size that allows, and no pages yet."""
    frames, sizes = page_plan.frames, page_plan.sizes
    ems = _fold_width(frames[0]) if folds > 1 else max(frame.tight for frame in frames)
    limit = width / (folds * (ems + FOLD_GAP) - FOLD_GAP)
    size = next((each for each in sizes if each <= limit + 1e-6), 0.0)
    return Plan(frames, sizes, size or frames[0].setter.rung_under(limit), folds)


def _turns_begin_columns(grid: Grid) -> bool:
    """Whether the turns are far enough apart for each to begin a column."""
    return bool(grid.turns) and grid.lines >= _LINES_PER_TURN * (len(grid.turns) + 1)


def _preferred_starts(unbroken: Plan) -> list[tuple[list[int], int]]:
    """Ways to turn that are worth smaller type, best first, and by how many rungs."""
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
    yield from _even_plans(page_plan, width, height, len(page_plan.pages) - 1, SHRINK_TO_FIT)
    yield from _even_plans(page_plan, width, height, len(page_plan.pages), SHRINK_TO_FIT)


def _even_plans(like: Plan, width: float, height: float, pages: int, least: int) -> Iterator[Plan]:
    """Plans of so many even pages, the one with the largest type first."""
    counts = range(_folds(like, width, least), 0, -1)
    plans = (_in_pages(_folded(like, width, folds), height, pages, least) for folds in counts)
    found = [page_plan for page_plan in plans if page_plan and not _ends_short(page_plan)]
    yield from sorted(found, key=lambda page_plan: (-round(page_plan.size, 1), page_plan.folds))


def _in_pages(unbroken: Plan, height: float, pages: int, least: int) -> Plan | None:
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
    most = max(int((height / page_plan.size - page_plan.frames[0].overhead) / TIGHT_LEADING), 1)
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
    return _shared(page_plan, 1)


def _shared(page_plan: Plan, pages: int) -> Plan:
    """With the lines of so many last pages in columns that are as short as they can be."""
    last = [column for page in page_plan.pages[-pages:] for column in page]
    start, stop = last[0][0], last[-1][1]
    most = pages * page_plan.folds
    room = page_plan.height([(start, start + ceil((stop - start) / most))])
    while room < page_plan.height(last):
        columns = _filled(page_plan, start, room)
        if len(columns) <= most:
            dealt = page_plan.with_columns(columns).pages
            return replace(page_plan, pages=[*page_plan.pages[:-pages], *dealt])
        room += page_plan.size * TIGHT_LEADING
    return page_plan
