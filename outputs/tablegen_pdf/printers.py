"""A printer's rules. They are data, kept with their source in printers.toml."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

INCH = 72.0
# Sizes that differ by less than this, in inches, are one size written in two ways.
_SAME_TRIM = 0.02


@dataclass(frozen=True)
class Printer:
    """Lengths are in inches, unless their names end in `_pt`. The defaults suit any print shop."""

    name: str = ""
    source: str = ""
    type_pt: float = 0.0
    line_pt: float = 0.0
    ink: float = 0.0
    dpi: int = 0
    pages: Sequence[int] = ()
    blank_run: int = 0
    margin: float = 0.0
    inside: Sequence[Sequence[float]] = ()
    widths: Sequence[float] = ()
    heights: Sequence[float] = ()
    trims: Sequence[Sequence[float]] = ()
    bare: bool = False
    bleed: float = 0.125
    spine_per_page: float = 0.002252
    spine_extra: float = 0.0
    spine_text_pages: int = 0
    spine_text_margin: float = 0.0625

    def inside_margin(self, pages: int) -> float:
        """The least inner margin of a book of so many pages."""
        margins = [margin for most, margin in self.inside if pages <= most]
        return margins[0] if margins else max((margin for _, margin in self.inside), default=0.0)

    def spine(self, pages: int) -> float:
        """The thickness of a book of so many pages. A last leaf counts whole."""
        return (pages + pages % 2) * self.spine_per_page + self.spine_extra

    def takes_trim(self, width: float, height: float) -> bool:
        """Whether it prints books of this size."""
        if self.trims:
            return any(max(abs(width - w), abs(height - h)) < _SAME_TRIM for w, h in self.trims)
        ranges = ((width, self.widths), (height, self.heights))
        return all(
            ends[0] - _SAME_TRIM < side < ends[1] + _SAME_TRIM for side, ends in ranges if ends
        )


@cache
def printer_named(name: str | None) -> Printer:
    """The rules of a printer; for None, no rules."""
    if name is None:
        return Printer()
    content = tomllib.loads(Path(__file__).with_name("printers.toml").read_text("utf-8"))
    return Printer(**content[name])
