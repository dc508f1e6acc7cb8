"""Figures as plain geometry, in points from the lower left corner.

A grey of 0 is black and 1 is white. Whatever falls outside the figure is clipped.
"""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

Align: TypeAlias = Literal["left", "centre", "right"]
Face: TypeAlias = Literal["regular", "italic", "bold"]


@dataclass(frozen=True, eq=False)
class Line:
    """A line through the points (x, y), broken wherever one is NaN."""

    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    weight: float = 0.5
    grey: float = 0.0
    dash: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Area:
    """A filled polygon. NaN separates rings, and a ring inside another is a hole."""

    x: ArrayLike
    y: ArrayLike
    _: KW_ONLY
    grey: float = 0.85


@dataclass(frozen=True)
class Circle:
    """A circle, filled with the grey `fill` if given, and outlined unless `weight` is 0."""

    x: float
    y: float
    radius: float
    _: KW_ONLY
    fill: float | None = None
    weight: float = 0.5
    dash: tuple[float, ...] = ()


@dataclass(frozen=True)
class Label:
    """Text with its baseline at (x, y), turned anticlockwise by `angle` degrees."""

    x: float
    y: float
    text: str
    _: KW_ONLY
    size: float = 8.0
    align: Align = "centre"
    face: Face = "regular"
    angle: float = 0.0
    grey: float = 0.0


Shape: TypeAlias = Line | Area | Circle | Label


@dataclass(frozen=True, eq=False)
class Figure:
    """Shapes, drawn in order. The page scales the whole to fit; A4 has room for 490 × 680.

    `--part` picks the figure by its `name`. It also goes with the `part` of that name, by
    default the table's first.

    A book may have a floor for the size of labels. `redraw(size)` gives the figure again with
    none smaller than `size`; make it with `functools.partial`, so that it can be pickled.
    Without it, small labels are enlarged where they stand.
    """

    width: float
    height: float
    shapes: Sequence[Shape]
    _: KW_ONLY
    title: str = ""
    caption: str = ""
    name: str = ""
    part: str = ""
    redraw: "Callable[[float], Figure] | None" = None
