"""A table or a volume as one web page, which fetches nothing and needs no script."""

from typing import BinaryIO

import tablegen as tg


@tg.output("html", ".html", ".htm")
def html(book: tg.Book, stream: BinaryIO, options: tg.PageOptions) -> None:
    """One web page in almanac style, for a screen, a phone or a printer."""
    from tablegen_html.document import document

    for piece in document(book, options):
        stream.write(piece.encode(errors="replace"))


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [html]
