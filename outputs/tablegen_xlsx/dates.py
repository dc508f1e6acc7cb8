"""A column of instants as sheet columns: the weekday, the date and the time of day."""

from collections.abc import Sequence

import numpy as np

import tablegen as tg
from tablegen import layout
from tablegen.numeric import DAY, Readings
from tablegen_xlsx.cells import FIRST_DATE, Look, SheetColumn, serials
from tablegen_xlsx.numbers import sexagesimal, text_sheet_column

# What tells a spreadsheet the language of a month's name. Other languages get text.
_LOCALES = {"en": "[$-409]", "fr": "[$-40C]", "de": "[$-407]", "es": "[$-C0A]"}
_ENGLISH_MONTHS = [name[:3] for name in layout.MONTHS]
_SUNDAY = 6


def instant_sheet_columns(column: tg.Column) -> list[SheetColumn]:
    """Dates are in full on every line, since a sheet has no running head."""
    instants, style = column.values, column.style
    assert isinstance(style, tg.When)
    if not isinstance(instants, tg.Instants):
        return [text_sheet_column([""] * len(column))]
    readings = instants.rounded(style.tick).local if style.fields else instants.local
    days = readings.astype("datetime64[D]")
    sheet_columns = _calendar(days, style) if style.date else []
    if style.fields:
        ticks = (readings.astype(np.int64) % DAY // style.tick).tolist()
        for row in np.flatnonzero(np.isnat(readings)):
            ticks[row] = None
        sheet_columns += _clock(ticks, style)
    return sheet_columns


def _calendar(days: Readings, style: tg.When) -> list[SheetColumn]:
    dates = days.tolist()
    years = {date.year for date in dates[:-1] or dates if date}
    with_year = len(years) > 1 if style.year is None else style.year
    sample = tg.local(tg.say("{month} {day}", month="month", day="day"))
    day_first = sample.index("day") < sample.index("month")

    def in_order(year: str, month: str, day: str) -> str:
        fields = [year] * with_year + [month, day]
        return " ".join(reversed(fields) if day_first else fields)

    width = 8 + 5 * with_year + day_first
    locale = _LOCALES.get(tg.language())
    if locale is None or (days < FIRST_DATE).any():
        months = [tg.local(tg.month_name(number, short=True)) for number in range(1, 13)]
        months = _ENGLISH_MONTHS if tg.language() == "en" else months
        texts = [d and in_order(str(d.year), months[d.month - 1], f"{d.day:02}") for d in dates]
        column = SheetColumn(texts, Look(align="right"), width)
    else:
        shape = locale + in_order("yyyy", "mmm", "dd")
        column = SheetColumn(serials(days), Look(shape, "right"), width)
    if not style.weekday:
        return [column]
    names = [tg.local(tg.weekday_name(number, short=True)) for number in range(7)]
    weekdays = [date and date.weekday() for date in dates]
    bold = column.look._replace(bold=True)
    column.others = {row: bold for row, weekday in enumerate(weekdays) if weekday == _SUNDAY}
    cells = [None if weekday is None else names[weekday] for weekday in weekdays]
    return [SheetColumn(cells, Look(size=9, italic=True), 4.8), column]


def _clock(ticks: Sequence[int | None], style: tg.When) -> list[SheetColumn]:
    shape = {"hm": "hh:mm", "hms": "hh:mm:ss"}.get(style.fields)
    if shape is None or style.places > (3 if style.fields == "hms" else 0):
        return sexagesimal(ticks, tg.Time(style.fields, style.places)).sheet_columns
    shape += "." + "0" * style.places if style.places else ""
    tick = style.tick
    fractions = [None if count is None else count * tick / DAY for count in ticks]
    return [SheetColumn(fractions, Look(shape, "right"), len(shape) + 2)]
