"""Fitting the pattern of one wrong entry to the differences of one order, by least squares."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.checking.divided import divided_differences
from tablegen.numeric import Flags, Floats, Ints

_OTHER_ERRORS = 3  # That a window may hold besides the one in question.
_ROUNDING = 12**-0.5  # The r.m.s. error of a rounded entry.
_LEAST_FREEDOM = 6  # Degrees of it that must be left, once other errors are set aside.
_HIGHEST_STIFF_ORDER = 8
_REAL_GAIN = 2.5  # By this factor the scatter must fall, for other errors to be believed.
_DOUBT_PER_OTHER = 1.1  # Each row set aside makes a chance fit likelier.
_TINY = 1e-12  # Keeps a pivot from zero.


def trial(
    x: NDArray[Any], y: NDArray[Any], units: Floats, rows: Ints, order: int, width: int
) -> Iterator[tuple[Floats, Floats]]:
    """Each row's error and its limit, with none, one, two … other rows of its window set aside.

    A row's window is the `width` entries about it. Arrays are by row, then by place in it.
    """
    freedom = width - order - 1
    if freedom < (3 if order > 2 else 2):
        return
    first = np.clip(rows - width // 2, 0, len(x) - width)
    window = first[:, None] + np.arange(width)
    place = rows - first
    unit = units[window].max(axis=1)
    fit = _Fit(*_roughness(x[window], y[window], order), place)
    is_likeliest = _evidence(fit.roughness, fit.projector).argmax(axis=1) == place
    before = np.arange(width) < place[:, None]

    fit.set_aside(place)
    first_scatter = fit.scatter(freedom)
    limit = _limit(first_scatter / unit, fit.variance, freedom) * unit
    # If another row explains the roughness better, this one is not to blame.
    yield fit.error, np.where(is_likeliest, limit, np.maximum(limit, np.abs(fit.error) + unit))

    # High orders, with several rows set aside, could follow any sharp bend.
    most_others = 1 if order > _HIGHEST_STIFF_ORDER else _OTHER_ERRORS
    for others in range(1, min(most_others, freedom - _LEAST_FREEDOM) + 1):
        fit.set_aside_worst()
        scatter = fit.scatter(freedom - others)
        limit = _limit(scatter / unit, fit.variance, freedom - others) * unit
        neighbours = np.minimum((fit.kept & before).sum(axis=1), (fit.kept & ~before).sum(axis=1))
        much_smoother = first_scatter > _REAL_GAIN * np.maximum(scatter, _ROUNDING * unit)
        helped: Flags = much_smoother & (neighbours > 2)
        yield fit.error, np.where(helped, limit * _DOUBT_PER_OTHER**others, np.inf)


def _roughness(x: NDArray[Any], y: NDArray[Any], order: int) -> tuple[Floats, Floats]:
    """What no polynomial below `order` explains of each window, and the projector onto that.

    With D the operator that differences a window, and Dᵀ = QR, the projector is P = QQᵀ. The
    roughness Py is found as QR⁻ᵀ(Dy), since Dy can be exact where y is too long for a float.
    """
    span = x[:, -1:] - x[:, :1]
    # Evenly spaced windows all have one shape, so each shape is factored once.
    spacings = np.asarray((x - x[:, :1]) / span, dtype=float)
    shapes, shape_of = np.unique(spacings, axis=0, return_inverse=True)
    operator = divided_differences(shapes[:, None, :], np.eye(x.shape[1]), order, 1.0).transpose(
        0, 2, 1
    )
    norms = np.linalg.norm(operator, axis=2, keepdims=True)
    q, r = np.linalg.qr((operator / norms).transpose(0, 2, 1))
    undo = q @ np.linalg.pinv(r).transpose(0, 2, 1) / norms.transpose(0, 2, 1)
    roughness = np.einsum("rij,rj->ri", undo[shape_of], divided_differences(x, y, order, span))
    projector = (q @ q.transpose(0, 2, 1))[shape_of]
    return roughness, projector


class _Fit:
    """The least-squares error of one entry in each window, as entries are set aside.

    An error e in entry k adds e·P[k] to the roughness ρ, so its estimate is e = ρ[k] / P[k, k].
    That is a sum of the entries, with the weights P[k] / P[k, k].
    """

    def __init__(self, roughness: Floats, projector: Floats, place: Ints) -> None:
        self.roughness, self.projector = roughness, projector
        self.kept = np.ones(roughness.shape, dtype=bool)
        self._windows = np.arange(len(place))
        column, pivot = self._column(place)
        self.error = roughness[self._windows, place] / pivot
        self._weights = column / pivot[:, None]
        self._last_aside = place

    @property
    def variance(self) -> Floats:
        """That of the error, for entries of unit variance."""
        return np.asarray((self._weights**2).sum(axis=1))

    def scatter(self, freedom: int) -> Floats:
        """The r.m.s. error of the entries that are kept."""
        return np.asarray(np.sqrt((self.roughness**2).sum(axis=1) / freedom))

    def set_aside(self, place: Ints) -> None:
        """Take out the roughness that entry k explains: ρ ← ρ − P[k]·ρ[k] / P[k, k]."""
        column, pivot = self._column(place)
        self.roughness = (
            self.roughness - column * (self.roughness[self._windows, place] / pivot)[:, None]
        )
        self.kept[self._windows, place] = False
        self._last_aside = place

    def set_aside_worst(self) -> None:
        """Set aside the entry that explains most of what is left, and mend the error for it."""
        # P ← P − P[k]P[k]ᵀ / P[k, k] for the last one. It waits until now, being costly.
        column, pivot = self._column(self._last_aside)
        self.projector = self.projector - column[:, :, None] * (column / pivot[:, None])[:, None, :]

        worst = np.where(self.kept, _evidence(self.roughness, self.projector), -1).argmax(axis=1)
        column, pivot = self._column(worst)
        gain = self._weights[self._windows, worst] / pivot
        self.error = self.error - gain * self.roughness[self._windows, worst]
        self._weights = self._weights - gain[:, None] * column
        self.set_aside(worst)

    def _column(self, place: Ints) -> tuple[Floats, Floats]:
        """P[k] and P[k, k] for an entry k of each window."""
        column = self.projector[self._windows, place]
        return column, np.maximum(column[self._windows, place], _TINY)


def _evidence(roughness: Floats, projector: Floats) -> Floats:
    """How much of a window's roughness an error in each of its rows would account for."""
    return np.asarray(roughness**2 / np.maximum(np.einsum("rii->ri", projector), _TINY))


def _limit(scatter: Floats, variance: Floats, freedom: int) -> Floats:
    """The least error to believe in, in last places, given the scatter of the other entries."""
    # Scatter beyond rounding is either noise or a curve that the differences do not follow.
    doubt = 60 * max(1.0, (8 / freedom) ** 3)
    return np.asarray(np.maximum(3.5, doubt * (scatter - 0.4)) * np.sqrt(variance))
