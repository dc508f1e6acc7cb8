"""Painting laid-out sheets into a PDF document."""

import os
from math import cos, radians, sin
from typing import Any, BinaryIO

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

import tablegen as tg
from tablegen.layout import Link, Paper, Picture, Rule, Run, Sheet
from tablegen_pdf.shapes import shape
from tablegen_pdf.text import TextWriter
from tablegen_pdf.typeface import Typeface


def write(
    book: tg.Book, sheets: list[Sheet], paper: Paper, typeface: Typeface, stream: BinaryIO
) -> None:
    """Write the sheets as one document."""
    canvas: Any = Canvas(
        stream,
        pagesize=(paper.width, paper.height),
        initialFontName=typeface.font("regular").fontName,
        pageCompression=1,
        invariant=1 if os.environ.get("SOURCE_DATE_EPOCH") else None,
        lang="en",
    )
    canvas.setTitle(book.title)
    canvas.setAuthor(book.author)
    canvas.setSubject(", ".join(filter(None, [book.subtitle, *book.imprint])))
    canvas.setCreator(f"tablegen {tg.__version__}")
    if book.volume or any(sheet.side for sheet in sheets):
        canvas.setCatalogEntry("PageLayout", "/TwoPageRight" if sheets[0].recto else "/TwoPageLeft")
    if book.volume:
        canvas.showOutline()
    writer = TextWriter(typeface, canvas._doc)
    for index, sheet in enumerate(sheets):
        left, top = paper.left(sheet.recto), paper.height - paper.margin
        canvas.bookmarkPage(f"sheet{index}")
        for number, (level, text) in enumerate(sheet.entries):
            canvas.bookmarkPage(f"entry{index}.{number}")
            canvas.addOutlineEntry(text or " ", f"entry{index}.{number}", level, closed=True)
        operators = [f"q 1 0 0 1 {left:.2f} {top:.2f} cm"]
        for mark in sheet.marks:
            if isinstance(mark, Run):
                operators.append(writer.run(mark))
            elif isinstance(mark, Rule):
                x1, y1, x2, y2, weight = mark
                operators.append(f"{weight:g} w {x1:.2f} {-y1:.2f} m {x2:.2f} {-y2:.2f} l S")
            elif isinstance(mark, Link):
                x, y = left + mark.x, top - mark.y
                area = (x, y - mark.height, x + mark.width, y)
                canvas.linkAbsolute("", f"sheet{mark.sheet}", area, thickness=0)
            else:
                operators.append(_picture(mark, writer))
        canvas.addLiteral("\n".join([*filter(None, operators), "Q"]))
        canvas.showPage()
    # ASCII85 would add a quarter to the file and, in pure Python, more than that to the time.
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = before
    if typeface.borrowed:
        lacking = " ".join(sorted(typeface.borrowed))
        tg.warn(f"The font lacks these characters, which are set in Source Serif Pro: {lacking}")


def _picture(picture: Picture, writer: TextWriter) -> str:
    x, y, scale, figure = picture
    operators = [
        f"q {scale:.4f} 0 0 {scale:.4f} {x:.2f} {-y - figure.height * scale:.2f} cm 1 j 1 J",
        f"-0.5 -0.5 {figure.width + 1:.2f} {figure.height + 1:.2f} re W n",
    ]
    for item in figure.shapes:
        if isinstance(item, tg.Label):
            c, s = cos(radians(item.angle)), sin(radians(item.angle))
            lines = item.text.split("\n")
            baselines = [1.2 * item.size * line for line in range(len(lines))]
            text = writer.run(Run(0.0, baselines, lines, item.size, item.face, item.align))
            turned = f"{c:.4f} {s:.4f} {-s:.4f} {c:.4f} {item.x:.2f} {item.y:.2f} cm"
            operators.append(f"q {item.grey:g} g {item.grey:g} G {turned}\n{text} Q")
        else:
            operators.append(shape(item))
    return "\n".join([*operators, "Q"])
