"""Hour angles and meridian passages. Angles are in degrees; times in days of TT."""

from collections.abc import Sequence

import numpy as np

from tablegen.numeric import Flags, Floats, Missing, Readings, Tick, find_angles, wrap
from tablegen.sky.clock import Clock
from tablegen.sky.daily import ONE_MINUTE, ROUNDING_REACH, Daily, around, on_each_day
from tablegen.sky.ephemeris import Body, Sky
from tablegen.sky.place import Place
from tablegen.sky.topocentric import earth_fixed

# Degrees of hour angle in a day, near enough for a first guess.
_MOON_RATE = 347.8
_OTHERS_RATE = 360.5
# The hour angle grows so evenly that each round gains two figures.
_TRANSIT_ROUNDS = 6
# In days. After a step as small as this, less than a millisecond is left.
_LAST_TRANSIT_STEP = 1e-7


def hour_angle(sky: Sky, place: Place, longitude: float = 0.0) -> Floats:
    """The local hour angle of an apparent place, westward from 0° to 360°."""
    assert place.tt is not None, "an hour angle needs a place of date"
    return (sky.sidereal_time(place.tt) + longitude - place.right_ascension) % 360.0


def equation_of_time(sky: Sky, tt: Floats) -> Floats:
    """Apparent minus mean solar time, in seconds."""
    true_sun = hour_angle(sky, sky.track("sun", tt))
    mean_sun = 360.0 * (sky.ut1(tt) % 1.0)  # Days from J2000 begin at noon.
    return 240.0 * wrap(true_sun - mean_sun)  # A degree is 240 seconds of time.


def transits(
    sky: Sky, body: Body, start: float, stop: float, longitude: float = 0.0
) -> tuple[Floats, Flags]:
    """The meridian passages from `start` to before `stop`, and which are upper ones."""
    tt, angle = find_angles(
        lambda t: hour_angle(sky, sky.track(body, t), longitude), sky.grid(start, stop, 0.25), 180.0
    )
    within = (tt >= start) & (tt < stop)
    return tt[within], angle[within] == 0


def daily_transits(
    clock: Clock,
    body: Body,
    days: Readings,
    longitude: float = 0.0,
    tick: Tick = ONE_MINUTE,
    lower: bool = False,
) -> Daily:
    """The upper, or `lower`, transit on each local date, to be printed to the nearest `tick`."""
    return daily_transits_at(clock, body, days, [longitude], tick, lower)[0]


def daily_transits_at(
    clock: Clock,
    body: Body,
    days: Readings,
    longitudes: Sequence[float],
    tick: Tick = ONE_MINUTE,
    lower: bool = False,
) -> list[Daily]:
    """`daily_transits` over each of several meridians that keep one clock."""
    meridians = np.array(longitudes, dtype=float) + 180.0 * lower

    def past(tt: Floats, meridian: Floats) -> Floats:
        outward, east, _ = earth_fixed(clock.sky, body, tt)
        return np.asarray(np.degrees(np.arctan2(-east, outward)) + meridian)

    rate = _MOON_RATE if body == "moon" else _OTHERS_RATE
    day_begins = clock.at(np.unique(days)) - ROUNDING_REACH
    next_transit = day_begins + -past(day_begins, meridians[:, None]) % 360.0 / rate
    guesses = np.sort(np.hstack([next_transit, next_transit + 360.0 / rate]))
    distinct = np.diff(guesses, prepend=-np.inf) > 0.5  # A day's second is often the next's first.
    tt, counts = guesses[distinct], distinct.sum(axis=1)
    for _ in range(_TRANSIT_ROUNDS):
        step = wrap(past(tt, np.repeat(meridians, counts))) / rate
        tt = tt - step
        if np.abs(step).max(initial=0.0) < _LAST_TRANSIT_STEP:
            runs = np.split(tt, np.cumsum(counts)[:-1])
            break
    else:  # The body moves too fast for that, as an asteroid near the Earth may.
        found = (transits(clock.sky, body, *around(clock, days), each) for each in meridians)
        runs = [tt[upper] for tt, upper in found]
    reasons = [Missing.NONE_THAT_DAY] * len(days)
    return [Daily(*pair, reasons.copy()) for pair in on_each_day(runs, clock, days, tick)]
