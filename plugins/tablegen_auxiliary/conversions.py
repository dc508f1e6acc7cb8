"""Conversions of time and arc, and the factors of interpolation."""

import calendar
from collections.abc import Iterator
from datetime import date
from fractions import Fraction

import numpy as np

import tablegen as tg
from tablegen_auxiliary.constants import BOOK, ConstantsOptions

SUBJECT = "Time and angle"
_FOR_N = {"hours": "For N hours", "minutes": "For N minutes", "seconds": "For N seconds"}
_SECONDS_IN = {"hours": 3600, "minutes": 60, "seconds": 1}


class IntervalOptions(tg.RangeOptions, stop=60, places=3, domain="[0, inf)"):
    def by_unit(self, unit: str, per_second: Fraction) -> Iterator[tg.Column]:
        """The argument, and what that many hours, minutes and seconds come to."""
        yield self.column("n", "N")
        for name, seconds in _SECONDS_IN.items():
            rate = seconds * per_second
            style = tg.Time("ms" if name == "hours" else "s", self.places)
            yield tg.Column.proven(
                f"{name}_{unit}",
                _FOR_N[name],
                lambda n, rate=rate: n * rate,
                self.arguments,
                style if unit == "s" else tg.Fixed(self.places),
            )


class SiderealOptions(ConstantsOptions, IntervalOptions):
    pass


@tg.table("sidereal-to-mean", title="Sidereal time to mean time", subject=SUBJECT)
def sidereal_to_mean(options: SiderealOptions) -> tg.Table:
    """What to subtract from an interval of sidereal time to get mean time.

    Add the entries for the interval's hours, minutes and seconds, and subtract the sum from it.
    """
    gain = options.values.sidereal_gain_s
    columns = options.by_unit("s", gain / (86_400 + gain))
    return tg.Table(*columns, subtitle="To be subtracted", sources=options.source)


@tg.table("mean-to-sidereal", title="Mean time to sidereal time", subject=SUBJECT)
def mean_to_sidereal(options: SiderealOptions) -> tg.Table:
    """What to add to an interval of mean time to get sidereal time.

    Add to the interval the entries for its hours, minutes and seconds.
    """
    columns = options.by_unit("s", options.values.sidereal_gain_s / 86_400)
    return tg.Table(*columns, subtitle="To be added", sources=options.source)


class FractionOptions(IntervalOptions, places=6):
    pass


@tg.table("day-fractions", title="Days and fractions of a day", subject=SUBJECT)
def day_fractions(options: FractionOptions) -> tg.Table:
    """Hours, minutes and seconds as decimals of a day, and the day of the year.

    Add the entries for the hours, minutes and seconds. For the day of the year, add the day of the
    month to the month's entry. In a leap year the count begins a day later, so that January 1 is
    day 0 and the dates from March on keep their numbers.
    """
    common = [(date(2001, month, 1) - date(2001, 1, 1)).days for month in range(1, 13)]
    leap = [days - (month < 2) for month, days in enumerate(common)]
    months = tg.Part(
        tg.Column("month", "Month", range(1, 13), tg.Text(dict(enumerate(calendar.month_name)))),
        tg.Column("common_d", "Common year", common),
        tg.Column("leap_d", "Leap year", leap),
        name="months",
        title="Day of the year on day 0 of each month",
        form=tg.Rows(block=3),
    )
    fractions = tg.Part(*options.by_unit("d", Fraction(1, 86_400)), name="fractions")
    return tg.Table(fractions, months, sources=BOOK)


class ArcOptions(tg.AngleOptions, start=1, stop=360, places=0):
    pass


@tg.table("arc-to-time", title="Arc to time", subject=SUBJECT)
def arc_to_time(options: ArcOptions) -> tg.Table:
    """Degrees as hours and minutes, at 15° to the hour.

    The same figures turn minutes of arc into minutes and seconds of time.
    """
    whole = all((4 * arc).denominator == 1 for arc in (options.start, options.step))
    key, fields, per_degree = ("time_min", "hm", 4) if whole else ("time_s", "hms", 240)
    style = tg.Time(fields, options.places)
    time = tg.Column.proven(key, "Time", lambda arc: per_degree * arc, options.arguments, style)
    return tg.Table(options.column("arc_deg", "Arc"), time, sources=BOOK)


class FactorOptions(tg.RangeOptions, start=0, stop=1, step=0.01, places=3, domain="[0, 1]"):
    pass


@tg.table("interpolation-factors", title="Factors of interpolation", subject="Reductions")
def interpolation_factors(options: FactorOptions) -> tg.Table:
    """The factors of second and third differences in Newton's formula.

    For the fraction x of an interval, add to the tabular value x times the first difference, and
    each of these factors times the second and third differences that begin at that value.
    """
    x, style = options.arguments, tg.Fixed(options.places, signed=True)
    return tg.Table(
        options.column("x", "x"),
        tg.Column.proven("second", "Second", lambda x: x * (x - 1) / 2, x, style),
        tg.Column.proven("third", "Third", lambda x: x * (x - 1) * (x - 2) / 6, x, style),
        subtitle="Newton’s formula: x(x − 1)/2 and x(x − 1)(x − 2)/6",
        sources=BOOK,
    )


class NoonOptions(tg.SeriesOptions, scale="ut1"):
    places: int = tg.option(2, "decimal places", minimum=0, maximum=4)


@tg.table(
    "mean-noon-correction",
    title="Equation of time, from true to mean noon",
    subject=SUBJECT,
    example={"start": "2027-01-01", "stop": "2027-03-31"},
)
def mean_noon_correction(options: NoonOptions) -> tg.Table:
    """The change of the equation of time between true noon and mean noon.

    Add it to mean minus apparent time at true noon, to get that at mean noon.
    """
    clock = options.clock
    noon = np.timedelta64(0 if clock.astronomical_day else 12, "h")
    mean_noon = clock.at(options.instants.local.astype("datetime64[D]") + noon)
    at_mean = at_true = tg.sky.equation_of_time(options.sky, mean_noon)
    for _ in range(2):
        at_true = tg.sky.equation_of_time(options.sky, mean_noon - at_true / 86_400)
    style = tg.Time("s", options.places, signed=True)
    part = tg.Part(
        options.column.but(style=tg.When()),
        tg.Column("correction_s", "Correction", at_true - at_mean, style, differences=1),
        form=options.form,
        spare=options.spare,
    )
    return tg.Table(
        part,
        subtitle=tg.say("For {period}", period=options.period),
        sources=[*options.sources, BOOK],
    )
