"""Setting aside the observations that are far worse than the rest."""

from dataclasses import replace

import numpy as np

from tablegen.numeric import Floats
from tablegen_orbits.correction import correct
from tablegen_orbits.fit import Fit

# An observation is set aside if chance would put one so far out in a thousandth of such series.
_CHANCE = 1e-3
# But never one within three of its mean errors.
_TOLERATED = 3.0**2
_FEWEST_TO_REJECT = 6
_MOST_ON_TRIAL = 3
# From so many observations on, their median shows the errors whatever blunders there are.
_MANY = 30
_MOST_ROUNDS = 20
# The median of χ² for two coordinates.
_MEDIAN_SQUARE = 2 * np.log(2)


def may_leave_out(count: int, total: int) -> bool:
    """Whether so many of the observations may be set aside: a fifth, of six or more."""
    return not count or (total >= _FEWEST_TO_REJECT and count <= total / 5)


def sifted(fit: Fit) -> Fit:
    """The fit without its blunders."""
    return _among_many(fit) if fit.used.sum() >= _MANY else _among_few(fit)


def _among_many(fit: Fit) -> Fit:
    """Each round judges every observation afresh, so that one set aside may come back."""
    for _ in range(_MOST_ROUNDS):
        gain = fit.departures
        gain[fit.used] = _gains(fit)
        variance = np.median(gain[fit.used]) / _MEDIAN_SQUARE
        limit = max(_TOLERATED, 2 * np.log(len(gain) / _CHANCE) * variance)
        # A gross blunder drags the orbit from its neighbours, so the worst go first.
        stay = fit.used & (gain <= max(limit, gain[fit.used].max() / 25))
        # One comes back only if it is well inside the limit, lest it go in and out for ever.
        used = stay | (gain <= 0.9 * limit)
        newly = int((fit.used & ~used).sum())
        if np.array_equal(used, fit.used):
            break
        if newly and not may_leave_out(int((~used).sum()), len(used)):
            break
        better = correct(replace(fit, used=used))
        if better is None:
            break
        fit = better
    return fit


def _among_few(fit: Fit) -> Fit:
    """One blunder can hide another, so a few suspects are set aside on trial (Rosner's rule)."""
    kept, on_trial = fit, 0
    while (count := int(fit.used.sum())) >= _FEWEST_TO_REJECT and on_trial <= _MOST_ON_TRIAL:
        gain = _gains(fit)
        if gain.max() <= _TOLERATED:
            break
        # Fisher's F, for the worst against the rest.
        chance = np.clip(1 - gain.max() / fit.squares, 0, 1) ** (fit.freedom / 2 - 1)
        used = fit.used.copy()
        used[np.flatnonzero(fit.used)[np.argmax(gain)]] = False
        if not may_leave_out(int((~used).sum()), len(used)):
            break
        better = correct(replace(fit, used=used))
        if better is None:
            break
        fit = better
        if chance * count < _CHANCE:
            kept, on_trial = fit, 0
        else:
            on_trial += 1
    return kept


def _gains(fit: Fit) -> Floats:
    """How much the sum of squares would fall without each observation that is used."""
    pairs = fit.misses[:, fit.used].T
    slopes = fit.slopes[:, fit.used].reshape(2 * len(pairs), -1)
    basis = np.linalg.qr(slopes)[0].reshape(2, len(pairs), -1)
    # The part of each observation's error that the fit cannot absorb.
    free = np.eye(2) - np.einsum("ink,jnk->nij", basis, basis)
    return np.asarray(np.einsum("ni,nij,nj->n", pairs, np.linalg.pinv(free, 1e-9), pairs))
