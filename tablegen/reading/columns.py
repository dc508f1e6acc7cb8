"""A column of a user's table, read as text, numbers, angles or instants."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import pi
from typing import Literal, TypeVar, overload

from tablegen.errors import InputError, warn
from tablegen.model.units import ARCSECONDS, unit_of
from tablegen.numeric import fraction, parse_angle
from tablegen.reading import dates, spelling
from tablegen.reading.hints import FileHints

_Value = TypeVar("_Value")
_LARGEST_ANGLE = 10**300  # Within what a float holds, in any unit.


@dataclass(frozen=True)
class Source:
    """What the columns of one file share."""

    name: str
    lines: Sequence[int]
    options: FileHints
    cells: Sequence[Sequence[str]]
    line_word: str = "line"
    facts: Mapping[str, str] = field(default_factory=dict)  # As `formats.Export` has them.
    said: set[str] = field(default_factory=set, compare=False)

    def warn(self, message: str) -> None:
        """Warn about the file, after its name: once, however often a column is read."""
        if message not in self.said:
            self.said.add(message)
            warn(f"{self.name}: {message}")

    def where(self, row: int) -> str:
        """The file and the line of a row."""
        return f"{self.name}, {self.line_word} {self.lines[row]}"

    @cached_property
    def points(self) -> set[str]:
        """The decimal marks that the file certainly uses."""
        return spelling.points_shown(cell for column in self.cells for cell in column)

    @cached_property
    def date_orders(self) -> set[str]:
        """The orders of day and month that the file certainly uses."""
        shown = (dates.order_shown(cell) for column in self.cells for cell in column)
        return set(filter(None, shown))


@dataclass(frozen=True)
class UserColumn:
    """One column. Each method reads every row, and names the first cell that it cannot read.

    A blank cell (or a dash, NA, NaN) is such a fault, unless `blank=True` makes it None.
    `heading` is as written, and `key` the same in lower case: `RA (hours)` has the key `ra_h`.
    """

    heading: str
    key: str
    cells: Sequence[str]
    source: Source

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def unit(self) -> str:
        """The unit that the heading gives, spelt as in keys ("deg", "h", "mm"), or ""."""
        return unit_of(self.key)

    def error(self, row: int, problem: str) -> InputError:
        """An error to raise about one cell: its file, line and column, then `problem`."""
        return InputError(f"{self.source.where(row)}, column {self.heading!r}: {problem}")

    def check_range(
        self,
        values: Sequence[Fraction | Decimal | float | None],
        least: float,
        most: float,
        unit: str = "",
    ) -> None:
        """Refuse the first of these values, one for each cell, that lies outside the range."""
        low, high = fraction(least), fraction(most)
        for row, value in enumerate(values):
            if value is not None and not low <= value <= high:
                valid = f"from {least} to {most} {unit}".rstrip()
                raise self.error(
                    row, f"{self.cells[row][:40]} is out of range. Give a value {valid}."
                )

    def check_filled(self) -> None:
        """Refuse the first cell that is blank."""
        self._read(str, blank=False)

    @property
    def century(self) -> int | None:
        """The century that the user gave for years of two figures, such as 1900."""
        return getattr(self.source.options, "given_century", None)

    def say_century(self, written: str, read: str) -> None:
        """Warn that a century was assumed, unless the user gave it."""
        if self.century is None:
            self.source.warn(
                f"the years have no century, so {written!r} is read as {read}. "
                "For another, give --century 1900 or the like."
            )

    def texts(self) -> list[str]:
        """The cells as written, trimmed; "" where blank."""
        return [str(cell) for cell in self.cells]

    @overload
    def numbers(self) -> list[Decimal]: ...
    @overload
    def numbers(self, *, blank: Literal[True]) -> list[Decimal | None]: ...
    def numbers(self, *, blank: bool = False) -> Sequence[Decimal | None]:
        """Exact numbers with their decimals as written: 0,130 is Decimal("0.130")."""
        if blank or None not in self._numbers:
            return list(self._numbers)
        return self._read(self._number, blank)

    @overload
    def angles(self, hemispheres: str = "", *, hours: bool = False) -> list[Fraction]: ...
    @overload
    def angles(
        self, hemispheres: str = "", *, hours: bool = False, blank: Literal[True]
    ) -> list[Fraction | None]: ...
    def angles(
        self, hemispheres: str = "", *, hours: bool = False, blank: bool = False
    ) -> Sequence[Fraction | None]:
        """Degrees, from `-16.716`, `-16 42 58`, `16°42′58″S` or `6h45m08.9s`.

        `hemispheres` are the letters allowed, the positive first ("NS"). A cell's own marks
        give its unit, and failing those the heading's. Failing both it is in degrees, except
        that with `hours` (for right ascension) `6:45:08.9` and `6 45 08.9` are in hours.
        """
        return self._read(lambda cell: self._angle(cell, hemispheres, hours), blank)

    @overload
    def instants(self) -> list[datetime]: ...
    @overload
    def instants(self, *, blank: Literal[True]) -> list[datetime | None]: ...
    def instants(self, *, blank: bool = False) -> Sequence[datetime | None]:
        """Gregorian dates, with any time of day; aware only where a cell has an offset, Z or UTC.

        It reads ISO 8601, `1 Mar 2027 2:30 PM`, `01.03.2027`, `2027 03 01.604` and Julian dates.
        """
        order, century = self._date_order, self.century
        moments = self._read(lambda c: dates.instant_of(spelling.plain(c), order, century), blank)
        for cell, moment in zip(self.cells, moments, strict=True):
            if moment is not None and dates.has_short_year(spelling.plain(cell)):
                self.say_century(cell, str(moment.date()))
                break
        return moments

    def times(self) -> list[timedelta]:
        """Times of day, such as `14:25:55.1`, to add to the `instants` of a column of dates."""
        return self._read(lambda cell: dates.time_of(spelling.plain(cell)), False)  # type: ignore[return-value]

    def _read(self, read: Callable[[str], _Value], blank: bool) -> list[_Value | None]:
        found: list[_Value | None] = []
        for row, cell in enumerate(self.cells):
            try:
                if not spelling.is_blank(cell):
                    found.append(read(cell))
                elif blank:
                    found.append(None)
                else:
                    raise InputError("there is no value. Fill it in, or remove the row.")
            except InputError as error:
                raise self.error(row, str(error)) from None
            except dates.DateError as error:
                raise self.error(row, f"{cell[:60]!r} {error}") from None
        return found

    @cached_property
    def _numbers(self) -> list[Decimal | None]:
        return self._read(self._number, True)

    @cached_property
    def _date_order(self) -> str | None:
        if self.source.options.date_order:
            return self.source.options.date_order
        if not any(re.match(r"\D*\d\d?[-/]\d", cell) for cell in self.cells):
            return None
        shown = list(filter(None, map(dates.order_shown, self.cells)))
        if shown:
            return shown[0]
        return min(self.source.date_orders) if len(self.source.date_orders) == 1 else None

    @cached_property
    def _point(self) -> str | None:
        """The mark for cells that can be read both ways: the column's own, or else the file's."""
        shown = spelling.points_shown(self.cells) or self.source.points
        if len(shown) == 1:
            return min(shown)
        return None if any("," in cell for cell in self.cells) else "."

    def _number(self, cell: str) -> Decimal:
        if isinstance(cell, spelling.Stored):
            return Decimal(cell)
        text, chosen = spelling.plain(cell), self.source.options.decimal_mark
        points = spelling.points_of(text)
        if not points:
            raise InputError(f"{cell[:60]!r} is not a number. Write it like 12, -0.125 or 1.5e-3.")
        point: str | None = points[0]
        if len(points) > 1 and ("." in text or "," in text):
            point = {"point": ".", "comma": ","}[chosen] if chosen else self._point
        if point is None:
            raise InputError(
                f"{cell!r} could be thousands or decimals. "
                "Give --decimal-mark point or --decimal-mark comma."
            )
        return spelling.decimal_of(text, point)

    def _angle(self, cell: str, hemispheres: str, hours: bool) -> Fraction:
        text = spelling.plain(cell)[: spelling.LONGEST_VALUE]
        per_unit = ARCSECONDS.get(self.unit, Fraction(3600)) / 3600
        if " " not in text and spelling.points_of(text):
            # No angle has thousands, so its comma needs no option.
            point = "," if "," in text and "." not in text else spelling.points_of(text)[0]
            value = Fraction(spelling.decimal_of(text, point))
            if abs(value) > _LARGEST_ANGLE:
                raise InputError(f"{cell[:60]!r} is too large for an angle. Correct it.")
            return value * (Fraction(180 / pi) if self.unit == "rad" else per_unit)
        # Almanacs put the mark before the decimals: 53ˢ.08.
        text = re.sub(r"(?<=\d)([°'′\"″dhmsʰᵐˢ])([.,]\d+)", r"\2\1", text)
        degrees = parse_angle(text, hemispheres)
        if re.search("[°º'′’\"″”dhmʰᵐˢ]|\\ds$", text):
            return degrees
        return degrees * (15 if hours and not self.unit else per_unit)
