"""Derive the series for Jupiter's satellites again, or compare one with JPL's positions."""

import argparse
import sys
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from tablegen import InputError
from tablegen.files import check_writable, replacing
from tablegen.sky import galilean, length
from tools.galilean import early, fitting, terms
from tools.galilean.files import STATE, State, Vectors, read_series
from tools.galilean.integration import FIRST, LAST, integrate


def fit(given: argparse.Namespace) -> None:
    """Refine the initial state and the constants against JPL's vectors."""
    trials = fitting.refinements(State.read(given.state), Vectors.read(given.vectors))
    states = {}
    for cost, rms, state in islice(trials, 7):
        print(f"{rms:.4f} km rms in a coordinate; cost {cost:.1f}", flush=True)
        states[cost] = state
    _write(given.output, states[min(states)].text())


def derive(given: argparse.Namespace) -> None:
    """Integrate the orbits and write them as a series."""
    if not given.floor > 0 or not given.years[1] - given.years[0] >= 1:
        raise InputError("Give a --floor above zero, and --years at least a year apart, in order.")
    state = State.read(given.state)
    timings = given.timings and early.Timings.read(given.timings)
    start, stop = ((year - 2000) * 365.25 for year in given.years)
    orbits = integrate(state, max(start, FIRST + 1), min(stop, LAST - 1), terms.SPACING)
    found: list[galilean.Term] = []
    for more, rest in terms.derive(state, orbits, given.floor):
        name = f"{galilean.NAMES[more[0].satellite]}, {more[-1].element}"
        print(f"{name}: {len(more)} terms, {rest:.2f} km rms left", flush=True)
        found += more
    if timings:
        series = galilean.Series(found)
        lead, error = early.lead_of_io(series, timings)
        print(f"Io's lead in 1800: {lead:.1f} ± {error:.1f} s")
        found += early.early_terms(series, state, lead)
    else:
        found += [term for term in galilean.shipped().terms if term.element == "early"]
    _write(given.output, terms.series_text(found))


def compare(given: argparse.Namespace) -> None:
    """Print how far a series is from JPL's vectors, in space and along the orbit."""
    vectors = Vectors.read(given.vectors)
    series = read_series(given.series) if given.series else galilean.shipped()
    for satellite, name in galilean.NAMES.items():
        place = series.position(satellite, vectors.tt)
        velocity = series.position(satellite, vectors.tt + 1 / 86_400) - place
        miss = place - vectors.positions[:, satellite - 1].T
        along = np.sum(miss * velocity, axis=0) / length(velocity) ** 2
        km, seconds = (np.sqrt(np.mean(each**2)) for each in (length(miss), along))
        print(f"{name}: {km:.2f} km and {seconds:.3f} s rms, {np.abs(along).max():.2f} s at worst")


def _write(path: Path, text: str) -> None:
    with replacing(path) as stream:
        stream.write(text.encode())


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m tools.galilean", description=__doc__)
    commands = parser.add_subparsers(required=True)
    of = {}
    for function in (fit, derive, compare):
        of[function] = commands.add_parser(function.__name__, help=function.__doc__)
        of[function].set_defaults(run=function)
    for command in (of[fit], of[compare]):
        command.add_argument("vectors", type=Path, help="TSV of jd_tdb, sat, x_km, y_km, z_km")
    for command in (of[fit], of[derive]):
        command.add_argument("--state", type=Path, default=STATE, help="the state to start from")
        command.add_argument("-o", "--output", type=Path, required=True, help="the file to write")
    of[derive].add_argument("--timings", type=Path, help="old eclipses, for the early terms")
    of[derive].add_argument("--floor", type=float, default=0.1, help="the least term, in km rms")
    of[derive].add_argument(
        "--years", type=float, nargs=2, default=(1549, 2651), help="a shorter span, for a trial"
    )
    of[compare].add_argument("--series", type=Path, help="in place of the shipped one")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command; the status is 2 for bad input."""
    given = _parser().parse_args(arguments)
    try:
        if "output" in given:
            check_writable(given.output)
        given.run(given)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
