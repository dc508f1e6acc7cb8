"""Setting a table's parts: in columns, one half under the other, turned, or on facing pages."""

from collections.abc import Sequence
from dataclasses import replace

from tablegen.errors import warn
from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.box import Box, draw
from tablegen.layout.pages.breaking import plan, roomier, run_on, with_full_end
from tablegen.layout.pages.frame import Frame
from tablegen.layout.pages.galley import Slug, height_of
from tablegen.layout.pages.marks import Mark
from tablegen.layout.pages.pager import Pager
from tablegen.layout.pages.plans import FOLD_GAP, Columns, Plan
from tablegen.layout.pages.sizes import OPEN_LEADING, SMALLEST_ONE_PAGE_PT, TIGHT_LEADING
from tablegen.layout.pages.turning import set_turned, turned_size
from tablegen.model.part import Part

# Between the halves of a wide table that stand on one page, in ems.
_HALVES_GAP = 0.9


class PartSetter:
    """Sets the parts of one section. They share one size of type."""

    def __init__(self, pager: Pager, parts: Sequence[Part]) -> None:
        self._pager, self._setter, self._width = pager, pager.setter, pager.measure.width
        self._frames: dict[Part, Frame] = {}
        self._sizes = self._setter.table_sizes
        upright = [part for part in parts if len(part) and not self._setter.grid(part).one_page]
        if len(upright) > 1:
            smallest = min(self._plan(part, self._sizes).size for part in upright)
            self._sizes = (max(smallest, self._sizes[-1]),)

    def set(self, part: Part, is_last: bool = False, below: float = 0.0) -> None:
        """Set a part, which may be the last thing in its section.

        `below` is the height of a figure that should share its page, if any page can hold both.
        """
        pager, size = self._pager, self._setter.size
        if not len(part):
            line = [
                *pager.measure.title(part.title),
                pager.measure.text(part.empty, size, align="centre"),
            ]
            pager.begin(height_of(line) + 0.6 * size)
            pager.add([*line, Slug(0.6 * size)])
            return
        frame = self._frame(part)
        if frame.grid.one_page:
            self._on_one_page(part, frame, is_last)
            return
        page_plan = self._plan(part, self._sizes)
        if len(page_plan.frames) == 1:
            self._in_columns(part, page_plan, below)
        elif not self._in_halves(part, page_plan):
            # Facing pages are easier to read, but a floor would make too many of them.
            if self._setter.floors.type and (size := turned_size(pager, part, frame, self._sizes)):
                set_turned(pager, part, frame, size, is_last)
            else:
                self._in_columns(part, page_plan)

    def _frame(self, part: Part) -> Frame:
        if part not in self._frames:
            self._frames[part] = Frame.of(self._setter, self._setter.grid(part))
        return self._frames[part]

    def _words_height(self, part: Part) -> float:
        measure = self._pager.measure
        return height_of(measure.title(part.title) + measure.notes(self._setter.grid(part).notes))

    def _plan(self, part: Part, sizes: tuple[float, ...]) -> Plan:
        height = self._pager.full_height - self._words_height(part)
        return plan(self._frame(part), self._width, height, sizes)

    def _on_one_page(self, part: Part, frame: Frame, is_last: bool) -> None:
        """Upright if that allows a table's usual type, and else whichever way allows the larger."""
        setter = self._setter
        sizes = setter.sizes_down_to(SMALLEST_ONE_PAGE_PT)
        upright = next((size for size in sizes if frame.tight * size <= self._width), 0.0)
        turned = turned_size(self._pager, part, frame, sizes)
        if turned > upright and upright < setter.table_sizes[-1]:
            set_turned(self._pager, part, frame, turned, is_last)
            return
        allowed = (upright,) if 0 < upright < setter.table_sizes[-1] else setter.table_sizes
        self._in_columns(part, self._plan(part, allowed))

    def _in_halves(self, part: Part, page_plan: Plan) -> bool:
        """Set a wide part's frames one under another, if one page can hold them all."""
        pager, grid = self._pager, page_plan.grid
        halves = [
            replace(page_plan, frames=[frame], pages=[[(0, grid.lines)]])
            for frame in page_plan.frames
        ]
        slugs = pager.measure.title(part.title)
        for half in halves:
            body = self._columns(half, half.frames[0], half.pages[0], self._width)
            slugs += [Slug(_HALVES_GAP * half.size * (half is not halves[0])), body]
        slugs += pager.measure.notes(grid.notes)
        if height_of(slugs) > pager.full_height:
            return False
        self._check_floor(page_plan)
        pager.begin(height_of(slugs))
        pager.add(slugs)
        pager.list_part(part.title)
        return True

    def _in_columns(self, part: Part, page_plan: Plan, below: float = 0.0) -> None:
        pager, grid = self._pager, page_plan.grid
        title, notes = pager.measure.title(part.title), pager.measure.notes(grid.notes)
        room = pager.room() - height_of(title + notes)
        full_height = pager.full_height - height_of(title + notes)
        if len(page_plan.pages) == 1 and page_plan.height(page_plan.pages[0]) + below < full_height:
            room -= below
        run_on_plan = run_on(page_plan, self._width, room, full_height)
        page_plan = run_on_plan or page_plan
        if part.plain:
            page_plan = with_full_end(page_plan)
        self._check_floor(page_plan)

        one_page = len(page_plan.pages) == len(page_plan.frames) == 1
        has_guide = len(page_plan.pages) > 1 or grid.margin
        facing = len(page_plan.frames) % 2 == 0
        leading = min(page_plan.leading(full_height), OPEN_LEADING)
        if leading < TIGHT_LEADING - 0.01 and page_plan.frames[0].depths:
            warn(f"A cell of {pager.section.table.title!r} is longer than a page. Shorten it.")
        for number, columns in enumerate(page_plan.pages):
            first, stop = columns[0][0], columns[-1][1]
            if grid.page_notes:
                notes = pager.measure.notes(grid.page_notes(first, stop + grid.repeat))
            for index, frame in enumerate(page_plan.frames):
                if run_on_plan and number == 0:
                    pager.go_on()
                else:
                    pager.turn(("right" if index % 2 else "left") if facing else None)
                    if has_guide:
                        pager.galley.sheet.guide = guide_words(grid, first, stop)
                body = self._columns(page_plan, frame, columns)
                if one_page:
                    body.roomier = lambda height: self._alone(page_plan, height)
                elif not run_on_plan:
                    body = _at_leading(body, leading)
                pager.add([*title, body, *notes])
                if number == index == 0:
                    pager.list_part(part.title)

    def _check_floor(self, page_plan: Plan) -> None:
        floor = self._setter.floors.type
        if page_plan.size < floor:
            warn(
                f"{self._pager.section.table.title!r} is set in {page_plan.size:g} pt type, since "
                f"a column is too wide for {floor:g} pt. Take larger paper, or fewer places."
            )

    def _alone(self, page_plan: Plan, height: float) -> Slug:
        other = roomier(page_plan, self._width, height)
        return self._columns(other, other.frames[0], other.pages[0])

    def _columns(self, page_plan: Plan, frame: Frame, columns: Columns, width: float = 0.0) -> Slug:
        size, gap = page_plan.size, FOLD_GAP * page_plan.size
        width = width or page_plan.column_width(frame, self._width)
        left = (self._width + gap - len(columns) * (width + gap)) / 2

        def marks(y: float, leading: float) -> list[Mark]:
            height = page_plan.height(columns, leading)
            box = Box(left, y, width, height, size, leading, page_plan.head)
            found: list[Mark] = []
            for start, stop in columns:
                found += draw(frame, start, page_plan.end(stop), box)
                box = replace(box, x=box.x + width + gap)
            return found

        # With wrapped cells, which column is the tallest depends on the leading.
        tight = page_plan.height(columns, TIGHT_LEADING)
        elastic = (page_plan.height(columns, OPEN_LEADING) - tight) / (OPEN_LEADING - TIGHT_LEADING)
        return Slug(tight - elastic * TIGHT_LEADING, marks, elastic)


def guide_words(grid: Grid, first: int, stop: int) -> str:
    """A page's guide words. A repeated last line counts, unless it is the next page's date."""
    if grid.repeat and not grid.dated:
        stop += 1
    return grid.guide(first, min(stop, grid.lines))


def _at_leading(slug: Slug, leading: float) -> Slug:
    """A slug that keeps the leading of its part's other pages."""
    return Slug(slug.height(leading), lambda y, _: slug.set(y, leading))
