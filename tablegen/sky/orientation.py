"""Precession, nutation and the obliquity (IAU 2006/2000A). Times are days from J2000, TT."""

from typing import Any

import numpy as np

from tablegen.numeric import Floats, Sampled, wrap
from tablegen.sky.constants import J2000_JD
from tablegen.sky.rotation import timescale


def skyfield_time(tt: Floats, delta_t: float | None = None) -> Any:
    """A Skyfield `Time` that takes its nutation from the daily grid."""
    time = _plain_time(tt, delta_t)
    time._nutation_angles_radians = tuple(np.radians(_angles(tt)[:2]))
    return time


def nutation(tt: Floats) -> tuple[Floats, Floats]:
    """The nutation in longitude and in obliquity, in degrees."""
    in_longitude, in_obliquity, _ = _angles(tt)
    return in_longitude, in_obliquity


def mean_obliquity(tt: Floats) -> Floats:
    """The mean obliquity of the ecliptic, in degrees."""
    from skyfield import nutationlib

    return np.asarray(nutationlib.mean_obliquity(tt + J2000_JD) / 3600)


def obliquity(tt: Floats) -> Floats:
    """The true obliquity of the ecliptic, in degrees."""
    return mean_obliquity(tt) + nutation(tt)[1]


def to_date(tt: Floats, mean: bool = False) -> Floats:
    """Matrices (3, 3, n) from the ICRS to the true, or `mean`, equator and equinox of date."""
    from skyfield.framelib import mean_equator_and_equinox_of_date

    if mean:
        return np.asarray(mean_equator_and_equinox_of_date.rotation_at(_plain_time(tt)))
    return np.asarray(skyfield_time(tt).M)


def rotate(matrices: Floats, vectors: Floats) -> Floats:
    """Matrices (3, 3, ...) applied to vectors (3, ...)."""
    return np.asarray(np.einsum("ij...,j...->i...", matrices, vectors))


def sidereal_angle(ut1: Floats, tt: Floats) -> Floats:
    """Greenwich apparent sidereal time in degrees, at instants given in both scales."""
    return np.asarray((_rotation_angle(ut1) + _angles(tt)[2]) % 360.0)


def _rotation_angle(ut1: Floats) -> Floats:
    """The Earth rotation angle of IAU 2000 Resolution B1.8, in degrees."""
    return 360.0 * ((0.7790572732640 + 0.00273781191135448 * ut1 + ut1 % 1.0) % 1.0)


def _plain_time(tt: Floats, delta_t: float | None = None) -> Any:
    whole = np.floor(tt)
    return timescale(delta_t).tt_jd(whole + J2000_JD, tt - whole)


def _series(tt: Floats) -> Floats:
    """The two nutations, and sidereal time less the rotation angle, from the full series."""
    time = _plain_time(tt, 0.0)
    origins = wrap(15.0 * time.gast - _rotation_angle(tt))
    return np.array([*np.degrees(time._nutation_angles_radians), origins])


_DAILY = Sampled(_series, 1.0)


def _angles(tt: Floats) -> Floats:
    if _DAILY.pays_for(tt):
        return _DAILY(tt)
    # In pieces, since the series takes a thousand terms for each instant.
    pieces = np.array_split(np.ravel(tt), np.size(tt) // 2000 + 1)
    return np.concatenate([_series(piece) for piece in pieces], axis=1).reshape(3, *np.shape(tt))
