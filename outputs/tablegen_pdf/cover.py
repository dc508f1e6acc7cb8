"""A paperback's cover: back, spine and front on one sheet, with bleed all round."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from pypdf import PdfReader, PdfWriter

import tablegen as tg
from tablegen import layout
from tablegen_pdf import barcode
from tablegen_pdf.document import Painter, document
from tablegen_pdf.options import Options
from tablegen_pdf.printers import INCH
from tablegen_pdf.shapes import Ink
from tablegen_pdf.typeface import Typeface

# A figure's greys run from gold, for black, to the night sky, for white.
_NIGHT, _GOLD = (0.047, 0.086, 0.188), (0.961, 0.843, 0.573)
# Nothing that matters stands nearer than this to a cut or a fold, in points.
_SAFE = 0.5 * INCH
# No type on a cover is smaller than this, nor any on a spine larger, in points.
_SMALLEST_PT, _LARGEST_SPINE_PT = 7.0, 14.0
_MOST_TOPICS = 10


@dataclass(frozen=True)
class _Area:
    """A box on the sheet, in points from its top left corner."""

    x: float
    y: float
    width: float
    height: float


def cover(
    book: tg.Book, pages: int, setter: layout.Setter, typeface: Typeface, options: Options
) -> bytes:
    """The PDF of the cover for a book of so many pages."""
    rules, paper = options.rules, setter.paper
    bleed = rules.bleed * INCH
    spine = layout.parse_length(options.spine) if options.spine else rules.spine(pages) * INCH
    if options.booklet and not options.spine:
        spine = 0.0
    size = (2 * (bleed + paper.width) + spine, 2 * bleed + paper.height)
    stream = io.BytesIO()
    with document(stream, book, size, typeface) as canvas:
        canvas.setTrimBox((bleed, bleed, size[0] - bleed, size[1] - bleed))
        canvas.setBleedBox((0, 0, *size))
        sheet = _Cover(canvas, book, setter, typeface, size)
        sheet.back(_Area(bleed, bleed, paper.width, paper.height))
        sheet.front(_Area(bleed + paper.width + spine, bleed, paper.width, paper.height))
        room = spine - 2 * rules.spine_text_margin * INCH
        is_lettered = pages >= rules.spine_text_pages and sheet.spine(room, paper.height)
        canvas.showPage()
    thin = "" if is_lettered else ", too thin for a title"
    tg.inform(
        f"The cover {options.cover} is {size[0] / INCH:.3f} × {size[1] / INCH:.3f} in with its "
        f"bleed. Its spine, for {pages} pages, is {spine / INCH:.3f} in{thin}."
    )
    return _without_metadata(stream.getvalue()) if rules.bare else stream.getvalue()


def _without_metadata(data: bytes) -> bytes:
    writer, stream = PdfWriter(clone_from=PdfReader(io.BytesIO(data))), io.BytesIO()
    writer.metadata = None
    writer.write(stream)
    return stream.getvalue()


class _Cover:
    def __init__(
        self,
        canvas: Any,
        book: tg.Book,
        setter: layout.Setter,
        typeface: Typeface,
        size: tuple[float, float],
    ) -> None:
        self._canvas, self._book, self._setter = canvas, book, setter
        self._width, self._height = size
        # Lettering is measured in fortieths of the page's width, to suit any size of book.
        self._em = min(setter.paper.width, 0.75 * setter.paper.height) / 40
        self._painter = Painter(canvas, typeface, Ink(setter.floors.line, tones=(_GOLD, _NIGHT)))
        self._emblem = book.emblem(True) if book.emblem and book.cover_image is None else None
        self._black = Painter(canvas, typeface, Ink())
        self._fill(_Area(0, 0, *size), _NIGHT)

    def front(self, page: _Area) -> None:
        """The title above, the year and the site below, and the picture or the sky between."""
        book, em = self._book, self._em
        top = self._words(book.title, page, page.y + _SAFE + em, 3.1 * em, "bold", 0.17)
        top = self._words(book.subtitle, page, top + 0.3 * em, 1.35 * em, "italic", 0.07) + 1.2 * em
        bottom = self._publisher(page)
        names = [line for line in book.imprint[:-1] or book.imprint if line][:2]
        if names:
            bottom -= 3.9 * em
            self._words(" · ".join(names[::-1]), page, bottom + 0.7 * em, 2.0 * em, "regular", 0.05)
        if book.cover_image is not None:
            self._photo(
                book.cover_image, _Area(page.x, top, self._width - page.x, bottom - top - em)
            )
        elif (figure := self._emblem) is not None:
            side = min(page.width - 2 * _SAFE, bottom - top - 0.5 * em)
            x, y = page.x + (page.width - side) / 2, (top + bottom - side) / 2
            self._paint([layout.Picture(x, y, side / figure.width, figure)])

    def _publisher(self, page: _Area) -> float:
        """The author and the logo at the foot of the front. Returns the top of what they take."""
        book, em = self._book, self._em
        foot = page.y + page.height - _SAFE
        if book.logo is None:
            self._words(book.author, page, foot - 1.8 * em, 1.2 * em, "regular", 0.035)
            return foot - 2.6 * em * bool(book.author)
        # A logo is drawn for white paper, so it stands on a white plate.
        scale = min(3.6 * em / book.logo.height, 0.3 * page.width / book.logo.width)
        wide, tall = scale * book.logo.width, scale * book.logo.height
        size, room = 1.25 * em, page.width - 2 * _SAFE - wide - 3 * em
        while self._setter.height(book.author, room, size) > 3.6 * em and size > _SMALLEST_PT:
            size = max(0.93 * size, _SMALLEST_PT)
        lines = self._setter.wrap(book.author, room / size)
        words = self._setter.metrics.widest(lines) * size + em if lines else 0.0
        x, middle = page.x + (page.width - wide - words) / 2, foot - 2.4 * em
        plate = _Area(x - em, middle - 2.4 * em, wide + words + 2 * em, 4.8 * em)
        self._fill(plate, (1, 1, 1))
        top = middle - self._setter.height(book.author, room, size) / 2
        marks, _ = self._setter.paragraph(book.author, x + wide + em, top, room, size)
        logo = layout.Photo(x, middle - tall / 2, wide, tall, book.logo)
        layout.check_sharpness(logo)
        self._painter.paint([*marks, logo], 0.0, self._height, grey=1.0)
        return plate.y - 0.5 * em

    def back(self, page: _Area) -> None:
        """The blurb, what the book holds, and the barcode."""
        book, em = self._book, self._em
        column = _Area(page.x + 0.07 * page.width, page.y, 0.86 * page.width, page.height)
        y = self._words(book.title, column, page.y + 0.13 * page.height, 1.7 * em, "bold", 0.1)
        y = self._ornament(page, y)
        if book.blurb:
            blurb = "\n\n".join(layout.paragraphs(book.blurb))
            y = self._ornament(page, self._words(blurb, column, y, 1.1 * em, "regular", 0.3))
        chapters = [section.chapter for section in book.sections]
        titles = chapters if any(chapters) else [table.title for table in book.tables]
        topics = list(dict.fromkeys(filter(None, titles)))
        corner = page.y + page.height - _SAFE - barcode.HEIGHT
        size = max(1.1 * em, _SMALLEST_PT)
        for topic in topics[:_MOST_TOPICS]:
            if y + 4 * size < corner:
                y = self._words(topic, column, y, size, "italic", 0.05) + 0.45 * size
        if self._emblem is not None:
            size = max(0.8 * em, _SMALLEST_PT)
            room = page.width - 2 * _SAFE - barcode.WIDTH - 2 * em
            top = (
                corner
                + barcode.HEIGHT
                - self._setter.height(self._emblem.caption, room, size, "italic")
            )
            self._paint(
                self._setter.paragraph(
                    self._emblem.caption, page.x + _SAFE, top, room, size, "italic"
                )[0]
            )
        if book.isbn:
            left = page.x + page.width - _SAFE - barcode.WIDTH
            self._fill(_Area(left, corner, barcode.WIDTH, barcode.HEIGHT), (1, 1, 1))
            self._black.paint(barcode.marks(book.isbn), left, self._height - corner, grey=0.0)

    def spine(self, room: float, length: float) -> bool:
        """The title, read downward, if the spine has `room` across for it."""
        book, metrics = self._book, self._setter.metrics
        year = [line for line in book.imprint[:1] if line.isdecimal() and line not in book.title]
        for words in ([book.title, *year, book.author], [book.title, *year], [book.title]):
            text = "\u2003·\u2003".join(" ".join(each.split()) for each in words if each)
            ems = metrics.width(text, "bold") or 1.0
            size = min(room, _LARGEST_SPINE_PT, (length - 2 * _SAFE) / ems)
            if size >= _SMALLEST_PT:
                self._canvas.saveState()
                self._canvas.transform(0, -1, 1, 0, self._width / 2, self._height / 2)
                run = layout.Run(0.0, [0.26 * size], [text], size, "bold", "centre")
                self._painter.paint([run], 0.0, 0.0, grey=0.0)
                self._canvas.restoreState()
                return True
        return False

    def _words(
        self,
        text: str,
        page: _Area,
        y: float,
        size: float,
        face: Literal["regular", "italic", "bold"],
        most: float,
    ) -> float:
        """Centred text, made smaller to take at `most` that part of the page. Returns its foot."""
        setter, width = self._setter, page.width - 2 * _SAFE
        longest_word = setter.metrics.widest(text.split(), face)
        size = max(min(size, width / (longest_word or 1.0)), _SMALLEST_PT)
        while (height := setter.height(text, width, size, face)) > most * page.height:
            if size == _SMALLEST_PT:
                raise tg.InputError(f"{text[:40]!r}… is too long for the cover. Shorten it.")
            size = max(0.95 * size, _SMALLEST_PT)
        # The narrowest measure that needs no more lines makes them even.
        measure = width
        while 0.97 * measure > longest_word * size and text:
            if setter.height(text, 0.97 * measure, size, face) > height:
                break
            measure *= 0.97
        x = page.x + (page.width - measure) / 2
        self._paint(setter.paragraph(text, x, y, measure, size, face, "centre")[0])
        return y + height

    def _ornament(self, page: _Area, y: float) -> float:
        middle, em = page.x + page.width / 2, self._em
        self._paint(
            [layout.Rule(middle - 2 * em, y + 1.3 * em, middle + 2 * em, y + 1.3 * em, 0.8)]
        )
        return y + 2.6 * em

    def _photo(self, image: tg.Image, area: _Area) -> None:
        """A picture that fills an area, and is cropped to it."""
        scale = max(area.width / image.width, area.height / image.height)
        wide, tall = scale * image.width, scale * image.height
        x, y = area.x + (area.width - wide) / 2, area.y + (area.height - tall) / 2
        photo = layout.Photo(x, y, wide, tall, image)
        layout.check_sharpness(photo)
        self._canvas.saveState()
        self._canvas.addLiteral(f"{self._rectangle(area)} W n")
        self._paint([photo])
        self._canvas.restoreState()

    def _paint(self, marks: Sequence[layout.Mark]) -> None:
        self._painter.paint(marks, 0.0, self._height, grey=0.0)

    def _fill(self, area: _Area, colour: tuple[float, float, float]) -> None:
        red, green, blue = colour
        self._canvas.addLiteral(f"q {red:g} {green:g} {blue:g} rg {self._rectangle(area)} f Q")

    def _rectangle(self, area: _Area) -> str:
        bottom = self._height - area.y - area.height
        return f"{area.x:.3f} {bottom:.3f} {area.width:.3f} {area.height:.3f} re"
