"""From an arc of any length to every orbit that fits it."""

from dataclasses import dataclass, replace

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats
from tablegen_orbits import failures, first_orbits
from tablegen_orbits.arc import Arc
from tablegen_orbits.correction import correct, moved_to
from tablegen_orbits.fit import Fit
from tablegen_orbits.search import ENOUGH_FREEDOM, LONG_ARC, Method, Origin, search
from tablegen_orbits.widening import HOPELESS

_VAGUEST_DISTANCE = 1 / 3
# What an observation that is left out adds to the sum of squares, when orbits are compared.
_PRICE_OF_REJECTION = 30.0


@dataclass(frozen=True)
class Solution:
    """An orbit, the method that first found it, and the factor by which its errors are scaled."""

    fit: Fit
    method: Origin
    scale: float = 1.0

    @property
    def errors(self) -> Floats:
        """The mean errors of the six elements and of 1/a."""
        return self.scale * self.fit.element_errors()

    def at(self, epoch: float) -> "Solution":
        """With elements that osculate at another epoch."""
        fit = moved_to(self.fit, epoch)
        if fit is None:
            raise tg.InputError("No parabola for the epoch fits the places. Drop --method olbers.")
        return replace(self, fit=fit)


def determine(arc: Arc, method: Method | None = None, *, trusted: bool = False) -> list[Solution]:
    """The orbits that fit about equally well, the likeliest first; or an `InputError`.

    Unless the arc's mean errors are `trusted`, enough residuals take their place.
    """
    needed = 4 if method == "gauss-four" else 3
    if (times := len(np.unique(arc.tt))) < needed:
        raise tg.InputError(
            f"An orbit needs places at {needed} different times, and there are only {times}. "
            "Add observations."
        )
    with np.errstate(all="ignore"):  # Wild trials overflow, and are dropped.
        findings = search(arc, method)
        found = _on_the_same_places([Solution(*each) for each in findings.whole])
    if findings.partial and (not found or found[0].fit.unit_error > HOPELESS):
        raise failures.only_a_part(max(findings.partial, key=lambda fit: fit.freedom), arc)
    if not found or (len(arc) == 3 and method != "olbers" and arc.straight):
        raise failures.no_orbit(arc, method)
    best = found[0].fit
    if best.unit_error > HOPELESS:
        raise failures.no_fit(best)
    scale = best.unit_error
    if trusted or best.freedom < ENOUGH_FREEDOM:
        scale = max(scale, 1.0)
    # Three mean errors, and never less than the rounding of the arithmetic.
    limit = best.squares + 9 * scale**2 + 1e-6
    rivals = [each for each in found if each.fit.squares <= limit]
    vagueness = scale * min(each.fit.distance_error for each in rivals)
    if not vagueness < _VAGUEST_DISTANCE or _others_fit([r.fit for r in rivals], limit, scale):
        raise failures.too_vague(best, method)
    if arc.span < failures.FEW_DAYS and scale * best.element_errors()[1] > 1:
        # With e in doubt by more than 1, not even the kind of conic is known.
        raise failures.too_vague(best, method)
    # Of those that the places cannot tell apart, the roundest is the likeliest.
    rivals.sort(key=lambda each: (each.fit.squares > best.squares + scale**2, each.fit.orbit.e))
    return [replace(each, scale=scale) for each in rivals]


def _on_the_same_places(found: list[Solution]) -> list[Solution]:
    """The distinct fits to those observations that the best of them uses, the best first."""
    if not found:
        return []
    price = _PRICE_OF_REJECTION * max(1.0, min(each.fit.unit_error for each in found)) ** 2
    best = min(found, key=lambda each: each.fit.squares + price * (~each.fit.used).sum())
    distinct: list[Solution] = []
    for each in found:
        fit: Fit | None = each.fit
        if not np.array_equal(each.fit.used, best.fit.used):
            fit = correct(replace(each.fit, used=best.fit.used))
        if fit is not None and not any(fit.same_as(other.fit) for other in distinct):
            distinct.append(replace(each, fit=fit))
    return sorted(distinct, key=lambda each: each.fit.squares)


def _others_fit(fits: list[Fit], limit: float, scale: float) -> bool:
    """Whether orbits at quite other distances also leave a sum of squares within the limit."""
    if fits[0].parabolic or fits[0].arc.span > LONG_ARC:
        return False
    with np.errstate(all="ignore"):
        distances, squares = first_orbits.survey(fits[0].arc.take(fits[0].used))
    apart = [
        np.abs(np.log(distances / fit.distances[fit.used][0]))
        > 0.2 + 4 * scale * fit.distance_error
        for fit in fits
    ]
    return bool(np.any((squares <= limit) & np.all(apart, axis=0)))
