"""Gauss's Tables II and III, for the ratio of sector to triangle (Theoria motus, arts. 88–105)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import tablegen as tg
from tablegen.numeric import graded_steps
from tablegen_gauss.enclosure import root

if TYPE_CHECKING:
    from flint import arb

SOURCE = "Defined in Gauss, Theoria motus (1809), arts. 88–105."


class RatioOptions(tg.RangeOptions, start=0, stop="0.6", places=7, domain="[0, inf)"):
    step: tg.Number | None = tg.option(  # type: ignore[assignment]
        None, "interval of the argument; by default 0.0001 up to 0.04, and then 0.001"
    )

    @property
    def arguments(self) -> tg.Exact:
        """Every argument, by Gauss's two steps unless one is given."""
        if self.step is None:
            return graded_steps(self.start, self.stop, {0: "0.0001", "0.04": "0.001"})
        return tg.steps(self.start, self.stop, self.step)


class XiOptions(tg.RangeOptions, start=0, stop="0.3", step="0.001", places=7, domain="[0, 1)"):
    pass


@tg.table(
    "gauss-y2",
    title="Ratio of sector to triangle",
    subject="Orbits",
    example={"start": "0.03", "stop": "0.09"},
)
def gauss_y2(options: RatioOptions) -> tg.Table:
    """Gauss's Table II: log y², for an orbit from two radii and the time between them.

    Let the radii r and r′ enclose the angle 2f, less than 180°, and be t days apart. Form
    l = (√(r′/r) + √(r/r′))/(4 cos f) − 1/2 and m² = k²t²/(2 cos f √(rr′))³, where
    k = 0.01720209895. Begin with ξ = 0. Enter this table with h = m²/(5/6 + l + ξ), form
    x = m²/y² − l, take ξ from Gauss's Table III, and repeat until x stands still.

    Then y is the ratio of the sector to the triangle between the radii, and the semi-parameter
    of the orbit is p = (y rr′ sin 2f/kt)².
    """
    logs = tg.proven(_log_y2, options.arguments, options.places)
    style = tg.Logarithm(options.places, leading=3 if options.places > 5 else None)
    return tg.Table(
        options.column("h", "h"),
        tg.Column("log_y2", "log y²", logs, style, differences=1),
        subtitle="Gauss’s Table II: h = (y − 1)y²/(y + 1/9)",
        sources=[SOURCE],
    )


@tg.table("gauss-xi", title="The corrections ξ and ζ", subject="Orbits", example={"stop": "0.1"})
def gauss_xi(options: XiOptions) -> tg.Table:
    """Gauss's Table III: ξ and ζ, which correct the argument h of his Table II.

    If x = m²/y² − l is positive, the orbit is an ellipse, and x = sin²(g/2), where 2g is the
    difference of the eccentric anomalies: take ξ. If it is negative, the orbit is a hyperbola:
    enter with z = −x, and use ζ in place of ξ.

    ξ = x − 5/6 + 10/(9X), where X = (2g − sin 2g)/sin³g, and ζ is the same function of −z.
    """
    x, places = options.arguments, options.places
    style = tg.Fixed(places, leading=3 if places > 5 else None)
    xi, zeta = tg.proven(_xi, x, places), tg.proven(_zeta, x, places)
    return tg.Table(
        options.column("x", "x, z"),
        tg.Column("xi", "ξ", xi, style, differences=1, subheading="ellipse"),
        tg.Column("zeta", "ζ", zeta, style, differences=1, subheading="hyperbola"),
        subtitle="Gauss’s Table III",
        sources=[SOURCE],
    )


def _log_y2(h: arb) -> arb:
    y = root(
        lambda y: (y - 1) * y * y - h * (9 * y + 1) / 9,
        lambda y: (3 * y - 2) * y - h,
        1 + (2 * h).sqrt(),
    )
    return 2 * y.log_base(10)


def _xi(x: arb) -> arb | int:
    if x == 0:
        return 0
    g = 2 * x.sqrt().asin()
    return (6 * x - 5) / 6 + 10 * g.sin() ** 3 / (9 * (2 * g - (2 * g).sin()))


def _zeta(z: arb) -> arb | int:
    if z == 0:
        return 0
    g = 2 * z.sqrt().asinh()
    return (-6 * z - 5) / 6 + 10 * g.sinh() ** 3 / (9 * ((2 * g).sinh() - 2 * g))
