"""Compressing finished pages on other cores, while the next ones are painted."""

import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from reportlab.pdfbase.pdfdoc import PDFArray, PDFName, PDFStream

# After each page a thread waits some milliseconds for the interpreter. It takes a few to keep up.
_THREADS = 4


@contextmanager
def compressing() -> Iterator[Callable[[Any], None]]:
    """A function of a canvas, to call after each `showPage`. All is done when the block ends."""
    with ThreadPoolExecutor(_THREADS) as pool:
        begun = []
        yield lambda canvas: begun.append(pool.submit(_compress, canvas._doc.Pages.pages[-1]))
    for each in begun:
        each.result()


def _compress(page: Any) -> None:
    """Give a page the contents that ReportLab would make as it saves the document."""
    contents: Any = PDFStream(content=zlib.compress(page.stream.encode()))
    contents.dictionary["Filter"] = PDFArray([PDFName("FlateDecode")])
    page.Contents, page.stream = contents, None
