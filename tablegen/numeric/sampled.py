"""A costly smooth function, computed on a fixed grid as needed and interpolated between."""

from collections.abc import Callable
from math import ceil, floor

import numpy as np

from tablegen.numeric.arrays import Floats, Ints

_POINTS = 10
_BLOCK = 128
_FEW_BLOCKS = 8
# So many arguments are taken together that their arrays stay in the processor's cache.
_AT_ONCE = 4096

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
        self._latest_run: tuple[range, Floats] = range(0), np.empty(0)

    def __call__(self, x: Floats) -> Floats:
        """The function at `x`, of any shape, as an array (k, *x.shape)."""
        position = np.ravel(x) / self._step
        if not position.size:
            return np.empty((len(self._block(max(self._first, 0) // _BLOCK)), *np.shape(x)))
        start = np.floor(position).astype(np.int64) - (_POINTS // 2 - 1)
        start = np.minimum(np.maximum(start, self._first), self._last - _POINTS + 1)
        powers, index = self._stencils(start)
        u = position - start - (_POINTS - 1) / 2
        total = np.empty((powers.shape[1], len(u)))
        for first in range(0, len(u), _AT_ONCE):
            rows = slice(first, first + _AT_ONCE)
            total[:, rows] = _horner(powers, index[rows], u[rows])
        return total.reshape(len(total), *np.shape(x))

    def pays_for(self, x: Floats) -> bool:
        """Whether `x` is dense enough for the grid to cost less than evaluating at each."""
        length = self._step * _BLOCK
        if not np.size(x) or np.max(x) - np.min(x) < (_FEW_BLOCKS - 1) * length:
            return True
        blocks, _ = _numbered(np.floor(np.ravel(x) / length).astype(np.int64))
        return len(blocks) <= _FEW_BLOCKS or len(blocks) * _BLOCK <= 2 * np.size(x)

    def _stencils(self, start: Ints) -> tuple[Floats, Ints]:
        """Coefficients (power, k, stencil), and where the stencils at these nodes are in them."""
        first, last = int(start.min()) // _BLOCK, int(start.max()) // _BLOCK
        if first == last:
            return self._polynomials(first), start - first * _BLOCK
        # A search asks for the same run of blocks again and again.
        run, powers = self._latest_run
        if first in run and last in run:
            return powers, start - run.start * _BLOCK
        blocks, which = _numbered(start // _BLOCK)
        powers = np.concatenate([self._polynomials(b) for b in blocks.tolist()], axis=2)
        if len(blocks) == last - first + 1:
            self._latest_run = range(first, last + 1), powers
        return powers, which * _BLOCK + start % _BLOCK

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
            self._powers[block] = np.ascontiguousarray(powers)
        return self._powers[block]


def _horner(powers: Floats, index: Ints, u: Floats) -> Floats:
    """The polynomials numbered `index`, each at its own `u`, as an array (k, n)."""
    chosen = powers.take(index, axis=2, mode="clip")  # Clipping is quicker than checking bounds.
    total: Floats = chosen[-1]
    for coefficients in chosen[-2::-1]:
        total *= u
        total += coefficients
    return total


def _numbered(blocks: Ints) -> tuple[Ints, Ints]:
    """The distinct blocks in order, and the place of each among them, without sorting."""
    if not blocks.size:
        return blocks, blocks
    least = blocks.min()
    used = np.bincount(blocks - least) > 0
    return np.flatnonzero(used) + least, (np.cumsum(used) - 1)[blocks - least]
