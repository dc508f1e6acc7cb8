"""The events that several tables list: seasons, apsides and the Moon's phases."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen.numeric import Floats, find_angles, find_extrema
from tablegen.sky.ephemeris import Sky
from tablegen.sky.place import length

SEASONS = ("march_equinox", "june_solstice", "september_equinox", "december_solstice")
PHASES = ("new", "first_quarter", "full", "last_quarter")


class Events(NamedTuple):
    """Instants of TT, in order, and the name of each event."""

    tt: Floats
    names: list[str]

    @classmethod
    def within(cls, tt: Floats, names: Sequence[str], start: float, stop: float) -> "Events":
        """Those of these events that fall from `start` to before `stop`, put in order."""
        rows = [row for row in np.argsort(tt, kind="stable") if start <= tt[row] < stop]
        return cls(tt[rows], [names[row] for row in rows])


def seasons(sky: Sky, start: float, stop: float) -> Events:
    """When the Sun's apparent longitude is a multiple of 90°; the names are `SEASONS`."""
    tt, angle = find_angles(
        lambda t: sky.place("sun", t).longitude, sky.grid(start, stop, 60.0), 90.0
    )
    return Events.within(tt, [SEASONS[int(a) // 90] for a in angle], start, stop)


def phases(sky: Sky, start: float, stop: float) -> Events:
    """When the Moon's apparent longitude is 0°, 90°, 180° or 270° past the Sun's (`PHASES`)."""

    def elongation(tt: Floats) -> Floats:
        return sky.place("moon", tt).longitude - sky.place("sun", tt).longitude

    tt, angle = find_angles(elongation, sky.grid(start, stop, 5.0), 90.0)
    return Events.within(tt, [PHASES[int(a) // 90] for a in angle], start, stop)


def apsides(sky: Sky, body: str, start: float, stop: float) -> Events:
    """The least and greatest geometric distances of the "moon" or the "sun" from the Earth."""

    def distance(tt: Floats) -> Floats:
        return length(sky.position(body, tt) - sky.position("earth", tt))

    tt, farthest = find_extrema(distance, sky.grid(start, stop, 2.0), 1e-6)
    names = ("perigee", "apogee") if body == "moon" else ("perihelion", "aphelion")
    return Events.within(tt, [names[int(far)] for far in farthest], start, stop)
