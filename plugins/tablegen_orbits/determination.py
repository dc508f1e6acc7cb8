"""From an arc of any length to every orbit that fits it, or to the reason why there is none."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats
from tablegen.sky.twobody import GAUSS_K
from tablegen_orbits import first_orbits
from tablegen_orbits.arc import ARCSECOND, Arc, orbits_of
from tablegen_orbits.body import NEAR_EARTH_AU
from tablegen_orbits.correction import Fit, correct

Method: TypeAlias = Literal["gauss", "gauss-four", "olbers"]

_TRIED = 4
_MOST_WINDOWS = 8
# Weighted residuals as small as this end the search; beyond the second there is no fit at all.
_GOOD, _HOPELESS = 5.0, 600.0
_ENOUGH_FREEDOM = 6
_VAGUEST_DISTANCE = 1 / 3
# 250 km/s far from the Sun: four times the speed of any known visitor.
_FASTEST = 250 * 86_400 / sky.AU_KM
# Olbers's ratio fails when the path points at the Sun, so others are tried with it.
_RATIOS = np.exp(np.sinh(np.linspace(-4, 4, 33)) / 20)


@dataclass(frozen=True)
class Solution:
    """An orbit, the method that first found it, and the factor by which its errors are scaled."""

    fit: Fit
    method: Method
    scale: float = 1.0

    @property
    def errors(self) -> Floats:
        """The mean errors of the six elements and of 1/a."""
        return self.scale * self.fit.element_errors()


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
        found = _search(arc, method)
    if not found or (len(arc) == 3 and method != "olbers" and _straight(arc)):
        raise _no_orbit(arc, method)
    best = found[0].fit
    if best.unit_error > _HOPELESS:
        raise tg.InputError(
            f"No orbit fits the places: the best leaves residuals of {best.rms / 60:.0f}′. Check "
            "the times and the units, and that all are of one body"
            + (", or drop --method olbers." if best.parabolic else ".")
        )
    scale = best.unit_error
    if trusted or best.freedom < _ENOUGH_FREEDOM:
        scale = max(scale, 1.0)
    # Three mean errors, and never less than the rounding of the arithmetic.
    limit = best.squares + 9 * scale**2 + 1e-6
    rivals = [each for each in found if each.fit.squares <= limit]
    vagueness = scale * min(each.fit.distance_error for each in rivals)
    if not vagueness < _VAGUEST_DISTANCE or _others_fit([r.fit for r in rivals], limit, scale):
        raise _no_orbit(arc, method, vague=True)
    # Of those that the places cannot tell apart, the roundest is the likeliest.
    rivals.sort(key=lambda each: (each.fit.squares > best.squares + scale**2, each.fit.orbit.e))
    return [replace(each, scale=scale) for each in rivals]


def _search(arc: Arc, method: Method | None) -> list[Solution]:
    """Distinct fits to the same observations, the best first."""
    found: list[Solution] = []
    for window in _windows(arc):
        for name in [method] if method else ("gauss", "gauss-four"):
            for state, epoch in _first_orbits(arc.take(window), name):
                fit = _grown(arc, window, state, epoch, name == "olbers")
                if fit and _possible(fit) and not any(_same(fit, old.fit) for old in found):
                    found.append(Solution(fit, name))
            if _settled(found, arc):
                break
        if _settled(found, arc):
            break
    if not found:
        return []
    used = min((each.fit.sifted for each in found), key=lambda fit: fit.unit_error).used
    distinct: list[Solution] = []
    for each in found:
        old = each.fit.sifted if np.array_equal(each.fit.sifted.used, used) else each.fit
        fit = old if used.all() else correct(arc, used, old.state, old.epoch, old.parabolic)
        if fit and not any(_same(fit, other.fit) for other in distinct):
            distinct.append(replace(each, fit=fit))
    return sorted(distinct, key=lambda each: each.fit.squares)


def _others_fit(fits: list[Fit], limit: float, scale: float) -> bool:
    """Whether orbits at quite other distances also leave a sum of squares within the limit."""
    if fits[0].parabolic:
        return False
    with np.errstate(all="ignore"):
        distances, squares = first_orbits.survey(fits[0].arc.take(fits[0].used))
    apart = [
        np.abs(np.log(distances / fit.distances[fit.used][0]))
        > 0.2 + 4 * scale * fit.distance_error
        for fit in fits
    ]
    return bool(np.any((squares <= limit) & np.all(apart, axis=0)))


def _settled(found: list[Solution], arc: Arc) -> bool:
    # Three places on a nearly straight path are a poor guide: the method from four gets its turn.
    if len(arc) > 3 and _straight(arc) and all(each.method == "gauss" for each in found):
        return False
    return any(each.fit.sifted.unit_error < _GOOD for each in found)


def _windows(arc: Arc) -> Iterator[Flags]:
    """Observations to start from: all, all but an end (it may be wrong), then shorter stretches."""
    rows = np.arange(len(arc))
    limits = [(0, len(arc)), (1, len(arc)), (0, len(arc) - 1)]
    span = arc.span
    while (span := min(span / 2, 400.0)) > 1:
        ends = np.searchsorted(arc.tt, arc.tt + span, side="right")
        nights = np.cumsum(np.diff(arc.tt, prepend=-np.inf) > 0.3)
        first = int(np.argmax(nights[ends - 1] - nights))
        limits.append((first, int(ends[first])))
    for first, end in list(dict.fromkeys(limits))[:_MOST_WINDOWS]:
        if len(np.unique(arc.tt[first:end])) >= 3:
            yield (rows >= first) & (rows < end)


def _spread(arc: Arc, count: int) -> Arc:
    """So many observations at different times, as evenly spaced as they can be."""
    times, rows = np.unique(arc.tt, return_index=True)
    chosen = [0]
    for place, wanted in enumerate(np.linspace(times[0], times[-1], count)[1:-1], 2):
        free = np.arange(chosen[-1] + 1, len(times) - (count - place))
        chosen.append(int(free[np.argmin(np.abs(times[free] - wanted))]))
    return arc.take(rows[[*chosen, -1]])


def _first_orbits(arc: Arc, method: Method) -> Iterator[tuple[Floats, float]]:
    """The few first orbits that best suit the whole arc, as states at its middle observation."""
    if method == "gauss-four":
        if len(np.unique(arc.tt)) < 4:
            return
        states = first_orbits.from_four(_spread(arc, 4))
    elif method == "gauss":
        states = first_orbits.from_three(_spread(arc, 3))
    else:
        three = _spread(arc, 3)
        ratios = np.append(first_orbits.olbers_ratio(three), _RATIOS)
        states = first_orbits.parabolas(three, ratios[np.isfinite(ratios) & (ratios > 0)])
    if not len(states.tt):
        return
    orbits, epoch = orbits_of(*states), float(_spread(arc, 3).tt[1])
    misses = np.mean(np.abs(arc.residuals(orbits)), axis=(1, 2))
    moved = np.concatenate(orbits.state(epoch))[..., 0]
    for member in np.argsort(misses)[: 2 * _TRIED if method == "olbers" else _TRIED]:
        # Three places have no other to tell their solutions apart, nor need they.
        if misses[member] <= 30 * (np.nanmin(misses) + 60):
            yield moved[:, member], epoch


def _grown(arc: Arc, used: Flags, state: Floats, epoch: float, parabolic: bool) -> Fit | None:
    """A first orbit corrected on its own observations, then on ever more, until it has all."""
    while (fit := correct(arc, used, state, epoch, parabolic)) and not used.all():
        away = np.abs(arc.tt - epoch)
        used, state = away <= max(3 * away[used].max(), away[~used].min()), fit.state
    if fit is None or (middle := float(_spread(arc, 3).tt[1])) == epoch:
        return fit
    return correct(arc, used, np.concatenate(fit.orbit.state(middle)), middle, parabolic)


def _possible(fit: Fit) -> bool:
    """Not absurdly fast, nor the observer's own orbit, which satisfies any places."""
    orbit, arc = fit.orbit, fit.arc
    if GAUSS_K**2 * (orbit.e - 1) / orbit.q > _FASTEST**2 or fit.distances.max() < NEAR_EARTH_AU:
        return False
    moved = sky.length(fit.distances[-1] * arc.sight[:, -1] - fit.distances[0] * arc.sight[:, 0])
    keeps_pace = fit.distances.max() < 0.1 and moved < 0.001 * arc.span
    return not keeps_pace or fit.freedom >= _ENOUGH_FREEDOM


def _same(fit: Fit, other: Fit) -> bool:
    apart = np.abs(fit.state - other.state)
    return bool(np.all(apart <= 0.1 * np.sqrt(np.diag(other.cofactors)) * max(1, other.unit_error)))


def _straight(arc: Arc) -> bool:
    """Whether the places lie on one great circle, within their errors."""
    pole = np.linalg.svd(arc.sight, full_matrices=False)[0][:, -1]
    return bool(np.sqrt(np.mean((pole @ arc.sight / ARCSECOND / arc.sigma) ** 2)) < 0.5)


def _no_orbit(arc: Arc, method: Method | None, vague: bool = False) -> tg.InputError:
    path = np.degrees(sky.length(np.diff(arc.sight)).sum())
    parabola = "" if method == "olbers" else ", or for a comet try --method olbers"
    if arc.span < 3 or (arc.span < 10 and vague):
        cause = (
            f"The arc of {path:.2g}° in {arc.span:.2g} days is too short to fix an orbit. "
            f"Add a later observation{parabola}."
        )
    elif _straight(arc) and (len(arc) == 3 or method == "gauss" or vague):
        remedy = "Add a fourth observation" if len(arc) == 3 else "Add a later observation"
        if len(arc) > 3 and method == "gauss":
            remedy = "Use --method gauss-four"
        cause = f"The places lie on one great circle, so they fix no orbit. {remedy}{parabola}."
    elif vague:
        cause = (
            "The arc is too short for the errors of its places: orbits at very different "
            f"distances fit it. Add a later observation{parabola}."
        )
    else:
        cause = (
            "The solution does not converge: no orbit about the Sun was found through the places. "
            f"Check the times and the units, add an observation{parabola}."
        )
    return tg.InputError(cause)
