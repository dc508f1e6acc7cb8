"""The time at which the Moon has a measured distance, and the longitude that follows."""

# No words for the page.

from typing import NamedTuple

import numpy as np

import tablegen as tg
from tablegen.numeric import Floats, find_zeros, wrap
from tablegen_navigation import clearing, observing
from tablegen_navigation.bodies import Bodies, Seen
from tablegen_navigation.lunar_options import Options
from tablegen_navigation.observing import LIMBS

# Days on each side of the watch's time in which the distance is looked for.
_REACH = 0.5
_ROUNDS = 6
_DEGREES_A_DAY = 360.9856


class Solution(NamedTuple):
    """The instant in TT, the east longitude, and the bodies then. Angles are in degrees."""

    tt: float
    longitude: float
    cleared: clearing.Cleared
    seen: Seen
    hourly_change: float


def solve(options: Options, watch: float) -> Solution:
    """`watch` is in TT. The time and the place depend a little on each other, so go round."""
    measured = float(options.distance) - float(options.index_error) / 60
    limbs = _limb_altitudes(options)
    signs = np.array([LIMBS[options.moon_limb], LIMBS[options.sun_limb]])
    tt, longitude = watch, options.lon or 0.0
    for _ in range(_ROUNDS):
        bodies = Bodies.at(options.sky, ["moon", options.other], np.full(2, tt))
        seen = bodies.seen_from(options.lat, longitude)
        if limbs is None:
            longitude = (options.lon or 0.0) - 360 * (tt - watch)
            seen = bodies.seen_from(options.lat, longitude)
            airless = seen.altitude - seen.parallax
            _check_risen(options, airless)
        else:
            airless = limbs + signs * seen.semidiameter
            longitude = _time_sight(options.lat, bodies, bodies.true_altitude(airless, seen))
            seen = bodies.seen_from(options.lat, longitude)
        cleared = clearing.clear(options, measured, options.limb == "far", airless, bodies, seen)
        before = tt
        tt, change = _time_of(options, cleared.distance, watch)
        longitude -= _DEGREES_A_DAY * (tt - before)
    return Solution(tt, float(wrap(np.array(longitude))), cleared, seen, change)


def _limb_altitudes(options: Options) -> Floats | None:
    """The measured altitudes, clear of index error, dip and refraction."""
    if options.moon_altitude is None:
        return None
    readings = np.array([options.moon_altitude, options.body_altitude], dtype=float)
    apparent = options.apparent(readings, float(options.index_error), options.eye())
    return apparent + options.refraction(apparent)


def _check_risen(options: Options, altitudes: Floats) -> None:
    for name, altitude in zip(("The Moon", tg.body_name(options.other)), altitudes, strict=True):
        if altitude < observing.LOWEST_ALTITUDE:
            raise tg.InputError(f"{name} is below the horizon then. Check --time, --lat and --lon.")


def _time_sight(latitude: float, bodies: Bodies, altitudes: Floats) -> float:
    """The longitude at which both bodies come nearest to these true altitudes."""
    lat, dec = np.radians(latitude), np.radians(bodies.declination)
    cosine = (np.sin(np.radians(altitudes)) - np.sin(lat) * np.sin(dec)) / (
        np.cos(lat) * np.cos(dec)
    )
    hour_angle = np.degrees(np.arccos(np.clip(cosine, -1, 1)))
    candidates = np.concatenate([hour_angle - bodies.gha, -hour_angle - bodies.gha])
    misfits = [
        np.sum((bodies.seen_from(latitude, each).altitude - altitudes) ** 2) for each in candidates
    ]
    longitude = float(candidates[np.argmin(misfits)])
    seen = bodies.seen_from(latitude, longitude)
    # One step of least squares shares the difference, by how fast each altitude changes.
    rates = np.cos(lat) * np.sin(np.radians(seen.azimuth))
    return longitude + float(rates @ (altitudes - seen.altitude) / max(rates @ rates, 1e-3))


def _time_of(options: Options, distance: float, watch: float) -> tuple[float, float]:
    """When the Moon has a true distance, nearest to the watch's time; and its hourly change."""
    ephemeris, other = options.sky, options.other

    def excess(tt: Floats) -> Floats:
        return ephemeris.track("moon", tt).separation(ephemeris.track(other, tt)) - distance

    times = find_zeros(excess, watch + np.linspace(-_REACH, _REACH, 25)).x
    if not len(times):
        expected = distance + excess(np.array([watch]))[0]
        raise tg.InputError(
            f"The cleared distance is {distance:.2f}°, but it is {expected:.2f}° at that time, and "
            "does not match within 12 hours. Check the date, --body and --distance."
        )
    tt = times[np.abs(times - watch).argmin()]
    return float(tt), float(np.diff(excess(tt + np.array([-1, 1]) / 48))[0])
