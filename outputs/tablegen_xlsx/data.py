"""Data sheets: a part's tidy columns, as a named table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

import numpy as np
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.table import Table, TableColumn, TableStyleInfo

import tablegen as tg
from tablegen_xlsx import cells
from tablegen_xlsx.cells import Look, Packed, SheetColumn, decimals, serials, short_way
from tablegen_xlsx.package import Package
from tablegen_xlsx.sheet import Sheet, letter

_KEY = Look(bold=True, rules="b", fill="EEEEEE")
# The indent keeps a key clear of its filter's button.
_KEYS = {"left": _KEY, "right": _KEY._replace(align="right", indent=2)}


@dataclass
class Data:
    """A part as it was written. The first of its `sheets` holds `rows` rows, from row 2."""

    part: tg.Part
    series: list[tg.Series]
    sheet_columns: list[SheetColumn]
    sheets: list[Sheet]

    @property
    def rows(self) -> int:
        """The number of rows of data on the first sheet."""
        return min(len(self.sheet_columns[0].values), cells.MAX_ROWS - 1)

    def cells_of(self, column: int) -> str:
        """A reference to a column's values on the first sheet."""
        name = letter(column)
        return f"{self.sheets[0].prefix}${name}$2:${name}${self.rows + 1}"

    def is_text(self, column: int) -> bool:
        """Whether a column is held as text, as early dates and long numbers are."""
        return self.sheet_columns[column].look.format == "@"


def period_of(column: tg.Column) -> float | None:
    """Where a column's values wrap round, in its own unit."""
    return float(column.cycle / column.scale) if column.cycle else None


def heading_of(column: tg.Column) -> str:
    """A column's heading on one line, with its group."""
    heading = ", ".join(filter(None, [column.group, column.heading])) or column.key
    return " ".join(heading.replace("-\n", "").split())


def data_sheets(
    package: Package, stem: str, ending: str, part: tg.Part, rounded: bool, formulas: bool
) -> Data:
    """Write a part's data, on as many sheets as its rows need."""
    series = list(_without_zones(tg.tidy(part, rounded)))
    data = Data(part, series, [_sheet_column(each) for each in series], [])
    if formulas:
        _make_live(data)
    # The sheet columns hold the floats from now on.
    data.series = [replace(each, values=[]) if each.kind == "float" else each for each in series]
    count, room = len(series[0].values), cells.MAX_ROWS - 1
    for first in range(0, max(count, 1), room):
        number = f" {first // room + 1}" if first else ""
        sheet = package.sheet(stem, ending, f"data{number}")
        sheet.widen(sheet_column.width for sheet_column in data.sheet_columns)
        sheet.line(
            (sheet_column.head, _KEYS[sheet_column.look.align])
            for sheet_column in data.sheet_columns
        )
        sheet.body(data.sheet_columns, range(first, min(first + room, count)))
        sheet.worksheet.freeze_panes = "B2"
        if count:
            _name_table(package, sheet, [sheet_column.head for sheet_column in data.sheet_columns])
        data.sheets.append(sheet)
    return data


def _without_zones(columns: list[tg.Series]) -> Iterator[tg.Series]:
    """A workbook knows no zones, so a zoned time becomes a local one and its offset."""
    for series in columns:
        if series.kind != "zoned":
            yield series
            continue
        local = [value and value.replace(tzinfo=None) for value in series.values]
        yield tg.Series(series.key, "time", local, series.source, series.places)
        hours = [value and value.utcoffset() / timedelta(hours=1) for value in series.values]
        yield tg.Series(f"{series.key}_offset_h", "float", hours, places=2)


def _sheet_column(series: tg.Series) -> SheetColumn:
    values: Sequence[Any] = series.values
    present = [value for value in values if value is not None]
    if series.kind in ("date", "time"):
        shape = "yyyy-mm-dd" + " hh:mm:ss" * (series.kind == "time") + ".000" * bool(series.places)
        width = len(shape)
        readings = np.array(values, dtype="datetime64[us]")
        if (readings < cells.FIRST_DATE).any():
            values, shape = series.texts(), "@"
        else:
            values = serials(readings)
    elif series.kind in ("text", "boolean"):
        shape = "@" if series.kind == "text" else "General"
        width = min(max((len(str(value)) for value in present), default=0), 60)
    else:
        largest = max(map(abs, present), default=0)
        places = series.places
        if not _is_exact(series):
            places = min(places, 10)
        elif largest >= 10 ** (cells.DIGITS - places):
            values = series.texts()
        shape = decimals(places) if values is series.values else "@"
        width = len(str(int(largest))) + places + 2
        if series.kind == "float":
            values = Packed(values)
    look = Look(shape, "left" if series.kind == "text" else "right")
    return SheetColumn(values, look, 1.1 * max(width + 1, len(series.key) + 3), series.key)


def _is_exact(series: tg.Series) -> bool:
    """Whether every digit counts, as it does not in a float or in a sixtieth cut short."""
    values = None if series.source is None else series.source.values
    return isinstance(values, tg.Exact) and 10**series.places % values.denominator == 0


def _make_live(data: Data) -> None:
    apart = 1
    if isinstance(data.part.form, tg.DoubleEntry):
        down = data.series[0].values
        apart = down.count(down[0]) if down else 1
    for column, (series, sheet_column) in enumerate(
        zip(data.series, data.sheet_columns, strict=True)
    ):
        if series.order and not data.is_text(column) and not data.is_text(column - 1):
            assert series.source is not None
            name = letter(column - 1)
            period = period_of(series.source) if series.order == 1 else None
            sheet_column.formula, sheet_column.reach = (
                short_way(f"{name}{{1}}-{name}{{0}}", period),
                (0, apart),
            )
            if series.kind != "float":
                sheet_column.formula = f"ROUND({sheet_column.formula},{series.places})"


def _name_table(package: Package, sheet: Sheet, keys: list[str]) -> None:
    extent = f"A1:{letter(len(keys) - 1)}{sheet.rows}"
    if len({cells.legible(key).casefold() for key in keys if key.isprintable()}) < len(keys):
        sheet.worksheet.auto_filter.ref = extent  # A table would refuse these headings.
        return
    name = "_".join(re.findall("[a-z0-9]+", sheet.name.lower()))
    name = name if name[0].isalpha() else f"_{name}"
    taken = {table for each in package.sheets for table in each.worksheet.tables}
    while name in taken:
        name += "_"
    table = Table(displayName=name, ref=extent, autoFilter=AutoFilter(extent))
    table.tableColumns = [TableColumn(id=n, name=key) for n, key in enumerate(keys, 1)]
    table.tableStyleInfo = TableStyleInfo("TableStyleLight1", showRowStripes=True)
    sheet.worksheet.tables.add(table)
