"""The options of the daily pages, and the dates that they come to."""

from typing import ClassVar, Literal

import numpy as np

import tablegen as tg
from tablegen import audit
from tablegen.numeric import Readings

ONE_DAY = np.timedelta64(1, "D")


class Options(tg.SpanOptions, audit.CatalogueOptions):
    start: tg.Moment | None = tg.option(None, "first date; a time of day bounds the exported hours")
    stop: tg.Moment | None = tg.option(None, "last date")
    sun_only: bool = tg.option(False, "the compact edition: the Sun alone, a fortnight to a page")
    shift_sun: bool = tg.option(
        False, "add half its hourly v to the Sun's GHA, as the official almanac does"
    )

    scale: Literal["ut1"] = tg.option("ut1", "time scale")

    # A navigator's almanac knows one clock, so these are not options.
    tz: ClassVar[None] = None  # type: ignore[misc]
    location: ClassVar[None] = None  # type: ignore[misc]
    meridian: ClassVar[None] = None  # type: ignore[misc]
    astronomical_day: ClassVar[bool] = False  # type: ignore[misc]

    def check(self) -> None:
        needed = self.printed_days[-1] + ONE_DAY
        if needed > self.sky.dates[1]:
            raise self.sky.out_of_range(f"The last page, which runs on to {needed.item().date()},")

    @property
    def printed_days(self) -> Readings:
        """The dates of the span, and those that fill out its last spread or week."""
        days, together = self.days, 7 if self.sun_only else 3
        return np.asarray(days[0] + np.arange(len(days) + -len(days) % together) * ONE_DAY)

    @property
    def spare_days(self) -> int:
        """How many of the printed days lie past the span."""
        return len(self.printed_days) - len(self.days)
