"""Proof-reading laid-out sheets: text that is clipped, overlaps, or is too small to read."""

from collections.abc import Iterator, Sequence
from math import cos, radians, sin
from typing import NamedTuple, TypeAlias

import numpy as np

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


# The fields of an `Inked`. A book has a million, and plain tuples are far quicker to make.
_Box: TypeAlias = tuple[float, float, float, float, str]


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
    boxes: list[_Box] = []
    for mark in marks:
        if isinstance(mark, Turned):
            yield from _faults_among(mark.marks, setter, mark.length, width)
        elif isinstance(mark, Justified):
            added = mark.extra * mark.run.size * mark.run.texts[0].count(" ")
            boxes += [
                (top, bottom, left, right + added, text)
                for top, bottom, left, right, text in _run_boxes(mark.run, setter.metrics)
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
    if boxes:
        yield from _faults_of_boxes(boxes, width, height)


def _faults_of_boxes(boxes: Sequence[_Box], width: float, height: float) -> Iterator[str]:
    *sides, texts = zip(*boxes, strict=True)
    edges = np.array(sides)
    top, bottom, left, right = edges
    across = (left >= -_SLACK) & (right <= width + _SLACK)
    for index in np.flatnonzero(~(across & (top >= -_SLACK) & (bottom <= height + _SLACK))):
        yield f"{texts[index]!r} runs into the margin; shorten it"

    # From the top down, each box is paired with the later ones that begin above its foot.
    order = np.lexsort(edges[::-1])
    top, bottom, left, right = edges[:, order]
    places = np.arange(len(order))
    counts = np.maximum(np.searchsorted(top, bottom) - places - 1, 0)
    first = np.repeat(places, counts)
    second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(counts) - counts, counts)
    meet = (left[second] < right[first] - _SLACK) & (left[first] < right[second] - _SLACK)
    for one, other in zip(order[first[meet]], order[second[meet]], strict=True):
        yield f"{texts[one]!r} overlaps {texts[other]!r}; move or shorten one"


def _inside(box: Inked, left: float, top: float, right: float, bottom: float) -> bool:
    across = left - _SLACK <= box.left and box.right <= right + _SLACK
    return across and top - _SLACK <= box.top and box.bottom <= bottom + _SLACK


def _run_boxes(run: Run, metrics: Metrics) -> list[_Box]:
    above, below, shift = 0.7 * run.size, 0.15 * run.size, _SHIFT[run.align]
    edges = {}
    for text in set(run.texts):
        if text.strip():
            width = (metrics.width(text, run.face) + run.spacing * (len(text) - 1)) * run.size
            left = run.x - shift * width
            edges[text] = (left, left + width, text)
    return [
        (baseline - above, baseline + below, *edges[text])
        for text, baseline in zip(run.texts, run.baselines, strict=False)
        if text in edges
    ]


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
