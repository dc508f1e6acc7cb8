"""A column of instants as sheet columns: the weekday, the date and the time of day."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen.numeric import DAY
from tablegen_xlsx.cells import FIRST_DATE, Look, SheetColumn, serials
from tablegen_xlsx.numbers import sexagesimal, text_sheet_column

_ENGLISH = "[$-409]"
_WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
_MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def instant_sheet_columns(column: tg.Column) -> list[SheetColumn]:
    """Dates are in full on every line, since a sheet has no running head."""
    instants, style = column.values, column.style
    assert isinstance(style, tg.When)
    if not isinstance(instants, tg.Instants):
        return [text_sheet_column([""] * len(column))]
    readings = instants.rounded(style.tick).local if style.fields else instants.local
    days = readings.astype("datetime64[D]")
    sheet_columns = []
    if style.date:
        dates = days.tolist()
        years = {date.year for date in dates[:-1] or dates if date}
        with_year = len(years) > 1 if style.year is None else style.year
        if style.weekday:
            names = [date and _WEEKDAYS[date.weekday()] for date in dates]
            sheet_columns.append(SheetColumn(names, Look(size=9, italic=True), 4.8))
        if (days < FIRST_DATE).any():
            texts = [
                date and f"{date.year} " * with_year + f"{_MONTHS[date.month - 1]} {date.day:02}"
                for date in dates
            ]
            sheet_column = SheetColumn(texts, Look(align="right"), 8 + 5 * with_year)
        else:
            shape = _ENGLISH + "yyyy " * with_year + "mmm dd"
            sheet_column = SheetColumn(serials(days), Look(shape, "right"), 8 + 5 * with_year)
        if style.weekday:
            bold = sheet_column.look._replace(bold=True)
            sheet_column.others = {row: bold for row, name in enumerate(names) if name == "Sun"}
        sheet_columns.append(sheet_column)
    if style.fields:
        ticks = (readings.astype(np.int64) % DAY // style.tick).tolist()
        for row in np.flatnonzero(np.isnat(readings)):
            ticks[row] = None
        sheet_columns += _clock(ticks, style)
    return sheet_columns


def _clock(ticks: Sequence[int | None], style: tg.When) -> list[SheetColumn]:
    shape = {"hm": "hh:mm", "hms": "hh:mm:ss"}.get(style.fields)
    if shape is None or style.places > (3 if style.fields == "hms" else 0):
        return sexagesimal(ticks, tg.Time(style.fields, style.places)).sheet_columns
    shape += "." + "0" * style.places if style.places else ""
    tick = style.tick
    fractions = [None if count is None else count * tick / DAY for count in ticks]
    return [SheetColumn(fractions, Look(shape, "right"), len(shape) + 2)]
