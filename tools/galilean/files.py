"""The tab-separated files that the derivation reads: comments, a header, and rows."""

import csv
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from tablegen import InputError, read_text
from tablegen.numeric import Floats
from tablegen.sky import J2000_JD, galilean

STATE = Path(__file__).with_name("state.tsv")
_MOST_BYTES = 10**8


def read_columns(path: Path, *names: str) -> list[list[str]]:
    """The named columns of a file."""
    lines = csv.reader(read_text(path, _MOST_BYTES).split("\n"), delimiter="\t")
    cells = ([cell.strip() for cell in line] for line in lines)
    header, *rows = [row for row in cells if any(row) and not row[0].startswith("#")] or [[]]
    header = [heading.lower() for heading in header]
    if not rows or not set(names) <= set(header):
        raise InputError(f"{path} needs rows under the tab-separated headings {', '.join(names)}.")
    return [[row[at] if at < len(row) else "" for row in rows] for at in map(header.index, names)]


def read_numbers(path: Path, *names: str) -> Floats:
    """The named columns, as an array with a line for each."""
    columns = read_columns(path, *names)
    try:
        return np.asarray_chkfinite(columns, dtype=float)
    except ValueError as error:
        raise InputError(f"{path}: {error}. Give numbers in {', '.join(names)}.") from None


def read_series(path: Path) -> galilean.Series:
    """From a file like series.tsv."""
    (elements,) = read_columns(path, "element")
    satellites, *numbers = read_numbers(path, "sat", "amplitude", "phase", "rate").tolist()
    terms = list(map(galilean.Term, map(int, satellites), elements, *numbers))
    if not {term[:2] for term in terms} >= set(product(galilean.NAMES, ("mean", "a"))):
        raise InputError(f"{path} needs the rows `mean` and `a` for each of the satellites 1 to 4.")
    return galilean.Series(terms)


class Vectors(NamedTuple):
    """Positions [instant, satellite, xyz] in km, at even instants in days of TDB from J2000."""

    tt: Floats
    positions: Floats

    @classmethod
    def read(cls, path: Path) -> Self:
        """From JPL Horizons' geometric vectors: centre 500@599, ICRF, TDB."""
        jd, satellite, *xyz = read_numbers(path, "jd_tdb", "sat", "x_km", "y_km", "z_km")
        order = np.lexsort((satellite, jd))
        tt = np.unique(jd) - J2000_JD
        if not np.array_equal(satellite[order], np.tile([1, 2, 3, 4], len(tt))):
            raise InputError(
                f"{path} needs one row for each of the satellites 1 to 4 at each date."
            )
        galilean.check_years(tt[0], tt[-1])
        return cls(tt, np.transpose(xyz)[order].reshape(-1, 4, 3))


@dataclass(frozen=True)
class State:
    """The integration's initial state and constants, with the priors and steps of their fit."""

    names: list[str]
    values: Floats
    priors: Floats
    sigmas: Floats
    steps: Floats

    @classmethod
    def read(cls, path: Path = STATE) -> Self:
        """From a file like state.tsv. nbody.c takes the values in that file's order."""
        (names,) = read_columns(path, "name")
        if [names] != read_columns(STATE, "name"):
            raise InputError(f"{path} needs the rows of {STATE.name}, in the same order.")
        return cls(names, *read_numbers(path, "value", "prior", "sigma", "step"))

    def __getitem__(self, name: str) -> float:
        return float(self.values[self.names.index(name)])

    def with_values(self, values: Floats) -> Self:
        """The same with other values."""
        return replace(self, values=values)

    def text(self) -> str:
        """The file, with every digit."""
        lines = [line for line in STATE.read_text("utf-8").splitlines() if line.startswith("#")]
        lines.append("name\tvalue\tprior\tsigma\tstep")
        numbers = np.transpose([self.values, self.priors, self.sigmas, self.steps]).tolist()
        for name, row in zip(self.names, numbers, strict=True):
            lines.append("\t".join([name, *map(repr, row)]))
        return "\n".join(lines) + "\n"
