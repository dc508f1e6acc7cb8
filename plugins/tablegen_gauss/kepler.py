"""Kepler's equation in the ellipse."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from pydantic import field_validator

import tablegen as tg
from tablegen_gauss.enclosure import root

if TYPE_CHECKING:
    from flint import arb


class Options(tg.AngleOptions, stop=180, domain="[-360, 360]"):
    eccentricity: tuple[tg.Number, ...] = tg.option(
        "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9",
        "one eccentricity, or several with commas between",
    )
    places: int = tg.option(3, "decimal places of a degree", minimum=0, maximum=30)

    @field_validator("eccentricity", mode="before")
    @classmethod
    def _one_or_more(cls, given: Any) -> Any:
        if isinstance(given, str):
            return given.split(",")
        return given if isinstance(given, list | tuple) else [given]

    def check(self) -> None:
        if not self.eccentricity:
            raise tg.InputError("Give at least one eccentricity, from 0 to less than 1.")
        for each in self.eccentricity:
            tg.check_domain("[0, 1)", eccentricity=each)
        tg.numeric.check_rows(len(self.arguments) * len(self.eccentricity))


@tg.table(
    "kepler",
    title="Kepler’s equation",
    subject="Orbits",
    example={"step": 5, "eccentricity": "0.2,0.4,0.6"},
)
def kepler(options: Options) -> tg.Table:
    """The eccentric and true anomalies and the equation of the centre, by mean anomaly.

    In an ellipse of eccentricity e, the mean anomaly M and the eccentric anomaly E are joined by
    Kepler's equation, M = E − e sin E. The true anomaly v follows from
    tan(v/2) = √((1 + e)/(1 − e)) tan(E/2), and the equation of the centre is v − M. The radius
    is a(1 − e cos E), where a is the semi-major axis.

    For M beyond 180°, enter with 360° − M, subtract E and v from 360°, and change the sign of
    the equation of the centre.
    """
    eccentricities = tg.Exact.of(sorted(set(options.eccentricity)))
    mean, e = tg.pairs(options.arguments, eccentricities)
    down = tg.Column("mean_anomaly_deg", "M", mean, options.column("m_deg", "M").style)
    across = tg.Column("eccentricity", "Eccentricity", e)
    entries = [
        tg.Column(
            key,
            heading,
            tg.proven(function, (mean, e), options.places, exact=True),
            tg.Fixed(options.places, leading=False),
            differences=1,
        )
        for key, heading, function in (
            ("eccentric_anomaly_deg", "Eccentric anomaly", _eccentric_anomaly),
            ("true_anomaly_deg", "True anomaly", _true_anomaly),
            ("equation_of_centre_deg", "Equation of the centre", _equation_of_centre),
        )
    ]
    if len(eccentricities) == 1:
        only = float(options.eccentricity[0])
        return tg.Table(
            down,
            across.but(only="data"),
            *entries,
            subtitle=tg.say("By mean anomaly M, for the eccentricity {e:.12g}", e=only),
        )
    form = tg.DoubleEntry(turn=60 if options.step == 1 else None)
    printed = (
        tg.Part(down, across, entry, name=entry.key, title=entry.heading, form=form, only="page")
        for entry in entries
    )
    return tg.Table(
        tg.Part(down, across, *entries, form=form, only="data"),
        *printed,
        subtitle="M = E − e sin E, by mean anomaly M and eccentricity e",
    )


def _eccentric_anomaly(mean: Fraction, e: Fraction) -> arb | Fraction:
    if e == 0 or mean % 180 == 0:
        return mean
    return tg.balls.degrees(_solve(mean, e))


def _true_anomaly(mean: Fraction, e: Fraction) -> arb | Fraction:
    centre = _equation_of_centre(mean, e)
    return mean if isinstance(centre, int) else tg.balls.ball(mean) + centre


def _equation_of_centre(mean: Fraction, e: Fraction) -> arb | int:
    if e == 0 or mean % 180 == 0:
        return 0
    # As the sum of E − M and v − E it has no quadrant to settle.
    sine, cosine = _solve(mean, e).sin_cos()
    beta = tg.balls.ball(e) / (1 + tg.balls.ball(1 - e * e).sqrt())
    return tg.balls.degrees(
        tg.balls.ball(e) * sine + 2 * (beta * sine / (1 - beta * cosine)).atan()
    )


def _solve(mean: Fraction, eccentricity: Fraction) -> arb:
    """The eccentric anomaly in radians. It is found below 180°, where the equation is convex."""
    turns = round(mean / 360)
    reduced = mean - 360 * turns
    m, e, pi = tg.balls.radians(abs(reduced)), tg.balls.ball(eccentricity), tg.balls.pi()
    anomaly = root(lambda x: x - e * x.sin() - m, lambda x: 1 - e * x.cos(), (m + e).min(pi))
    return 2 * turns * pi + (anomaly if reduced > 0 else -anomaly)
