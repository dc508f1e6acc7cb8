"""Functions of exact arguments in ball arithmetic, for use inside `proven`.

Angles are exact fractions of a degree, so that sin 30° is exactly one half and tan 90° is a pole.
"""

from fractions import Fraction

from flint import arb, fmpq


def ball(value: Fraction | int | str | arb) -> arb:
    """A ball around an exact number, at the working precision."""
    if isinstance(value, arb):
        return value
    exact = Fraction(value)
    return arb(fmpq(exact.numerator, exact.denominator))


def pi() -> arb:
    """π at the working precision."""
    return arb.pi()


def sin(degrees: Fraction | int) -> arb:
    """The sine of an exact angle."""
    return arb.sin_pi_fmpq(fmpq(degrees.numerator, degrees.denominator * 180))


def cos(degrees: Fraction | int) -> arb:
    """The cosine of an exact angle."""
    return arb.cos_pi_fmpq(fmpq(degrees.numerator, degrees.denominator * 180))


def tan(degrees: Fraction | int) -> arb:
    """The tangent of an exact angle; not finite at a pole."""
    return sin(degrees) / cos(degrees)


def log10(value: Fraction | int | arb) -> arb:
    """The common logarithm; exact for a whole power of ten."""
    return ball(value).log_base(10)


def radians(degrees: Fraction | int | arb) -> arb:
    """Degrees as radians."""
    return ball(degrees) * arb.pi() / 180


def degrees(radians: arb) -> arb:
    """Radians as degrees."""
    return radians * 180 / arb.pi()
