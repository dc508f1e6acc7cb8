"""The orbit through two heliocentric places in a given time (Theoria motus, arts. 88–105)."""

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints, solve
from tablegen.sky.twobody import GAUSS_K, stumpff

# Gauss's x is below 0 in a hyperbola, and reaches 1 at a whole revolution.
_LEAST_X, _GREATEST_X = -1e4, 0.9999
_CUTS = 10
_ROUNDING = 1e-14


def velocity_between(start: Floats, end: Floats, days: Floats, long_way: Flags) -> Floats:
    """The velocity (3, m) that takes a body from `start` to `end` in less than a revolution.

    With `long_way` it turns through more than 180°. The letters are Gauss's: x is the square of
    the sine of a quarter of the change in eccentric anomaly, and y the sector over the triangle.
    His l + x is kept as w / 2κ, which stays finite as the arc passes 180°.
    """
    r1, r2, tau = sky.length(start), sky.length(end), GAUSS_K * days
    kappa = np.where(long_way, -1, 1) * np.sqrt(r1 * r2) * sky.length(start / r1 + end / r2)
    w0 = r1 + r2 - kappa

    def excess(x: Floats, which: Ints) -> Floats:
        w = np.maximum(w0[which] + 2 * kappa[which] * x, 0.0)
        taken = np.sqrt(w / 2) * (kappa[which] + _big_x(x) * w / 2)
        late = (taken - tau[which]) / (np.abs(taken) + tau[which])
        return np.where(np.abs(late) < _ROUNDING * (1 + np.abs(x)), 0.0, late)

    def ratio(x: Floats) -> Floats:
        return np.asarray(1 + _big_x(x) * (w0 + 2 * kappa * x) / (2 * kappa))

    def x_for(y: Floats | float) -> Floats:
        x = (2 * (tau / (kappa * y)) ** 2 - w0) / (2 * kappa)
        return np.asarray(np.clip(x, _LEAST_X, _GREATEST_X))

    # Gauss's own first two approximations enclose the root closely, on the short way.
    high = np.where(long_way, _GREATEST_X, x_for(1.0))
    low = np.where(long_way, _LEAST_X, x_for(ratio(high)))
    # In a wild trial they are far apart, where false position crawls, so the bracket is cut first.
    every = np.arange(len(low))
    for _ in range(2):
        cuts = np.sinh(np.linspace(np.arcsinh(low), np.arcsinh(high), _CUTS))
        below = np.sum(excess(cuts, every) < 0, axis=0)
        low, high = cuts[np.clip([below - 1, below], 0, _CUTS - 1), every]
    x = solve(excess, low, high, 1e-15)
    f = 1 - (w0 + 2 * kappa * x) / r1
    return np.asarray((end - f * start) * ratio(x) / days)


def _big_x(x: Floats) -> Floats:
    """(2g − sin 2g) / sin³ g, where x = sin² ½g."""
    root = np.sqrt(np.abs(x))
    g_squared = 4 * np.where(x > 0, np.arcsin(np.minimum(root, 1)) ** 2, -(np.arcsinh(root) ** 2))
    c1, c2, c3 = stumpff(g_squared)
    return np.asarray(2 * (c2 + (1 - g_squared * c2) * c3) / c1**3)
