"""The slow changes from year to year: the year's beginning, the Moon's node, the obliquity."""

import calendar
from collections.abc import Sequence
from datetime import date, timedelta
from fractions import Fraction

import tablegen as tg
from tablegen_auxiliary.constants import ConstantsOptions

SUBJECT = "Reductions"
_J2000 = date(2000, 1, 1)
_B1900 = Fraction("2415020.31352") - 2_451_545
# In arcseconds, by powers of Julian centuries from J2000: the IERS Conventions (2010).
_NODE = ("450160.398036", "-6962890.5431", "7.4722", "0.007702", "-0.00005939")
_OBLIQUITY = ("84381.406", "-46.836769", "-0.0001831", "0.00200340", "-5.76e-7", "-4.34e-8")


def _series(coefficients: Sequence[str], centuries: Fraction) -> Fraction:
    return sum((Fraction(c) * centuries**n for n, c in enumerate(coefficients)), Fraction(0))


class YearOptions(ConstantsOptions, tg.RangeOptions, domain="[1000, 3000]"):
    def check(self) -> None:
        if self.arguments.denominator != 1:
            raise tg.InputError("The argument is the year. Give a whole start and a whole step.")


class StartOptions(YearOptions, start=1870, stop=1900, places=3):
    pass


@tg.table("year-start", title="Beginning of the year, and the Moon’s node", subject=SUBJECT)
def year_start(options: StartOptions) -> tg.Table:
    """When the Besselian year begins, and where the Moon's node then is.

    τ₀ is the number of days from the beginning of the Besselian year, when the mean Sun's longitude
    is 280°, to noon of January 0, or of January 1 in a leap year. The node is the mean longitude of
    the ascending node of the Moon's orbit at the beginning of the Besselian year.
    """
    book = options.constants == "souchon"

    def besselian(year: Fraction) -> Fraction:
        return _B1900 + (year - 1900) * options.values.tropical_year_d

    def lead(year: Fraction) -> Fraction:
        if book:
            leaps, t = calendar.leapdays(1801, int(year) + 1), year - 1800
            return leaps - Fraction("0.101") - Fraction("0.24222") * t + Fraction("3.2e-8") * t**2
        noon = (date(int(year), 1, 1) - _J2000).days - (not calendar.isleap(int(year)))
        return noon - besselian(year)

    def node(year: Fraction) -> Fraction:
        if book:
            return (119_726 - Fraction("69629.53") * (year - 1800)) % 1_296_000 / 3600
        return _series(_NODE, besselian(year) / 36525) % 1_296_000 / 3600

    years, days = options.arguments, tg.Fixed(options.places, signed=True)
    angle = tg.Angle("dms", max(options.places - 3, 0), wrap=True)
    return tg.Table(
        options.column("year", "Year"),
        tg.Column.proven("lead_d", "τ₀", lead, years, days, differences=0),
        tg.Column.proven("node_deg", "Moon’s node", node, years, angle),
        subtitle="Paris mean time" if book else "Terrestrial Time",
        sources=options.source,
    )


class MotionOptions(
    ConstantsOptions, tg.RangeOptions, start=0, stop=370, step=10, places=3, domain="[0, 370]"
):
    pass


@tg.table("node-motion", title="Fraction of the year, and motion of the node", subject=SUBJECT)
def node_motion(options: MotionOptions) -> tg.Table:
    """The fraction of the year, and the motion of the Moon's node.

    Both are counted from January 0. In a leap year, read the dates of January and February one day
    later.
    """
    days, known = options.arguments, options.values
    fraction, angle = tg.Fixed(options.places), tg.Angle("dms", max(options.places - 3, 0))
    return tg.Table(
        options.column("elapsed_d", "Days"),
        tg.Column("date_text", "Date", [_date(int(day)) for day in days], only="page"),
        tg.Column.proven(
            "year_fraction",
            "Fraction of the year",
            lambda j: j / known.tropical_year_d,
            days,
            fraction,
        ),
        tg.Column.proven(
            "node_motion_arcsec", "Motion of the node", lambda j: j * known.node_rate, days, angle
        ),
        sources=options.source,
    )


def _date(day: int) -> str:
    """A day of a common year, counted on past either end: January 0, December 36."""
    within = min(max(day, 1), 365)
    found = date(2001, 1, 1) + timedelta(within - 1)
    return tg.say("{month} {day}", month=tg.month_name(found.month), day=found.day + day - within)


class ObliquityOptions(YearOptions, start=1700, stop=2000, step=10, places=2):
    pass


@tg.table("mean-obliquity", title="Mean obliquity of the ecliptic", subject=SUBJECT)
def mean_obliquity(options: ObliquityOptions) -> tg.Table:
    """The mean obliquity of the ecliptic, by decades.

    It is for the beginning of the year. For a year between two of the table, add the change since
    the earlier one.
    """

    def obliquity(year: Fraction) -> Fraction:
        if options.constants == "souchon":
            return Fraction("84451.83") - Fraction("0.47594") * (year - 1850)
        return _series(_OBLIQUITY, (year - 2000) / 100)

    middle, years = (options.start + options.stop) / 2, tg.steps(1, 10)
    angle, seconds = tg.Angle("dms", options.places), tg.Angle("s", options.places, signed=True)
    return tg.Table(
        options.column("year", "Year"),
        tg.Column.proven("obliquity_arcsec", "Obliquity", obliquity, options.arguments, angle),
        tg.Part(
            tg.Column("years", "Years", years),
            tg.Column.proven(
                "change_arcsec",
                "Change",
                lambda n: obliquity(middle + n) - obliquity(middle),
                years,
                seconds,
            ),
            name="change",
            title="Change in single years",
        ),
        sources=options.source,
    )
