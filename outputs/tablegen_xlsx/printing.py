"""A sheet's print set-up: paper, scale, running heads and where its pages turn."""

from bisect import bisect_right
from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.cells import legible
from tablegen_xlsx.sheet import Sheet, letter

POINTS_PER_FIGURE = 5.25


class _Standard(NamedTuple):
    code: int
    size: str


# The papers that a workbook can name, from the smallest up. It cannot give a size of its own.
_PAPERS = {
    "A5": _Standard(11, "A5"),
    "B5": _Standard(34, "B5"),
    "Letter": _Standard(1, "Letter"),
    "A4": _Standard(9, "A4"),
    "Legal": _Standard(5, "8.5x14in"),
    "A3": _Standard(8, "A3"),
}
_MARGIN, _FOOT = 36, 50
_MOST_BREAKS = 1023


def set_up(sheet: Sheet, paper_name: str, title: str, wanted: float = 0.0) -> float:
    """Fit a sheet to the paper's width, and return the height of rows that a page then holds.

    The print shrinks a little more if that makes room for the height `wanted`.
    """
    paper, worksheet = layout.Paper.named(paper_name), sheet.worksheet
    setup = worksheet.page_setup
    name = _holding(paper)
    setup.paperSize = _PAPERS[name].code
    paper = layout.Paper.named(_PAPERS[name].size)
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


def _holding(paper: layout.Paper) -> str:
    """The name of the smallest standard paper that holds this one, or else of the largest."""
    short, long = sorted([paper.width, paper.height])
    sizes = {name: layout.Paper.named(standard.size) for name, standard in _PAPERS.items()}
    holding = (n for n, size in sizes.items() if size.width > short - 1 and size.height > long - 1)
    return next(holding, "A3")


def tell_of_paper(paper_name: str) -> None:
    """Say so if the sheets are set up for another paper than the one asked for."""
    paper = layout.Paper.named(paper_name)
    name = _holding(paper)
    standard = layout.Paper.named(_PAPERS[name].size)
    if abs(standard.width + standard.height - paper.width - paper.height) > 2:
        tg.inform(
            f"A workbook cannot name {paper_name} paper, so its sheets are set up for {name}."
        )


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
