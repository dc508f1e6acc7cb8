"""The true anomaly w in a parabola, and the quantity M that grows evenly with the time."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Literal

import tablegen as tg

if TYPE_CHECKING:
    from flint import arb

GAUSS_CONSTANT = "0.01720209895"

# M is nearly linear in w below this many degrees, and its logarithm is smoother above.
LOGARITHMS_FROM = 30

_FORMULAE = {
    "gauss": "M = 75 tan(w/2) + 25 tan³(w/2)",
    "oppolzer": "M = (√2/k)(tan(w/2) + tan³(w/2)/3)",
}
_SOURCES = {
    "gauss": "M = Ct/√q³, where log C = 9.9601277 − 10 (Gauss, Theoria motus, art. 19).",
    "oppolzer": tg.say("M = t/√q³, in Oppolzer’s convention; k = {k}.", k=GAUSS_CONSTANT),
}
# The start, stop and step of the inverse table.
_RANGES = {"m": ("0", "1000", "1"), "log-m": ("1", "4", "0.002")}


class Convention(tg.Options):
    convention: Literal["gauss", "oppolzer"] = tg.option(
        "gauss", "the scale of M: 100 at 90° (gauss), or days for a perihelion at 1 au (oppolzer)"
    )

    def factor(self) -> arb:
        """M over tan(w/2) + tan³(w/2)/3."""
        if self.convention == "gauss":
            return tg.balls.ball(75)
        return tg.balls.ball(2).sqrt() / tg.balls.ball(GAUSS_CONSTANT)


class Options(Convention, tg.AngleOptions, stop=180, step="5'", places=7, domain="[0, 180]"):
    pass


class InverseOptions(Convention):
    argument: Literal["m", "log-m"] = tg.option("m", "enter the table with M, or with log M")
    start: tg.Number | None = tg.option(None, "first argument; by default M = 0, or log M = 1")
    stop: tg.Number | None = tg.option(None, "last argument; by default M = 1000, or log M = 4")
    step: tg.Number | None = tg.option(None, "interval; by default 1 in M, or 0.002 in log M")
    places: int = tg.option(2, "decimal places of a second of arc", minimum=0, maximum=30)

    def check(self) -> None:
        first, last = self.arguments.take([0, -1])
        domain = "[0, inf)" if self.argument == "m" else "[-100, 100]"
        tg.check_domain(domain, start=first, stop=last)

    @property
    def arguments(self) -> tg.Exact:
        """Every argument, exactly."""
        given = zip((self.start, self.stop, self.step), _RANGES[self.argument], strict=True)
        return tg.steps(*(usual if value is None else value for value, usual in given))


@tg.table("barker", title="Barker’s table", subject="Orbits", example={"start": 25, "stop": 35})
def barker(options: Options) -> tg.Table:
    """Barker's table: the time from perihelion in a parabola, by true anomaly.

    A body with perihelion distance q au, t days from perihelion, has M = Ct/√q³, where
    C = 0.912279061; in Oppolzer's convention C is 1. Find M, or its logarithm, in the table and
    interpolate backwards for the true anomaly w. The radius is q/cos²(w/2). Before perihelion
    t, M and w are all negative.

    M itself is printed as far as 30°, and its logarithm from there on. Beside each stands its
    change for one second of arc, in units of the last place.
    """

    def m(w: Fraction) -> arb:
        tangent = tg.balls.tan(w / 2)
        return options.factor() * tangent * (3 + tangent * tangent) / 3

    def rate(w: Fraction) -> arb:
        return options.factor() * tg.balls.pi() / (1_296_000 * tg.balls.cos(w / 2) ** 4)

    def log_rate(w: Fraction) -> arb:
        return rate(w) / (m(w) * tg.balls.ball(10).log())

    w, places = options.arguments, options.places
    argument = options.column("w_deg", "w")
    natural, logarithmic = (
        tg.Column(
            key,
            heading,
            tg.proven(value, w, places, exact=True),
            style(places, leading=False),
            differences=1,
            variation=tg.Column(
                f"{key}_per_arcsec",
                "for 1″",
                tg.proven(change, w, places + 2, exact=True),
                tg.Fixed(2, times=10**places),
                meaning=f"Change of {heading} for one second of arc",
            ),
        )
        for key, heading, value, change, style in (
            ("m", "M", m, rate, tg.Fixed),
            ("log_m", "log M", lambda w: m(w).log_base(10), log_rate, tg.Logarithm),
        )
    )
    # The two runs share a line, so that no interval lacks its difference.
    change = next((row for row, each in enumerate(w) if each >= LOGARITHMS_FROM), len(w))
    runs = [(natural, range(min(change + 1, len(w)) if change else 0))]
    if change < len(w) - 1 or not change:
        runs.append((logarithmic, range(change, len(w))))
    printed = (
        tg.Part(argument, column, name=column.key, form=tg.Rows(block=6), only="page").take(rows)
        for column, rows in runs
        if rows
    )
    return tg.Table(
        tg.Part(argument, natural, logarithmic, only="data"),
        *printed,
        subtitle=_FORMULAE[options.convention],
        sources=[_SOURCES[options.convention]],
    )


@tg.table(
    "barker-inverse", title="True anomaly in the parabola", subject="Orbits", example={"stop": 100}
)
def barker_inverse(options: InverseOptions) -> tg.Table:
    """The inverse of Barker's table: the true anomaly w, by M or by log M.

    A body with perihelion distance q au, t days from perihelion, has M = Ct/√q³, where
    C = 0.912279061; in Oppolzer's convention C is 1. Enter the table with M for the true anomaly
    w, which takes the sign of t. The radius is q/cos²(w/2).
    """
    by_logarithm = options.argument == "log-m"

    def anomaly(argument: arb) -> arb:
        m = 10**argument if by_logarithm else argument
        tangent = 2 * ((3 * m / (2 * options.factor())).asinh() / 3).sinh()
        return tg.balls.degrees(2 * tangent.atan())

    key, heading = ("log_m", "log\u00a0M") if by_logarithm else ("m", "M")
    arguments = options.arguments
    w = tg.proven(anomaly, arguments, options.places, per=3600)
    return tg.Table(
        tg.Column(key, heading, arguments),
        tg.Column("w_deg", "w", w, tg.Angle("dms", options.places), differences=1),
        subtitle=_FORMULAE[options.convention],
        sources=[_SOURCES[options.convention]],
    )
