"""Measuring a PDF with PDFium, which shares nothing with the code that wrote or checked it."""

import ctypes
from math import sqrt
from types import SimpleNamespace

import pypdfium2 as pdfium
import pypdfium2.raw as raw


def texts(path):
    """The text of each page."""
    return [page.get_textpage().get_text_bounded() for page in pdfium.PdfDocument(path)]


def measured(path):
    """For each page: its sizes of type, weights of line and greys, and its margins in inches."""
    return [measured_page(page) for page in pdfium.PdfDocument(path)]


def measured_page(page):
    """The same for one of PDFium's pages."""
    found = SimpleNamespace(sizes=set(), weights=set(), greys=set(), embedded=True)
    number, fills, strokes = ctypes.c_float(), ctypes.c_int(), ctypes.c_int()
    colour = [ctypes.c_uint() for _ in "rgba"]
    for item in page.get_objects():
        a, b, c, d, *_ = item.get_matrix().get()
        scale = sqrt(abs(a * d - b * c))
        if item.type == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFTextObj_GetFontSize(item, number)
            found.sizes.add(round(number.value * scale, 2))
            found.embedded &= bool(raw.FPDFFont_GetIsEmbedded(raw.FPDFTextObj_GetFont(item)))
        elif item.type == raw.FPDF_PAGEOBJ_PATH:
            raw.FPDFPath_GetDrawMode(item, fills, strokes)
            if strokes.value:
                raw.FPDFPageObj_GetStrokeWidth(item, number)
                found.weights.add(round(number.value * scale, 3))
            if fills.value and raw.FPDFPageObj_GetFillColor(item, *colour):
                found.greys.add(colour[0].value)
    # What is clipped is not printed, so the margins are measured on the page as it is seen.
    ink = page.render(scale=1, grayscale=True).to_pil().point(lambda grey: 255 * (grey < 250))
    left, top, right, bottom = ink.getbbox() or (ink.width, ink.height, 0, 0)
    found.margins = [edge / 72 for edge in (left, top, ink.width - right, ink.height - bottom)]
    return found
