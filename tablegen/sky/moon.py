"""How much of the Moon is lit, how bright it is, and how old it is."""

import numpy as np

from tablegen.numeric import Floats, solve, wrap
from tablegen.sky.constants import AU_KM
from tablegen.sky.ephemeris import Body, Sky
from tablegen.sky.place import Place

# The mean time from one new Moon to the next, in days.
SYNODIC_MONTH = 29.530589

# The Moon is never this many days from where an even motion would put it.
_MOST_DAYS_ASTRAY = 2.5
_TOLERANCE_DAYS = 1e-7

_MEAN_DISTANCE_AU = 384_400 / AU_KM
# The Moon's brightness has been measured as far as this phase angle.
_LAST_PHASE_DEG = 160.0


def lit_fraction(sky: Sky, tt: Floats, body: Body = "moon") -> Floats:
    """The fraction of the disc that is lit, from 0 to 1, as seen from the Earth's centre."""
    place, from_sun = _from_earth_and_sun(sky, tt, body)
    phase_angle = place.separation(from_sun)
    return np.asarray((1 + np.cos(np.radians(phase_angle))) / 2)


def moon_magnitude(sky: Sky, tt: Floats) -> Floats:
    """The Moon's visual magnitude from the Earth's centre, by Allen's law of its phases.

    It is NaN for a very thin crescent, and leaves out eclipses and the surge at full Moon.
    """
    place, from_sun = _from_earth_and_sun(sky, tt, "moon")
    phase = place.separation(from_sun)
    distances = place.distance / _MEAN_DISTANCE_AU * from_sun.distance
    magnitude = -12.73 + 0.026 * phase + 4e-9 * phase**4 + 5 * np.log10(distances)
    return np.where(phase <= _LAST_PHASE_DEG, magnitude, np.nan)


def _from_earth_and_sun(sky: Sky, tt: Floats, body: Body) -> tuple[Place, Place]:
    place = sky.track(body, tt)
    return place, Place(place.xyz - sky.track("sun", tt).xyz)


def moon_age(sky: Sky, tt: Floats) -> Floats:
    """Days since the last new Moon; NaN if that came before the ephemeris begins."""

    def elongation(tt: Floats) -> Floats:
        return sky.track("moon", tt).longitude - sky.track("sun", tt).longitude

    guess = tt - elongation(tt) % 360 / 360 * SYNODIC_MONTH
    low = np.clip(guess - _MOST_DAYS_ASTRAY, *sky.bounds)
    high = np.clip(guess + _MOST_DAYS_ASTRAY, *sky.bounds)
    bracketed = wrap(elongation(low)) < 0
    new_moon = np.full(len(tt), np.nan)
    new_moon[bracketed] = solve(
        lambda t, _: wrap(elongation(t)), low[bracketed], high[bracketed], _TOLERANCE_DAYS
    )
    return np.asarray(np.maximum(tt - new_moon, 0.0))
