"""Bringing the labels of scaled figures to the book's own sizes of type, and up to its floor."""

from dataclasses import replace

from tablegen.errors import warn
from tablegen.layout.clearing import cleared
from tablegen.layout.pages.faults import Inked, label_box
from tablegen.layout.pages.marks import Picture, Sheet
from tablegen.layout.pages.setter import Setter
from tablegen.layout.pages.sizes import HEADING_RUNG, SMALLEST_TYPE_PT
from tablegen.model.figure import Label, Shape

# A label may grow by this factor to reach a rung, or by the second if it is very small.
_GROWS, _SMALL_GROWS = 1.02, 1.06
# Where an enlarged label may go to keep clear of others: across and up, in its own ems.
_NUDGES = sorted(
    ((across / 3, up / 4) for across in range(-6, 7) for up in range(-6, 7)),
    key=lambda nudge: nudge[0] ** 2 + nudge[1] ** 2,
)


def with_legible_labels(sheet: Sheet, setter: Setter) -> Sheet:
    """A sheet whose figures' labels have the book's sizes, as printed."""
    sheet.marks = [
        _legible(mark, setter, sheet.title) if isinstance(mark, Picture) else mark
        for mark in sheet.marks
    ]
    return sheet


def _legible(picture: Picture, setter: Setter, title: str) -> Picture:
    figure, scale, floor = picture.figure, picture.scale, setter.floors.label

    def is_too_small(shape: Shape) -> bool:
        return isinstance(shape, Label) and shape.size * scale * _GROWS < floor

    if figure.redraw is not None and any(map(is_too_small, figure.shapes)):
        figure = figure.redraw(floor / scale)
    if not any(isinstance(shape, Label) for shape in figure.shapes):
        return picture
    shapes = [
        replace(shape, size=_printed_size(shape.size * scale, setter) / scale)
        if isinstance(shape, Label)
        else shape
        for shape in figure.shapes
    ]
    enlarged = [index for index, shape in enumerate(figure.shapes) if is_too_small(shape)]
    if enlarged:
        if crowded := _move_apart(shapes, enlarged, picture, setter):
            warn(
                f"In {figure.title or title!r}, labels such as {crowded[0]!r} run together at "
                f"{floor:g} pt. Take larger paper, leave the figure out, or lower --min-label."
            )
        shapes = cleared(shapes)
    return picture._replace(figure=replace(figure, shapes=shapes, redraw=None))


def _printed_size(size: float, setter: Setter) -> float:
    limit = size * (_GROWS if size > SMALLEST_TYPE_PT else _SMALL_GROWS)
    rung = setter.rung_under(min(limit, setter.rung(HEADING_RUNG)))
    return max(rung if size < 2 * setter.size else size, setter.floors.label)


def _move_apart(
    shapes: list[Shape], enlarged: list[int], picture: Picture, setter: Setter
) -> list[str]:
    """Nudge the enlarged labels clear of the others. Returns those that found no room."""

    def box_of(label: Label) -> Inked:
        return label_box(label, picture, setter.metrics)

    labels = {i: shape for i, shape in enumerate(shapes) if isinstance(shape, Label) and shape.text}
    upright = {index: label for index, label in labels.items() if label.angle % 90 == 0}
    taken = [box_of(label) for index, label in upright.items() if index not in enlarged]
    crowded = []
    for index in filter(labels.__contains__, enlarged):
        label = labels[index]
        for across, up in _NUDGES:
            moved = replace(label, x=label.x + across * label.size, y=label.y + up * label.size)
            box = box_of(moved)
            is_clear = index not in upright or not any(_meet(box, other) for other in taken)
            if is_clear and _is_inside(box, picture):
                shapes[index] = moved
                taken += [box] if index in upright else []
                break
        else:
            crowded.append(label.text)
    return crowded


def _meet(box: Inked, other: Inked) -> bool:
    level = box.top < other.bottom and other.top < box.bottom
    return level and box.left < other.right + 0.5 and other.left < box.right + 0.5


def _is_inside(box: Inked, picture: Picture) -> bool:
    right = picture.x + picture.figure.width * picture.scale
    bottom = picture.y + picture.figure.height * picture.scale
    return (
        picture.x <= box.left
        and box.right <= right
        and picture.y <= box.top
        and box.bottom <= bottom
    )
