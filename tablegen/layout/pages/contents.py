"""A volume's contents: its chapters, their sections, and the parts of those that have a few."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from tablegen.layout.pages.heads import head_for, head_height
from tablegen.layout.pages.marks import Link, Mark, Run, Sheet
from tablegen.layout.pages.setter import Setter
from tablegen.model.figure import Face
from tablegen.words import local

CHAPTER, SECTION, PART = -1, 0, 1
# A section with more parts than this, such as one for each month, lists none of them.
_MOST_PARTS_LISTED = 8
# In ems: the widest list, the leading, and the space above a line of each level.
_WIDEST = 42
_LEADING = 1.3
_SPACE_ABOVE = {CHAPTER: 1.3, SECTION: 0.5, PART: 0.0}
# To save a page, that space may shrink to this fraction.
_CLOSEST = 0.3
_FACES: dict[int, Face] = {CHAPTER: "bold", SECTION: "regular", PART: "italic"}


@dataclass(frozen=True)
class Entry:
    """A line of the contents: its level, its text, and the index of its sheet."""

    level: int
    text: str
    sheet: int
    indent: int = 0


def entries_of(sheets: Sequence[Sheet]) -> list[Entry]:
    """The lines of the contents of these sheets."""
    groups: list[list[Entry]] = []
    for index, sheet in enumerate(sheets):
        if sheet.opens:
            groups.append([Entry(CHAPTER, sheet.chapter, index)])
        for level, text in sheet.entries:
            entry = Entry(level, text, index, level + bool(sheet.chapter))
            if level == PART:
                groups[-1].append(entry)
            else:
                groups.append([entry])
    found = []
    for first, *parts in groups:
        found.append(first)
        if len(parts) <= _MOST_PARTS_LISTED:
            later = [part for part in parts if part.sheet > first.sheet]
            # In a chapter's list, a second part would look lost without the first.
            found += parts if later and first.indent else later
    return found


def contents(entries: Sequence[Entry], setter: Setter) -> list[Sheet]:
    """The contents, each line a link, on as few pages as can hold it and shared evenly."""
    title = local("Contents")
    top = head_height(setter, head_for(setter, title)) + setter.size
    room = setter.paper.text_height - top
    count = len(_dealt(entries, setter, room, _CLOSEST))
    spacing = 1.0
    while len(_dealt(entries, setter, room, spacing)) > count:
        spacing = max(spacing - 0.05, _CLOSEST)
    share = ceil(sum(_height(entry, setter, spacing) for entry in entries) / count)
    while len(pages := _dealt(entries, setter, min(share, room), spacing)) > count:
        share += ceil(setter.size)
    sheets = []
    for page in pages:
        y, marks = top, []
        for entry in page:
            y += _height(entry, setter, spacing)
            marks += _marks(entry, setter, y)
        sheets.append(Sheet(marks, title))
    return sheets


def _dealt(
    entries: Sequence[Entry], setter: Setter, room: float, spacing: float
) -> list[list[Entry]]:
    """The entries of each page. A chapter's line stays with the next."""
    pages: list[list[Entry]] = [[]]
    left = room
    for index, entry in enumerate(entries):
        together = entries[index : index + 1 + (entry.level == CHAPTER)]
        if pages[-1] and sum(_height(each, setter, spacing) for each in together) > left:
            pages.append([])
            left = room
        pages[-1].append(entry)
        left -= _height(entry, setter, spacing)
    return pages


def _size(entry: Entry, setter: Setter) -> float:
    return setter.rung(1) if entry.level == PART else setter.size


def _width(entry: Entry, setter: Setter) -> float:
    return min(setter.paper.text_width, _WIDEST * setter.size) - 1.4 * setter.size * entry.indent


def _lines(entry: Entry, setter: Setter) -> list[str]:
    ems = _width(entry, setter) / _size(entry, setter) - 4
    return setter.wrap(entry.text, ems, _FACES[entry.level]) or [""]


def _height(entry: Entry, setter: Setter, spacing: float) -> float:
    lines = _LEADING * len(_lines(entry, setter))
    return _size(entry, setter) * (lines + _SPACE_ABOVE[entry.level] * spacing)


def _marks(entry: Entry, setter: Setter, bottom: float) -> list[Mark]:
    size, width, face = _size(entry, setter), _width(entry, setter), _FACES[entry.level]
    lines, full = _lines(entry, setter), setter.paper.text_width
    right = (full + min(full, _WIDEST * setter.size)) / 2
    top = bottom - _LEADING * size * len(lines)
    baselines = [top + size * (1 + _LEADING * line) for line in range(len(lines))]
    gap = width / size - setter.metrics.width(lines[-1], face) - 3.2
    dots = " ." * int(gap / setter.metrics.width(" .")) if entry.level == SECTION else ""
    folio_face: Face = "bold" if entry.level == CHAPTER else "regular"
    return [
        Run(right - width, baselines, lines, size, face),
        Run(right - 2.5 * setter.size, baselines[-1:], [dots], size, align="right"),
        Run(right, baselines[-1:], [str(entry.sheet + 1)], size, folio_face, "right"),
        Link(right - width, top, width, bottom - top, entry.sheet),
    ]
