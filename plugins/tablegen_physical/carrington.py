"""Carrington's rotations of the Sun. Each begins when its prime meridian faces the Earth."""

import numpy as np

from tablegen import sky
from tablegen.numeric import Floats, find_angles
from tablegen_physical.globe import Globe

_SYNODIC_DAYS = 27.2752316
# When rotation 0 would have begun on an even count, in days from J2000. The first began on
# 1853 November 9, and none is a quarter of a day from the even count.
_ZERO = 2_398_140.227 - sky.J2000_JD
_SEARCH_STEP_DAYS = 4.0


def rotation_number(tt: Floats, central_longitude: Floats) -> Floats:
    """The number of the rotation, with the fraction of it that has passed. L₀ is in degrees."""
    passed = -central_longitude % 360 / 360
    return np.asarray(np.rint((tt - _ZERO) / _SYNODIC_DAYS - passed) + passed)


def beginnings(ephemeris: sky.Sky, start: float, stop: float) -> tuple[Floats, list[int]]:
    """When each rotation begins from `start` to before `stop` (TT), and its number."""
    tt, longitude = find_angles(
        lambda t: Globe(ephemeris, "sun", t).under_earth().east,
        ephemeris.grid(start, stop, _SEARCH_STEP_DAYS),
        every=180.0,
        tolerance=1e-7,
    )
    tt = tt[(longitude == 0) & (tt >= start) & (tt < stop)]
    return tt, rotation_number(tt, np.zeros(len(tt))).astype(int).tolist()
