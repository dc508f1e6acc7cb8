"""The magnitudes of comets and minor planets.

A law takes the distances from the observer and from the Sun in au, and the phase angle in degrees.
"""

from dataclasses import dataclass

import numpy as np

from tablegen.numeric import Floats
from tablegen.words import say

USUAL_SLOPE = 0.15
USUAL_COMET_SLOPE = 4.0
# Bowell's phase functions were fitted up to this phase angle.
_LAST_PHASE = 120.0


@dataclass(frozen=True)
class CometLaw:
    """A comet's total magnitude, from its absolute magnitude and slope as the MPC gives them."""

    absolute: float
    slope: float = USUAL_COMET_SLOPE

    def __str__(self) -> str:
        # The usual Δ for the distance already heads the differences.
        return say(
            "The total magnitude is {absolute}\u00a0+\u00a05\u00a0log\u00a0d\u00a0+\u00a0{slope}"
            "\u00a0log\u00a0r; comets often depart from it.",
            absolute=_set(f"{self.absolute:g}"),
            slope=_set(f"{2.5 * self.slope:g}"),
        )

    def __call__(self, distance: Floats, radius: Floats, phase: Floats) -> Floats:
        return np.asarray(
            self.absolute + 5 * np.log10(distance) + 2.5 * self.slope * np.log10(radius)
        )


@dataclass(frozen=True)
class PlanetLaw:
    """A minor planet's visual magnitude in the H, G system (Bowell and others, 1989)."""

    absolute: float
    slope: float = USUAL_SLOPE

    def __str__(self) -> str:
        h, g = _set(f"H = {self.absolute:g}"), _set(f"G = {self.slope:g}")
        return say("The visual magnitude is for {h} and {g}.", h=h, g=g)

    def __call__(self, distance: Floats, radius: Floats, phase: Floats) -> Floats:
        half = np.tan(np.radians(phase) / 2)
        steep, gentle = np.exp(-3.33 * half**0.63), np.exp(-1.87 * half**1.22)
        lit = (1 - self.slope) * steep + self.slope * gentle
        lit = np.where((phase <= _LAST_PHASE) & (lit > 0), lit, np.nan)
        return np.asarray(self.absolute + 5 * np.log10(distance * radius) - 2.5 * np.log10(lit))


def _set(formula: str) -> str:
    """A formula with true minus signs, which is not broken at the end of a line."""
    return formula.replace("-", "−").replace(" ", "\u00a0")
