"""Tables I and II: the light that a telescope just fails to show, and the effect of the phase."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

import tablegen as tg
from tablegen_glasenapp.common import SOURCE, SUBJECT

if TYPE_CHECKING:
    from flint import arb

# Io's radius, as the seconds in which it moves so far.
RADIUS_S = "118.6"
_A, _B, _C = Fraction("0.0204"), Fraction("0.0108"), Fraction("0.1437")


class LightOptions(tg.RangeOptions, stop="2.109", step="0.001", places=4, domain="[1, 6]"):
    pass


class PhaseOptions(tg.AngleOptions, stop=12, domain="[0, 90]"):
    places: int = tg.option(
        4, "decimal places of the logarithm; α has three fewer", minimum=3, maximum=30
    )


def log_light(rho: Fraction) -> arb:
    """log S for Bailly's telescope, at `rho` radii from Jupiter's centre (chapter I, eq. 8)."""
    return tg.balls.log10(_A - _B / rho + _C / rho**2)


def log_phase_factor(angle: Fraction) -> arb:
    """The logarithm of Io's whole disc over its lit part, at a phase angle in degrees."""
    return -2 * tg.balls.log10(tg.balls.cos(angle / 2))


def crescent(angle: Fraction) -> arb:
    """α, the width in seconds of the unlit crescent."""
    return tg.balls.ball(RADIUS_S) * (1 - tg.balls.cos(angle))


@tg.table("glasenapp-light", title="Light of Io’s invisible segment", subject=SUBJECT)
def invisible_light(options: LightOptions) -> tg.Table:
    """Glasenapp's Table I: the light with which Io vanishes, by its distance from Jupiter.

    Io is lost in the planet's glare while a segment of it is still lit. S is the light of that
    segment, as a fraction of the whole, at the distance ρ from Jupiter's centre in equatorial
    radii. It holds for Bailly's telescope of 54.14 mm, with Jupiter in the zenith, 5.2028 au from
    the Sun and 4.2028 au from the Earth.
    """
    logs = tg.proven(log_light, options.arguments, options.places, exact=True)
    rho, entry = options.column("rho_radii", "ρ"), tg.Column("log_s", "log S", logs, differences=1)
    # Only positive numbers can be set ten to a line.
    raised = entry.but(values=tg.Exact.of(10 + each for each in logs), heading="10 + log S")
    return tg.Table(
        tg.Part(rho, entry, only="data"),
        tg.Part(
            rho, raised, name="printed", form=tg.Decades(proportional_parts=False), only="page"
        ),
        subtitle="Glasenapp’s Table I: 10 + log S, where S = 0.0204 − 0.0108/ρ + 0.1437/ρ²",
        notes="ρ is the distance from Jupiter’s centre, in its equatorial radii.",
        sources=[SOURCE],
    )


@tg.table("glasenapp-phase", title="Corrections for Io’s phase", subject=SUBJECT)
def phase(options: PhaseOptions) -> tg.Table:
    """Glasenapp's Table II: the corrections for Io's phase.

    The phase angle χ is that between the Sun and the Earth as seen from Jupiter. Add the
    logarithm of the factor, 1/cos²(χ/2), to log S from Table I. Add α, the width of the unlit
    crescent in seconds of Io's motion, to k₀ from Table IV.
    """
    angles, places = options.arguments, options.places
    factor, width = tg.Logarithm(places, leading=False), tg.Fixed(places - 3, leading=False)
    return tg.Table(
        options.column("phase_angle_deg", "χ"),
        tg.Column.proven("log_phase_factor", "log factor", log_phase_factor, angles, factor),
        tg.Column.proven("alpha_s", "α", crescent, angles, width),
        subtitle="Glasenapp’s Table II, by the phase angle χ",
        sources=[SOURCE],
    )
