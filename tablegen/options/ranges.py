"""The options of a table whose argument is a number or an angle."""

from fractions import Fraction
from typing import Any, ClassVar

from tablegen.errors import InputError
from tablegen.model.column import Column
from tablegen.model.styles import Style
from tablegen.model.units import unit_of
from tablegen.model.values import exact_sexagesimal
from tablegen.numeric import Exact, steps
from tablegen.numeric.exact import brief
from tablegen.options.base import Options, option
from tablegen.options.values import Degrees, Number


class RangeOptions(Options):
    """`--start`, `--stop`, `--step` and `--places`.

    The class keyword `domain` is the interval of valid arguments, such as "(0, inf)" or
    "[0, 180]"; a range that leaves it is refused.
    """

    start: Number = option(1, "first argument")
    stop: Number = option(100, "last argument")
    step: Number = option(1, "interval of the argument")
    places: int = option(5, "decimal places", minimum=0, maximum=30)

    domain: ClassVar[str] = "(-inf, inf)"

    @classmethod
    def __pydantic_init_subclass__(cls, **defaults: Any) -> None:
        cls.domain = defaults.pop("domain", cls.domain)
        super().__pydantic_init_subclass__(**defaults)

    def check(self) -> None:
        check_domain(self.domain, start=self.start, stop=self.stop)
        _ = self.arguments

    @property
    def arguments(self) -> Exact:
        """Every argument, exactly."""
        return steps(self.start, self.stop, self.step)

    def column(self, key: str, heading: str) -> Column:
        """The column of the arguments."""
        return Column(key, heading, self.arguments)


class AngleOptions(RangeOptions):
    """The same for an angle in degrees, typed like `45`, `5'` or `0°30'`."""

    start: Degrees = option(0, "first argument, an angle")
    stop: Degrees = option(90, "last argument, an angle")
    step: Degrees = option(1, "interval, such as 1 (degree), 5' or 10\"; 10m is minutes of time")

    def column(self, key: str, heading: str, time: bool = False) -> Column:
        """The column of the arguments, in arc or in `time`. The key ends in `_deg`."""
        style: Style = exact_sexagesimal(self.arguments, time=time, unit=unit_of(key))
        return Column(key, heading, self.arguments, style)


def check_domain(domain: str, **values: Fraction) -> None:
    """Refuse a value outside an interval written like "[0, 1)", naming its option."""
    low, high = (end.strip() for end in domain[1:-1].split(","))
    tests = []
    if low != "-inf":
        tests.append(("at least" if domain[0] == "[" else "greater than", low, 1, domain[0] == "["))
    if high != "inf":
        tests.append(("at most" if domain[-1] == "]" else "less than", high, -1, domain[-1] == "]"))
    for name, value in values.items():
        for _, end, side, closed in tests:
            room = side * (value - Fraction(end))
            if room < 0 or (room == 0 and not closed):
                valid = " and ".join(f"{words} {end}" for words, end, *_ in tests)
                raise InputError(
                    f"The {name.replace('_', ' ')}, {brief(value)}, is outside the range "
                    f"of this table: it must be {valid}."
                )
