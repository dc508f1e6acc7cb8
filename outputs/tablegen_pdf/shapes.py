"""Lines, areas and circles as PDF operators."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

import tablegen as tg

# Where the control points of a quarter circle lie, as a part of the radius.
_KAPPA = 0.5523
_UNIT_DISC = "1 0 m 1 K K 1 0 1 c -K 1 -1 K -1 0 c -1 -K -K -1 0 -1 c K -1 1 -K 1 0 c f".replace(
    "K", f"{_KAPPA:.3f}"[1:]
)
# A line that is thickened to the least weight is lightened too, but keeps this much of its ink.
_LEAST_INK_KEPT = 0.6


@dataclass(frozen=True)
class Ink:
    """How lines and greys are printed: none thinner than `thinnest`, or lighter than `faintest`.

    `tones` are the RGB colours that stand for black and for white, if not those themselves.
    """

    thinnest: float = 0.0
    faintest: float = 0.0
    tones: tuple[Sequence[float], Sequence[float]] | None = None

    def scaled(self, scale: float) -> "Ink":
        """The ink for a figure that is printed at this scale."""
        # A thousandth more, since the scale and the weight are rounded as they are written.
        return replace(self, thinnest=1.001 * self.thinnest / scale)

    def fill(self, grey: float) -> str:
        """The operator that fills with a grey."""
        if self.tones is not None:
            mixed = (dark + grey * (light - dark) for dark, light in zip(*self.tones, strict=True))
            return " ".join(f"{part:.3f}" for part in mixed) + " rg"
        return f"{grey if grey >= 1 else min(grey, 1 - self.faintest):g} g"

    def both(self, grey: float) -> str:
        """The operators that fill and stroke with a grey."""
        return f"{self.fill(grey)} {self.fill(grey).upper()}"

    def pen(self, weight: float, grey: float, dash: Sequence[float] = ()) -> str:
        """The operators for a line."""
        if weight < self.thinnest:
            grey = 1 - (1 - grey) * max(weight / self.thinnest, _LEAST_INK_KEPT)
            weight = self.thinnest
        dashes = " ".join(f"{length:g}" for length in dash)
        return f"{weight:g} w {self.fill(grey).upper()} [{dashes}] 0 d"


def shape(item: tg.Line | tg.Area | tg.Circle, ink: Ink) -> str:
    """One shape of a figure."""
    if isinstance(item, tg.Line):
        return f"{ink.pen(item.weight, item.grey, item.dash)} {_path(item.x, item.y)} S"
    if isinstance(item, tg.Area):
        return f"{ink.fill(item.grey)} {_path(item.x, item.y)} f*"
    if not item.weight:
        if item.fill is None or not item.radius:
            return ""
        # A map has thousands of stars, so each is one disc, moved and scaled.
        place = f"{item.radius:.3f} 0 0 {item.radius:.3f} {item.x:.2f} {item.y:.2f} cm"
        return f"q {ink.fill(item.fill)} {place} {_UNIT_DISC} Q"
    paint = "S" if item.fill is None else "B"
    outline = _circle(item.x, item.y, item.radius)
    return f"{ink.pen(item.weight, 0.0, item.dash)} {ink.fill(item.fill or 0)} {outline} {paint}"


@lru_cache(1024)  # Signs stand in the same places on page after page.
def drawn_sign(form: str, inked: str, x: float, y: float, size: float, thinnest: float) -> str:
    """A box or a disc the height of a figure, in a character's place at (x, y)."""
    if form == "box":
        outline = (
            f"{x + 0.06 * size:.2f} {y + 0.06 * size:.2f} {0.78 * size:.2f} {0.52 * size:.2f} re"
        )
    else:
        outline = _circle(x + 0.45 * size, y + 0.32 * size, 0.34 * size)
    paint = f"{outline} {'B' if inked == 'all' else 'S'}"
    if inked in ("left", "right"):
        edge = x + size * (0.45 if inked == "right" else -0.05)
        paint += f" {edge:.2f} {y - size:.2f} {size / 2:.2f} {2 * size:.2f} re W n {outline} f"
    return f"q {max(0.05 * size, thinnest):.2f} w [] 0 d {paint} Q"


def _path(x: ArrayLike, y: ArrayLike) -> str:
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    drawn = np.isfinite(xs) & np.isfinite(ys)
    joined = np.concatenate([[False], drawn[:-1]])[: len(drawn)]
    steps = np.where(joined[drawn], "%.2f %.2f l", "%.2f %.2f m").tolist()
    numbers = np.column_stack([xs[drawn], ys[drawn]]).ravel().tolist()
    return "\n".join(steps) % tuple(numbers) or "0 0 m"


def _circle(x: float, y: float, radius: float) -> str:
    parts = [f"{x + radius:.2f} {y:.2f} m"]
    for quarter in range(4):
        controls = (radius * 1j**quarter * z for z in (1 + _KAPPA * 1j, _KAPPA + 1j, 1j))
        parts += [*(f"{x + z.real:.2f} {y + z.imag:.2f}" for z in controls), "c"]
    return " ".join(parts) + " h"
