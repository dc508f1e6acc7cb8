"""Proof-reading laid-out sheets: text that is clipped, overlaps, or is too small to read."""

from collections.abc import Iterator, Sequence
from math import cos, radians, sin
from typing import NamedTuple

from tablegen.layout.pages.marks import Justified, Mark, Metrics, Picture, Run, Sheet, Turned
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import ILLEGIBLE_PT
from tablegen.model.figure import Label

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}
_SLACK = 0.3


class Inked(NamedTuple):
    """The box that some text covers on the page."""

    top: float
    bottom: float
    left: float
    right: float
    text: str


def faults(sheets: Sequence[Sheet], setter: Setter) -> list[str]:
    """What a proof-reader would mark: the first fault on each page that has one."""
    found = []
    for number, sheet in enumerate(sheets, 1):
        area = (setter.paper.text_width, setter.paper.text_height)
        if fault := next(_faults_among(sheet.marks, setter, *area), None):
            found.append(f"page {number}: {fault}")
    return found


def _faults_among(
    marks: Sequence[Mark], setter: Setter, width: float, height: float
) -> Iterator[str]:
    boxes: list[Inked] = []
    for mark in marks:
        if isinstance(mark, Turned):
            yield from _faults_among(mark.marks, setter, mark.length, width)
        elif isinstance(mark, Justified):
            added = mark.extra * mark.run.size * mark.run.texts[0].count(" ")
            boxes += [
                b._replace(right=b.right + added) for b in _run_boxes(mark.run, setter.metrics)
            ]
        elif isinstance(mark, Run):
            boxes += _run_boxes(mark, setter.metrics)
            # Two events stacked in one cell are meant to be small.
            if mark.size < ILLEGIBLE_PT and len(mark.texts) > 2:
                yield f"the type is only {mark.size:.1f} pt; put less on the page"
        elif isinstance(mark, Picture):
            right = mark.x + mark.figure.width * mark.scale
            bottom = mark.y + mark.figure.height * mark.scale
            for label in mark.figure.shapes:
                if isinstance(label, Label) and label.text:
                    box = label_box(label, mark, setter.metrics)
                    if not _inside(box, mark.x, mark.y, right, bottom):
                        yield f"the label {label.text!r} is clipped; move it or enlarge the figure"
                    boxes += [box] * (label.angle % 90 == 0)
    for box in boxes:
        if not _inside(box, 0.0, 0.0, width, height):
            yield f"{box.text!r} runs into the margin; shorten it"
    boxes.sort()
    for index, box in enumerate(boxes):
        for after in range(index + 1, len(boxes)):
            other = boxes[after]
            if other.top >= box.bottom:
                break
            if other.left < box.right - _SLACK and box.left < other.right - _SLACK:
                yield f"{box.text!r} overlaps {other.text!r}; move or shorten one"


def _inside(box: Inked, left: float, top: float, right: float, bottom: float) -> bool:
    across = left - _SLACK <= box.left and box.right <= right + _SLACK
    return across and top - _SLACK <= box.top and box.bottom <= bottom + _SLACK


def _run_boxes(run: Run, metrics: Metrics) -> Iterator[Inked]:
    for text, baseline in zip(run.texts, run.baselines, strict=False):
        if text.strip():
            width = (metrics.width(text, run.face) + run.spacing * (len(text) - 1)) * run.size
            left = run.x - _SHIFT[run.align] * width
            yield Inked(
                baseline - 0.7 * run.size, baseline + 0.15 * run.size, left, left + width, text
            )


def label_box(label: Label, picture: Picture, metrics: Metrics) -> Inked:
    """The upright box on the page that holds a figure's label."""
    lines = label.text.split("\n")
    width = metrics.widest(lines, label.face) * label.size
    start = -_SHIFT[label.align] * width
    heights = (0.7 * label.size, -(0.15 + 1.2 * (len(lines) - 1)) * label.size)
    c, s = cos(radians(label.angle)), sin(radians(label.angle))
    corners = [(u, v) for u in (start, start + width) for v in heights]
    xs = [picture.x + picture.scale * (label.x + c * u - s * v) for u, v in corners]
    ys = [
        picture.y + picture.scale * (picture.figure.height - label.y - s * u - c * v)
        for u, v in corners
    ]
    return Inked(min(ys), max(ys), min(xs), max(xs), label.text)
