"""A table as lines of monospaced text, no wider than the window."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, zip_longest
from typing import BinaryIO, NamedTuple

import tablegen as tg
from tablegen import layout, sky
from tablegen_text.window import pieces, text_width, window_width

_PLAIN = str.maketrans(
    {layout.FIELD_GAP: " ", layout.FIGURE_SPACE: " ", layout.GROUP_GAP: None, "\n": ", ", "−": "-"}
    | {chr(code): None for code in (*range(10), *range(11, 32), *range(127, 160))}
)
_BETWEEN = " │ "
_NARROWEST_WORDS = 8


class TextOptions(tg.PageOptions):
    width: int | None = tg.option(
        None, "the most characters in a line of text (by default, the window's)", minimum=20
    )


class _Field(NamedTuple):
    """A field's lines of text, all of one `width`. A cell of words may have several lines."""

    group: str
    heading: list[str]
    subheading: list[str]
    units: str
    cells: list[list[str]]
    footing: list[str]
    width: int


@tg.output("text", ".txt")
def text_format(book: tg.Book, stream: BinaryIO, options: TextOptions) -> None:
    """Tables as they look in a terminal."""
    window = options.width or window_width(stream)
    for index, section in enumerate(book.sections):
        lines = [*[""] * bool(index), *_section(section, book.volume, options.point, window)]
        stream.write("".join(f"{line.rstrip()}\n" for line in lines).encode())
    if closing := " ".join(book.colophon):
        stream.write("".join(f"{line}\n" for line in ["", *_wrap(closing, window)]).encode())


def _section(section: tg.Section, volume: bool, point: str, window: int | None) -> Iterator[str]:
    table = section.table
    for text in (table.title.upper(), table.subtitle, section.note):
        yield from _wrap(text, window)
    for item in table.shown:
        yield from ("", *_wrap(item.title, window))
        if isinstance(item, tg.Part):
            yield from _part(item, point, window) if len(item) else _wrap(item.empty, window)
        elif isinstance(item, tg.Figure):
            yield from _wrap(tg.local("[A figure: make the table as a PDF to see it.]"), window)
        else:
            for text in layout.paragraphs(item.text):
                yield from (*_wrap(text, window), "")
    if volume:  # The colophon has those that hold for every table.
        table = table.but(sources=[each for each in table.sources if not sky.is_general(each)])
    for note in layout.table_notes(table, point):
        yield from _wrap(note, window)


def _wrap(text: str, window: int | None) -> list[str]:
    return textwrap.wrap(" ".join(text.split("\n")).translate(_PLAIN), text_width(window))


def _one_line(heading: str) -> str:
    """A heading without the breaks, and their hyphens, that a narrow page wants."""
    return re.sub(r"-\n(?=[a-z])", "", heading).replace("\n", " ").translate(_PLAIN)


def _length(text: str) -> int:
    """The columns that a terminal gives a text: none for an accent, two for a Chinese sign."""
    if text.isascii():
        return len(text)
    signs = (sign for sign in text if not unicodedata.combining(sign))
    return sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1 for sign in signs)


def _pad(text: str, width: int, align: str = "centre") -> str:
    slack = width - _length(text)
    before = {"left": 0, "centre": slack // 2, "right": slack}[align]
    return " " * before + text + " " * (slack - before)


def _part(part: tg.Part, point: str, window: int | None) -> Iterator[str]:
    """A part too wide for the window comes in pieces, one under another, each with the argument."""
    grid = layout.grid_of(part, point)
    blocks = grid.block_starts(0, grid.lines)
    fields = [_readable(field, grid.lines, blocks) for field in grid.fields]
    repeated = grid.arguments
    if window and _width(fields) > window:
        room = window - _width(fields[:repeated]) - len(_BETWEEN)
        if room < window // 3:
            repeated, room = 0, window
        fields = [
            _field(each, grid.lines, blocks, room if number >= repeated else window)
            for number, field in enumerate(grid.fields)
            for each in (_divided(field, fields[number], room) if number >= repeated else [field])
        ]
    widths = [field.width for field in fields]
    for number, piece in enumerate(pieces(widths, repeated, len(_BETWEEN), window)):
        yield from [""] * bool(number)
        yield from _ruled([fields[index] for index in piece], set(blocks), window)
    yield from _wrap(" ".join(grid.notes), window)


def _readable(field: layout.Field, lines: int, blocks: list[int]) -> _Field:
    """A field whose sentences are no longer than a line of running text, even with no window."""
    made = _field(field, lines, blocks)
    longest = text_width(None)
    return made if made.width <= longest else _field(field, lines, blocks, longest)


def _divided(field: layout.Field, made: _Field, room: int) -> list[layout.Field]:
    """A field, or each of its strips by itself if together they have no room."""
    if made.width <= room:
        return [field]
    return [replace(field, strips=[strip]) for strip in field.strips]


def _width(fields: Sequence[_Field]) -> int:
    return sum(field.width + len(_BETWEEN) for field in fields) - len(_BETWEEN)


def _ruled(fields: Sequence[_Field], gaps: set[int], window: int | None) -> Iterator[str]:
    """Some fields side by side, between rules."""
    widths = [field.width for field in fields]
    groups, group_widths, first = [], [], 0
    for group, members in groupby(fields, key=lambda field: field.group):
        last = first + len(list(members))
        room = _width(fields[first:last])
        # With no window to fit, the last field widens to let a long group stand on one line.
        extra = 0 if window else max(_length(group) - room, 0)
        widths[last - 1] += extra
        groups.append([_pad(line, room + extra) for line in textwrap.wrap(group, room + extra)])
        group_widths.append(room + extra)
        first = last

    def across(cells: Sequence[Sequence[str]], sizes: Sequence[int] = widths) -> Iterator[str]:
        for texts in zip_longest(*cells, fillvalue=""):
            padded = (_pad(text, size, "left") for text, size in zip(texts, sizes, strict=True))
            yield _BETWEEN.join(padded)

    rule = "─" * (sum(widths) + len(_BETWEEN) * (len(widths) - 1))
    yield rule
    yield from across(groups, group_widths)
    yield from across([field.heading for field in fields])
    yield from across([field.subheading for field in fields])
    yield rule
    if any(field.units.strip() for field in fields):
        yield from across([[field.units] for field in fields])
    for line, cells in enumerate(zip(*(field.cells for field in fields), strict=True)):
        yield from [""] * (line in gaps)
        yield from across(cells)
    yield rule
    if any(field.footing for field in fields):
        yield from (*across([field.footing for field in fields]), rule)


def _field(field: layout.Field, lines: int, blocks: list[int], room: int | None = None) -> _Field:
    """A field as text. Given a `room`, its headings and its words break to keep it narrow."""
    units, *cells = map(
        " ".join, zip(*(_strip(strip, lines, blocks) for strip in field.strips), strict=True)
    )
    heads = [_one_line(text) for text in (field.heading, field.subheading, field.footing)]
    width = max(_length(units), 1)
    if room is None:
        width = max(width, *map(_length, heads))
    else:
        words = " ".join([*heads, _one_line(field.group)]).split()
        width = min(max([width, *map(_length, words)]), max(room, _NARROWEST_WORDS))
    heading, subheading, footing = (
        [_pad(line, width) for line in textwrap.wrap(text, width)] for text in heads
    )
    if _length(units) > width:
        broken = [textwrap.wrap(cell.strip(), width) or [""] for cell in cells]
        units = units.strip()[:width]
    else:
        broken = [[_pad(cell, width)] for cell in cells]
    group = _one_line(field.group)
    return _Field(group, heading, subheading, _pad(units, width), broken, footing, width)


def _strip(strip: layout.Strip, lines: int, blocks: list[int]) -> list[str]:
    """A strip's units and then its cells, all of one width."""
    cells = [text.translate(_PLAIN) for text in strip.texts(0, lines, blocks)]
    units = ""
    for unit in reversed(strip.units):
        units = unit.mark + units.rjust(len(unit.rest.translate(_PLAIN)))
    texts = [" ".join(filter(None, [strip.head, units])), *cells, *[""] * (lines - len(cells))]
    width = max(map(_length, texts))
    return [_pad(text, width, strip.align) for text in texts]
