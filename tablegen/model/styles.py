"""How a column's values are to be printed. A style is data; the layout makes the text."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, Literal, TypeAlias

from tablegen.model.units import ARCSECONDS
from tablegen.numeric.instants import DAY, HOUR, MINUTE, SECOND


@dataclass(frozen=True)
class Fixed:
    """A decimal number.

    `signed` prints + as well as −. `unit` replaces the mark that the key implies. `times`
    multiplies the printed figure (10**7 prints units of the seventh place). `period` is where
    the value wraps round to zero. `leading` is how many decimals go with the whole part as
    leading figures, printed only where they change; False prints every figure, and None
    leaves it to the layout.
    """

    places: int = 0
    _: KW_ONLY
    signed: bool = False
    unit: str | None = None
    times: int | Fraction = 1
    period: int | None = None
    leading: int | Literal[False] | None = None

    def scale(self, unit: str) -> Fraction:
        """Counts of the last printed place in one of the column's units."""
        return Fraction(self.times * 10**self.places)

    @property
    def cycle(self) -> int | None:
        """Counts of the last printed place in one period."""
        return None if self.period is None else int(self.period * self.scale(""))


@dataclass(frozen=True)
class Logarithm(Fixed):
    """A common logarithm, given as its true value.

    One below zero is printed with a `bar` over its characteristic, with 10 added (`plus10`)
    or as a negative number (`signed`). `mantissa` leaves out the characteristic.
    """

    notation: Literal["bar", "plus10", "signed", "mantissa"] = "bar"


@dataclass(frozen=True)
class Sexagesimal:
    """What `Angle` and `Time` share. The column's key gives the unit of its values."""

    fields: str
    places: int = 0
    _: KW_ONLY
    signed: bool = False
    wrap: bool = False
    hemispheres: str = ""
    leading: Literal[False] | None = None

    letters: ClassVar[str]
    marks: ClassVar[str]
    first_field_arcseconds: ClassVar[int]

    def __post_init__(self) -> None:
        if not self.fields or self.fields not in self.letters:
            raise ValueError(f"fields must be a run of {self.letters!r}, not {self.fields!r}")

    @property
    def field_marks(self) -> str:
        """The unit mark of each field."""
        first = self.letters.index(self.fields)
        return self.marks[first : first + len(self.fields)]

    def scale(self, unit: str) -> Fraction:
        """Counts of the last printed place in one of the column's units."""
        per_first_field = 60 ** self.letters.index(self.fields[-1]) * 10**self.places
        counts: Fraction = ARCSECONDS[unit] * per_first_field / self.first_field_arcseconds
        return counts

    @property
    def cycle(self) -> int | None:
        """Counts of the last printed place in a full turn, if the value wraps round."""
        return int(self.scale("d")) if self.wrap else None


@dataclass(frozen=True)
class Angle(Sexagesimal):
    """Degrees, minutes and seconds of arc: `fields` is "dms", "dm", "d", "ms", "m" or "s".

    `places` are decimals of the last field. `wrap` keeps the value from 0° to under 360°.
    `hemispheres` ("NS") prints letters for + and −.
    """

    fields: str = "dms"
    letters = "dms"
    marks = "°′″"
    first_field_arcseconds = 3600


@dataclass(frozen=True)
class Time(Sexagesimal):
    """Hours, minutes and seconds: `fields` is "hms", "hm", "h", "ms", "m" or "s".

    Values in degrees are converted at 15° to the hour. `wrap` keeps them under 24ʰ.
    """

    fields: str = "hms"
    letters = "hms"
    marks = "hms"
    first_field_arcseconds = 54_000


@dataclass(frozen=True)
class When:
    """An instant: its date, and its time of day in `fields` ("", "h", "hm" or "hms").

    `year` is printed by default only where the column spans more than one.
    With `date` "day" only the day of the month is printed; with False, no date at all.
    """

    fields: Literal["", "h", "hm", "hms"] = ""
    places: int = 0
    _: KW_ONLY
    date: bool | Literal["day"] = True
    weekday: bool = False
    year: bool | None = None

    @property
    def tick(self) -> int:
        """Microseconds in the last printed place."""
        whole = {"": DAY, "h": HOUR, "hm": MINUTE, "hms": SECOND}[self.fields]
        return max(1, whole // int(10**self.places))


@dataclass(frozen=True)
class Text:
    """Words. `labels` gives what the page prints for a value that exports keep as it is.

    `in_full` has words for a value that stands alone, as in a calendar. In the column that names
    a list's events they are the whole summary, in which {key} stands for that column's value.
    `figures` says that the words are numbers written out, which take the book's decimal mark.
    """

    labels: Mapping[Any, str] = field(default_factory=dict)
    _: KW_ONLY
    align: Literal["left", "centre", "right"] = "left"
    italic: bool = False
    in_full: Mapping[Any, str] = field(default_factory=dict)
    figures: bool = False


NumberStyle: TypeAlias = Fixed | Sexagesimal
Style: TypeAlias = Fixed | Sexagesimal | When | Text
