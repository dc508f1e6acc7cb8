"""The roots of Gauss's equation, sin(z − ζ) = m sin⁴z, for an orbit from three places."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from math import asin, degrees, radians, sin
from typing import TYPE_CHECKING

import tablegen as tg

if TYPE_CHECKING:
    from flint import arb

_ROOTS = 4
_HALVINGS = 52
_LOGARITHMS = tg.steps("-0.4", "1.5", "0.1")
_LARGEST_LOGARITHM = 6
_NO_ROOT = tg.Missing.because("no such root")


class Options(tg.AngleOptions, start=1, stop=40, places=4, domain="[-90, 90]"):
    zeta: tg.Degrees | None = tg.option(None, "one value of ζ, in place of --start and --stop")
    log_m: tuple[tg.Number, ...] = tg.option((), "values of log m (by default, -0.4 to 1.5)")
    m: tuple[tg.Number, ...] = tg.option((), "values of m itself, in place of --log-m")

    def check(self) -> None:
        if self.m and self.log_m:
            raise tg.InputError("Give --m or --log-m, but not both.")
        if self.zeta is not None and abs(self.zeta) > 90:
            raise tg.InputError("--zeta must be from -90 to 90 degrees.")
        most = _LARGEST_LOGARITHM
        if any(abs(each) > most for each in self.log_m) or any(
            not Fraction(1, 10**most) <= each <= 10**most for each in self.m
        ):
            raise tg.InputError(f"m must be positive, with a logarithm from -{most} to {most}.")


@tg.table(
    "gauss-equation",
    title="Roots of Gauss’s equation",
    subject="Orbits",
    example={"start": 13, "stop": 14},
)
def gauss_equation(options: Options) -> tg.Table:
    """The roots z of sin(z − ζ) = m sin⁴z, which gives a planet's distance from three places.

    Here z is the angle at the planet between the Sun and the Earth, at the middle observation.
    Only a root under 180° can be an orbit. There are three such roots for some values of m if ζ
    is within 36° 52′ of zero, and otherwise one.

    One of the three is near 180° less the planet's elongation. It belongs to the Earth's own
    orbit, and is rejected. A root that is smaller than that one gives an orbit; if two are, a
    fourth observation must decide. Take a first value from the table, and improve it by trial.
    """
    zetas = options.arguments if options.zeta is None else tg.Exact.of([options.zeta])
    given = options.m or options.log_m
    zeta, second = tg.pairs(zetas, tg.Exact.of(given) if given else _LOGARITHMS)
    style = tg.Fixed(options.places, leading=False)

    def column(number: int) -> tg.Column:
        def root(angle: Fraction, value: Fraction) -> arb | Fraction | tg.Missing:
            ball = tg.balls.ball(value)
            return _root(angle, ball if options.m else 10**ball, number)

        heading = f"z{'₁₂₃₄'[number - 1]}"
        return tg.Column.proven(
            f"z{number}_deg", heading, root, (zeta, second), style, differences=0
        )

    part = tg.Part(
        tg.Column("zeta_deg", "ζ", zeta, tg.exact_sexagesimal(zeta)),
        tg.Column("m", "m", second) if options.m else tg.Column("log_m", "log m", second),
        *map(column, range(1, _ROOTS + 1)),
        name="roots",
        form=tg.Rows(block="zeta_deg", arguments=2),
        notes="For −ζ, the roots are 180° less those for ζ.",
    )
    return tg.Table(
        part, subtitle="sin (z − ζ) = m sin⁴z", sources="After Gauss (1809) and Andoyer (1909)."
    )


def _root(zeta: Fraction, m: arb, number: int) -> arb | Fraction | tg.Missing:
    """The root on one of the four branches of m as a function of z, in degrees."""
    if zeta < 0:
        # z becomes 180° − z. That reverses the first three roots; the last stays beyond 180°.
        is_last = number == _ROOTS
        mirrored = _root(-zeta, m, number if is_last else _ROOTS - number)
        if isinstance(mirrored, tg.Missing):
            return mirrored
        return 180 - mirrored + (360 if is_last else 0)
    if zeta == 0:
        return _root_without_zeta(m, number)
    angle, factor = radians(zeta), float(m)

    def excess(z: float) -> float:
        return sin(z - angle) - factor * sin(z) ** 4

    low, high = _branches(angle)[number - 1]
    rising = excess(low) < 0
    if rising == (excess(high) < 0):
        return _NO_ROOT
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if (excess(middle) < 0) == rising else (low, middle)
    return tg.balls.degrees(_enclosed(low, tg.balls.radians(zeta), m))


def _branches(zeta: float) -> list[tuple[float, float]]:
    """Four intervals of z, in radians, each with at most one root.

    m turns where sin(2z − ζ) = 5/3 sin ζ. If it never does, the second interval is empty.
    """
    turn = degrees(asin(min(5 / 3 * sin(zeta), 1)))
    edges = (0, (degrees(zeta) + turn) / 2, (degrees(zeta) + 180 - turn) / 2, 180, 360)
    return list(pairwise(map(radians, edges)))


def _enclosed(guess: float, zeta: arb, m: arb) -> arb:
    """A ball that is sure to hold the root, or one that is not finite if precision is short."""
    from flint import arb, ctx

    def excess(z: arb) -> arb:
        return (z - zeta).sin() - m * z.sin() ** 4

    z = arb(guess)
    # Each of Newton's steps doubles the good bits, of which the guess has 32 or more.
    for _ in range((ctx.prec // 32).bit_length()):
        slope = (z - zeta).cos() - 4 * m * z.sin() ** 3 * z.cos()
        z = (z - excess(z) / slope).mid()
    reach = arb(2) ** (-3 * ctx.prec // 4)
    if excess(z - reach) * excess(z + reach) < 0:
        return (z - reach).union(z + reach)
    return arb("nan")


def _root_without_zeta(m: arb, number: int) -> arb | Fraction | tg.Missing:
    """With ζ = 0, either sin z = 0 or m sin³z = 1."""
    if number in (1, _ROOTS):
        return Fraction(0 if number == 1 else 180)
    if m < 1:
        return _NO_ROOT
    acute = tg.balls.degrees((1 / m.root(3)).asin())
    return acute if number == 2 else 180 - acute
