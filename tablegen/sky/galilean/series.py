"""The satellites' orbits, as a trigonometric series. The head of series.tsv has the formulas."""

from collections.abc import Iterable
from functools import cache
from importlib import resources
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen.errors import InputError
from tablegen.numeric import Floats, Ints
from tablegen.sky.constants import J2000_JD
from tablegen.sky.place import direction
from tablegen.words import say

Complexes: TypeAlias = NDArray[np.complex128]

NAMES: dict[int, str] = {1: say("Io"), 2: say("Europa"), 3: say("Ganymede"), 4: say("Callisto")}
# Mean radii of the IAU, by the satellite's number.
RADII_KM = np.array([np.nan, 1821.5, 1560.8, 2631.2, 2410.3])
SOURCE = "Satellites from tablegen’s series, fitted to NASA/JPL’s JUP365."
PRECISE_YEARS = range(1900, 2101)
# The estimated uncertainty, by year.
_YEARS = (1550, 1600, 1700, 1800, 2100, 2200, 2300, 2400, 2500, 2650)
_MINUTES = (5, 4, 1, 0.5, 0.5, 1, 2, 4, 5, 9)
_CHECKED_YEARS = range(1931, 2069)
_DAYS = (2_287_185.5 - J2000_JD, 2_688_975.5 - J2000_JD)
_AT_ONCE = 2000
# Ten of Chebyshev's nodes in each half day hold Io's path to a metre.
_PIECE_DAYS = 0.5
_PIECE_NODES = np.cos(np.pi * (np.arange(10) + 0.5) / 10)


def pole(tt: Floats) -> Floats:
    """Unit vectors (3, ...) along Jupiter's axis on the ICRS (IAU, without its small nutation)."""
    centuries = tt / 36_525
    return direction(268.056595 - 0.006499 * centuries, 64.495303 + 0.002413 * centuries)


def _equator() -> Floats:
    axis = pole(np.array(0.0))
    node = np.array([-axis[1], axis[0], 0.0]) / np.hypot(axis[0], axis[1])
    return np.array([node, np.cross(axis, node), axis])


# Its rows are the axes of the series on the ICRS: Jupiter's equator of J2000.
EQUATOR = _equator()


class Term(NamedTuple):
    """A row of the series. The phase is in radians and the rate in radians a day."""

    satellite: int
    element: str
    amplitude: float
    phase: float
    rate: float


class Series:
    """Positions from a set of terms."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.terms = tuple(terms)
        rows: dict[tuple[int, str], list[tuple[float, ...]]] = {}
        for term in self.terms:
            rows.setdefault((term.satellite, term.element), []).append(term[2:])
        self._columns = {key: np.array(values).T for key, values in rows.items()}

    @classmethod
    def parse(cls, text: str) -> Self:
        """The series in a file of the form of series.tsv."""
        _, *rows = (line.split() for line in text.splitlines() if not line.startswith("#"))
        return cls(Term(int(row[0]), row[1], *map(float, row[2:])) for row in rows)

    def motion(self, satellite: int) -> float:
        """The mean motion, in radians a day."""
        return float(self._columns[satellite, "mean"][2, 0])

    def mean_longitude(self, satellite: int, tt: Floats) -> Floats:
        """In radians along Jupiter's equator, without the periodic terms and never reduced."""
        _, start, motion = self._columns[satellite, "mean"][:, 0]
        lead = self._of(satellite, "early")[0].sum() * np.maximum(0, -1 - tt / 36_525) ** 2
        return np.asarray(start + motion * tt + lead)

    def position(self, satellite: int, tt: Floats) -> Floats:
        """Geometric vectors (3, n) from Jupiter's centre, in km on the ICRS."""
        pieces = np.array_split(tt, len(tt) // _AT_ONCE + 1)
        return np.hstack([self.arcs(satellite, piece, np.zeros(1))[:, :, 0] for piece in pieces])

    def arcs(self, satellite: int, tt: Floats, offsets: Floats) -> Floats:
        """The vectors (3, n, m) at m `offsets` from each instant, for little more than one."""

        def total(element: str, only_real: bool = False) -> Complexes:
            amplitude, phase, rate = self._of(satellite, element)
            onward = amplitude * np.exp(1j * np.outer(offsets, rate))
            angles = phase + np.outer(tt, rate)
            waves = np.cos(angles).astype(complex)
            # The sines are half the work, and at no offset they add nothing to the real part.
            if not only_real or offsets.any():
                np.sin(angles, out=waves.imag)
            # Not `@`: a product this small loses more to BLAS's threads than it gains.
            return np.asarray(np.einsum("nt,mt->nm", waves, onward))

        longitude = self.mean_longitude(satellite, tt[:, None] + offsets)
        longitude = longitude + total("L", only_real=True).real
        z = total("z")
        eccentric = longitude
        for _ in range(5):
            lag = (z * np.exp(-1j * eccentric)).imag
            eccentric = longitude - lag
        squeeze = 1j * z * lag / (1 + np.sqrt(1 - np.abs(z) ** 2))
        in_plane = total("a", only_real=True).real * (np.exp(1j * eccentric) - z + squeeze)
        first, second = orbit_axes(total("zeta"))
        vectors = in_plane.real * first + in_plane.imag * second
        return np.asarray(np.einsum("ji,j...->i...", EQUATOR, vectors))

    def _of(self, satellite: int, element: str) -> Floats:
        return self._columns.get((satellite, element), np.empty((3, 0)))


class Orbits:
    """The shipped series as polynomials, for a search that needs many positions in one span."""

    def __init__(self, start: float, stop: float) -> None:
        self._first = np.floor(start / _PIECE_DAYS) - 1
        middles = _PIECE_DAYS * np.arange(self._first, stop / _PIECE_DAYS + 2)
        offsets = _PIECE_DAYS / 2 * _PIECE_NODES
        arcs = np.concatenate([shipped().arcs(each, middles, offsets) for each in NAMES], axis=1)
        self._pieces = len(middles)
        self._powers = np.einsum("pm,vnm->pvn", np.linalg.inv(np.vander(_PIECE_NODES)), arcs)

    def at(self, satellites: Ints, tt: Floats) -> Floats:
        """Vectors (3, ...) as `Series.position` gives them, each of its own satellite."""
        pieces = tt / _PIECE_DAYS - self._first
        nearest = np.rint(pieces)
        x = 2 * (pieces - nearest)
        rows = (satellites - 1) * self._pieces + nearest.astype(np.int64)
        total = np.zeros((3, *np.shape(tt)))
        for coefficients in self._powers:
            total *= x
            total += coefficients.take(rows, axis=1)
        return total


def orbit_axes(zeta: Complexes) -> tuple[Floats, Floats]:
    """The two axes (3, ...) in an orbit's plane, from sin(inclination/2) exp(i node)."""
    q, p, cosine = zeta.real, zeta.imag, np.sqrt(1 - np.abs(zeta) ** 2)
    return (
        np.array([1 - 2 * p * p, 2 * p * q, -2 * cosine * p]),
        np.array([2 * p * q, 1 - 2 * q * q, 2 * cosine * q]),
    )


@cache
def shipped() -> Series:
    """The series that comes with tablegen."""
    return Series.parse(resources.files(__package__).joinpath("series.tsv").read_text("utf-8"))


def accuracy(start: float, stop: float) -> str:
    """A sentence on how good the times are in a span of TT, to follow `SOURCE`."""
    # Two days' grace, so that a year by any clock counts as that year alone.
    years = 2000 + np.array([start + 2, stop - 2]) / 365.2425
    if all(int(year) in _CHECKED_YEARS for year in years):
        return say("At these dates the series follows JPL to half a second.")
    minutes = np.interp(years, _YEARS, _MINUTES).max()
    if minutes < 0.75:
        return say("At these dates its times are uncertain by about half a minute.")
    if minutes < 1.5:
        return say("At these dates its times are uncertain by about a minute.")
    return say(
        "At these dates its times are uncertain by about {count} minutes.", count=round(minutes)
    )


def check_years(start: float, stop: float) -> None:
    """Refuse a span of TT that the series does not cover, whatever the planetary ephemeris."""
    # A day's grace for the clock's zone.
    if start < _DAYS[0] - 1 or stop > _DAYS[1] + 1:
        raise InputError(
            "The series for Jupiter's satellites covers 1550-01-01 to 2650-01-24. "
            "Choose dates in that range."
        )
