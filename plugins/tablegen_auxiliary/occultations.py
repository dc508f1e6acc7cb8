"""Small terms in the old methods for eclipses and occultations."""

from fractions import Fraction

from flint import arb

import tablegen as tg
from tablegen.numeric.balls import ball, cos, log10, pi, radians, sin
from tablegen_auxiliary.constants import BOOK

SUBJECT = "Reductions"
_PARALLAXES = tg.steps(54, 62, 4)
_MOON_DEGREES_AN_HOUR = Fraction("131.76") / 240


def _log_sinc(degrees: Fraction) -> arb:
    """log (sin x / x)"""
    return log10(radians(degrees).sinc())


class EclipseOptions(tg.AngleOptions, stop=29, places=0, domain="[-90, 90]"):
    pass


@tg.table(
    "declination-correction", title="Correction of declination in an eclipse", subject=SUBJECT
)
def declination_correction(options: EclipseOptions) -> tg.Table:
    """Woolhouse's correction of the Moon's declination in an eclipse.

    Added to the Moon's declination, it gives that of the foot of the perpendicular from the Moon to
    the Sun's hour circle. It is 900 sin 1″ sin 2δ α², with α in minutes.
    """
    declination, apart = tg.pairs(options.arguments, tg.steps(10, 100, 10))

    def correction(declination: Fraction, minutes: Fraction) -> arb:
        return 900 * sin(Fraction(1, 3600)) * sin(2 * declination) * ball(minutes**2)

    style = tg.Angle("s", options.places)
    return tg.Table(
        options.column("dec_deg", "Dec.").but(values=declination),
        tg.Column("ra_difference_arcmin", "Difference of right ascension", apart),
        tg.Column.proven(
            "correction_arcsec", "Correction", correction, (declination, apart), style
        ),
        form=tg.DoubleEntry(),
        sources=BOOK,
    )


class RightAscensionOptions(
    tg.RangeOptions, start=0, stop=420, step=10, places=7, domain="[0, 21600]"
):
    pass


@tg.table("occultation-ra-factor", title="Occultations: factor in right ascension", subject=SUBJECT)
def occultation_ra_factor(options: RightAscensionOptions) -> tg.Table:
    """Schulhof's logarithm for the coordinate p of an occultation.

    It is log (15 · sin x / x · P / sin P), where x is the right ascension of the Moon less that of
    the star, in seconds of time, and P the difference of their parallaxes.
    """
    apart, parallax = both = tg.pairs(options.arguments, _PARALLAXES)

    def factor(seconds: Fraction, minutes: Fraction) -> arb:
        return log10(15) + _log_sinc(seconds / 240) - _log_sinc(minutes / 60)

    return tg.Table(
        tg.Column("ra_difference_s", "Moon − star", apart),
        tg.Column("parallax_arcmin", "Parallax", parallax),
        tg.Column.proven("log_factor", "Logarithm", factor, both, tg.Logarithm(options.places)),
        form=tg.DoubleEntry(),
        sources=BOOK,
    )


class DeclinationOptions(
    tg.RangeOptions, start=0, stop=6000, step=100, places=1, domain="[0, 324000]"
):
    pass


@tg.table("occultation-dec-factor", title="Occultations: factor in declination", subject=SUBJECT)
def occultation_dec_factor(options: DeclinationOptions) -> tg.Table:
    """Schulhof's logarithm for the coordinate q of an occultation.

    It is log (sin y / y · P / sin P) in units of the sixth decimal, where y is the declination of
    the Moon less that of the star, in seconds, and P the difference of their parallaxes.
    """
    apart, parallax = both = tg.pairs(options.arguments, _PARALLAXES)
    style = tg.Fixed(options.places, signed=True, times=10**6)

    def factor(seconds: Fraction, minutes: Fraction) -> arb:
        return _log_sinc(seconds / 3600) - _log_sinc(minutes / 60)

    return tg.Table(
        tg.Column("dec_difference_arcsec", "Moon − star", apart),
        tg.Column("parallax_arcmin", "Parallax", parallax),
        tg.Column.proven("log_factor", "Logarithm", factor, both, style),
        form=tg.DoubleEntry(),
        subtitle="In units of the sixth decimal",
        sources=BOOK,
    )


class PartsOptions(tg.AngleOptions, start="54'", stop="62'", step='30"', places=1, domain="[0, 2]"):
    pass


@tg.table("occultation-parts", title="Occultations: parts and constants", subject=SUBJECT)
def occultation_parts(options: PartsOptions) -> tg.Table:
    """Proportional parts for Schulhof's two factors, and his constants for q.

    Take a factor from the column for 54′ or 58′ of parallax, whichever is next below the Moon's,
    and add the part, which is in units of the sixth decimal. The constant is the logarithm of
    7.5 sin 1″ · tan u / u, where u is half the Moon's mean motion since the conjunction.
    """

    def part(parallax: Fraction) -> arb:
        column = Fraction(58 if parallax >= Fraction(58, 60) else 54, 60)
        return _log_sinc(column) - _log_sinc(parallax)

    def constant(hours: Fraction) -> arb:
        half = hours * _MOON_DEGREES_AN_HOUR / 2
        return log10(15 * sin(Fraction(1, 3600)) / 2 / cos(half)) + _log_sinc(half)

    hours, sixths = tg.steps(-2, 2), tg.Fixed(options.places, signed=True, times=10**6)
    logarithm = tg.Logarithm(options.places + 5, notation="plus10")
    return tg.Table(
        options.column("parallax_deg", "Parallax"),
        tg.Column.proven(
            "log_part",
            tg.say("Part", context="proportional"),
            part,
            options.arguments,
            sixths,
            differences=0,
        ),
        tg.Part(
            tg.Column("from_conjunction_h", "From conjunction", hours, tg.Fixed(signed=True)),
            tg.Column.proven("log_constant", "Constant", constant, hours, logarithm),
            name="constants",
        ),
        sources=BOOK,
    )


class ConjunctionOptions(tg.AngleOptions, stop="6h", step="10m", places=0, domain="[-180, 180]"):
    pass


@tg.table("apparent-conjunction", title="From true to apparent conjunction", subject=SUBJECT)
def apparent_conjunction(options: ConjunctionOptions) -> tg.Table:
    """The factors A and B for the time from true to apparent conjunction.

    That time is A / (μf − B) hours, where μf is 100 p′ / (ρ cos φ′), p′ being the Moon's hourly
    motion in radii of the Earth. For 12ʰ less the hour angle, A is the same and B is negative.
    """
    h, style = options.arguments, tg.Fixed(options.places)
    return tg.Table(
        options.column("hour_angle_deg", "Hour angle", time=True),
        tg.Column.proven("a", "A", lambda h: 100 * sin(h), h, style),
        tg.Column.proven("b", "B", lambda h: 100 * pi() / 12 * cos(h), h, style),
        sources=BOOK,
    )
