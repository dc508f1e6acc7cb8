"""Seidel's measured extinction, beside Bouguer's law."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

import tablegen as tg
from tablegen import sky
from tablegen.numeric import newton

if TYPE_CHECKING:
    from flint import arb

MISPRINT = 64


class Options(
    tg.AngleOptions, start=13, stop=sky.SEIDEL_LIMIT, places=3, domain=f"[0, {sky.SEIDEL_LIMIT}]"
):
    coefficient: tg.Number = tg.option(
        "0.23", "for Bouguer's law, the magnitudes lost in one air mass at sea level"
    )
    height: tg.Number = tg.option(0, "for Bouguer's law, the site's height in metres")

    def check(self) -> None:
        tg.check_domain("[0, 10]", coefficient=self.coefficient)
        tg.check_domain("[-500, 11000]", height=self.height)


@tg.table("seidel", title="Extinction of starlight", subject="Atmosphere")
def seidel(options: Options) -> tg.Table:
    """Seidel's measured extinction, with the air mass and Bouguer's law.

    φ is the light of a star at the zenith over its light at the apparent zenith distance z, so
    that it appears fainter by 2.5 log φ magnitudes. Seidel's values (1852) are measurements, for
    whole degrees from 13° to 86° and to three places. Between them this table interpolates
    linearly, nearer the zenith it gives zero, and beyond 86° it gives nothing.

    The air mass X is the air along the line of sight, in units of that overhead. By Bouguer's
    law the loss is c(X − 1) magnitudes. The coefficient c is that at sea level, reduced as the
    pressure of the standard atmosphere falls with the height of the site.
    """
    z, places = options.arguments, options.places
    measured = [Fraction(count, 1000) for count in sky.SEIDEL_THOUSANDTHS]

    def log_phi(z: Fraction) -> Fraction:
        return newton(measured, z, 1)

    def bouguer(z: Fraction) -> arb:
        coefficient = tg.balls.ball(options.coefficient) * _pressure_ratio(options.height)
        return coefficient * (_air_mass(z) - 1)

    columns = (
        tg.Column(
            key,
            heading,
            tg.proven(function, z, places, exact=True),
            tg.Fixed(places, leading=False),
            differences=1,
            group=group,
        )
        for key, heading, group, function in (
            ("log_phi", "log φ", "Seidel", log_phi),
            ("extinction_mag", "Loss", "Seidel", lambda z: log_phi(z) * 5 / 2),
            ("air_mass", "Air mass", "Bouguer’s law", _air_mass),
            ("bouguer_mag", "Loss", "Bouguer’s law", bouguer),
        )
    )
    mended = options.start < MISPRINT + 1 and options.stop > MISPRINT - 1
    data = tg.Part(options.column("z_deg", "z"), *columns, only="data")
    # The table begins at 13°, and its blocks should still begin at 15°, 20° and so on.
    fives = tg.Column("block", "", [each // (5 * options.step) for each in z], only="data")
    return tg.Table(
        data,
        tg.Part(*data.columns, fives, name="printed", form=tg.Rows(block="block"), only="page"),
        subtitle="Relative to the zenith, by apparent zenith distance z",
        notes=[
            tg.Note(
                "Seidel’s values are measurements, and bear only linear interpolation.",
                "log_phi",
                "extinction_mag",
            ),
            tg.Note("They are good to three places at most.", "log_phi", "extinction_mag")
            if (places > 3)
            else "",
            tg.Note("At 64° the source has log φ = 1.130, a misprint for 0.130.", "log_phi")
            if mended
            else "",
            tg.Note(_bouguer_note(options), "bouguer_mag"),
        ],
        sources=[
            "Seidel (1852), as printed by Stoyanoff (1903); air mass by Kasten and Young (1989)."
        ],
    )


def _air_mass(z: Fraction) -> arb:
    """`sky.air_mass`, in ball arithmetic."""
    ball = tg.balls.ball
    return 1 / (tg.balls.cos(z) + ball("0.50572") * (ball("96.07995") - ball(z)) ** ball("-1.6364"))


def _pressure_ratio(height: Fraction) -> arb:
    """The pressure at a height in metres over that at sea level, in the standard atmosphere."""
    cooling = Fraction("0.0065") * height / Fraction("288.15")
    return tg.balls.ball(1 - cooling) ** tg.balls.ball("5.25588")


def _bouguer_note(options: Options) -> str:
    loss, height = float(options.coefficient), float(options.height)
    if not height:
        return tg.say(
            "Bouguer’s law is for {loss:g} magnitudes per air mass at sea level.", loss=loss
        )
    return tg.say(
        "Bouguer’s law is for {loss:g} magnitudes per air mass at sea level, "
        "reduced to a height of {height:g}\u00a0m.",
        loss=loss,
        height=height,
    )
