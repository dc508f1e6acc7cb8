"""A part as tidy data: one key a column, one row an argument or event."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta, timezone
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from tablegen.errors import InputError
from tablegen.model.column import Column
from tablegen.model.forms import DoubleEntry
from tablegen.model.part import Part
from tablegen.model.styles import Text, When
from tablegen.numeric import DAY, SECOND, Exact, Instants, Missing, differences
from tablegen.numeric.exact import decimal_places
from tablegen.numeric.rounding import round_ratio

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class Series:
    """One exported column. A missing value is None.

    By `kind`, the values are floats, ints, Decimals, dates, datetimes (aware for "zoned"),
    words or booleans. `places` is the number of decimals worth showing (of a second, for a
    time). A column of differences has their `order`, and `source` is the column differenced.
    """

    key: str
    kind: Literal["float", "integer", "decimal", "date", "time", "zoned", "text", "boolean"]
    values: list[Any]
    source: Column | None = None
    places: int = 0
    order: int = 0

    @property
    def unit(self) -> str:
        """The unit of the values, spelt as a key ends in it; "" if they have none."""
        return "" if self.source is None else self.source.unit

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

    def texts(self) -> list[str]:
        """The values as CSV and JSON spell them, with "" for a missing one."""
        spell: Any = str
        if self.kind == "decimal":
            spell = "{:f}".format
        elif self.kind in ("time", "zoned"):
            spec = {0: "seconds", 3: "milliseconds"}.get(self.places, "microseconds")
            return ["" if v is None else v.isoformat(timespec=spec) for v in self.values]
        elif self.kind == "boolean":
            spell = {True: "true", False: "false"}.get
        return ["" if value is None else spell(value) for value in self.values]


def tidy(part: Part, rounded: bool = False) -> list[Series]:
    """A part's exported columns. `rounded` gives floats and instants as they are printed."""
    count = len(part) - part.spare
    exported = [column for column in part.columns if column.only != "page"]
    found: list[Series] = []
    notes: dict[int, list[str]] = {}
    for column in exported:
        for member in column.members:
            found += _series(member, count, rounded, stride(part))
        for row, reason in column.reasons.items():
            notes.setdefault(row, []).append(f"{column.key}: {reason.value}")
    if notes:
        own = next((series for series in found if series.key == "note"), None)
        before = own.values if own else [None] * count
        remarks = [
            "; ".join(filter(None, [before[row], *notes.get(row, ())])) or None
            for row in range(count)
        ]
        found = [series for series in found if series is not own]
        found.append(Series("note", "text", remarks))
    return found


def stride(part: Part) -> int:
    """How many rows apart the values are that a difference compares."""
    if not isinstance(part.form, DoubleEntry):
        return 1
    down = part.columns[0]
    return next((row for row in range(1, len(part)) if down[row] != down[0]), max(len(part), 1))


def _series(column: Column, count: int, rounded: bool, apart: int) -> Iterator[Series]:
    values, style = column.values, column.style
    if isinstance(values, Instants):
        assert isinstance(style, When)
        yield from _instants(column, values.take(np.arange(count)), style, rounded)
    elif isinstance(values, tuple):
        flags = any(isinstance(value, bool) for value in values)
        yield Series(column.key, "boolean" if flags else "text", list(values[:count]), column)
    elif isinstance(style, When | Text):
        whole = [None if isinstance(v := column[row], Missing) else int(v) for row in range(count)]
        yield Series(column.key, "integer", whole, column)
    else:
        yield from _numbers(column, count, rounded, apart)


def _numbers(column: Column, count: int, rounded: bool, apart: int) -> Iterator[Series]:
    values, scale = column.values, column.scale
    period: Any = column.cycle and column.cycle / scale
    numbers: list[Any]
    kind: Literal["float", "integer", "decimal"]
    if isinstance(values, Exact) or rounded:
        if isinstance(values, Exact):
            unit = Fraction(1, values.denominator)
            numbers = [None if isinstance(c, Missing) else c for c in values.counts[:count]]
        else:
            unit, numbers = 1 / scale, column.counts[:count]
        places = decimal_places(unit.denominator)
        if places is None:
            # A sixtieth has no end in decimals: give far more than the printed figures hold.
            places = max(12, len(str(unit.denominator)) + 4)
        top, bottom = (unit * 10**places).as_integer_ratio()
        if (top, bottom) != (1, 1):
            numbers = [None if n is None else round_ratio(n * top, bottom) for n in numbers]
        kind, period = "decimal" if places else "integer", period and int(period * 10**places)
    else:
        assert isinstance(values, np.ndarray)
        period = period and float(period)
        numbers = ((values[:count] % period if period else values[:count]) + 0.0).tolist()
        for row in column.reasons:
            if row < count:
                numbers[row] = None
        kind, places = "float", len(str(max(int(scale) - 1, 0))) if scale > 1 else 0
    for order in range(column.differences + 1):
        shown: list[Any] = numbers
        if order:
            shown = [None] * count
            for first in range(min(apart, count)):
                run = differences(numbers[first::apart], order, period)
                shown[first : first + len(run) * apart : apart] = run
        if kind == "decimal":
            shown = [None if n is None else Decimal(f"{n}e-{places}") for n in shown]
        key = f"{column.key}_diff{order}" if order else column.key
        yield Series(key, kind, shown, column, places, order)


def _instants(column: Column, given: Instants, style: When, rounded: bool) -> Iterator[Series]:
    # The data are never coarser than a second, nor than the page.
    places = 3 if style.tick < SECOND else 0
    on_page = rounded and style.tick < DAY
    instants = given.rounded(style.tick if on_page else SECOND // 1000 if places else SECOND)
    if given.offsets is not None and not given.zoned and (given.offsets % SECOND).any():
        places = 3
    known = instants.readings[~np.isnat(instants.readings)].astype(np.int64)
    if given.offsets is None:
        if style.tick == DAY and not column.key.endswith("time") and not (known % DAY).any():
            yield Series(column.key, "date", given.readings.astype("M8[D]").tolist(), column)
        else:
            yield Series(column.key, "time", instants.readings.tolist(), column, places)
    elif given.zoned:
        offsets = given.offsets.tolist()
        zones = {offset: timezone(timedelta(microseconds=offset)) for offset in set(offsets)}
        local = zip(instants.local.tolist(), offsets, strict=True)
        aware = [moment and moment.replace(tzinfo=zones[offset]) for moment, offset in local]
        yield Series(column.key, "zoned", aware, column, places)
        yield Series(f"{column.key}_utc", "time", instants.readings.tolist(), column, places)
    else:
        yield Series(column.key, "time", instants.readings.tolist(), column, places)
        yield Series(f"{column.key}_local", "time", instants.local.tolist(), column, places)


def data_frame(part: Part, rounded: bool) -> "pandas.DataFrame":
    """The tidy data in pandas. Decimals that a float cannot hold stay Decimals."""
    try:
        import pandas
    except ImportError:
        raise InputError("to_pandas needs pandas. Install it: pip install pandas") from None
    data: dict[str, Any] = {}
    for series in tidy(part, rounded):
        values = series.values
        if series.kind in ("date", "time"):
            data[series.key] = np.array(values, dtype="datetime64[us]")
        elif series.kind == "zoned":
            data[series.key] = pandas.Series(values, dtype=object)
        elif series.kind == "float" or (
            series.kind == "decimal"
            and all(v is None or len(v.normalize().as_tuple().digits) <= 15 for v in values)
        ):
            data[series.key] = np.array([np.nan if v is None else float(v) for v in values])
        else:
            data[series.key] = values
    return pandas.DataFrame(data)
