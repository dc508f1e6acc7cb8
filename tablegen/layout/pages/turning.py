"""Setting a wide part sideways, so that it stands whole on one page."""

from itertools import pairwise

from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.box import Box, draw
from tablegen.layout.pages.frame import Frame
from tablegen.layout.pages.galley import Slug, height_of
from tablegen.layout.pages.marks import Mark, Turned
from tablegen.layout.pages.pager import Measure, Pager
from tablegen.layout.pages.sizes import CLOSEST_LEADING, OPEN_LEADING
from tablegen.layout.pages.wrapping import NARROW_TEXT, narrowed
from tablegen.model.part import Part

# Between the running head and a turned table, in ems.
_GAP = 0.3


def turned_size(pager: Pager, part: Part, frame: Frame, sizes: tuple[float, ...]) -> float:
    """The first of the `sizes` at which a part fits when it is turned, or 0."""
    if not pager.setter.turns:
        return 0.0
    measure = _measure(pager)
    above, below = _words(pager, measure, part, frame.grid.notes, is_last=True)
    room = pager.measure.width - height_of(above + below)
    for size in sizes:
        if any((stop - start) * size > room for start, stop in _pages(frame.grid)):
            continue
        fitted = narrowed(frame, measure.width / size, NARROW_TEXT)
        tallest = max(fitted.height(*page, CLOSEST_LEADING) for page in _pages(frame.grid))
        if fitted.tight * size <= measure.width and tallest * size <= room:
            return size
    return 0.0


def set_turned(pager: Pager, part: Part, frame: Frame, size: float, is_last: bool) -> None:
    """Set a part sideways at a size from `turned_size`. Its notes turn with it."""
    measure, grid = _measure(pager), frame.grid
    frame = narrowed(frame, measure.width / size, NARROW_TEXT)
    pages = _pages(grid)
    for start, stop in pages:
        pager.turn(bare=True)
        notes = grid.page_notes(start, stop) if grid.page_notes else grid.notes
        above, below = _words(pager, measure, part, notes, is_last and stop == grid.lines)
        pager.note_is_set()
        room = pager.measure.width - height_of(above + below)
        fixed = frame.height(start, stop, 0.0)
        leading = min(
            (room / size - fixed) / (frame.height(start, stop, 1.0) - fixed), OPEN_LEADING
        )
        height = size * frame.height(start, stop, leading)
        top = (room - height) / 2
        box = Box(0.0, top + height_of(above), measure.width, height, size, leading)
        marks = [
            *_stacked(above, top),
            *draw(frame, start, stop, box),
            *_stacked(below, box.y + height),
        ]
        _fill_page(pager, Turned(pager.setter.paper.text_height, measure.width, marks))
        if len(pages) > 1:
            pager.galley.sheet.guide = grid.guide(start, stop)
        if not start:
            pager.list_part(part.title)


def _fill_page(pager: Pager, turned: Turned) -> None:
    pager.add([Slug(pager.galley.room, lambda y, leading: [turned])])


def _measure(pager: Pager) -> Measure:
    setter = pager.setter
    return Measure(setter, setter.paper.text_height - pager.head_height - _GAP * setter.size)


def _pages(grid: Grid) -> list[tuple[int, int]]:
    """The lines of each page. A grid of several years has a page for each."""
    turns = grid.turns if grid.one_page else ()
    return list(pairwise([0, *turns, grid.lines]))


def _words(
    pager: Pager, measure: Measure, part: Part, notes: tuple[str, ...], is_last: bool
) -> tuple[list[Slug], list[Slug]]:
    """What stands above a turned table, and below it."""
    above = measure.subtitle(pager.section.table.subtitle) + measure.title(part.title)
    return above, measure.notes(notes) + pager.foot(measure, is_last)


def _stacked(slugs: list[Slug], y: float) -> list[Mark]:
    marks: list[Mark] = []
    for slug in slugs:
        marks += slug.set(y, 0.0)
        y += slug.height()
    return marks
