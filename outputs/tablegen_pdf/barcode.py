"""An ISBN as an EAN-13 barcode, in the box that printers keep for it."""

from typing import Any

from reportlab.graphics.barcode.eanbc import Ean13BarcodeWidget
from reportlab.graphics.shapes import Rect

from tablegen import layout
from tablegen_pdf.printers import INCH

WIDTH, HEIGHT = 2.0 * INCH, 1.2 * INCH
# The narrowest bar, in points: 0.39 mm, which is 117% of the standard's nominal size.
_MODULE = 1.1
_MODULES = 95
# From the top of the box, in points: the bars, the foot of the longer ones, and the figures.
_TOP, _FOOT, _GUARD_FOOT, _FIGURES = 17.0, 70.0, 76.0, 80.0
_GUARDS = (0, 2, 46, 48, 92, 94)


def marks(isbn: str) -> list[layout.Mark]:
    """The bars and the figures, from the top left corner of the box."""
    digits = isbn.replace("-", "")
    widget: Any = Ean13BarcodeWidget(digits[:12], barWidth=1, humanReadable=False, quiet=False)
    bars = [each for each in widget.draw().contents if isinstance(each, Rect) and each.fillColor]
    left = (WIDTH - _MODULES * _MODULE) / 2 + 2
    found: list[layout.Mark] = [
        layout.Run(WIDTH / 2, [12.0], [f"ISBN {isbn}"], 8.5, align="centre")
    ]
    for bar in bars:
        module = round(bar.x - bars[0].x)
        x = left + (module + bar.width / 2) * _MODULE
        foot = _GUARD_FOOT if module in _GUARDS else _FOOT
        found.append(layout.Rule(x, _TOP, x, foot, bar.width * _MODULE))
    for middle, text in ((-5.0, digits[0]), (24.5, digits[1:7]), (70.5, digits[7:])):
        x = left + middle * _MODULE
        found.append(layout.Run(x, [_FIGURES], [text], 10.0, align="centre", spacing=0.22))
    return found
