"""From a book to finished files: lay it out, paint it, finish it, check it, and cover it."""

import io
import warnings
from typing import BinaryIO

import tablegen as tg
from tablegen import layout
from tablegen_pdf.document import write
from tablegen_pdf.options import Options
from tablegen_pdf.printers import INCH, printer_named
from tablegen_pdf.typeface import Typeface


def typeface_for(options: Options) -> Typeface:
    """The type that the options ask for."""
    fonts = (options.font, options.font_italic, options.font_bold)
    return Typeface(*fonts, small_letters=not options.floors.type)


def laid_out(
    book: tg.Book, options: Options, typeface: Typeface
) -> tuple[list[layout.Sheet], layout.Setter]:
    """The book's sheets. A printer's gutter follows their number, which follows the gutter."""
    is_bound = options.press or options.booklet or options.printer is not None
    open_right = options.press if options.open_right is None else options.open_right
    paper = options.trim
    while True:
        setter = layout.Setter(paper, typeface, options.point, floors=options.floors, turns=True)
        # Only the warnings of the last trial are true of the book.
        with warnings.catch_warnings(record=True, action="always") as raised:
            sheets = layout.bind(book, setter, is_bound, open_right=open_right)
        needed = options.trim_for(len(sheets))
        if needed.left(recto=True) <= paper.left(recto=True):
            break
        paper = needed
    for warning in {str(each.message): each.message for each in raised or ()}.values():
        warnings.warn(warning, stacklevel=2)
    return sheets, setter


def publish(book: tg.Book, stream: BinaryIO, options: Options) -> None:
    """Write the book to a stream, and its cover to the file that the options name."""
    if options.cover and not book.volume:
        raise tg.InputError("A cover is for a volume. Use `tablegen build`, or drop --cover.")
    typeface = typeface_for(options)
    sheets, setter = laid_out(book, options, typeface)
    has_links = not (options.rules.bare or options.booklet)
    painted = io.BytesIO()
    write(book, sheets, setter, typeface, painted, has_links)
    data = painted.getvalue()

    has_inserts = any(isinstance(mark, layout.Inserted) for s in sheets for mark in s.marks)
    if has_inserts or options.rules.bare or options.booklet or options.pdfa:
        from tablegen_pdf.finishing import finished

        data = finished(data, sheets, setter.paper, options)
    if options.cover:
        from tablegen_pdf.cover import cover

        wrapper = cover(book, len(sheets), setter, typeface, options)
        with tg.replacing(options.cover) as file:
            file.write(wrapper)
    stream.write(data)
    typeface.warn_of_doubts()
    if options.printer:
        from tablegen_pdf.preflight import report

        report(data, sheets, setter, options.rules)
        if options.margin and layout.parse_length(options.margin) < options.rules.margin * INCH:
            tg.warn(
                f"The margin is widened to the {options.rules.margin} in that the printer asks."
            )
    elif options.press:
        _tell_of_printers(sheets)


def _tell_of_printers(sheets: list[layout.Sheet]) -> None:
    kdp = printer_named("kdp")
    marks = (mark for sheet in sheets for mark in layout.every_mark(sheet.marks))
    smallest = min(mark.size for mark in marks if isinstance(mark, layout.Run))
    tg.inform(
        f"The smallest type is {smallest:g} pt, and there are fine rules. A printer on demand may "
        f"want {kdp.type_pt:g} pt, lines of {kdp.line_pt:g} pt and wider margins: use --printer."
    )
