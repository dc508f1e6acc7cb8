"""How the Sun, the Moon, Mars and Jupiter turn: the IAU's rotation elements.

They are from the reports of its working group for 2015, and for the Moon 2009 (Archinal and
others). Terms under 0.0005° are left out. Times are days of TT from J2000; angles are degrees.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tablegen.numeric import Floats

_CENTURY_DAYS = 36_525.0

# The prime meridians of Jupiter's systems at J2000, and their daily motions. The IAU gives
# System II only as 43.3°. Meeus's constants put it 23.747° behind System I, and so do these.
JUPITER_SYSTEMS = {1: (67.1, 877.900), 2: (67.1 - 23.747, 870.270), 3: (284.95, 870.536)}

# Periodic terms: the argument at J2000 and its motion, then the amplitudes of the sine in the
# pole's right ascension, of the cosine in its declination, and of the sine in the meridian.
_MOON_TERMS = (  # The motions are daily.
    (125.045, -0.0529921, -3.8787, 1.5419, 3.5610),
    (250.089, -0.1059842, -0.1204, 0.0239, 0.1208),
    (260.008, 13.0120009, 0.0700, -0.0278, -0.0642),
    (176.625, 13.3407154, -0.0172, 0.0068, 0.0158),
    (357.529, 0.9856003, 0.0, 0.0, 0.0252),
    (311.589, 26.4057084, 0.0072, -0.0029, -0.0066),
    (134.963, 13.0649930, 0.0, 0.0009, -0.0047),
    (276.617, 0.3287146, 0.0, 0.0, -0.0046),
    (34.226, 1.7484877, 0.0, 0.0, 0.0028),
    (15.134, -0.1589763, -0.0052, 0.0008, 0.0052),
    (119.743, 0.0036096, 0.0, 0.0, 0.0040),
    (239.961, 0.1643573, 0.0, 0.0, 0.0019),
    (25.053, 12.9590088, 0.0043, -0.0009, -0.0044),
)
_MARS_TERMS = (  # These motions, and Jupiter's, are for a century.
    (79.398797, 0.5042615, 0.419057, 0.0, 0.0),
    (166.325722, 0.5042615, 0.0, 1.591274, 0.0),
    (95.391654, 0.5042615, 0.0, 0.0, 0.584542),
)
_JUPITER_TERMS = (
    (175.895369, 1191.9605, 0.000938, 0.000404, 0.0),
    (300.323162, 262.5475, 0.001432, 0.000617, 0.0),
    (49.511251, 64.3, 0.002150, 0.000926, 0.0),
)


class Rotation(NamedTuple):
    """A north pole on the ICRS, and the prime meridian's angle from the node of the equator."""

    right_ascension: Floats
    declination: Floats
    meridian: Floats


def _sun(tt: Floats) -> Rotation:
    return Rotation(np.full(len(tt), 286.13), np.full(len(tt), 63.87), 84.176 + 14.1844 * tt)


def _moon(tt: Floats) -> Rotation:
    centuries = tt / _CENTURY_DAYS
    periodic = _periodic(_MOON_TERMS, tt)
    return Rotation(
        269.9949 + 0.0031 * centuries + periodic.right_ascension,
        66.5392 + 0.0130 * centuries + periodic.declination,
        38.3213 + 13.17635815 * tt - 1.4e-12 * tt**2 + periodic.meridian,
    )


def _mars(tt: Floats) -> Rotation:
    centuries = tt / _CENTURY_DAYS
    periodic = _periodic(_MARS_TERMS, centuries)
    return Rotation(
        317.269202 - 0.10927547 * centuries + periodic.right_ascension,
        54.432516 - 0.05827105 * centuries + periodic.declination,
        176.049863 + 350.891982443297 * tt + periodic.meridian,
    )


def _jupiter(tt: Floats) -> Rotation:
    centuries = tt / _CENTURY_DAYS
    periodic = _periodic(_JUPITER_TERMS, centuries)
    at_j2000, daily = JUPITER_SYSTEMS[3]
    return Rotation(
        268.056595 - 0.006499 * centuries + periodic.right_ascension,
        64.495303 + 0.002413 * centuries + periodic.declination,
        at_j2000 + daily * tt,
    )


def _periodic(terms: tuple[tuple[float, ...], ...], time: Floats) -> Rotation:
    phase, motion, in_ra, in_dec, in_meridian = np.array(terms).T
    arguments = np.radians(phase + motion * time[:, None])
    sines, cosines = np.sin(arguments), np.cos(arguments)
    return Rotation(sines @ in_ra, cosines @ in_dec, sines @ in_meridian)


ROTATIONS: dict[str, Callable[[Floats], Rotation]] = {
    "sun": _sun,
    "moon": _moon,
    "mars": _mars,
    "jupiter": _jupiter,
}
