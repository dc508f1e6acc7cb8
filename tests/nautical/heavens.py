"""The sky from Skyfield directly, without tablegen's grids, interpolation or searches."""

from functools import cache
from pathlib import Path

import astropy_iers_data
import erfa
import numpy as np
from skyfield.data import iers
from skyfield.timelib import Timescale

from skyfield_bodies import kernel, target

MOON_KM, SUN_KM = 1737.4, 696_000.0


@cache
def timescale():
    """On the IERS's current data, through Skyfield's own reader."""
    with Path(astropy_iers_data.IERS_A_FILE).open("rb") as stream:
        tt, delta_t, *leaps = iers.build_timescale_arrays(*iers.parse_dut1_from_finals_all(stream))
    return Timescale((tt, delta_t), *leaps)


def at_ut1(start, seconds=0.0):
    """Skyfield's time for some seconds after a datetime in UT1."""
    return timescale().ut1(*start.timetuple()[:5], start.second + np.asarray(seconds))


def geocentric(name, time):
    return kernel()["earth"].at(time).observe(target(name)).apparent()


def gha_and_dec(name, time):
    ra, dec, _ = geocentric(name, time).radec("date")
    return (15 * (time.gast - ra.hours)) % 360, dec.degrees


def altitude(gha, dec, lat, lon):
    """By the navigator's triangle, in degrees."""
    return np.degrees(erfa.hd2ae(*map(np.radians, (gha + lon, dec, lat)))[1])


def refraction(apparent, celsius=10, hpa=1010):
    """ERFA's, in degrees, for yellow light and half-saturated air. Good above 10°."""
    a, b = erfa.refco(hpa, celsius, 0.5, 0.574)
    tangent = np.tan(np.radians(90 - apparent))
    return np.degrees(a * tangent + b * tangent**3)


def turn(degrees):
    return (np.asarray(degrees) + 180) % 360 - 180
