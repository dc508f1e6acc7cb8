"""Sines, tangents, cotangents and cosines, and their logarithms."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar

import tablegen as tg
from tablegen_logarithms.notation import Notation
from tablegen_logarithms.quadrant import QuadrantOptions

if TYPE_CHECKING:
    from flint import arb

# S and T are given as far as this many degrees.
SMALL_ANGLE = 3

# In the order of the page, so that each function faces its cofunction.
_FUNCTIONS: dict[str, Callable[[Fraction], arb]] = {
    "sin": tg.balls.sin,
    "tan": tg.balls.tan,
    "cot": lambda x: tg.balls.tan(90 - x),
    "cos": tg.balls.cos,
}
_BOTH_WAYS = tg.Note("For an angle on the right, take the names at the foot.", "complement_*")


class LogOptions(Notation, QuadrantOptions, notation="plus10"):
    limits: ClassVar[tuple[int, int]] = (0, 90)


@tg.table(
    "log-trig",
    title="Logarithms of sines and tangents",
    subject="Logarithms",
    example={"start": 2, "stop": 4},
)
def log_trig(options: LogOptions) -> tg.Table:
    """Logarithms of the sine, tangent, cotangent and cosine, with S and T for small angles.

    For an angle up to half a right angle, read down the left of the page and take the name of
    the function from the head of the column. For a greater one, read up the right and take the
    name from the foot. The tangent and the cotangent have the same differences, with opposite
    signs.

    Below 3° the logarithms of the sine and tangent change too fast for interpolation. Express
    the angle in seconds, n; then log sin = log n + S and log tan = log n + T, where S and T change
    slowly. The same serves for the cosine and cotangent within 3° of a right angle.
    """
    style = tg.Logarithm(options.places, notation=options.notation, leading=False)
    wanted = options.start < SMALL_ANGLE
    advice = "For small angles use S and T." if wanted else ""
    return tg.Table(
        _quadrant(options, style, advice),
        *([_small_angles(options, style)] if wanted else []),
        subtitle=tg.say_count(options.places, "Base 10, {count} place", "Base 10, {count} places"),
        notes=[options.notation_note],
    )


@tg.table(
    "trig",
    title="Natural sines and tangents",
    subject="Logarithms",
    example={"start": 30, "stop": 31},
)
def trig(options: QuadrantOptions) -> tg.Table:
    """Natural values of the sine, tangent, cotangent and cosine.

    For an angle up to half a right angle, read down the left of the page and take the name of
    the function from the head of the column. For a greater one, read up the right and take the
    name from the foot.
    """
    style = tg.Fixed(options.places, leading=False)
    return tg.Table(
        _quadrant(options, style),
        subtitle=tg.say_count(options.places, "{count} place", "{count} places"),
    )


def _quadrant(options: QuadrantOptions, style: tg.Fixed, advice: str = "") -> tg.Part:
    """The four functions, or with a `Logarithm` style their logarithms."""
    logarithmic = isinstance(style, tg.Logarithm)
    prefix = "log " * logarithmic
    both_ways = options.start >= 0 and options.stop <= 90
    degrees = tg.Exact.of(angle * options.measure.degrees for angle in options.arguments)

    def column(name: str, cofunction: str) -> tg.Column:
        function = _FUNCTIONS[name]
        values = tg.proven(
            (lambda x: function(x).log_base(10)) if logarithmic else function,
            degrees,
            options.places,
            exact=True,
        )
        return tg.Column(
            (prefix + name).replace(" ", "_"),
            prefix + name,
            values,
            style,
            differences=0 if logarithmic and name == "cot" else 1,
            footing=prefix + cofunction if both_ways else "",
        )

    columns = [
        options.column("angle", "Angle", options.arguments),
        *map(column, _FUNCTIONS, reversed(_FUNCTIONS)),
    ]
    form = tg.Rows(block=_block(options), folds=1)
    if not both_ways:
        return tg.Part(*columns, form=form)
    upward = options.complement()
    return tg.Part(
        *columns, upward, notes=[_BOTH_WAYS, advice], form=replace(form, upward=upward.key)
    )


def _small_angles(options: QuadrantOptions, style: tg.Logarithm) -> tg.Part:
    unit = options.measure
    angles = options.model_copy(update={"stop": min(options.stop, SMALL_ANGLE)}).arguments
    style = replace(style, leading=3 if style.places > 5 else False)

    def per_second(function: Callable[[Fraction], arb]) -> tg.Exact:
        def logarithm(angle: Fraction) -> arb:
            if angle == 0:
                return tg.balls.log10(tg.balls.radians(unit.degrees / unit.seconds))
            ratio = function(angle * unit.degrees) / tg.balls.ball(angle * unit.seconds)
            return tg.balls.log10(ratio)

        return tg.proven(logarithm, angles, options.places, exact=True)

    return tg.Part(
        options.column("angle", "Angle", angles),
        tg.Column("n", "n", tg.Exact.of(angle * unit.seconds for angle in angles)),
        tg.Column("s", "S", per_second(tg.balls.sin), style, differences=1),
        tg.Column("t", "T", per_second(tg.balls.tan), style, differences=1),
        name="small-angles",
        title="S and T, for small angles",
        notes=[
            tg.Note(
                tg.say(
                    "For n {seconds}, log sin = log n + S and log tan = log n + T.",
                    seconds=tg.say(unit.second_name),
                ),
                "s",
                "t",
            )
        ],
        form=tg.Rows(block=_block(options)),
    )


def _block(options: QuadrantOptions) -> int:
    """Six lines where six steps make a minute or a degree, and otherwise five."""
    step = (options.step or options.measure.step) / options.measure.degrees
    sixes = options.unit != "grades" and step in (Fraction(1, 6), Fraction(1, 360))
    return 6 if sixes else 5
