"""What stands on a page, in points from the top left corner of the text area."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol, TypeAlias

from tablegen.model.article import Image, Insert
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


class Justified(NamedTuple):
    """A run of one line, aligned at its left, with `extra` ems added to each of its spaces."""

    run: Run
    extra: float


class Photo(NamedTuple):
    """An editor's picture, with its top left corner at (x, y)."""

    x: float
    y: float
    width: float
    height: float
    image: Image

    @property
    def dpi(self) -> float:
        """Its pixels to the inch, as printed."""
        return 72 * self.image.width / self.width


class Inserted(NamedTuple):
    """A page of another PDF, counted from 0 and scaled, with its top left corner at (x, y)."""

    x: float
    y: float
    scale: float
    insert: Insert
    page: int


class Turned(NamedTuple):
    """Marks that are read with the book turned clockwise.

    Their origin is on the left edge of the text area, `y` from its top. Their own x runs up the
    page for `length` points, and their own y runs to the right.
    """

    y: float
    length: float
    marks: "Sequence[Mark]"


# The last four come only from an editor's own matter, or from a `Setter` that `turns`.
Mark: TypeAlias = Run | Rule | Picture | Link | Justified | Photo | Inserted | Turned


def every_mark(marks: Sequence[Mark]) -> Iterator[Mark]:
    """Some marks, with those that are turned in the place of their `Turned`."""
    for mark in marks:
        yield from mark.marks if isinstance(mark, Turned) else [mark]


class Head(NamedTuple):
    """How a running title is set. With `two_tiers` it stands below the line of the folio."""

    lines: Sequence[str]
    size: float
    two_tiers: bool


@dataclass
class Sheet:
    """One page. `title` and `guide` go in its running head; a page with no title has none.

    `side` is where it must fall in a spread. `entries` are the headings that begin on it,
    each with its level in the contents. The first page of a `chapter` `opens` it.
    """

    marks: list[Mark] = field(default_factory=list)
    title: str = ""
    guide: str = ""
    side: Literal["left", "right"] | None = None
    entries: list[tuple[int, str]] = field(default_factory=list)
    recto: bool = True
    chapter: str = ""
    opens: bool = False
    head: Head | None = None
