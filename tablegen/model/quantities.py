"""Tidy data as astropy takes them: with its units, and its `Time` for instants."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from tablegen.model.frames import fits_floats, library
from tablegen.model.series import Series, Unread
from tablegen.model.tidy import tidy, tidy_blocks
from tablegen.numeric import HOUR, Floats

if TYPE_CHECKING:
    from tablegen.model.table import Table

# Where astropy spells a unit otherwise, or does not know it by default. Radii may be any body's.
_UNITS = {
    "au": "AU",
    "celsius": "deg_C",
    "ft": "0.3048 m",
    "grad": "0.9 deg",
    "hpa": "hPa",
    "mmhg": "133.322387415 Pa",
    "nmi": "1852 m",
    "percent": "%",
    "radii": "",
}
_UTC_BEGINS = np.datetime64("1972-01-01", "us")
_INTEGER_DIGITS = 18


class AstropyColumn(NamedTuple):
    """An exported column with its ECSV `datatype`, and its `unit` as astropy spells it.

    `scale` is astropy's name for the time scale of instants, and "" for other values.
    """

    series: Series
    datatype: str
    meaning: str
    unit: str = ""
    scale: str = ""


def astropy_columns(
    table: "Table", part: str | None = None, rounded: bool = False
) -> list[AstropyColumn]:
    """A part's columns, described for astropy. This does not need astropy itself.

    A `Time` has no zone, so a zoned time is given in UTC, and followed by `KEY_offset_h`.
    """
    metadata = table.metadata(part, rounded=rounded)
    columns = tidy(table.part(part), rounded)
    return [described for series in columns for described in _described(series, metadata)]


def _described(series: Series, metadata: Mapping[str, Any]) -> Iterator[AstropyColumn]:
    field = metadata["fields"][series.key]
    if series.kind not in ("date", "time", "zoned"):
        unit = _unit(field["unit"] or "") if _datatype(series) in ("float64", "int64") else ""
        yield AstropyColumn(series, _datatype(series), field["meaning"], unit)
    elif series.kind != "zoned":
        yield AstropyColumn(series, "string", field["meaning"], scale=_scale(series))
    else:
        rows = range(series.count)
        universal = replace(series, kind="time", values=Unread(partial(_universal, series), rows))
        yield AstropyColumn(universal, "string", field["meaning"], scale=_scale(series))
        hours = Series(f"{series.key}_offset_h", "float", Unread(partial(_hours, series), rows))
        yield AstropyColumn(hours, "float64", "Hours by which local time is ahead of UTC", "h")


def _universal(series: Series, rows: range) -> Any:
    return series.take(slice(rows.start, rows.stop)).array


def _hours(series: Series, rows: range) -> Floats:
    block = series.take(slice(rows.start, rows.stop))
    assert block.offsets is not None
    return np.where(np.isnat(block.array), np.nan, block.offsets / HOUR)


def _unit(unit: str) -> str:
    parts = [_UNITS.get(each, each) for each in unit.split("/")]
    return " / ".join(parts) if all(parts) else ""


def _datatype(series: Series) -> str:
    """Figures too long for a float or a 64-bit integer are text, so that none is lost."""
    if series.kind == "integer":
        return "int64" if series.digits() <= _INTEGER_DIGITS else "string"
    if series.kind == "decimal":
        return "float64" if fits_floats(series) else "string"
    return {"float": "float64", "boolean": "bool"}.get(series.kind, "string")


def _scale(series: Series) -> str:
    if series.time_scale != "utc":
        return series.time_scale or "local"
    # Civil time before 1972 is UT1. astropy would take it for atomic time, and be 30 s out.
    blocks = (block.array for (block,) in tidy_blocks([series]))
    early = [((each < _UTC_BEGINS).any(), (each >= _UTC_BEGINS).any()) for each in blocks]
    before, after = (any(flags) for flags in zip(*early, (False, False), strict=True))
    return "ut1" if before and not after else "utc"


def quantity_table(table: "Table", part: str | None, rounded: bool) -> Any:
    """What `Table.to_astropy` gives."""
    tables = library("astropy.table", "to_astropy", extra="astropy")
    made = tables.QTable(meta=table.metadata(part, rounded=rounded))
    for column in astropy_columns(table, part, rounded):
        key = column.series.key
        if column.scale:
            made[key] = _time(column)
        else:
            values, missing = _values(column)
            kind = partial(tables.MaskedColumn, mask=missing) if missing.any() else tables.Column
            made[key] = kind(values, unit=column.unit or None)
        made[key].info.description = column.meaning
    return made


def _values(column: AstropyColumn) -> tuple[Any, Any]:
    """The values, with a placeholder in each gap, and where the gaps are."""
    series = column.series
    if column.datatype == "float64":
        floats = series.array.astype(float)
        return floats, np.isnan(floats)
    missing = np.array([value is None for value in series.values], dtype=bool)
    if column.datatype == "string":
        return np.array(series.texts(), dtype=str), missing
    return np.array([value or 0 for value in series.values], dtype=column.datatype), missing


def _time(column: AstropyColumn) -> Any:
    series = column.series
    missing = np.isnat(series.array)
    readings = np.where(missing, np.datetime64("2000-01-01", "us"), series.array)
    time = library("astropy.time", "to_astropy", extra="astropy").Time
    with warnings.catch_warnings():
        # astropy doubts any UTC some years ahead. The table's sources say what is assumed.
        warnings.filterwarnings("ignore", ".*dubious year")
        times = time(np.datetime_as_string(readings), format="isot", scale=column.scale)
    if series.kind == "date":
        times.out_subfmt = "date"
    if missing.any():
        times[missing] = np.ma.masked
    return times
