"""Workbooks: almanac sheets to read and print, and tidy data sheets to compute with."""

from typing import BinaryIO

import tablegen as tg
from tablegen_xlsx.options import Options


@tg.output("xlsx", ".xlsx")
def xlsx(book: tg.Book, stream: BinaryIO, options: Options) -> None:
    """A workbook with almanac sheets, tidy data sheets and charts."""
    from tablegen_xlsx.workbook import assemble

    assemble(book, options).save(stream, book)


@tg.hookimpl
def tablegen_formats() -> list[tg.Format]:
    return [xlsx]
