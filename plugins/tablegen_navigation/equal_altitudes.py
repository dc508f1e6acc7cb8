"""The noon correction for equal altitudes of the Sun."""

from __future__ import annotations

from datetime import timedelta
from fractions import Fraction
from typing import TYPE_CHECKING

import tablegen as tg

if TYPE_CHECKING:
    from flint import arb

_LONGEST_HOURS = 20


class Options(tg.Options):
    step: tg.Interval = tg.option("5m", "step of the interval, such as 1m or 10m")
    places: int = tg.option(4, "decimal places", minimum=0, maximum=30)

    def check(self) -> None:
        if self.step > timedelta(hours=_LONGEST_HOURS) or self.step % timedelta(seconds=1):
            raise tg.InputError(f"Give a step in whole seconds, from 1s to {_LONGEST_HOURS}h.")


@tg.table("equal-altitudes", title="Equal altitudes of the Sun", subject="Navigation")
def equal_altitudes(options: Options) -> tg.Table:
    """The noon correction: from the mean of two times of equal altitude to true noon.

    Note the clock's times when the Sun has one altitude in the morning and again in the
    afternoon. Their mean would be true noon if the declination stood still. Enter with the
    interval between them, and add μ (B tan δ − A tan φ) seconds to the mean. Here φ is the
    latitude, δ the declination at noon and μ its change in an hour, in seconds of arc; all are
    positive towards the north.

    For an afternoon and the next morning, change the sign of A and take δ and μ at midnight:
    the result is true midnight.
    """
    step = Fraction(options.step // timedelta(seconds=1), 3600)
    hours = tg.steps(0, _LONGEST_HOURS, step)
    style = tg.Fixed(options.places, leading=False)
    return tg.Table(
        tg.Column(
            "interval_h", "Interval", hours, tg.exact_sexagesimal(hours, time=True, unit="h")
        ),
        tg.Column.proven("a", "A", _a, hours, style, differences=0),
        tg.Column.proven("b", "B", _b, hours, style, differences=0),
        subtitle="True noon = mean of the two times + μ (B tan δ − A tan φ) seconds",
        notes="μ is the hourly change of the declination δ, in seconds of arc; φ is the latitude.",
        sources="After Andoyer (1909): A = u / (30 sin ½u) and B = u / (30 tan ½u), u in hours.",
    )


def _a(hours: Fraction) -> arb:
    if not hours:
        return 4 / (5 * tg.balls.pi())
    return tg.balls.ball(hours / 30) / tg.balls.sin(hours * 15 / 2)


def _b(hours: Fraction) -> arb:
    return _a(hours) * tg.balls.cos(hours * 15 / 2)
