"""The search for the satellites' occultations and eclipses of one another.

One geometry serves both. A ray joins the passive satellite to a viewer, the Earth or the Sun,
and the active satellite is taken where it is when the light passes it. Lengths are in km.
"""

from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np

from tablegen.numeric import Flags, Floats, Ints, find_family_zeros, solve
from tablegen.sky.ephemeris import Sky
from tablegen.sky.galilean import dimming
from tablegen.sky.galilean.geometry import LIGHT_KM_PER_DAY, SUN_KM, Viewpoints
from tablegen.sky.galilean.series import NAMES, RADII_KM, Orbits, check_years
from tablegen.sky.place import length, unit

# Days between the samples of the first search. In that time Io leaves its chord by 300 km.
_STEP = 1 / 48
# Added to the two radii in that search: the widest penumbra, the chord, and the light time.
_SLACK_KM = 4500
# No event lasts as much as this many days on either side of its middle.
_LONGEST = 0.5
_DAYS_AT_ONCE = 400
_SAMPLES = 25


class MutualEvents(NamedTuple):
    """Occultations and eclipses of a `passive` satellite by an `active` one, in order of time.

    `tt` is the middle, when they are nearest, and `kind` is "occultation" or "eclipse". `start`
    and `end` are the outer contacts, with the penumbra in an eclipse. `umbra_start` and
    `umbra_end` are those with the umbra, or NaN.

    The rest hold at the middle. `magnitude` is the fraction of the passive diameter that the disc
    or the umbra covers, and `extent` is "total", "annular", "partial" or "penumbral". `drop` is
    the fraction of light lost: of the pair in an occultation, and of the passive satellite in an
    eclipse. `east` is its distance from Jupiter's centre, in the planet's radii. It is `hidden`
    if it is behind Jupiter or in Jupiter's shadow.
    """

    tt: Floats
    kind: np.ndarray[Any, np.dtype[np.str_]]
    active: Ints
    passive: Ints
    start: Floats
    end: Floats
    umbra_start: Floats
    umbra_end: Floats
    magnitude: Floats
    extent: np.ndarray[Any, np.dtype[np.str_]]
    drop: Floats
    east: Floats
    hidden: Flags


class _Pairs(NamedTuple):
    """Satellites by number, and two instants between which something may happen."""

    active: Ints
    passive: Ints
    first: Floats
    last: Floats


class _Cover(NamedTuple):
    """The active satellite, projected on a plane through the passive one's centre.

    `offset` is between the centres. `blur` is half the width of the penumbra, or 0.
    """

    offset: Floats
    radius: Floats
    blur: Floats


def mutual_events(sky: Sky, start: float, stop: float) -> MutualEvents:
    """Every event whose middle is seen from `start` to before `stop`, in TT."""
    check_years(start, stop)
    found = []
    edges = [start, *np.arange(start + _DAYS_AT_ONCE, stop, _DAYS_AT_ONCE).tolist(), stop]
    for first, last in pairwise(edges):
        grid = _STEP * np.arange((first - _LONGEST) // _STEP, (last + _LONGEST) / _STEP)
        viewpoints, orbits = Viewpoints(sky), Orbits(grid[0], grid[-1])
        for kind in ("occultation", "eclipse"):
            events = _Search(viewpoints, orbits, kind).events(grid)
            within = (events.tt >= first) & (events.tt < last)
            found.append([field[within] for field in events])
    fields = [np.concatenate(field) for field in zip(*found, strict=True)]
    order = np.argsort(fields[0], kind="stable")
    return MutualEvents(*(field[order] for field in fields))


class _Search:
    """The events of one kind. Until they are `_seen`, times are the passive satellite's own."""

    def __init__(self, viewpoints: Viewpoints, orbits: Orbits, kind: str) -> None:
        self._viewpoints, self._orbits, self._kind = viewpoints, orbits, kind
        self._eclipse = kind == "eclipse"

    def events(self, grid: Floats) -> MutualEvents:
        pairs = self._contacts(self._approaches(grid))
        middle = self._nearest(pairs)
        cover = self._cover(pairs.active, pairs.passive, middle)
        sun, earth = self._viewpoints.aspects(self._orbits.at(pairs.passive, middle), middle)
        radius, core = RADII_KM[pairs.passive], cover.radius - cover.blur
        magnitude = dimming.magnitude(cover.offset, core, radius)
        if self._eclipse:
            drop = dimming.in_eclipse(*cover, radius)
            umbra = self._umbra(pairs, middle, np.flatnonzero(magnitude > 0))
        else:
            dark = self._viewpoints.aspects(self._orbits.at(pairs.active, middle), middle)[0].behind
            drop = dimming.in_occultation(cover.offset, pairs.active, pairs.passive, dark)
            umbra = np.full((2, len(middle)), np.nan)
        return MutualEvents(
            middle + earth.light_time,
            np.full(len(middle), self._kind),
            pairs.active,
            pairs.passive,
            self._seen(pairs.passive, pairs.first),
            self._seen(pairs.passive, pairs.last),
            umbra[0],
            umbra[1],
            magnitude,
            dimming.extent(cover.offset, core, radius),
            drop,
            earth.east,
            sun.behind | earth.behind,
        )

    def _approaches(self, grid: Floats) -> _Pairs:
        """The runs of steps in which two satellites come near enough to be looked at closely."""
        to_sun, to_earth = self._viewpoints.directions(grid)
        sight = unit(to_sun if self._eclipse else to_earth)
        places = {number: self._orbits.at(np.full(len(grid), number), grid) for number in NAMES}
        runs = []
        for one, other in combinations(NAMES, 2):
            apart = places[one] - places[other]
            nearer = np.sum(apart * sight, axis=0)
            reach = RADII_KM[one] + RADII_KM[other] + _SLACK_KM
            close = _least_along_chords(apart - nearer * sight) < reach
            first, last = (
                np.flatnonzero(np.diff(close, prepend=False, append=False)).reshape(-1, 2).T
            )
            in_front = nearer[first] > 0
            active, passive = np.where(in_front, one, other), np.where(in_front, other, one)
            runs.append((active, passive, grid[first], grid[last]))
        return _Pairs(*map(np.concatenate, zip(*runs, strict=True)))

    def _contacts(self, near: _Pairs) -> _Pairs:
        """The outer contacts. One slow approach may hold two events, or none."""

        def instant(fraction: Floats, which: Ints) -> Floats:
            return near.first[which] + fraction * (near.last - near.first)[which]

        def gap(fraction: Floats, which: Ints) -> Floats:
            tt = instant(fraction, which)
            which = np.broadcast_to(which, tt.shape)
            cover = self._cover(near.active[which], near.passive[which], tt)
            reach: Floats = cover.radius + cover.blur + RADII_KM[near.passive[which]]
            return cover.offset**2 - reach**2  # Squares are smooth even where the centres meet.

        zeros = find_family_zeros(gap, np.linspace(-0.1, 1.1, _SAMPLES), len(near.first), 1e-7)
        tt, which = instant(zeros.x, zeros.member), zeros.member
        begins = np.flatnonzero(~zeros.rising[:-1] & zeros.rising[1:] & (which[:-1] == which[1:]))
        # The samples run a little past each approach, and may meet the next one's event.
        begins = begins[(zeros.x[begins] > 0) & (zeros.x[begins] < 1)]
        which = which[begins]
        return _Pairs(near.active[which], near.passive[which], tt[begins], tt[begins + 1])

    def _nearest(self, pairs: _Pairs) -> Floats:
        """When the centres are nearest. If a slow event has two such times, the deeper."""
        step = (pairs.last - pairs.first) / (_SAMPLES - 1)
        samples = pairs.first + step * np.arange(_SAMPLES)[:, None]
        active, passive = (np.broadcast_to(each, samples.shape) for each in pairs[:2])
        about = pairs.first + step * self._cover(active, passive, samples).offset.argmin(axis=0)

        def slope(tt: Floats, which: Ints) -> Floats:
            before, after = (
                self._cover(pairs.active[which], pairs.passive[which], tt + shift).offset
                for shift in (-1e-4, 1e-4)
            )
            return after**2 - before**2

        return np.clip(solve(slope, about - step, about + step, 1e-7), pairs.first, pairs.last)

    def _umbra(self, pairs: _Pairs, middle: Floats, rows: Ints) -> Floats:
        """When the two contacts with the umbra are seen, (2, n); NaN except in `rows`."""
        active, passive = pairs.active[rows], pairs.passive[rows]

        def gap(tt: Floats, which: Ints) -> Floats:
            cover = self._cover(active[which], passive[which], tt)
            reach: Floats = cover.radius - cover.blur + RADII_KM[passive[which]]
            return cover.offset - reach

        found = np.full((2, len(middle)), np.nan)
        for side, outer in enumerate((pairs.first, pairs.last)):
            found[side, rows] = self._seen(passive, solve(gap, outer[rows], middle[rows], 1e-7))
        return found

    def _cover(self, active: Ints, passive: Ints, tt: Floats) -> _Cover:
        place = self._orbits.at(passive, tt)
        to_sun, to_earth, drift = self._viewpoints.rays(place, tt)
        viewer = to_sun if self._eclipse else to_earth
        distance, sight = length(viewer), unit(viewer)
        nearer = np.sum((self._orbits.at(active, tt) - place) * sight, axis=0)
        # Sunlight passed the active satellite earlier; light to the Earth passes it later.
        delay = (-nearer if self._eclipse else nearer) / LIGHT_KM_PER_DAY
        apart = self._orbits.at(active, tt + delay) + drift * delay - place
        perspective = distance / (distance - nearer)
        offset = length(np.cross(apart, sight, axis=0))
        blur = SUN_KM * nearer / distance if self._eclipse else np.zeros_like(offset)
        return _Cover(offset * perspective, RADII_KM[active] * perspective, blur * perspective)

    def _seen(self, passive: Ints, tt: Floats) -> Floats:
        return tt + self._viewpoints.light_time(self._orbits.at(passive, tt), tt)


def _least_along_chords(points: Floats) -> Floats:
    """How near the origin the straight line comes from each of the points (3, n) to the next."""
    begin, chord = points[:, :-1], np.diff(points, axis=1)
    fraction = np.clip(-np.sum(begin * chord, axis=0) / np.sum(chord**2, axis=0), 0, 1)
    return length(begin + fraction * chord)
