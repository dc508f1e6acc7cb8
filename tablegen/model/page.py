"""Pages composed by a plugin, for a table whose parts share a page or a spread."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Literal, TypeAlias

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

    `part` is the name of one of the table's parts, or a part made for this page. `columns`
    are the keys of those to print, if not all.

    `headings` (by column key, or by group) and `footings` (by key) replace the part's own
    on this page. Panels of one part share their column widths, and the cost of formatting.
    Where the part's form would turn to a new column, a panel has a rule.
    """

    part: Part | str
    rows: range | None = None
    _: KW_ONLY
    columns: Sequence[str] = ()
    headings: Mapping[str, str] = field(default_factory=dict)
    footings: Mapping[str, str] = field(default_factory=dict)

    @property
    def source(self) -> Part:
        """The part itself, in a panel of `Table.blocks`, where names have been looked up."""
        if isinstance(self.part, str):
            raise TypeError(f"the panel of {self.part!r} is not yet one of a table's blocks")
        return self.part


class Arrangement:
    """What `Beside` and `Stack` share."""

    def __init__(self, *items: "Item") -> None:
        self.items = items


class Beside(Arrangement):
    """Items from left to right, all of one height."""


class Stack(Arrangement):
    """Items from top to bottom, all of one width. Panels with as many columns line up."""


# A string is the name of one of the table's parts or figures.
Item: TypeAlias = str | Part | Panel | Figure | Prose | Beside | Stack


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


@dataclass(frozen=True, eq=False)
class Deferred:
    """Blocks that are costly to draw, and are drawn only if the `part` of that name is kept."""

    draw: Callable[[], Iterable[Block]]
    part: str


# What a table's `pages` may hold. A string is the name of one of its parts or figures.
Planned: TypeAlias = Block | Deferred | str
Leaf: TypeAlias = str | Part | Panel | Figure | Prose


def leaves(item: Item | Page) -> Iterator[Leaf]:
    """The parts, panels, figures and prose in an item, in order."""
    if isinstance(item, Page):
        yield from leaves(item.content)
    elif isinstance(item, Beside | Stack):
        for member in item.items:
            yield from leaves(member)
    else:
        yield item


def with_leaves(item: Item | Page, change: Callable[[Leaf], Leaf | None]) -> Any:
    """An item with each of its leaves changed, or left out for None; None if all are."""
    if isinstance(item, Page):
        content = with_leaves(item.content, change)
        return None if content is None else replace(item, content=content)
    if isinstance(item, Beside | Stack):
        members = (with_leaves(member, change) for member in item.items)
        kept = [member for member in members if member is not None]
        return type(item)(*kept) if kept else None
    return change(item)
