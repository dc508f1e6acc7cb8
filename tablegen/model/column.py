"""A column: values, what they mean, and how they are to be printed."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from tablegen import numeric
from tablegen.model.copies import Checked
from tablegen.model.figure import Figure
from tablegen.model.styles import Fixed, NumberStyle, Style, Text, When
from tablegen.model.units import ARCSECONDS, MARKS, unit_of
from tablegen.model.values import Values, check_style, default_style, gather, scaled, take_values
from tablegen.numeric import Exact, Instants, Missing, Scale, round_floats
from tablegen.numeric.rounding import round_ratio


class Origin(NamedTuple):
    """The argument of the part that a column stands in, or was taken from."""

    key: str
    values: Values


@dataclass(frozen=True, eq=False, init=False)
class Column(Checked):
    """One quantity, with a value for each row.

    `key` names it in exports. `unit` is that of its values, by default the one that the key
    ends in (`ra_deg`). `values` are floats, exact numbers, instants (`Instants`, dates or
    datetimes), words or booleans; a `Missing` reason may stand for any of them. In an array,
    NaN or NaT stands for the reason in `missing`, which is one reason or one for each row.
    Floats need a `style`; the others have a default.

    `differences` is the highest order to print; `variation` is a column of rates to print
    small beside the values. `second` holds a day's second event, where it has two.

    Columns next to each other with the same `group` stand under that spanning head, and
    `lone_heading` is the heading for one that is taken out of its group. `subheading` goes
    under the heading, and `footing` at the foot of the column. A `joined` column is set close
    under the previous column's heading, as a mark or a suffix. `meaning` explains the key to
    those who use the data, where the headings do not. `pictures` are small figures, one for each
    row, which a page draws in place of the values.

    `only` keeps the column to the "page" or to the "data" exports. One that is only on the page
    may name the key of the exported column that it `prints`, so that shaping reaches it.

    A part tells its columns their `origin` and how many of their last rows are `spare`. So
    those rows stay out of the data of any table that a column is put in, and it is refused
    beside another argument. `take` makes a column free of both.
    """

    key: str
    heading: str
    values: Values
    style: Style
    unit: str
    reasons: Mapping[int, Missing]
    differences: int
    variation: "Column | None"
    second: "Column | None"
    group: str
    lone_heading: str
    subheading: str
    footing: str
    joined: bool
    meaning: str
    only: Literal["page", "data"] | None
    prints: str
    pictures: tuple[Figure | None, ...]
    origin: Origin | None
    spare: int

    def __init__(
        self,
        key: str,
        heading: str,
        values: Instants | Iterable[Any],
        style: Style | None = None,
        *,
        unit: str | None = None,
        differences: int = 0,
        variation: "Column | None" = None,
        missing: Missing | Sequence[Missing] | None = None,
        second: Instants | Iterable[Any] | None = None,
        group: str = "",
        lone_heading: str = "",
        subheading: str = "",
        footing: str = "",
        joined: bool = False,
        meaning: str = "",
        only: Literal["page", "data"] | None = None,
        prints: str = "",
        pictures: Iterable[Figure | None] = (),
    ) -> None:
        held, reasons = gather(key, values, missing)
        unit = unit_of(key) if unit is None else unit
        self._hold(
            key=key,
            heading=heading,
            values=held,
            style=style or default_style(key, held, unit),
            unit=unit,
            reasons=reasons,
            differences=differences,
            variation=variation,
            second=second,
            group=group,
            lone_heading=lone_heading,
            subheading=subheading,
            footing=footing,
            joined=joined,
            meaning=meaning,
            only=only,
            prints=prints,
            pictures=tuple(pictures),
            origin=None,
            spare=0,
        )

    def _hold(self, **attributes: Any) -> None:
        self.__dict__.update(attributes)
        if self.unit and self.unit not in MARKS:
            raise ValueError(
                f"column {self.key!r} has the unit {self.unit!r}; use one of {', '.join(MARKS)}"
            )
        if self.pictures and len(self.pictures) != len(self):
            raise ValueError(f"column {self.key!r} needs a picture, or None, for each row")
        check_style(self.key, self.values, self.style, self.unit, self.differences)
        if self.second is not None and not isinstance(self.second, Column):
            self.__dict__["second"] = Column(
                f"second_{self.key}",
                self.heading,
                self.second,
                self.style,
                unit=self.unit,
                missing=Missing.NONE_THAT_DAY,
            )

    def _with_consequences(self, changes: dict[str, Any]) -> dict[str, Any]:
        key = changes.get("key", self.key)
        if "values" in changes and "reasons" not in changes:
            missing = changes.pop("missing", None) or self._reasons_for(changes["values"])
            changes["values"], changes["reasons"] = gather(key, changes["values"], missing)
        if "values" in changes and len(changes["values"]) != len(self):
            changes = {"origin": None, "spare": 0} | changes
        elif "values" in changes:
            changes = {"origin": None} | changes
        if key != self.key and "unit" not in changes and unit_of(key) not in ("", self.unit):
            changes = self._in_unit_of(key, relabel="values" in changes) | changes
        if self.second is not None and "second" not in changes:
            shared = {name: new for name, new in changes.items() if name in ("style", "heading")}
            if key != self.key:
                shared["key"] = f"second_{key}"
            if changes.get("unit") == self.unit:
                shared["unit"] = self.unit
            changes["second"] = self.second.but(**shared) if shared else self.second
        return changes

    def _reasons_for(self, values: Any) -> list[Missing] | None:
        """The reasons that new values inherit for their gaps: the same row's, or else any."""
        if not self.reasons or not hasattr(values, "__len__"):
            return None
        usual = next(iter(self.reasons.values()))
        return [self.reasons.get(row, usual) for row in range(len(values))]

    def _in_unit_of(self, key: str, relabel: bool) -> dict[str, Any]:
        """The changes that keep a column true under a key that ends in another unit."""
        unit = unit_of(key)
        if relabel or not self.unit:
            return {"unit": unit}
        if not {unit, self.unit} <= ARCSECONDS.keys():
            raise ValueError(
                f"column {self.key!r} is in {self.unit}, so the key {key!r} would mislead; "
                "give values= in the new unit, or unit= to say what they are in"
            )
        factor = ARCSECONDS[self.unit] / ARCSECONDS[unit]
        style = self.style
        if isinstance(style, Fixed) and style.period is not None:
            style = replace(style, period=round(style.period * factor))
        return {"unit": unit, "values": scaled(self.values, factor), "style": style}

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
        in the column's unit. The other `attributes` are those of any column.
        """
        scale = style.scale(attributes.get("unit") or unit_of(key))
        if scale.denominator != 1:
            raise ValueError(f"column {key!r} is printed more coarsely than its unit; change one")
        values = numeric.proven(function, arguments, 0, exact=True, per=scale.numerator)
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
    def time_scale(self) -> Scale | None:
        """The scale of a column of instants: "tt", "ut1" or "utc", if it is known."""
        return self.values.scale if isinstance(self.values, Instants) else None

    @property
    def description(self) -> str:
        """What the column holds, in one line: its `meaning`, or else what its headings say."""
        heads = self.lone_heading or ": ".join(filter(None, [self.group, self.heading]))
        words = self.meaning or "; ".join(filter(None, [heads, self.subheading]))
        unhyphenated = re.sub(r"-\n(?=[a-z])", "", words)
        return " ".join(unhyphenated.split())

    @property
    def members(self) -> tuple["Column", ...]:
        """The column, then its second events and its variation if it has them."""
        return tuple(each for each in (self, self.second, self.variation) if each is not None)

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
        counts: list[Any]
        if isinstance(self.values, Exact):
            counts = list(self.values.counts)
            for row in self.reasons:
                counts[row] = 0
            top, bottom = (self.scale / self.values.denominator).as_integer_ratio()
            if top != bottom:
                counts = [round_ratio(count * top, bottom) for count in counts]
        else:
            scale = self.scale
            assert isinstance(self.values, np.ndarray)
            counts = round_floats(np.nan_to_num(self.values), scale)
        if cycle := self.cycle:
            counts = [count % cycle for count in counts]
        found: list[int | None] = list(counts)
        for row in self.reasons:
            found[row] = None
        return found

    def take(self, rows: Iterable[int]) -> "Column":
        """The same column with only the given rows, in that order."""
        index = list(map(int, rows.tolist() if isinstance(rows, np.ndarray) else rows))
        before = self.reasons
        reasons = (
            {new: before[old] for new, old in enumerate(index) if old in before} if before else {}
        )
        return self.but(
            values=take_values(self.values, index),
            reasons=reasons,
            variation=None if self.variation is None else self.variation.take(index),
            second=None if self.second is None else self.second.take(index),
            pictures=self.pictures and tuple(self.pictures[row] for row in index),
            spare=0,
        )

    def prefixed(self, prefix: str) -> "Column":
        """The same column with `prefix` before its key, and before its variation's."""
        return self.but(
            key=prefix + self.key,
            unit=self.unit,
            variation=None if self.variation is None else self.variation.prefixed(prefix),
            prints=self.prints and prefix + self.prints,
        )

    def _placed(self, origin: Origin, spare: int) -> "Column":
        """The column as it stands in a part. Its figures, if already rounded, stay so."""
        if self.origin is origin and self.spare == spare:
            return self
        placed = copy(self)
        placed.__dict__.update(origin=origin, spare=spare)
        return placed
