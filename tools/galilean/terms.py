"""From integrated orbits to the terms of the series, and to its file."""

from collections.abc import Iterable, Iterator
from importlib import resources

import numpy as np

from tablegen.numeric import Floats
from tablegen.sky import J2000_JD, length
from tablegen.sky.galilean import NAMES, Series, Term
from tablegen.sky.galilean.series import EQUATOR, orbit_axes
from tools.galilean.files import State
from tools.galilean.frequencies import Values, analyse
from tools.galilean.integration import Orbits

# In days. Any term faster than a turn in two of these is far below 0.1 km.
SPACING = 0.125
_CHECKS = {1: 2305447.5, 2: 2378496.5, 3: 2451545.0, 4: 2634166.25}


def elements(position: Floats, velocity: Floats, gm: float) -> dict[str, Values]:
    """The osculating L (never reduced), a, z and zeta, from vectors (3, n) on the ICRS."""
    position, velocity = EQUATOR @ position, EQUATOR @ velocity
    momentum = np.cross(position, velocity, axis=0)
    normal = momentum / length(momentum)
    zeta = (1j * normal[0] - normal[1]) / np.sqrt(2 + 2 * normal[2])
    first, second = orbit_axes(zeta)

    def in_plane(vectors: Floats) -> Values:
        return np.asarray(np.sum(vectors * first, axis=0) + 1j * np.sum(vectors * second, axis=0))

    z = in_plane(np.cross(velocity, momentum, axis=0) / gm - position / length(position))
    eccentricity, true = np.abs(z), np.angle(in_plane(position)) - np.angle(z)
    eccentric = np.arctan2(np.sqrt(1 - eccentricity**2) * np.sin(true), eccentricity + np.cos(true))
    longitude = eccentric - eccentricity * np.sin(eccentric) + np.angle(z)
    # Whole turns are counted, since `unwrap` would gather rounding errors over millions of them.
    turns = np.append(0, np.cumsum(np.round(np.diff(longitude) / (2 * np.pi))))
    axis = 1 / (2 / length(position) - length(velocity) ** 2 / gm)
    return {"L": longitude - 2 * np.pi * turns, "a": axis, "z": z, "zeta": zeta}


def derive(state: State, orbits: Orbits, floor: float) -> Iterator[tuple[list[Term], float]]:
    """For each element of each satellite, its terms above `floor` km, and the rms km left."""
    for satellite in NAMES:
        gm = state["gm_jupiter"] + state[f"gm{satellite}"]
        vectors = (each[:, satellite - 1].T for each in (orbits.positions, orbits.velocities))
        found = elements(next(vectors), next(vectors), gm)
        axis = found["a"].mean()
        # How far, rms, a unit of each element moves the satellite.
        km = {"L": axis, "a": 1.0, "z": axis * 2.5**0.5, "zeta": axis * 2**0.5}
        for element, values in found.items():
            polynomial, rates, amplitudes, rest = analyse(
                orbits.tt, values, floor / km[element], degree=int(element == "L")
            )
            if np.isrealobj(values):
                rates, amplitudes = (
                    np.abs(rates),
                    np.where(rates < 0, amplitudes.conj(), amplitudes),
                )
            waves = [
                Term(satellite, element, abs(amplitude), float(np.angle(amplitude)), rate)
                for amplitude, rate in zip(amplitudes.tolist(), rates.tolist(), strict=True)
            ]
            constant = polynomial[0]
            if element == "L":
                first = Term(satellite, "mean", 0, constant % (2 * np.pi), polynomial[1])
            else:
                first = Term(satellite, element, abs(constant), float(np.angle(constant)), 0)
            yield [first, *sorted(waves, key=lambda term: -term.amplitude)], rest * km[element]


def series_text(terms: Iterable[Term]) -> str:
    """The file: the shipped one's explanation, new check values, and these terms."""
    shipped = resources.files("tablegen.sky.galilean").joinpath("series.tsv").read_text("utf-8")
    head = [x for x in shipped.splitlines() if x.startswith("#") and not x.startswith("# check:")]
    body = ["sat\telement\tamplitude\tphase\trate", *map(_line, terms)]
    rounded = Series.parse("\n".join(body))
    for satellite, jd in _CHECKS.items():
        x, y, z = rounded.position(satellite, np.array([jd - J2000_JD]))[:, 0]
        head.append(f"# check: {jd} {satellite} {x:.3f} {y:.3f} {z:.3f}")
    return "\n".join([*head, *body]) + "\n"


def _line(term: Term) -> str:
    """With each number rounded so that it is good to about 5 m over the whole span."""
    km = {"mean": 2e6, "a": abs(term.amplitude)}.get(term.element, abs(term.amplitude) * 4e6)
    digits = max(3, int(np.ceil(np.log10(max(km, 0.01) / 0.01))))
    places = (3 if term.element == "a" else 9, digits, digits + 6)
    numbers = (f"{x:.{n}f}" if x else "0" for x, n in zip(term[2:], places, strict=True))
    return "\t".join([str(term.satellite), term.element, *numbers])
