"""Setting lines and paragraphs of text for one paper and one typeface."""

import re
from collections.abc import Callable, Hashable
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, lru_cache
from math import ceil, log
from typing import Any, TypeVar

from tablegen.layout.cells.forms import grid_of
from tablegen.layout.cells.grid import Grid, Strip
from tablegen.layout.pages.marks import Mark, Metrics, Run
from tablegen.layout.pages.paper import Paper
from tablegen.layout.pages.sizes import (
    EASY_PROSE_PT,
    HEADING_RUNG,
    SMALLEST_NOTE_PT,
    SMALLEST_TYPE_PT,
    STEP,
    TABLE_RUNGS,
    Floors,
)
from tablegen.model.figure import Align, Face
from tablegen.model.part import Part

LEADING = 1.3
# A rung that is no more than this factor above the floor gives way to it.
_NEAR_FLOOR = 1.04
# Titles, notes and headings come again on page after page.
_WRAPS_KEPT = 256
_Head = TypeVar("_Head")


@dataclass
class Setter:
    """What every step of the layout needs: the paper, the type and the decimal mark.

    `turns` says that the output can paint a `Turned` table.
    """

    paper: Paper
    metrics: Metrics
    point: str = "."
    _grids: dict[Part, Grid] = field(default_factory=dict)
    _: KW_ONLY
    floors: Floors = field(default_factory=Floors)
    turns: bool = False
    _longest_words: dict[int, tuple[Strip, float]] = field(default_factory=dict)
    _heads: dict[Hashable, Any] = field(default_factory=dict)

    @cached_property
    def size(self) -> float:
        """The size of figures."""
        return self._floored(self.paper.type_size)

    @cached_property
    def note_size(self) -> float:
        """The size of notes and captions."""
        return self.sizes_down_to(SMALLEST_NOTE_PT, TABLE_RUNGS)[-1]

    @cached_property
    def prose_size(self) -> float:
        """The size of running text, which on a small page needs more than figures do."""
        return self.rung(HEADING_RUNG) if self.size < EASY_PROSE_PT else self.size

    @cached_property
    def table_sizes(self) -> tuple[float, ...]:
        """The sizes that a table may take by choice, largest first."""
        return self.sizes_down_to(SMALLEST_TYPE_PT, TABLE_RUNGS)

    def rung(self, steps: int) -> float:
        """The size that is so many rungs below that of the figures, but not below the floor."""
        return self._floored(round(self.size * STEP**steps, 1))

    def sizes_down_to(self, least: float, rungs: int = 12) -> tuple[float, ...]:
        """The different sizes of the first `rungs` that are at least `least` points."""
        sizes = dict.fromkeys(self.rung(steps) for steps in range(rungs))
        return tuple(size for size in sizes if size >= least)

    def rung_under(self, limit: float) -> float:
        """The largest size of the ladder that is at most `limit`, whatever the floor."""
        steps = ceil(log((limit + 0.05) / self.size) / log(STEP))
        size = round(self.size * STEP**steps, 1)
        return self._floored(size) if limit >= self.floors.type else size

    def smaller(self, size: float) -> float:
        """The size for the differences and the units that go with figures of this size."""
        below = self.rung_under(size * (STEP + 0.02))
        return self._floored(below) if size >= self.floors.type else below

    @cached_property
    def small(self) -> float:
        """The most that `smaller` is of a table's size, as a fraction to measure with."""
        return max(STEP, *(self.smaller(size) / size for size in self.table_sizes))

    def _floored(self, size: float) -> float:
        return self.floors.type if size <= self.floors.type * _NEAR_FLOOR else size

    def grid(self, part: Part) -> Grid:
        """A part's cells, made once however many panels show them."""
        if part not in self._grids:
            self._grids[part] = grid_of(part, self.point)
        return self._grids[part]

    def remember(self, part: Part, grid: Grid) -> None:
        """Take these cells for a part's."""
        self._grids[part] = grid

    def recall_head(self, key: Hashable, make: Callable[[], _Head]) -> _Head:
        """The head of a field, made only once for all the pages that have the same `key`."""
        if key not in self._heads:
            self._heads[key] = make()
        found: _Head = self._heads[key]
        return found

    def forget(self) -> None:
        """Let go of the cells of a table that has been laid out."""
        self._grids.clear()
        self._longest_words.clear()
        self._heads.clear()

    def longest_word(self, strip: Strip) -> float:
        """The width in ems of the longest word in a strip's cells, measured once."""
        if id(strip) not in self._longest_words:
            words = list(set(" ".join(strip.cells).split(" ")))
            width = self.metrics.widest(words, "bold" if strip.bold else strip.face)
            self._longest_words[id(strip)] = strip, width  # Held, so that its id stays its own.
        return self._longest_words[id(strip)][1]

    def wrap(self, text: str, ems: float, face: Face = "regular") -> list[str]:
        """Text broken into lines no wider than `ems`. A newline always breaks."""
        return list(self._recent_wraps(text, ems, face)) if text else []

    @cached_property
    def _recent_wraps(self) -> Callable[[str, float, Face], list[str]]:
        return lru_cache(_WRAPS_KEPT)(self._wrap)

    def _wrap(self, text: str, ems: float, face: Face) -> list[str]:
        width, lines = self.metrics.width, []
        space = width(" ", face)
        for forced in text.split("\n"):
            line, used = "", 0.0
            for word in filter(None, re.split(r"[ \t]+", forced)):
                needed = width(word, face)
                if line and used + space + needed <= ems + 1e-6:
                    line, used = f"{line} {word}", used + space + needed
                    continue
                lines += [line] if line else []
                line = word
                while len(line) > 1 and width(line, face) > ems + 1e-6:
                    cut = max(1, min(int(len(line) * ems / width(line, face)), len(line) - 1))
                    while cut > 1 and width(line[:cut], face) > ems:
                        cut -= 1
                    lines.append(line[:cut])
                    line = line[cut:]
                used = width(line, face)
            lines.append(line)
        return lines

    def paragraph(
        self,
        text: str,
        x: float,
        y: float,
        width: float,
        size: float,
        face: Face = "regular",
        align: Align = "left",
    ) -> tuple[list[Mark], float]:
        """Text set in a box from `y` down, and the height that it takes."""
        lines = self.wrap(text, width / size, face)
        if not lines:
            return [], 0.0
        anchor = x + {"left": 0.0, "centre": width / 2, "right": width}[align]
        baselines = [y + size * (0.95 + LEADING * line) for line in range(len(lines))]
        return [Run(anchor, baselines, lines, size, face, align)], size * LEADING * len(lines)

    def height(self, text: str, width: float, size: float, face: Face = "regular") -> float:
        """The height that `paragraph` would take."""
        return size * LEADING * len(self.wrap(text, width / size, face))


def paragraphs(text: str) -> list[str]:
    """Running text split at blank lines, with the line ends inside a paragraph made spaces."""
    blocks = re.split(r"\n\s*\n", text.strip())
    return [" ".join(line.strip() for line in block.split("\n")) for block in blocks if block]
