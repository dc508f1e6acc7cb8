"""The navigational triangle for whole degrees, with every rounding certain.

Floats give each angle to 10⁻¹² degree, which settles all but those that fall close to a half.
Those are proven in ball arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

import tablegen as tg
from tablegen.numeric import Flags, Floats, Ints

if TYPE_CHECKING:
    from flint import arb

# Counts of the last printed place in a degree: tenths of a minute, and tenths of a degree.
ALTITUDE_COUNTS, AZIMUTH_COUNTS = 600, 10
# In such counts: 100,000 times the error of a float.
_CLOSE_TO_A_HALF = 1e-4


class Entries(NamedTuple):
    """Hc, d and its double second difference, in tenths of a minute; Z, in tenths of a degree.

    Hc is negative below the horizon. `overhead` marks the zenith and the nadir, which have no Z.
    """

    altitude: Ints
    difference: Ints
    double_second: Ints
    azimuth: Ints
    overhead: Flags

    def at(self, index: Any) -> Entries:
        """The entries that a NumPy index picks, as flat arrays."""
        fields: list[Any] = [field[index].ravel() for field in self]
        return Entries(*fields)


def entries(latitudes: list[int], hour_angles: list[int], contrary: bool) -> Entries:
    """Arrays by hour angle, by latitude, and by declination from 0° to 90°."""
    # The differences need one declination before the first and two after the last.
    declinations = np.arange(-1, 93) * (-1 if contrary else 1)
    lha, lat, dec = np.meshgrid(hour_angles, latitudes, declinations, indexing="ij")
    sines = _sines()
    up, north, west = _local(lambda degrees: sines[degrees % 360], lat, dec, lha)
    level = np.hypot(north, west)
    overhead = level < 1e-9
    altitude = _rounded(np.arctan2(up, level), ALTITUDE_COUNTS, _altitude, (lat, dec, lha))
    bearing = np.where(overhead, 0, np.arctan2(np.abs(west), north))
    azimuth = _rounded(bearing, AZIMUTH_COUNTS, _azimuth, (lat, dec, lha))
    difference = np.diff(altitude)
    return Entries(
        altitude[..., 1:-2],
        difference[..., 1:-1],
        difference[..., 2:] - difference[..., :-2],
        azimuth[..., 1:-2],
        overhead[..., 1:-2],
    )


def _local(sin: Callable[[Any], Any], lat: Any, dec: Any, lha: Any) -> tuple[Any, Any, Any]:
    """The body's direction: up, towards the elevated pole, and west. `sin` takes degrees."""
    in_meridian = sin(dec + 90) * sin(lha + 90)
    up = sin(lat) * sin(dec) + sin(lat + 90) * in_meridian
    north = sin(lat + 90) * sin(dec) - sin(lat) * in_meridian
    return up, north, sin(dec + 90) * sin(lha)


def _altitude(lat: Fraction, dec: Fraction, lha: Fraction) -> arb:
    up, _, _ = _local(tg.balls.sin, lat, dec, lha)
    return tg.balls.degrees(up.asin())


def _azimuth(lat: Fraction, dec: Fraction, lha: Fraction) -> arb:
    _, north, west = _local(tg.balls.sin, lat, dec, lha)
    return 90 - tg.balls.degrees((north / abs(west)).atan())


def _rounded(
    radians: Floats, per_degree: int, exactly: Callable[..., arb], arguments: tuple[Ints, ...]
) -> Ints:
    scaled = np.degrees(radians) * per_degree
    counts: Ints = np.rint(scaled).astype(np.int64)
    close = np.abs(scaled - counts) > 0.5 - _CLOSE_TO_A_HALF
    if close.any():
        doubtful = tuple(tg.Exact(each[close].tolist()) for each in arguments)
        counts[close] = np.array(tg.proven(exactly, doubtful, 0, exact=True, per=per_degree).counts)
    return counts


@cache
def _sines() -> Floats:
    """The float nearest to the sine of each whole degree."""
    return tg.proven(tg.balls.sin, tg.steps(0, 359), 20, exact=True).floats()
