"""Setting a page that a plugin has composed from panels, figures and prose."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from tablegen.layout.pages.box import Box, draw
from tablegen.layout.pages.figures import largest_scale, set_figure
from tablegen.layout.pages.frame import Frame
from tablegen.layout.pages.marks import Mark
from tablegen.layout.pages.setter import LEADING, Setter, paragraphs
from tablegen.layout.pages.sizes import OPEN_LEADING
from tablegen.layout.pages.wrapping import NARROW_TEXT, narrowed
from tablegen.model.figure import Figure
from tablegen.model.page import Beside, Item, Panel, Prose, Stack
from tablegen.model.part import Part

# In ems: the gap between items, the height of a panel's title, and the widest prose.
_GAP = 0.8
_TITLE = 1.7
_WIDEST_PROSE = 22.0
# Where there is room, the gap between stacked items grows by this much, in ems.
_MORE_GAP = 0.7
# A figure is measured as if it stood beside type of this size, in points.
_FIGURE_EM = 11
# Where a page is short of room, a figure may give up this much of its height.
_FIGURE_GIVES = 0.25


class Piece(ABC):
    """An item with the width that it wants, the `least` that will do, and its height, in ems."""

    width: float
    least: float
    height: float
    # How much more height it can put to good use, and how much it can give up, in ems.
    stretch: float = 0.0
    shrink: float = 0.0

    @abstractmethod
    def fitted(self, ems: float) -> "Piece":
        """The item measured again for this width, with its text wrapped."""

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
            return _Row(pieces) if isinstance(item, Beside) else _Column(pieces)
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
    def __init__(self, frame: Frame, panel: Panel, ems: float = 0.0) -> None:
        self.frame, self.panel, self._title = frame, panel, panel.source.title
        self._rows = range(frame.grid.lines) if panel.rows is None else panel.rows
        self.width = max(frame.width, frame.setter.metrics.width(self._title, "italic"))
        self.least = narrowed(frame, 0.0, NARROW_TEXT, rows=range(0)).tight
        title_lines = len(frame.setter.wrap(self._title, ems or self.width, "italic"))
        self._above = _TITLE + LEADING * (title_lines - 1) if title_lines else 0.0
        self.height = frame.height(self._rows.start, self._rows.stop) + self._above
        self.stretch = 0.45 * len(self._rows)

    def fitted(self, ems: float) -> Piece:
        if self.width <= ems:
            return self
        return _Boxed(narrowed(self.frame, ems, NARROW_TEXT, self._rows), self.panel, ems)

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        frame, rows = self.frame, self._rows
        marks, _ = frame.setter.paragraph(self._title, x, y, width + 0.01, size, "italic", "centre")
        above = self._above * size
        fixed = frame.height(rows.start, rows.stop, 0.0)
        lines = max(frame.height(rows.start, rows.stop, 1.0) - fixed, 1)
        leading = min(((height - above) / size - fixed) / lines, OPEN_LEADING)
        box = Box(x, y + above, width, height - above, size, leading)
        return marks + draw(frame, rows.start, rows.stop, box, frame.grid.turns)


class _Drawing(Piece):
    def __init__(self, setter: Setter, figure: Figure, ems: float = 0.0) -> None:
        self._setter, self._figure = setter, figure
        natural = figure.width / _FIGURE_EM
        self.width = min(ems, figure.width * largest_scale(setter) / setter.size) or natural
        self.least = natural * (1 - _FIGURE_GIVES)
        words = sum(
            len(setter.wrap(text, ems or natural)) * LEADING + 0.4
            for text in (figure.title, figure.caption)
            if text
        )
        aspect = figure.height / figure.width
        least_height = min(self.width, natural) * aspect
        self.height = least_height + words
        self.stretch = self.width * aspect - least_height
        self.shrink = _FIGURE_GIVES * least_height

    def fitted(self, ems: float) -> Piece:
        return _Drawing(self._setter, self._figure, ems)

    def depth(self, width: float, room: float, size: float) -> float:
        return set_figure(self._setter, self._figure, 0.0, 0.0, width, room, size)[1]

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        return set_figure(self._setter, self._figure, x, y, width, height, size)[0]


class _Words(Piece):
    def __init__(self, setter: Setter, prose: Prose, ems: float = 0.0) -> None:
        self._setter, self._prose = setter, prose
        texts = [prose.title, *paragraphs(prose.text)]
        self.width = min(setter.metrics.widest(texts, "bold") + 0.1, _WIDEST_PROSE)
        self.least = min(self.width, NARROW_TEXT)
        self.height = sum(
            setter.height(text, ems or self.width, 1.0) + 0.4 for text in texts if text
        )

    def fitted(self, ems: float) -> Piece:
        return _Words(self._setter, self._prose, ems)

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
    def __init__(self, pieces: Sequence[Piece], shares: Sequence[float] = ()) -> None:
        self._pieces, self._gaps = pieces, _GAP * (len(pieces) - 1)
        self._shares = shares or [piece.width for piece in pieces]
        self.width = sum(self._shares) + self._gaps
        self.least = sum(piece.least for piece in pieces) + self._gaps
        self.height = max(piece.height for piece in pieces)
        self.stretch = max(piece.height + piece.stretch for piece in pieces) - self.height
        self.shrink = self.height - max(piece.height - piece.shrink for piece in pieces)

    def fitted(self, ems: float) -> Piece:
        if self.width <= ems:
            shares = [share * (ems - self._gaps) / sum(self._shares) for share in self._shares]
        else:
            # Each gives up the same part of what it can.
            kept = max(ems - self.least, 0.0) / max(self.width - self.least, 1e-9)
            shares = [piece.least + kept * (piece.width - piece.least) for piece in self._pieces]
        pairs = zip(self._pieces, shares, strict=True)
        return _Row([piece.fitted(share) for piece, share in pairs], shares)

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        em = (width - self._gaps * size) / sum(self._shares)
        marks: list[Mark] = []
        for piece, share in zip(self._pieces, self._shares, strict=True):
            marks += piece.set(x, y, share * em, height, size)
            x += share * em + _GAP * size
        return marks


class _Column(Piece):
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces
        self.width = max(piece.width for piece in pieces)
        self.height = sum(piece.height for piece in pieces) + _GAP * (len(pieces) - 1)
        self.least = max(piece.least for piece in pieces)
        self._air = _MORE_GAP * (len(pieces) - 1)
        self.stretch = sum(piece.stretch for piece in pieces) + self._air
        self.shrink = sum(piece.shrink for piece in pieces)

    def fitted(self, ems: float) -> Piece:
        return _Column(_in_line([piece.fitted(ems) for piece in self._pieces], ems))

    def set(self, x: float, y: float, width: float, height: float, size: float) -> list[Mark]:
        slack = height / size - self.height
        # Figures grow to their full width first, then the gaps, and then the tables.
        figures = sum(piece.stretch for piece in self._pieces if piece.shrink)
        growth = min(slack, figures)
        air = min(max(slack - growth, 0.0), self._air)
        tables = self.stretch - figures - self._air
        marks: list[Mark] = []
        for piece in self._pieces:
            if slack < 0:
                more = slack * piece.shrink / (self.shrink or 1.0)
            elif piece.shrink:
                more = growth * piece.stretch / (figures or 1.0)
            else:
                more = (slack - growth - air) * piece.stretch / max(tables, 1e-9)
            own = size * (piece.height + more)
            marks += piece.set(x, y, width, own, size)
            y += own + size * (_GAP + air / max(len(self._pieces) - 1, 1))
        return marks


def _in_line(pieces: list[Piece], ems: float) -> list[Piece]:
    """Panels in a row with as many fields share their widths, if `ems` allows, so rules line up."""
    found: list[Piece] = []
    for count, group in groupby(pieces, lambda p: isinstance(p, _Boxed) and len(p.frame.fields)):
        run: list[Any] = list(group)
        if count and len(run) > 1:
            widths = [max(p.frame.fields[index].width for p in run) for index in range(count)]
            frames = [piece.frame.widened(widths) for piece in run]
            if frames[0].tight <= ems:
                run = [_Boxed(frame, p.panel, ems) for frame, p in zip(frames, run, strict=True)]
        found += run
    return found
