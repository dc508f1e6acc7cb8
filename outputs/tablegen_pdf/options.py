"""The options of a PDF: its margins and type, and how it is finished for a printer."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

import tablegen as tg
from tablegen import layout
from tablegen_pdf.printers import INCH, Printer, printer_named

_PRESS_GUTTER = "6mm"
# Added to a printer's least inner margin, so that the book need not be forced open. In points.
_EASY_OPENING = 9.0
_THICK_BOOK_MARGIN = 0.35 * INCH
# The largest floor for type, as a multiple of the size that suits the paper.
_LARGEST_TYPE = 2.0


class Options(tg.PageOptions):
    press: bool = tg.option(
        False, "open sections on a right-hand page, and pad to a multiple of four pages"
    )
    gutter: str | None = tg.option(
        None, "extra inner margin for the binding, such as 8mm (6mm with --press)"
    )
    font: Path | None = tg.option(None, "a TrueType font file to set the pages in")
    font_italic: Path | None = tg.option(None, "its italic")
    font_bold: Path | None = tg.option(None, "its bold")
    margin: str | None = tg.option(None, "the outer and the upper margin, such as 15mm")
    min_type: str | float | None = tg.option(None, "the smallest type to use, such as 7pt")
    min_label: str | float | None = tg.option(
        None, "the smallest type in figures, if it is not --min-type"
    )
    open_right: bool | None = tg.option(
        None, "open chapters, or else sections, on a right-hand page (on with --press)"
    )
    printer: Literal["kdp", "lulu"] | None = tg.option(
        None, "follow this printer's rules, and check the finished pages"
    )
    cover: Path | None = tg.option(None, "write a volume's wrap-round cover to this PDF file")
    spine: str | None = tg.option(None, "the width of the cover's spine, if your printer gives it")
    booklet: bool = tg.option(False, "set the pages two to a side, on sheets to be folded")
    pdfa: bool = tg.option(False, "write PDF/A-2b, for an archive")

    @property
    def rules(self) -> Printer:
        """The printer's rules, or none."""
        return printer_named(self.printer)

    @property
    def trim(self) -> layout.Paper:
        """The paper with its margins, for a thin book."""
        return self.trim_for(1)

    def trim_for(self, pages: int) -> layout.Paper:
        """The paper with the margins for a book of so many pages."""
        gutter = layout.parse_length(self.gutter or (_PRESS_GUTTER if self.press else "0"))
        paper = layout.Paper.named(self.paper, gutter)
        margin = paper.margin if self.margin is None else layout.parse_length(self.margin)
        if self.printer:
            inside = self.rules.inside_margin(pages) * INCH + _EASY_OPENING
            if self.margin is None and inside > margin + _EASY_OPENING:
                # A thick book wins back from its outer margin some of what its gutter takes.
                margin = min(margin, _THICK_BOOK_MARGIN)
            # One point more, for the half of a rule that lies outside the text.
            margin = max(margin, self.rules.margin * INCH + 1)
            gutter = max(gutter, inside - margin)
        return paper.with_margins(margin, gutter)

    @property
    def floors(self) -> layout.Floors:
        """The least type, line and ink: the user's or the printer's, whichever is more."""
        least_type = _points(self.min_type, "--min-type")
        rules = self.rules
        own = layout.Floors(least_type, least_type, rules.line_pt, rules.ink, rules.margin * INCH)
        if self.min_label is not None:
            own = replace(own, label=_points(self.min_label, "--min-label"))
        least = rules.type_pt
        return replace(own, type=max(own.type, least), label=max(own.label, least))

    def check(self) -> None:
        largest = _LARGEST_TYPE * self.trim.type_size
        if max(self.floors.type, self.floors.label) > largest:
            raise tg.InputError(
                f"Tables cannot be set so large on {self.paper} paper. "
                f"Ask for {largest:g}pt or less, or take larger paper."
            )
        if self.printer and self.booklet:
            raise tg.InputError("A printer takes single pages. Drop --booklet or --printer.")
        if self.pdfa and self.rules.bare:
            raise tg.InputError(
                f"PDF/A needs metadata, and {self.rules.name} takes none. "
                "Build once with --pdfa, and once with --printer."
            )
        if self.cover and self.cover.suffix.lower() != ".pdf":
            raise tg.InputError(
                "--cover names the PDF to write, such as cover.pdf. "
                "For a picture on it, put cover_image in the volume file."
            )
        layout.parse_length(self.spine or "0")
        if self.font or self.font_italic or self.font_bold:
            from tablegen_pdf.typeface import Typeface

            Typeface(self.font, self.font_italic, self.font_bold)


def _points(size: str | float | None, flag: str) -> float:
    """A size of type, in which a bare number is points."""
    text = str(size or 0).strip()
    try:
        return round(layout.parse_length(f"{text}pt" if text[-1:].isdigit() else text), 2)
    except tg.InputError:
        raise tg.InputError(f"{flag} cannot be {size!r}. Write it like 7pt.") from None
