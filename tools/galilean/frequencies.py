"""Frequency analysis: add the highest peaks of what is left, then refit every wave."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen.numeric import Floats

# Real or complex.
Values: TypeAlias = NDArray[Any]

# Least squares run on this many instants, drawn at random; spectra use them all.
_SAMPLE = 24_000
# Keeps close frequencies from taking huge amplitudes that cancel.
_RIDGE = 1e-9
_PEAKS_A_ROUND = 12
_MOST_WAVES = 400
_BLOCK = 1800


class Analysis(NamedTuple):
    """polynomial(t) + Σ amplitude exp(i rate t), or its real part, and the rms that is left."""

    polynomial: Values
    rates: Floats
    amplitudes: Values
    rest: float


class _Fit(NamedTuple):
    polynomial: Values
    amplitudes: Values
    cost: float
    # The normal equations for a correction to the rates.
    normal: Floats
    gradient: Floats


def analyse(t: Floats, y: Values, floor: float, degree: int = 0) -> Analysis:
    """Analyse `y`, on the even grid `t`, until no further wave would have an rms above `floor`."""
    span = t[-1] - t[0]
    pick = np.sort(np.random.default_rng(1).choice(len(t), min(_SAMPLE, len(t)), replace=False))
    powers = np.vander(t / span, degree + 1, increasing=True)
    trend = np.linalg.lstsq(powers[pick], y[pick])[0]
    y = left = y - powers @ trend
    rates, amplitudes, polynomial = np.empty(0), np.empty(0), np.zeros(degree + 1)
    while len(rates) < _MOST_WAVES and (peaks := _peaks(t, left, floor)):
        rates, fit = _refine(t[pick], y[pick], np.append(rates, peaks), powers[pick], span)
        polynomial, amplitudes = fit.polynomial, fit.amplitudes
        # The sum at every instant as one product: t is a block's start plus an offset in it.
        starts = amplitudes * np.exp(1j * np.outer(t[::_BLOCK], rates))
        total = starts @ np.exp(1j * np.outer(rates, t[:_BLOCK] - t[0]))
        left = (
            y - powers @ polynomial - (total.real if np.isrealobj(y) else total).ravel()[: len(t)]
        )
    scaled = (trend + polynomial) / span ** np.arange(degree + 1)
    return Analysis(scaled, rates, amplitudes, float(np.std(left)))


def _peaks(t: Floats, y: Values, floor: float) -> list[float]:
    """The rates of the highest peaks of the spectrum that stand well apart."""
    size, spacing = 2 << len(t).bit_length(), t[1] - t[0]
    if np.isrealobj(y):
        heights, cycles = np.abs(np.fft.rfft(y, size)) * 2**0.5, np.fft.rfftfreq(size, spacing)
    else:
        heights, cycles = np.abs(np.fft.fft(y, size)), np.fft.fftfreq(size, spacing)
    strong = np.flatnonzero(heights > max(floor * len(t), heights.max() / 5))
    peaks: list[float] = []
    while len(strong) and len(peaks) < _PEAKS_A_ROUND:
        highest = float(cycles[strong[heights[strong].argmax()]])
        peaks.append(2 * np.pi * highest)
        strong = strong[np.abs(cycles[strong] - highest) > 8 / (t[-1] - t[0])]
    return peaks


def _refine(
    t: Floats, y: Values, rates: Floats, powers: Floats, span: float
) -> tuple[Floats, _Fit]:
    """A few steps of Levenberg and Marquardt's method on the rates."""
    best, damping = _fit(t, y, rates, powers), 1e-3
    for _ in range(5):
        stiffness = damping * len(t) * best.cost * (span / (2 * np.pi)) ** 2
        step = np.linalg.solve(best.normal + stiffness * np.eye(len(rates)), best.gradient)
        trial = _fit(t, y, rates + step, powers)
        if trial.cost < best.cost:
            best, rates, damping = trial, rates + step, damping / 3
        else:
            damping *= 20
    return rates, best


def _fit(t: Floats, y: Values, rates: Floats, powers: Floats) -> _Fit:
    """The best polynomial and amplitudes for these rates."""
    real, waves = np.isrealobj(y), np.exp(1j * np.outer(t, rates))
    basis = np.hstack([powers, waves.real, -waves.imag] if real else [powers, waves])
    adjoint = basis.conj().T
    gram = adjoint @ basis + _RIDGE * len(t) * np.eye(len(adjoint))
    solution = np.linalg.solve(gram, adjoint @ y)
    polynomial, amplitudes = np.split(solution, [powers.shape[1]])
    if real:
        amplitudes = amplitudes[: len(rates)] + 1j * amplitudes[len(rates) :]
    left = y - basis @ solution
    slope = 1j * t[:, None] * waves * amplitudes
    slope = slope.real.copy() if real else slope
    mixed = adjoint @ slope
    normal = slope.conj().T @ slope - mixed.conj().T @ np.linalg.solve(gram, mixed)
    cost = np.mean(np.abs(left) ** 2) + _RIDGE * np.sum(np.abs(solution) ** 2)
    return _Fit(polynomial, amplitudes, float(cost), normal.real, (slope.conj().T @ left).real)
