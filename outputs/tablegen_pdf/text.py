"""Text as PDF operators, a whole column at a time.

Every character maps to a piece of a TJ array, so a column is encoded as one string,
with its spacing, raised letters and changes of font.
"""

import re
from functools import cache, lru_cache, partial
from itertools import pairwise
from typing import Any

from tablegen.layout import Run
from tablegen_pdf.shapes import drawn_sign
from tablegen_pdf.typeface import DRAWN, Typeface, composed, shapes

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}
_DRAWN = re.compile("|".join(DRAWN))


class _Encoding(dict[int, str]):
    """The translation table for one face, filled in as characters turn up."""

    def __init__(self, typeface: Typeface, face: str, document: Any) -> None:
        super().__init__({ord("\n"): "\n"})
        self._typeface, self._face, self._document = typeface, face, document
        self.name = self._encode(typeface.font(face), " ")[0]
        self._plain = bytes(code for code in b"0123456789.\n" if self[code] == chr(code))
        self._special = lru_cache(maxsize=1024)(self._special_in)

    def encode(self, text: str) -> str:
        """A text as pieces of TJ arrays."""
        # Most of a column is figures, which stand for themselves and are dropped fastest as bytes.
        others = text.encode(errors="surrogatepass").translate(None, self._plain)
        special = self._special(others)
        if any(map(str.isascii, special)):
            return text.translate(self)
        # Much faster, and safe: the pieces are ASCII, so none of them is replaced in turn.
        for char in special:
            text = text.replace(char, self[ord(char)])
        return text

    def _special_in(self, others: bytes) -> list[str]:
        """The characters that do not stand for themselves."""
        distinct = sorted(set(others.decode(errors="surrogatepass")))
        return [char for char in distinct if self[ord(char)] != char]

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


class _Indents(dict[bytes, str]):
    """For each shape of text, the opening of a TJ array that moves it into alignment."""

    def __init__(self, typeface: Typeface, face: str, align: str, spacing: float) -> None:
        super().__init__()
        self._typeface, self._face = typeface, face
        self._shift, self._spacing = _SHIFT[align], spacing

    def ems(self, text: str) -> float:
        """How far to the left of its anchor a text begins."""
        width = self._typeface.width(text, self._face) + self._spacing * max(len(text) - 1, 0)
        return self._shift * width

    def __missing__(self, shape: bytes) -> str:
        ems = self.ems(shape.decode())
        self[shape] = f"[{ems * 1000:.0f}(" if ems else "[("
        return self[shape]


@lru_cache(maxsize=256)
def _line_feeds(baselines: tuple[float, ...], size: float) -> list[str]:
    """What ends one line and moves to the next. A page's columns share their baselines."""
    depths = [round(1000 * (y - baselines[0]) / size) for y in baselines]
    return ["", *(f")]TJ 0 {(above - below) / 1000:g} Td" for above, below in pairwise(depths))]


def _has_drawn_sign(text: str) -> bool:
    return not text.isascii() and any(map(text.__contains__, DRAWN))


class TextWriter:
    """Encodes runs of text for one document."""

    def __init__(self, typeface: Typeface, document: Any, thinnest: float = 0.0) -> None:
        self._typeface, self._thinnest = typeface, thinnest
        self._encoding = cache(lambda face: _Encoding(typeface, face, document))
        self._indents = cache(partial(_Indents, typeface))
        # Heads, units and arguments are the same from page to page.
        self._recent = lru_cache(maxsize=2048)(self._operators)

    def run(self, run: Run) -> str:
        """The operators for a run, with the origin at the top left and y upward."""
        x, baselines, texts, size, face, align, spacing = run
        if not texts:
            return ""
        return self._recent((x, tuple(baselines), tuple(texts), size, face, align, spacing))

    def _operators(self, fields: tuple[Any, ...]) -> str:
        """The operators for a run's fields, which are tuples so that they can be remembered."""
        x, baselines, texts, size, face, align, spacing = fields
        joined = composed("\n".join(texts))
        if len(joined) < len(texts) or not baselines:
            return ""
        encoding, indents = self._encoding(face), self._indents(face, align, spacing)
        cells = encoding.encode(joined).split("\n")[: len(baselines)]
        # Each line is a move to its baseline, an indent and its text.
        pieces = [""] * (3 * len(cells))
        pieces[0::3] = _line_feeds(baselines, size)[: len(cells)]
        pieces[1::3] = map(indents.__getitem__, shapes(joined)[: len(cells)])
        pieces[2::3] = cells
        origin = f"{size:.4f} 0 0 {size:.4f} {x:.2f} {-baselines[0]:.2f} Tm"
        body = "".join(pieces)
        signs = self._signs(Run(*fields), indents) if _has_drawn_sign(joined) else ""
        return f"BT {encoding.name} 1 Tf {spacing:g} Tc {origin}{body})]TJ ET{signs}"

    def _signs(self, run: Run, indents: _Indents) -> str:
        drawn = []
        for text, y in zip(run.texts, run.baselines, strict=False):
            for sign in _DRAWN.finditer(text):
                ems = self._typeface.width(text[: sign.start()], run.face) - indents.ems(text)
                x = run.x + ems * run.size
                drawn.append(drawn_sign(*DRAWN[sign[0]], x, -y, run.size, self._thinnest))
        return "\n" + "\n".join(drawn)
