"""Mean refraction, with its barometer and thermometer factors."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

import tablegen as tg

if TYPE_CHECKING:
    from flint import arb

# The mean refraction is for this temperature in °C and this barometer in millimetres.
MEAN_TEMPERATURE, MEAN_BAROMETER = 10, 760
MEAN_PRESSURE_HPA = Fraction("1013.25")

# Souchon's expansions for a degree Celsius.
_AIR, _MERCURY = Fraction("0.003655"), Fraction("0.00018018")


class Options(tg.AngleOptions, step="10'", domain="[0, 90]"):
    places: int = tg.option(1, "decimal places of a second of arc", minimum=0, maximum=30)


@tg.table("refraction", title="Refraction", subject="Atmosphere", example={"stop": 10})
def refraction(options: Options) -> tg.Table:
    """Mean refraction by Laplace's formula and by Bennett's, with factors for the weather.

    Enter with the apparent altitude for the mean refraction, which holds at 10 °C and 760 mm
    (1013.25 hPa). Multiply it by the barometer factor and by the thermometer factor, and
    subtract the product from the apparent altitude to get the true one.

    Laplace's formula is that of the old Connaissance des Temps. Its thermometer factor allows
    for the expansion of the mercury, so it goes with the barometer as read. Bennett's formula is
    a short fit to modern tables, made for navigation and good to about 0.1′; it goes with the true
    pressure. Above 15° Laplace's is the more exact. Within a few degrees of the horizon the real
    refraction may differ from either by minutes of arc.
    """
    places = options.places
    style = tg.Angle("ms", places, leading=False)
    columns = (
        tg.Column(
            f"{name.lower()}_arcsec",
            name,
            tg.proven(formula, options.arguments, places, exact=True),
            style,
            differences=1,
        )
        for name, formula in (("Laplace", _laplace), ("Bennett", _bennett))
    )
    mean = tg.Part(
        options.column("altitude_deg", "Alt."),
        *columns,
        name="mean",
        title="Mean refraction by apparent altitude, at 10\u00a0°C and 760\u00a0mm",
        form=tg.Rows(block=6, turn=60) if options.step == Fraction(1, 6) else tg.Rows(block=5),
    )
    # So that a factor keeps the last place of a refraction of 100″.
    factor_places = max(places + 2, 3)
    return tg.Table(
        mean,
        _barometer(factor_places),
        _thermometer(factor_places),
        sources=["Laplace’s formula as given by Souchon (1883); Bennett (1982)."],
    )


def _laplace(altitude: Fraction) -> arb:
    """In arcseconds: Souchon's formula (14) as far as 60° from the zenith, and (6) beyond."""
    ball, z = tg.balls.ball, 90 - altitude
    if z < 60:
        tangent = tg.balls.tan(z)
        freezing = tangent * (ball("60.56706") - ball("0.067018") * tangent * tangent)
    else:
        t = ball("25.961924") * tg.balls.cos(z)
        bracket = ball("0.7547916") - ball("0.4904167") * t * t
        freezing = ball("2790.157") * bracket * tg.balls.sin(z) * (t * t).exp() * t.erfc()
        freezing += ball("10021.343") * tg.balls.sin(2 * z)
    return freezing / ball(_expansion(MEAN_TEMPERATURE))


def _bennett(altitude: Fraction) -> arb | int:
    """In arcseconds: `sky.refraction`, in ball arithmetic."""
    z = 90 - altitude - Fraction("7.31") / (altitude + Fraction("4.4"))
    return tg.balls.tan(z) * tg.balls.ball(60 * MEAN_PRESSURE_HPA / 1010) if z > 0 else 0


def _expansion(temperature: Fraction | int) -> Fraction:
    return (1 + _AIR * temperature) * (1 + _MERCURY * temperature)


def _barometer(places: int) -> tg.Part:
    heights = tg.steps(500, 800, 5)
    factor = tg.proven(lambda h: h / MEAN_BAROMETER, heights, places, exact=True)
    pressure = tg.proven(lambda h: h / MEAN_BAROMETER * MEAN_PRESSURE_HPA, heights, 1, exact=True)
    return tg.Part(
        tg.Column("pressure_mmhg", "Barometer", heights),
        tg.Column("pressure_hpa", "Pressure", pressure),
        tg.Column("factor", "Factor", factor, differences=1),
        name="barometer",
        title="Barometer factor",
    )


def _thermometer(places: int) -> tg.Part:
    degrees = tg.steps(-30, 50)
    mean = MEAN_TEMPERATURE
    laplace = tg.proven(lambda t: _expansion(mean) / _expansion(t), degrees, places, exact=True)
    bennett = tg.proven(lambda t: (273 + mean) / (273 + t), degrees, places, exact=True)
    return tg.Part(
        tg.Column("temperature_celsius", "Air", degrees, tg.Fixed(signed=True)),
        tg.Column("laplace_factor", "Laplace", laplace, differences=1),
        tg.Column("bennett_factor", "Bennett", bennett, differences=1),
        name="thermometer",
        title="Thermometer factor",
    )
