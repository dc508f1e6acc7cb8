"""The options of a workbook."""

from typing import Literal

import tablegen as tg

# Thousands of pages, whose layout would take several times the memory of their data.
MOST_PRINTED_ROWS = 200_000
# The memory that a value takes on a data sheet, and on an almanac sheet.
_BYTES_AS_DATA, _BYTES_AS_PRINTED = 12, 130


class Options(tg.PageOptions, tg.DataOptions):
    formulas: bool = tg.option(False, "in a workbook: live differences, and look-up sheets")
    sheets: Literal["all", "almanac", "data"] = tg.option("all", "which sheets a workbook gets")

    def bytes_per_value(self, rows: int) -> float:
        printed = self.sheets == "almanac" or (self.sheets == "all" and rows <= MOST_PRINTED_ROWS)
        return _BYTES_AS_DATA + _BYTES_AS_PRINTED * printed
