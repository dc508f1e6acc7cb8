"""The figure of the Earth, and the size of the Moon."""

from fractions import Fraction

from flint import arb

import tablegen as tg
from tablegen.numeric.balls import ball, cos, degrees, log10, sin
from tablegen_auxiliary.constants import ConstantsOptions

SUBJECT = "Reductions"


def geocentric_latitude(latitude: Fraction, flattening: Fraction) -> arb:
    """In degrees, from the geographic latitude."""
    return degrees(arb.atan2(ball((1 - flattening) ** 2) * sin(latitude), cos(latitude)))


class RadiusOptions(ConstantsOptions, tg.AngleOptions, domain="[-90, 90]"):
    pass


@tg.table("earth-radius", title="Logarithm of the Earth’s radius", subject=SUBJECT)
def earth_radius(options: RadiusOptions) -> tg.Table:
    """The logarithm of the Earth's radius, by geocentric latitude.

    The equatorial radius is the unit, and 10 is added to a logarithm below zero.
    """
    style = tg.Logarithm(options.places, notation="plus10")

    def log_radius(latitude: Fraction) -> arb:
        b = ball(1 - options.values.radius_flattening)
        return log10(b / ((b * cos(latitude)) ** 2 + sin(latitude) ** 2).sqrt())

    return tg.Table(
        options.column("geocentric_lat_deg", "Geocentric latitude"),
        tg.Column.proven("log_radius", "log ρ", log_radius, options.arguments, style),
        subtitle=_flattening(options.values.radius_flattening),
        sources=options.source,
    )


class ReductionOptions(RadiusOptions, places=0):
    pass


@tg.table("latitude-reduction", title="Reduction of latitude", subject=SUBJECT)
def latitude_reduction(options: ReductionOptions) -> tg.Table:
    """Geographic minus geocentric latitude.

    Subtract it from the latitude of a place to get the direction of the place from the Earth's
    centre.
    """
    flattening, style = options.values.flattening, tg.Angle("ms", options.places)

    def reduction(latitude: Fraction) -> arb:
        return 3600 * (ball(latitude) - geocentric_latitude(latitude, flattening))

    return tg.Table(
        options.column("lat_deg", "Latitude"),
        tg.Column.proven("reduction_arcsec", "Reduction", reduction, options.arguments, style),
        subtitle=_flattening(flattening),
        sources=options.source,
    )


class SemidiameterOptions(
    ConstantsOptions,
    tg.AngleOptions,
    start="52'",
    stop="62'",
    step='10"',
    places=2,
    domain="[0, 90]",
):
    pass


@tg.table("moon-semidiameter", title="Semidiameter of the Moon", subject=SUBJECT)
def moon_semidiameter(options: SemidiameterOptions) -> tg.Table:
    """The Moon's geocentric semidiameter, by its equatorial horizontal parallax.

    The sines of the two angles are in the ratio of the Moon's radius to the Earth's.
    """
    ratio, style = options.values.moon_radius, tg.Angle("ms", options.places)

    def semidiameter(parallax: Fraction) -> arb:
        return 3600 * degrees((ball(ratio) * sin(parallax)).asin())

    return tg.Table(
        options.column("parallax_deg", "Parallax"),
        tg.Column.proven(
            "semidiameter_arcsec", "Semidiameter", semidiameter, options.arguments, style
        ),
        subtitle=tg.say("Ratio of the radii {ratio}", ratio=float(ratio)),
        sources=options.source,
    )


class AugmentationOptions(ConstantsOptions, tg.AngleOptions, places=1, domain="[0, 180]"):
    pass


@tg.table("moon-augmentation", title="Augmentation of the Moon’s semidiameter", subject=SUBJECT)
def moon_augmentation(options: AugmentationOptions) -> tg.Table:
    """The augmentation of the Moon's semidiameter with its altitude.

    The Moon is nearer to an observer than to the Earth's centre. The argument is its geocentric
    zenith distance, and the parallax is 54′; for a greater, add a proportional part of the change.
    """

    def augmentation(zenith: Fraction, minutes: int = 54) -> arb:
        near = sin(Fraction(minutes, 60))
        distance = (1 - 2 * near * cos(zenith) + near**2).sqrt()
        sine = ball(options.values.moon_radius) * near
        return 3600 * degrees((sine / distance).asin() - sine.asin())

    z, style = options.arguments, tg.Angle("s", options.places)
    return tg.Table(
        options.column("z_deg", "Zenith distance"),
        tg.Column.proven("augmentation_arcsec", "For parallax 54′", augmentation, z, style),
        tg.Column.proven(
            "change_arcsec",
            "Change for 10′",
            lambda z: augmentation(z, 64) - augmentation(z),
            z,
            style,
        ),
        sources=options.source,
    )


def _flattening(flattening: Fraction) -> str:
    return tg.say("Flattening 1/{inverse:g}", inverse=float(1 / flattening))
