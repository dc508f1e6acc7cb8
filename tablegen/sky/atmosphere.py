"""What the air does to starlight: extinction, air mass and refraction. Angles are in degrees."""

import numpy as np
from numpy.typing import ArrayLike

from tablegen.errors import InputError
from tablegen.numeric import Floats

# Seidel (1852), as Stoyanoff (1903) prints it in Table III: log φ in thousandths for each degree
# of zenith distance from 0°. The table starts at 13°, with zero; its 1.130 at 64° is a misprint.
SEIDEL_THOUSANDTHS = (
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 1, 1, 1, 1, 2, 3,
    3, 3, 3, 4, 4, 5, 5, 6, 6, 7,
    7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
    17, 19, 21, 23, 26, 28, 31, 34, 38, 41,
    45, 49, 53, 57, 62, 67, 72, 77, 83, 90,
    97, 104, 112, 121, 130, 140, 150, 160, 170, 180,
    191, 204, 218, 233, 249, 268, 288, 309, 333, 359,
    388, 428, 484, 549, 616, 684, 754,
)  # fmt: skip
SEIDEL_LIMIT = len(SEIDEL_THOUSANDTHS) - 1

_LOWEST_REFRACTED = -50 / 60


def seidel_extinction(zenith_distance: ArrayLike) -> Floats:
    """log φ, the logarithm of a star's light at the zenith over its light at `zenith_distance`.

    Linear between Seidel's whole degrees, and refused beyond 86°. Times 2.5 it is magnitudes.
    """
    z = _within(zenith_distance, 0, SEIDEL_LIMIT, "Seidel's extinction", "zenith distance")
    return np.asarray(np.interp(z, np.arange(SEIDEL_LIMIT + 1), SEIDEL_THOUSANDTHS) / 1000)


def air_mass(zenith_distance: ArrayLike) -> Floats:
    """The air along the line of sight over that towards the zenith (Kasten and Young, 1989).

    `zenith_distance` is apparent, from 0° to 90°. The formula is a fit, and gives 0.9997 at 0°.
    """
    z = _within(zenith_distance, 0, 90, "The air mass", "zenith distance")
    return np.asarray(1 / (np.cos(np.radians(z)) + 0.50572 * (96.07995 - z) ** -1.6364))


def refraction(
    altitude: ArrayLike, temperature: ArrayLike = 10.0, pressure: ArrayLike = 1010.0
) -> Floats:
    """What to subtract from an apparent `altitude`, −1° to 90°, at a temperature in °C and a
    pressure in hPa. Bennett's formula (1982), good to about 0.1′ above the horizon.
    """
    h = _within(altitude, -1, 90, "The refraction", "apparent altitude")
    # The fit dips to −0.08″ at the zenith, where there is no refraction.
    mean = np.maximum(1 / np.tan(np.radians(h + 7.31 / (h + 4.4))), 0) / 60
    return np.asarray(mean * np.divide(pressure, 1010) * 283 / np.add(temperature, 273))


def apparent_altitude(
    altitude: Floats, temperature: float = 10.0, pressure: float = 1010.0
) -> Floats:
    """An airless `altitude` raised by refraction, at a temperature in °C and a pressure in hPa.

    It is Sæmundsson's formula (1986), as JPL Horizons and NREL use it. Like NREL, it adds nothing
    below −50′, where the whole Sun has set.
    """
    apparent = np.array(altitude, dtype=np.float64)
    seen = apparent >= _LOWEST_REFRACTED
    h = apparent[seen]
    # The fit dips to −0.1″ at the zenith, where there is no refraction.
    mean = np.maximum(1.02 / 60 / np.tan(np.radians(h + 10.3 / (h + 5.11))), 0)
    apparent[seen] = h + mean * (pressure / 1010 * 283 / (temperature + 273))
    return apparent


def usual_pressure(height: float) -> float:
    """The pressure in hPa at a height in metres: the standard atmosphere, from 1010 at the sea."""
    return float(1010 * max(1 - 0.0065 * height / 288.15, 0.0) ** 5.25588)


def _within(angles: ArrayLike, low: int, high: int, what: str, argument: str) -> Floats:
    degrees = np.asarray(angles, dtype=np.float64)
    outside = degrees[~((low <= degrees) & (degrees <= high))]
    if outside.size:
        raise InputError(
            f"{what} is unknown at {outside[0]:g}°: the {argument} must be from {low}° to {high}°."
        )
    return degrees
