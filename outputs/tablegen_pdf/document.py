"""Painting laid-out sheets into a PDF document."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from math import cos, radians, sin
from typing import Any, BinaryIO

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

import tablegen as tg
from tablegen import layout
from tablegen.layout import Justified, Link, Mark, Photo, Picture, Rule, Run, Sheet, Turned
from tablegen_pdf.compression import compressing
from tablegen_pdf.shapes import Ink, shape
from tablegen_pdf.text import TextWriter
from tablegen_pdf.typeface import Typeface

# The flag of an annotation that is to be printed, which PDF/A asks of every link.
_PRINTABLE = 4


@contextmanager
def document(
    stream: BinaryIO, book: tg.Book, size: tuple[float, float], typeface: Typeface
) -> Iterator[Any]:
    """A ReportLab canvas with the book's metadata, which is saved at the end."""
    canvas: Any = Canvas(
        stream,
        pagesize=size,
        initialFontName=typeface.font("regular").fontName,
        pageCompression=1,
        invariant=1 if os.environ.get("SOURCE_DATE_EPOCH") else None,
        lang=tg.language().replace("_", "-"),
    )
    canvas.setTitle(book.title)
    canvas.setAuthor(book.author)
    canvas.setSubject(", ".join(filter(None, [book.subtitle, *book.imprint])))
    canvas.setCreator(f"tablegen {tg.__version__}")
    # ASCII85 would add a quarter to the file and, in pure Python, more than that to the time.
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        yield canvas
        canvas.save()
    finally:
        rl_config.useA85 = before


def write(
    book: tg.Book,
    sheets: list[Sheet],
    setter: layout.Setter,
    typeface: Typeface,
    stream: BinaryIO,
    has_links: bool = True,
) -> None:
    """Write the sheets as one document. Pages made elsewhere are left blank."""
    paper = setter.paper
    size = (paper.width, paper.height)
    with document(stream, book, size, typeface) as canvas, compressing() as compress_last_page:
        if book.volume or any(sheet.side for sheet in sheets):
            opening = "/TwoPageRight" if sheets[0].recto else "/TwoPageLeft"
            canvas.setCatalogEntry("PageLayout", opening)
        if book.volume and has_links:
            canvas.showOutline()
        painter = Painter(canvas, typeface, Ink(setter.floors.line, setter.floors.ink))
        for index, sheet in enumerate(sheets):
            left, top = paper.left(sheet.recto), paper.height - paper.margin
            painter.paint(sheet.marks, left, top)
            if has_links:
                _link(canvas, sheet, index, left, top)
            canvas.showPage()
            compress_last_page(canvas)


def _link(canvas: Any, sheet: Sheet, index: int, left: float, top: float) -> None:
    """A sheet's bookmarks, and its links to other sheets."""
    canvas.bookmarkPage(f"sheet{index}")
    entries = [(0, sheet.chapter)] if sheet.opens else []
    entries += [(level + bool(sheet.chapter), text) for level, text in sheet.entries]
    for number, (level, text) in enumerate(entries):
        canvas.bookmarkPage(f"entry{index}.{number}")
        canvas.addOutlineEntry(text or " ", f"entry{index}.{number}", level, closed=True)
    for mark in sheet.marks:
        if isinstance(mark, Link):
            x, y = left + mark.x, top - mark.y
            area = (x, y - mark.height, x + mark.width, y)
            canvas.linkAbsolute("", f"sheet{mark.sheet}", area, thickness=0, F=_PRINTABLE)


class Painter:
    """Paints marks on the pages of one canvas."""

    def __init__(self, canvas: Any, typeface: Typeface, ink: Ink) -> None:
        self._canvas, self._ink = canvas, ink
        self._writer = TextWriter(typeface, canvas._doc, ink.thinnest)
        self._recent_rule = lru_cache(maxsize=512)(self._rule)  # Pages are ruled alike.

    def paint(
        self, marks: Sequence[Mark], left: float, top: float, grey: float | None = None
    ) -> None:
        """Paint marks whose origin is at (left, top) on the page, with text in black or a grey."""
        colour = "" if grey is None else self._ink.both(grey)
        body = self._operators(marks)
        self._canvas.addLiteral(f"q 1 0 0 1 {left:.2f} {top:.2f} cm {colour}\n{body}\nQ")
        for mark in marks:
            if isinstance(mark, Photo):
                from tablegen_pdf.images import printable

                corner = (left + mark.x, top - mark.y - mark.height)
                self._canvas.drawImage(printable(mark.image), *corner, mark.width, mark.height)

    def _operators(self, marks: Sequence[Mark]) -> str:
        operators = []
        for mark in marks:
            if isinstance(mark, Run):
                operators.append(self._writer.run(mark))
            elif isinstance(mark, Rule):
                operators.append(self._recent_rule(mark))
            elif isinstance(mark, Picture):
                operators.append(self._picture(mark))
            elif isinstance(mark, Justified):
                operators.append(f"{mark.extra:.4f} Tw {self._writer.run(mark.run)} 0 Tw")
            elif isinstance(mark, Turned):
                operators.append(f"q 0 1 -1 0 0 {-mark.y:.2f} cm\n{self._operators(mark.marks)}\nQ")
        return "\n".join(filter(None, operators))

    def _rule(self, rule: Rule) -> str:
        x1, y1, x2, y2, weight = rule
        line = f"{x1:.2f} {-y1:.2f} m {x2:.2f} {-y2:.2f} l S"
        if weight < self._ink.thinnest:
            return f"q {self._ink.pen(weight, 0.0)} {line} Q"
        return f"{weight:g} w {line}"

    def _picture(self, picture: Picture) -> str:
        x, y, scale, figure = picture
        ink = self._ink.scaled(scale)
        operators = [
            f"q {scale:.6f} 0 0 {scale:.6f} {x:.2f} {-y - figure.height * scale:.2f} cm 1 j 1 J",
            f"-0.5 -0.5 {figure.width + 1:.2f} {figure.height + 1:.2f} re W n",
        ]
        for item in figure.shapes:
            if not isinstance(item, tg.Label):
                operators.append(shape(item, ink))
                continue
            # A label is painted at the page's own scale, so that its size is exact.
            c, s = cos(radians(item.angle)) / scale, sin(radians(item.angle)) / scale
            size, lines = round(item.size * scale, 3), item.text.split("\n")
            baselines = [1.2 * size * line for line in range(len(lines))]
            text = self._writer.run(Run(0.0, baselines, lines, size, item.face, item.align))
            turned = f"{c:.6f} {s:.6f} {-s:.6f} {c:.6f} {item.x:.2f} {item.y:.2f} cm"
            operators.append(f"q {ink.both(item.grey)} {turned}\n{text} Q")
        return "\n".join([*operators, "Q"])
