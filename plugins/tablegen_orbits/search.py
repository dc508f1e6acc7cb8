"""The search for orbits: where in an arc to start, from which first orbits, and when to stop."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats
from tablegen.sky.twobody import GAUSS_K
from tablegen_orbits import first_orbits
from tablegen_orbits.arc import Arc, orbits_of
from tablegen_orbits.correction import begin, correct, moved_to
from tablegen_orbits.fit import Fit
from tablegen_orbits.rejection import may_leave_out, sifted
from tablegen_orbits.widening import HOPELESS, widened

Method: TypeAlias = Literal["gauss", "gauss-four", "olbers"]
Origin: TypeAlias = Method | Literal["ranging"]

# Weighted residuals as small as this end the search.
GOOD = 5.0
# Equations beyond the unknowns: enough to judge a fit by, and enough to be sure of it.
ENOUGH_FREEDOM, _SURE_FREEDOM = 6, 14
_TRIED = 4  # First orbits that are corrected, for each method.
_MOST_WINDOWS = 8
# A first orbit is corrected on so many observations at most.
_SAMPLE = 40
# In days: the longest stretch that first orbits suit, the one that suits them best, the gap
# between two nights, and the longest passage close to the Earth.
LONG_ARC, _BEST_ARC, _NIGHT, _PASSAGE = 400.0, 100.0, 0.3, 10.0
# Nearer than this, in au, the Earth's pull may be too strong for any conic to fit.
_CLOSE = 0.05
# 250 km/s far from the Sun: four times the speed of any known visitor.
_FASTEST = 250 * 86_400 / sky.AU_KM
# A body so near, in au, that drifts so slowly, in au a day, keeps pace with the observer.
_ALONGSIDE, _SLOW_DRIFT = 0.1, 0.001
# Olbers's ratio fails when the path points at the Sun, so others are tried with it.
_RATIOS = np.exp(np.sinh(np.linspace(-4, 4, 33)) / 20)


@dataclass
class Findings:
    """Distinct fits to a whole arc, with their origins; and good fits to only a part of it."""

    whole: list[tuple[Fit, Origin]] = field(default_factory=list)
    partial: list[Fit] = field(default_factory=list)
    sure_starts: int = 0  # How many orbits were widened that fitted many places well.


def search(arc: Arc, method: Method | None) -> Findings:
    """Fits from one stretch after another, until one is good."""
    found = Findings()
    for window in _windows(arc):
        sample = window.spread(_SAMPLE) if len(window) > _SAMPLE else window
        seeds: list[Fit] = []
        for origin in _origins(sample, method):
            fresh = _seeds(sample, origin, seeds)
            seeds += fresh
            for seed in sorted(map(sifted, fresh), key=lambda fit: fit.unit_error):
                # Widening is costly, and cannot mend an orbit that misses its own stretch.
                best = min(each.unit_error for each in seeds)
                if len(sample) == len(arc) or seed.unit_error < min(GOOD * (1 + best), HOPELESS):
                    _follow(seed, origin, arc, found)
            # Three places on a nearly straight path are a poor guide: four get their turn.
            doubtful = method is None and origin == "gauss" and len(arc) > 3 and arc.straight
            if _settled(found) and not doubtful:
                return found
    return found


def _seeds(sample: Arc, origin: Origin, known: list[Fit]) -> list[Fit]:
    """The orbits that a method finds for a stretch, but for those that are already known."""
    seeds: list[Fit] = []
    for state in _first_orbits(sample, origin):
        seed = _seed(sample, state, origin == "olbers")
        if seed is not None and not any(map(seed.same_as, known + seeds)):
            seeds.append(seed)
    return seeds


def _origins(sample: Arc, method: Method | None) -> list[Origin]:
    if method is not None:
        return [method]
    may_pass_close = sample.span < _PASSAGE and 2 * len(sample) - 6 >= ENOUGH_FREEDOM
    return ["gauss", "gauss-four", "ranging"] if may_pass_close else ["gauss", "gauss-four"]


def _seed(sample: Arc, state: Floats, parabolic: bool) -> Fit | None:
    """A first orbit corrected on its own observations: as a conic, which is quick, then in full."""
    everything, epoch = np.ones(len(sample), dtype=bool), sample.middle
    first = begin(replace(sample, forces=None), everything, state, epoch, parabolic)
    conic = correct(first)
    if sample.forces is not None and first is not None:
        passing = sample.span < _PASSAGE and first.distances.min() < _CLOSE
        start = conic or (first if passing else None)
        if start is None or not _possible(start):
            return None
        if not passing and start.unit_error > HOPELESS and sifted(start).unit_error > HOPELESS:
            return conic  # The planets cannot mend it, but it may have to be reported.
        conic = correct(begin(sample, everything, start.state, epoch, parabolic))
    return conic if conic is not None and _possible(conic) else None


def _follow(seed: Fit, origin: Origin, arc: Arc, found: Findings) -> None:
    """Widen a seed to the whole arc, and keep what comes of it."""
    fit = seed
    if len(seed.arc) < len(arc):
        fit = widened(seed, arc, wary=True)
        if len(fit.arc) < len(arc) or not may_leave_out(int((~fit.used).sum()), len(arc)):
            good = (each for each in (fit, seed) if each.unit_error < GOOD)
            found.partial += [each for each in good if each.freedom >= ENOUGH_FREEDOM]
            # Places that no forecast suits may still be met roughly, if a force is left out.
            fit = widened(seed, arc, wary=False)
        if seed.unit_error < GOOD and seed.freedom >= _SURE_FREEDOM:
            found.sure_starts += 1
    if len(fit.arc) < len(arc):
        return
    # Fits can be compared only at one epoch.
    final = moved_to(fit, found.whole[0][0].epoch if found.whole else fit.epoch)
    if final and _possible(final) and not any(final.same_as(old) for old, _ in found.whole):
        found.whole.append((final, origin))


def _settled(found: Findings) -> bool:
    if any(fit.unit_error < GOOD for fit, _ in found.whole):
        return True
    # If good starts keep ending badly, the fault is not in the start.
    return found.sure_starts >= (2 if found.whole or found.partial else 4)


def _windows(arc: Arc) -> Iterator[Arc]:
    """Observations to start from: all, all but an end (it may be wrong), and shorter stretches.

    In a long arc the stretches come first, each being that of its length with the most nights.
    """
    whole = [(0, len(arc)), (1, len(arc)), (0, len(arc) - 1)]
    lengths = min(arc.span / 2, LONG_ARC) * 0.5 ** np.arange(_MOST_WINDOWS)
    nights = np.cumsum(np.diff(arc.tt, prepend=-np.inf) > min(_NIGHT, arc.span / 100))
    stretches = []
    for days in sorted(lengths, key=lambda days: abs(np.log(days / _BEST_ARC))):
        ends = np.searchsorted(arc.tt, arc.tt + days, side="right")
        first = int(np.argmax(nights[ends - 1] - nights))
        stretches.append((first, int(ends[first])))
    limits = stretches[:5] + whole if arc.span > LONG_ARC else whole + stretches
    for first, end in list(dict.fromkeys(limits))[:_MOST_WINDOWS]:
        if len(np.unique(arc.tt[first:end])) >= 3:
            yield arc.take(np.arange(first, end))


def _first_orbits(arc: Arc, origin: Origin) -> Iterator[Floats]:
    """The few first orbits that best suit the whole arc, as states at its middle observation."""
    if origin == "gauss-four":
        if len(np.unique(arc.tt)) < 4:
            return
        states = first_orbits.from_four(arc.spread(4))
    elif origin == "gauss":
        states = first_orbits.from_three(arc.spread(3))
    elif origin == "ranging":
        states = first_orbits.passing_by(arc)
    else:
        three = arc.spread(3)
        ratios = np.append(first_orbits.olbers_ratio(three), _RATIOS)
        states = first_orbits.parabolas(three, ratios[np.isfinite(ratios) & (ratios > 0)])
    if not len(states.tt):
        return
    orbits = orbits_of(*states)
    misses = np.mean(np.abs(arc.residuals(orbits)), axis=(1, 2))
    moved = np.concatenate(orbits.state(arc.middle))[..., 0]
    for member in np.argsort(misses)[: 2 * _TRIED if origin == "olbers" else _TRIED]:
        # Three places have no other to tell their solutions apart, nor need they.
        if misses[member] <= 30 * (np.nanmin(misses) + 60):
            yield moved[:, member]


def _possible(fit: Fit) -> bool:
    """Not absurdly fast; nor the observer's own orbit, which satisfies any few places."""
    orbit, arc = fit.orbit, fit.arc
    final_speed_squared = GAUSS_K**2 * (orbit.e - 1) / orbit.q
    if final_speed_squared > _FASTEST**2:
        return False
    if fit.distances.max() < sky.NEAR_EARTH_AU:
        return fit.freedom >= ENOUGH_FREEDOM and arc.span < _PASSAGE
    moved = sky.length(fit.distances[-1] * arc.sight[:, -1] - fit.distances[0] * arc.sight[:, 0])
    keeps_pace = fit.distances.max() < _ALONGSIDE and moved < _SLOW_DRIFT * arc.span
    return not keeps_pace or fit.freedom >= ENOUGH_FREEDOM
