"""A figure as inline SVG."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

import tablegen as tg
from tablegen_html import markup

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_FACES = {"regular": "", "italic": ' font-style="italic"', "bold": ' font-weight="600"'}
# A figure is drawn for type of this size, in points.
POINTS_PER_EM = 10.5


def figure_element(figure: tg.Figure, otherwise: str) -> str:
    """A figure with its title and caption. A screen reader calls an untitled one `otherwise`."""
    words = markup.element("i", figure.title) + markup.element("span", figure.caption, "notes")
    caption = f"<figcaption>{words}</figcaption>" if words else ""
    return f"<figure>{drawing(figure, figure.title or otherwise)}{caption}</figure>\n"


def drawing(figure: tg.Figure, name: str) -> str:
    """The shapes alone, with the `name` that stands for them where they cannot be seen."""
    shapes = "".join(_shape(shape, figure.height) for shape in figure.shapes)
    return (
        f'<svg role="img" aria-label="{markup.escaped(name)}" '
        f'viewBox="0 0 {figure.width:g} {figure.height:g}" '
        f'style="width:{figure.width / POINTS_PER_EM:.2f}em">{shapes}</svg>'
    )


def _shape(shape: tg.Shape, height: float) -> str:
    """One shape. A figure's y runs upward, and SVG's downward."""
    if isinstance(shape, tg.Label):
        return _label(shape, height)
    if isinstance(shape, tg.Circle):
        fill = "none" if shape.fill is None else _grey(shape.fill)
        pen = _pen(shape.weight, 0.0, shape.dash) if shape.weight else ""
        centre = f'cx="{shape.x:.2f}" cy="{height - shape.y:.2f}"'
        return f'<circle {centre} r="{shape.radius:.2f}" fill="{fill}"{pen}/>'
    path = _path(shape.x, height - np.asarray(shape.y, dtype=float))
    if not path:
        return ""
    if isinstance(shape, tg.Area):
        return f'<path d="{path}" fill="{_grey(shape.grey)}" fill-rule="evenodd"/>'
    return f'<path d="{path}" fill="none"{_pen(shape.weight, shape.grey, shape.dash)}/>'


def _label(label: tg.Label, height: float) -> str:
    x, y = f"{label.x:.2f}", f"{height - label.y:.2f}"
    turned = f' transform="rotate({-label.angle:.1f} {x} {y})"' if label.angle else ""
    colour = f' fill="{_grey(label.grey)}"' if label.grey else ""
    words = markup.text(label.text.replace("\n", " "))
    words = words.replace("<sup>", '<tspan baseline-shift="36%" font-size="68%">')
    return (
        f'<text x="{x}" y="{y}" font-size="{label.size:g}" text-anchor="{_ANCHORS[label.align]}"'
        f"{_FACES[label.face]}{turned}{colour}>{words.replace('</sup>', '</tspan>')}</text>"
    )


def _pen(weight: float, grey: float, dash: Sequence[float]) -> str:
    lengths = " ".join(f"{length:g}" for length in dash)
    dashes = f' stroke-dasharray="{lengths}"' if any(dash) else ""
    return f' stroke="{_grey(grey)}" stroke-width="{weight:g}"{dashes}'


def _grey(grey: float) -> str:
    return "#" + f"{round(255 * min(max(grey, 0), 1)):02x}" * 3


def _path(x: ArrayLike, y: ArrayLike) -> str:
    """Straight lines through the points, with a move after each NaN."""
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    drawn = np.isfinite(xs) & np.isfinite(ys)
    joined = np.concatenate([[False], drawn[:-1]])[: len(drawn)]
    points = zip(xs[drawn].tolist(), ys[drawn].tolist(), joined[drawn].tolist(), strict=True)
    return "".join(f"{'L' if on else 'M'}{a:.2f} {b:.2f}" for a, b, on in points)
