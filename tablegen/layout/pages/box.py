"""Drawing some lines of a frame as a ruled box: heads, units, cells and foot."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from tablegen.layout.cells.grid import Strip
from tablegen.layout.cells.numerals import numerals
from tablegen.layout.pages.frame import (
    BLOCK_GAP,
    FOOT_LINE,
    HEAD_LINE,
    MARGIN_WIDTH,
    PICTURE_HEIGHT,
    STACKED,
    UNITS_LINE,
    WRAPPED_LINE,
    Frame,
    Measured,
)
from tablegen.layout.pages.marks import Mark, Picture, Rule, Run
from tablegen.layout.pages.setter import Setter
from tablegen.model.figure import Face
from tablegen.model.styles import Fixed
from tablegen.words import local

# The weights of rules, in points: about the box, under the head, and between fields.
_HEAVY, _MEDIUM, _FINE = 0.9, 0.5, 0.35


@dataclass
class Box:
    """Where a frame is set, in points. `head` is the least height of its head, in ems."""

    x: float
    y: float
    width: float
    height: float
    size: float
    leading: float
    head: float = 0.0


@dataclass
class _Lines:
    """A strip's texts from the line `start`, and where they stand. Each is blanked once set."""

    start: int
    texts: list[str]
    baselines: list[float]
    x: float


class _Room(NamedTuple):
    """Where the head of a field is set, and the size of its type, in points."""

    x: float
    width: float
    top: float
    bottom: float
    size: float


class _FieldHead(NamedTuple):
    """The marks of a field's heading, and the place and the marks of the head of each strip."""

    marks: list[Mark]
    places: list[tuple[Strip, float, float]]
    strip_marks: list[list[Mark]]


def draw(frame: Frame, start: int, stop: int, box: Box, ruled: Sequence[int] = ()) -> list[Mark]:
    """The lines from `start` to before `stop`, with a rule above those of the `ruled`."""
    size, right, bottom = box.size, box.x + box.width, box.y + box.height
    head = max(frame.head, box.head)
    under_head = box.y + head * size
    foot = bottom - FOOT_LINE * size * frame.has_footings
    marks: list[Mark] = [
        Rule(box.x, box.y, right, box.y, _HEAVY),
        Rule(box.x, under_head, right, under_head, _MEDIUM),
        Rule(box.x, bottom, right, bottom, _HEAVY),
    ]
    if frame.has_footings:
        marks.append(Rule(box.x, foot, right, foot, _MEDIUM))

    blocks = frame.grid.block_starts(start, stop)
    baselines, between = _baselines(frame, start, stop, set(blocks), under_head, box)
    for line in ruled:
        if start < line < stop:
            y = between[line - start - 1] - 0.33 * size
            marks.append(Rule(box.x, y, right, y, _FINE))

    # Spare width is shared in proportion. A want of it is taken from each field's padding.
    spare = box.width / size - frame.width
    stretch = 1 + max(spare, 0.0) / (frame.width - MARGIN_WIDTH * frame.margin)
    squeeze = max(-spare, 0.0) / len(frame.fields)

    def width_of(member: Measured) -> float:
        return (member.width * stretch - squeeze) * size

    x = box.x
    for group in frame.groups:
        top = box.y + size * (frame.group_lines * HEAD_LINE + 0.5) * bool(group.heading)
        if group.heading:
            width = sum(map(width_of, group.members))
            marks += _centred(group.heading, x + width / 2, box.y + 0.1 * size, top, size)
            marks.append(Rule(x + 0.4 * size, top, x + width - 0.4 * size, top, _FINE))
        for member in group.members:
            width, first = width_of(member), member is group.members[0]
            after_argument = (
                member is frame.fields[min(frame.grid.arguments, len(frame.fields) - 1)]
            )
            if x > box.x and (member.field.ruled or after_argument):
                marks.append(
                    Rule(x, box.y if first or not group.heading else top, x, bottom, _FINE)
                )
            field_head = _recent_head(frame, member, _Room(x, width, top, under_head, size))
            marks += field_head.marks
            if member.field.footing:
                marks += _centred([member.field.footing], x + width / 2, foot, bottom, size)
            for index, (strip, left, room) in enumerate(field_head.places):
                marks += field_head.strip_marks[index]
                texts = strip.texts(start, stop, blocks)
                anchor = left + {"left": 0.0, "centre": room / 2, "right": room}[strip.align]
                lines = _Lines(start, texts, between if strip.between else baselines, anchor)
                if strip.pictures:
                    marks += _pictures(strip, lines, left + room / 2, size)
                marks += _cells(frame.setter, strip, lines, member.wrapped.get(index, {}), size)
            x += width
    if frame.margin:
        marks.append(Rule(x, box.y, x, bottom, _FINE))
        marks += _centred([local("Prop. parts")], (x + right) / 2, box.y, under_head, size)
        marks += _proportional_parts(frame, start, stop, x, under_head, foot, size)
    return marks


def _recent_head(frame: Frame, member: Measured, room: _Room) -> _FieldHead:
    """A field's head, which is set only once for all the pages that have it in the same room."""
    field = member.field
    words = (*member.heading, None, *member.subheading, field.bold, frame.has_strip_heads)
    # The strips are held in the result, so their ids stay their own.
    key = (room, words, *map(id, field.strips), *member.strips)
    return frame.setter.recall_head(key, lambda: _field_head(frame, member, room))


def _field_head(frame: Frame, member: Measured, room: _Room) -> _FieldHead:
    x, width, top, bottom, size = room
    places = _places(member, x, width, size)
    strip_marks = [
        _strip_head(frame, strip, left + own_width, own_width, bottom, size)
        for strip, left, own_width in places
    ]
    return _FieldHead(_head(frame, member, x + width / 2, top, bottom, size), places, strip_marks)


def _baselines(
    frame: Frame, start: int, stop: int, gaps: set[int], under_head: float, box: Box
) -> tuple[list[float], list[float]]:
    """The baseline of each line, and that of what stands between it and the next."""
    pitch = box.leading * box.size
    y = under_head + box.size * (0.4 + UNITS_LINE * frame.has_units + 0.33) - pitch / 2
    baselines, between = [], []
    for line in range(start, stop):
        advance = pitch * (1 + BLOCK_GAP) if line in gaps else pitch
        between.append(y + advance / 2)
        y += advance
        baselines.append(y)
        if frame.depths:
            y += frame.depth(line, line + 1) * box.size
    return baselines, between[1:]


def _places(
    member: Measured, x: float, width: float, size: float
) -> list[tuple[Strip, float, float]]:
    """Each strip with its left edge and width, the whole centred in the field."""
    strips = member.field.strips
    slack = width / size - member.body
    wide = [strip.gap >= 0.8 for strip in strips[1:]]
    extra = min(max(slack - 1.0, 0.0) / (sum(wide) + 2), 1.2)
    left = x + (slack - extra * sum(wide)) * size / 2
    if strips[0].align == "left" and len(strips) == 1 and member.body > 6:
        left = min(left, x + size)
    places = []
    for strip, room, widen in zip(strips, member.strips, [None, *wide], strict=True):
        left += 0.0 if widen is None else (strip.gap + extra * widen) * size
        places.append((strip, left, room * size))
        left += room * size
    return places


def _centred(lines: list[str], x: float, top: float, bottom: float, size: float) -> list[Mark]:
    first = (top + bottom) / 2 + size * (0.3 - HEAD_LINE * (len(lines) - 1) / 2)
    baselines = [first + line * HEAD_LINE * size for line in range(len(lines))]
    return [Run(x, baselines, lines, size, align="centre")]


def _head(
    frame: Frame, member: Measured, x: float, top: float, bottom: float, size: float
) -> list[Mark]:
    own_heads = any(strip.head for strip in member.field.strips)
    small = frame.setter.small
    lines = frame.lines_of(member) - small * own_heads
    # Headings are centred above the line of the Δs, where they have room.
    above = bottom - small * HEAD_LINE * size * frame.has_strip_heads
    if own_heads or above - top >= (lines * HEAD_LINE + 0.25) * size:
        bottom = above
    y = (top + bottom) / 2 + size * (0.9 - lines * HEAD_LINE / 2)
    baselines = [y + line * HEAD_LINE * size for line in range(len(member.heading))]
    face: Face = "bold" if member.field.bold else "regular"
    marks: list[Mark] = [Run(x, baselines, member.heading, size, face, "centre")]
    y += (max(len(member.heading), 1) - 1) * HEAD_LINE * size
    baselines = [
        y + (line + 1) * HEAD_LINE * small * size for line in range(len(member.subheading))
    ]
    return [
        *marks,
        Run(x, baselines, member.subheading, frame.setter.smaller(size), align="centre"),
    ]


def _strip_head(
    frame: Frame, strip: Strip, right: float, room: float, rule: float, size: float
) -> list[Mark]:
    marks: list[Mark] = []
    small = frame.setter.smaller(size)
    if strip.head:
        marks.append(
            Run(right - room / 2, [rule - 0.42 * size], [strip.head], small, align="centre")
        )
    width = frame.setter.metrics.width
    scale = small if strip.small else size
    for unit in strip.units:
        x = right - (width(unit.rest) + width(unit.over) / 2) * scale
        x = min(x, right - width(unit.mark) * small / 2)
        # Raised marks sit lower, to share the optical line of the letters.
        drop, own = (1.45, size) if unit.mark in "°′″" else (1.1, small)
        marks.append(Run(x, [rule + drop * size], [unit.mark], own, align="centre"))
    return marks


def _pictures(strip: Strip, lines: _Lines, centre: float, size: float) -> list[Mark]:
    marks: list[Mark] = []
    for line, figure in enumerate(strip.pictures[lines.start : lines.start + len(lines.texts)]):
        if figure is not None:
            scale = PICTURE_HEIGHT * size / figure.height
            top = lines.baselines[line] - (0.33 + PICTURE_HEIGHT / 2) * size
            marks.append(Picture(centre - scale * figure.width / 2, top, scale, figure))
            lines.texts[line] = ""
    return marks


def _cells(
    setter: Setter, strip: Strip, lines: _Lines, wrapped: dict[int, list[str]], size: float
) -> list[Mark]:
    start, texts, baselines, x = lines.start, lines.texts, lines.baselines, lines.x
    pitch = WRAPPED_LINE * size
    size = setter.smaller(size) if strip.small else size
    marks: list[Mark] = []
    for line in range(len(texts) if wrapped else 0):
        if texts[line] and (words := wrapped.get(start + line)):
            face = "bold" if start + line in strip.bold else strip.face
            ys = [baselines[line] + pitch * further for further in range(len(words))]
            marks.append(Run(x, ys, words, size, face, strip.align))
            texts[line] = ""
    if "\n" in "".join(texts):
        stacked = setter.rung_under(STACKED * size)
        for line in [line for line, text in enumerate(texts) if "\n" in text]:
            pair = [baselines[line] - 0.42 * size, baselines[line] + 0.21 * size]
            marks.append(Run(x, pair, texts[line].split("\n"), stacked, align=strip.align))
            texts[line] = ""
    if strip.bold and (bold := [i for i in range(len(texts)) if start + i in strip.bold]):
        ys, words = [baselines[i] for i in bold], [texts[i] for i in bold]
        marks.append(Run(x, ys, words, size, "bold", strip.align))
        for line in bold:
            texts[line] = ""
    return [*marks, Run(x, baselines, texts, size, strip.face, strip.align)]


def _proportional_parts(
    frame: Frame, start: int, stop: int, x: float, top: float, bottom: float, size: float
) -> list[Mark]:
    """Tenths of the page's differences, two to a box, in as many boxes as fit."""
    assert frame.grid.margin is not None
    small = frame.setter.smaller(size)
    pitch = small * 1.3
    room = int((bottom - top) // (11.6 * pitch))
    wanted = frame.grid.margin(start, stop)
    if not wanted or not room:
        return []
    if len(wanted) > 2 * room:
        wanted = [wanted[round(i * (len(wanted) - 1) / (2 * room - 1))] for i in range(2 * room)]
    boxes = [wanted[i : i + 2] for i in range(0, len(wanted), 2)]
    marks: list[Mark] = []
    for index, pair in enumerate(boxes):
        y = top + 1.6 * pitch + index * min((bottom - top) / len(boxes), 15 * pitch)
        lines = [y + pitch * (tenth + 0.45) for tenth in range(1, 10)]
        marks.append(
            Rule(x + 0.6 * size, y + 0.4 * pitch, x + MARGIN_WIDTH * size, y + 0.4 * pitch, _FINE)
        )
        marks.append(Run(x + 0.7 * size, lines, list("123456789"), small))
        for place, difference in enumerate(pair):
            right = x + size * (5.0 + 3.9 * place)
            parts = _tenths(difference, frame.grid.point)
            marks.append(Run(right, [y], [str(difference)], small, "bold", "right"))
            marks.append(Run(right, lines, parts, small, align="right"))
    return marks


@lru_cache(256)
def _tenths(difference: int, point: str) -> tuple[str, ...]:
    counts = [difference * tenth for tenth in range(1, 10)]
    return tuple(numerals(counts, Fixed(1), point).full())
