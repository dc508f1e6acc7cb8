"""Tables V to VII: Io's slanting path through the edge of the shadow.

Lengths are in seconds of Io's motion. The shadow is the ellipse x²/a² + y²/b² = 1, and the path
the line y = px + q, which depends on the angle C between the shadow and the node of the orbit.
"""

from fractions import Fraction
from typing import Literal

from flint import arb

import tablegen as tg
from tablegen.numeric import balls
from tablegen_glasenapp.common import SOURCE, SUBJECT

# The paper gives none of these. They are fitted to its three tables together.
_WIDTH_S = 4070
_GREATEST_OFFSET_S = Fraction("0.3193") * _WIDTH_S
_INCLINATION = Fraction("3.30")
_ENLARGEMENT_S = Fraction("64.9")
# Width over height: Glasenapp's, and that of Jupiter's radii (IAU).
_SHAPES = {"glasenapp": Fraction("1.308"), "jupiter": Fraction(71_492, 66_854)}
# Tables V and VI end at these distances from the edge.
_INSIDE_S, _OUTSIDE_S = 120, 60


class Ellipse(tg.Options):
    ellipse: Literal["glasenapp", "jupiter"] = tg.option(
        "glasenapp", "the shape of the shadow: Glasenapp's, which is too flat, or Jupiter's own"
    )

    @property
    def ellipse_note(self) -> str:
        """Which shape it is."""
        shape = f"{float(_SHAPES[self.ellipse]):.3f}"
        if self.ellipse == "jupiter":
            return tg.say(
                "The shadow is Jupiter’s real ellipse, with axes as {shape} to 1.", shape=shape
            )
        return tg.say("The shadow is Glasenapp’s ellipse, with axes as {shape} to 1.", shape=shape)

    def excess(self, k: Fraction, c: Fraction) -> arb:
        """|u| − |k|, where Io is k from the edge along the normal and u from it along the path."""
        a, shape = balls.ball(_WIDTH_S), balls.ball(_SHAPES[self.ellipse])
        p, q = _path(c)
        crossing, normal = self._crossing(a, c), balls.ball(k)
        # The height of the normal's foot lies in this ball, and so in each that follows.
        y = p * crossing + q + arb(0, abs(normal))
        while True:
            x = (a * a - shape**2 * y * y).sqrt()
            slope = shape**2 * y / x
            across = normal / (1 + slope * slope).sqrt()
            before, y = y.rad(), p * (x + across) + q - slope * across
            if not y.rad() < before * 0.9:
                return abs(x + across - crossing) * (1 + p * p).sqrt() - abs(normal)

    def delay(self, enlargement: Fraction | int, c: Fraction) -> arb:
        """The length of the path from the edge to that of a like ellipse, wider by so much."""
        wide, narrow = (self._crossing(balls.ball(_WIDTH_S + more), c) for more in (enlargement, 0))
        return (wide - narrow) * (1 + _path(c)[0] ** 2).sqrt()

    def _crossing(self, a: arb, c: Fraction) -> arb:
        """The x at which the path meets an ellipse of this shape and the half-width a."""
        p, q = (balls.ball(_SHAPES[self.ellipse]) * each for each in _path(c))
        return ((a * a * (1 + p * p) - q * q).sqrt() - p * q) / (1 + p * p)


def _path(c: Fraction) -> tuple[arb, arb]:
    """p and q. As in Glasenapp's tables, C and 180° − C have one path."""
    c = min(c, 180 - c)
    return balls.tan(_INCLINATION) * balls.cos(c), balls.ball(_GREATEST_OFFSET_S) * balls.sin(c)


class Options(Ellipse, tg.AngleOptions, step=10, places=1, domain="[0, 180]"):
    pass


class ObliquityOptions(Options):
    k_step: tg.Number = tg.option(10, "interval of k in seconds; the range and --step are of C")

    def check(self) -> None:
        tg.check_domain(f"(0, {_OUTSIDE_S}]", k_step=self.k_step)


@tg.table("glasenapp-obliquity", title="Io’s oblique entry into the shadow", subject=SUBJECT)
def obliquity(options: ObliquityOptions) -> tg.Table:
    """Glasenapp's Tables V and VI: the allowance for crossing the shadow's edge aslant.

    k is the distance of Io's centre from the edge of the umbra, along the normal, in seconds of
    its motion. C is the angle at Jupiter from the node of Io's orbit to the shadow; beyond 90°,
    enter with 180° − C. Increase the size of k by the entry, and keep its sign, for the distance u
    along Io's path. Add u to the time of a disappearance, or subtract it from that of a
    reappearance, for the instant at which the centre was on the edge.

    Glasenapp's figures imply a shadow four times as flattened as Jupiter, which more than doubles
    the allowance. Either shape may be chosen.
    """

    def part(name: str, title: str, limit: int, sign: int) -> tg.Part:
        sizes = tg.steps(0, limit, options.k_step)
        k, c = tg.pairs(tg.Exact.of(sign * size for size in sizes), options.arguments)
        style = tg.Fixed(options.places, leading=False)
        return tg.Part(
            tg.Column("k_s", "k", k),
            tg.Column("c_deg", "Angle from the node, C", c, tg.exact_sexagesimal(c)),
            tg.Column.proven("excess_s", "|u| − |k|", options.excess, (k, c), style, differences=0),
            name=name,
            title=title,
            form=tg.DoubleEntry(),
        )

    return tg.Table(
        part("inside", "Table V: the centre inside the umbra", _INSIDE_S, -1),
        part("outside", "Table VI: the centre outside the umbra", _OUTSIDE_S, 1),
        subtitle="Glasenapp’s Tables V and VI: the seconds to add to the size of k",
        notes=["For C beyond 90°, enter with 180° − C.", options.ellipse_note],
        sources=[SOURCE],
    )


@tg.table("glasenapp-enlargement", title="Enlargement of Jupiter’s shadow", subject=SUBJECT)
def enlargement(options: Options) -> tg.Table:
    """Glasenapp's Table VII: how a larger shadow moves the times of Io's eclipses.

    Glasenapp found the shadow of Damoiseau's tables too small by about 65 seconds of Io's motion.
    With the shadow so much wider, and of the same shape, Io disappears h seconds earlier and
    reappears h seconds later. C is the angle at Jupiter from the node of Io's orbit to the shadow.

    The paper does not explain δh. It agrees with the effect of 10 seconds of enlargement, and
    is computed as such here.
    """
    c, style = options.arguments, tg.Fixed(options.places, leading=False)
    return tg.Table(
        options.column("c_deg", "C"),
        tg.Column.proven("h_s", "h", lambda c: options.delay(_ENLARGEMENT_S, c), c, style),
        tg.Column.proven("delta_h_s", "δh", lambda c: options.delay(10, c), c, style),
        subtitle="Glasenapp’s Table VII, by the angle C from the node",
        notes=[
            tg.Note("h is for a shadow wider by 64.9 seconds, and δh for 10.", "h_s", "delta_h_s"),
            options.ellipse_note,
        ],
        sources=[SOURCE],
    )
