"""The correction of an orbit by least squares (Theoria motus, arts. 172–189)."""

from dataclasses import replace

import numpy as np

import tablegen as tg
from tablegen import sky
from tablegen.numeric import Flags, Floats
from tablegen_orbits.arc import Arc
from tablegen_orbits.fit import Fit, constrained

_ROUNDS = 40
# An integrated orbit is given up after so many rounds that gain a tenth where they promised half.
_MOST_SLUGGISH = 8
_FRACTIONS = 0.5 ** np.arange(12)
# No integrated trial changes the position or the velocity by more than this part: a wild orbit
# is slow to follow.
_BOLDEST = 0.3
# A correction that promises less than this part of the sum of squares is the last; and the
# second is enough, if rounding lets it get no further.
_SETTLED, _NEARLY_SETTLED = 1e-8, 1e-4


def begin(arc: Arc, used: Flags, state: Floats, epoch: float, parabolic: bool) -> Fit | None:
    """The equations of condition for a state, or None if its motion cannot be followed."""
    if not np.isfinite(state).all():
        return None
    try:
        fit = Fit.of(arc, used, state, epoch, parabolic)
    except tg.InputError:
        return None
    return fit if np.isfinite(fit.slopes).all() else None


def correct(fit: Fit | None) -> Fit | None:
    """The orbit of least squares near a first one, or None if the corrections do not settle."""
    sluggish = 0
    for _ in range(_ROUNDS):
        if fit is None or (sluggish > _MOST_SLUGGISH and fit.arc.forces):
            break
        try:
            multiples = fit.solution.unknowns
        except tg.InputError:
            break
        change = fit.slopes @ multiples
        promised = float(np.sum(change[:, fit.used] ** 2))
        step = fit.nudges @ multiples
        # Within a nudge the equations are linear, and need not be formed again.
        if np.abs(multiples).max() < 1 or promised < _SETTLED * (1 + fit.squares):
            state = constrained(fit.state + step, fit.parabolic)
            return replace(fit, state=state, misses=fit.misses - change)
        better = _stepped(fit, step, promised)
        if better is None:
            return fit if promised < _NEARLY_SETTLED * (1 + fit.squares) else None
        if better.squares > 0.9 * fit.squares and promised > fit.squares / 2:
            sluggish += 1
        fit = better
    return None


def moved_to(fit: Fit, epoch: float) -> Fit | None:
    """A fit for another epoch. A disturbed parabola must be made one again, for that epoch."""
    if epoch == fit.epoch:
        return fit
    moved = fit.at(epoch)
    if fit.parabolic and fit.arc.forces:
        return correct(begin(fit.arc, fit.used, moved.state, epoch, parabolic=True))
    return moved


def _stepped(fit: Fit, step: Floats, promised: float) -> Fit | None:
    """The fit after a step; or, far from the solution where that overshoots, the best part."""

    def after(fraction: float) -> Fit | None:
        return begin(fit.arc, fit.used, fit.state + fraction * step, fit.epoch, fit.parabolic)

    fractions = _FRACTIONS
    if fit.arc.forces:
        change, size = (sky.length(each.reshape(2, 3).T) for each in (step, fit.state))
        boldness = float(np.max(change / size))
        fractions = fractions * min(1.0, _BOLDEST / boldness)
    whole = after(fractions[0])
    if whole is not None and fit.squares - whole.squares > 0.9 * promised:
        return whole

    trials = constrained(fit.state[:, None] + step[:, None] * fractions, fit.parabolic)
    chosen = fit.arc.take(fit.used)
    try:
        misses = chosen.residuals(chosen.motion(trials, fit.epoch)) / chosen.sigma
    except tg.InputError:
        return None
    best = np.argmin(np.nan_to_num(np.sum(misses**2, axis=(1, 2)), nan=np.inf))
    found = after(fractions[best]) if best else whole
    return found if found is not None and found.squares < fit.squares else None
