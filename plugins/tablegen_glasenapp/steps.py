"""The steps from the instant at which Io was lost or found to that of the central eclipse."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from flint import arb

from tablegen import sky
from tablegen.numeric import Floats
from tablegen_glasenapp import light, segment
from tablegen_glasenapp.circumstances import Circumstances
from tablegen_glasenapp.shadow import Ellipse
from tablegen_glasenapp.timings import Timings

# Table I is for an aperture of 24 Paris lines, and Jupiter in opposition at its mean distance.
_BAILLY_MM = 54.14
_MEAN_AU = 5.2028


@dataclass(frozen=True)
class Steps:
    """Five logarithms and their sum, that of the light S; then seconds; then the central TT."""

    log_s_normal: Floats
    log_distance_factor: Floats
    log_phase_factor: Floats
    log_phi: Floats
    log_aperture_factor: Floats
    log_s: Floats
    k0: Floats
    alpha: Floats
    k: Floats
    u: Floats
    tt: Floats


def reduce(timings: Timings, seen: Circumstances, shadow: Ellipse) -> Steps:
    """Glasenapp's reduction (Stoyanoff, 1903, chapter III), by his formulas where he has them."""
    terms = (
        _each(light.log_light, seen.rho),
        2 * np.log10(seen.radius * seen.distance / (_MEAN_AU * (_MEAN_AU - 1))),
        _each(light.log_phase_factor, seen.phase_angle),
        sky.seidel_extinction(seen.zenith_distance),
        np.log10((_BAILLY_MM / timings.aperture_mm) ** 2 / timings.area_fraction),
    )
    log_s = np.sum(terms, axis=0)
    for row in np.flatnonzero(10**log_s > float(segment.LAST)).tolist():
        raise timings.table.error(
            row,
            f"with {timings.aperture_mm[row]:g} mm, at {seen.zenith_distance[row]:.0f}° from the "
            f"zenith, Io would need {10 ** log_s[row]:.2f} of its light to be seen, and Table IV "
            f"ends at {float(segment.LAST)}. Check the aperture and its unit, or remove the row.",
        )
    k0, alpha = segment.position(10**log_s), _each(light.crescent, seen.phase_angle)
    k = k0 + alpha
    u = k + np.sign(k) * _each(shadow.excess, k, seen.node_angle)
    central = timings.tt + np.where(timings.disappears, u, -u) / 86_400
    return Steps(*terms, log_s, k0, alpha, k, u, central)


def _each(function: Callable[..., arb], *arguments: Floats) -> Floats:
    """One of the tables' own functions, at each row of the arguments."""
    rows = zip(*(each.tolist() for each in arguments), strict=True)
    return np.array([float(function(*map(Fraction, row))) for row in rows])
