"""The file itself: its sheets' names, its styles, and the archive that holds them."""

import io
import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import count
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.cell_range import MultiCellRange
from openpyxl.writer.excel import ExcelWriter

import tablegen as tg
from tablegen_xlsx.cells import TYPEFACE, Look, legible
from tablegen_xlsx.sheet import Sheet, letter

LONGEST_NAME = 31
_SIDES = {"l": "left", "r": "right", "t": "top", "b": "bottom"}
_ROWS = re.compile(r"<sheetData\s*/>|<sheetData>.*</sheetData>", re.DOTALL)
# Excel would flag every long number and early date, which are text on purpose.
_MEANT = (
    '<ignoredErrors><ignoredError sqref="{}" numberStoredAsText="1" twoDigitTextYear="1" '
    'formula="1"/></ignoredErrors>'
)
_LAST = re.compile("(?=<drawing|<tableParts|</worksheet>)")
# Only a sheet that may pass 2 GB gets 64-bit sizes, which some programs cannot read.
_HUGE = 15_000_000
# A cell is about 35 bytes of XML.
_MOST_CELLS_HELD = 1_500_000


class Package:
    """A workbook in the making."""

    def __init__(self, title: str, author: str) -> None:
        self.workbook = Workbook()
        self._scratch = self.workbook.worksheets[0]
        self.workbook.remove(self._scratch)
        self.sheets: list[Sheet] = []
        self._styles: dict[Look, int] = {}
        self._names = {"history"}  # Excel keeps this one for itself.
        properties = self.workbook.properties
        properties.title, properties.creator = legible(title), legible(author) or "tablegen"
        # With no clock in it, the same tables give the same bytes.
        properties.created = properties.modified = datetime(2000, 1, 1)

    def sheet(self, stem: str, part: str = "", kind: str = "") -> Sheet:
        """A new last sheet. The stem, then the part, give way to make a name legal and its own."""
        for number in count(1):
            mark = f"({number})" if number > 1 else ""
            tail = " ".join(filter(None, [mark, shorten(part, 21 - len(kind)), kind]))
            room = LONGEST_NAME - _length(tail) - bool(tail)
            name = f"{shorten(stem, room) or tg.local('Table')[:room]} {tail}".strip()
            if name.casefold() not in self._names:
                break
        self._names.add(name.casefold())
        self.sheets.append(Sheet(self.workbook.create_sheet(name), self._style))
        return self.sheets[-1]

    def arrange(self, sheets: Sequence[Sheet], opening: Sheet) -> None:
        """Put the sheets in this order, and choose the one that a reader sees first."""
        for place, sheet in enumerate(sheets):
            self.workbook.move_sheet(sheet.name, place - self.workbook.index(sheet.worksheet))
            sheet.worksheet.sheet_view.tabSelected = sheet is opening
        self.workbook.active = sheets.index(opening)

    def place_pictures(self, drawn: Mapping[tg.Figure, bytes]) -> None:
        """Put every sheet's pictures in the workbook, now that the figures are `drawn`."""
        for sheet in self.sheets:
            for content, anchor, width, height in sheet.pictures:
                image = Image(io.BytesIO(content if isinstance(content, bytes) else drawn[content]))
                image.width, image.height = width, height
                sheet.worksheet.add_image(image, anchor)

    def save(self, stream: BinaryIO, book: tg.Book) -> None:
        """Have openpyxl write the workbook with empty sheets, and copy it with the rows put in."""
        # Meanwhile a volume's other processes write the rows, if there is room to hold them.
        fits = book.volume and sum(sheet.cell_count for sheet in self.sheets) <= _MOST_CELLS_HELD
        # In two large shares, since a process waits after each until this one is free to read it.
        shares = [self.sheets[0::2], self.sheets[1::2]] if fits else []
        with book.begin(_rows_of, shares) as written:
            frame = self._without_rows()
            ready = {name: rows for share in written() for name, rows in share.items()}
        sheets = {sheet.worksheet.path.lstrip("/"): sheet for sheet in self.sheets}
        with ZipFile(frame) as source, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1) as file:
            for name in source.namelist():
                sheet = sheets.get(name)
                huge = sheet is not None and sheet.cell_count > _HUGE
                with file.open(name, "w", force_zip64=huge) as member:
                    if sheet is None:
                        member.write(source.read(name))
                        continue
                    before, after = _ROWS.split(source.read(name).decode())
                    extent = f"A1:{letter(max(len(sheet.widths), 1) - 1)}{max(sheet.rows, 1)}"
                    before = re.sub('(?<=<dimension ref=")[^"]*', extent, before)
                    after = _LAST.sub(_MEANT.format(extent), after, count=1)
                    member.write(f"{before}<sheetData>".encode())
                    for rows in ready.pop(sheet.name, None) or map(str.encode, sheet.xml()):
                        member.write(rows)
                    member.write(f"</sheetData>{after}".encode())

    def _without_rows(self) -> io.BytesIO:
        for sheet in self.sheets:
            sheet.worksheet.merged_cells = MultiCellRange(" ".join(sheet.merged))
        frame = io.BytesIO()
        ExcelWriter(self.workbook, ZipFile(frame, "w")).save()
        return frame

    def _style(self, look: Look) -> int:
        if look not in self._styles:
            cell = Cell(self._scratch, 1, 1)
            cell.number_format = look.format
            cell.font = Font(TYPEFACE, look.size, look.bold, look.italic, color=f"FF{look.colour}")
            cell.alignment = Alignment(
                look.align, look.vertical, wrap_text=look.wrap, indent=look.indent
            )
            cell.border = Border(**{_SIDES[side]: Side("thin") for side in look.rules})  # type: ignore[arg-type]
            if look.fill:
                cell.fill = PatternFill("solid", fgColor=f"FF{look.fill}")
            self._styles[look] = cell.style_id
        return self._styles[look]


def _rows_of(sheets: Sequence[Sheet]) -> dict[str, list[bytes]]:
    """The rows of each sheet as pieces of XML, by the sheet's name."""
    return {sheet.name: [rows.encode() for rows in sheet.xml()] for sheet in sheets}


def shorten(text: str, room: int) -> str:
    """As many whole words as fit in a sheet's name, without the characters it may not have."""
    text = " ".join(re.sub(r"[\[\]:*?/\\]", " ", legible(text)).replace("'", "’").split())
    while _length(text) > room:
        cut = text.rfind(" ", 0, room + 1)
        text = text[:cut] if cut >= room // 3 and cut > 0 else text[: min(room, len(text) - 1)]
        # A name should not end in a small word, such as "of the" or "de la".
        text = re.sub(r"(\s([a-zà]{1,3}|from|through)|[\s,;])+$", "", text)
    return text


def _length(text: str) -> int:
    """Excel counts a character beyond the basic plane as two."""
    return len(text.encode("utf-16-le")) // 2
