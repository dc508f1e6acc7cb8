"""The new and full moons that may bring an eclipse, with the Sun and Moon around each.

Within a syzygy, time is in hours from its epoch, and lengths are in the Earth's equatorial radii.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from tablegen import sky
from tablegen.numeric import Flags, Floats, Ints, solve

# No eclipse lasts as long as this on either side of its middle.
REACH = 4.0
RADII_PER_AU = sky.AU_KM / sky.EARTH_RADIUS_KM

OfTime: TypeAlias = Callable[[Floats, Ints], Floats]

# The mean new moon of 2000 January 6, and the Moon's mean distance from its node then.
_FIRST_NEW_MOON, _SYNODIC_MONTH = 5.09766, 29.530588861
_FROM_NODE, _FROM_NODE_A_MONTH = 160.7108, 390.67050284
_FARTHEST_FROM_NODE = 23.0
_FARTHEST_FROM_AXIS = 1.65
_TOLERANCE = 1e-7

# A quartic through Chebyshev's nodes follows the Moon to a few centimetres.
_NODES = REACH * np.cos(np.pi * (np.arange(5) + 0.5) / 5)
_TO_POWERS = np.linalg.inv(np.vander(_NODES, increasing=True))


@dataclass(frozen=True, eq=False)
class Polynomials:
    """Quantities around each syzygy; the `coefficients` run by power, quantity and syzygy."""

    coefficients: Floats

    @classmethod
    def through(cls, values: Floats) -> "Polynomials":
        """From values by quantity, syzygy and node."""
        return cls(np.einsum("pj,ksj->pks", _TO_POWERS, values))

    def __call__(self, hours: Floats, which: Ints) -> Floats:
        if np.ndim(which):
            hours, which = np.broadcast_arrays(hours, which)
        else:  # One syzygy's coefficients serve for every hour, without being copied for each.
            which = np.reshape(which, (1,) * np.ndim(hours))
        total: Floats = self.coefficients[-1].take(which, axis=1)
        for coefficient in self.coefficients[-2::-1]:
            total = total * hours + coefficient.take(which, axis=1)
        return total

    def rates(self) -> "Polynomials":
        """The changes in an hour."""
        return Polynomials(np.polynomial.polynomial.polyder(self.coefficients).astype(float))


@dataclass(frozen=True, eq=False)
class Syzygies:
    """Apparent vectors (3, syzygy, node) and Greenwich sidereal time in degrees, unwrapped.

    A `lunation` counts from the new moon of 2000 January 6, and ends in a half at full moon.
    """

    lunation: Floats
    epoch: Floats
    sun: Floats
    moon: Floats
    sidereal: Floats

    def __len__(self) -> int:
        return len(self.epoch)

    @property
    def every(self) -> Ints:
        """The index of each syzygy."""
        return np.arange(len(self))

    def take(self, kept: Flags) -> "Syzygies":
        """Only some of them."""
        lunation, epoch, sidereal = self.lunation[kept], self.epoch[kept], self.sidereal[kept]
        return Syzygies(lunation, epoch, self.sun[:, kept], self.moon[:, kept], sidereal)

    def tt(self, hours: Floats, which: Ints) -> Floats:
        """Hours from the epochs as TT."""
        return self.epoch[which] + hours / 24

    def place(self, body: str, hours: Floats, which: Ints) -> sky.Place:
        """The apparent place of the "sun" or the "moon"."""
        vectors = Polynomials.through(self.sun if body == "sun" else self.moon)(hours, which)
        return sky.Place(vectors / RADII_PER_AU, self.tt(hours, which))

    def sidereal_time(self, hours: Floats, which: Ints) -> Floats:
        """At Greenwich, in degrees."""
        return np.asarray(Polynomials.through(self.sidereal[None])(hours, which)[0])

    @property
    def saros(self) -> Ints:
        """The number of each one's series, as van den Bergh counts them."""
        whole = np.floor(self.lunation).astype(np.int64)
        number = np.where(whole == self.lunation, 112, 124) + 38 * whole
        # That fixes it but for a multiple of 223. The series in progress gain one in 358 months.
        current = 133 + whole // 358
        return np.asarray(current + (number - current + 111) % 223 - 111)


def near_nodes(ephemeris: sky.Sky, start: float, stop: float, *, full: bool) -> Syzygies:
    """The new, or `full`, moons in and just around a span that come near to an eclipse."""
    first, last = ((tt - _FIRST_NEW_MOON) // _SYNODIC_MONTH for tt in (start, stop))
    lunation = np.arange(first - 1, last + 2) + 0.5 * full
    from_node = (_FROM_NODE + _FROM_NODE_A_MONTH * lunation + 90) % 180 - 90
    epoch = _FIRST_NEW_MOON + _SYNODIC_MONTH * lunation
    kept = (np.abs(from_node) < _FARTHEST_FROM_NODE) & (epoch > start - 2) & (epoch < stop + 2)
    lunation, epoch = lunation[kept], epoch[kept]

    earliest, latest = ephemeris.bounds[0] + REACH / 24, ephemeris.bounds[1] - REACH / 24
    epoch, miss = np.clip(epoch, earliest, latest), np.zeros(len(epoch))
    for _ in range(2 if len(epoch) else 0):
        epoch, miss = _nearest_to_axis(ephemeris, np.clip(epoch, earliest, latest))
    kept = (miss < _FARTHEST_FROM_AXIS) & (epoch > earliest) & (epoch < latest)
    lunation, epoch = lunation[kept], epoch[kept]

    tt = epoch[:, None] + _NODES / 24
    sun, moon = (ephemeris.place(body, tt).xyz * RADII_PER_AU for body in ("sun", "moon"))
    return Syzygies(lunation, epoch, sun, moon, np.unwrap(ephemeris.sidereal_time(tt), period=360))


def _nearest_to_axis(ephemeris: sky.Sky, tt: Floats) -> tuple[Floats, Floats]:
    """When and how near the Moon would pass the line to the Sun, if it kept its motion."""
    step = 1e-3
    both = np.concatenate([tt, tt + step])
    earth = ephemeris.position("earth", both)
    sun, moon = (ephemeris.position(body, both) - earth for body in ("sun", "moon"))
    here, later = np.split(np.cross(moon, sky.unit(sun), axis=0), 2, axis=1)
    motion = (later - here) / step
    wait = -dot(here, motion) / dot(motion, motion)
    return tt + wait, sky.length(here + wait * motion) * RADII_PER_AU


def dot(one: Floats, other: Floats) -> Floats:
    """The scalar products of vectors that run along the first axis."""
    return np.asarray(np.sum(one * other, axis=0))


def zero(function: OfTime, count: int) -> Floats:
    """When a function of hours and index changes sign, for `count` syzygies."""
    return solve(function, np.full(count, -REACH), np.full(count, REACH), _TOLERANCE)


def contacts(clearance: OfTime, middle: Floats) -> Floats:
    """When a clearance is zero before and after each `middle`; NaN if it is not negative then."""
    found = np.full((2, len(middle)), np.nan)
    inside = np.flatnonzero(clearance(middle, np.arange(len(middle))) < 0)
    both = np.tile(inside, 2)
    outside = np.repeat([-REACH, REACH], len(inside))
    hours = solve(lambda t, i: clearance(t, both[i]), middle[both], outside, _TOLERANCE)
    found[:, inside] = hours.reshape(2, -1)
    return found
