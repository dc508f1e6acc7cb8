"""A sheet's print set-up: paper, scale, running heads and where its pages turn."""

from bisect import bisect_right
from collections.abc import Sequence
from math import ceil

from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from tablegen import layout
from tablegen_xlsx.cells import legible
from tablegen_xlsx.sheet import Sheet, letter

POINTS_PER_FIGURE = 5.25
_PAPER_CODES = {"letter": 1, "legal": 5, "a3": 8, "a4": 9, "a5": 11, "b5": 34}
_MARGIN, _FOOT = 36, 50
_MOST_BREAKS = 1023


def set_up(sheet: Sheet, paper_name: str, title: str, wanted: float = 0.0) -> float:
    """Fit a sheet to the paper's width, and return the height of rows that a page then holds.

    The print shrinks a little more if that makes room for the height `wanted`.
    """
    paper, worksheet = layout.Paper.named(paper_name), sheet.worksheet
    setup = worksheet.page_setup
    if code := _PAPER_CODES.get(paper_name.strip().lower()):
        setup.paperSize = code
    else:
        setup.paperWidth = f"{paper.width * 25.4 / 72:.0f}mm"
        setup.paperHeight = f"{paper.height * 25.4 / 72:.0f}mm"
    needed = max(POINTS_PER_FIGURE * sum(sheet.widths), 1)
    width, height = sorted([paper.width, paper.height])
    setup.orientation = "portrait"
    if (width - 2 * _MARGIN) / needed < 0.65:
        setup.orientation, width, height = "landscape", height, width
    scale = (width - 2 * _MARGIN) / needed
    across = ceil(0.5 / scale)
    worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    setup.fitToWidth, setup.fitToHeight = across, 0
    # Programs differ a little in the width of a column, and so in the scale.
    room, scale, side = 0.96 * (height - _MARGIN - _FOOT), min(scale * across, 1), _MARGIN / 72
    if across == 1 and 1 < wanted * scale / room < 1.3:
        scale = room / (wanted + 1)
        side = round((width - scale * needed) / 2 / 72, 2)
    worksheet.page_margins = PageMargins(side, side, _MARGIN / 72, _FOOT / 72, 0.2, 0.35)
    worksheet.print_options.horizontalCentered = True
    assert worksheet.oddFooter is not None
    for item, text in (
        (worksheet.oddFooter.left, " ".join(legible(title)[:80].split()).replace("&", "&&")),
        (worksheet.oddFooter.right, "&P"),
    ):
        item.text, item.font = text, "Times New Roman,Italic"
    return room / scale


def repeat_heads(sheet: Sheet, rows: int, columns: int) -> None:
    """Print the first rows and columns on every page, if the pages turn that way.

    LibreOffice opens a workbook the slower for each of these, so no sheet has one in vain.
    """
    worksheet = sheet.worksheet
    if worksheet.row_breaks.brk:
        worksheet.print_title_rows = f"1:{rows}"
    if columns and worksheet.page_setup.fitToWidth != 1:
        worksheet.print_title_cols = f"A:{letter(columns - 1)}"


def turn_pages(
    sheet: Sheet, above: int, tops: Sequence[float], room: float, *choices: Sequence[int]
) -> None:
    """Break the pages of a body that has `above` rows over it, and its lines at these `tops`.

    A page ends at the last line that fits of the first of the `choices` that has one.
    """
    breaks, start = [], 0
    while (fitting := bisect_right(tops, tops[start] + room) - 1) < len(tops) - 1:
        ends = (lines[index - 1] for lines in choices if (index := bisect_right(lines, fitting)))
        start = next((end for end in ends if end > start), max(fitting, start + 1))
        breaks.append(start)
    for line in breaks[:_MOST_BREAKS]:
        sheet.worksheet.row_breaks.append(Break(id=above + line))
