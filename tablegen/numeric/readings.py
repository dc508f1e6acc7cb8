"""Dates and times from Python, NumPy or pandas as arrays, with what they say of their zone."""

from datetime import UTC, date, datetime
from typing import Any, NamedTuple

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric.arrays import Flags, Readings
from tablegen.numeric.parsing import parse_date


class GivenReadings(NamedTuple):
    """`readings` as they were written, except where `zoned`: those are at Greenwich, in UTC."""

    readings: Readings
    zoned: Flags


def given_readings(values: Any) -> GivenReadings:
    """An array, a pandas index or series, or a list of datetimes or ISO texts, of any shape."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "M":
        return GivenReadings(values.astype("M8[us]", copy=False), np.zeros(values.shape, bool))
    if getattr(getattr(values, "dtype", None), "tz", None) is not None:
        readings = np.asarray(values, dtype="datetime64[us]")  # pandas gives these in UTC.
        return GivenReadings(readings, np.ones(readings.shape, dtype=bool))
    array = np.asarray(values)
    if array.dtype.kind == "M" or not array.size:
        # Polars and Arrow hand over zoned times in UTC too.
        kind = getattr(values, "type", getattr(values, "dtype", None))
        zoned = bool(getattr(kind, "time_zone", None) or getattr(kind, "tz", None))
        return GivenReadings(array.astype("datetime64[us]"), np.full(array.shape, zoned))
    moments = [_moment(item) for item in array.ravel().tolist()]
    aware = [getattr(moment, "tzinfo", None) is not None for moment in moments]
    naive = [
        moment.astimezone(UTC).replace(tzinfo=None) if has_zone else moment
        for moment, has_zone in zip(moments, aware, strict=True)
    ]
    readings = np.array(naive, dtype="datetime64[us]").reshape(array.shape)
    return GivenReadings(readings, np.reshape(aware, array.shape))


def _moment(item: Any) -> Any:
    if item is None or item != item or item == "NaT":  # NaN and NaT differ from themselves.
        return None
    if isinstance(item, str):
        return parse_date(item)
    if not isinstance(item, date | datetime | np.datetime64):
        raise InputError(f"{item!r:.40} is not a date or a time.")
    return item
