"""What stands on a page, in points from the top left corner of the text area."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol, TypeAlias

from tablegen.model.figure import Align, Face, Figure


class Metrics(Protocol):
    """The measurements of the type that an output will draw with, in ems."""

    def width(self, text: str, face: Face = "regular") -> float:
        """The width of a text."""

    def widest(self, texts: Sequence[str], face: Face = "regular") -> float:
        """The width of the widest line in any of the texts."""


class Run(NamedTuple):
    """Texts on the given baselines, aligned on `x`. `spacing` letterspaces them, in ems."""

    x: float
    baselines: Sequence[float]
    texts: Sequence[str]
    size: float
    face: Face = "regular"
    align: Align = "left"
    spacing: float = 0.0


class Rule(NamedTuple):
    """A straight line."""

    x1: float
    y1: float
    x2: float
    y2: float
    weight: float = 0.4


class Picture(NamedTuple):
    """A figure, scaled, with its top left corner at (x, y)."""

    x: float
    y: float
    scale: float
    figure: Figure


class Link(NamedTuple):
    """An area that leads to the sheet with the given index."""

    x: float
    y: float
    width: float
    height: float
    sheet: int


Mark: TypeAlias = Run | Rule | Picture | Link


@dataclass
class Sheet:
    """One page. `title` and `guide` go in its running head; a page with no title has none.

    `side` is where it must fall in a spread. `entries` are the headings that begin on it,
    each with its level in the contents.
    """

    marks: list[Mark] = field(default_factory=list)
    title: str = ""
    guide: str = ""
    side: Literal["left", "right"] | None = None
    entries: list[tuple[int, str]] = field(default_factory=list)
    recto: bool = True
