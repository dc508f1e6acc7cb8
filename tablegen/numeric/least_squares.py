"""Weighted linear least squares, with the errors of the unknowns (Andoyer, 1909)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tablegen.errors import InputError
from tablegen.numeric.arrays import Floats

# Half of all normal errors are smaller than this many mean errors.
PROBABLE = 0.6744897501960817


@dataclass(frozen=True)
class Solution:
    """The unknowns, and residuals (observed minus computed).

    `cofactors` is the inverse of the normal matrix. `unit_error` is the mean error of an
    equation of unit weight, and is None when there are no more equations than unknowns.
    The unknowns satisfy the normal equations, `normal_matrix @ unknowns = normal_sides`.
    """

    unknowns: Floats
    residuals: Floats
    cofactors: Floats
    unit_error: float | None
    normal_matrix: Floats
    normal_sides: Floats

    @property
    def probable_unit_error(self) -> float | None:
        """The probable error of an equation of unit weight."""
        return None if self.unit_error is None else PROBABLE * self.unit_error

    @property
    def mean_errors(self) -> Floats | None:
        """The standard deviation of each unknown."""
        if self.unit_error is None:
            return None
        return self.unit_error * np.sqrt(np.diag(self.cofactors))

    @property
    def probable_errors(self) -> Floats | None:
        """The error that each unknown is as likely to exceed as not."""
        errors = self.mean_errors
        return None if errors is None else PROBABLE * errors


def least_squares(
    coefficients: ArrayLike, observed: ArrayLike, weights: ArrayLike | None = None
) -> Solution:
    """Solve the equations of condition `coefficients @ unknowns = observed`.

    They are solved by singular values, since forming the normal equations loses half the figures.
    """
    matrix = np.atleast_2d(np.asarray(coefficients, dtype=float))
    sides = np.asarray(observed, dtype=float)
    given = np.ones(len(sides)) if weights is None else np.asarray(weights, dtype=float)
    if not (np.isfinite(given) & (given >= 0)).all():
        raise InputError("A weight is negative or not finite. Give weights of zero or more.")
    roots = np.sqrt(given)
    weighted = matrix * roots[:, None]
    count, wanted = int(np.count_nonzero(roots)), matrix.shape[1]
    # Columns of one size keep the rank test independent of the unknowns' units.
    sizes = np.linalg.norm(weighted, axis=0)
    sizes[sizes == 0] = 1.0
    left, singular, right = np.linalg.svd(weighted / sizes, full_matrices=False)
    if count < wanted or singular[-1] <= singular[0] * 1e-13:
        raise InputError(
            f"{count} equations do not determine these {wanted} unknowns. "
            "Add observations made in other circumstances."
        )
    half_inverse = right.T / singular / sizes[:, None]
    unknowns = half_inverse @ (left.T @ (sides * roots))
    residuals = sides - matrix @ unknowns
    squares = float(np.sum((residuals * roots) ** 2))
    unit_error = (squares / (count - wanted)) ** 0.5 if count > wanted else None
    normal = weighted.T @ weighted, weighted.T @ (sides * roots)
    return Solution(unknowns, residuals, half_inverse @ half_inverse.T, unit_error, *normal)
