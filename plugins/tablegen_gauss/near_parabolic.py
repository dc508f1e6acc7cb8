"""Gauss's Table I, for orbits that are nearly parabolic (Theoria motus, arts. 37–46)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

import tablegen as tg
from tablegen_gauss.enclosure import root

if TYPE_CHECKING:
    from flint import arb


# At A = 5/3 the ellipse reaches aphelion, where T is infinite.
class Options(tg.RangeOptions, start=0, stop="0.3", step="0.001", places=7, domain="[0, 5/3)"):
    pass


class Quantities(NamedTuple):
    """One line of the table, for one kind of conic."""

    log_b: arb
    c: arb
    t: arb


@tg.table("gauss-abc", title="Near-parabolic motion", subject="Orbits", example={"stop": "0.04"})
def gauss_abc(options: Options) -> tg.Table:
    """Gauss's Table I: log B, C and T, which adapt Barker's table to an ellipse or hyperbola.

    For perihelion distance q and eccentricity e, form α = 75k √((1 + 9e)/20q³),
    β = 5(1 − e)/(1 + 9e) and γ = √(5(1 + e)/(1 + 9e)), where k = 0.01720209895. To find the place
    t days from perihelion, begin with B = 1. Take w from Barker's table at M = αt/B, form
    A = β tan²(w/2), take log B from this table, and repeat until A stands still. Then the true
    anomaly v and the radius r follow from tan(v/2) = γ tan(w/2)/√(1 − 4A/5 + C) and
    r cos²(v/2) = q(1 − 4A/5 + C)/(1 + A/5 + C).

    To find the time from v, enter the table with T = tan²(v/2) (1 − e)/(1 + e), and use
    A = (1 + C)T/(1 + 4T/5). For a hyperbola, β, A and T are negative in all these formulae: enter
    the right half of the table without their sign.
    """
    unit = tg.Note(
        tg.say(
            "log B and C are in units of the last of {places} decimal places.",
            places=options.places,
        ),
        "*_log_b",
        "*_c",
    )
    return tg.Table(
        options.column("a", "A"),
        *_columns("ellipse", "Ellipse", _ellipse, options),
        *_columns("hyperbola", "Hyperbola", _hyperbola, options),
        subtitle="Gauss’s Table I",
        notes=[unit],
        sources=["Defined in Gauss, Theoria motus (1809), arts. 37–46."],
    )


def _columns(
    conic: str, group: str, quantities: Callable[[arb], Quantities], options: Options
) -> Iterator[tg.Column]:
    def proven(name: str) -> tg.Exact:
        return tg.proven(
            lambda a: 0 if a == 0 else getattr(quantities(a), name),
            options.arguments,
            options.places,
        )

    bare = tg.Fixed(times=10**options.places)
    for name, heading, style in (("log_b", "log B", bare), ("c", "C", bare), ("t", "T", None)):
        yield tg.Column(f"{conic}_{name}", heading, proven(name), style, differences=1, group=group)


def _ellipse(a: arb) -> Quantities:
    """From A = 15(E − sin E)/(9E + sin E), where E is the eccentric anomaly."""
    anomaly = root(
        lambda x: (15 - 9 * a) * x - (15 + a) * x.sin(),
        lambda x: (15 - 9 * a) - (15 + a) * x.cos(),
        2.5 * a.sqrt(),
    )
    b = (9 * anomaly + anomaly.sin()) / (20 * a.sqrt())
    t = (anomaly / 2).tan() ** 2
    return Quantities(b.log_base(10), a / t - 1 + 4 * a / 5, t)


def _hyperbola(a: arb) -> Quantities:
    """From A = 15(sinh H − H)/(9H + sinh H)."""
    anomaly = root(
        lambda x: (15 - a) * x.sinh() - (15 + 9 * a) * x,
        lambda x: (15 - a) * x.cosh() - (15 + 9 * a),
        2 * a.sqrt(),
    )
    b = (9 * anomaly + anomaly.sinh()) / (20 * a.sqrt())
    t = (anomaly / 2).tanh() ** 2
    return Quantities(b.log_base(10), a / t - 1 - 4 * a / 5, t)
