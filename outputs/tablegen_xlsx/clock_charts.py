"""Charts of the time of day at which something happens, such as sunrise, through the year."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from openpyxl.chart import LineChart, Reference
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.drawing.line import LineProperties

import tablegen as tg
from tablegen.numeric import DAY, Floats, Readings
from tablegen_xlsx.cells import FIRST_DATE, Look, Packed, SheetColumn, legible, serials
from tablegen_xlsx.data import heading_of
from tablegen_xlsx.sheet import Sheet

_COLOURS = ("C77700", "1F3A5F", "2E7D5B", "9C3848", "6A5ACD", "777777", "3A9AD9", "8B6B3D")
_MOST_DAYS = 3700
_HOURS_BETWEEN_LINES = 3


@dataclass
class Clocks:
    """Some columns of one part that have a time for each of its `days`, to share a chart."""

    days: Readings
    columns: Sequence[tg.Column]

    @property
    def title(self) -> str:
        """What the chart shows."""
        if len(self.columns) > 3:
            return tg.local("Times of day")
        headings = tg.local(tg.listed(heading_of(column) for column in self.columns))
        return f"{headings} ({', '.join(column.key for column in self.columns)})"


def clocks_of(part: tg.Part) -> list[Clocks]:
    """For a part with a row a day or fewer: its essential times together, and then the others."""
    argument, *columns = (column for column in part.columns if column.only != "page")
    count = min(len(part) - part.spare, _MOST_DAYS)
    if part.events or not isinstance(argument.values, tg.Instants) or count < 3:
        return []
    days = argument.values.local[:count].astype("datetime64[D]")
    if not (days[1:] > days[:-1]).all():
        return []
    times = [
        column
        for column in columns
        if isinstance(column.values, tg.Instants)
        and isinstance(column.style, tg.When)
        and column.style.fields
        and len(column.reasons) < len(column)
    ]
    essential = [column for column in times if column.key in part.essentials]
    others = [column for column in times if column.key not in part.essentials]
    groups = [
        essential,
        *(others[n : n + len(_COLOURS)] for n in range(0, len(others), len(_COLOURS))),
    ]
    return [Clocks(days, group) for group in groups if group]


def clock_chart(sheet: Sheet, clocks: Clocks) -> Any:
    """Add the times of day to the sheet, since a data sheet has them only with their dates."""
    count = len(clocks.days)
    dates = SheetColumn(serials(clocks.days), Look("yyyy-mm-dd", "right"), 0)
    if (clocks.days < FIRST_DATE).any():
        dates = SheetColumn(clocks.days.astype(str).tolist(), Look(align="right"), 0)
    times = [_time_of_day(column, count) for column in clocks.columns]
    keys = ["date", *(column.key for column in clocks.columns)]
    sheet.line()
    head = sheet.line(
        ((key, Look(align="right", size=8, wrap=True, rules="b")) for key in keys), 24
    )
    plotted = [SheetColumn(Packed(each), Look("hh:mm", "right"), 0) for each in times]
    sheet.body([dates, *plotted], range(count))

    chart: Any = LineChart()
    for number, column in enumerate(clocks.columns):
        values = Reference(sheet.worksheet, number + 2, head + 1, None, head + count)
        line = SeriesFactory(values, title=legible(heading_of(column)))
        line.graphicalProperties.line = LineProperties(w=15_000, solidFill=_COLOURS[number])
        chart.series.append(line)
    chart.set_categories(Reference(sheet.worksheet, 1, head + 1, None, head + count))
    chart.x_axis.tickLblSkip = chart.x_axis.tickMarkSkip = max(count // 4, 1)
    chart.x_axis.number_format, chart.y_axis.number_format = "yyyy-mm-dd", "[hh]:mm"
    hours = 24 * np.concatenate(times)
    if np.nanmax(hours, initial=0) - np.nanmin(hours, initial=24) > _HOURS_BETWEEN_LINES:
        chart.y_axis.scaling.min, chart.y_axis.scaling.max = 0, 1
        chart.y_axis.majorUnit = _HOURS_BETWEEN_LINES / 24
    chart.display_blanks = "gap"
    return chart


def _time_of_day(column: tg.Column, count: int) -> Floats:
    """Fractions of a day. One that has just passed midnight is left out, to break the line."""
    assert isinstance(column.values, tg.Instants)
    local = column.values.local[:count]
    fractions = np.where(np.isnat(local), np.nan, local.astype(np.int64) % DAY / DAY)
    fractions[1:][np.abs(np.diff(fractions)) > 0.5] = np.nan
    return fractions
