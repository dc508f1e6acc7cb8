"""Tidy data in Apache Arrow, which polars, DuckDB and Parquet all take."""

import json
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from tablegen.model.frames import fixed_zone, library, zone_key
from tablegen.model.series import Series
from tablegen.model.tidy import tidy, tidy_blocks

if TYPE_CHECKING:
    from tablegen.model.table import Table

# Arrow has a wider decimal, but neither polars nor DuckDB reads it.
_DECIMAL_DIGITS = 38
_INTEGER_DIGITS = 18
_BATCH_ROWS = 131_072


def arrow_reader(table: "Table", part: str | None = None, rounded: bool = False) -> Any:
    """A part as a `pyarrow.RecordBatchReader`, which makes each batch of rows as it is read."""
    arrow = library("pyarrow", "A table in Arrow or Parquet", extra="parquet")
    columns = tidy(table.part(part), rounded)
    schema = _schema(arrow, columns, table.metadata(part, rounded=rounded))
    batches = (
        arrow.record_batch(
            [_array(arrow, series, kind) for series, kind in zip(block, schema.types, strict=True)],
            schema=schema,
        )
        for block in tidy_blocks(columns, _BATCH_ROWS)
    )
    return arrow.RecordBatchReader.from_batches(schema, batches)


def _schema(arrow: Any, columns: Sequence[Series], metadata: Mapping[str, Any]) -> Any:
    fields = [
        arrow.field(
            series.key, _type(arrow, series), metadata=_texts(metadata["fields"][series.key])
        )
        for series in columns
    ]
    whole = json.dumps(metadata, ensure_ascii=False)
    setting = _texts({key: metadata[key] for key in ("time_scale", "zone", "site")})
    # pandas restores a frame's `attrs` from the last key.
    return arrow.schema(fields, {**setting, "tablegen": whole, "PANDAS_ATTRS": whole})


def _texts(values: Mapping[str, Any]) -> dict[str, str]:
    """Arrow's metadata hold only text."""
    return {
        key: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for key, value in values.items()
        if value is not None
    }


def _type(arrow: Any, series: Series) -> Any:
    if series.kind == "zoned":
        return arrow.timestamp("us", tz=_zone(series))
    if series.kind in ("integer", "decimal"):
        digits = series.digits()
        if series.kind == "integer" and digits <= _INTEGER_DIGITS:
            return arrow.int64()
        # One width for every table, so that files of different spans can be read as one.
        fits = digits <= _DECIMAL_DIGITS
        return arrow.decimal128(_DECIMAL_DIGITS, series.places) if fits else arrow.string()
    types = {"float": "float64", "date": "date32", "time": "timestamp[us]", "boolean": "bool"}
    return arrow.type_for_alias(types.get(series.kind, "string"))


def _zone(series: Series) -> str:
    """A name that polars knows. It has none for a bare offset that is not of whole hours."""
    if name := zone_key(series):
        return name
    hours, rest = divmod(fixed_zone(series).utcoffset(None), timedelta(hours=1))
    # The signs in these names are the reverse of the usual ones.
    return f"Etc/GMT{-hours:+d}" if hours and not rest and hours >= -12 else "UTC"


def _array(arrow: Any, series: Series, kind: Any) -> Any:
    if series.kind == "date":
        return arrow.array(series.array.astype("datetime64[D]"), kind, from_pandas=True)
    if series.kind in ("float", "time", "zoned"):
        return arrow.array(series.array, kind, from_pandas=True)  # NaN and NaT become nulls.
    if series.kind != "text" and kind == arrow.string():
        return arrow.array([text or None for text in series.texts()], kind)
    return arrow.array(series.values, kind)
