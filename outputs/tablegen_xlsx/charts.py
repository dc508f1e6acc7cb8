"""Native charts of a table's time series, drawn from its data sheets."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from openpyxl.chart import LineChart, Reference, ScatterChart
from openpyxl.chart.data_source import AxDataSource, StrRef
from openpyxl.chart.legend import Legend
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties

import tablegen as tg
from tablegen import layout
from tablegen_xlsx.almanac import CANVAS, LINE, open_sheet
from tablegen_xlsx.cells import legible
from tablegen_xlsx.clock_charts import Clocks, clock_chart, clocks_of
from tablegen_xlsx.data import Data, heading_of, period_of
from tablegen_xlsx.package import Package
from tablegen_xlsx.printing import set_up, turn_pages
from tablegen_xlsx.sheet import Sheet, letter

_MOST_CHARTS, _MOST_POINTS, _MOST_TURNS = 6, 40_000, 15
_ROWS_EACH = 16
_CM = 2.54 / 72


def chart_sheet(
    package: Package, stem: str, table: tg.Table, parts: Sequence[Data], paper: str
) -> Sheet | None:
    """Write a chart for each of the first quantities that run with time, if there are any."""
    found: dict[str, tuple[Data, int]] = {}
    for data in parts:
        for index in _time_series(data):
            found.setdefault(data.series[index].key, (data, index))
    clocks = [each for data in parts for each in clocks_of(data.part)]
    # What a part holds essential comes first, and its other times last.
    essential = {key for data in parts for key in data.part.essentials}
    first = [each for each in clocks if each.columns[0].key in essential]
    last = [each for each in clocks if each.columns[0].key not in essential]
    chosen: list[Clocks | tuple[Data, int]] = [*first, *found.values(), *last]
    del chosen[_MOST_CHARTS:]
    if not chosen:
        return None
    sheet = package.sheet(stem, kind=tg.local("charts"))
    sheet.widen(CANVAS)
    open_sheet(sheet, table, "")
    above, rows = sheet.rows, len(chosen) * _ROWS_EACH
    page = set_up(sheet, paper, table.title) - sheet.height
    if any(isinstance(each, Clocks) for each in chosen):  # Their figures stand under the charts.
        sheet.worksheet.print_area = f"A1:{letter(len(CANVAS) - 1)}{above + rows}"
        for _ in range(rows):
            sheet.line(height=LINE)
    for number, each in enumerate(chosen):
        if isinstance(each, Clocks):
            chart = _finished(clock_chart(sheet, each), each.title, len(each.columns) > 1)
        else:
            chart = _chart(*each)
        sheet.worksheet.add_chart(chart, f"A{above + 1 + number * _ROWS_EACH}")
    tops = [LINE * row for row in range(rows + 1)]
    turn_pages(sheet, above, tops, page, range(0, rows, _ROWS_EACH))
    return sheet


def _time_series(data: Data) -> Iterator[int]:
    argument = data.part.columns[0]
    if data.series[0].kind not in ("date", "time") or data.rows < 3:
        return
    changes = layout.step_changes(argument)
    if data.series[0].source is not argument or changes is None:
        return
    if changes and not any(column.differences for column in data.part.columns):
        return  # These are the times of separate events.
    for index, series in enumerate(data.series):
        column = series.source
        if series.kind not in ("float", "decimal") or series.order or data.is_text(index):
            continue
        if column is None or column not in data.part.columns or len(column.reasons) >= data.rows:
            continue
        # An angle that goes round many times would only fill the chart with ink.
        if len(_turns(data, index)) <= _MOST_TURNS:
            yield index


def _turns(data: Data, index: int) -> list[int]:
    """The rows at which a column has just wrapped round."""
    series = data.series[index]
    if series.source is None or not (period := period_of(series.source)):
        return []
    steps = np.diff(series.take(slice(min(data.rows, _MOST_POINTS))).array.astype(float))
    return [int(row) + 1 for row in np.flatnonzero(np.abs(steps) > period / 2)]


def _chart(data: Data, index: int) -> Any:
    rows, worksheet = min(data.rows, _MOST_POINTS), data.sheets[0].worksheet
    column = data.series[index].source
    assert column is not None
    chart: Any
    if data.is_text(0):
        chart = LineChart()
        times, values = (Reference(worksheet, at + 1, 2, None, rows + 1) for at in (0, index))
        chart.series.append(SeriesFactory(values, title=column.key))
        chart.series[0].cat = AxDataSource(strRef=StrRef(str(times)))
        chart.x_axis.tickLblSkip = chart.x_axis.tickMarkSkip = max(rows // 4, 1)
    else:
        chart = ScatterChart(scatterStyle="lineMarker")
        # A series for each turn of an angle, so that no line joins 360° to 0°.
        for start, stop in pairwise([0, *_turns(data, index), rows]):
            x, y = (Reference(worksheet, at + 1, start + 2, None, stop + 1) for at in (0, index))
            chart.series.append(SeriesFactory(y, x, title=column.key))
        first, last = sorted(float(str(data.sheet_columns[0].values[row])) for row in (0, rows - 1))
        axis, span = chart.x_axis, last - first
        axis.scaling.min, axis.scaling.max, axis.majorUnit = first, last, span // 6 or span / 6
        axis.number_format = "yyyy-mm-dd" if span >= 6 else "mm-dd hh:mm"
    for line in chart.series:
        line.graphicalProperties.line = LineProperties(w=15_000, solidFill="1F3A5F")
    chart.y_axis.number_format = "General"
    title = f"{heading_of(column)} ({column.key})"
    if rows < len(data.sheet_columns[0].values):
        title = tg.local(tg.say("{title}, the first {rows:,} rows", title=title, rows=rows))
    return _finished(chart, title, legend=False)


def _finished(chart: Any, title: str, legend: bool) -> Any:
    """The chart with its title, in the size and the look that all share."""
    for line in chart.series:
        line.smooth, line.marker.symbol = False, "none"
    chart.title = legible(title)
    chart.title.overlay = False
    chart.title.tx.rich.p[0].pPr.defRPr = CharacterProperties(sz=1100, b=True)
    chart.legend = Legend(legendPos="r", overlay=False) if legend else None
    chart.varyColors, chart.roundedCorners = False, False
    chart.width, chart.height = 500 * _CM, (_ROWS_EACH - 1) * LINE * _CM
    chart.x_axis.tickLblPos = "low"
    for each in (chart.x_axis, chart.y_axis):
        each.delete = False
        if each.majorGridlines is not None:
            each.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="DDDDDD"))
    return chart
