"""Setting a page that a plugin has composed from panels, figures and prose."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from tablegen.layout.pages.box import Box, draw
from tablegen.layout.pages.frame import BLOCK_GAP, Frame
from tablegen.layout.pages.marks import Mark, Picture
from tablegen.layout.pages.setter import LEADING, Setter, paragraphs
from tablegen.layout.pages.sizes import OPEN_LEADING
from tablegen.model.figure import Figure
from tablegen.model.page import Beside, Item, Panel, Prose, Stack
from tablegen.model.part import Part

# In ems: the gap between items, the height of a panel's title, and the widest prose.
_GAP = 0.8
_TITLE = 1.7
_WIDEST_PROSE = 22.0
# A figure is measured as if it stood beside type of this size, in points.
_FIGURE_EM = 11


class Piece(ABC):
    """An item with its least width and height, in ems."""

    width: float
    height: float
    # How much more height it can put to good use, in ems.
    stretch: float = 0.0

    def depth(self, width: float, room: float, size: float) -> float:
        """The height in points that it takes as a whole page."""
        return min(room, size * (self.height + self.stretch))

    @abstractmethod
    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        """The marks for the item in a box of points, at a type size."""


class Composer:
    """Measures the items of one table's pages."""

    def __init__(self, setter: Setter) -> None:
        self._setter = setter
        self._frames: dict[Part, Frame] = {}

    def measure(self, item: Item) -> Piece:
        """An item, ready to be set at any size."""
        if isinstance(item, Beside | Stack):
            pieces = [self.measure(member) for member in item.items]
            return _Row(pieces) if isinstance(item, Beside) else _Column(_in_line(pieces))
        if isinstance(item, Figure):
            return _Drawing(self._setter, item)
        if isinstance(item, Prose):
            return _Words(self._setter, item)
        assert not isinstance(item, str), "`Table.blocks` has looked up every name"
        panel = Panel(item) if isinstance(item, Part) else item
        if not len(panel.source):
            return _Words(self._setter, Prose(panel.source.empty, panel.source.title))
        if panel.source not in self._frames:
            self._frames[panel.source] = Frame.of(self._setter, self._setter.grid(panel.source))
        return _Boxed(self._frames[panel.source].retitled(panel.headings, panel.footings), panel)


class _Boxed(Piece):
    def __init__(self, frame: Frame, panel: Panel) -> None:
        self.frame, self.panel, self._title = frame, panel, panel.source.title
        self._rows = range(frame.grid.lines) if panel.rows is None else panel.rows
        self._gaps = len(frame.grid.block_starts(self._rows.start, self._rows.stop))
        self.width = max(frame.width, frame.setter.metrics.width(self._title, "italic"))
        self.height = frame.height(len(self._rows), self._gaps) + _TITLE * bool(self._title)
        self.stretch = 0.45 * len(self._rows)

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        frame, rows = self.frame, self._rows
        marks, _ = frame.setter.paragraph(self._title, x, y, width + 0.01, size, "italic", "centre")
        above = _TITLE * size * bool(self._title)
        lines = (height - above) / size - frame.overhead
        leading = min(lines / max(len(rows) + self._gaps * BLOCK_GAP, 1), OPEN_LEADING)
        box = Box(x, y + above, width, height - above, size, leading)
        return marks + draw(frame, rows.start, rows.stop, box, frame.grid.turns)


class _Drawing(Piece):
    def __init__(self, setter: Setter, figure: Figure) -> None:
        self._setter, self._figure = setter, figure
        self.width = figure.width / _FIGURE_EM
        words = sum(
            len(setter.wrap(text, self.width)) * LEADING + 0.4
            for text in (figure.title, figure.caption)
            if text
        )
        self.height = figure.height / _FIGURE_EM + words
        self.stretch = figure.height / _FIGURE_EM * 0.35

    def depth(self, width: float, room: float, size: float) -> float:
        return set_figure(self._setter, self._figure, 0.0, 0.0, width, room, size)[1]

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        return set_figure(self._setter, self._figure, x, y, width, height, size)[0]


class _Words(Piece):
    def __init__(self, setter: Setter, prose: Prose) -> None:
        self._setter, self._prose = setter, prose
        texts = [prose.title, *paragraphs(prose.text)]
        self.width = min(setter.metrics.widest(texts, "bold") + 0.1, _WIDEST_PROSE)
        self.height = sum(
            setter.height(text, self.width, 1.0, "bold") + 0.4 for text in texts if text
        )

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        marks, used = self._setter.paragraph(
            self._prose.title, x, y, width, size, "italic", "centre"
        )
        for text in paragraphs(self._prose.text):
            y += used + 0.4 * size * bool(used)
            more, used = self._setter.paragraph(text, x, y, width, size)
            marks += more
        return marks


class _Row(Piece):
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces
        self.width = sum(piece.width for piece in pieces) + _GAP * (len(pieces) - 1)
        self.height = max(piece.height for piece in pieces)
        self.stretch = max(piece.height + piece.stretch for piece in pieces) - self.height

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        share = (width - _GAP * size * (len(self._pieces) - 1)) / sum(p.width for p in self._pieces)
        marks: list[Mark] = []
        for piece in self._pieces:
            marks += piece.set(x, y, piece.width * share, height, size)
            x += piece.width * share + _GAP * size
        return marks


class _Column(Piece):
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces
        self.width = max(piece.width for piece in pieces)
        self.height = sum(piece.height for piece in pieces) + _GAP * (len(pieces) - 1)
        self.stretch = sum(piece.stretch for piece in pieces)

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        slack = height / size - self.height
        marks: list[Mark] = []
        for piece in self._pieces:
            own = size * (piece.height + slack * piece.stretch / (self.stretch or 1.0))
            marks += piece.set(x, y, width, own, size)
            y += own + _GAP * size
        return marks


def _in_line(pieces: list[Piece]) -> list[Piece]:
    """Panels that follow each other with as many fields share their widths, so rules line up."""
    found: list[Piece] = []
    for count, group in groupby(pieces, lambda p: isinstance(p, _Boxed) and len(p.frame.fields)):
        run: list[Any] = list(group)
        if count and len(run) > 1:
            widths = [max(p.frame.fields[index].width for p in run) for index in range(count)]
            run = [_Boxed(piece.frame.widened(widths), piece.panel) for piece in run]
        found += run
    return found


def set_figure(
    setter: Setter, figure: Figure, x: float, y: float, width: float, height: float, size: float
) -> tuple[list[Mark], float]:
    """A figure with its title and caption, as large as the box allows, and the height used."""
    marks, above = setter.paragraph(figure.title, x, y, width, size, "italic", "centre")
    above += 0.4 * size * bool(above)
    small = min(size, setter.note_size)
    below = setter.height(figure.caption, width, small) + 0.4 * size * bool(figure.caption)
    most = 1.35 * max(1.0, setter.size / 10)
    scale = min(width / figure.width, (height - above - below) / figure.height, most)
    marks.append(Picture(x + (width - figure.width * scale) / 2, y + above, scale, figure))
    used = above + figure.height * scale
    caption, _ = setter.paragraph(figure.caption, x, y + used + 0.4 * size, width, small)
    return marks + caption, used + below
