"""Tables for one latitude: the diurnal motion, and observations near the meridian."""

from fractions import Fraction

from flint import arb

import tablegen as tg
from tablegen.numeric.balls import cos, degrees, log10, radians, sin, tan
from tablegen_auxiliary.constants import ConstantsOptions, LatitudeOptions
from tablegen_auxiliary.globes import geocentric_latitude

SUBJECT = "Reductions"
ANDOYER = "After H. Andoyer, Cours d’astronomie, second part (1909)."


class DeclinationOptions(LatitudeOptions, tg.AngleOptions, domain="[-90, 90]"):
    pass


class ParallacticOptions(ConstantsOptions, DeclinationOptions, start=-29, stop=29, places=1):
    last_hour_angle: int = tg.option(120, "hour angle of the last column", minimum=10, maximum=180)


@tg.table("parallactic-angle", title="Parallactic angle", subject=SUBJECT)
def parallactic_angle(options: ParallacticOptions) -> tg.Table:
    """The angle at a body between the north pole and the zenith.

    It has the sign of the hour angle, positive in the west. Subtract it from a position angle to
    count that from the top of the disc.
    """
    latitude = options.latitude
    if options.constants == "souchon":  # He takes the geocentric zenith, to the minute.
        reduced = geocentric_latitude(latitude, options.values.flattening)
        latitude = Fraction(round(60 * float(reduced)), 60)

    def angle(declination: Fraction, hour: Fraction) -> arb | Fraction | tg.Missing:
        if hour % 180 == 0:
            north = latitude - declination if hour == 0 else latitude + declination
            return Fraction(0 if north > 0 else 180) if north else tg.Missing.NOT_APPLICABLE
        up = sin(latitude) * cos(declination) - cos(latitude) * sin(declination) * cos(hour)
        return degrees(arb.atan2(cos(latitude) * sin(hour), up))

    declination, hour = both = tg.pairs(options.arguments, tg.steps(0, options.last_hour_angle, 10))
    return tg.Table(
        options.column("dec_deg", "Dec.").but(values=declination),
        tg.Column("hour_angle_deg", "Hour angle", hour),
        tg.Column.proven("angle_deg", "Angle", angle, both, tg.Fixed(options.places)),
        form=tg.DoubleEntry(),
        subtitle=options.for_latitude,
        sources=options.source,
    )


class ArcOptions(ConstantsOptions, DeclinationOptions, start=-36, stop=36, step="10'", places=1):
    pass


@tg.table("semidiurnal-arc", title="Semidiurnal arc of the Sun", subject=SUBJECT)
def semidiurnal_arc(options: ArcOptions) -> tg.Table:
    """The hour angle at which the Sun's centre rises or sets.

    It allows for refraction and parallax. Subtract it from the time of transit for the rising, and
    add it for the setting.
    """
    known, latitude = options.values, options.latitude
    depth = (known.horizontal_refraction - known.solar_parallax) / 3600

    def arc(declination: Fraction) -> arb | Fraction | tg.Missing:
        highest, lowest = 90 - abs(latitude - declination), abs(latitude + declination) - 90
        if lowest >= -depth:
            return tg.Missing.ALWAYS_UP
        if highest <= -depth:
            return tg.Missing.ALWAYS_DOWN
        above = sin(depth) + sin(latitude) * sin(declination)
        return 4 * degrees((-above / (cos(latitude) * cos(declination))).acos())

    return tg.Table(
        options.column("dec_deg", "Dec."),
        tg.Column.proven("arc_min", "Arc", arc, options.arguments, tg.Time("hm", options.places)),
        subtitle=options.for_latitude,
        sources=options.source,
    )


class TransitOptions(DeclinationOptions, start=-40, stop=80, places=3):
    pass


@tg.table("transit-factors", title="Factors for a transit instrument", subject=SUBJECT)
def transit_factors(options: TransitOptions) -> tg.Table:
    """Bessel's, Mayer's and Hansen's factors for a transit instrument.

    To the time of an upper transit add c sec δ for the collimation, and then either m + n tan δ
    (Bessel); or the inclination i times cos (φ − δ) sec δ and the azimuth k times sin (φ − δ) sec δ
    (Mayer); or i sec φ + n (tan δ − tan φ) (Hansen).
    """
    lat, style = options.latitude, tg.Fixed(options.places, signed=True)
    factors = (
        ("collimation", "sec δ", "Collimation", lambda d: 1 / cos(d)),
        ("bessel", "tan δ", "Bessel", tan),
        ("inclination", "cos (φ − δ) sec δ", "Mayer", lambda d: cos(lat - d) / cos(d)),
        ("azimuth", "sin (φ − δ) sec δ", "Mayer", lambda d: sin(lat - d) / cos(d)),
        ("hansen", "tan δ − tan φ", "Hansen", lambda d: tan(d) - tan(lat)),
    )
    columns = (
        tg.Column.proven(key, heading, function, options.arguments, style, group=group)
        for key, heading, group, function in factors
    )
    return tg.Table(
        options.column("dec_deg", "Dec."), *columns, subtitle=options.for_latitude, sources=ANDOYER
    )


class MeridianOptions(
    LatitudeOptions, tg.AngleOptions, stop="20m", step="10s", places=2, domain="[-180, 180]"
):
    pass


@tg.table("meridian-reduction", title="Reduction to the meridian", subject=SUBJECT)
def meridian_reduction(options: MeridianOptions) -> tg.Table:
    """The reduction of an altitude taken near the meridian.

    With m = 2 sin² (H/2) and n = 2 sin⁴ (H/2) in seconds of arc, add Am − Bn to the altitude
    observed at the hour angle H. The second part gives A and B for the latitude, and the hour
    angles within which the first term alone, and the two together, are right to 1″.
    """

    def term(hour: Fraction, power: int = 2) -> arb:
        return 3600 * degrees(2 * sin(hour / 2) ** power)

    h, seconds = options.arguments, tg.Angle("s", options.places)
    logarithm = tg.Logarithm(options.places + 3)
    terms = tg.Part(
        options.column("hour_angle_deg", "H", time=True),
        tg.Column.proven("m_arcsec", "m", term, h, seconds),
        tg.Column.proven("log_m", "log m", lambda h: log10(term(h)), h, logarithm),
        tg.Column.proven("n_arcsec", "n", lambda h: term(h, 4), h, seconds),
        name="terms",
    )
    return tg.Table(terms, _meridian_factors(options), sources=ANDOYER)


def _meridian_factors(options: MeridianOptions) -> tg.Part:
    latitude = options.latitude

    def first(declination: Fraction) -> arb:
        return cos(latitude) * cos(declination) / sin(abs(latitude - declination))

    def second(declination: Fraction) -> arb:
        return first(declination) ** 2 / tan(abs(latitude - declination))

    def third(declination: Fraction) -> arb:
        return first(declination) ** 3 * (1 + 3 / tan(abs(latitude - declination)) ** 2) * 2 / 3

    def limit(factor: arb, power: int) -> arb | tg.Missing:
        """The hour angle, in minutes, at which 2 sinⁿ(H/2) times a factor reaches 1″."""
        sine = (radians(Fraction(1, 3600)) / (2 * factor)).root(power)
        return 8 * degrees(sine.asin()) if sine < 1 else tg.Missing.NOT_APPLICABLE

    declinations = tg.Exact([d for d in range(-85, 90, 5) if 0 < abs(latitude - d) < 85])
    columns = (
        ("a", "A", first, tg.Fixed(options.places + 2), ""),
        ("b", "B", second, tg.Fixed(options.places), ""),
        ("one_term_min", "one term", lambda d: limit(second(d), 4), tg.Fixed(1), "Limit of H for"),
        ("two_terms_min", "two terms", lambda d: limit(third(d), 6), tg.Fixed(1), "Limit of H for"),
    )
    return tg.Part(
        tg.Column("dec_deg", "Dec.", declinations),
        *(
            tg.Column.proven(
                key, heading, function, declinations, style, differences=0, group=group
            )
            for key, heading, function, style, group in columns
        ),
        name="factors",
        title=options.for_latitude,
    )
