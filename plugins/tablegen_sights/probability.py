"""The probability integral, for comparing errors of observation with their law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import tablegen as tg

if TYPE_CHECKING:
    from flint import arb


class Options(tg.RangeOptions, start=0, stop=3, step="0.01", places=7, domain="[0, inf)"):
    pass


@tg.table("probability-integral", title="The probability integral", subject="Reductions")
def probability_integral(options: Options) -> tg.Table:
    """The chance that an error of observation is smaller than a given amount.

    The integral is that of exp(−t²) from 0 to t. Multiplied by 2/√π it is the probability Θ,
    which is also called erf t. If the observations have the precision h, Θ is the chance that an
    error lies between −t/h and +t/h.

    To enter with an error ε, take t = 0.70711 ε divided by the mean error, or t = 0.47694 ε
    divided by the probable error. Among n observations, expect n Θ errors smaller than ε.
    """

    def integral(t: arb) -> arb:
        return t.erf() * tg.balls.pi().sqrt() / 2

    arguments, places = options.arguments, options.places
    style = tg.Fixed(places)
    probability = tg.proven(lambda t: t.erf(), arguments, places)
    return tg.Table(
        options.column("t", "t"),
        tg.Column("probability", "Θ", probability, style, differences=1, meaning="erf t"),
        tg.Column(
            "integral",
            "Integral",
            tg.proven(integral, arguments, places),
            style,
            differences=1,
            meaning="the integral of exp(−t²) from 0 to t",
        ),
        subtitle="The integral of exp(−t²) from 0 to t, and Θ, which is 2/√π times as much",
        sources="After Andoyer (1909).",
    )
