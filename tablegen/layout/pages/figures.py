"""Setting a figure with its title and its caption."""

from tablegen.layout.pages.marks import Mark, Picture
from tablegen.layout.pages.setter import Setter
from tablegen.model.figure import Figure


def largest_scale(setter: Setter) -> float:
    """The most that a figure is enlarged."""
    return 1.35 * max(1.0, setter.size / 10)


def set_figure(
    setter: Setter, figure: Figure, x: float, y: float, width: float, height: float, size: float
) -> tuple[list[Mark], float]:
    """A figure with its title and caption, as large as the box allows, and the height used."""
    marks, above = setter.paragraph(figure.title, x, y, width, size, "italic", "centre")
    above += 0.4 * size * bool(above)
    small = min(size, setter.note_size)
    below = setter.height(figure.caption, width, small) + 0.4 * size * bool(figure.caption)
    scale = min(
        width / figure.width, (height - above - below) / figure.height, largest_scale(setter)
    )
    marks.append(Picture(x + (width - figure.width * scale) / 2, y + above, scale, figure))
    used = above + figure.height * scale
    caption, _ = setter.paragraph(figure.caption, x, y + used + 0.4 * size, width, small)
    return marks + caption, used + below
