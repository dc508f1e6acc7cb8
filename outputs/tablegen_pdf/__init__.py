"""PDF pages, with embedded fonts, bookmarks and linked contents."""

from pathlib import Path
from typing import BinaryIO

import tablegen as tg
from tablegen import layout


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

    @property
    def trim(self) -> layout.Paper:
        """The paper, with its gutter."""
        gutter = self.gutter or ("6mm" if self.press else "0")
        return layout.Paper.named(self.paper, layout.parse_length(gutter))

    def check(self) -> None:
        _ = self.trim
        if self.font or self.font_italic or self.font_bold:
            from tablegen_pdf.typeface import Typeface

            Typeface(self.font, self.font_italic, self.font_bold)


def _faults(book: tg.Book, options: Options) -> list[str]:
    from tablegen_pdf.typeface import Typeface

    setter = layout.Setter(
        options.trim, Typeface(options.font, options.font_italic, options.font_bold), options.point
    )
    return layout.faults(layout.bind(book, setter, options.press), setter)


@tg.output("pdf", ".pdf", faults=_faults)
def pdf(book: tg.Book, stream: BinaryIO, options: Options) -> None:
    """Pages for print."""
    from tablegen_pdf.document import write
    from tablegen_pdf.typeface import Typeface

    typeface = Typeface(options.font, options.font_italic, options.font_bold)
    setter = layout.Setter(options.trim, typeface, options.point)
    write(book, layout.bind(book, setter, options.press), setter.paper, typeface, stream)


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [pdf]
