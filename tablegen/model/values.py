"""The four kinds of value that a column holds, and the styles that suit each."""

from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from tablegen.model.styles import Angle, Fixed, Sexagesimal, Style, Text, Time, When
from tablegen.model.units import ARCSECONDS
from tablegen.numeric import DAY, MINUTE, Exact, Floats, Instants, Ints, Missing
from tablegen.numeric.exact import decimal_places

Words: TypeAlias = tuple[str | bool | None, ...]
Values: TypeAlias = Exact | Floats | Instants | Words

_YEAR_1 = np.datetime64("0001", "us")
_YEAR_10000 = np.datetime64("10000", "us")


class OneReason(Mapping[int, Missing]):
    """The same reason for each of some `rows`. A long table's gaps are kept as an array."""

    def __init__(self, rows: Ints, reason: Missing) -> None:
        self.rows = rows
        self.reason = reason

    @cached_property
    def _by_row(self) -> dict[int, Missing]:
        return dict.fromkeys(self.rows.tolist(), self.reason)

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[int]:
        return iter(self._by_row)

    def __getitem__(self, row: int) -> Missing:
        return self._by_row[row]

    def __contains__(self, row: object) -> bool:
        return row in self._by_row

    def items(self) -> ItemsView[int, Missing]:
        return self._by_row.items()


def gather(
    key: str, given: Instants | Iterable[Any], missing: Missing | Sequence[Missing] | None
) -> tuple[Values, Mapping[int, Missing]]:
    """The values in one of the four kinds that a column holds, and the reasons for gaps."""
    reasons: dict[int, Missing] = {}
    values: Values
    if isinstance(given, Exact):
        if Missing not in map(type, given.counts):  # Much quicker than `isinstance` of an enum.
            return given, {}
        counts = enumerate(given.counts)
        return given, {row: count for row, count in counts if isinstance(count, Missing)}
    if isinstance(given, Instants):
        values = given
    elif isinstance(given, np.ndarray) and given.dtype.kind in "fM":
        if given.ndim != 1:
            raise ValueError(f"column {key!r} needs one value a row, not an array {given.shape}")
        values = Instants(given) if given.dtype.kind == "M" else given.astype(float)
    else:
        items = given.tolist() if isinstance(given, np.ndarray) else list(given)
        reasons = {row: item for row, item in enumerate(items) if isinstance(item, Missing)}
        values = _from_list(key, items)
    if isinstance(values, Instants):
        is_gap = np.isnat(values.readings)
        if ((values.readings < _YEAR_1) | (values.readings >= _YEAR_10000)).any():
            raise ValueError(f"column {key!r} has an instant outside the years 1 to 9999")
    elif isinstance(values, np.ndarray):
        is_gap = ~np.isfinite(values)
        values[is_gap] = np.nan
    else:
        return values, reasons
    gaps = np.flatnonzero(is_gap)
    if isinstance(missing, Missing) and not reasons:
        return values, OneReason(gaps, missing)
    for row in gaps.tolist():
        if row not in reasons:
            if missing is None:
                raise ValueError(
                    f"column {key!r} has no finite value in row {row}; "
                    "say why with missing=tg.Missing.<REASON>"
                )
            reasons[row] = missing if isinstance(missing, Missing) else missing[row]
    return values, reasons


def _from_list(key: str, items: list[Any]) -> Values:
    items = [item.item() if isinstance(item, np.generic) else item for item in items]
    kinds = {type(item) for item in items} - {Missing}
    kinds = {str if issubclass(kind, str) else kind for kind in kinds}  # A message is a word.
    present = [None if isinstance(item, Missing) else item for item in items]
    if kinds <= {int, Fraction, Decimal}:
        return Exact(items) if kinds == {int} else Exact.of(items)
    if kinds <= {float, int}:
        return np.array(present, dtype=float)
    if kinds <= {date, datetime}:
        return Instants(np.array(present, dtype="datetime64[us]"))
    if kinds in ({str}, {bool}):
        return tuple(present)
    names = " and ".join(sorted(kind.__name__ for kind in kinds))
    raise TypeError(f"column {key!r} holds {names}; give numbers, instants or words, of one kind")


def default_style(key: str, values: Values, unit: str) -> Style:
    """The shortest style that prints these values in full. Floats have none."""
    if isinstance(values, tuple):
        return Text()
    if isinstance(values, Instants):
        local = values.local[~np.isnat(values.local)].astype(np.int64)
        if not (local % DAY).any():
            return When()
        return When("hms" if (local % MINUTE).any() else "hm")
    if not isinstance(values, Exact):
        if not len(values):
            return Fixed()
        raise ValueError(f"column {key!r} holds floats; give it a style, such as tg.Fixed(3)")
    common = values.denominator
    places = decimal_places(common)
    if places is not None:
        return Fixed(places)
    if unit in ("deg", "h"):
        return exact_sexagesimal(values, time=unit == "h", unit=unit)
    # The decimals never end: give enough to tell any two values well apart.
    return Fixed(len(str(common)) + 3)


def exact_sexagesimal(values: Exact, *, time: bool = False, unit: str = "deg") -> Sexagesimal:
    """The shortest `Angle` (or `Time`) style that prints every one of these values in full."""
    kind = Time if time else Angle
    for length, places in ((1, 0), (2, 0), *((3, places) for places in range(7))):
        style = kind(kind.letters[:length], places)
        ratio = style.scale(unit) / values.denominator
        if all(isinstance(c, Missing) or c % ratio.denominator == 0 for c in values.counts):
            break
    return style


def check_style(key: str, values: Values, style: Style, unit: str, differences: int) -> None:
    """Refuse a style, or differences, that these values cannot take."""
    if isinstance(values, Exact) and all(isinstance(c, Missing) for c in values.counts):
        return  # With no value at all, any style will do.
    wanted = When if isinstance(values, Instants) else Text if isinstance(values, tuple) else None
    if not isinstance(style, wanted or (Fixed, Sexagesimal, Text)) or (
        isinstance(style, Text) and isinstance(values, np.ndarray)
    ):
        raise TypeError(f"the values of column {key!r} cannot take a {type(style).__name__} style")
    if isinstance(style, Sexagesimal) and unit not in ARCSECONDS:
        endings = ", ".join(f"_{each}" for each in ARCSECONDS)
        raise ValueError(f"column {key!r} is an angle or a time; end its key in one of {endings}")
    if differences and isinstance(style, When | Text):
        raise TypeError(f"column {key!r} does not hold numbers, so it cannot have differences")


def take_values(values: Values, rows: Sequence[int]) -> Values:
    """The values in these rows."""
    if isinstance(values, Exact | Instants):
        return values.take(rows)
    if isinstance(values, tuple):
        return tuple(values[row] for row in rows)
    return values[np.array(rows, dtype=np.int64)]


def scaled(values: Values, factor: Fraction) -> Values:
    """Numbers times a factor; exact ones stay exact."""
    if isinstance(values, Exact):
        return Exact.of(v if isinstance(v, Missing) else v * factor for v in values.values())
    if isinstance(values, np.ndarray):
        return values * factor.numerator / factor.denominator
    return values
