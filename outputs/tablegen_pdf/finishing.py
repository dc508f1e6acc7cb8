"""What is done to painted pages: putting in those made elsewhere, and imposing a booklet."""

import io
from collections.abc import Sequence
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
)

import tablegen as tg
from tablegen import layout
from tablegen_pdf.archive import make_archival
from tablegen_pdf.measuring import measure
from tablegen_pdf.options import Options


def finished(
    data: bytes, sheets: Sequence[layout.Sheet], paper: layout.Paper, options: Options
) -> bytes:
    """A painted document, finished as the options ask."""
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(data)))
    _insert_pages(writer, sheets, paper, options.pdfa)
    if options.booklet:
        writer = _booklet(writer, paper)
    if options.rules.bare:
        writer.metadata = None
        writer.root_object.pop("/Outlines", None)
    if options.pdfa:
        make_archival(writer)
    result = io.BytesIO()
    writer.write(result)
    return result.getvalue()


def _insert_pages(
    writer: PdfWriter, sheets: Sequence[layout.Sheet], paper: layout.Paper, for_archive: bool
) -> None:
    readers: dict[tg.Insert, PdfReader] = {}
    for sheet, page in zip(sheets, writer.pages, strict=False):
        for mark in sheet.marks:
            if not isinstance(mark, layout.Inserted):
                continue
            if mark.insert not in readers:
                readers[mark.insert] = PdfReader(io.BytesIO(mark.insert.data))
                _warn_of_losses(mark.insert, readers[mark.insert], for_archive)
            height = mark.scale * mark.insert.sizes[mark.page][1]
            x = paper.left(sheet.recto) + mark.x
            y = paper.height - paper.margin - mark.y - height
            if mark.x < 0 or mark.y < 0:  # A page of the book's own size covers the margins too.
                x = y = 0.0
            form = _as_form(writer, readers[mark.insert].pages[mark.page])
            _show(writer, page, [(form, mark.scale, x, y)])


def _warn_of_losses(insert: tg.Insert, reader: PdfReader, for_archive: bool) -> None:
    name = insert.path.name
    kinds = {
        each.get_object().get("/Subtype")
        for page in reader.pages
        for each in page.annotations or ()
    }
    if kinds - {"/Link", "/Popup"}:
        tg.warn(f"The comments and form fields of {name} are left out. Flatten it, to keep them.")
    if for_archive:
        loose = sorted({font for page in reader.pages for font in measure(page).loose_fonts})
        cause = f"lacks the font {loose[0]}" if loose else "is copied as it is"
        tg.warn(f"{name} {cause}, so the book is PDF/A only if that file is. Export it as PDF/A.")


def _as_form(writer: PdfWriter, page: PageObject) -> Any:
    """A page as a form, to be shown on another: upright, with its corner at the origin."""
    box = page.trimbox
    left, right = sorted((float(box.left), float(box.right)))
    bottom, top = sorted((float(box.bottom), float(box.top)))
    turned = Transformation().rotate(-page.rotation)
    corners = [turned.apply_on((x, y)) for x in (left, right) for y in (bottom, top)]
    upright = turned.translate(-min(x for x, _ in corners), -min(y for _, y in corners))

    contents = page.get_contents()
    stream = DecodedStreamObject()
    stream.set_data(b"" if contents is None else contents.get_data())
    form = stream.flate_encode()
    form[NameObject("/Type")] = NameObject("/XObject")
    form[NameObject("/Subtype")] = NameObject("/Form")
    form[NameObject("/BBox")] = ArrayObject(map(FloatObject, (left, bottom, right, top)))
    form[NameObject("/Matrix")] = ArrayObject(FloatObject(round(n, 6)) for n in upright.ctm)
    for key in ("/Resources", "/Group"):
        if key in page:
            form[NameObject(key)] = page.raw_get(key).clone(writer)
    return writer._add_object(form)


def _show(
    writer: PdfWriter, page: PageObject, forms: list[tuple[Any, float, float, float]]
) -> None:
    """Make a page show only these forms, each with its scale and its lower left corner."""
    named, operators = DictionaryObject(), []
    for number, (form, scale, x, y) in enumerate(forms):
        named[NameObject(f"/Page{number}")] = form
        operators.append(f"q {scale:.6f} 0 0 {scale:.6f} {x:.3f} {y:.3f} cm /Page{number} Do Q")
    stream = DecodedStreamObject()
    stream.set_data("\n".join(operators).encode())
    page[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): named})
    page[NameObject("/Contents")] = writer._add_object(stream)


def _booklet(book: PdfWriter, paper: layout.Paper) -> PdfWriter:
    """Two pages to a side, in the order for sheets that are nested and folded together."""
    booklet = PdfWriter()
    booklet.metadata = book.metadata
    booklet.root_object[NameObject("/Lang")] = book.root_object["/Lang"]
    count = len(book.pages)
    for side in range(count // 2):
        pair = (side, count - 1 - side) if side % 2 else (count - 1 - side, side)
        left, right = (_as_form(booklet, book.pages[index]) for index in pair)
        sheet = booklet.add_blank_page(2 * paper.width, paper.height)
        _show(booklet, sheet, [(left, 1.0, 0.0, 0.0), (right, 1.0, paper.width, 0.0)])
    booklet.root_object[NameObject("/ViewerPreferences")] = DictionaryObject(
        {NameObject("/Duplex"): NameObject("/DuplexFlipShortEdge")}
    )
    size = " × ".join(f"{side * 25.4 / 72:.0f}" for side in (2 * paper.width, paper.height))
    tg.inform(
        f"The booklet's sheets are {size} mm, and it takes {count // 4}. "
        "Print on both sides, flipping on the short edge, and fold them together."
    )
    return booklet
