"""Setting lines and paragraphs of text for one paper and one typeface."""

import re
from dataclasses import dataclass, field

from tablegen.layout.cells.forms import grid_of
from tablegen.layout.cells.grid import Grid
from tablegen.layout.pages.marks import Mark, Metrics, Run
from tablegen.layout.pages.paper import Paper
from tablegen.layout.pages.sizes import SMALLEST_NOTE_PT
from tablegen.model.figure import Align, Face
from tablegen.model.part import Part

LEADING = 1.3


@dataclass
class Setter:
    """What every step of the layout needs: the paper, the type and the decimal mark."""

    paper: Paper
    metrics: Metrics
    point: str = "."
    _grids: dict[Part, Grid] = field(default_factory=dict)

    @property
    def size(self) -> float:
        """The size of figures and running text."""
        return self.paper.type_size

    @property
    def note_size(self) -> float:
        """The size of notes and captions."""
        return max(self.size * 0.8, SMALLEST_NOTE_PT)

    def grid(self, part: Part) -> Grid:
        """A part's cells, made once however many panels show them."""
        if part not in self._grids:
            self._grids[part] = grid_of(part, self.point)
        return self._grids[part]

    def forget(self) -> None:
        """Let go of the cells of a table that has been laid out."""
        self._grids.clear()

    def wrap(self, text: str, ems: float, face: Face = "regular") -> list[str]:
        """Text broken into lines no wider than `ems`. A newline always breaks."""
        width, lines = self.metrics.width, []
        space = width(" ", face)
        for forced in text.split("\n") if text else ():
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
