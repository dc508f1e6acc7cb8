"""Values whose rounding is certain: ball arithmetic, at whatever precision it takes."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq

from tablegen.errors import InputError
from tablegen.numeric.exact import Exact, Rational
from tablegen.numeric.missing import Missing
from tablegen.numeric.rounding import round_half_away

# Bits at which a ball that still straddles a half is a tie, and one not finite is a pole.
PRECISION_CAP = 4096
_MOST_PLACES = 500  # Well within the cap.

_HALF = arb(0.5)


def proven(
    function: Callable[..., arb | Fraction | int | Missing],
    arguments: Iterable[Rational] | tuple[Exact, ...],
    places: int,
    *,
    exact: bool = False,
    per: int = 1,
) -> Exact:
    """`function` at each argument, correctly rounded to `places` decimals.

    The function gets Arb balls, or with `exact` the arguments as fractions (see `balls`).
    A tuple of `Exact` sequences gives it several arguments. It returns a ball, an exact
    number, or the reason why there is no value. `per` counts the printed unit in the
    function's own: 3600 rounds degrees to `places` decimals of an arcsecond.
    """
    if not 0 <= places <= _MOST_PLACES:
        raise InputError(f"There cannot be {places} places. Give from 0 to {_MOST_PLACES}.")
    several = isinstance(arguments, tuple) and all(isinstance(a, Exact) for a in arguments)
    given: Any = arguments if several else (arguments,)
    columns = [c if isinstance(c, Exact) else Exact.of(c) for c in given]
    scale = 10**places * per
    exact_scale = arb(scale)
    results: list[int | Missing] = [Missing.INFINITE] * len(columns[0])
    pending = list(range(len(results)))
    precision, before = scale.bit_length() + 40, ctx.prec
    try:
        while pending:
            ctx.prec = precision
            last_try = precision >= PRECISION_CAP
            inputs = [_inputs(column, pending, exact) for column in columns]
            unsettled = []
            for row, value in zip(pending, map(function, *inputs), strict=True):
                count = _plainly_nearest(value, exact_scale) or _nearest(value, scale, last_try)
                if count is None:
                    unsettled.append(row)
                else:
                    results[row] = count
            pending, precision = unsettled, min(2 * precision, PRECISION_CAP)
    finally:
        ctx.prec = before
    return Exact(results, scale)


def _inputs(column: Exact, rows: list[int], exact: bool) -> Iterable[Fraction | arb]:
    counts: Any = column.counts
    common = column.denominator
    if exact:
        return (Fraction(counts[row], common) for row in rows)
    if common == 1:
        return (arb(counts[row]) for row in rows)
    return (arb(fmpq(counts[row], common)) for row in rows)


def _plainly_nearest(value: object, scale: arb) -> int | None:
    """The rounded count in the usual case, a positive ball far from a tie, in fewer steps."""
    if type(value) is not arb:
        return None
    count = (value * scale + _HALF).floor().unique_fmpz()
    return int(count) if count is not None and count > 0 else None


def _nearest(value: object, scale: int, last_try: bool) -> int | Missing | None:
    """The rounded count, or None if this precision does not settle it."""
    if not isinstance(value, arb):
        if isinstance(value, Missing):
            return value
        if isinstance(value, int | Fraction):
            return round_half_away(value, scale)
        raise TypeError(
            f"a proven function returned {type(value).__name__}, which proves nothing; "
            "return an Arb ball or a Fraction"
        )
    scaled = value * scale
    sign = -1 if scaled < 0 else 1
    raised = abs(scaled) + _HALF
    count = raised.floor().unique_fmpz()
    if count is not None:
        return sign * int(count)
    if not last_try:
        return None
    if not scaled.is_finite():
        return Missing.INFINITE
    if scaled.rad() > arb(2) ** -256:
        raise ArithmeticError(f"{PRECISION_CAP} bits leave a value as uncertain as {value}")
    return sign * int(raised.upper().floor().unique_fmpz() or 0)
