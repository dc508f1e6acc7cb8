"""From an orbit that fits a short stretch of observations to one that fits them all."""

from dataclasses import replace

import numpy as np

from tablegen.numeric import Flags
from tablegen_orbits.arc import Arc
from tablegen_orbits.correction import begin, correct
from tablegen_orbits.fit import Fit
from tablegen_orbits.rejection import sifted

# Weighted residuals beyond this are no fit at all.
HOPELESS = 600.0
_GROWTH = 3.0
# A place is not taken in if it is so many times farther from the forecast than it should be.
_UNEXPECTED = 20.0


def widened(seed: Fit, arc: Arc, *, wary: bool) -> Fit:
    """A fit corrected on ever more of an arc: on all of it, or on as much as can be reached.

    If `wary`, each step leaves out the places that the orbit so far does not foretell.
    """
    fit, away = seed, np.abs(arc.tt - seed.epoch)
    reach = np.abs(seed.arc.tt - seed.epoch).max()
    while len(fit.arc) < len(arc):
        reach = max(_GROWTH * reach, np.sort(away)[len(fit.arc)])
        part = arc.take(away <= reach)
        wider = begin(part, np.ones(len(part), dtype=bool), fit.state, fit.epoch, fit.parabolic)
        if wider is not None and wary:
            wider = replace(wider, used=_foretold(fit, wider))
        wider = correct(wider)
        if wider is None:
            break
        fit = sifted(wider)
        if fit.unit_error > HOPELESS:
            break
    return fit


def _foretold(known: Fit, wider: Fit) -> Flags:
    """Which places are near enough to a fit, for their errors and for those of its forecast."""
    # How the places change with the unknowns of the earlier fit.
    slopes = wider.slopes @ np.linalg.lstsq(wider.nudges, known.nudges)[0]
    forecast_variance = np.einsum("inj,jk,ink->n", slopes, known.solution.cofactors, slopes)
    scale = _UNEXPECTED * max(1.0, known.unit_error)
    return np.asarray(wider.departures <= scale**2 * (1 + np.abs(forecast_variance)))
