"""Text as PDF operators, a whole column at a time.

Every character maps to a piece of a TJ array, so one `str.translate` encodes a column,
with its spacing, raised letters and changes of font.
"""

from collections.abc import Sequence
from typing import Any

from tablegen.layout import Run
from tablegen_pdf.shapes import drawn_sign
from tablegen_pdf.typeface import DRAWN, Typeface, composed

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}


class _Encoding(dict[int, str]):
    """The translation table for one face, filled in as characters turn up."""

    def __init__(self, typeface: Typeface, face: str, document: Any) -> None:
        super().__init__({ord("\n"): "\n"})
        self._typeface, self._face, self._document = typeface, face, document
        self.name = self._encode(typeface.font(face), " ")[0]

    def __missing__(self, code: int) -> str:
        glyph = self._typeface.glyph(chr(code), self._face)
        piece = ""
        if glyph.char:
            name, piece = self._encode(glyph.font, glyph.char)
            if (name, glyph.scale, glyph.rise) != (self.name, 1.0, 0.0):
                piece = (
                    f")]TJ {name} {glyph.scale:g} Tf {glyph.rise:g} Ts({piece})Tj "
                    f"{self.name} 1 Tf 0 Ts[("
                )
        self[code] = _kern(glyph.before) + piece + _kern(glyph.after)
        return self[code]

    def _encode(self, font: Any, char: str) -> tuple[str, str]:
        ((subset, (byte,)),) = font.splitString(char, self._document)
        plain = 32 <= byte < 127 and byte not in b"()\\"
        name: str = font.getSubsetInternalName(subset, self._document)
        return name, chr(byte) if plain else f"\\{byte:03o}"


def _kern(ems: float) -> str:
    return f"){-ems * 1000:.0f}(" if abs(ems) > 5e-4 else ""


class TextWriter:
    """Encodes runs of text for one document."""

    def __init__(self, typeface: Typeface, document: Any) -> None:
        self._typeface, self._document = typeface, document
        self._encodings: dict[str, _Encoding] = {}

    def run(self, run: Run) -> str:
        """The operators for a run, with the origin at the top left and y upward."""
        joined = composed("\n".join(run.texts))
        if len(joined) < len(run.texts):
            return ""
        if run.face not in self._encodings:
            self._encodings[run.face] = _Encoding(self._typeface, run.face, self._document)
        encoding, size = self._encodings[run.face], run.size
        shift = _SHIFT[run.align]
        offsets = [0.0] * len(run.texts)
        if shift:
            widths = self._typeface.widths([joined], run.face)
            if run.spacing:
                widths = [
                    w + run.spacing * (len(t) - 1) for w, t in zip(widths, run.texts, strict=True)
                ]
            offsets = [-shift * width for width in widths]
        starts = {
            offset: f"{size:.2f} 0 0 {size:.2f} {run.x + offset * size:.2f} "
            for offset in set(offsets)
        }
        cells = zip(offsets, run.baselines, joined.translate(encoding).split("\n"), strict=False)
        body = "\n".join([f"{starts[x]}{-y:.2f} Tm[({text})]TJ" for x, y, text in cells if text])
        signs = self._signs(run, offsets) if any(sign in joined for sign in DRAWN) else ""
        return f"BT {encoding.name} 1 Tf {run.spacing:g} Tc\n{body}\nET{signs}"

    def _signs(self, run: Run, offsets: Sequence[float]) -> str:
        drawn = []
        for text, offset, y in zip(run.texts, offsets, run.baselines, strict=False):
            for index, char in enumerate(text):
                if char in DRAWN:
                    x = run.x + (offset + self._typeface.width(text[:index], run.face)) * run.size
                    drawn.append(drawn_sign(*DRAWN[char], x, -y, run.size))
        return "\n" + "\n".join(drawn)
