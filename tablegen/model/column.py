"""A column: values, what they mean, and how they are to be printed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np

from tablegen.model.styles import Angle, Fixed, NumberStyle, Sexagesimal, Style, Text, Time, When
from tablegen.model.units import ARCSECONDS, unit_of
from tablegen.numeric import DAY, MINUTE, Exact, Floats, Instants, Missing, proven, round_floats
from tablegen.numeric.exact import decimal_places
from tablegen.numeric.rounding import round_ratio

Words: TypeAlias = tuple[str | bool | None, ...]
Values: TypeAlias = Exact | Floats | Instants | Words

_YEAR_1, _YEAR_10000 = np.datetime64("0001", "us"), np.datetime64("10000", "us")


@dataclass(frozen=True, eq=False, init=False)
class Column:
    """One quantity, with a value for each row.

    `key` names it in exports and ends in its unit (`ra_deg`). `values` are floats, exact
    numbers, instants (`Instants`, dates or datetimes), words or booleans; a `Missing` reason
    may stand for any of them. In an array, NaN or NaT stands for the reason in `missing`,
    which is one reason or one for each row. Floats need a `style`; the others have a default.

    `differences` is the highest order to print; `variation` is a column of rates to print
    small beside the values. `second` holds a day's second event, where it has two.
    Columns next to each other with the same `group` stand under that spanning head.
    `subheading` goes under the heading, and `footing` at the foot of the column.
    A `joined` column is set close under the previous column's heading, as a mark or a suffix.
    `only` keeps the column to the "page" or to the "data" exports.
    """

    key: str
    heading: str
    values: Values
    style: Style
    reasons: Mapping[int, Missing]
    differences: int
    variation: "Column | None"
    second: "Column | None"
    group: str
    subheading: str
    footing: str
    joined: bool
    only: Literal["page", "data"] | None

    def __init__(
        self,
        key: str,
        heading: str,
        values: Instants | Iterable[Any],
        style: Style | None = None,
        *,
        differences: int = 0,
        variation: "Column | None" = None,
        missing: Missing | Sequence[Missing] | None = None,
        second: Instants | Iterable[Any] | None = None,
        group: str = "",
        subheading: str = "",
        footing: str = "",
        joined: bool = False,
        only: Literal["page", "data"] | None = None,
    ) -> None:
        held, reasons = _gather(key, values, missing)
        style = style or _default_style(key, held)
        _check_style(key, held, style, differences)
        again = None
        if second is not None:
            again = Column(f"second_{key}", heading, second, style, missing=Missing.NONE_THAT_DAY)
        self.__dict__.update(
            key=key,
            heading=heading,
            values=held,
            style=style,
            reasons=reasons,
            differences=differences,
            variation=variation,
            second=again,
            group=group,
            subheading=subheading,
            footing=footing,
            joined=joined,
            only=only,
        )

    @classmethod
    def proven(
        cls,
        key: str,
        heading: str,
        function: Callable[..., Any],
        arguments: Exact | tuple[Exact, ...],
        style: NumberStyle,
        *,
        differences: int = 1,
        **attributes: Any,
    ) -> "Column":
        """`function` at each argument, proven to the last place that `style` prints.

        The function gets fractions, and returns a ball, a fraction or a `Missing` reason,
        in the unit of the key. The other `attributes` are those of any column.
        """
        scale = style.scale(unit_of(key))
        if scale.denominator != 1:
            raise ValueError(f"column {key!r} is printed more coarsely than its unit; change one")
        values = proven(function, arguments, 0, exact=True, per=scale.numerator)
        return cls(key, heading, values, style, differences=differences, **attributes)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, row: int) -> Any:
        """A float, Fraction, datetime (in the table's scale), word, or `Missing` reason."""
        row = range(len(self))[row]
        if row in self.reasons:
            return self.reasons[row]
        if isinstance(self.values, Instants):
            return self.values.readings[row].item()
        value = self.values[row]
        return float(value) if isinstance(value, float) else value

    @property
    def unit(self) -> str:
        """The unit that the key ends in, or ""."""
        return unit_of(self.key)

    @property
    def scale(self) -> Fraction:
        """Counts of the last printed place in one unit of a numeric column."""
        if isinstance(self.style, When | Text):
            raise TypeError(f"column {self.key!r} does not hold numbers")
        return self.style.scale(self.unit)

    @property
    def cycle(self) -> int | None:
        """Counts of the last printed place after which the value wraps round, if it does."""
        return None if isinstance(self.style, When | Text) else self.style.cycle

    @cached_property
    def counts(self) -> list[int | None]:
        """Each number, rounded once to a count of the last printed place; None if missing."""
        scale, values = self.scale, self.values
        counts: list[Any]
        if isinstance(values, Exact):
            ratio = scale / values.denominator
            top, bottom = ratio.numerator, ratio.denominator
            counts = list(values.counts)
            for row in self.reasons:
                counts[row] = 0
            if ratio != 1:
                counts = [round_ratio(count * top, bottom) for count in counts]
        else:
            assert isinstance(values, np.ndarray)
            counts = round_floats(np.nan_to_num(values), scale)
        if cycle := self.cycle:
            counts = [count % cycle for count in counts]
        found: list[int | None] = list(counts)
        for row in self.reasons:
            found[row] = None
        return found

    def but(self, **changes: Any) -> "Column":
        """The same values with other attributes, such as another `heading` or `style`."""
        other = copy(self)
        other.__dict__.pop("counts", None)
        if unknown := changes.keys() - other.__dict__.keys():
            raise TypeError(f"a column has no attribute {unknown.pop()!r}")
        other.__dict__.update(changes)
        return other

    def take(self, rows: Iterable[int]) -> "Column":
        """The same column with only the given rows."""
        index = [int(row) for row in rows]
        values: Values
        if isinstance(self.values, Exact | Instants):
            values = self.values.take(index)
        elif isinstance(self.values, tuple):
            values = tuple(self.values[row] for row in index)
        else:
            values = self.values[np.array(index, dtype=np.int64)]
        reasons = {new: self.reasons[old] for new, old in enumerate(index) if old in self.reasons}
        return self.but(
            values=values,
            reasons=reasons,
            variation=None if self.variation is None else self.variation.take(index),
            second=None if self.second is None else self.second.take(index),
        )


def _gather(
    key: str, given: Instants | Iterable[Any], missing: Missing | Sequence[Missing] | None
) -> tuple[Values, dict[int, Missing]]:
    """The values in one of the four kinds that a column holds, and the reasons for gaps."""
    reasons: dict[int, Missing] = {}
    values: Values
    if isinstance(given, Exact):
        return given, {i: c for i, c in enumerate(given.counts) if isinstance(c, Missing)}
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
    gaps: list[int] = []
    if isinstance(values, Instants):
        gaps = np.flatnonzero(np.isnat(values.readings)).tolist()
        if ((values.readings < _YEAR_1) | (values.readings >= _YEAR_10000)).any():
            raise ValueError(f"column {key!r} has an instant outside the years 1 to 9999")
    elif isinstance(values, np.ndarray):
        gaps = np.flatnonzero(~np.isfinite(values)).tolist()
        values[gaps] = np.nan
    for row in gaps:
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


def _default_style(key: str, values: Values) -> Style:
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
    unit, common = unit_of(key), values.denominator
    places = decimal_places(common)
    if places is not None:
        return Fixed(places)
    if unit in ("deg", "h"):
        return exact_sexagesimal(values, time=unit == "h", unit=unit)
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


def _check_style(key: str, values: Values, style: Style, differences: int) -> None:
    if isinstance(values, Exact) and not any(isinstance(c, int) for c in values.counts):
        return  # With no value at all, any style will do.
    wanted = When if isinstance(values, Instants) else Text if isinstance(values, tuple) else None
    if not isinstance(style, wanted or (Fixed, Sexagesimal, Text)) or (
        isinstance(style, Text) and isinstance(values, np.ndarray)
    ):
        raise TypeError(f"the values of column {key!r} cannot take a {type(style).__name__} style")
    if isinstance(style, Sexagesimal) and unit_of(key) not in ARCSECONDS:
        endings = ", ".join(f"_{unit}" for unit in ARCSECONDS)
        raise ValueError(f"column {key!r} is an angle or a time; end its key in one of {endings}")
    if differences and isinstance(style, When | Text):
        raise TypeError(f"column {key!r} does not hold numbers, so it cannot have differences")
