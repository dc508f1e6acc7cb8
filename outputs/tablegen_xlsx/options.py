"""The options of a workbook."""

from typing import Literal

import tablegen as tg


class Options(tg.PageOptions, tg.DataOptions):
    formulas: bool = tg.option(False, "in a workbook: live differences, and look-up sheets")
    sheets: Literal["all", "almanac", "data"] = tg.option("all", "which sheets a workbook gets")
