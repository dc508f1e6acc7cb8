"""A plan for a part: its size of type, and the lines of each column of each page."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeAlias

from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.frame import Frame
from tablegen.layout.pages.sizes import TIGHT_LEADING

Columns: TypeAlias = list[tuple[int, int]]

# Between columns across a page, in ems.
FOLD_GAP = 1.2
# A narrow table is widened by at most this factor, or the eye loses the line.
_MOST_STRETCH = 2.1


@dataclass
class Plan:
    """A frame for each page across, and the lines (start, stop) of each column of each page.

    `sizes` are those that it may take, largest first.
    """

    frames: list[Frame]
    sizes: tuple[float, ...]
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

    def end(self, stop: int) -> int:
        """The line after the last that a column prints, a repeated one included."""
        return min(stop + self.grid.repeat, self.grid.lines)

    def least(self, rungs: int) -> float:
        """The smallest size that it may take by dropping so many rungs from the full size."""
        allowed = [size for size in self.sizes if size >= self.frames[0].setter.rung(rungs)]
        return allowed[-1] if allowed else self.sizes[0]

    def height(self, columns: Columns, leading: float = TIGHT_LEADING) -> float:
        """The height of the tallest of these columns, in points."""
        overhead = self.head + max(frame.overhead - frame.head for frame in self.frames)
        frame = self.frames[0]
        longest = max(frame.height(start, self.end(stop), leading) for start, stop in columns)
        return self.size * (overhead + longest - frame.overhead)

    def leading(self, room: float) -> float:
        """The widest leading at which every column fits in `room` points."""
        columns = [column for page in self.pages for column in page]
        heights = ((self.height([each], 0.0), self.height([each], 1.0)) for each in columns)
        return min((room - fixed) / (at_one - fixed) for fixed, at_one in heights)

    def column_width(self, frame: Frame, width: float) -> float:
        """The width in points of each of a frame's columns."""
        folds, gap = max(map(len, self.pages)), FOLD_GAP * self.size
        return min((width + gap) / folds - gap, frame.width * self.size * _MOST_STRETCH)

    def with_columns(self, columns: Columns) -> "Plan":
        """These columns, dealt out to pages."""
        firsts = range(0, len(columns), self.folds)
        return replace(self, pages=[columns[first : first + self.folds] for first in firsts])

    def shrunk(self, starts: list[int], height: float, rungs: int) -> "Plan | None":
        """With columns that begin at these lines, if they fit by dropping so many rungs."""
        # A last line by itself joins the column before.
        if len(starts) > 1 and self.grid.lines - starts[-1] == 1:
            starts = starts[:-1]
        columns = list(pairwise([*starts, self.grid.lines]))
        limit = self.size * min(1.0, height / self.height(columns))
        size = next((each for each in (self.size, *self.sizes) if each <= limit), 0.0)
        if size < min(self.size, self.least(rungs)):
            return None
        return replace(self, size=size).with_columns(columns)
