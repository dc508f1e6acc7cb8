"""Data sheets: a part's tidy columns, as a named table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.table import Table, TableColumn, TableStyleInfo

import tablegen as tg
from tablegen.numeric import HOUR, Floats, Readings
from tablegen_xlsx import cells
from tablegen_xlsx.cells import Look, Packed, SheetColumn, decimals, serials, short_way
from tablegen_xlsx.package import Package
from tablegen_xlsx.sheet import Sheet, letter

_MOST_PLACES_SHOWN = 10
_KEY = Look(bold=True, rules="b", fill="EEEEEE")
# The indent keeps a key clear of its filter's button.
_KEYS = {"left": _KEY, "right": _KEY._replace(align="right", indent=2)}

# Excel refuses a table's name that begins like a cell's in the style R1C1, or is one like A1.
_LIKE_A_CELL = re.compile(r"r?c?\d|(r|c|rc)(_|$)|[a-z]{1,3}\d+$")


@dataclass
class Data:
    """A part as it was written. The first of its `sheets` holds `rows` rows, from row 2.

    `hidden` are the numbers of the columns that a reader does not see, though a program does.
    """

    part: tg.Part
    series: list[tg.Series]
    sheet_columns: list[SheetColumn]
    sheets: list[Sheet]
    hidden: Sequence[int] = ()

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
    grouped = ", ".join(filter(None, [column.group, column.heading]))
    heading = column.lone_heading or grouped or column.key
    return " ".join(heading.replace("-\n", "").split())


def data_sheets(
    package: Package, stem: str, ending: str, part: tg.Part, rounded: bool, formulas: bool
) -> Data:
    """Write a part's data, on as many sheets as its rows need."""
    series, sheet_columns = [], []
    for each, sheet_column in _columns(tg.tidy(part, rounded)):
        series.append(each)
        sheet_columns.append(sheet_column)
    data = Data(part, series, sheet_columns, [])
    data.hidden = _needless(data)
    if formulas:
        _make_live(data)
    count, room = len(sheet_columns[0].values), cells.MAX_ROWS - 1
    for first in range(0, max(count, 1), room):
        number = f" {first // room + 1}" if first else ""
        sheet = package.sheet(stem, ending, tg.local("data") + number)
        sheet.widen(sheet_column.width for sheet_column in data.sheet_columns)
        for column in data.hidden:
            sheet.hide(column)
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


def _columns(columns: list[tg.Series]) -> Iterator[tuple[tg.Series, SheetColumn]]:
    """A workbook knows no zones, so a zoned time becomes a local one and its offset."""
    for series in columns:
        read = series.take(slice(None))  # What is read goes with this copy, and is not kept twice.
        if series.kind == "zoned":
            assert read.offsets is not None
            local = read.array + read.offsets.astype("timedelta64[us]")
            yield replace(series, kind="time", values=[]), _times(series, local)
            hours = tg.Series(f"{series.key}_offset_h", "float", [], places=2)
            yield hours, _floats(hours, np.where(np.isnat(local), np.nan, read.offsets / HOUR))
        elif series.kind in ("date", "time"):
            yield series, _times(series, read.array)
        elif series.kind == "float":
            yield series, _floats(series, read.array)
        else:
            yield series, _others(read)


def _needless(data: Data) -> list[int]:
    """The columns with no value at all, and every offset from UTC but the fullest."""
    empty = {
        n
        for n, each in enumerate(data.sheet_columns)
        if n and _gaps(each.values) == len(each.values)
    }
    offsets = [
        number
        for number, series in enumerate(data.series)
        if series.source is None and series.key.endswith("_offset_h") and number not in empty
    ]
    offsets.sort(key=lambda number: _gaps(data.sheet_columns[number].values))
    return sorted({*empty, *offsets[1:]}) if data.rows else []


def _gaps(values: Sequence[Any]) -> int:
    """How many cells are empty."""
    if isinstance(values, Packed):
        return int(np.isnan(values.array).sum())
    return values.count(None) + values.count("")


def _sheet_column(series: tg.Series, values: Sequence[Any], shape: str, width: int) -> SheetColumn:
    look = Look(shape, "left" if series.kind == "text" else "right")
    return SheetColumn(values, look, 1.1 * max(width + 1, len(series.key) + 3), series.key)


def _times(series: tg.Series, readings: Readings) -> SheetColumn:
    shape = "yyyy-mm-dd" + " hh:mm:ss" * (series.kind != "date") + ".000" * bool(series.places)
    if not (readings < cells.FIRST_DATE).any():
        return _sheet_column(series, serials(readings), shape, len(shape))
    unit: Any = "D" if series.kind == "date" else "ms" if series.places else "s"
    texts = np.where(np.isnat(readings), "", np.datetime_as_string(readings, unit))
    return _sheet_column(series, texts.tolist(), "@", len(shape))


def _floats(series: tg.Series, floats: Floats) -> SheetColumn:
    places = min(series.places, _MOST_PLACES_SHOWN)
    largest = int(np.nanmax(np.abs(floats), initial=0))
    return _sheet_column(series, Packed(floats), decimals(places), len(str(largest)) + places + 2)


def _others(series: tg.Series) -> SheetColumn:
    """Words, flags, and exact or rounded numbers."""
    if series.kind in ("text", "boolean"):
        width = min(max(map(len, map(str, {*series.values} - {None})), default=0), 60)
        shape = "@" if series.kind == "text" else "General"
        return _sheet_column(series, series.values, shape, width)
    whole_digits = series.digits() - series.places
    places = series.places if _is_exact(series) else min(series.places, _MOST_PLACES_SHOWN)
    width = max(whole_digits, 1) + places + 2
    if _is_exact(series) and _is_too_long(series, whole_digits):
        return _sheet_column(series, series.texts(), "@", width)
    if series.kind == "integer":
        return _sheet_column(series, series.values, decimals(0), width)
    # The nearest float is all that a spreadsheet keeps of a number.
    blocks = [block.array.astype(float) for (block,) in tg.tidy_blocks([series])]
    return _sheet_column(series, Packed(np.concatenate([[], *blocks])), decimals(places), width)


def _is_too_long(series: tg.Series, whole_digits: int) -> bool:
    """Whether any value has more digits than a spreadsheet keeps, leading zeros apart."""
    if whole_digits + series.places <= cells.DIGITS:
        return False
    limit = Fraction(10) ** (cells.DIGITS - series.places)
    return any(value is not None and abs(value) >= limit for value in series.values)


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
    name = "_".join(re.findall("[a-z0-9]+", sheet.name.lower())) or "data"
    name = f"_{name}" if _LIKE_A_CELL.match(name) else name
    taken = {table for each in package.sheets for table in each.worksheet.tables}
    while name in taken:
        name += "_"
    table = Table(displayName=name, ref=extent, autoFilter=AutoFilter(extent))
    table.tableColumns = [TableColumn(id=n, name=key) for n, key in enumerate(keys, 1)]
    table.tableStyleInfo = TableStyleInfo("TableStyleLight1", showRowStripes=True)
    sheet.worksheet.tables.add(table)
