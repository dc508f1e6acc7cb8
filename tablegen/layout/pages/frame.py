"""The measurements of a grid's fields and heads, in ems, so that any type size can be tried."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as default
from itertools import accumulate, groupby
from typing import Any

from tablegen.layout.cells.grid import Field, Grid, Strip
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import TIGHT_LEADING
from tablegen.words.decimals import with_point

# The most that the type of two events in one cell may be, as a fraction of the figures'.
STACKED = 0.62
# The gap between blocks, as a fraction of a line.
BLOCK_GAP = 0.4

# The rest are in ems. These are the heights of a line of heading, of units and of footings.
HEAD_LINE = 1.2
UNITS_LINE = 1.2
FOOT_LINE = 1.7
# The height of each further line of a cell that wraps, and of a picture in a cell.
WRAPPED_LINE = 1.15
PICTURE_HEIGHT = 1.08
# The width of the proportional parts.
MARGIN_WIDTH = 9.2
# The space beside a field where a rule stands, and where none does.
_RULE_PADDING = 0.45
_PLAIN_PADDING = 0.32
# How much of that space a field can give up, before the type must be made smaller.
_GIVE = 0.27


@dataclass
class Measured:
    """A field with its least width, the width of each strip, and its heading in lines.

    `wrapped` has the cells that take several lines, by the index of the strip and then the line.
    """

    field: Field
    strips: list[float]
    width: float
    heading: list[str]
    subheading: list[str]
    wrapped: dict[int, dict[int, list[str]]] = default(default_factory=dict)

    @property
    def body(self) -> float:
        """The width of the strips with the gaps between them."""
        return sum(self.strips) + sum(strip.gap for strip in self.field.strips[1:])

    def widened(self, width: float) -> "Measured":
        """A copy with this width."""
        return Measured(self.field, self.strips, width, self.heading, self.subheading, self.wrapped)


@dataclass
class Group:
    """Neighbouring fields of one group, and its heading in lines."""

    members: list[Measured]
    heading: list[str]


class Frame:
    """Some of a grid's fields, measured for setting side by side.

    `width` is the width that they want, and `tight` the least that they can do with. `depths`
    counts the further lines of wrapped cells above each line; it is empty if there are none.
    """

    def __init__(
        self,
        setter: Setter,
        grid: Grid,
        measured: Sequence[Measured],
        margin: bool = False,
        depths: Sequence[int] | None = None,
    ) -> None:
        self.setter, self.grid, self.margin = setter, grid, margin
        self.measured = measured
        self.depths = _depths(measured, grid.lines) if depths is None else depths
        self.fields = [member.widened(member.width) for member in measured]
        self.groups = []
        for heading, run in groupby(self.fields, key=lambda member: member.field.group):
            members = list(run)
            room = sum(member.width for member in members)
            lines, needed = _fit_heading(setter, heading, room - 2 * _RULE_PADDING, 1.0)
            for member in members:
                member.width += max(needed + 2 * _RULE_PADDING - room, 0) / len(members)
            self.groups.append(Group(members, lines))
        strips = [strip for member in self.fields for strip in member.field.strips]
        self.has_units = any(strip.units for strip in strips)
        self.has_strip_heads = any(strip.head for strip in strips)
        self.has_footings = any(member.field.footing for member in self.fields)
        self.group_lines = max(len(group.heading) for group in self.groups)
        self.head = 0.7 + max(
            HEAD_LINE * (self.lines_of(member) + self.group_lines * bool(group.heading))
            + 0.4 * bool(group.heading)
            for group in self.groups
            for member in group.members
        )
        self.width = sum(member.width for member in self.fields) + MARGIN_WIDTH * margin
        self.tight = self.width - _GIVE * len(self.fields)

    @classmethod
    def of(cls, setter: Setter, grid: Grid) -> "Frame":
        """All of a grid's fields."""
        after = [field.ruled for field in grid.fields[1:]] + [True]
        measured = [
            _measure(setter, field, [_strip_width(setter, strip) for strip in field.strips], ruled)
            for field, ruled in zip(grid.fields, after, strict=True)
        ]
        if setter.rung_under(STACKED * setter.table_sizes[-1]) < setter.floors.type:
            measured = [_unstacked(member) for member in measured]
        return cls(setter, grid, measured, grid.margin is not None)

    def with_strips(self, widths: Sequence[list[float]]) -> "Frame":
        """The same frame with strips of these widths, a list for each field."""
        after = [member.field.ruled for member in self.fields[1:]] + [True]
        measured = [
            replace(_measure(self.setter, member.field, strips, ruled), wrapped=member.wrapped)
            for member, strips, ruled in zip(self.measured, widths, after, strict=True)
        ]
        return Frame(self.setter, self.grid, measured, self.margin, self.depths)

    def retitled(self, headings: Mapping[str, str], footings: Mapping[str, str]) -> "Frame":
        """The same frame with other headings (by key or group) and footings (by key)."""
        if not headings and not footings:
            return self
        after = [member.field.ruled for member in self.fields[1:]] + [True]
        measured = []
        for member, ruled in zip(self.measured, after, strict=True):
            field = member.field
            given = {
                "heading": headings.get(field.key),
                "group": headings.get(field.group),
                "footing": footings.get(field.key),
            }
            point = self.setter.point
            words: Any = {
                k: with_point(text, point) for k, text in given.items() if text is not None
            }
            if words:
                again = _measure(self.setter, replace(field, **words), member.strips, ruled)
                again.wrapped = member.wrapped
                member = again
            measured.append(member)
        return Frame(self.setter, self.grid, measured, self.margin, self.depths)

    def widened(self, widths: Sequence[float]) -> "Frame":
        """The same frame with fields of these widths, to stand in line with another's."""
        measured = [m.widened(width) for m, width in zip(self.fields, widths, strict=True)]
        return Frame(self.setter, self.grid, measured, self.margin, self.depths)

    def lines_of(self, member: Measured) -> float:
        """The lines that a field's own head takes."""
        own = self.has_strip_heads and any(strip.head for strip in member.field.strips)
        return max(len(member.heading), 1) + self.setter.small * (len(member.subheading) + own)

    @property
    def overhead(self) -> float:
        """The height of everything but the lines."""
        return self.head + UNITS_LINE * self.has_units + 0.75 + FOOT_LINE * self.has_footings

    def depth(self, start: int, stop: int) -> float:
        """The height that wrapped cells add to the lines from `start` to before `stop`."""
        return WRAPPED_LINE * (self.depths[stop] - self.depths[start]) if self.depths else 0.0

    def height(self, start: int, stop: int, leading: float = TIGHT_LEADING) -> float:
        """The height of the frame with those lines."""
        gaps = len(self.grid.block_starts(start, stop))
        return self.overhead + self.depth(start, stop) + (stop - start + gaps * BLOCK_GAP) * leading

    def split(self, ems: float) -> list["Frame"]:
        """The fewest frames, each with the argument, that are no wider than `ems` if any can be."""
        if self.tight <= ems:
            return [self]
        arguments, rest = self.fields[: self.grid.arguments], self.fields[self.grid.arguments :]
        room = ems - _tight(arguments) - MARGIN_WIDTH * self.margin
        pieces: list[list[Measured]] = []
        for group, run in groupby(rest, key=lambda member: member.field.group):
            members = list(run)
            whole = group and sum(member.width for member in members) <= room * 0.6
            pieces += [members] if whole else [[member] for member in members]
        if len(pieces) < 2:
            return [self]
        count = len(_pack(pieces, room))
        # The narrowest limit that needs no more pages shares the fields out evenly.
        limit = _tight(rest) / count
        while len(shares := _pack(pieces, min(limit, room))) > count:
            limit += 0.5
        return [
            Frame(
                self.setter,
                self.grid,
                arguments + share,
                self.margin and share is shares[-1],
                self.depths,
            )
            for share in shares
        ]


def _depths(measured: Sequence[Measured], lines: int) -> list[int]:
    further: dict[int, int] = {}
    for member in measured:
        for cells in member.wrapped.values():
            for line, texts in cells.items():
                further[line] = max(further.get(line, 0), len(texts) - 1)
    if not further:
        return []
    return [0, *accumulate(further.get(line, 0) for line in range(lines))]


def _unstacked(member: Measured) -> Measured:
    """Two events of one day on two lines, where small type for them would be under the floor."""
    wrapped = {
        index: {line: cell.split("\n") for line, cell in enumerate(strip.cells) if "\n" in cell}
        for index, strip in enumerate(member.field.strips)
    }
    return replace(member, wrapped=wrapped)


def _tight(members: Sequence[Measured]) -> float:
    return sum(member.width - _GIVE for member in members)


def _pack(pieces: list[list[Measured]], room: float) -> list[list[Measured]]:
    shares: list[list[Measured]] = []
    for piece in pieces:
        if shares and _tight(shares[-1] + piece) <= room:
            shares[-1] = shares[-1] + piece
        else:
            shares.append(piece)
    return shares


def _strip_width(setter: Setter, strip: Strip) -> float:
    metrics = setter.metrics
    if drawn := [figure for figure in strip.pictures if figure is not None]:
        cells = [cell for cell, each in zip(strip.cells, strip.pictures, strict=False) if not each]
        widest = max(PICTURE_HEIGHT * figure.width / figure.height for figure in drawn)
        return max(widest, metrics.widest(cells, strip.face))
    width = metrics.widest(strip.cells, strip.face)
    if strip.bold:
        width = max(width, metrics.widest([strip.cells[row] for row in strip.bold], "bold"))
    width *= setter.small if strip.small else 1.0
    marks = [strip.head, *(unit.mark + unit.rest for unit in strip.units)]
    return max(width, setter.small * metrics.widest(marks))


def _measure(setter: Setter, field: Field, strips: list[float], ruled_after: bool) -> Measured:
    measured = Measured(field, strips, 0.0, [], [])
    room = max(measured.body, setter.metrics.width(field.footing))
    measured.heading, needed = _fit_heading(
        setter, field.heading, room, 1.04 if field.bold else 1.0
    )
    room = max(room, needed)
    measured.subheading, needed = _fit_heading(setter, field.subheading, room, setter.small)
    padding = sum(
        _RULE_PADDING if ruled else _PLAIN_PADDING for ruled in (field.ruled, ruled_after)
    )
    measured.width = max(room, needed) + padding
    return measured


def _fit_heading(setter: Setter, text: str, room: float, scale: float) -> tuple[list[str], float]:
    """A heading in two lines, or three if it is long, widening its column as little as it can."""
    if not text:
        return [], 0.0
    metrics = setter.metrics
    if "\n" not in text and (needed := metrics.width(text) * scale) <= room:
        return [text], needed
    ems = max(room / scale, min(metrics.widest(re.split(r"[ \t\n]+", text)), 16.0))
    most = max(text.count("\n") + 1, 2 + len(text) // 28)
    while len(lines := setter.wrap(text, ems)) > most:
        ems += 0.5
    return lines, metrics.widest(lines) * scale
