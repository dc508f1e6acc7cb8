"""One exported column, which is worked out only for the rows that are read."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen.model.column import Column
from tablegen.model.spelling import float_texts, offset_texts, time_texts
from tablegen.numeric import Instants, Ints
from tablegen.numeric.blocks import BLOCK_ROWS
from tablegen.numeric.instants import Scale

Kind: TypeAlias = Literal["float", "integer", "decimal", "date", "time", "zoned", "text", "boolean"]
# Floats and readings are arrays, zoned times are `Instants`, and the other kinds are lists.
Data: TypeAlias = NDArray[Any] | Instants | list[Any]

_ARRAY_TYPES = {"float": "float64", "date": "datetime64[us]", "time": "datetime64[us]"}


@dataclass(frozen=True)
class Unread:
    """Some `rows` of a column, and the function that reads any range of them."""

    read: Callable[[range], Data]
    rows: range


class _Values:
    """The field `Series.values`. It takes a list or `Unread` rows, and always gives a list."""

    def __get__(self, series: "Series | None", owner: type | None = None) -> list[Any]:
        if series is None:
            raise AttributeError("values")  # This tells `dataclass` that there is no default.
        return series._list

    def __set__(self, series: "Series", given: list[Any] | Unread) -> None:
        series.__dict__["_given"] = given


@dataclass(frozen=True)
class Series:
    """One exported column. `values` is a list, in which a missing value is None.

    By `kind`, the values are floats, ints, Decimals, dates, datetimes (aware for "zoned"),
    words or booleans. `places` is the number of decimals worth showing (of a second, for a
    time). A column of differences has their `order`, and `source` is the column differenced.

    For a long column, use `array` and `texts`, on `take`s of a block of rows at a time.
    """

    key: str
    kind: Kind
    values: _Values = _Values()
    source: Column | None = None
    places: int = 0
    order: int = 0

    @property
    def count(self) -> int:
        """The number of rows."""
        given = self.__dict__["_given"]
        return len(given.rows if isinstance(given, Unread) else given)

    def take(self, rows: slice) -> "Series":
        """The same column with only a run of its rows."""
        given = self.__dict__["_given"]
        if isinstance(given, Unread):
            return replace(self, values=Unread(given.read, given.rows[rows]))
        return replace(self, values=given[rows])

    @property
    def unit(self) -> str:
        """The unit of the values, spelt as a key ends in it; "" if they have none."""
        return "" if self.source is None else self.source.unit

    @property
    def time_scale(self) -> Scale | None:
        """The scale of instants: "tt", "ut1" or "utc". A local reckoning has none."""
        if self.source is None or self.kind not in ("date", "time", "zoned"):
            return None
        return None if self.key == f"{self.source.key}_local" else self.source.time_scale

    @property
    def zone(self) -> str | None:
        """The name of the time zone of a "zoned" column, if it is known."""
        if self.kind != "zoned" or self.source is None:
            return None
        return self.source.values.zone if isinstance(self.source.values, Instants) else None

    @property
    def meaning(self) -> str:
        """What the values are, in one line."""
        if self.source is None:
            return "Why a value is missing"
        if self.order:
            return f"Forward difference of {self.source.key}, of order {self.order}"
        words = self.source.description
        if self.source.key.startswith("second_") and self.kind in ("time", "zoned"):
            words = f"The day’s second {self.source.key.removeprefix('second_')}, if it has two"
        endings = {"_utc": ", in UTC", "_local": ", in the local reckoning"}
        return words + endings.get(self.key.removeprefix(self.source.key), "")

    @property
    def array(self) -> NDArray[Any]:
        """The values in NumPy.

        Floats have NaN for a missing value. Dates and times are `datetime64[us]` with NaT, and
        zoned times are in UTC: see `offsets`. Other kinds are arrays of the objects in `values`.
        """
        data = self._data
        if isinstance(data, Instants):
            return data.readings
        return np.asarray(data, dtype=_ARRAY_TYPES.get(self.kind, object))

    @property
    def offsets(self) -> Ints | None:
        """For zoned times, the microseconds to add to `array` for the time on the local clock."""
        return self._data.offsets if isinstance(self._data, Instants) else None

    def digits(self) -> int:
        """The digits, before the point and after it, that hold every integer or decimal."""
        largest = 0
        for start in range(0, self.count, BLOCK_ROWS):
            values = self.take(slice(start, start + BLOCK_ROWS)).values
            largest = max(largest, *(abs(int(value or 0)) for value in values))
        return (len(str(largest)) if largest else 0) + self.places

    def texts(self) -> list[str]:
        """The values as CSV and JSON spell them, with "" for a missing one."""
        data = self._data
        if isinstance(data, Instants):
            clock = time_texts(data.local, self.places)
            return [a and a + b for a, b in zip(clock, offset_texts(data), strict=True)]
        if self.kind == "float":
            return float_texts(self.array)
        if self.kind in ("date", "time"):
            return time_texts(self.array, None if self.kind == "date" else self.places)
        spell: Any = str
        if self.kind == "decimal":
            spell = "{:f}".format
        elif self.kind == "boolean":
            spell = {True: "true", False: "false"}.get
        return ["" if value is None else spell(value) for value in data]

    @cached_property
    def _data(self) -> Data:
        given = self.__dict__["_given"]
        if isinstance(given, Unread):
            return given.read(given.rows)
        return _zoned_instants(given) if self.kind == "zoned" else given

    @cached_property
    def _list(self) -> list[Any]:
        given = self.__dict__["_given"]
        data = self._data if isinstance(given, Unread) else given
        if isinstance(data, Instants):
            return _aware_datetimes(data)
        if not isinstance(data, np.ndarray):
            return data
        if self.kind == "float":
            data = np.where(np.isnan(data), None, data)  # type: ignore[call-overload]
        values: list[Any] = (data.astype("datetime64[D]") if self.kind == "date" else data).tolist()
        return values


def _aware_datetimes(instants: Instants) -> list[datetime | None]:
    assert instants.offsets is not None
    offsets = instants.offsets.tolist()
    zones = {offset: timezone(timedelta(microseconds=offset)) for offset in set(offsets)}
    local = zip(instants.local.tolist(), offsets, strict=True)
    return [moment and moment.replace(tzinfo=zones[offset]) for moment, offset in local]


def _zoned_instants(moments: list[datetime | None]) -> Instants:
    local = np.array([m and m.replace(tzinfo=None) for m in moments], dtype="datetime64[us]")
    shifts = [(m and m.utcoffset()) or timedelta() for m in moments]
    offsets = np.array(shifts, dtype="timedelta64[us]")
    return Instants(local - offsets, offsets.astype(np.int64), zoned=True)
