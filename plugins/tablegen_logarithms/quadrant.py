"""The argument of a trigonometric table, in degrees, time or grades."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, ClassVar, Literal

from pydantic import ValidationInfo, field_validator

import tablegen as tg

_MARKED = re.compile(r"[°º'′’\"″”dhmsʰᵐˢ]")


@dataclass(frozen=True)
class Unit:
    """A unit of angle: its size in degrees, the seconds in it, and the usual step in degrees."""

    suffix: str
    degrees: Fraction
    seconds: int
    second_name: str
    step: Fraction


UNITS = {
    "degrees": Unit("deg", Fraction(1), 3600, "seconds of arc", Fraction(1, 60)),
    "time": Unit("h", Fraction(15), 3600, "seconds of time", Fraction(1, 24)),
    "grades": Unit("grad", Fraction(9, 10), 10_000, "centesimal seconds", Fraction(9, 1000)),
}


class QuadrantOptions(tg.Options):
    """A range of angles. They are held in degrees, however they were typed."""

    unit: Literal["degrees", "time", "grades"] = tg.option(
        "degrees", "unit of the argument, and of a start, stop or step that is a bare number"
    )
    start: tg.Degrees = tg.option(0, "first angle")
    stop: tg.Degrees = tg.option("45°", "last angle")
    step: tg.Degrees | None = tg.option(None, "interval; by default 1', 10s or 0.01 grade")
    places: int = tg.option(7, "decimal places", minimum=0, maximum=30)

    # The least and the greatest angle, in degrees.
    limits: ClassVar[tuple[int, int]] = (-360, 360)

    @field_validator("start", "stop", "step", mode="wrap")
    @classmethod
    def _in_degrees(cls, given: Any, parse: Callable[[Any], Any], info: ValidationInfo) -> Any:
        angle = parse(given)
        if angle is None or (isinstance(given, str) and _MARKED.search(given)):
            return angle
        return angle * UNITS[info.data.get("unit", "degrees")].degrees

    def check(self) -> None:
        size = self.measure.degrees
        low, high = (limit / size for limit in self.limits)
        tg.check_domain(f"[{low}, {high}]", start=self.start / size, stop=self.stop / size)
        _ = self.arguments

    @property
    def measure(self) -> Unit:
        """The table's unit."""
        return UNITS[self.unit]

    @property
    def arguments(self) -> tg.Exact:
        """Every angle, in the table's unit."""
        step = self.measure.step if self.step is None else self.step
        return tg.steps(*(each / self.measure.degrees for each in (self.start, self.stop, step)))

    def column(self, name: str, heading: str, angles: tg.Exact) -> tg.Column:
        """A column of angles in the table's unit."""
        suffix, style = self.measure.suffix, None
        if self.unit != "grades":
            style = tg.exact_sexagesimal(angles, time=self.unit == "time", unit=suffix)
        return tg.Column(f"{name}_{suffix}", heading, angles, style)

    def complement(self) -> tg.Column:
        """The argument that is read up the right of the page."""
        angles = self.arguments
        right = int(90 / self.measure.degrees) * angles.denominator
        rest = tg.Exact([right - int(a * angles.denominator) for a in angles], angles.denominator)
        column = self.column("complement", "", rest)
        assert not isinstance(column.style, tg.When | tg.Text)
        return column.but(style=replace(column.style, leading=False), footing="Angle", only="page")
