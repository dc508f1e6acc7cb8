"""Clearing a lunar distance of semidiameter, refraction and parallax. Angles are in degrees.

Arrays of two hold the Moon's value and then the other body's.
"""

from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats
from tablegen_navigation.bodies import Bodies, Seen
from tablegen_navigation.observing import SextantOptions

# Degrees by which rough altitudes may fail to make a triangle with the distance.
_ROUGH_ALTITUDES = 0.25
# Each round gains a figure even at the horizon, where the refraction changes fastest.
_REFRACTION_ROUNDS = 8


class Cleared(NamedTuple):
    """The steps from the measured distance of the limbs to the true one of the centres."""

    semidiameters: Floats
    apparent_distance: float
    apparent_altitudes: Floats
    true_altitudes: Floats
    half_sum: float
    auxiliary: float
    borda: float
    flattening: float

    @property
    def distance(self) -> float:
        """As seen from the Earth's centre."""
        return self.borda + self.flattening


def clear(
    options: SextantOptions,
    measured: float,
    far_limb: bool,
    airless: Floats,
    bodies: Bodies,
    seen: Seen,
) -> Cleared:
    """`airless` are the altitudes of the centres at the ship, without refraction."""
    apparent, true = refracted(options, airless), bodies.true_altitude(airless, seen)
    signs = np.array([-1 if far_limb else 1, 1])
    rough = measured + signs @ seen.semidiameter
    # Refraction squeezes a disc vertically, so the radius towards the other body is shorter.
    upward = _cosine_at_each(apparent, rough) * signs
    limbs = refracted(options, airless + seen.semidiameter * upward)
    shrinking = (seen.semidiameter * upward - (limbs - apparent)) * upward
    semidiameters = signs * (seen.semidiameter - shrinking)
    distance = measured + float(semidiameters.sum())
    _check_triangle(distance, apparent)
    half_sum, auxiliary, cleared = borda(distance, apparent, true)
    return Cleared(
        semidiameters, distance, apparent, true, half_sum, auxiliary, cleared, _flattening(seen)
    )


def borda(distance: float, apparent: Floats, true: Floats) -> tuple[float, float, float]:
    """Borda's half sum m, his auxiliary angle φ, and the true distance (Souchon, 1883)."""
    half_sum = (apparent.sum() + distance) / 2
    ratio = np.prod(_cos(true) / _cos(apparent))
    mean = _cos(true.sum() / 2)
    # With both bodies in one vertical, rough altitudes can make this square a little negative.
    sine_squared = ratio * _cos(half_sum) * _cos(half_sum - distance) / mean**2
    auxiliary = np.arcsin(np.sqrt(np.clip(sine_squared, 0, 1)))
    half = np.arcsin(np.clip(mean * np.sqrt(np.maximum(1 - sine_squared, 0)), 0, 1))
    return float(half_sum), float(np.degrees(auxiliary)), float(2 * np.degrees(half))


def refracted(options: SextantOptions, airless: Floats) -> Floats:
    """The apparent altitudes of points that would have these without air."""
    apparent = airless
    for _ in range(_REFRACTION_ROUNDS):
        apparent = airless - options.refraction(apparent)
    return apparent


def _cosine_at_each(altitudes: Floats, distance: float) -> Floats:
    """Of the angle at each body between the zenith and the other body."""
    sines = np.sin(np.radians(altitudes))
    cosine = (sines[::-1] - sines * _cos(distance)) / (_cos(altitudes) * _cos(90 - distance))
    return np.asarray(np.clip(cosine, -1, 1))


def _flattening(seen: Seen) -> float:
    """What the parallax in azimuth adds. Borda's sphere has none; it reaches 12″."""
    apart = seen.azimuth[0] - seen.azimuth[1]
    at_the_ship = apart - seen.parallax_in_azimuth[0] + seen.parallax_in_azimuth[1]
    sines, cosines = np.sin(np.radians(seen.altitude)).prod(), _cos(seen.altitude).prod()
    true, spherical = np.degrees(np.arccos(sines + cosines * _cos(np.array([apart, at_the_ship]))))
    return float(true - spherical)


def _check_triangle(distance: float, altitudes: Floats) -> None:
    least, most = abs(altitudes[0] - altitudes[1]), 180 - altitudes.sum()
    if not least - _ROUGH_ALTITUDES <= distance <= most + _ROUGH_ALTITUDES:
        raise tg.InputError(
            f"Bodies at altitudes of {altitudes[0]:.1f}° and {altitudes[1]:.1f}° cannot be "
            f"{distance:.1f}° apart. Check the distance, the altitudes and the time."
        )


def _cos(degrees: Floats | float) -> Floats:
    return np.asarray(np.cos(np.radians(degrees)))
