"""The Earth's rotation and the leap seconds, from the IERS's files in `astropy-iers-data`."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.numeric import Floats
from tablegen.sky.constants import J2000_JD

TT_MINUS_TAI = 32.184
# 1972 January 1, since when UTC has differed from atomic time by whole seconds.
UTC_BEGINS = 2_441_317.5 - J2000_JD
_MJD_OF_J2000 = 51_544.5
# Columns of the file finals2000A.all. The flag is I for a measured value, P for a prediction.
_MJD, _FLAG, _UT1_MINUS_UTC = slice(7, 15), 57, slice(58, 68)


@dataclass(frozen=True)
class Rotation:
    """ΔT in seconds at each midnight of UTC from 1973, with `tt` in days from J2000.

    The values are measured until `measured_until` (TT), and then predicted for about a year.
    """

    tt: Floats
    delta_t: Floats
    measured_until: float


@cache
def leap_seconds() -> tuple[Floats, Floats]:
    """The midnights from which TAI − UTC has each value, as days from J2000; and those seconds."""
    from astropy_iers_data import IERS_LEAP_SECOND_FILE

    lines = Path(IERS_LEAP_SECOND_FILE).read_text("latin-1").splitlines()
    rows = np.array([line.split() for line in lines if line.strip()[:1].isdigit()], dtype=float)
    return rows[:, 0] - _MJD_OF_J2000, rows[:, -1]


def tt_minus_utc(utc: Floats) -> Floats:
    """TT − UTC in seconds, for days from J2000 in UTC. After the last leap second it is fixed."""
    days, seconds = leap_seconds()
    latest = np.maximum(np.searchsorted(days, utc, side="right") - 1, 0)
    return np.asarray(seconds[latest] + TT_MINUS_TAI)


@cache
def rotation() -> Rotation:
    """The IERS's daily values, read as one array of fixed-width lines to keep start-up quick."""
    from astropy_iers_data import IERS_A_FILE

    lines = np.array(Path(IERS_A_FILE).read_bytes().splitlines(), dtype=f"S{_UT1_MINUS_UTC.stop}")
    letters = lines.view("S1").reshape(len(lines), -1)
    letters = letters[np.isin(letters[:, _FLAG], (b"I", b"P"))]
    utc = _numbers(letters[:1, _MJD]) + np.arange(len(letters)) - _MJD_OF_J2000  # A line a day.
    ahead = tt_minus_utc(utc)
    tt = utc + ahead / 86_400
    delta_t = ahead - _numbers(letters[:, _UT1_MINUS_UTC])
    return Rotation(tt, delta_t, float(tt[letters[:, _FLAG] == b"I"][-1]))


def _numbers(letters: Any) -> Floats:
    fields = np.ascontiguousarray(letters).view(f"S{letters.shape[1]}")
    return np.asarray(fields[:, 0].astype(float))


@cache
def timescale(delta_t: float | None = None) -> Any:
    """Skyfield's time scale on these data, or with a fixed ΔT in seconds.

    Before them it follows Morrison, Stephenson, Hohenkerk and Zawilski (2021). After them it
    runs smoothly into those authors' long-term parabola, so nothing expires.
    """
    from skyfield.curvelib import Splines
    from skyfield.timelib import Timescale

    days, seconds = leap_seconds()
    # The first line of the list is the beginning of UTC, which was no leap second.
    leaps = (days[1:] + J2000_JD, seconds[1:])
    if delta_t is not None:
        return Timescale(Splines([0, 1, delta_t]), *leaps)
    daily = rotation()
    return Timescale((daily.tt + J2000_JD, daily.delta_t), *leaps)


def iers_version() -> str:
    """The version of the package that holds the IERS's files."""
    from astropy_iers_data import __version__

    return str(__version__)
