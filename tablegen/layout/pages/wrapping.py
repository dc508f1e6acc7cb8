"""Making a frame fit a page's width: by wrapping the text in its cells, or else by splitting it."""

from dataclasses import replace

from tablegen.layout.cells.grid import Strip
from tablegen.layout.pages.frame import Frame, Measured
from tablegen.model.styles import Text

# Widths of a column of text, in ems: one that reads easily, one that will do, and the narrowest.
_EASY_TEXT = 16.0
NARROW_TEXT = 9.0
_NARROWEST_TEXT = 6.0
# A longer word, such as an address, is cut.
_LONGEST_WORD = 16.0


def across(frame: Frame, width: float, sizes: tuple[float, ...]) -> list[Frame]:
    """A frame as it can stand on `width` points in one of the `sizes`, or the frames for pages."""
    tries = [
        *((size, _EASY_TEXT) for size in sizes[:2]),
        *((size, NARROW_TEXT) for size in sizes),
        (sizes[-1], _NARROWEST_TEXT),
    ]
    for size, least in tries:
        if narrowed(frame, width / size, least, rows=range(0)).tight <= width / size:
            return [narrowed(frame, width / size, least)]
    return narrowed(frame, 2 * width / sizes[-1], _EASY_TEXT, widest=_EASY_TEXT * 1.25).split(
        width / sizes[-1]
    )


def narrowed(
    frame: Frame, ems: float, least: float, rows: range | None = None, widest: float = 1e9
) -> Frame:
    """A frame with its widest texts wrapped until it fits `ems`, but to no less than `least`.

    Only the cells of these `rows` are wrapped, so with none the frame is only measured.
    """
    widths = [
        width
        for member in frame.measured
        for strip, width in zip(member.field.strips, member.strips, strict=True)
        if _is_text(strip) and width > least
    ]
    if not widths or (frame.tight <= ems and max(widths) <= widest):
        return frame
    cap = max(min(max(widths), widest, ems), least)
    while (narrow := _capped(frame, cap)).width > ems and cap > least:
        cap = max(cap - max((narrow.width - ems) / len(widths), 0.1), least)
    if rows is not None and not rows:
        return narrow
    lines = range(frame.grid.lines) if rows is None else rows
    measured = [
        _wrapped(frame, member, lines) if member.strips != before.strips else member
        for member, before in zip(narrow.measured, frame.measured, strict=True)
    ]
    return Frame(frame.setter, frame.grid, measured, frame.margin)


def _is_text(strip: Strip) -> bool:
    return strip.column is not None and isinstance(strip.column.style, Text) and not strip.pictures


def _capped(frame: Frame, cap: float) -> Frame:
    """With no text wider than `cap`, unless one of its words is."""

    def width_of(strip: Strip, width: float) -> float:
        if width <= cap or not _is_text(strip):
            return width
        return min(width, max(cap, min(frame.setter.longest_word(strip), _LONGEST_WORD)))

    return frame.with_strips(
        [list(map(width_of, member.field.strips, member.strips)) for member in frame.measured]
    )


def _wrapped(frame: Frame, member: Measured, lines: range) -> Measured:
    wrapped = dict(member.wrapped)
    for index, (strip, ems) in enumerate(zip(member.field.strips, member.strips, strict=True)):
        if not _is_text(strip):
            continue
        wrapped[index] = {}
        for line in lines:
            face = "bold" if line in strip.bold else strip.face
            if frame.setter.metrics.width(strip.cells[line], face) > ems + 1e-6:
                wrapped[index][line] = frame.setter.wrap(strip.cells[line], ems, face)
    return replace(member, wrapped=wrapped)
