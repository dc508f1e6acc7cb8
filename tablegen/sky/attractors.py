"""The bodies that attract a comet or a minor planet: their masses, sizes and places.

Vectors are barycentric, on the ICRS, in au and days. Times are days from J2000 in TDB.
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tablegen.errors import InputError
from tablegen.numeric import Floats
from tablegen.sky.constants import AU_KM, J2000_JD, NAIF, RADIUS_KM
from tablegen.sky.place import length

# GM in au³/d², as in DE440 (Park and others, 2021). A planet's includes its moons, but ours.
_GM = {
    "sun": 2.9591220828411956e-04,
    "earth": 8.8876924467071022e-10,
    "moon": 1.0931894624024351e-11,
    "mercury": 4.9125001948893182e-11,
    "venus": 7.2434523326441187e-10,
    "mars": 9.5495488297258119e-11,
    "jupiter": 2.8253458252257917e-07,
    "saturn": 8.4597059933762903e-08,
    "uranus": 1.2920265649682399e-08,
    "neptune": 1.5243573478851939e-08,
    "pluto": 2.1750964648933581e-12,
    "ceres": 1.3964518123081070e-13,
    "pallas": 3.0471146330043200e-14,
    "vesta": 3.8548000225257904e-14,
}
ATTRACTORS = tuple(_GM)
# The last four are known less well than their size, so their pull is spread over a wider globe.
_SMALL_RADIUS_KM = 15_000.0
RADII = np.array([RADIUS_KM.get(name, _SMALL_RADIUS_KM) for name in ATTRACTORS]) / AU_KM
LARGE = ATTRACTORS.index("pluto")
_IN_KERNEL = ATTRACTORS[: LARGE + 1]
MASSES = np.array(list(_GM.values()))
_CODES = NAIF | {"pluto": 9}
# The Sun's velocity is taken from its places so many days before and after.
_SUN_INTERVAL = 1 / 256
# A body that keeps as close as this to a small attractor, in au and au a day, is that attractor.
_SAME_PLACE, _SAME_VELOCITY = 0.1, 0.001


class Attractors(NamedTuple):
    """At n instants: the positions (3, b, n) of `ATTRACTORS`, and the Sun's velocity (3, n)."""

    positions: Floats
    sun_velocity: Floats


class _Segment:
    """One body's series in a JPL file, for the days from `first` to `last`.

    It does the work of jplephem's `compute` in half the time, for a few instants.
    """

    def __init__(self, segment: Any) -> None:
        self._segment = segment
        self.centre: int = segment.center
        self.first: float = segment.start_jd - J2000_JD
        self.last: float = segment.end_jd - J2000_JD

    @cached_property
    def _records(self) -> tuple[float, float, Floats]:
        """When the first begins, the days in each, and their coefficients (3, records, terms)."""
        start, days, coefficients = self._segment.load_array()
        return start - J2000_JD, days, coefficients[:3]

    def position(self, day: float, offsets: Floats) -> Floats:
        """Vectors (3, n). Beyond the ends of the segment the body is held still."""
        start, days, coefficients = self._records
        record = np.clip((day - start + offsets) // days, 0, coefficients.shape[1] - 1)
        part = (day - start - record * days + offsets) / days
        polynomials = chebyshev_basis(part, coefficients.shape[2])
        series = coefficients[:, record.astype(int)]
        return np.asarray(np.einsum("ink,kn->in", series, polynomials) / AU_KM)


def chebyshev_basis(part: Floats, terms: int) -> Floats:
    """Chebyshev's polynomials (terms, n), at parts of an interval from 0 to 1."""
    angle = np.arccos(np.minimum(np.maximum(2 * part - 1, -1), 1))
    return np.asarray(np.cos(np.arange(terms)[:, None] * angle))


class SolarSystem:
    """The attracting bodies, read straight from a kernel's segments, since speed matters here."""

    def __init__(self, kernel: Any) -> None:
        self._segments: dict[int, list[_Segment]] = {}
        for each in sorted(kernel.segments, key=lambda each: each.spk_segment.start_jd):
            self._segments.setdefault(each.target, []).append(_Segment(each.spk_segment))
        if absent := [name for name in _IN_KERNEL if _CODES[name] not in self._segments]:
            raise InputError(
                f"The ephemeris has no {absent[0]}, whose pull is needed. "
                "Give a full planetary file, or use --two-body."
            )
        needed = [self._segments[_CODES[name]] for name in _IN_KERNEL]
        self.first: float = max(segments[0].first for segments in needed)
        self.last: float = min(segments[-1].last for segments in needed)

    def at(self, day: float, offsets: Floats) -> Attractors:
        """The bodies at `offsets` (n,) after a whole `day`. The two parts keep every figure."""
        known = {0: np.zeros((3, len(offsets)))}

        def position(code: int) -> Floats:
            if code not in known:
                centre = self._segments[code][0].centre
                known[code] = position(centre) + self._position(code, day, offsets)
            return known[code]

        known[NAIF["sun"]], sun_velocity = np.split(self.sun(day, offsets), 2)
        positions = np.stack([position(_CODES[name]) for name in _IN_KERNEL], axis=1)
        return Attractors(positions, sun_velocity)

    def sun(self, day: float, offsets: Floats) -> Floats:
        """The Sun's position over its velocity (6, n)."""
        around = (offsets + _SUN_INTERVAL * np.array([[0], [1], [-1]])).ravel()
        now, later, earlier = np.split(self._position(NAIF["sun"], day, around), 3, axis=1)
        return np.concatenate([now, (later - earlier) / (2 * _SUN_INTERVAL)])

    def masses_for(self, state: Floats, epoch: float) -> Floats:
        """The GM (b,) that act on a body with this state (6,): Ceres must not attract itself."""
        offsets = np.array([0.0, 1.0 if epoch + 1 < self.last else -1.0])
        now, later = np.moveaxis(self.at(0.0, epoch + offsets).positions, -1, 0)
        distance = length(now - state[:3, None])
        if inside := np.flatnonzero(distance[:LARGE] < RADII[:LARGE]).tolist():
            raise InputError(
                f"At their epoch the elements put the body inside {ATTRACTORS[inside[0]].title()}. "
                "Give those of a comet or a minor planet, or use --two-body."
            )
        speed = length((later - now) / offsets[1] - state[3:, None])
        itself = (distance < _SAME_PLACE) & (speed < _SAME_VELOCITY)
        itself[:LARGE] = False
        return np.where(itself, 0.0, MASSES[: len(itself)])

    def _position(self, code: int, day: float, offsets: Floats) -> Floats:
        """A body's position (3, n) from its centre. A long file has several segments for each."""
        first, *later = self._segments[code]
        found = first.position(day, offsets)
        for segment in later:
            found = np.where(day + offsets >= segment.first, segment.position(day, offsets), found)
        return found
