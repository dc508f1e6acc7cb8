"""Fitting the integration's initial state and constants to JPL's positions."""

from collections.abc import Iterator

import numpy as np

from tablegen import InputError
from tablegen.numeric import Floats
from tools.galilean.files import State, Vectors
from tools.galilean.integration import STEPS_A_DAY, integrate

# In km. It weighs the positions against the priors.
_NOISE = 0.3


def misses(state: State, vectors: Vectors) -> Floats:
    """The integration less the vectors, [instant, satellite, xyz], in km."""
    steps = np.rint(vectors.tt * STEPS_A_DAY).astype(np.int64)
    if np.abs(steps - vectors.tt * STEPS_A_DAY).max() > 1e-6:
        raise InputError(f"The dates must be multiples of 1/{STEPS_A_DAY} day from JD 2451545.0.")
    every = max(int(np.gcd.reduce(steps)), 1)
    margin = 0.5 / STEPS_A_DAY
    found = integrate(state, vectors.tt[0] - margin, vectors.tt[-1] + margin, every / STEPS_A_DAY)
    return np.asarray(found.positions[(steps - steps[0]) // every] - vectors.positions)


def refinements(state: State, vectors: Vectors) -> Iterator[tuple[float, float, State]]:
    """The state and its endless Gauss-Newton corrections, each after its cost and rms miss."""

    def residuals(values: Floats) -> Floats:
        return misses(state.with_values(values), vectors).ravel()

    def changes(steps: Floats) -> Floats:
        ahead, behind = (
            np.array([residuals(state.values + s * d) for d in steps]) for s in (1, -1)
        )
        return np.asarray((ahead - behind).T / 2)

    # The problem is ill-conditioned: differentiate again, some 30 km along each singular direction.
    first = changes(np.diag(state.steps)) * state.sigmas / state.steps
    if len(first) < len(state.values):
        raise InputError("There are fewer coordinates than unknowns. Give more dates.")
    _, sizes, directions = np.linalg.svd(first, full_matrices=False)
    lengths = np.minimum(30 * np.sqrt(len(first)) / np.maximum(sizes, 1e-9), 0.3)
    steps = directions * lengths[:, None] * state.sigmas
    design = np.vstack([changes(steps) / _NOISE, (steps / state.sigmas).T])
    values = state.values
    while True:
        left = residuals(values)
        misfit = np.concatenate([left / _NOISE, (values - state.priors) / state.sigmas])
        yield float(misfit @ misfit), float(np.sqrt(np.mean(left**2))), state.with_values(values)
        values = values - np.linalg.lstsq(design, misfit)[0] @ steps
