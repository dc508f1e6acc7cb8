"""Pages composed by a plugin, for a table whose parts share a page or a spread."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, TypeAlias

from tablegen.model.figure import Figure
from tablegen.model.part import Part


@dataclass(frozen=True)
class Prose:
    """Running text. A blank line begins a new paragraph."""

    text: str
    title: str = ""


@dataclass(frozen=True, eq=False)
class Panel:
    """Some rows of a part, set as one box with no folding.

    `headings` (by column key, or by group) and `footings` (by key) replace the part's own
    on this page. Panels of one part share their column widths, and the cost of formatting.
    Where the part's form would turn to a new column, a panel has a rule.
    """

    part: Part
    rows: range | None = None
    _: KW_ONLY
    headings: Mapping[str, str] = field(default_factory=dict)
    footings: Mapping[str, str] = field(default_factory=dict)


class _Arrangement:
    def __init__(self, *items: "Item") -> None:
        self.items = items


class Beside(_Arrangement):
    """Items from left to right, all of one height."""


class Stack(_Arrangement):
    """Items from top to bottom, all of one width. Panels with as many columns line up."""


Item: TypeAlias = Part | Panel | Figure | Prose | Beside | Stack


@dataclass(frozen=True, eq=False)
class Page:
    """One whole page, with its type sized to fit the paper.

    `title` stands over it, `guide` in the running head and `notes` at the foot.
    A "left" page followed by a "right" one makes a facing spread.
    """

    content: Item
    _: KW_ONLY
    title: str = ""
    guide: str = ""
    notes: Sequence[str] = ()
    side: Literal["left", "right"] | None = None


Block: TypeAlias = Part | Figure | Prose | Page
