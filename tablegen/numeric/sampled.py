"""A costly smooth function, computed on a fixed grid as needed and interpolated between."""

from collections.abc import Callable
from math import ceil, floor

import numpy as np

from tablegen.numeric.arrays import Floats, Ints

_POINTS = 10
_BLOCK = 128

# Row k turns ten values into the coefficient of u**k, u counted from the middle of the stencil.
_TO_POWERS = np.linalg.inv(np.vander(np.arange(_POINTS) - (_POINTS - 1) / 2, increasing=True))


class Sampled:
    """Ten-point interpolation of `function`, which maps n arguments to an array (k, n).

    Nodes lie at multiples of `step` within `bounds` and are computed in fixed blocks,
    so a result never depends on what was asked before.
    """

    def __init__(
        self,
        function: Callable[[Floats], Floats],
        step: float,
        bounds: tuple[float, float] = (-1e12, 1e12),
    ) -> None:
        self._function = function
        self._step = step
        self._first = ceil(bounds[0] / step)
        self._last = floor(bounds[1] / step)
        self._blocks: dict[int, Floats] = {}
        self._powers: dict[int, Floats] = {}

    def __call__(self, x: Floats) -> Floats:
        """The function at `x`, of any shape, as an array (k, *x.shape)."""
        position = np.ravel(x) / self._step
        if not position.size:
            return np.empty((len(self._block(max(self._first, 0) // _BLOCK)), *np.shape(x)))
        start = np.floor(position).astype(np.int64) - (_POINTS // 2 - 1)
        start = np.clip(start, self._first, self._last - _POINTS + 1)
        blocks, which = _numbered(start // _BLOCK)
        powers = np.concatenate([self._polynomials(b) for b in blocks.tolist()], axis=2)
        index = which * _BLOCK + start % _BLOCK
        u = position - start - (_POINTS - 1) / 2
        total = powers[-1].take(index, axis=1)
        for coefficients in powers[-2::-1]:
            total *= u
            total += coefficients.take(index, axis=1)
        result: Floats = total.reshape(len(total), *np.shape(x))
        return result

    def pays_for(self, x: Floats) -> bool:
        """Whether `x` is dense enough for the grid to cost less than evaluating at each."""
        blocks, _ = _numbered(np.floor(np.ravel(x) / (self._step * _BLOCK)).astype(np.int64))
        return len(blocks) <= 8 or len(blocks) * _BLOCK <= 2 * np.size(x)

    def _block(self, block: int) -> Floats:
        """The values at a block's nodes, and at those of the next that its stencils reach."""
        if block not in self._blocks:
            nodes = np.arange(block * _BLOCK, (block + 1) * _BLOCK + _POINTS - 1)
            self._blocks[block] = self._function(
                np.clip(nodes, self._first, self._last).astype(float) * self._step
            )
        return self._blocks[block]

    def _polynomials(self, block: int) -> Floats:
        """Coefficients (power, k, stencil) for the stencils that start in a block."""
        if block not in self._powers:
            windows = np.lib.stride_tricks.sliding_window_view(self._block(block), _POINTS, axis=1)
            centre = windows[:, :, _POINTS // 2]
            powers = np.einsum("pj,ksj->pks", _TO_POWERS, windows - centre[:, :, None])
            powers[0] += centre
            self._powers[block] = powers
        return self._powers[block]


def _numbered(blocks: Ints) -> tuple[Ints, Ints]:
    """The distinct blocks in order, and the place of each among them, without sorting."""
    if not blocks.size:
        return blocks, blocks
    least = blocks.min()
    used = np.bincount(blocks - least) > 0
    return np.flatnonzero(used) + least, (np.cumsum(used) - 1)[blocks - least]
