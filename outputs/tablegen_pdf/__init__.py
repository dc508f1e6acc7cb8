"""PDF pages, with embedded fonts, bookmarks and linked contents, or finished for a printer."""

from typing import BinaryIO

import tablegen as tg
from tablegen import layout
from tablegen_pdf.options import Options


def _faults(book: tg.Book, options: Options) -> list[str]:
    from tablegen_pdf.publishing import laid_out, typeface_for

    return layout.faults(*laid_out(book, options, typeface_for(options)))


@tg.output("pdf", ".pdf", faults=_faults)
def pdf(book: tg.Book, stream: BinaryIO, options: Options) -> None:
    """Pages for print."""
    from tablegen_pdf.publishing import publish

    publish(book, stream, options)


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [pdf]
