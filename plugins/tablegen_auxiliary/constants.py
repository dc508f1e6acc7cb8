"""The two sets of constants, and the options that several auxiliary tables share."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import tablegen as tg
from tablegen.numeric import fraction

BOOK = "After A. Souchon, Traité d’astronomie pratique (1883)."
PARIS = "48°50'11\"N"


@dataclass(frozen=True)
class Constants:
    """Angles are in arcseconds, and rates are for a mean solar day."""

    source: str
    sidereal_gain_s: Fraction
    moon_radius: Fraction
    flattening: Fraction
    # Souchon's table of the Earth's radius rests on another ellipse than his text.
    radius_flattening: Fraction
    tropical_year_d: Fraction
    node_rate: Fraction
    horizontal_refraction: Fraction
    solar_parallax: Fraction


_SETS = {
    "modern": Constants(
        source="After A. Souchon, Traité d’astronomie pratique (1883), "
        "with constants of the IAU and WGS 84.",
        sidereal_gain_s=Fraction("236.555368"),
        moon_radius=Fraction("0.2725076"),
        flattening=1 / Fraction("298.257223563"),
        radius_flattening=1 / Fraction("298.257223563"),
        tropical_year_d=Fraction("365.242198781"),
        node_rate=Fraction("-6962890.5431") / 36525,
        horizontal_refraction=Fraction(34 * 60),
        solar_parallax=Fraction("8.794143"),
    ),
    "souchon": Constants(
        source="After A. Souchon, Traité d’astronomie pratique (1883), with his constants.",
        sidereal_gain_s=Fraction("236.5553"),
        moon_radius=Fraction("0.272956"),
        flattening=1 / Fraction("299.1528"),
        radius_flattening=Fraction(1, 305),
        tropical_year_d=Fraction("365.24222"),
        node_rate=Fraction("-190.6394"),
        horizontal_refraction=Fraction(33 * 60 + 45),
        solar_parallax=Fraction("8.86"),
    ),
}


class ConstantsOptions(tg.Options):
    constants: Literal["modern", "souchon"] = tg.option("modern", "whose constants to use")

    @property
    def values(self) -> Constants:
        return _SETS[self.constants]

    @property
    def source(self) -> str:
        """The credit, and which constants the table has."""
        return self.values.source


class LatitudeOptions(tg.Options):
    lat: tg.Latitude = tg.option(PARIS, "latitude of the site, north positive")

    @property
    def latitude(self) -> Fraction:
        """The latitude as it was typed: a float cannot hold a third of a degree."""
        return fraction(self.lat).limit_denominator(36 * 10**7)

    @property
    def for_latitude(self) -> str:
        """A subtitle."""
        return tg.say("For latitude {latitude}", latitude=tg.sky.angle_text(self.lat, "NS"))
