"""The three faces of the type: which glyph stands for each character, and how wide it is."""

import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import font_source_serif_pro
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

import tablegen as tg
from tablegen.layout import BAR, FIELD_GAP, FIGURE_SPACE, GROUP_GAP

# Signs that are drawn, since few fonts have them: the shape, and which half is inked.
DRAWN = {
    "□": ("box", ""),
    "■": ("box", "all"),
    "○": ("disc", ""),
    "●": ("disc", "all"),
    "◐": ("disc", "left"),
    "◑": ("disc", "right"),
}
DRAWN_WIDTH = 0.9

_RAISED = {"ʰ": "h", "ᵐ": "m", "ˢ": "s", "ᵈ": "d", "ᵍ": "g", "⁻": "−", "⁺": "+"}
_SAME_SHAPE = bytes.maketrans(b"123456789", b"000000000")
_BUNDLED = {"regular": "Regular", "italic": "It", "bold": "Semibold"}


class Glyph(NamedTuple):
    """A character as set: `before` and `after` are spaces beside it, all in ems."""

    font: Any
    char: str
    width: float
    before: float = 0.0
    after: float = 0.0
    scale: float = 1.0
    rise: float = 0.0


class Typeface:
    """Source Serif Pro, or a user's font with Source Serif for the signs that it lacks.

    `borrowed` collects the characters that the user's font did not have. Without
    `small_letters`, the units of 3ʰ 20ᵐ are set at full size, to keep above a floor.
    """

    def __init__(
        self,
        regular: Path | None,
        italic: Path | None,
        bold: Path | None,
        small_letters: bool = True,
    ) -> None:
        if regular is None and (italic or bold):
            raise tg.InputError("An italic or bold font needs its regular one. Give --font too.")
        folder = Path(font_source_serif_pro.font_directory)
        own = {"regular": regular, "italic": italic or regular, "bold": bold or regular}
        self._own = {face: _load(path.resolve()) for face, path in own.items() if path}
        self._bundled = {f: _load(folder / f"SourceSerifPro-{s}.ttf") for f, s in _BUNDLED.items()}
        self._glyphs: dict[tuple[str, str], Glyph] = {}
        self._widths: dict[str, dict[str, float]] = {face: {} for face in _BUNDLED}
        self.borrowed: set[str] = set()
        self._small_letters = small_letters

    def warn_of_doubts(self) -> None:
        """Warn of the characters set so far that will not look as the user meant them to."""
        if self.borrowed:
            lacking = " ".join(sorted(self.borrowed))
            tg.warn(
                f"The font lacks these characters, which are set in Source Serif Pro: {lacking}"
            )
        if backwards := sorted({char for char, _ in self._glyphs if _runs_leftward(char)}):
            tg.warn(
                f"Letters such as {backwards[0]} are written right to left, but the PDF sets them "
                "left to right and unjoined, so they read backwards. Write those words in another "
                "script, or bring them in as an image or a pdf section."
            )

    def font(self, face: str) -> Any:
        """The ReportLab font of a face."""
        return self._own.get(face) or self._bundled[face]

    def glyph(self, char: str, face: str) -> Glyph:
        """How a character is set. One that no font has is refused."""
        if (char, face) not in self._glyphs:
            self._glyphs[char, face] = self._choose(char, face)
        return self._glyphs[char, face]

    def width(self, text: str, face: str = "regular") -> float:
        """The width of a text, in ems."""
        known = self._widths[face]
        if text not in known:
            glyphs = (self.glyph(char, face) for char in composed(text))
            known[text] = sum(glyph.before + glyph.width + glyph.after for glyph in glyphs)
        return known[text]

    def widest(self, texts: Sequence[str], face: str = "regular") -> float:
        """The width of the widest line."""
        return max(self.width(shape.decode(), face) for shape in set(shapes("\n".join(texts))))

    def _choose(self, char: str, face: str) -> Glyph:
        font = self.font(face)
        figure = max(_advance(font, digit) or 0.5 for digit in "0123456789")
        blank = {GROUP_GAP: 0.2, FIGURE_SPACE: figure, "\u202f": 0.17}
        if char in blank or char in DRAWN:
            return Glyph(font, "", 0.0, after=blank.get(char, DRAWN_WIDTH))
        if char.isspace():
            space = _advance(font, " ") or 0.25
            wanted = {FIELD_GAP: 0.36, "\u2002": 0.5, "\u2003": 1.0}.get(char, space)
            return Glyph(font, " ", space, after=wanted - space)
        if unicodedata.category(char) in ("Cc", "Cf"):
            return Glyph(font, "", 0.0)
        if char in _RAISED:
            plain = self.glyph(_RAISED[char], face)
            if not self._small_letters:
                return plain._replace(rise=0.0 if char.isalpha() else 0.3)
            return plain._replace(width=plain.width * 0.68, scale=0.68, rise=0.36)
        if char == BAR:
            bar = self.glyph("¯", face)
            before = -(figure + bar.width) / 2
            return bar._replace(before=before, after=-before - bar.width, rise=0.11)
        for candidate in (
            font,
            self._own.get("regular"),
            self._bundled[face],
            self._bundled["regular"],
        ):
            width = None if candidate is None else _advance(candidate, char)
            if width is not None:
                if self._own and candidate not in self._own.values():
                    self.borrowed.add(char)
                # Figures are centred on one width, even in a font whose own are proportional.
                side = (figure - width) / 2 if char in "0123456789" else 0.0
                return Glyph(candidate, char, width, side, side)
        if _runs_leftward(char):
            raise tg.InputError(
                f"The font has no {char!r} (U+{ord(char):04X}), and a PDF cannot be set right to "
                "left. Change the text, or bring it in as an image or a pdf section."
            )
        raise tg.InputError(
            f"The font has no {char!r} (U+{ord(char):04X} {unicodedata.name(char, 'unnamed')}). "
            "Change the text, or give a TrueType font that has it with --font."
        )


def shapes(text: str) -> list[bytes]:
    """Each line with its figures made zeros. They are all one width, so few need measuring."""
    return text.encode(errors="replace").translate(_SAME_SHAPE).split(b"\n")


def composed(text: str) -> str:
    """Accents joined to their letters, as fonts expect them."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _runs_leftward(char: str) -> bool:
    return char.isalpha() and unicodedata.bidirectional(char) in ("R", "AL")


def _advance(font: Any, char: str) -> float | None:
    if not font.face.charToGlyph.get(ord(char)):
        return None
    return float(font.face.charWidths[ord(char)]) / 1000


@cache
def _load(path: Path) -> Any:
    if not path.is_file():
        raise tg.InputError(f"There is no font file {path}. Check the path.")
    try:
        font = TTFont(f"tablegen:{path}", str(path))
    except Exception as error:  # The parser fails in many ways on a file that is not a font.
        raise tg.InputError(
            f"{path} cannot be used as a font ({error}). Give a TrueType (.ttf) file."
        ) from None
    pdfmetrics.registerFont(font)
    return font
